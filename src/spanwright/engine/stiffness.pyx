"""The exact stiffness of a network, as a symmetric matrix whose negative eigenvalues are its unstable modes.

Segments are cut so short that none buckles by itself (Wittrick and Williams 1971). Short segments
enter by their flexibility, with the forces at their far end as extra unknowns, since their stiffness
would swamp their neighbours'. Each such force, like each redundant, adds one negative eigenvalue.
"""

from abi cimport ORDER
from libc.math cimport fabs, isfinite, sqrt

from .arena cimport Mark, Scratch, take, zeroed
from .coefficients cimport Coefficient, Coefficients, Conditions, value_at
from .inertia cimport negative_eigenvalues
from .mesh cimport Mesh, coupling_at, coupling_count, cut, size_state
from .network cimport Bar, CompiledNetwork, Coupling, Loads
from .outcome cimport SOLVED, TOO_MANY_SEGMENTS, UNSTABLE
from .reference cimport CompiledReference, reference_in
from .segment cimport Segment, function_state, function_work
from .sparse cimport Entries, Entry, add_entry, no_entries

# A cantilever first buckles at pi / 2, and the rate may be a quarter too low. So no series buckles by itself.
cdef double STABLE_REACH = 1.1
# Sized for so long a wave, a bar's flexibility is too small to be a pivot, which would make a stiffness of it.
cdef double BARS_IN_A_WAVE = 32

# The count for a member that is unstable however short it is.
cpdef enum:
    COUNTLESS = 1 << 30


cdef struct Assembly:
    Entries matrix
    int count, forces  # of unknowns; and of those that are a segment's forces
    int* numbers       # of each dof, counted from 1
    double* sizes      # of each unknown in a deflection of unit energy, or 0 where that is not known
    double length      # over which such a deflection waves


cdef int new_unknown(Assembly* assembly, double size) noexcept nogil:
    assembly.sizes[assembly.count] = size
    assembly.count += 1
    return assembly.count - 1


cdef int unknown_of(Assembly* assembly, int dof, double size) noexcept nogil:
    if not assembly.numbers[dof]:
        assembly.numbers[dof] = 1 + new_unknown(assembly, size)
    return assembly.numbers[dof] - 1


cdef void fill(const Segment* segment, const double* sizes, double** moved, double** held) noexcept nogil:
    """For each basis function and then each unit load: the displacements of both ends and the redundants
    (`moved`), and what works on those (`held`).

    A series' functions get their typical `sizes`, so that no pivot mixes a rigid motion with a bending one.
    """
    cdef const Coefficients* coefficients = &segment.material.coefficients
    cdef int order = segment.order, half = order // 2, function, at_end, i
    cdef double state[ORDER]
    cdef double size, x
    cdef Coefficient tie
    for function in range(order + segment.bar.unit_load_count):
        size = sizes[function] if function < order and not segment.closed else 1
        for at_end in range(2):
            x = segment.end if at_end else segment.start
            function_state(segment, function, at_end, state)
            for tie in coefficients.ties.items[:coefficients.ties.count]:
                state[half + tie.row] += value_at(coefficients, &tie, x) * state[tie.column]
            for i in range(half):
                moved[function][at_end * half + i] = size * state[i]
                held[function][at_end * half + i] = (size if at_end else -size) * state[half + i]
        for i in range(segment.bar.unit_load_count):
            moved[function][order + i] = function == order + i
            held[function][order + i] = -size * function_work(segment, function, i)


cdef void reduce_to_unit(double** given, double** found, int size) noexcept nogil:
    """Combine the solutions, so that each has one of the `given` at 1 and the others at 0."""
    cdef int step, best, i, j
    cdef double share
    for step in range(size):
        best = step
        for i in range(step + 1, size):
            if fabs(given[i][step]) > fabs(given[best][step]):
                best = i
        given[step], given[best], found[step], found[best] = given[best], given[step], found[best], found[step]
        for i in range(size):
            if i != step:
                share = given[i][step] / given[step][step]
                for j in range(size):
                    given[i][j] -= share * given[step][j]
                    found[i][j] -= share * found[step][j]
                given[i][step] = 0
    for i in range(size):
        for j in range(size):
            found[i][j] /= given[i][i]


cdef int add_bar(Assembly* assembly, const Net* net, const Segment* segments, int count) except -1 nogil:
    cdef Arena* arena = assembly.matrix.arena
    cdef const Bar* bar = segments.bar
    cdef int order = segments.order, half = order // 2, size = order + bar.unit_load_count, index, i, j
    cdef int* unknowns = <int*>take(arena, size * sizeof(int))
    cdef double** moved = <double**>take(arena, 2 * size * sizeof(double*))
    cdef double** held = moved + size
    cdef double sizes[ORDER]
    cdef int far[ORDER]
    for i in range(2 * size):
        moved[i] = <double*>take(arena, size * sizeof(double))
    size_state(net, segments, assembly.length, sizes)
    for i in range(half):
        far[i] = unknown_of(assembly, bar.dofs[i], sizes[i])
    for i in range(bar.unit_load_count):
        unknowns[order + i] = unknown_of(assembly, bar.unit_loads[i].dof, 0)
    for index in range(count):
        size_state(net, &segments[index], assembly.length, sizes)
        fill(&segments[index], sizes, moved, held)
        for i in range(half):
            unknowns[i] = far[i]
            if index + 1 < count:
                far[i] = new_unknown(assembly, sizes[i])
            else:
                far[i] = unknown_of(assembly, bar.dofs[half + i], sizes[i])
            unknowns[half + i] = far[i]
        if not segments[index].closed:  # the forces at its far end are given, in place of the displacements
            for i in range(half, order):
                unknowns[i] = new_unknown(assembly, sizes[i])
                assembly.forces += 1
                add_entry(&assembly.matrix, far[i - half], unknowns[i], 2)  # half of it is mirrored
                for j in range(size):
                    moved[j][i], held[j][i] = held[j][i], -moved[j][i]
        reduce_to_unit(moved, held, size)
        for i in range(size):
            for j in range(size):
                add_entry(&assembly.matrix, unknowns[i], unknowns[j], held[i][j])
    return 0


