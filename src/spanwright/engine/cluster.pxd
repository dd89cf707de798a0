"""Groups of a pattern, joined rigidly, as the terms that walk a line.

A block's effect is the difference of the line's integral at its two edges; so is that of the gap
that a vehicle keeps in the lane load, on the integral of the adverse part.
"""

from .arena cimport Arena
from .line cimport Jump, Line, empty_line, integral
from .pattern cimport GROUPS, Item, Pattern, carried_line
from .walk cimport Term, set_term


cdef struct Ground:
    # What each kind of load stands on.
    const Jump* jump
    Line axles, blocks, lane
    double block_area, lane_area


cdef inline int lay_ground(
    const Pattern* pattern, const Line* line, const Jump* jump, Arena* arena, Ground* out
) except -1 nogil:
    """All but the lane's, which depends on the sense."""
    carried_line(pattern, line, jump, arena, &out.axles)
    out.jump, out.lane_area = jump, 0
    if pattern.has_blocks:
        out.blocks = empty_line(arena)
        integral(&out.axles, &out.blocks, &out.block_area)
    return 0


cdef inline double gap_of(const Pattern* pattern, int group, int first_group, int bounds) noexcept nogil:
    """Bit i of `bounds` says whether the cluster's i-th gap is at its most."""
    return pattern.gaps[group][bounds >> (group - first_group - 1) & 1]


cdef inline int cluster_terms(
    const Pattern* pattern, const Ground* ground, int first, int last, int bounds, int direction,
    Term* terms, double* length,
) noexcept nogil:
    """Returns their count: at most two an item, and two more. `length` is from the first front to the last."""
    cdef double behind[GROUPS]
    cdef double front, back, weight
    cdef const Item* item
    cdef Term* term = terms
    cdef int i
    behind[first] = 0
    for i in range(first + 1, last + 1):
        behind[i] = behind[i - 1] + gap_of(pattern, i, first, bounds)
    length[0] = behind[last]
    for i in range(pattern.item_count):
        item = &pattern.items[i]
        if not first <= item.group <= last:
            continue
        front, back = -direction * (behind[item.group] + item.front), -direction * (behind[item.group] + item.back)
        if item.is_axle:
            term = set_term(term, &ground.axles, front, item.value, 0)
        else:
            term = set_term(term, &ground.blocks, front, direction * item.value, ground.block_area)
            term = set_term(term, &ground.blocks, back, -direction * item.value, ground.block_area)
    weight = direction * pattern.lane
    if pattern.clears_lane and first == 0:
        term = set_term(term, &ground.lane, -direction * pattern.clear_front, -weight, ground.lane_area)
    if pattern.clears_lane and last + 1 == pattern.group_count:
        term = set_term(term, &ground.lane, -direction * (length[0] + pattern.clear_back), weight, ground.lane_area)
    return term - terms
