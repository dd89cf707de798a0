from libc.math cimport copysign, fabs

from .line cimport combine, empty_line
from .outcome cimport SOLVED
from .stand cimport bulk, driver_line, lay_on, promise, solve_stand, splice

cdef double GAIN = 1e-7      # of the value: a smaller promise ends the search
cdef double ACCURATE = 3e-6  # a iterate with this error gives values to its square
cdef double ROUGH = 0.1

cdef enum:
    BOLD_STEPS = 4
    CAREFUL_STEPS = 60
    HALVINGS = 22


cdef inline double negligible(const Quest* quest, const Stand* solved, const Stand* trial) noexcept nogil:
    return GAIN * fabs(solved.value) + quest.noise * max(bulk(solved), bulk(trial))


cdef inline bint leads_to(const Quest* quest, const Stand* solved, const Stand* trial) noexcept nogil:
    return promise(quest, solved, trial) > negligible(quest, solved, trial)


cdef int tilted(const Stand* stand, double tilt, const Quest* quest, Line* out) except -1 nogil:
    """The tangent plus a multiple of the driver's line. At a fixed driver the network is linear, so traffic
    laid on it is the worst of all that moves the driver as far."""
    cdef Line driver = driver_line(stand.iterate, 0)
    out[0] = empty_line(quest.arena)
    return combine(&stand.line, 1, &driver, tilt, out)


cdef int try_stand(const Quest* quest, Stand* trial, Stand* best) except -1 nogil:
    cdef int outcome = solve_stand(quest, best, ACCURATE, trial)
    if outcome == SOLVED and trial.value > best.value:
        best[0] = trial[0]
    return outcome


cdef int share_lanes(const Quest* quest, const Stand* short_of, const Stand* past, Stand* best) except -1 nogil:
    """Where a tangent vanishes along a whole stretch, the worst lane covers only a part of it."""
    cdef double low = 0, high = best.line.pieces[best.line.count - 1].end
    cdef Stand trial, further
    cdef int outcome
    for _ in range(HALVINGS):
        splice(past, short_of, 0.5 * (low + high), &trial)
        outcome = try_stand(quest, &trial, best)
        if outcome != SOLVED:
            return outcome
        splice(past, short_of, high, &further)
        if promise(quest, &trial, &further) > 0 and trial.value >= short_of.value - negligible(quest, &trial, &further):
            low = 0.5 * (low + high)
        else:
            high = 0.5 * (low + high)
    return SOLVED


cdef int step_back(const Quest* quest, const Stand* start, Stand past, Stand* best) except -1 nogil:
    """The step from the start went past the peak. Tilt its line until a step falls short, then bisect."""
    cdef double moved = past.iterate.drivers[0] - start.iterate.drivers[0], low = 0, high = 0, tilt
    cdef double least = 1e-6 * start.iterate.problem.scales[0]
    cdef Stand trial, short_of
    cdef Line line
    cdef bint has_lost
    cdef int outcome
    tilt = -quest.sign * promise(quest, start, &past) / copysign(max(fabs(moved), least), moved)
    for _ in range(HALVINGS):
        tilted(start, tilt, quest, &line)
        lay_on(quest, &line, &trial)
        outcome = try_stand(quest, &trial, best)
        if outcome != SOLVED:
            return outcome
        # A stand that has moved on and lost is past the peak, even where it climbs towards another.
        has_lost = trial.value < start.value - negligible(quest, start, &trial)
        has_lost &= (trial.iterate.drivers[0] - start.iterate.drivers[0]) * moved > 0
        if leads_to(quest, &trial, &past) and not has_lost:
            short_of, low = trial, tilt
        else:
            past, high = trial, tilt
        if low and not leads_to(quest, &short_of, &past):
            return SOLVED
        tilt = 0.5 * (low + high) if low else 2 * tilt
    return share_lanes(quest, &short_of, &past, best) if low else SOLVED


cdef int ascend_carefully(const Quest* quest, Stand* best) except -1 nogil:
    """Solve every stand accurately, and keep only what gains."""
    cdef Stand start, trial
    cdef int outcome
    for _ in range(CAREFUL_STEPS):
        start = best[0]
        lay_on(quest, &start.line, &trial)
        if not leads_to(quest, &start, &trial):
            break
        outcome = try_stand(quest, &trial, best)
        if outcome == SOLVED and trial.value - start.value < 0.35 * promise(quest, &start, &trial):
            outcome = step_back(quest, &start, trial, best)
        if outcome != SOLVED:
            return outcome
        if best.value - start.value <= negligible(quest, &start, &trial):
            break
    return SOLVED


cdef int ascend(const Quest* quest, const Stand* start, Stand* best) except -1 nogil:
    """The peak replaces `best` if it is worse. Returns an `Outcome`.

    The first steps move the traffic and take Newton's step at once.
    """
    cdef Stand current = start[0], trial
    cdef double gain
    cdef int step, outcome
    for step in range(BOLD_STEPS + 1):
        lay_on(quest, &current.line, &trial)
        gain = promise(quest, &current, &trial)
        if step and current.iterate.error < 1e-3 and current.value + 4 * fabs(gain) + 1e-5 * fabs(current.value) < best.value:
            return SOLVED
        if current.iterate.error <= ACCURATE and fabs(gain) <= negligible(quest, &current, &trial) and (step or not current.loading.count):
            break
        outcome = solve_stand(quest, &current, ROUGH if step < BOLD_STEPS else ACCURATE, &trial)
        if outcome != SOLVED:
            return outcome
        if current.iterate.error <= ACCURATE and current.value > best.value:
            best[0] = current
        current = trial
    else:
        outcome = ascend_carefully(quest, &current)
        if outcome != SOLVED:
            return outcome
    if current.value > best.value:
        best[0] = current
    return SOLVED
