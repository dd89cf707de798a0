from abi cimport ORDER, PARAMETERS
from libc.math cimport INFINITY, fabs, isfinite
from libc.string cimport memcpy, memset

from .arena cimport Mark, take, zeroed
from .influence cimport loaded_response, respond, start_tracer, trace
from .line cimport Piece, add_piece, empty_line
from .mesh cimport BELOW_FLOOR, NOT_CONVERGED, SOLVED
from .network cimport Bar, CompiledLoads, CompiledProbes
from .polynomial cimport TERMS, add_derivatives, differentiate, product_integral, weigh_derivatives
from .segment cimport clear, dot
from .state cimport measure, solve_state

# After a Newton step this small, the error left is its square.
cdef double LAST_STEP = 1e-8


cdef Balance* new_balance(const Problem* problem, Arena* arena) except NULL nogil:
    """With all drivers at zero."""
    cdef Balance* balance = <Balance*>take(arena, sizeof(Balance))
    cdef int i
    balance.problem, balance.state = problem, <State*>take(arena, sizeof(State))
    for i in range(DRIVERS):
        balance.drivers[i] = balance.steps[i] = 0
    return balance


cdef const Net* drifted(const Balance* balance, bint transposed, Arena* arena) except NULL nogil:
    """The network at the drivers. The mesh itself moves the bars by the first."""
    cdef const Problem* problem = balance.problem
    cdef int i, j, k, fixed = problem.net.coupling_count
    cdef Coupling* coupling
    if problem.count <= 1 and problem.coupling_count == 0 and not transposed:
        return problem.net
    cdef Net* net = <Net*>memcpy(take(arena, sizeof(Net)), problem.net, sizeof(Net))
    net.bars = <Bar*>memcpy(take(arena, net.bar_count * sizeof(Bar)), net.bars, net.bar_count * sizeof(Bar))
    for j in range(1, problem.count):
        for i in range(net.bar_count):
            for k in range(net.kernels.parameter_count):
                net.bars[i].parameters[k] += balance.drivers[j] * problem.drifts[(j * net.bar_count + i) * PARAMETERS + k]
    net.coupling_count += problem.coupling_count
    net.couplings = <Coupling*>take(arena, net.coupling_count * sizeof(Coupling))
    for i in range(net.coupling_count):
        coupling = &net.couplings[i]
        coupling[0] = problem.net.couplings[i] if i < fixed else problem.couplings[i - fixed]
        coupling.value *= 1 if i < fixed else balance.drivers[0]
        if transposed:
            coupling.row, coupling.column = coupling.column, coupling.row
    return net


cdef int trace_bars(Trace* out, Arena* arena) except -1 nogil:
    cdef int index, count = out.response.state.mesh.net.bar_count
    out.line, out.first_piece = empty_line(arena), <int*>zeroed(arena, (count + 1) * sizeof(int))
    for index in range(count):
        trace(&out.response, index, index + 1, True, &out.line)
        out.first_piece[index + 1] = out.line.count
    return 0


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


cdef double bar_rate(const Trace* line, const Trace* loaded, const Probe* probe, int bar, double rate[ORDER][ORDER]) noexcept nogil:
    """Where the line jumps, its slope holds a delta function, which the integral must count."""
    cdef const State* state = line.response.state
    cdef int order = state.mesh.net.kernels.order, source = line.response.source
    cdef int i = line.first_piece[bar], j = loaded.first_piece[bar], last = loaded.first_piece[bar + 1] - 1
    cdef double total = 0, x = line.response.x
    cdef double values[ORDER]
    cdef const Piece* pieces = loaded.line.pieces
    while i < line.first_piece[bar + 1] and j <= last:
        total += overlap_rate(&line.line.pieces[i], &pieces[j], rate, order)
        if line.line.pieces[i].end <= pieces[j].end:
            i += 1
        else:
            j += 1
    if state.mesh.first_segment[bar] <= source < state.mesh.first_segment[bar + 1]:
        j = loaded.first_piece[bar]
        while j < last and (pieces[j].end < x or pieces[j].end <= state.mesh.segments[source].start):
            j += 1
        clear(values)
        add_derivatives(pieces[j].c, pieces[j].terms, x - pieces[j].origin, order, values)
        total += probe.weight * state.mesh.segments[source].material.series_sources[probe.effect][0] * dot(rate[1], values, order)
    return total


