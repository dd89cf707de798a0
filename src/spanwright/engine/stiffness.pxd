from .arena cimport Arena
from .network cimport Net
from .reference cimport Reference


cdef int judge_stability(const Net* net, const Reference* about, Arena* arena) except -1 nogil
