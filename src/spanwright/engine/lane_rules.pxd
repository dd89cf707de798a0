"""The C form of what `spanwright.traffic.lanes` describes. Positions across are those of centres."""

from .arena cimport Scratch
from .pattern cimport Pattern


cdef struct Road:
    double first, last   # the range of a lane's centre
    double pitch         # the least distance between two lanes; positive
    double vehicle_play  # how far a vehicle may stand from the centre of its lane
    double strip         # the width of a lane's pressure
    double strip_play


cdef struct Option:
    # One way to load a lane of some kind.
    int kind
    int vehicle       # an index, or -1 for none
    double weight     # on the vehicle
    double pressure   # beyond that of the areas; it may be negative only where a strip has no play


cdef struct Area:
    double left, right, pressure


cdef struct LaneRules:
    # Lanes are laid from left to right. A *tally* says which have been so far; the first is that of none.
    int road_count, vehicle_count, option_count, area_count, kind_count, tally_count
    Road* roads               # from left to right
    const Pattern** vehicles
    double* left_shares       # by vehicle: of each axle, on its left wheel
    Option* options
    Area* areas               # pressed wherever that is adverse, with lanes or without
    int* next_tally           # [tally_count][kind_count]: after one more lane of a kind; -1 if there may be none
    double* factors           # [tally_count]: on all lanes together; negative if the tally may not be the last
    double wheel_track
    double pressed[2]         # the range of y that any pressure lies in; empty if there is none


cdef class CompiledLaneRules(Scratch):
    cdef LaneRules rules
    cdef list patterns  # which `vehicles` point into
