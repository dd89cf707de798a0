from .arena cimport Mark, Scratch, take
from .influence cimport jump_of, respond, start_tracer, strand_line
from .line cimport Line, adverse_part, empty_line, sample
from .network cimport CompiledProbes, Net
from .state cimport CompiledState
from .wheels cimport Axle, axle_line, uncut_line


cdef int draw_surface(Tracer* tracer, const Probe* probe, Arena* arena, Surface* out) except -1 nogil:
    cdef const Net* net = tracer.state.mesh.net
    cdef Line* strands = <Line*>take(arena, net.strand_count * sizeof(Line))
    cdef int i
    out[0] = Surface(&net.width, net.strand_count, strands, probe.tent, jump_of(net, probe))
    respond(tracer, probe, arena)
    for i in range(net.strand_count):
        strand_line(&tracer.response, &net.strands[i], &net.width, net.width.reach, arena, &strands[i])
    return 0


def sample_surfaces(
    CompiledState state, CompiledProbes probes, const double[::1] offsets, double wheel_track,
    const double[::1] load_at, double[:, :, ::1] out, Py_ssize_t first, Py_ssize_t last,
):
    """Fill out[probe, offset] with the ordinates of an axle at the ascending positions."""
    cdef Scratch scratch = Scratch()
    cdef Arena* arena = &scratch.arena
    cdef Surface surface
    cdef Tracer tracer
    cdef Mark mark, drawn
    cdef Line line
    cdef Py_ssize_t i, k
    with nogil:
        start_tracer(&tracer, &state.state, last - first, arena)
        mark = arena.top
        for i in range(first, last):
            draw_surface(&tracer, &probes.items[i], arena, &surface)
            drawn = arena.top
            for k in range(offsets.shape[0]):
                axle_line(&surface, offsets[k], Axle(wheel_track, 0.5), arena, &line)
                sample(&line, &surface.jump, &load_at[0], load_at.shape[0], &out[i, k, 0])
                arena.top = drawn
            arena.top = mark


cdef class Profile(Scratch):
    """The first probe's surface along some y, as if the deck had no ends."""

    cdef Surface surface
    cdef Line* lines

    def __init__(self, CompiledState state, CompiledProbes probes, offsets):
        cdef Tracer tracer
        cdef int i
        start_tracer(&tracer, &state.state, 1, &self.arena)
        draw_surface(&tracer, probes.items, &self.arena, &self.surface)
        self.lines = <Line*>take(&self.arena, len(offsets) * sizeof(Line))
        for i, y in enumerate(offsets):
            uncut_line(&self.surface, y, &self.arena, &self.lines[i])

    def breaks(self, int index):
        """Between them the line is one polynomial, of one sign."""
        cdef Line parts = empty_line(&self.arena)
        adverse_part(&self.lines[index], 1, &parts)
        return [parts.pieces[0].start, *[parts.pieces[i].end for i in range(parts.count)]]

    def sample(self, int index, const double[::1] x, double[::1] out):
        sample(&self.lines[index], &self.surface.jump, &x[0], x.shape[0], &out[0])
