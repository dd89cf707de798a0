"""How a result changes with the drivers, while the loads stay.

By reciprocity it falls at the rate at which the drivers change the energy that the loaded state shares with the
result's influence line. An effect that holds a driven parameter itself, as V holds N, also changes directly.
"""

from .arena cimport Arena
from .influence cimport Response
from .network cimport Probe
from .state cimport State


cdef int driver_rates(
    const State* loaded, const Response* line, const Probe* probe, Arena* arena, double* rates
) except -1 nogil
