"""From one load case to the nearest peak of the effect.

Traffic is at its worst only if it is worst on the tangent line of the state that it causes. So it is placed on a
tangent, solved, and placed on the new tangent, until that predicts no further gain.

Such a step has no length to shorten when it overshoots. Instead a multiple of the drivers' influence line is added to
the tangent, as a Lagrange multiplier. At fixed drivers the network is linear, so traffic placed on that sum is the
worst of all that moves the drivers as far, and the multiplier sets how far that is.
"""

from .line cimport Line
from .load_case cimport LoadCase, Search


cdef int plus_multiple(
    const Search* search, const Line* line, double multiplier, const Line* other, Line* out
) except -1 nogil
cdef int find_peak(Search* search, const LoadCase* start, LoadCase* best) except -1 nogil
