"""A solved state as the reference of the next, and the size of the step that led to it."""

from .arena cimport Arena
from .reference cimport Reference
from .state cimport State


cdef Reference* reference_of(const State* state, Arena* arena) except NULL nogil
cdef double step_size(const Reference* before, const Reference* after, Arena* arena) except -1 nogil
