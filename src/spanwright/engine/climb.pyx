"""The worst traffic on a nonlinear network: the peak nearest to the unloaded state, and then its rivals.

A rival is any other place where a vehicle or a lane comes close on that peak's tangent.
"""

from libc.math cimport INFINITY, fabs, isfinite

from .arena cimport Arena, Mark, Scratch, take
from .ascent cimport ascend, tilted
from .equilibrium cimport Equilibrium
from .influence cimport Tracer, start_tracer
from .line cimport Line, sample
from .loading cimport no_loading
from .mesh cimport SOLVED
from .network cimport CompiledLoads
from .pattern cimport CompiledPattern, Pattern, Placement
from .search cimport worst
from .stand cimport Quest, Stand, bulk, driver_line
from .tangent cimport CompiledReadings, tangent

cdef double RIVAL = 0.5  # of the vehicle's effect: a place that gives less cannot catch up
cdef double CURVED = 4   # twice the curvature of an effect that falls as 1 / N

cdef enum:
    WINDOWS = 12
    SAMPLES = 64


cdef double vehicle_length(const Pattern* pattern) noexcept nogil:
    cdef double length = 0
    cdef int i
    for i in range(pattern.item_count):
        length = max(length, pattern.items[i].back if isfinite(pattern.items[i].back) else pattern.items[i].front)
    for i in range(1, pattern.group_count):
        length += pattern.gaps[i][0]
    return length


cdef int try_rivals(const Quest* quest, int traffic, Stand* best) except -1 nogil:
    """Climb from the vehicle's best place in each window of its travel, in each direction."""
    cdef const Pattern* whole = &quest.patterns[traffic]
    cdef Pattern* patterns = <Pattern*>take(quest.arena, quest.pattern_count * sizeof(Pattern))
    cdef Pattern* confined = &patterns[traffic]
    cdef Stand start = best[0]
    cdef Quest rival = quest[0]
    cdef Placement found[2]
    cdef Placement top, place
    cdef double length = vehicle_length(whole), low, high
    cdef double width = (start.line.pieces[start.line.count - 1].end + length) / WINDOWS
    cdef int way, i, outcome
    for i in range(quest.pattern_count):
        patterns[i] = quest.patterns[i]
    rival.patterns, confined.lane = patterns, whole.lane if whole.clears_lane else 0
    worst(confined, &start.line, &quest.jump, quest.arena, found)
    top = found[quest.sign < 0]
    if fabs(top.value) <= quest.noise * bulk(&start):
        return SOLVED
    for way in range(2):
        confined.directions[way], confined.directions[1 - way] = True, False
        for i in range(WINDOWS if whole.directions[way] else 0):
            low = i * width - way * length if i else -INFINITY
            high = (i + 1) * width - way * length if i + 1 < WINDOWS else INFINITY
            # The windows overlap, so that a peak on the edge of one is inside the next.
            low, high = low - 0.01 * width, high + 0.01 * width
            confined.travel[0], confined.travel[1] = max(low, whole.travel[0]), min(high, whole.travel[1])
            if confined.travel[0] > confined.travel[1]:
                continue
            confined.lane = whole.lane if whole.clears_lane else 0
            worst(confined, &start.line, &quest.jump, quest.arena, found)
            place, confined.lane = found[quest.sign < 0], whole.lane
            if not place.direction or fabs(place.value) < RIVAL * fabs(top.value) or not low < place.fronts[0] < high:
                continue
            if place.direction != top.direction or fabs(place.fronts[0] - top.fronts[0]) > 1e-6 * width:
                outcome = ascend(&rival, &start, best)
                if outcome != SOLVED:
                    return outcome
    start, i = best[0], best.balance != start.balance
    return ascend(quest, &start, best) if i else SOLVED