cdef int energy_rates(const Balance* balance, Tracer* tracer, const Probe* probe, Arena* arena, Trace* line, double* rates) except -1 nogil:
    """Trace the probe's line at fixed drivers, and find how fast its measure falls as each driver rises."""
    cdef const Problem* problem = balance.problem
    cdef const Net* net = balance.state.mesh.net
    cdef const double* dofs = balance.state.unknowns + balance.state.first_dof
    cdef const double* drift
    cdef double parameters[PARAMETERS]
    cdef double rate[ORDER][ORDER]
    cdef Coupling coupling
    cdef int bar, i, j
    cdef bint drifts
    respond(tracer, probe, arena)
    line.response = tracer.response
    trace_bars(line, arena)
    for j in range(problem.count):
        rates[j] = 0
        for bar in range(net.bar_count):
            drift, drifts = problem.drifts + (j * net.bar_count + bar) * PARAMETERS, False
            for i in range(net.kernels.parameter_count):
                parameters[i] = net.bars[bar].parameters[i] + balance.drivers[0] * net.bars[bar].drift[i]
                drifts |= drift[i] != 0
            if drifts:
                memset(rate, 0, sizeof(rate))
                net.kernels.energy_rate(parameters, drift, rate)
                rates[j] += bar_rate(line, &balance.loaded, probe, bar, rate)
    for i in range(problem.coupling_count):
        coupling = problem.couplings[i]
        rates[0] += line.response.unknowns[balance.state.first_dof + coupling.row] * coupling.value * dofs[coupling.column]
    return 0


cdef void invert(double matrix[DRIVERS][DRIVERS], int size) noexcept nogil:
    """In place. The diagonal dominates, so it needs no pivoting."""
    cdef double factor
    cdef int i, j, k
    for k in reversed(range(size)):
        factor, matrix[k][k] = 1 / matrix[k][k], 1
        for j in range(size):
            matrix[k][j] *= factor
        for i in range(size):
            if i != k:
                factor, matrix[i][k] = matrix[i][k], 0
                for j in range(size):
                    matrix[i][j] -= factor * matrix[k][j]


cdef int linearise(Balance* balance, const Loads* loads, Arena* arena, double* excess) except -1 nogil:
    """Solve at the drivers, and find Newton's step. Returns an `Outcome`."""
    cdef const Problem* problem = balance.problem
    cdef int i, outcome = solve_state(balance.state, drifted(balance, False, arena), balance.drivers[0], loads, arena)
    cdef Tracer tracer
    balance.drawn_on = balance.state if problem.symmetric else &balance.mirror
    if outcome == SOLVED and not problem.symmetric:
        outcome = solve_state(&balance.mirror, drifted(balance, True, arena), balance.drivers[0], loads, arena)
    if outcome != SOLVED:
        return outcome
    loaded_response(balance.state, &balance.loaded.response)
    trace_bars(&balance.loaded, arena)
    for i in range(problem.count):
        excess[i] = measure(balance.state, &problem.probes[i]) - balance.drivers[i]
        start_tracer(&tracer, balance.drawn_on, 1, arena)
        energy_rates(balance, &tracer, &problem.probes[i], arena, &balance.lines[i], balance.inverse[i])
        balance.inverse[i][i] += 1
    invert(balance.inverse, problem.count)
    for i in range(problem.count):
        balance.steps[i] = dot(balance.inverse[i], excess, problem.count)
    return SOLVED


