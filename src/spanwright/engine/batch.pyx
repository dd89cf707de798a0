"""Many uniform patches, each solved as a case of its own."""

from .arena cimport Arena, Mark, Scratch, take, zeroed
from .equilibrium cimport Balance, CompiledProblem, new_balance, settle
from .mesh cimport SOLVED
from .network cimport Loads, Net, Patch
from .tangent cimport CompiledReadings, Readings, read


cdef struct Output:
    const Readings* readings
    Py_ssize_t width
    double* rows


def solve_each(
    CompiledProblem problem, const double[:] value, const double[:] start, const double[:] end, const Py_ssize_t[:] chosen,
    list readings, list outputs, int[::1] outcomes, double[:, ::1] drivers, Py_ssize_t first, Py_ssize_t last,
):
    """For the patches `chosen[first:last]`, fill a row of each reading's output, the outcome and the drivers."""
    cdef Scratch scratch = Scratch()
    cdef Arena* arena = &scratch.arena
    cdef const Net* net = problem.problem.net
    cdef Output* wanted = <Output*>take(arena, len(readings) * sizeof(Output))
    cdef Loads loads = Loads(0, 0, <Patch*>zeroed(arena, net.member_count * sizeof(Patch)), NULL, NULL)
    cdef int count = 0, member, k
    cdef double[:, ::1] rows
    cdef Py_ssize_t n, i, j
    cdef Balance* balance
    cdef Patch* patch
    for reading, rows in zip(readings, outputs):
        if rows.size:
            wanted[count] = Output(&(<CompiledReadings?>reading).readings, rows.shape[1], &rows[0, 0])
            count += 1
    cdef Mark mark = arena.top
    with nogil:
        for n in range(first, last):
            i, loads.patch_count, arena.top = chosen[n], 0, mark
            for member in range(net.member_count):
                if net.deck_shares[member] != 0 and end[i] - start[i] > net.tolerance:
                    patch = &loads.patches[loads.patch_count]
                    patch.member, patch.start, patch.end = member, start[i], end[i]
                    patch.load.terms, patch.load.c[0] = 1, net.deck_shares[member] * value[i]
                    loads.patch_count += 1
            balance = new_balance(&problem.problem, arena)
            outcomes[i] = settle(balance, &loads, arena)
            for k in range(problem.problem.count):
                drivers[i, k] = balance.drivers[k]
            for k in range(count if outcomes[i] == SOLVED else 0):
                for j in range(wanted[k].width):
                    wanted[k].rows[i * wanted[k].width + j] = read(balance.state, wanted[k].readings, j)
