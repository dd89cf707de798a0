from .arena cimport Mark, Scratch, take
from .equilibrium cimport Equilibrium
from .influence cimport deck_line, jump_of, respond, start_tracer
from .line cimport sample
from .mesh cimport locate
from .network cimport CompiledProbes
from .polynomial cimport horner
from .segment cimport Segment
from .sensitivity cimport driver_rates
from .state cimport CompiledState, measure


cdef inline const Segment* segment_at(const State* state, const Probe* probe) noexcept nogil:
    return &state.mesh.segments[locate(&state.mesh, probe.member, probe.x, probe.left)]


cdef double turning(const State* state, const Readings* readings, Py_ssize_t index) noexcept nogil:
    """Return what the force is multiplied by."""
    cdef const Probe* probe = &readings.turned[index]
    cdef double value = measure(state, probe)
    cdef int k
    for k in range(probe.effect_count):
        if probe.weights[k] != 0:
            return value + readings.of_strain * segment_at(state, probe).imposed[0]
    return value


cdef double read(const State* state, const Readings* readings, Py_ssize_t index) noexcept nogil:
    cdef const Probe* own = &readings.own[index]
    cdef const Segment* segment
    cdef double value = measure(state, own), t
    if readings.of_load != 0:
        segment = segment_at(state, own)
        t = (own.x - segment.centre) / segment.material.coefficients.unit
        value += readings.of_load * horner(segment.loads[0].c, segment.loads[0].terms, t)
    if readings.turned != NULL:
        value += (readings.dead + measure(state, readings.force)) * turning(state, readings, index)
    return value


cdef void add_probe(Probe* total, const Probe* part, double weight) noexcept nogil:
    """Append the part's effects and dofs to the total, which has room for them and is at the same section."""
    cdef int i
    for i in range(part.effect_count):
        total.effects[total.effect_count + i] = part.effects[i]
        total.weights[total.effect_count + i] = weight * part.weights[i]
    total.effect_count += part.effect_count
    for i in range(part.term_count):
        total.dofs[total.term_count + i] = part.dofs[i]
        total.factors[total.term_count + i] = weight * part.factors[i]
    total.term_count += part.term_count


cdef int differential(
    const State* state, const Readings* readings, Py_ssize_t index, Arena* arena, Probe* out
) except -1 nogil:
    """Make the probe that measures a small change in the reading, by the product rule."""
    out[0] = readings.own[index]
    if readings.turned == NULL:
        return 0
    cdef int count = out.term_count + readings.turned[index].term_count + readings.force.term_count
    out.dofs = <int*>take(arena, count * sizeof(int))
    out.factors = <double*>take(arena, count * sizeof(double))
    count = out.effect_count + readings.turned[index].effect_count + readings.force.effect_count
    out.effects = <int*>take(arena, count * sizeof(int))
    out.weights = <double*>take(arena, count * sizeof(double))
    out.term_count = out.effect_count = 0
    add_probe(out, &readings.own[index], 1)
    add_probe(out, &readings.turned[index], readings.dead + measure(state, readings.force))
    add_probe(out, readings.force, turning(state, readings, index))
    return 0


cdef int tangent(
    const Iterate* iterate, Tracer* tracer, const Readings* readings, Py_ssize_t index, Arena* arena,
    Line* line, Jump* jump, double* value,
) except -1 nogil:
    cdef int count = iterate.problem.count, i, j
    cdef double* rates = <double*>take(arena, count * sizeof(double))
    cdef double share
    cdef Probe probe
    differential(iterate.state, readings, index, arena, &probe)
    respond(tracer, &probe, arena)
    driver_rates(iterate.state, &tracer.response, &probe, arena, rates)
    value[0] = read(iterate.state, readings, index)
    for i in range(count):
        value[0] += rates[i] * iterate.steps[i]
        # A load changes this driver's excess by its line. All drivers follow, and the reading follows them.
        share = 0
        for j in range(count):
            share += rates[j] * iterate.inverse[j * count + i]
        for j in range(iterate.state.factors.size):
            tracer.unknowns[j] += share * iterate.responses[i].unknowns[j]
    jump[0] = jump_of(iterate.state.mesh.net, &probe)
    return deck_line(&tracer.response, arena, line)


cdef class CompiledReadings:
    def __init__(self, reading):
        parts = (reading.own, reading.turned, reading.force)
        self.probes = [CompiledProbes(part) for part in parts if part is not None]
        self.count = len(reading.own.x)
        self.readings = Readings(NULL, NULL, NULL, reading.dead, reading.of_load, reading.of_strain)
        self.readings.own = (<CompiledProbes>self.probes[0]).items
        if reading.turned is not None:
            self.readings.turned = (<CompiledProbes>self.probes[1]).items
            self.readings.force = (<CompiledProbes>self.probes[2]).items

    def read(self, CompiledState state, double[::1] out, Py_ssize_t first, Py_ssize_t last):
        cdef Py_ssize_t i
        with nogil:
            for i in range(first, last):
                out[i] = read(&state.state, &self.readings, i)

    def sweep(
        self, Equilibrium state, const double[::1] load_at, double[:, ::1] out, Py_ssize_t first, Py_ssize_t last
    ):
        """Fill rows `first` up to `last` with each tangent line's ordinates at the ascending positions."""
        cdef Scratch scratch = Scratch()
        cdef Arena* arena = &scratch.arena
        cdef double value
        cdef Tracer tracer
        cdef Jump jump
        cdef Line line
        cdef Mark mark
        cdef Py_ssize_t i
        with nogil:
            start_tracer(&tracer, state.iterate.reciprocal, 1, arena)
            mark = arena.top
            for i in range(first, last):
                tangent(state.iterate, &tracer, &self.readings, i, arena, &line, &jump, &value)
                sample(&line, &jump, &load_at[0], load_at.shape[0], &out[i, 0])
                arena.top = mark
