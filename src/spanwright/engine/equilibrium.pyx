from libc.math cimport INFINITY, fabs, isfinite

from .arena cimport Mark, take, zeroed
from .influence cimport Tracer, deck_line, respond, start_tracer
from .network cimport CompiledLoads, CompiledProbes
from .outcome cimport BELOW_FLOOR, BELOW_LEAST, NOT_CONVERGED, SOLVED
from .polynomial cimport dot
from .sensitivity cimport driver_rates
from .state cimport measure, solve_state

# Enough to bisect a bracket down to rounding several times over.
cdef int MOST_ITERATIONS = 200
# After a Newton step this small, the error left is its square.
cdef double LAST_STEP = 1e-8
# An excess or a step this small, as a share of the forces, is rounding.
cdef double ROUNDING = 1e-15
# Beside a pole of G the step is small although the excess is not. So this share of the excess counts as error too.
cdef double EXCESS_AS_ERROR = 1e-3
# A rougher iterate may be past a limit that its equilibrium is not.
cdef double ERROR_TO_JUDGE_LIMITS = 1e-4
# The first excess narrows the bracket only if the other drivers' steps change it by less than this share.
cdef double MOST_CROSS_TALK = 0.1
# A driver that would still fall when it is this near its floor, as a share of the forces, has no equilibrium.
cdef double AT_FLOOR = 1e-9
# With no floor to keep it from a pole, a step softens by at most this share of a driver's size.
cdef double MOST_SOFTENING = 0.25


cdef struct Bracket:
    # The first driver's equilibrium lies between these.
    double low, high


cdef Iterate* new_iterate(const Problem* problem, Arena* arena) except NULL nogil:
    """With all drivers at zero."""
    cdef Iterate* iterate = <Iterate*>take(arena, sizeof(Iterate))
    cdef int count = problem.count
    iterate.problem, iterate.state = problem, <State*>take(arena, sizeof(State))
    iterate.drivers = <double*>zeroed(arena, (count + 2) * count * sizeof(double))
    iterate.steps, iterate.inverse = iterate.drivers + count, iterate.drivers + 2 * count
    iterate.responses = <Response*>take(arena, count * sizeof(Response))
    iterate.lines = <Line*>take(arena, count * sizeof(Line))
    return iterate


cdef int invert(double* matrix, int size, const double* scales, Arena* arena) except -1 nogil:
    """In place, after Gauss and Jordan. The `scales` of the rows guide the choice of pivots."""
    cdef int* swapped = <int*>take(arena, size * sizeof(int))
    cdef int* rows = <int*>take(arena, size * sizeof(int))
    cdef double factor
    cdef int i, j, k, best
    for k in range(size):
        rows[k] = k
    for k in range(size):
        best = k
        for i in range(k + 1, size):
            if fabs(matrix[i * size + k]) / scales[rows[i]] > fabs(matrix[best * size + k]) / scales[rows[best]]:
                best = i
        swapped[k], rows[k], rows[best] = best, rows[best], rows[k]
        for j in range(size):
            matrix[k * size + j], matrix[best * size + j] = matrix[best * size + j], matrix[k * size + j]
        factor, matrix[k * size + k] = 1 / matrix[k * size + k], 1
        for j in range(size):
            matrix[k * size + j] *= factor
        for i in range(size):
            if i != k:
                factor, matrix[i * size + k] = matrix[i * size + k], 0
                for j in range(size):
                    matrix[i * size + j] -= factor * matrix[k * size + j]
    for k in reversed(range(size)):
        for i in range(size):
            j = i * size + swapped[k]
            matrix[i * size + k], matrix[j] = matrix[j], matrix[i * size + k]
    return 0


cdef int linearise(Iterate* iterate, const Loads* loads, Arena* arena, double* excess) except -1 nogil:
    """Solve at the drivers, and find Newton's step. Returns an `Outcome`."""
    cdef const Problem* problem = iterate.problem
    cdef int count = problem.count, i, j
    cdef int outcome = solve_state(iterate.state, problem.net, iterate.drivers, loads, False, arena)
    cdef double* row
    cdef Tracer tracer
    iterate.reciprocal = iterate.state if problem.symmetric else &iterate.transposed
    if outcome == SOLVED and not problem.symmetric:
        outcome = solve_state(&iterate.transposed, problem.net, iterate.drivers, loads, True, arena)
    if outcome != SOLVED:
        return outcome
    for i in range(count):
        excess[i] = measure(iterate.state, &problem.drivers[i]) - iterate.drivers[i]
        start_tracer(&tracer, iterate.reciprocal, 1, arena)
        respond(&tracer, &problem.drivers[i], arena)
        iterate.responses[i] = tracer.response
        row = iterate.inverse + i * count
        driver_rates(iterate.state, &tracer.response, &problem.drivers[i], arena, row)
        for j in range(count):
            row[j] = (i == j) - row[j]
    invert(iterate.inverse, count, problem.scales, arena)
    for i in range(count):
        iterate.steps[i] = dot(iterate.inverse + i * count, excess, count)
    return SOLVED


cdef inline double size_of(const Iterate* iterate, int driver) noexcept nogil:
    return iterate.problem.scales[driver] + fabs(iterate.drivers[driver])


cdef inline double net_excess(const Iterate* iterate) noexcept nogil:
    """Of the first driver, once the others have followed."""
    return iterate.steps[0] / iterate.inverse[0]


cdef double error_of(const Iterate* iterate) noexcept nogil:
    cdef double size = size_of(iterate, 0), above_floor = iterate.drivers[0] - iterate.problem.floor
    cdef double error = fabs(iterate.steps[0]) / min(size, above_floor)
    cdef int i
    error = max(error, EXCESS_AS_ERROR * fabs(net_excess(iterate)) / size)
    for i in range(1, iterate.problem.count):
        error = max(error, fabs(iterate.steps[i]) / size_of(iterate, i))
    return error


