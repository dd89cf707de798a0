from cpython.exc cimport PyErr_CheckSignals

from threading import local

cdef object this_thread = local()


class Cancelled(Exception):
    """The thread that shared out the work no longer waits for it."""


def cancel_on(stop):
    """Python gives signals only to the main thread. The calling one will give up its search once `stop` is true."""
    this_thread.stop = stop


cdef int check_interrupt() except -1 nogil:
    with gil:
        PyErr_CheckSignals()
        if getattr(this_thread, "stop", False):
            raise Cancelled
    return 0
