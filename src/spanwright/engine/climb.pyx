"""The worst traffic on a nonlinear network: the peak nearest to the unloaded state, and then its rivals.

A rival is any other place where a vehicle or a lane comes close on that peak's tangent.
"""

from libc.math cimport ceil, fabs, isfinite

from .arena cimport Arena, Mark, Scratch, take, zeroed
from .ascent cimport ascend, tilted
from .equilibrium cimport Iterate, Equilibrium
from .influence cimport Tracer, start_tracer
from .line cimport Jump, Line, sample
from .loading cimport no_loading
from .outcome cimport SOLVED
from .network cimport CompiledLoads
from .pattern cimport CompiledPattern, Item, Pattern, Placement
from .search cimport worst
from .stand cimport Quest, Stand, bulk, driver_line
from .tangent cimport CompiledReadings, tangent

cdef double RIVAL = 0.5        # of the vehicle's effect: a place that gives less cannot catch up
cdef double REACH = 0.0381966  # of the travel; not round, so that no cut falls on a kink
cdef double CURVED = 4         # twice the curvature of an effect that falls as 1 / N

cdef enum:
    MOST_PARTS = 12
    ROUNDS = 6
    SAMPLES = 64


cdef struct Vehicle:
    const Pattern* whole
    double first, last  # its travel, less where it has passed the bridge or not yet reached it
    double reach        # a peak's neighbourhood runs this far each way
    double swing        # of the first driver between any two places, as a share of the scale


cdef int size_up(const Pattern* pattern, const Iterate* iterate, Arena* arena, Vehicle* out) except -1 nogil:
    cdef Line driver = driver_line(iterate, 0)
    cdef Jump jump = Jump(0, False, iterate.problem.net.tolerance)
    cdef Placement found[2]
    cdef double end = driver.pieces[driver.count - 1].end, ahead = 0, behind = 0, length
    cdef const Item* item
    cdef int i
    for i in range(pattern.item_count):
        item = &pattern.items[i]
        ahead, behind = max(ahead, -item.front), max(behind, item.back if isfinite(item.back) else item.front)
    length = ahead + behind + REACH * end
    for i in range(1, pattern.group_count):
        length += min(pattern.gaps[i][1], pattern.gaps[i][0] + end)
    out.whole, out.reach, out.swing = pattern, REACH * (end + length), 0
    out.first = min(max(pattern.travel[0], -length), pattern.travel[1])
    out.last = max(min(pattern.travel[1], end + length), out.first)
    if pattern.item_count:
        best_places(pattern, &driver, &jump, arena, found)
        out.swing = (found[0].value - found[1].value) / (iterate.problem.scales[0] + min(iterate.drivers[0], 0))
    return 0


cdef int best_places(const Pattern* pattern, const Line* line, const Jump* jump, Arena* arena, Placement* found) except -1 nogil:
    """Of the vehicle, without any lane that lies as it does wherever the vehicle is."""
    cdef Pattern alone = pattern[0]
    alone.lane = pattern.lane if pattern.clears_lane else 0
    return worst(&alone, line, jump, arena, found)


cdef Pattern confined(const Pattern* whole, int direction, double low, double high) noexcept nogil:
    cdef Pattern part = whole[0]
    part.directions[0], part.directions[1] = direction > 0, direction < 0
    part.travel[0], part.travel[1] = max(low, whole.travel[0]), min(high, whole.travel[1])
    return part


cdef Pattern near(const Vehicle* vehicle, const Placement* place) noexcept nogil:
    if not place.direction:
        return vehicle.whole[0]
    return confined(vehicle.whole, place.direction, place.fronts[0] - vehicle.reach, place.fronts[0] + vehicle.reach)


