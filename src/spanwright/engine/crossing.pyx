"""Histories: what one influence line makes of a vehicle that crosses it."""

from libc.math cimport INFINITY, fabs

from .arena cimport Mark, Scratch, take
from .cluster cimport Ground, cluster_terms, gap_of, lay_ground
from .influence cimport Tracer, influence_line, start_tracer
from .line cimport Jump, Line
from .loading cimport Loading, lay, no_loading
from .network cimport CompiledProbes
from .pattern cimport CompiledPattern, Placement
from .search cimport NUDGE
from .state cimport CompiledState
from .walk cimport ACROSS, Station, Stations, Term, no_stations, set_term, value_at, walk

# A reversal smaller than this share of a vehicle's largest effect is rounding.
cdef double RIPPLE = 1e-10


cdef void keep_reversals(Stations* stations) noexcept nogil:
    """The first station, those where the effect turns, and the last extreme. A vehicle never stands `ACROSS`."""
    cdef Station* items = stations.items
    cdef double ripple = 0, change, trend = 0
    cdef int i, last = 0
    for i in range(stations.count):
        ripple = max(ripple, RIPPLE * fabs(items[i].value))
    for i in range(1, stations.count):
        if items[i].side == ACROSS:
            continue
        change = items[i].value - items[last].value
        if change * trend > 0:
            items[last] = items[i]
        elif fabs(change) > ripple:
            last, trend = last + 1, 1 if change > 0 else -1
            items[last] = items[i]
    stations.count = last + 1


cdef class Crossing(Scratch):
    """The influence line of one probe, kept for vehicles to cross. Gaps are at their least."""

    cdef Line line
    cdef Jump jump

    def __init__(self, CompiledState state, CompiledProbes probes, Py_ssize_t index):
        cdef Tracer tracer
        start_tracer(&tracer, &state.state, 1, &self.arena)
        influence_line(&tracer, &probes.items[index], &self.arena, &self.line, &self.jump)

    cdef Term* terms_of(self, CompiledPattern vehicle, int direction, Ground* ground, int* count) except NULL:
        cdef Term* terms = <Term*>take(&self.arena, (2 * vehicle.pattern.item_count + 2) * sizeof(Term))
        cdef double length
        lay_ground(&vehicle.pattern, &self.line, &self.jump, &self.arena, ground)
        cdef int last_group = vehicle.pattern.group_count - 1
        count[0] = cluster_terms(&vehicle.pattern, ground, 0, last_group, 0, direction, terms, &length)
        return terms

    def turning_points(self, CompiledPattern vehicle, int direction, double first, double last):
        """The positions of the vehicle's front at which the effect turns: beside a jump, not on it."""
        cdef Stations stations = no_stations(&self.arena)
        cdef Ground ground
        cdef int count
        cdef Term* terms = self.terms_of(vehicle, direction, &ground, &count)
        walk(terms, count, &self.jump, first, last, &stations)
        keep_reversals(&stations)
        cdef double nudge = NUDGE * self.jump.tolerance
        return [station.position + nudge * station.side for station in stations.items[:stations.count]]

    def values(self, CompiledPattern vehicle, int direction, const double[::1] positions, double[::1] out):
        cdef Ground ground
        cdef int count
        cdef Term* terms = self.terms_of(vehicle, direction, &ground, &count)
        cdef Py_ssize_t i
        with nogil:
            for i in range(positions.shape[0]):
                out[i] = value_at(terms, count, &self.jump, positions[i])

    def loads(self, CompiledPattern vehicle, int direction, double position):
        """What stands on the deck, as (start, end, value)."""
        cdef Mark mark = self.arena.top
        cdef Loading loading = no_loading(&self.arena)
        cdef Placement placement
        cdef int i
        placement.direction = direction
        for i in range(vehicle.pattern.group_count):
            if i > 0:
                position -= direction * gap_of(&vehicle.pattern, i, 0, 0)
            placement.fronts[i] = position
            placement.sides[i] = 0
        lay(&vehicle.pattern, &self.line, &self.jump, &placement, 1, &loading)
        loads = [(load.start, load.end, load.value) for load in loading.items[:loading.count]]
        self.arena.top = mark
        return loads

    def stream(
        self, const double[::1] loads, const double[::1] behind, const Py_ssize_t[::1] bounds,
        const double[::1] directions, double[:] most, double[:] least,
    ):
        """Vehicle i has the axles from bounds[i] up to bounds[i + 1]. Returns the effect's reversals in time."""
        cdef Mark mark = self.arena.top
        cdef Stations stations
        cdef Term* terms
        cdef Py_ssize_t i, k, count
        cdef double value
        cdef list reversals = []
        for i in range(directions.shape[0]):
            count, stations = bounds[i + 1] - bounds[i], no_stations(&self.arena)
            terms = <Term*>take(&self.arena, count * sizeof(Term))
            for k in range(count):
                set_term(&terms[k], &self.line, -directions[i] * behind[bounds[i] + k], loads[bounds[i] + k], 0)
            walk(terms, count, &self.jump, -INFINITY, INFINITY, &stations)
            keep_reversals(&stations)
            most[i] = least[i] = 0
            for k in range(1, stations.count - 1):
                value = stations.items[k if directions[i] > 0 else stations.count - 1 - k].value
                most[i], least[i] = max(most[i], value), min(least[i], value)
                reversals.append(value)
            reversals.append(0.0)
            self.arena.top = mark
        return reversals