cdef int approach(Balance* balance, const Loads* loads, double accuracy, Arena* arena) except -1 nogil:
    """From the balance's drivers, until its error is within the accuracy. Returns an `Outcome`.

    Each step narrows a bracket on the first driver; one that would leave it bisects instead.
    """
    cdef const Problem* problem = balance.problem
    cdef double low = problem.floor, high = INFINITY, t, step, size, gain, reduced
    cdef double excess[DRIVERS]
    cdef Mark mark = arena.top
    cdef int outcome, i
    for _ in range(200):
        arena.top = mark
        outcome = linearise(balance, loads, arena, excess)
        if outcome != SOLVED:
            return outcome
        t, step, gain = balance.drivers[0], balance.steps[0], balance.inverse[0][0]
        size, reduced = problem.scale + fabs(t), step / gain  # the excess, once the other drivers have followed
        if not isfinite(reduced):
            break
        # Beside a pole the step is small too, but the excess is not.
        balance.error = max(fabs(step) / min(size, t - problem.floor), 1e-3 * fabs(reduced) / size)
        for i in range(1, problem.count):
            balance.error = max(balance.error, fabs(balance.steps[i]) / (size + fabs(balance.drivers[i])))
        if balance.error <= accuracy or (fabs(excess[0]) <= 1e-15 * size and problem.count == 1):
            if balance.error <= 1e-4 and measure(balance.state, &problem.probes[problem.count]) <= problem.slack:
                return SLACK
            return SOLVED
        if fabs(reduced - excess[0]) <= 0.1 * fabs(reduced):
            if reduced > 0:
                low = t
            elif t - problem.floor <= 1e-9 * size:
                return BELOW_FLOOR
            else:
                high = t
        if not (low <= t + step <= high and t + step > problem.floor):
            step = 0.5 * (low + high) - t if isfinite(high) else max(reduced, 0.5 * (low - t))
        for i in range(1, problem.count):
            balance.drivers[i] += balance.steps[i] + balance.inverse[i][0] / gain * (step - balance.steps[0])
        balance.drivers[0] += step
    return NOT_CONVERGED


cdef int settle(Balance* balance, const Loads* loads, Arena* arena) except -1 nogil:
    """Leave the state in equilibrium to rounding; the balance's lines are spent. Returns an `Outcome`."""
    cdef Mark mark = arena.top
    cdef int i, outcome = approach(balance, loads, LAST_STEP, arena) if balance.problem.count else SOLVED
    if outcome != SOLVED or (balance.problem.count and balance.error <= 1e-15):
        return outcome
    for i in range(balance.problem.count):
        balance.drivers[i] += balance.steps[i]
    arena.top = mark
    return solve_state(balance.state, drifted(balance, False, arena), balance.drivers[0], loads, arena)


cdef class CompiledProblem(Scratch):
    """The C form of `spanwright.core.nonlinear.Drivers`. Without them, the problem is linear."""

    def __init__(self, CompiledNetwork network, drivers=None):
        cdef Problem* problem = &self.problem
        cdef int bars = network.net.bar_count, i, j, k
        self.network, problem.net, problem.symmetric = network, &network.net, True
        if drivers is None:
            return
        if len(drivers.forces) > DRIVERS:
            raise ValueError(f"a problem has at most {DRIVERS} drivers")
        self.probes = CompiledProbes(drivers.probes())
        problem.count, problem.probes = len(drivers.forces), (<CompiledProbes>self.probes).items
        problem.floor, problem.slack, problem.scale = drivers.floor, drivers.slack, drivers.scale
        problem.symmetric, problem.coupling_count = drivers.symmetric, len(drivers.couplings)
        problem.couplings = <Coupling*>take(&self.arena, problem.coupling_count * sizeof(Coupling))
        for i, (row, column, value) in enumerate(drivers.couplings):
            problem.couplings[i] = Coupling(row, column, value)
        problem.drifts = <double*>zeroed(&self.arena, problem.count * bars * PARAMETERS * sizeof(double))
        for i, by_driver in enumerate(drivers.drifts):
            for j, drift in enumerate(by_driver):
                for k, value in enumerate(drift):
                    problem.drifts[(j * bars + i) * PARAMETERS + k] = value


cdef class Equilibrium(CompiledState):
    """A state in equilibrium, if its `outcome` says so. With `tangent`, lines can be drawn on it."""

    def __init__(self, CompiledProblem problem, CompiledLoads loads, bint tangent=False):
        self.problem, self.network = problem, problem.network
        self.balance = new_balance(&problem.problem, &self.arena)
        self.balance.state = &self.state
        with nogil:
            self.outcome = settle(self.balance, &loads.loads, &self.arena)
            if tangent and self.outcome == SOLVED:
                self.outcome = approach(self.balance, &loads.loads, LAST_STEP, &self.arena)

    @property
    def drivers(self):
        return [self.balance.drivers[i] for i in range(self.problem.problem.count)]
