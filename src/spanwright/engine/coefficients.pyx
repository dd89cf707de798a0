from abi cimport PARAMETERS, UNIT, Moduli
from libc.float cimport DBL_EPSILON
from libc.math cimport fabs, isfinite
from libc.string cimport memcpy

from .arena cimport Mark, take, zeroed
from .chebyshev cimport FEW_NODES, NODES, interpolate, node
from .network cimport Dependence
from .outcome cimport DEGENERATE, NOT_SMOOTH, SOLVED
from .polynomial cimport add_product, differentiate
from .reference cimport followed_on, follows_force

# A flexibility that is negative by less than this share of its diagonal entry is the rounding of zero.
cdef double ROUNDED_FLEXIBILITY = 1e-9
# A tangent's coefficients are differences, and so are rounded against sizes that they have only at other states.
# They are followed to this multiple of the tolerance of those sizes, which states with these angles show.
cdef double TANGENT_TOLERANCE = 5
cdef double GENERAL_ANGLES[2]
GENERAL_ANGLES[:] = [0.61, -1.13]
# What the UNIT adds to a displacement is of the second order. It is rounded against the angles, or at least this one.
cdef double LEAST_ANGLE = 1e-4


cdef struct Samples:
    # One matrix of the kernels' at each node, or at the centre alone. Entry (row, column) at a node is
    # first[node * stride + row * width + column].
    const double* first
    int count, stride, width
    double tolerance  # as a share of an entry's size
    double jitter     # by how much rounding moves a node, as a share of the stretch
    const double* general  # laid out like the first node: the sizes of a tangent's entries; else NULL


cdef int add_item(const Samples* samples, int row, int column, Table* out, Arena* arena) except -1 nogil:
    """Returns an `Outcome`."""
    cdef const double* entry = samples.first + row * samples.width + column
    cdef double values[NODES]
    cdef double low = entry[0], high = entry[0], tolerance
    cdef Polynomial value = Polynomial(1, <double*>entry)
    cdef int i
    for i in range(samples.count):
        values[i] = entry[i * samples.stride]
        if not isfinite(values[i]):
            return DEGENERATE
        low, high = min(low, values[i]), max(high, values[i])
    if low == high == 0:
        return SOLVED
    if low < high:
        tolerance = samples.tolerance * max(high, -low) + samples.jitter * (high - low)
        if samples.general != NULL:
            tolerance += TANGENT_TOLERANCE * samples.tolerance * samples.general[row * samples.width + column]
        if high - low > tolerance:
            value.c = <double*>take(arena, samples.count * sizeof(double))
            value.terms = interpolate(values, samples.count, tolerance, value.c)
    out.items[out.count] = Coefficient(row, column, value)
    out.count += 1
    return SOLVED if value.terms else NOT_SMOOTH


cdef int tabulate(
    Samples* samples, const double* first, int rows, int columns, Table* out, Arena* arena
) except -1 nogil:
    """Returns an `Outcome`. The table has room for the ties' slopes, and may point into the samples."""
    cdef int row, column, outcome
    samples.first, samples.width = first, columns
    out[0] = Table(0, <Coefficient*>take(arena, 2 * rows * columns * sizeof(Coefficient)))
    for row in range(rows):
        for column in range(columns):
            if samples.count > 1 or first[row * columns + column] != 0:
                outcome = add_item(samples, row, column, out, arena)
                if outcome != SOLVED:
                    return outcome
    return SOLVED


cdef int subtract_tie_slopes(Coefficients* out, int half, Arena* arena) except -1 nogil:
    """Apply the product rule to a force less its ties. A table may list one place twice."""
    cdef double factor = -1 / out.unit
    cdef double slope[NODES]
    cdef Polynomial value
    cdef Coefficient tie
    for tie in out.ties.items[:out.ties.count]:
        if tie.value.terms > 1:
            value.terms = differentiate(tie.value.c, tie.value.terms, slope)
            value.c = <double*>take(arena, NODES * sizeof(double))
            add_product(&factor, 1, slope, value.terms, value.c, 0, NODES)
            out.system.items[out.system.count] = Coefficient(half + tie.row, tie.column, value)
            out.system.count += 1
    return 0


cdef void note_stability(
    Coefficients* out, const Bar* bar, const double* parameters, double x, const double* system
) noexcept nogil:
    cdef Moduli moduli
    cdef int half = bar.kernels.order // 2, width = 2 * half + STRAINS, i
    for i in range(half):
        moduli.flexibilities[i] = moduli.others[i] = 0
    bar.kernels.moduli(parameters, x, &moduli)
    for i in range(half):
        out.unstable |= moduli.flexibilities[i] < -ROUNDED_FLEXIBILITY * fabs(system[i * width + half + i])
        out.may_buckle |= out.unstable or not moduli.others[i] >= 0


