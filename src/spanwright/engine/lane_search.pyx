from libc.math cimport INFINITY, fabs, floor, fmod
from libc.string cimport memcpy

from .arena cimport Mark, take, with_room, zeroed
from .interrupt cimport Watch, count_steps
from .lane_rules cimport Area, Option, Road
from .lane_strip cimport Bulge, Strip, best_strip, start_strip, strip_bulge
from .lane_vehicle cimport Best, learn, vehicle_bound, vehicle_bulge, wheel_knots
from .pressure cimport pressed

# The search ends when no layout can be worse by more than this share.
cdef double TOLERANCE = 2e-8
# Places across are one if they differ by less than this share of a pitch, as after a change of units.
cdef double SAME_PLACE = 1e-10


cdef struct Place:
    Best strip
    Bulge bulge  # from here to the next place


cdef struct Phase:
    double offset  # from the road's first place
    Place* places  # one a pitch


cdef struct Lattice:
    # Place n has the phase n % count, and is n // count pitches on. So n - count is the last that leaves it room.
    const Road* road
    Strip strip
    Phase* phases  # ascending
    int count, capacity
    int pitches    # the most places that a phase has
    bint vehicles_bulge  # Their bulges are dear, so they count only once the search has ended without them.


cdef struct Choice:
    # The last lane of the best layout up to some place, for one tally.
    int road, place, option  # the road is -1 if there is no lane
    int row, tally           # of the layout before it


cdef inline double centre_of(const Lattice* lattice, int n) noexcept nogil:
    return lattice.road.first + lattice.phases[n % lattice.count].offset + n // lattice.count * lattice.road.pitch


