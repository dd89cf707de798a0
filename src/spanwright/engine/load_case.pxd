"""Traffic on a nonlinear network as a load case: placed on an influence line, solved, and given its own tangent line.

All values here are multiplied by the search's sign, so that more is always worse and a *gain* is always wanted.
"""

from .arena cimport Arena
from .equilibrium cimport Iterate
from .interrupt cimport Watch
from .line cimport Jump, Line
from .loading cimport Loading
from .network cimport Loads
from .pattern cimport Pattern
from .tangent cimport Readings


cdef struct Search:
    # For the most or the least of one effect at one section.
    const Loads* permanent    # they act in every load case
    const Readings* readings
    Py_ssize_t section        # an index into the readings
    Jump jump                 # of that section's lines
    double sign               # +1 for the most, -1 for the least
    double noise              # an ordinate no larger is rounding
    int pattern_count
    Pattern* patterns         # [pattern_count], one a traffic: copies, whose travel and gaps the search narrows
    int most_steps            # of one local search
    bint cut_short            # set when a loop ends at its limit while it still gains
    Watch* watch              # for Ctrl-C
    Arena* arena              # holds every load case of the search; nothing is given back until the next section


cdef struct LoadCase:
    # It owns nothing, and what it points to never changes, so it may be copied.
    Loading loading         # the vehicles, and from `first_lane` on the lanes that may be cut anywhere
    int first_lane
    # These are set only by a solve that succeeds:
    const Iterate* iterate
    Line tangent            # the effect's influence line for a small further load, not multiplied by the sign
    double value            # in error by about the square of the iterate's error


cdef int count_walk(const Search* search, const Pattern* pattern, const Line* line) except -1 nogil
cdef int place_traffic(const Search* search, const Line* line, LoadCase* out) except -1 nogil
cdef int splice_lanes(const LoadCase* left, const LoadCase* right, double x, LoadCase* out) except -1 nogil
cdef double total_load(const LoadCase* case) noexcept nogil
cdef double predicted_gain(const Search* search, const LoadCase* solved, const LoadCase* trial) noexcept nogil
cdef double driver_change(
    const Search* search, const LoadCase* solved, const LoadCase* trial, int driver
) noexcept nogil
cdef int solve_case(const Search* search, const LoadCase* near, double accuracy, LoadCase* case) except -1 nogil