cdef int try_stretch(
    const Quest* quest, int traffic, const Vehicle* vehicle, const Stand* start, const Placement* own, Pattern stretch, double least, Stand* best
) except -1 nogil:
    """Ascend from each peak that gives the `least` on a stretch of the travel: the highest, then those on either side."""
    cdef Pattern kept = quest.patterns[traffic]
    cdef const Iterate* before = best.iterate
    cdef Placement found[2]
    cdef double low = stretch.travel[0], high = stretch.travel[1], reach = vehicle.reach, front
    cdef int outcome = SOLVED, parts, i
    if low > high:
        return SOLVED
    best_places(&stretch, &start.line, &quest.jump, quest.arena, found)
    cdef Placement place = found[quest.sign < 0]
    if not place.direction or quest.sign * place.value <= least:
        return SOLVED
    front = place.fronts[0]
    if (front <= low and low > vehicle.first) or (front >= high and high < vehicle.last):
        # That is only the flank of a peak beyond the cut. It may hide lower peaks, which short parts show.
        parts = <int>min(ceil((high - low) / (2.1 * reach)), MOST_PARTS)
        for i in range(parts if parts > 1 else 0):
            if outcome == SOLVED:
                stretch.travel[0], stretch.travel[1] = low + (high - low) * i / parts, low + (high - low) * (i + 1) / parts
                outcome = try_stretch(quest, traffic, vehicle, start, own, stretch, least, best)
        return outcome
    if place.direction != own.direction or fabs(front - own.fronts[0]) > 1e-3 * reach:
        quest.patterns[traffic] = confined(&stretch, place.direction, front - reach, front + reach)
        outcome = ascend(quest, start, best)
        quest.patterns[traffic] = kept if best.iterate == before else near(vehicle, &place)
    if outcome == SOLVED:
        outcome = try_stretch(quest, traffic, vehicle, start, own, confined(&stretch, place.direction, low, front - reach), least, best)
    if outcome == SOLVED:
        outcome = try_stretch(quest, traffic, vehicle, start, own, confined(&stretch, place.direction, front + reach, high), least, best)
    return outcome


cdef int try_rivals(const Quest* quest, int traffic, const Vehicle* vehicle, Stand* best) except -1 nogil:
    """A place gains on its tangent value only as the driver moves: each load's effect by about as much."""
    cdef Stand start = best[0]
    cdef Placement found[2]
    cdef int direction, outcome = SOLVED
    best_places(&quest.patterns[traffic], &start.line, &quest.jump, quest.arena, found)
    cdef Placement own = found[quest.sign < 0]
    cdef double effect = fabs(own.value), swing = vehicle.swing
    cdef double margin = min(CURVED * swing * (effect + 0.5 * swing * fabs(start.value)), RIVAL * effect)
    cdef double least = effect - margin + quest.noise * (bulk(&start) + vehicle.whole.items[0].value)
    for direction in range(-1, 2, 2):
        if outcome == SOLVED and vehicle.whole.directions[direction < 0]:
            outcome = try_stretch(quest, traffic, vehicle, &start, &own, confined(vehicle.whole, direction, vehicle.first, vehicle.last), least, best)
    return outcome


cdef int try_flips(const Quest* quest, double lane, Stand* best) except -1 nogil:
    """Far from the section, a tangent is a multiple of the driver's line. Where that multiple is small, the
    stretch may be at a peak both loaded and empty. Tilting the tangent by the driver's line flips it.

    A flip is tried if what it loses on the tangent could be won back by the effect's curvature in the driver.
    """
    cdef Stand start = best[0], flipped = best[0]
    cdef Line driver = driver_line(start.iterate, 0)
    cdef double width = driver.pieces[driver.count - 1].end / SAMPLES, reach = 0, moved, lost, tilt, tried
    cdef double size = 0, bend, least = start.iterate.problem.scales[0] + min(start.iterate.drivers[0], 0)
    cdef double x[SAMPLES]
    cdef double effects[SAMPLES]
    cdef double forces[SAMPLES]
    cdef int i, way, flipping, outcome
    for i in range(SAMPLES):
        x[i] = (i + 0.5) * width
    sample(&start.line, &quest.jump, x, SAMPLES, effects)
    sample(&driver, &quest.jump, x, SAMPLES, forces)
    for i in range(SAMPLES):
        reach += lane * width * fabs(forces[i])
        size += lane * width * fabs(effects[i])
    bend = CURVED * max(size, fabs(start.value)) / least**2
    for way in range(-1, 2, 2):
        tilt, tried = way * bend * reach / 16, 0
        for _ in range(3):
            moved, lost, flipping = 0, 0, 0
            for i in range(SAMPLES):
                if effects[i] * (effects[i] + tilt * forces[i]) < 0:
                    moved += lane * width * fabs(forces[i])
                    lost += lane * width * fabs(effects[i])
                    flipping += 1
            # A sample or two flip wherever the tangent merely crosses zero.
            if flipping > 2 and moved > 1.1 * tried and 0.5 * bend * moved**2 > lost + quest.noise * lane * width:
                tilted(&start, tilt, quest, &flipped.line)
                outcome, tried = ascend(quest, &flipped, best), moved
                if outcome != SOLVED:
                    return outcome
            tilt *= 4
    return SOLVED


