"""Each segment's end displacements and forces, from which `spanwright.buckling` builds the stiffness."""

import numpy as np

from abi cimport ORDER
from libc.math cimport fabs

from .arena cimport Scratch
from .mesh cimport SOLVED, Mesh, cut
from .network cimport CompiledNetwork, Loads, Polynomial
from .segment cimport Segment, Solution, add_state, clear, dot, shape_on, solution_on, work

# A cantilever first buckles at pi / 2, so no series segment buckles by itself.
cdef double STABLE_REACH = 1.4


cdef void fill(const Segment* segment, double[:, :] moved, double[:, :] held) noexcept:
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
            constants[column] = 1
        else:
            load = shape_on(segment, column - order)
            moved[column, column] = 1
        solution_on(segment, constants, &load, &solution)
        for at_end in range(2):
            clear(state)
            add_state(segment, &solution, segment.end if at_end else segment.start, state)
            for i in range(half):
                moved[at_end * half + i, column] = dot(segment.material.ends[i], state, order)
            for i in range(half):
                force = dot(segment.material.ends[half + i], state, order)
                for j in range(half):
                    force += segment.material.ties[i][j] * moved[at_end * half + j, column]
                held[at_end * half + i, column] = force if at_end else -force
        for i in range(segment.bar.shape_count):
            held[order + i, column] = -work(segment, &solution, i)


cdef list typical_ends(const Segment* segment, double length):
    cdef int order = segment.kernels.order
    cdef double wave = max(1 / length, segment.material.rate)
    return [sum([fabs(segment.material.ends[i][k]) * wave**k for k in range(order)]) for i in range(order)]


def end_tables(CompiledNetwork network, double driver, double length):
    """For each bar, a tuple a segment: whether it is in closed form, two tables, and typical end values.

    A table has a column a basis function and then one a redundant. Its rows are the displacements of
    both ends and the redundants; or the forces on both ends and the work, negated. None if the
    segments are too many.
    """
    cdef Scratch scratch = Scratch()
    cdef Loads loads = Loads(0, 0, NULL, NULL, NULL)
    cdef const Segment* segment
    cdef Mesh mesh
    cdef int b, s
    if cut(&mesh, &network.net, driver, &loads, STABLE_REACH, &scratch.arena) != SOLVED:
        return None
    bars = []
    for b in range(network.net.bar_count):
        bars.append([])
        for s in range(mesh.first_segment[b], mesh.first_segment[b + 1]):
            segment = &mesh.segments[s]
            size = segment.kernels.order + segment.bar.shape_count
            moved, held = np.zeros((2, size, size))
            fill(segment, moved, held)
            bars[b].append((segment.closed, moved, held, typical_ends(segment, length)))
    return bars
