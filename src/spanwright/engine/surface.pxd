"""The influence surface of a probe, and its ordinates."""

from .arena cimport Arena
from .influence cimport Tracer
from .network cimport Probe
from .wheels cimport Surface


cdef int draw_surface(Tracer* tracer, const Probe* probe, Arena* arena, Surface* out) except -1 nogil
