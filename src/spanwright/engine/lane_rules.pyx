from libc.math cimport INFINITY

from .arena cimport Arena, take
from .pattern cimport CompiledPattern


cdef class CompiledLaneRules(Scratch):
    def __init__(self, described):
        cdef Arena* arena = &self.arena
        cdef LaneRules* rules = &self.rules
        cdef Road* road
        cdef int i, k
        rules.wheel_track, rules.pressed[0], rules.pressed[1] = described.wheel_track, INFINITY, -INFINITY

        self.patterns = [CompiledPattern(vehicle.pattern) for vehicle in described.vehicles]
        rules.vehicle_count = len(self.patterns)
        rules.vehicles = <const Pattern**>take(arena, rules.vehicle_count * sizeof(Pattern*))
        rules.left_shares = <double*>take(arena, rules.vehicle_count * sizeof(double))
        for i in range(rules.vehicle_count):
            rules.left_shares[i] = described.vehicles[i].left_share
            rules.vehicles[i] = &(<CompiledPattern>self.patterns[i]).pattern

        rules.option_count = len(described.options)
        rules.options = <Option*>take(arena, rules.option_count * sizeof(Option))
        for i, option in enumerate(described.options):
            rules.options[i] = Option(option.kind, option.vehicle, option.weight, option.pressure - described.remaining)

        rules.road_count = len(described.roads)
        rules.roads = <Road*>take(arena, rules.road_count * sizeof(Road))
        for i, given in enumerate(described.roads):
            road = &rules.roads[i]
            road[0] = Road(given.first, given.last, given.pitch, given.vehicle_play, given.strip, given.strip_play)
            if road.strip > 0:
                rules.pressed[0] = min(rules.pressed[0], road.first - road.strip_play - 0.5 * road.strip)
                rules.pressed[1] = max(rules.pressed[1], road.last + road.strip_play + 0.5 * road.strip)

        rules.area_count = len(described.areas)
        rules.areas = <Area*>take(arena, rules.area_count * sizeof(Area))
        for i, (left, right, pressure) in enumerate(described.areas):
            rules.areas[i] = Area(left, right, pressure)
            rules.pressed[0], rules.pressed[1] = min(rules.pressed[0], left), max(rules.pressed[1], right)

        following, factors = described.tallies
        rules.tally_count, rules.kind_count = len(factors), len(following[0])
        rules.next_tally = <int*>take(arena, rules.tally_count * rules.kind_count * sizeof(int))
        rules.factors = <double*>take(arena, rules.tally_count * sizeof(double))
        for i in range(rules.tally_count):
            rules.factors[i] = factors[i]
            for k in range(rules.kind_count):
                rules.next_tally[i * rules.kind_count + k] = following[i][k]
