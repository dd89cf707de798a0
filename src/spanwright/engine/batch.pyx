"""Many uniform patches, each solved as a case of its own."""

from .arena cimport Arena, Mark, Scratch, take, zeroed
from .equilibrium cimport CompiledProblem, Iterate, new_iterate, settle
from .network cimport Loads, Net, Patch, add_deck_load
from .outcome cimport SOLVED
from .tangent cimport CompiledReadings, Readings, read


cdef struct Output:
    const Readings* readings
    Py_ssize_t width
    double* rows


def solve_each(
    CompiledProblem problem, const double[:] value, const double[:] start, const double[:] end,
    const Py_ssize_t[:] chosen, list readings, list outputs, int[::1] outcomes, double[:, ::1] drivers,
    Py_ssize_t first, Py_ssize_t last,
):
    """For the patches `chosen[first:last]`, fill a row of each reading's output, the outcome and the drivers."""
    cdef Scratch scratch = Scratch()
    cdef Arena* arena = &scratch.arena
    cdef const Net* net = problem.problem.net
    cdef Output* wanted = <Output*>take(arena, len(readings) * sizeof(Output))
    cdef Loads loads = Loads(0, 0, <Patch*>zeroed(arena, 2 * net.member_count * sizeof(Patch)), NULL, NULL)
    cdef int count = 0, k
    cdef double[:, ::1] rows
    cdef Py_ssize_t n, i, j
    cdef Iterate* iterate
    for reading, rows in zip(readings, outputs):
        if rows.size:
            wanted[count] = Output(&(<CompiledReadings?>reading).readings, rows.shape[1], &rows[0, 0])
            count += 1
    cdef Mark mark = arena.top
    with nogil:
        for n in range(first, last):
            i, loads.patch_count, arena.top = chosen[n], 0, mark
            if end[i] - start[i] > net.tolerance:
                add_deck_load(net, start[i], end[i], value[i], &loads)
            iterate = new_iterate(&problem.problem, arena)
            outcomes[i] = settle(iterate, &loads, arena)
            for k in range(net.driver_count):
                drivers[i, k] = iterate.drivers[k]
            if outcomes[i] != SOLVED:
                continue
            for k in range(count):
                for j in range(wanted[k].width):
                    wanted[k].rows[i * wanted[k].width + j] = read(iterate.state, wanted[k].readings, j)
