"""A bar's equation along one stretch, as sparse tables of polynomials.

The kernels give the coefficients at a point. Where they vary, polynomials follow them to rounding.
"""

from abi cimport STRAINS, Kernels
from libc.math cimport pow

from .arena cimport Arena
from .network cimport Bar, Course
from .polynomial cimport Polynomial, horner
from .reference cimport Reference, follows


cdef struct Coefficient:
    int row, column
    Polynomial value


cdef struct Table:
    # Only the entries that are not zero.
    int count
    Coefficient* items


cdef struct Coefficients:
    # The polynomials are in t = (x - centre) / unit. All of it lives in the arena that it was made in.
    bint varies
    double centre, unit            # if it varies, t runs from -1 to 1; else the unit is 1
    double* parameters             # at the drivers; see `parameters_at` for those that vary
    const Polynomial* followed     # [follower_count], in powers of x - centre; NULL if it follows no reference
    Table system, ties, shares     # as in the kernels, with the ties' own slope taken off the system
    Table* energy_rates            # [the bar's dependence_count]: by the parameter of each
    bint may_buckle
    bint unstable                  # however short the bar


cdef struct Conditions:
    # What a network's coefficients depend on.
    const double* drivers    # [driver_count]
    const Reference* about   # or NULL, for the dead-load state


cdef inline int system_size(const Kernels* kernels) noexcept nogil:
    """Return the count of numbers in `order` rows. The ties follow those in the tables of an equation."""
    return kernels.order * (kernels.order + STRAINS)


cdef inline int equation_size(const Kernels* kernels) noexcept nogil:
    """Return the count of numbers in all three tables of an equation."""
    cdef int half = kernels.order // 2
    return system_size(kernels) + (half + kernels.share_count) * half


cdef inline bint varies(const Bar* bar, const Reference* about) noexcept nogil:
    return bar.course_count or bar.kernels.varies or follows(bar, about)


cdef inline const double* parameters_at(
    const Coefficients* coefficients, const Bar* bar, double x, double* room
) noexcept nogil:
    """Return the parameters at x. If they vary, they are put in `room`, which must hold PARAMETERS numbers."""
    cdef const Course* course
    cdef const Polynomial* followed
    cdef double root
    cdef int i
    if bar.course_count == 0 and coefficients.followed == NULL:
        return coefficients.parameters
    for i in range(bar.kernels.parameter_count):
        room[i] = coefficients.parameters[i]
    for i in range(bar.course_count):
        course = &bar.courses[i]
        root = horner(course.root.c, course.root.terms, (x - course.centre) / course.half_length)
        room[course.parameter] += root * root * root if course.power == 3 else pow(root, course.power)
    if coefficients.followed != NULL:
        for i in range(bar.follower_count):
            followed = &coefficients.followed[i]
            room[bar.kernels.followers[i].parameter] = horner(followed.c, followed.terms, x - coefficients.centre)
    return room


cdef inline double value_at(const Coefficients* coefficients, const Coefficient* item, double x) noexcept nogil:
    if item.value.terms == 1:
        return item.value.c[0]
    return horner(item.value.c, item.value.terms, (x - coefficients.centre) / coefficients.unit)


cdef int follow(
    Coefficients* out, const Bar* bar, const Conditions* conditions, double start, double end, double tolerance,
    Arena* arena,
) except -1 nogil
