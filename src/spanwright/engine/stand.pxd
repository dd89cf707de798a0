"""Traffic standing on a nonlinear network: laid on one line, solved, and weighed on the next."""

from .arena cimport Arena
from .equilibrium cimport Iterate
from .line cimport Jump, Line
from .loading cimport Loading
from .network cimport Loads
from .pattern cimport Pattern
from .tangent cimport Readings


cdef struct Quest:
    # The search for one extreme of one reading.
    const Loads* permanent
    const Readings* readings
    Py_ssize_t index
    Pattern* patterns         # one a traffic
    int pattern_count
    double sign
    double noise              # an ordinate no larger is rounding
    Jump jump
    Arena* arena


cdef struct Stand:
    Loading loading           # the lanes that may be cut anywhere come last
    int first_lane
    # Once it is solved:
    const Iterate* iterate
    Line line                 # the tangent
    double value              # times the sign, so that more is worse


cdef Line driver_line(const Iterate* iterate, int driver) noexcept nogil
cdef int lay_on(const Quest* quest, const Line* line, Stand* out) except -1 nogil
cdef int splice(const Stand* left, const Stand* right, double x, Stand* out) except -1 nogil
cdef double promise(const Quest* quest, const Stand* solved, const Stand* trial) noexcept nogil
cdef double bulk(const Stand* stand) noexcept nogil
cdef int solve_stand(const Quest* quest, const Stand* near, double accuracy, Stand* stand) except -1 nogil
