from abi cimport ORDER, PARAMETERS
from libc.math cimport INFINITY, fabs, isfinite
from libc.string cimport memset

from .arena cimport Mark
from .influence cimport Tracer, loaded_response, respond, start_tracer, trace
from .line cimport Line, Piece, add_piece, empty_line
from .mesh cimport BELOW_FLOOR, NOT_CONVERGED, SOLVED
from .network cimport Bar, CompiledLoads, CompiledNetwork, CompiledProbes
from .polynomial cimport TERMS, differentiate, product_integral, weigh_derivatives
from .state cimport CompiledState, measure, solve_state


cdef double overlap_rate(const Piece* a, const Piece* b, double rate[ORDER][ORDER], int order) noexcept nogil:
    cdef double start = max(a.start, b.start), end = min(a.end, b.end), total = 0
    cdef double weighted[TERMS]
    cdef Piece first, second
    cdef int i, j
    if end <= start:
        return 0
    first.origin = second.origin = a.origin if a.origin == b.origin else 0.5 * (start + end)
    first.terms = second.terms = 0
    add_piece(&first, a, 1, 0)
    add_piece(&second, b, 1, 0)
    for i in range(order):
        for j in range(order):
            if rate[i][j] != 0:
                weigh_derivatives(second.c, second.terms, rate[i], order, weighted)
                total += product_integral(first.c, first.terms, weighted, second.terms, start - first.origin, end - first.origin)
                break
        first.terms = differentiate(first.c, first.terms, first.c)
    return total


cdef int mutual_energy_rate(const Response* a, const Response* b, Arena* arena, double* out) except -1 nogil:
    cdef const Net* net = a.state.mesh.net
    cdef double parameters[PARAMETERS]
    cdef double rate[ORDER][ORDER]
    cdef Mark mark = arena.top
    cdef Line first, second
    cdef const Bar* bar
    cdef int index, i, j
    out[0] = 0
    for index in range(net.bar_count):
        bar = &net.bars[index]
        for i in range(net.kernels.parameter_count):
            parameters[i] = bar.parameters[i] + a.state.mesh.driver * bar.drift[i]
        memset(rate, 0, sizeof(rate))
        net.kernels.energy_rate(parameters, bar.drift, rate)
        first = second = empty_line(arena)
        trace(a, index, index + 1, True, &first)
        trace(b, index, index + 1, True, &second)
        i = j = 0
        while i < first.count and j < second.count:
            out[0] += overlap_rate(&first.pieces[i], &second.pieces[j], rate, net.kernels.order)
            if first.pieces[i].end <= second.pieces[j].end:
                i += 1
            else:
                j += 1
        arena.top = mark
    return 0


cdef int settle(State* state, const Net* net, const Driver* driver, double guess, const Loads* loads, Arena* arena) except -1 nogil:
    """Returns an `Outcome`. Each step narrows a bracket; one that would leave it bisects instead."""
    cdef double low = driver.floor, high = INFINITY, t = guess, step = INFINITY, excess, rate, size
    cdef Mark mark = arena.top
    cdef Response loaded
    cdef Tracer tracer
    cdef int outcome
    for _ in range(200):
        arena.top = mark
        outcome = solve_state(state, net, t, loads, arena)
        if outcome != SOLVED:
            return outcome
        excess, size = measure(state, driver.probe) - t, driver.scale + fabs(t)
        if not isfinite(excess):
            break
        # After a Newton step this small, the error left is its square.
        if fabs(excess) <= 1e-15 * size or fabs(step) <= 1e-8 * min(size, t - driver.floor) or high - low <= 1e-15 * size:
            return SOLVED
        if excess > 0:
            low = t
        elif t - driver.floor <= 1e-9 * size:
            return BELOW_FLOOR
        else:
            high = t
        start_tracer(&tracer, state, 1, arena)
        respond(&tracer, driver.probe, arena)
        loaded_response(state, &loaded)
        mutual_energy_rate(&loaded, &tracer.response, arena, &rate)
        step = excess / (1 + rate)
        if low <= t + step <= high and t + step > driver.floor:
            t += step
        else:
            t, step = 0.5 * (low + high) if isfinite(high) else t + excess, INFINITY
    return NOT_CONVERGED


def settled(CompiledNetwork network, CompiledLoads loads, CompiledProbes probe, double floor, double scale):
    cdef CompiledState result = CompiledState.__new__(CompiledState)
    cdef Driver driver = Driver(probe.items, floor, scale)
    result.network = network
    with nogil:
        result.outcome = settle(&result.state, &network.net, &driver, 0, &loads.loads, &result.arena)
    return result
