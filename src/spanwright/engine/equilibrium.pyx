from libc.math cimport INFINITY, fabs, isfinite

from .arena cimport Mark, release, take, zeroed
from .coefficients cimport Conditions
from .influence cimport Tracer, deck_line, respond, start_tracer
from .network cimport CompiledLoads, CompiledProbes, scaled_loads
from .outcome cimport BELOW_FLOOR, BELOW_LEAST, NOT_CONVERGED, PAST_LIMIT, SINGULAR, SOLVED
from .polynomial cimport dot
from .reference cimport Reference
from .sensitivity cimport driver_rates
from .state cimport measure, solve_state
from .steps cimport reference_of, step_size
from .stiffness cimport judge_stability

# Enough to bisect a bracket down to rounding several times over.
cdef int MOST_ITERATIONS = 200
# After a Newton step this small, the error left is its square.
cdef double LAST_STEP = 1e-8
# With large displacements a step costs more, and the coefficients are followed only to about the square of this.
cdef double LAST_TURN = 5e-7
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
# With large displacements each step must be less than this share of the last. Else it may be on its way to an
# equilibrium that growing loads do not reach, such as the one that an arch snaps through to.
cdef double CONTRACTION = 0.5
# A step this small that does not contract is rounding.
cdef double STALLED = 1e-6
# Part loads are solved to this error, and so to its square.
cdef double PART_LOAD_STEP = 1e-3
# A limit point is closed in to this share of the load that it is at, ...
cdef double LEAST_INCREMENT = 1e-4
# ... unless it is below this share of the whole.
cdef double LEAST_SHARE = 1e-9


cdef enum:
    GOES_ON = -1  # beside the `Outcome`s
    MOST_INCREMENTS = 2000


cdef struct Geometry:
    # With large displacements: the last state, or NULL for the dead load's; and where those of one solve are kept.
    const Reference* about
    Arena arena


cdef struct Bracket:
    # The first driver's equilibrium lies between these.
    double low, high


cdef Iterate* new_iterate(const Problem* problem, Arena* arena) except NULL nogil:
    """With all drivers at zero."""
    cdef Iterate* iterate = <Iterate*>take(arena, sizeof(Iterate))
    cdef int count = problem.count
    iterate.problem, iterate.state = problem, <State*>take(arena, sizeof(State))
    iterate.near, iterate.reached = NULL, 0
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


cdef int linearise(
    Iterate* iterate, const Reference* about, const Loads* loads, Arena* arena, double* excess
) except -1 nogil:
    """Solve at the drivers, and find Newton's step. Returns an `Outcome`."""
    cdef const Problem* problem = iterate.problem
    cdef int count = problem.count, i, j
    cdef Conditions conditions = Conditions(iterate.drivers, about)
    cdef int outcome = solve_state(iterate.state, problem.net, conditions, loads, False, arena)
    cdef double* row
    cdef Tracer tracer
    iterate.reciprocal = iterate.state if problem.symmetric else &iterate.transposed
    if outcome == SOLVED and not problem.symmetric:
        outcome = solve_state(&iterate.transposed, problem.net, conditions, loads, True, arena)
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


cdef int step_drivers(Iterate* iterate, const double* excess, double accuracy, Bracket* bracket) noexcept nogil:
    """Find the error, and unless it is within the accuracy take a step. Returns an `Outcome`, or GOES_ON."""
    cdef const Problem* problem = iterate.problem
    if not isfinite(net_excess(iterate)):
        return NOT_CONVERGED
    iterate.error = error_of(iterate)
    if iterate.error <= accuracy or (problem.count == 1 and fabs(excess[0]) <= ROUNDING * size_of(iterate, 0)):
        return SOLVED
    if not isfinite(problem.floor):
        step_with_care(iterate)
    elif step_in_bracket(iterate, excess[0], bracket) == BELOW_FLOOR:
        return BELOW_FLOOR
    return GOES_ON


cdef int step_geometry(Iterate* iterate, double accuracy, Geometry* geometry) except -2 nogil:
    """Like `step_drivers`. The state is already one step on from the reference, and becomes the next."""
    cdef const Reference* before = geometry.about
    cdef double last_error = iterate.error
    cdef int i
    geometry.about = reference_of(iterate.state, &geometry.arena)
    iterate.error = step_size(before, geometry.about, &geometry.arena)
    for i in range(iterate.problem.count):
        iterate.drivers[i] += iterate.steps[i]
        iterate.steps[i] = 0
    if iterate.error <= accuracy:
        return SOLVED
    if iterate.error < CONTRACTION * last_error:
        return GOES_ON
    return SOLVED if iterate.error <= STALLED else NOT_CONVERGED