cdef int step_in_bracket(Iterate* iterate, double excess, Bracket* bracket) noexcept nogil:
    """Narrow the bracket, and take Newton's step; or if that would leave it, bisect. Returns an `Outcome`."""
    cdef const Problem* problem = iterate.problem
    cdef double driver = iterate.drivers[0], step = iterate.steps[0], net = net_excess(iterate), follows
    cdef int i
    if fabs(net - excess) <= MOST_CROSS_TALK * fabs(net):
        if net > 0:
            bracket.low = driver
        elif driver - problem.floor <= AT_FLOOR * size_of(iterate, 0):
            return BELOW_FLOOR
        else:
            bracket.high = driver
    if not (bracket.low <= driver + step <= bracket.high and driver + step > problem.floor):
        if isfinite(bracket.high):
            step = 0.5 * (bracket.low + bracket.high) - driver
        else:
            step = max(net, 0.5 * (bracket.low - driver))
    for i in range(1, problem.count):
        follows = iterate.inverse[i * problem.count] / iterate.inverse[0]
        iterate.drivers[i] += iterate.steps[i] + follows * (step - iterate.steps[0])
    iterate.drivers[0] += step
    return SOLVED


cdef void step_with_care(Iterate* iterate) noexcept nogil:
    cdef double share = 1
    cdef int i
    for i in range(iterate.problem.count):
        if iterate.steps[i] < 0:
            share = min(share, MOST_SOFTENING * size_of(iterate, i) / -iterate.steps[i])
    for i in range(iterate.problem.count):
        iterate.drivers[i] += share * iterate.steps[i]


cdef int finish(Iterate* iterate, Arena* arena) except -1 nogil:
    cdef const Problem* problem = iterate.problem
    cdef int i
    if iterate.error <= ERROR_TO_JUDGE_LIMITS:
        for i in range(problem.limit_count):
            if measure(iterate.state, &problem.limited[i]) <= problem.least[i]:
                return BELOW_LEAST
    for i in range(problem.count):
        deck_line(&iterate.responses[i], arena, &iterate.lines[i])
    return SOLVED


cdef int converge(Iterate* iterate, const Loads* loads, double accuracy, Arena* arena) except -1 nogil:
    """From the iterate's drivers, until its error is within the accuracy. Returns an `Outcome`."""
    cdef const Problem* problem = iterate.problem
    cdef Bracket bracket = Bracket(problem.floor, INFINITY)
    cdef double* excess = <double*>take(arena, problem.count * sizeof(double))
    cdef Mark mark = arena.top
    cdef int outcome
    for _ in range(MOST_ITERATIONS):
        arena.top = mark
        outcome = linearise(iterate, loads, arena, excess)
        if outcome != SOLVED:
            return outcome
        if not isfinite(net_excess(iterate)):
            break
        iterate.error = error_of(iterate)
        if iterate.error <= accuracy or (problem.count == 1 and fabs(excess[0]) <= ROUNDING * size_of(iterate, 0)):
            return finish(iterate, arena)
        if not isfinite(problem.floor):
            step_with_care(iterate)
        elif step_in_bracket(iterate, excess[0], &bracket) == BELOW_FLOOR:
            return BELOW_FLOOR
    return NOT_CONVERGED


cdef int settle(Iterate* iterate, const Loads* loads, Arena* arena) except -1 nogil:
    """Leave the state in equilibrium to rounding; the iterate's lines are spent. Returns an `Outcome`."""
    cdef Mark mark = arena.top
    cdef int i, outcome
    if iterate.problem.count:
        outcome = converge(iterate, loads, LAST_STEP, arena)
        if outcome != SOLVED or iterate.error <= ROUNDING:
            return outcome
    for i in range(iterate.problem.count):
        iterate.drivers[i] += iterate.steps[i]
    arena.top = mark
    return solve_state(iterate.state, iterate.problem.net, iterate.drivers, loads, False, arena)


cdef double* copy_numbers(values, Arena* arena) except NULL:
    cdef double* out = <double*>take(arena, len(values) * sizeof(double))
    for i, value in enumerate(values):
        out[i] = value
    return out


cdef class CompiledProblem(Scratch):
    """A network with its `spanwright.core.nonlinear.Nonlinearity`, if it has one."""

    def __init__(self, CompiledNetwork network, nonlinearity=None):
        cdef Problem* problem = &self.problem
        self.network, problem.net, problem.symmetric = network, &network.net, True
        if nonlinearity is None:
            return
        self.probes = CompiledProbes(nonlinearity.probes())
        problem.count, problem.limit_count = network.net.driver_count, len(nonlinearity.limits)
        problem.drivers = (<CompiledProbes>self.probes).items
        problem.limited = problem.drivers + problem.count
        problem.scales = copy_numbers(nonlinearity.scales, &self.arena)
        problem.least = copy_numbers([limit.least for limit in nonlinearity.limits], &self.arena)
        problem.floor, problem.symmetric = nonlinearity.floor, nonlinearity.symmetric


cdef class Equilibrium(CompiledState):
    """A state in equilibrium, if its `outcome` says so. With `tangent`, lines can be drawn on it."""

    def __init__(self, CompiledProblem problem, CompiledLoads loads, bint tangent=False):
        self.problem, self.network = problem, problem.network
        self.iterate = new_iterate(&problem.problem, &self.arena)
        self.iterate.state = &self.state
        with nogil:
            self.outcome = settle(self.iterate, &loads.loads, &self.arena)
            if tangent and self.outcome == SOLVED:
                self.outcome = converge(self.iterate, &loads.loads, LAST_STEP, &self.arena)