cdef int try_flips(const Quest* quest, double lane, Stand* best) except -1 nogil:
    """Far from the section, a tangent is a multiple of the driver's line. Where that multiple is small, the
    stretch may be at a peak both loaded and empty. Tilting the tangent by the driver's line flips it.

    A flip is tried if what it loses on the tangent could be won back by the effect's curvature in the driver.
    """
    cdef Stand start = best[0], flipped = best[0]
    cdef Line driver = driver_line(start.balance, 0)
    cdef double width = driver.pieces[driver.count - 1].end / SAMPLES, reach = 0, moved, lost, tilt, tried
    cdef double size = 0, bend, least = start.balance.problem.scale + min(start.balance.drivers[0], 0)
    cdef double x[SAMPLES]
    cdef double effects[SAMPLES]
    cdef double forces[SAMPLES]
    cdef int i, way, outcome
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
            moved = lost = 0
            for i in range(SAMPLES):
                if effects[i] * (effects[i] + tilt * forces[i]) < 0:
                    moved += lane * width * fabs(forces[i])
                    lost += lane * width * fabs(effects[i])
            if moved > 1.1 * tried and 0.5 * bend * moved**2 > lost + quest.noise * lane * width:
                tilted(&start, tilt, quest, &flipped.line)
                outcome, tried = ascend(quest, &flipped, best), moved
                if outcome != SOLVED:
                    return outcome
            tilt *= 4
    return SOLVED


cdef int search(const Quest* quest, const Stand* empty, Stand* best) except -1 nogil:
    best[0] = empty[0]
    cdef int k, outcome = ascend(quest, empty, best)
    cdef double lane = 0
    for k in range(quest.pattern_count):
        lane += quest.patterns[k].lane
        if outcome == SOLVED and quest.patterns[k].item_count:
            outcome = try_rivals(quest, k, best)
    return try_flips(quest, lane, best) if outcome == SOLVED and lane else outcome


def extremes(
    Equilibrium state, CompiledLoads permanent, list patterns, CompiledReadings readings, double noise,
    const unsigned char[:, :] wanted, double[:, :] values, double[:, :, :] drivers, list loadings, Py_ssize_t first, Py_ssize_t last,
):
    """Fill values[sense, section] and its drivers where they are wanted. Returns an `Outcome`.

    The state is that of the permanent loads. Unless `loadings` is None, it gains each extreme's traffic.
    """
    cdef Scratch scratch = Scratch()
    cdef Arena* arena = &scratch.arena
    cdef Pattern* searched = <Pattern*>take(arena, len(patterns) * sizeof(Pattern))
    cdef bint keeps_loadings = loadings is not None
    cdef int k, sense, outcome = SOLVED
    cdef Stand empty, best
    cdef double unloaded
    cdef Tracer tracer
    cdef Quest quest
    cdef Py_ssize_t i
    for k, pattern in enumerate(patterns):
        searched[k] = (<CompiledPattern?>pattern).pattern
    quest.permanent, quest.readings, quest.noise, quest.arena = &permanent.loads, &readings.readings, noise, arena
    quest.patterns, quest.pattern_count = searched, len(patterns)
    empty.balance, empty.loading, empty.first_lane = state.balance, no_loading(arena), 0
    start_tracer(&tracer, state.balance.drawn_on, 1, arena)
    cdef Mark mark = arena.top
    with nogil:
        for i in range(first, last):
            quest.index, arena.top = i, mark
            tangent(state.balance, &tracer, quest.readings, i, arena, &empty.line, &quest.jump, &unloaded)
            for sense in range(2):
                if not wanted[sense, i]:
                    continue
                quest.sign = 1 - 2 * sense
                empty.value = quest.sign * unloaded
                outcome = search(&quest, &empty, &best)
                if outcome != SOLVED:
                    with gil:
                        return outcome
                values[sense, i] = quest.sign * best.value + 0.0
                for k in range(best.balance.problem.count):
                    drivers[sense, i, k] = best.balance.drivers[k]
                if keeps_loadings:
                    with gil:
                        loadings.append([(load.start, load.end, load.value) for load in best.loading.items[:best.loading.count]])
    return SOLVED
