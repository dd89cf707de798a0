"""The worst placement of a pattern on one line.

At the optimum each variable gap is at a bound or is free. Groups joined by gaps at their bounds make
a rigid *cluster*, which stands at one of its own local maxima; so all clusters are walked, and
dynamic programming chains their maxima through the free gaps.
"""

from .arena cimport Arena
from .line cimport Jump, Line
from .pattern cimport Pattern, Placement

cdef enum:
    # A limit is attained this many position tolerances beside its break.
    NUDGE = 4


cdef int worst(
    const Pattern* pattern, const Line* line, const Jump* jump, Arena* arena, Placement* most_and_least
) except -1 nogil
