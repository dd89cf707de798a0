"""The worst traffic on a nonlinear network.

Traffic is at its worst only if it is worst on the tangent line of the state that it causes. So it is
laid on a tangent, solved, and laid on the new tangent, until that promises nothing more. Then every
other place where a vehicle or a lane comes close is tried in the same way.
"""

from libc.math cimport INFINITY, fabs, isfinite

from .arena cimport Arena, Mark, Scratch, take
from .equilibrium cimport Equilibrium
from .influence cimport Tracer, start_tracer
from .line cimport Line, combine, empty_line, sample
from .loading cimport no_loading
from .mesh cimport SOLVED
from .network cimport CompiledLoads
from .pattern cimport CompiledPattern, Pattern, Placement
from .search cimport worst
from .stand cimport Quest, Stand, bulk, driver_line, lay_on, promise, solve_stand, splice
from .tangent cimport CompiledReadings, tangent

cdef double GAIN = 1e-9      # of the value: a smaller promise ends the search
cdef double ACCURATE = 3e-6  # a balance with this error gives values to its square
cdef double ROUGH = 0.1
cdef double RIVAL = 0.5      # of the vehicle's effect: a place that gives less cannot catch up
cdef double CURVED = 4       # an effect falls no faster than 1 / N, which has the curvature 2

cdef enum:
    BOLD_STEPS = 4
    CAREFUL_STEPS = 60
    WINDOWS = 12
    SAMPLES = 64


cdef inline double negligible(const Quest* quest, const Stand* solved, const Stand* trial) noexcept nogil:
    return GAIN * fabs(solved.value) + quest.noise * max(bulk(solved), bulk(trial))


cdef int share_lanes(const Quest* quest, const Stand* rejected, Stand* best) except -1 nogil:
    """Where a tangent vanishes along a whole stretch, the worst lane covers only a part of it.

    Both the best stand and a rejected one then promise that the other is worse, so bisect between them.
    """
    cdef double low = best.line.pieces[0].start, high = best.line.pieces[best.line.count - 1].end, x
    cdef Stand first = best[0], near = best[0], trial, further
    cdef int outcome
    for _ in range(CAREFUL_STEPS):
        x = 0.5 * (low + high)
        splice(rejected, &first, x, &trial)
        outcome = solve_stand(quest, &near, ACCURATE, &trial)
        if outcome != SOLVED:
            return outcome
        near = trial
        if trial.value > best.value:
            best[0] = trial
        splice(rejected, &first, high, &further)
        if promise(quest, &trial, &further) > 0:
            low = x
        else:
            high = x
        if high - low < 1e-6 * (best.line.pieces[best.line.count - 1].end - best.line.pieces[0].start):
            break
    return SOLVED


cdef int climb_carefully(const Quest* quest, Stand* best) except -1 nogil:
    """Take only steps that gain. One that overshoots is tried again on a line nearer to the last."""
    cdef double stride = 1
    cdef Stand trial, rejected
    cdef Line line
    cdef int outcome
    rejected.balance = NULL
    for _ in range(CAREFUL_STEPS):
        line = empty_line(quest.arena)
        combine(&best.line, stride, &best.laid_on, 1 - stride, &line)
        lay_on(quest, &line, &trial)
        if promise(quest, best, &trial) <= negligible(quest, best, &trial):
            break
        outcome = solve_stand(quest, best, ACCURATE, &trial)
        if outcome != SOLVED:
            return outcome
        if trial.value > best.value:
            best[0], stride = trial, min(1.5 * stride, 1)
        else:
            rejected, stride = trial, 0.5 * stride
    if rejected.balance != NULL and promise(quest, best, &rejected) > 100 * negligible(quest, best, &rejected):
        return share_lanes(quest, &rejected, best)
    return SOLVED


cdef int climb(const Quest* quest, const Stand* start, Stand* best) except -1 nogil:
    """From a solved stand to the nearest peak, which replaces `best` if it is worse. Returns an `Outcome`.

    The first steps move the traffic and take Newton's step at once.
    """
    cdef Stand current = start[0], trial
    cdef double gain
    cdef int step, outcome
    for step in range(BOLD_STEPS + 1):
        lay_on(quest, &current.line, &trial)
        gain = promise(quest, &current, &trial)
        if step and current.balance.error < 1e-3 and current.value + 4 * fabs(gain) + 1e-5 * fabs(current.value) < best.value:
            return SOLVED
        if current.balance.error <= ACCURATE and fabs(gain) <= negligible(quest, &current, &trial) and (step or not current.loading.count):
            break
        outcome = solve_stand(quest, &current, ROUGH if step < BOLD_STEPS else ACCURATE, &trial)
        if outcome != SOLVED:
            return outcome
        if current.balance.error <= ACCURATE and current.value > best.value:
            best[0] = current
        current = trial
    else:
        outcome = climb_carefully(quest, &current)
        if outcome != SOLVED:
            return outcome
    if current.value > best.value:
        best[0] = current
    return SOLVED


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
                outcome = climb(&rival, &start, best)
                if outcome != SOLVED:
                    return outcome
    start, i = best[0], best.balance != start.balance
    return climb(quest, &start, best) if i else SOLVED


cdef int try_flips(const Quest* quest, double lane, Stand* best) except -1 nogil:
    """Far from the section, a tangent is a multiple of the driver's line. Where that multiple is small, the
    stretch may be at a peak both loaded and empty. Tilting the tangent by the driver's line flips it.

    A flip is tried if what it loses on the tangent could be won back by the effect's curvature in the driver.
    """
    cdef Stand start = best[0], tilted = best[0]
    cdef Line driver = driver_line(start.balance, 0)
    cdef double width = driver.pieces[driver.count - 1].end / SAMPLES, reach = 0, moved, lost, tilt, tried
    cdef double bend = CURVED * fabs(start.value) / (start.balance.problem.scale + min(start.balance.drivers[0], 0)) ** 2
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
    for way in range(-1, 2, 2):
        tilt, tried = way * bend * reach / 16, 0
        for _ in range(3):
            moved = lost = 0
            for i in range(SAMPLES):
                if effects[i] * (effects[i] + tilt * forces[i]) < 0:
                    moved += lane * width * fabs(forces[i])
                    lost += lane * width * fabs(effects[i])
            if moved > 1.1 * tried and 0.5 * bend * moved**2 > lost + quest.noise * lane * width:
                tilted.line, tried = empty_line(quest.arena), moved
                combine(&start.line, 1, &driver, tilt, &tilted.line)
                outcome = climb(quest, &tilted, best)
                if outcome != SOLVED:
                    return outcome
            tilt *= 4
    return SOLVED


cdef int search(const Quest* quest, const Stand* empty, Stand* best) except -1 nogil:
    best[0] = empty[0]
    cdef int k, outcome = climb(quest, empty, best)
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
                empty.value, empty.laid_on = quest.sign * unloaded, empty.line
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
