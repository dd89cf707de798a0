"""What a lane's strip of pressure does on one surface, by its place across. The adverse sign is positive."""

from .arena cimport Arena
from .lane_rules cimport Road
from .lane_vehicle cimport Best
from .pressure cimport Pressure
from .stations cimport Stations


cdef struct Strip:
    const Road* road
    const Pressure* pressure
    Stations stations  # by the strip's centre; its effect is monotonic between them. Empty if it has no play


cdef struct Bulge:
    # Between two places of a lane, its strip's effect is at most this far above their chord, and this far below it.
    double above, below


cdef int start_strip(Strip* out, const Road* road, const Pressure* pressure, Arena* arena) except -1 nogil
cdef Best best_strip(const Strip* strip, double first, double last) noexcept nogil
cdef Bulge strip_bulge(const Strip* strip, double first, double last) noexcept nogil
