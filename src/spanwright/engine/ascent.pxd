"""From one stand of traffic to the nearest peak.

Traffic is at its worst only if it is worst on the tangent line of the state that it causes. So it is
laid on a tangent, solved, and laid on the new tangent, until that promises nothing more.
"""

from .line cimport Line
from .stand cimport Quest, Stand


cdef int tilted(const Stand* stand, double tilt, const Quest* quest, Line* out) except -1 nogil
cdef int ascend(const Quest* quest, const Stand* start, Stand* best) except -1 nogil