cdef int newton(
    Iterate* iterate, Geometry* geometry, const Loads* loads, double accuracy, Arena* arena
) except -1 nogil:
    """From the iterate's drivers and the geometry, until the error is within the accuracy. Returns an `Outcome`."""
    cdef const Problem* problem = iterate.problem
    cdef Bracket bracket = Bracket(problem.floor, INFINITY)
    cdef double* excess = <double*>take(arena, problem.count * sizeof(double))
    cdef Mark mark = arena.top
    cdef int outcome
    iterate.error = INFINITY
    for _ in range(MOST_ITERATIONS):
        arena.top = mark
        outcome = linearise(iterate, geometry.about, loads, arena, excess)
        if outcome == SOLVED and problem.net.moves:
            outcome = step_geometry(iterate, accuracy, geometry)
        elif outcome == SOLVED:
            outcome = step_drivers(iterate, excess, accuracy, &bracket)
        if outcome != GOES_ON:
            return outcome
    return NOT_CONVERGED


cdef int raise_loads(
    Iterate* iterate, Geometry* geometry, const Loads* loads, double accuracy, Arena* arena
) except -1 nogil:
    """From none to the whole, through stable states, in as few increments as will do. Returns an `Outcome`."""
    cdef const Net* net = iterate.problem.net
    cdef const Reference* reached = NULL
    cdef double increment = 1, share
    cdef Mark mark = arena.top, kept = geometry.arena.top
    cdef Loads part
    cdef int outcome
    iterate.reached = 0
    for _ in range(MOST_INCREMENTS):
        arena.top = mark
        geometry.arena.top = kept
        geometry.about = reached
        share = min(iterate.reached + increment, 1)
        scaled_loads(loads, net, share, arena, &part)
        outcome = newton(iterate, geometry, &part, accuracy if share == 1 else PART_LOAD_STEP, arena)
        outcome = outcome or judge_stability(net, geometry.about, arena)
        if outcome == SOLVED:
            increment = 2 * (share - iterate.reached)
            iterate.reached = share
            reached = geometry.about
            kept = geometry.arena.top
            if share == 1:
                return SOLVED
            continue
        increment = 0.25 * (share - iterate.reached)
        if increment < max(LEAST_INCREMENT * iterate.reached, LEAST_SHARE):
            return PAST_LIMIT if outcome == NOT_CONVERGED or outcome == SINGULAR else outcome
    return NOT_CONVERGED


cdef int converge(Iterate* iterate, const Loads* loads, double accuracy, Arena* arena) except -1 nogil:
    """Returns an `Outcome`."""
    cdef Geometry geometry = Geometry(NULL, Arena(NULL, Mark(NULL, 0), 0))
    cdef Reference* guess
    cdef int outcome
    try:
        if iterate.problem.net.moves and iterate.near == NULL:
            outcome = raise_loads(iterate, &geometry, loads, accuracy, arena)
        else:
            if iterate.problem.net.moves:
                geometry.about = guess = reference_of(iterate.near, &geometry.arena)
                guess.keeps_cuts = False
            outcome = newton(iterate, &geometry, loads, accuracy, arena)
    finally:
        release(&geometry.arena)
    return outcome or finish(iterate, arena)


cdef int settle(Iterate* iterate, const Loads* loads, Arena* arena) except -1 nogil:
    """Leave the state in equilibrium to rounding; the iterate's lines are spent. Returns an `Outcome`."""
    cdef Mark mark = arena.top
    cdef int i, outcome
    if iterate.problem.count:
        outcome = converge(iterate, loads, LAST_TURN if iterate.problem.net.moves else LAST_STEP, arena)
        if outcome != SOLVED or iterate.error <= ROUNDING or iterate.problem.net.moves:
            return outcome
    for i in range(iterate.problem.count):
        iterate.drivers[i] += iterate.steps[i]
    arena.top = mark
    return solve_state(iterate.state, iterate.problem.net, Conditions(iterate.drivers, NULL), loads, False, arena)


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
            if not (tangent and problem.problem.net.moves):
                self.outcome = settle(self.iterate, &loads.loads, &self.arena)
            if tangent and self.outcome == SOLVED:
                self.outcome = converge(self.iterate, &loads.loads, LAST_STEP, &self.arena)

    @property
    def reached(self):
        """With large displacements, the share of the loads up to which an equilibrium was found."""
        return self.iterate.reached