cdef int scale(Assembly* assembly) except -1 nogil:
    """So that units do not matter. An unknown of no known size follows its largest entry."""
    cdef double* largest = <double*>zeroed(assembly.matrix.arena, assembly.count * sizeof(double))
    cdef double* sizes = assembly.sizes
    cdef Entry* entry
    cdef int i, turn
    for turn in range(4):
        for entry in assembly.matrix.items[:assembly.matrix.count]:
            largest[entry.row] = max(
                largest[entry.row],
                sqrt(fabs(entry.value)) if entry.row == entry.column else fabs(entry.value) * sizes[entry.column],
            )
        for i in range(assembly.count):
            if sizes[i] == 0:
                sizes[i] = 1 / largest[i] if largest[i] > 0 else turn == 3
    for entry in assembly.matrix.items[:assembly.matrix.count]:
        entry.value *= sizes[entry.row] * sizes[entry.column]
    return 0


cdef int count_negative(const Mesh* mesh, Arena* arena, int* count) except -1 nogil:
    """Of the unstable modes. Returns an `Outcome`."""
    cdef const Net* net = mesh.net
    cdef Assembly assembly = Assembly(no_entries(arena), 0, 0, NULL, NULL, BARS_IN_A_WAVE * net.longest_bar)
    cdef Coupling coupling
    cdef int i, item
    assembly.numbers = <int*>zeroed(arena, net.dof_count * sizeof(int))
    assembly.sizes = <double*>take(arena, (net.dof_count + mesh.constant_count) * sizeof(double))
    for item in net.arrivals[:net.bar_count + net.dof_count]:
        if item < 0:
            unknown_of(&assembly, -1 - item, 0 if net.sizes == NULL else net.sizes[-1 - item])
        else:
            i = mesh.first_segment[item]
            add_bar(&assembly, net, &mesh.segments[i], mesh.first_segment[item + 1] - i)
    for i in range(coupling_count(mesh)):
        coupling = coupling_at(mesh, i)
        add_entry(
            &assembly.matrix, assembly.numbers[coupling.row] - 1, assembly.numbers[coupling.column] - 1, coupling.value
        )
    scale(&assembly)
    for i in range(assembly.matrix.count):
        if not isfinite(assembly.matrix.items[i].value):
            return TOO_MANY_SEGMENTS
    count[0] = negative_eigenvalues(&assembly.matrix, assembly.count) - assembly.forces - net.redundant_count
    return SOLVED


cdef bint has_negative_coupling(const Mesh* mesh) noexcept nogil:
    """Whether the driven couplings may be a negative stiffness."""
    cdef const Net* net = mesh.net
    cdef Coupling coupling
    cdef int i
    for i in range(net.driven_coupling_count):
        coupling = coupling_at(mesh, net.coupling_count + i)
        if coupling.value < 0 or coupling.row != coupling.column:
            return True
    return False


cdef int judge_stability(const Net* net, const Reference* about, Arena* arena) except -1 nogil:
    """Of a network whose displacements are large, which has no use for drivers. Returns an `Outcome`."""
    cdef Mark mark = arena.top
    cdef Conditions conditions = Conditions(<double*>zeroed(arena, net.driver_count * sizeof(double)), about)
    cdef Loads loads = Loads(0, 0, NULL, NULL, NULL)
    cdef Mesh mesh
    cdef int count = 0, outcome = cut(&mesh, net, conditions, &loads, STABLE_REACH, arena)
    outcome = outcome or count_negative(&mesh, arena, &count)
    arena.top = mark
    return UNSTABLE if count > 0 else outcome


def count_unstable_modes(
    CompiledNetwork network, const double[:, ::1] drivers, bint only_bars_buckle, int[::1] counts,
    CompiledReference about=None,
):
    """Fill the count for each row of drivers, and return an `Outcome`.

    If no coupling is a negative stiffness, `only_bars_buckle`, and rows at which none can need no count.
    """
    cdef Scratch scratch = Scratch()
    cdef Loads loads = Loads(0, 0, NULL, NULL, NULL)
    cdef Mark mark = scratch.arena.top
    cdef int outcome = SOLVED
    cdef Conditions conditions = Conditions(NULL, reference_in(about, network))
    cdef Py_ssize_t row
    cdef Mesh mesh
    with nogil:
        for row in range(drivers.shape[0]):
            scratch.arena.top, counts[row] = mark, 0
            conditions.drivers = &drivers[row, 0]
            outcome = cut(&mesh, &network.net, conditions, &loads, STABLE_REACH, &scratch.arena)
            if mesh.unstable:
                outcome, counts[row] = SOLVED, COUNTLESS
            elif outcome == SOLVED and (mesh.may_buckle or not only_bars_buckle or has_negative_coupling(&mesh)):
                outcome = count_negative(&mesh, &scratch.arena, &counts[row])
            if outcome != SOLVED:
                break
    return outcome
