"""The search for the worst lanes, run on the influence surface of each probe."""

from .arena cimport Arena, Mark, Scratch, take, zeroed
from .influence cimport Tracer, start_tracer
from .lane_rules cimport CompiledLaneRules, LaneRules
from .lane_search cimport Lane, Layout, Problem, worst_lanes
from .lane_vehicle cimport Vehicle, start_vehicle
from .line cimport Line
from .loading cimport Loading, lay, no_loading
from .network cimport CompiledProbes
from .pattern cimport Pattern, Placement
from .pressure cimport Pressure, adverse_pressures
from .search cimport worst
from .state cimport CompiledState
from .surface cimport draw_surface
from .wheels cimport Axle, Surface, axle_line


cdef int pose(const LaneRules* rules, const Surface* surface, Arena* arena, Problem* most_and_least) except -1 nogil:
    """All but which options are allowed. Both senses share what is learnt of the vehicles."""
    cdef Vehicle* vehicles = <Vehicle*>take(arena, rules.vehicle_count * sizeof(Vehicle))
    cdef Pressure* pressures = <Pressure*>zeroed(arena, 2 * sizeof(Pressure))
    cdef int i
    for i in range(rules.vehicle_count):
        start_vehicle(&vehicles[i], rules, i, surface, arena)
    if rules.pressed[0] < rules.pressed[1]:
        adverse_pressures(surface, rules.pressed[0], rules.pressed[1], arena, pressures)
    for i in range(2):
        most_and_least[i] = Problem(rules, surface, vehicles, &pressures[i], NULL, i)
    return 0


def extremes(
    CompiledState state, CompiledProbes probes, CompiledLaneRules lanes,
    const unsigned char[:, :, ::1] allowed, int only, double[:, ::1] out, Py_ssize_t first, Py_ssize_t last,
):
    """Fill out[sense, probe], for `only` one sense or with -1 for both. `allowed` is by sense, probe and option."""
    cdef Scratch scratch = Scratch()
    cdef Arena* arena = &scratch.arena
    cdef Problem problems[2]
    cdef Surface surface
    cdef Layout layout
    cdef Tracer tracer
    cdef Mark mark
    cdef Py_ssize_t i
    cdef int sense
    with nogil:
        start_tracer(&tracer, &state.state, last - first, arena)
        mark = arena.top
        for i in range(first, last):
            draw_surface(&tracer, &probes.items[i], arena, &surface)
            pose(&lanes.rules, &surface, arena, problems)
            for sense in range(only == 1, 1 + (only != 0)):
                problems[sense].allowed = &allowed[sense, i, 0]
                worst_lanes(&problems[sense], arena, &layout)
                out[sense, i] = (1 - 2 * sense) * layout.value
            arena.top = mark


cdef list vehicle_loads(const LaneRules* rules, const Surface* surface, const Lane* lane, int sense, Arena* arena):
    cdef int index = rules.options[lane.option].vehicle
    cdef Loading loading = no_loading(arena)
    cdef Placement placements[2]
    cdef Line line
    if index < 0:
        return []
    cdef const Pattern* pattern = rules.vehicles[index]
    axle_line(surface, lane.vehicle, Axle(rules.wheel_track, rules.left_shares[index]), arena, &line)
    worst(pattern, &line, &surface.jump, arena, placements)
    lay(pattern, &line, &surface.jump, &placements[sense], 1 - 2 * sense, &loading)
    return [(load.start, load.end, load.value) for load in loading.items[:loading.count]]


def governing(
    CompiledState state, CompiledProbes probes, CompiledLaneRules lanes,
    const unsigned char[:, :, ::1] allowed, int sense,
):
    """The factor on the lanes of the first probe's extreme; and each `Lane`, with its vehicle's (start, end, value)."""
    cdef Scratch scratch = Scratch()
    cdef Arena* arena = &scratch.arena
    cdef Problem problems[2]
    cdef Surface surface
    cdef Layout layout
    cdef Tracer tracer
    cdef int i
    start_tracer(&tracer, &state.state, 1, arena)
    draw_surface(&tracer, probes.items, arena, &surface)
    pose(&lanes.rules, &surface, arena, problems)
    problems[sense].allowed = &allowed[sense, 0, 0]
    worst_lanes(&problems[sense], arena, &layout)
    found = []
    for i in range(layout.count):
        found.append((layout.lanes[i], vehicle_loads(&lanes.rules, &surface, &layout.lanes[i], sense, arena)))
    return layout.factor, found
