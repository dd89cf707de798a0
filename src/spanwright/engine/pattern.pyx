from loads_kernels cimport Lever, lever

from .arena cimport take
from .line cimport Piece, empty_line, new_piece, ordinate

MOST_GROUPS = GROUPS


cdef class CompiledPattern(Scratch):
    def __init__(self, described):
        cdef Pattern* pattern = &self.pattern
        cdef int i
        items = [
            *[(group, True, behind, behind, value) for group, behind, value in described.axles],
            *[(group, False, front, back, value) for group, front, back, value in described.blocks],
        ]
        if len(described.gaps) >= GROUPS:
            raise ValueError(f"a pattern has at most {GROUPS} groups")
        pattern.item_count, pattern.group_count = len(items), len(described.gaps) + 1
        pattern.items = <Item*>take(&self.arena, len(items) * sizeof(Item))
        for i, (group, is_axle, front, back, value) in enumerate(sorted(items)):
            pattern.items[i] = Item(group, is_axle, front, back, value)
        for i, (least, most) in enumerate(described.gaps, 1):
            pattern.gaps[i][0], pattern.gaps[i][1] = least, most
        pattern.lane, pattern.drops_relieving = described.lane, described.drops_relieving
        pattern.has_blocks, pattern.clears_lane = bool(described.blocks), described.clear is not None
        pattern.clear_front, pattern.clear_back = described.clear or (0, 0)
        pattern.directions[0], pattern.directions[1] = 1 in described.directions, -1 in described.directions
        pattern.travel[0], pattern.travel[1] = described.travel
        pattern.panel_count = len(described.panel_points)
        pattern.panel_points = <double*>take(&self.arena, pattern.panel_count * sizeof(double))
        for i, x in enumerate(described.panel_points):
            pattern.panel_points[i] = x


cdef int carried_line(
    const Pattern* pattern, const Line* line, const Jump* jump, Arena* arena, Line* out
) except -1 nogil:
    """The line as the pattern's loads feel it: through stringers, if there are panel points."""
    cdef double start, end, at_start, at_end
    cdef Lever shares
    cdef Piece* piece
    cdef int i, k
    out[0] = empty_line(arena) if pattern.panel_count else line[0]
    for i in range(pattern.panel_count - 1):
        start, end = pattern.panel_points[i], pattern.panel_points[i + 1]
        at_start, at_end, shares = ordinate(line, jump, start), ordinate(line, jump, end), lever(end - start)
        piece = new_piece(out, start, end, start)
        piece.terms = 2
        for k in range(2):
            piece.c[k] = at_start * shares.on_start[k] + at_end * shares.on_end[k]
    return 0
