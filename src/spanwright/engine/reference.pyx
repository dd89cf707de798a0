from libc.string cimport memcpy

from .arena cimport take
from .polynomial cimport horner, shift


cdef class CompiledReference(Scratch):
    """`steps.reference` makes one. It serves any network with the same bars, in one thread at a time."""


cdef const Reference* reference_in(CompiledReference about, CompiledNetwork network) noexcept:
    if about is None:
        return NULL
    about.reference.net = &network.net
    return about.reference


cdef const Stretch* stretch_at(const Reference* about, int bar_index, double x) noexcept nogil:
    cdef int low = about.first_stretch[bar_index], high = about.first_stretch[bar_index + 1] - 1, middle
    while low < high:
        middle = (low + high) // 2
        if about.stretches[middle].end <= x:
            low = middle + 1
        else:
            high = middle
    return &about.stretches[low]


cdef double value_at(const Reference* about, int bar_index, int follower, double x) noexcept nogil:
    cdef const Stretch* stretch = stretch_at(about, bar_index, x)
    return horner(stretch.followed[follower].c, stretch.followed[follower].terms, x - stretch.centre)


cdef Polynomial* followed_on(
    const Reference* about, const Bar* bar, double start, double end, Arena* arena
) except NULL nogil:
    """Each follower of a bar, in powers of the distance from the middle. Across a cut it is only a parabola."""
    cdef int bar_index = bar - about.net.bars, count = bar.follower_count, k
    cdef double middle = 0.5 * (start + end), quarter = 0.25 * (end - start), before, after
    cdef const Stretch* stretch = stretch_at(about, bar_index, middle)
    cdef bint covers = stretch.start <= start + about.net.tolerance and end <= stretch.end + about.net.tolerance
    cdef Polynomial* followed = <Polynomial*>take(arena, count * sizeof(Polynomial))
    cdef double* c
    for k in range(count):
        followed[k].terms = stretch.followed[k].terms if covers else 3
        followed[k].c = c = <double*>take(arena, followed[k].terms * sizeof(double))
        if covers:
            memcpy(c, stretch.followed[k].c, followed[k].terms * sizeof(double))
            shift(c, followed[k].terms, middle - stretch.centre, followed[k].terms)
            continue
        before = value_at(about, bar_index, k, middle - quarter)
        after = value_at(about, bar_index, k, middle + quarter)
        c[0] = value_at(about, bar_index, k, middle)
        c[1] = (after - before) / (2 * quarter)
        c[2] = (after - 2 * c[0] + before) / (2 * quarter * quarter)
    return followed