cdef double* size_tangent(
    const Coefficients* coefficients, const Bar* bar, const Reference* about, Arena* arena
) except NULL nogil:
    """Return the larger size of each entry of the system in two states, lest it vanish in one by chance."""
    cdef int order = bar.kernels.order, size = system_size(bar.kernels), trial, i
    cdef double* sizes = <double*>zeroed(arena, size * sizeof(double))
    cdef Mark mark = arena.top
    cdef double room[PARAMETERS]
    cdef double* equation
    cdef double angle
    parameters_at(coefficients, bar, coefficients.centre, room)
    for trial in range(2):
        angle = GENERAL_ANGLES[trial]
        for i in range(bar.follower_count):
            room[bar.kernels.followers[i].parameter] = (angle + i) * about.force if follows_force(bar, i) else angle
        equation = <double*>zeroed(arena, equation_size(bar.kernels) * sizeof(double))
        bar.kernels.equation(room, coefficients.centre - bar.origin, equation)
        for i in range(size):
            sizes[i] = max(sizes[i], fabs(equation[i]))
        arena.top = mark
    for i in range(order // 2):
        sizes[i * (order + STRAINS) + order + UNIT] *= about.angle + LEAST_ANGLE
    return sizes


cdef void add_inertia(const Bar* bar, const Conditions* conditions, double* system) noexcept nogil:
    """In a harmonic motion the mass is a load: the frequency squared, times the mass matrix and the displacements."""
    cdef int half = bar.kernels.order // 2, width = 2 * half + STRAINS, i, j
    for i in range(half):
        for j in range(half):
            system[(half + i) * width + j] -= conditions.drivers[bar.frequency_driver] * bar.inertia[i * half + j]


cdef int sample(
    Coefficients* out, const Bar* bar, const Conditions* conditions, int count, double tolerance, Arena* arena
) except -1 nogil:
    """Fill the tables from the kernels at so many nodes. Returns an `Outcome`."""
    cdef int order = bar.kernels.order, half = order // 2, i, k, outcome
    cdef int size = equation_size(bar.kernels), rows_size = system_size(bar.kernels)
    cdef double* equations = <double*>zeroed(arena, count * size * sizeof(double))
    cdef double* rates = <double*>zeroed(arena, bar.dependence_count * count * rows_size * sizeof(double))
    cdef const double* ties = equations + rows_size
    cdef double room[PARAMETERS]
    cdef const double* parameters
    cdef Samples samples = Samples(NULL, count, size, 0, tolerance, 0, NULL)
    cdef double x
    for i in range(count):
        x = out.centre + out.unit * node(i, count) if out.varies else out.centre
        parameters = parameters_at(out, bar, x, room)
        bar.kernels.equation(parameters, x - bar.origin, equations + i * size)
        if bar.inertia != NULL:
            add_inertia(bar, conditions, equations + i * size)
        if out.followed == NULL or i == 0 or i == count - 1:
            note_stability(out, bar, parameters, x - bar.origin, equations + i * size)
        for k in range(bar.dependence_count):
            bar.kernels.energy_rate(
                parameters, x - bar.origin, bar.dependences[k].parameter, rates + (k * count + i) * rows_size
            )

    samples.jitter = DBL_EPSILON * (fabs(out.centre) / out.unit + 1)
    if out.followed != NULL and out.varies:
        samples.general = size_tangent(out, bar, conditions.about, arena)
    outcome = tabulate(&samples, equations, order, order + STRAINS, &out.system, arena)
    samples.general = NULL
    outcome = outcome or tabulate(&samples, ties, half, half, &out.ties, arena)
    outcome = outcome or tabulate(&samples, ties + half * half, bar.kernels.share_count, half, &out.shares, arena)
    samples.stride = rows_size
    out.energy_rates = <Table*>take(arena, bar.dependence_count * sizeof(Table))
    for k in range(bar.dependence_count):
        if outcome == SOLVED and out.followed == NULL:  # no Newton's method changes a driver about a reference
            outcome = tabulate(
                &samples, rates + k * count * rows_size, order, order + STRAINS, &out.energy_rates[k], arena
            )
    if outcome == SOLVED:
        subtract_tie_slopes(out, half, arena)
    return outcome


cdef int follow(
    Coefficients* out, const Bar* bar, const Conditions* conditions, double start, double end, double tolerance,
    Arena* arena,
) except -1 nogil:
    """Follow each coefficient to the tolerance, as a share of its size on the stretch. Returns an `Outcome`."""
    cdef const Reference* about = conditions.about
    cdef const Dependence* dependence
    cdef size_t size = bar.kernels.parameter_count * sizeof(double)
    cdef Mark mark
    cdef int i
    out.followed = followed_on(about, bar, start, end, arena) if follows(bar, about) else NULL
    out.varies = varies(bar, NULL)
    out.may_buckle = out.followed != NULL or bar.inertia != NULL
    out.unstable = False
    if out.followed != NULL:
        for i in range(bar.follower_count):
            out.varies |= out.followed[i].terms > 1
    out.varies = out.varies and end > start
    out.centre = 0.5 * (start + end)
    out.unit = 0.5 * (end - start) if out.varies else 1
    out.parameters = <double*>memcpy(take(arena, size), bar.parameters, size)
    for i in range(bar.course_count):
        out.parameters[bar.courses[i].parameter] = 0
    for i in range(bar.dependence_count):
        dependence = &bar.dependences[i]
        out.parameters[dependence.parameter] += dependence.rate * conditions.drivers[dependence.driver]
    if not out.varies:
        return sample(out, bar, conditions, 1, tolerance, arena)
    mark = arena.top
    # What only follows a reference varies little, as a rule.
    if not varies(bar, NULL) and sample(out, bar, conditions, FEW_NODES, tolerance, arena) == SOLVED:
        return SOLVED
    arena.top = mark
    return sample(out, bar, conditions, NODES, tolerance, arena)