cdef int search(const Quest* quest, const Vehicle* vehicles, const Stand* empty, Stand* best) except -1 nogil:
    """The quest's vehicles are held near the best places so far, which keeps their walks short."""
    best[0] = empty[0]
    cdef int k, outcome = ascend(quest, empty, best)
    cdef double lane = 0, before
    for k in range(quest.pattern_count):
        lane += quest.patterns[k].lane
    for _ in range(ROUNDS):
        before = best.value
        for k in range(quest.pattern_count):
            if outcome == SOLVED and vehicles[k].whole.item_count:
                outcome = try_rivals(quest, k, &vehicles[k], best)
        if outcome == SOLVED and lane:
            outcome = try_flips(quest, lane, best)
        if outcome != SOLVED or best.value - before <= 1e-6 * fabs(before):
            break
        outcome = ascend(quest, best, best)
    return outcome


def extremes(
    Equilibrium state, CompiledLoads permanent, list patterns, CompiledReadings readings, double noise,
    const unsigned char[:, :] wanted, double[:, :] values, double[:, :, :] drivers, list loadings, Py_ssize_t first, Py_ssize_t last,
):
    """Fill values[sense, section] and its drivers where they are wanted. Returns an `Outcome`.

    The state is that of the permanent loads. Unless `loadings` is None, it gains each extreme's traffic.
    """
    cdef Scratch scratch = Scratch()
    cdef Arena* arena = &scratch.arena
    cdef int count = len(patterns)
    cdef Vehicle* vehicles = <Vehicle*>take(arena, count * sizeof(Vehicle))
    cdef Placement* places = <Placement*>zeroed(arena, 2 * count * sizeof(Placement))
    cdef bint keeps_loadings = loadings is not None
    cdef int k, sense, outcome = SOLVED
    cdef Stand empty, best
    cdef double unloaded
    cdef Tracer tracer
    cdef Quest quest
    cdef Py_ssize_t i
    for k, pattern in enumerate(patterns):
        size_up(&(<CompiledPattern?>pattern).pattern, state.iterate, arena, &vehicles[k])
    quest.permanent, quest.readings, quest.noise, quest.arena = &permanent.loads, &readings.readings, noise, arena
    quest.patterns, quest.pattern_count = <Pattern*>take(arena, count * sizeof(Pattern)), count
    empty.iterate, empty.loading, empty.first_lane = state.iterate, no_loading(arena), 0
    start_tracer(&tracer, state.iterate.reciprocal, 1, arena)
    cdef Mark mark = arena.top
    with nogil:
        for i in range(first, last):
            if not (wanted[0, i] or wanted[1, i]):
                continue
            quest.index, arena.top = i, mark
            tangent(state.iterate, &tracer, quest.readings, i, arena, &empty.line, &quest.jump, &unloaded)
            for k in range(count):
                if vehicles[k].whole.item_count:
                    best_places(vehicles[k].whole, &empty.line, &quest.jump, arena, &places[2 * k])
            for sense in range(2):
                if not wanted[sense, i]:
                    continue
                quest.sign = 1 - 2 * sense
                empty.value = quest.sign * unloaded
                for k in range(count):
                    quest.patterns[k] = near(&vehicles[k], &places[2 * k + sense])
                outcome = search(&quest, vehicles, &empty, &best)
                if outcome != SOLVED:
                    with gil:
                        return outcome
                values[sense, i] = quest.sign * best.value + 0.0
                for k in range(best.iterate.problem.count):
                    drivers[sense, i, k] = best.iterate.drivers[k]
                if keeps_loadings:
                    with gil:
                        loadings.append([(load.start, load.end, load.value) for load in best.loading.items[:best.loading.count]])
    return SOLVED