cdef inline Place* place_of(const Lattice* lattice, int n) noexcept nogil:
    return &lattice.phases[n % lattice.count].places[n // lattice.count]


cdef inline bint exists(const Lattice* lattice, int n) noexcept nogil:
    if not 0 <= n < lattice.count * lattice.pitches:
        return False
    return centre_of(lattice, n) <= lattice.road.last + 2 * SAME_PLACE * lattice.road.pitch


cdef int add_phase(Lattice* lattice, double centre, Arena* arena) except -1 nogil:
    """Returns its index; or the count of phases, if it has it already. Nothing is measured yet."""
    cdef double pitch = lattice.road.pitch, offset = fmod(max(centre - lattice.road.first, 0), pitch)
    cdef int i, index = 0
    while index < lattice.count and lattice.phases[index].offset < offset - SAME_PLACE * pitch:
        index += 1
    if (lattice.phases[index].offset if index < lattice.count else pitch) <= offset + SAME_PLACE * pitch:
        return lattice.count
    lattice.phases = <Phase*>with_room(arena, lattice.phases, lattice.count, &lattice.capacity, sizeof(Phase))
    for i in reversed(range(index, lattice.count)):
        lattice.phases[i + 1] = lattice.phases[i]
    lattice.phases[index] = Phase(offset, <Place*>zeroed(arena, lattice.pitches * sizeof(Place)))
    lattice.count += 1
    return index


cdef void measure_place(Lattice* lattice, int n) noexcept nogil:
    cdef double centre
    if exists(lattice, n):
        centre = centre_of(lattice, n)
        place_of(lattice, n).strip = best_strip(&lattice.strip, centre, centre)
        if exists(lattice, n + 1):
            place_of(lattice, n).bulge = strip_bulge(&lattice.strip, centre, centre_of(lattice, n + 1))


cdef int divide(Lattice* lattice, double centre, Arena* arena) except -1 nogil:
    """Returns whether the place was new."""
    cdef int pitch, index = add_phase(lattice, centre, arena)
    if index == lattice.count:
        return False
    for pitch in range(lattice.pitches):
        measure_place(lattice, pitch * lattice.count + index - 1)
        measure_place(lattice, pitch * lattice.count + index)
    return True


cdef int add_phases(Lattice* lattice, double y, double width, double play, Arena* arena) except -1 nogil:
    """Add the places at which either edge of a load so wide is at y, and at either end of its play."""
    cdef double centre
    cdef int edge, side
    for edge in range(2):
        for side in range(2):
            centre = y + (edge - 0.5) * width + (2 * side - 1) * play
            if lattice.road.first < centre < lattice.road.last:
                add_phase(lattice, centre, arena)
    return 0


cdef int start_lattice(Lattice* out, const Problem* problem, const Road* road, Arena* arena) except -1 nogil:
    cdef double* knots
    cdef double knot
    cdef int n, knot_count = wheel_knots(problem.surface, arena, &knots)
    out.road, out.phases, out.count, out.capacity, out.vehicles_bulge = road, NULL, 0, 0, False
    out.pitches = <int>floor((road.last - road.first) / road.pitch + 2 * SAME_PLACE) + 1
    start_strip(&out.strip, road, problem.pressure, arena)
    add_phase(out, road.first, arena)
    add_phase(out, road.last, arena)
    for knot in knots[:knot_count]:
        add_phases(out, knot, problem.rules.wheel_track, road.vehicle_play, arena)
    if road.strip > 0 and problem.surface.tent != NULL and problem.surface.tent.jumps:
        add_phases(out, problem.surface.tent.across[1], road.strip, road.strip_play, arena)
    for n in range(out.count * out.pitches):
        measure_place(out, n)
    return 0


cdef inline double excess(const Bulge* bulge, double pressure) noexcept nogil:
    return pressure * bulge.above if pressure > 0 else -pressure * bulge.below


cdef inline Best vehicle_in(const Problem* problem, const Road* road, int index, double centre) noexcept nogil:
    if index < 0:
        return Best(0, centre)
    cdef double play = road.vehicle_play
    return vehicle_bound(&problem.vehicles[index], problem.sense, centre - play, centre + play)


cdef double bulge_in(const Problem* problem, const Lattice* lattice, int index, int n) noexcept nogil:
    """Return how far a vehicle's effect may rise above its chord, between this place of its lane and the next."""
    if index < 0 or not (lattice.vehicles_bulge and exists(lattice, n) and exists(lattice, n + 1)):
        return 0
    cdef double left = centre_of(lattice, n), right = centre_of(lattice, n + 1)
    if right - left < 4 * SAME_PLACE * lattice.road.pitch:  # It cannot be divided, so a jump in it must not count.
        return 0
    return vehicle_bulge(&problem.vehicles[index], problem.sense, left, right, lattice.road.vehicle_play)


cdef void bound_options(const Problem* problem, const Lattice* lattice, int n, double* out) noexcept nogil:
    """Bound a lane at this place, with what it could gain on the way to either neighbour."""
    cdef const Place* place = place_of(lattice, n)
    cdef const Place* before = place_of(lattice, max(n - 1, 0))
    cdef const Option* option
    cdef double vehicle = 0, bulge
    cdef int i, index = -1
    for i in range(problem.rules.option_count):
        option = &problem.rules.options[i]
        if option.vehicle != index:
            index = option.vehicle
            vehicle = vehicle_in(problem, lattice.road, index, centre_of(lattice, n)).value
            vehicle += max(bulge_in(problem, lattice, index, n - 1), bulge_in(problem, lattice, index, n))
        bulge = max(excess(&place.bulge, option.pressure), excess(&before.bulge, option.pressure))
        out[i] = option.weight * vehicle + option.pressure * place.strip.value + bulge


cdef double best_bound(
    const Problem* problem, const Lattice* lattices, Arena* arena, Layout* out, int* places
) except? -1 nogil:
    """Without the areas. Fills the layout that has it, but for its value and the centres of its loads."""
    cdef const LaneRules* rules = problem.rules
    cdef int tallies = rules.tally_count, rows = 1, road, n, i, tally, after, row = 0, first_row, earlier
    cdef Mark mark = arena.top
    for road in range(rules.road_count):
        rows += lattices[road].count * lattices[road].pitches
    # A row has, by tally, the best layout whose lanes are at its place or to the left. The first has none.
    cdef double* totals = <double*>take(arena, rows * tallies * sizeof(double))
    cdef Choice* choices = <Choice*>take(arena, rows * tallies * sizeof(Choice))
    cdef double* bounds = <double*>take(arena, rules.option_count * sizeof(double))
    cdef double total, best = 0
    cdef Choice choice
    for tally in range(tallies):
        totals[tally], choices[tally] = -INFINITY if tally else 0, Choice(-1, 0, 0, 0, 0)
    for road in range(rules.road_count):
        first_row, n = row, 0
        while exists(&lattices[road], n):
            row, earlier = row + 1, max(row + 1 - lattices[road].count, first_row)
            memcpy(totals + row * tallies, totals + (row - 1) * tallies, tallies * sizeof(double))
            memcpy(choices + row * tallies, choices + (row - 1) * tallies, tallies * sizeof(Choice))
            bound_options(problem, &lattices[road], n, bounds)
            for tally in range(tallies):
                if totals[earlier * tallies + tally] == -INFINITY:
                    continue
                for i in range(rules.option_count):
                    after = rules.next_tally[tally * rules.kind_count + rules.options[i].kind]
                    total = totals[earlier * tallies + tally] + bounds[i]
                    if after >= 0 and problem.allowed[i] and total > totals[row * tallies + after]:
                        totals[row * tallies + after] = total
                        choices[row * tallies + after] = Choice(road, n, i, earlier, tally)
            n += 1

    choice, out.factor, out.count = choices[0], 1, 0
    for tally in range(1, tallies):
        if rules.factors[tally] > 0 and rules.factors[tally] * totals[row * tallies + tally] > best:
            best, out.factor = rules.factors[tally] * totals[row * tallies + tally], rules.factors[tally]
            choice = choices[row * tallies + tally]
    while choice.road >= 0:
        places[out.count] = choice.place
        out.lanes[out.count] = Lane(choice.road, choice.option, centre_of(&lattices[choice.road], choice.place), 0, 0)
        out.count += 1
        choice = choices[choice.row * tallies + choice.tally]
    arena.top = mark
    return best


cdef int realise(const Problem* problem, const Lattice* lattices, const int* places, Layout* layout) except -1 nogil:
    """Search each lane's vehicle along the deck, and add up. Returns whether that lowered any bound."""
    cdef const Option* option
    cdef const Road* road
    cdef Lane* lane
    cdef Best vehicle, strip
    cdef bint learnt = False
    cdef int i
    layout.value = 0
    for i in range(layout.count):
        lane = &layout.lanes[i]
        option, road = &problem.rules.options[lane.option], lattices[lane.road].road
        vehicle = vehicle_in(problem, road, option.vehicle, lane.centre)
        strip = place_of(&lattices[lane.road], places[i]).strip
        while option.vehicle >= 0 and learn(&problem.vehicles[option.vehicle], vehicle.centre):
            vehicle, learnt = vehicle_in(problem, road, option.vehicle, lane.centre), True
        lane.vehicle, lane.strip = vehicle.centre, strip.centre
        layout.value += layout.factor * (option.weight * vehicle.value + option.pressure * strip.value)
    return learnt


cdef int divide_beside(
    const Problem* problem, Lattice* lattices, const Layout* layout, const int* places, double least, Arena* arena
) except -1 nogil:
    """Halve the steps beside its lanes that bulge by more than the least. Returns whether there was any."""
    cdef double* middles = <double*>take(arena, 2 * layout.count * sizeof(double))
    cdef const Lattice* lattice
    cdef const Option* option
    cdef double bulge
    cdef bint divided = False
    cdef int i, n
    for i in range(2 * layout.count):  # all are found first, since a new phase renumbers the places
        lattice, n = &lattices[layout.lanes[i // 2].road], places[i // 2] - i % 2
        option, middles[i] = &problem.rules.options[layout.lanes[i // 2].option], INFINITY
        if exists(lattice, n) and exists(lattice, n + 1):
            bulge = option.weight * bulge_in(problem, lattice, option.vehicle, n)
            if bulge + excess(&place_of(lattice, n).bulge, option.pressure) > least:
                middles[i] = 0.5 * (centre_of(lattice, n) + centre_of(lattice, n + 1))
    for i in range(2 * layout.count):
        if middles[i] < INFINITY:
            divided |= divide(&lattices[layout.lanes[i // 2].road], middles[i], arena)
    return divided


cdef int worst_lanes(const Problem* problem, Arena* arena, Layout* out) except -1 nogil:
    cdef const LaneRules* rules = problem.rules
    cdef Lattice* lattices = <Lattice*>take(arena, rules.road_count * sizeof(Lattice))
    cdef double bound, tolerance, areas = 0
    cdef Watch watch = Watch(0)
    cdef bint improving = True, may_bulge = False
    cdef int i, most = 0
    cdef Area area
    for i in range(rules.vehicle_count):
        may_bulge |= not problem.vehicles[i].is_convex[problem.sense]
    for area in rules.areas[:rules.area_count]:
        areas += area.pressure * pressed(problem.pressure, area.left, area.right)
    for i in range(rules.road_count):
        start_lattice(&lattices[i], problem, &rules.roads[i], arena)
        most += lattices[i].pitches
    cdef int* places = <int*>take(arena, most * sizeof(int))
    cdef Layout trial = Layout(0, 1, 0, <Lane*>take(arena, most * sizeof(Lane)))
    out[0] = Layout(0, 1, 0, <Lane*>take(arena, most * sizeof(Lane)))
    while improving:
        bound = best_bound(problem, lattices, arena, &trial, places)
        improving = realise(problem, lattices, places, &trial)
        if trial.value > out.value:
            out.value, out.factor, out.count = trial.value, trial.factor, trial.count
            for i in range(trial.count):
                out.lanes[i] = trial.lanes[trial.count - 1 - i]
        tolerance = TOLERANCE * (bound + fabs(areas))
        if bound <= out.value + tolerance:
            improving &= may_bulge  # What was just learnt may have raised a parabola, and the bound with it.
        elif divide_beside(problem, lattices, &trial, places, tolerance / (trial.factor * trial.count), arena):
            improving = True
        if may_bulge and not improving and not lattices[0].vehicles_bulge:
            improving = True
            for i in range(rules.road_count):
                lattices[i].vehicles_bulge = True
        if most:
            count_steps(&watch, <double>lattices[0].count * most * rules.tally_count * rules.option_count)
    out.value += areas
    return 0
