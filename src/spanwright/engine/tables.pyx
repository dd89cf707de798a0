"""The exact stiffness of a network, as a symmetric matrix whose negative eigenvalues are its unstable modes.

Segments are cut so short that none buckles by itself (Wittrick and Williams 1971). Short segments
enter by their flexibility, with the forces at their far end as extra unknowns, since their stiffness
would swamp their neighbours'. Each such force, like each redundant, adds one negative eigenvalue.
"""

from abi cimport ORDER
from libc.math cimport fabs, isfinite, sqrt

from .arena cimport Arena, Scratch, take, zeroed
from .inertia cimport negative_eigenvalues
from .mesh cimport SOLVED, Mesh, cut
from .network cimport Bar, CompiledNetwork, Coupling, Loads, Net, Polynomial
from .segment cimport Segment, Solution, add_state, clear, dot, shape_on, solution_on, work
from .sparse cimport Entries, Entry, add_entry, no_entries

# A cantilever first buckles at pi / 2, so no series segment buckles by itself.
cdef double STABLE_REACH = 1.4
# Sized for so long a wave, a bar's flexibility is too small to be a pivot, which would make a stiffness of it.
cdef double BARS_IN_A_WAVE = 32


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


cdef void fill(const Segment* segment, double wave, double** moved, double** held) noexcept nogil:
    """The displacements and the forces at the ends, for each basis function and then for each redundant.

    A series' functions are sized by the `wave`, so that no pivot mixes a rigid motion with a bending one.
    """
    cdef int order = segment.kernels.order, half = order // 2, column, at_end, i, j
    cdef double constants[ORDER]
    cdef double state[ORDER]
    cdef double force
    cdef Solution solution
    cdef Polynomial load
    for column in range(order + segment.bar.shape_count):
        clear(constants)
        load.terms = 0
        if column < order:
            constants[column] = 1 if segment.closed else wave**column
        else:
            load = shape_on(segment, column - order)
            moved[column][column] = 1
        solution_on(segment, constants, &load, &solution)
        for at_end in range(2):
            clear(state)
            add_state(segment, &solution, segment.end if at_end else segment.start, state)
            for i in range(half):
                moved[column][at_end * half + i] = dot(segment.material.ends[i], state, order)
            for i in range(half):
                force = dot(segment.material.ends[half + i], state, order)
                for j in range(half):
                    force += segment.material.ties[i][j] * moved[column][at_end * half + j]
                held[column][at_end * half + i] = force if at_end else -force
        for i in range(segment.bar.shape_count):
            held[column][order + i] = -work(segment, &solution, i)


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


cdef void typical_ends(const Segment* segment, double wave, double* sizes) noexcept nogil:
    cdef int order = segment.kernels.order, i, k
    cdef double root_of_energy
    for i in range(order):
        sizes[i] = 0
        for k in range(order):
            sizes[i] += fabs(segment.material.ends[i][k]) * wave**k
    root_of_energy = sqrt(sizes[0] * sizes[order // 2])
    for i in range(order):
        sizes[i] /= root_of_energy


cdef int add_bar(Assembly* assembly, const Segment* segments, int count) except -1 nogil:
    cdef Arena* arena = assembly.matrix.arena
    cdef const Bar* bar = segments.bar
    cdef int order = segments.kernels.order, half = order // 2, size = order + bar.shape_count, s, i, j
    cdef int* unknowns = <int*>take(arena, size * sizeof(int))
    cdef double** moved = <double**>take(arena, 2 * size * sizeof(double*))
    cdef double** held = moved + size
    cdef double wave = max(1 / assembly.length, segments.material.rate)
    cdef double sizes[ORDER]
    cdef int far[ORDER]
    for i in range(2 * size):
        moved[i] = <double*>take(arena, size * sizeof(double))
    typical_ends(segments, wave, sizes)
    for i in range(half):
        far[i] = unknown_of(assembly, bar.dofs[i], sizes[i])
    for i in range(bar.shape_count):
        unknowns[order + i] = unknown_of(assembly, bar.shapes[i].dof, 0)
    for s in range(count):
        for i in range(size):
            for j in range(order, size):
                moved[i][j] = 0
        fill(&segments[s], wave, moved, held)
        for i in range(half):
            unknowns[i] = far[i]
            far[i] = new_unknown(assembly, sizes[i]) if s + 1 < count else unknown_of(assembly, bar.dofs[half + i], sizes[i])
            unknowns[half + i] = far[i]
        for i in range(half, half if segments[s].closed else order):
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
        for entry in assembly.matrix.items[: assembly.matrix.count]:
            largest[entry.row] = max(
                largest[entry.row],
                sqrt(fabs(entry.value)) if entry.row == entry.column else fabs(entry.value) * sizes[entry.column],
            )
        for i in range(assembly.count):
            if sizes[i] == 0:
                sizes[i] = 1 / largest[i] if largest[i] > 0 else turn == 3
    for entry in assembly.matrix.items[: assembly.matrix.count]:
        entry.value *= sizes[entry.row] * sizes[entry.column]
    return 0


cdef object surplus(const Mesh* mesh, Arena* arena):
    cdef const Net* net = mesh.net
    cdef Assembly assembly = Assembly(no_entries(arena), 0, 0, <int*>zeroed(arena, net.dof_count * sizeof(int)), NULL, 0)
    cdef Coupling tie
    cdef int i, item
    assembly.sizes = <double*>take(arena, (net.dof_count + mesh.count * net.kernels.order) * sizeof(double))
    for i in range(net.bar_count):
        assembly.length = max(assembly.length, BARS_IN_A_WAVE * (net.bars[i].end - net.bars[i].start))
    for item in net.sequence[: net.bar_count + net.dof_count]:
        if item < 0:
            unknown_of(&assembly, -1 - item, 0)
        else:
            i = mesh.first_segment[item]
            add_bar(&assembly, &mesh.segments[i], mesh.first_segment[item + 1] - i)
    for tie in net.couplings[: net.coupling_count]:
        add_entry(&assembly.matrix, assembly.numbers[tie.row] - 1, assembly.numbers[tie.column] - 1, tie.value)
    scale(&assembly)
    for i in range(assembly.matrix.count):
        if not isfinite(assembly.matrix.items[i].value):
            return None
    return negative_eigenvalues(&assembly.matrix, assembly.count) - assembly.forces


def negative_count(CompiledNetwork network, double driver):
    """The unstable modes and the redundants together. None if the segments are too many, or their series overflow."""
    cdef Scratch scratch = Scratch()
    cdef Loads loads = Loads(0, 0, NULL, NULL, NULL)
    cdef Mesh mesh
    if cut(&mesh, &network.net, driver, &loads, STABLE_REACH, &scratch.arena) != SOLVED:
        return None
    return surplus(&mesh, &scratch.arena)
