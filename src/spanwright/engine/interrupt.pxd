"""Ctrl-C, for a compiled search that may run long without returning to Python.

A search starts a `Watch` on its stack, and tells it of its work as it goes. A short one never takes the GIL.
"""

cdef enum:
    # A step is a few nanoseconds, such as one load moved on by one piece. Taking the GIL can wait for 5 ms.
    STEPS_BETWEEN_CHECKS = 20_000_000


cdef struct Watch:
    double steps  # since the last check; one thread owns it


cdef int check_interrupt() except -1 nogil


cdef inline int count_steps(Watch* watch, double steps) except -1 nogil:
    """Raises if the search is to stop, so hold only memory that an arena owns."""
    watch.steps += steps
    if watch.steps < STEPS_BETWEEN_CHECKS:
        return 0
    watch.steps = 0
    return check_interrupt()
