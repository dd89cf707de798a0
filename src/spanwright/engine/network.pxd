"""The C form of what `spanwright.core.network` describes."""

from abi cimport ORDER, PARAMETERS, Kernels

from .arena cimport Scratch

cdef enum:
    LOAD_TERMS = 11


cdef struct Polynomial:
    int terms
    double c[LOAD_TERMS]


cdef struct Shape:
    int dof             # a redundant force ...
    Polynomial load     # ... and the load that a unit of it puts on the bar, about the bar's start


cdef struct Bar:
    double start, end
    double parameters[PARAMETERS]
    double drift[PARAMETERS]  # their change per unit of the driving force
    int dofs[ORDER]           # the displacements of the start, then of the end
    int shape_count
    Shape* shapes


cdef struct Coupling:
    int row, column
    double value


cdef struct Net:
    const Kernels* kernels
    int bar_count, member_count, dof_count, coupling_count
    Bar* bars
    int* first_bar         # of each member, and one past the last
    double* deck_shares    # of a moving load, by member
    Coupling* couplings
    int* sequence          # of elimination: a bar as its index, a dof as -1 - its index
    double tolerance       # positions this close are one position


cdef struct Patch:
    int member
    double start, end
    Polynomial load        # about the start
    double imposed


cdef struct Point:
    int member
    double x
    int cause              # a column of `Material.jumps`
    double value


cdef struct Loads:
    int patch_count, point_count
    Patch* patches
    Point* points
    double* on_dofs        # may be NULL


cdef struct Probe:
    # weight * (an effect at a section) + the sum of factors * dofs
    int member, effect     # the effect is -1 if there is no section
    double x, weight
    bint left
    int term_count
    int* dofs
    double* factors


cdef class CompiledNetwork(Scratch):
    cdef Net net


cdef class CompiledLoads(Scratch):
    cdef Loads loads


cdef class CompiledProbes(Scratch):
    cdef Probe* items
    cdef readonly Py_ssize_t count
