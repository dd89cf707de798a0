"""What a vehicle does on one surface, by its place across. The adverse sign is positive.

On a square deck each placement's effect is linear in y until a wheel crosses a knot, so the worst of them is convex
there. All such places are known from the start, and the chords between them are bounds from above.

On a skew deck the deck's ends and the cross beams move along with y, and the worst effect can rise above a chord. Each
chord then has a parabola on it. That starts as high as a wheel can gain or lose at an end, and then follows samples.
"""

from .arena cimport Arena
from .lane_rules cimport LaneRules
from .pattern cimport Pattern
from .wheels cimport Axle, Surface


cdef struct Best:
    double value, centre


cdef struct Known:
    double centre
    double values[2]  # by sense, each with the vehicle at its worst along the deck
    double bends[2]   # up to the next known place, the bound is the chord + bend * (y - this) * (next - y)


cdef struct Vehicle:
    const Pattern* pattern
    const Surface* surface
    Axle axle
    double tolerance
    bint is_convex[2]  # by sense
    double sizes[2]    # by sense, what a parabola's height is held against
    Known* known       # ascending
    int count, capacity
    Arena* arena


cdef int wheel_knots(const Surface* surface, Arena* arena, double** out) except -1 nogil
cdef int start_vehicle(
    Vehicle* out, const LaneRules* rules, int index, const Surface* surface, Arena* arena
) except -1 nogil
cdef int learn(Vehicle* vehicle, double centre) except -1 nogil
cdef Best vehicle_bound(const Vehicle* vehicle, int sense, double left, double right) noexcept nogil
cdef double vehicle_bulge(const Vehicle* vehicle, int sense, double left, double right, double play) noexcept nogil
