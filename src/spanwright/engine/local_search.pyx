from libc.math cimport fabs

from .line cimport combine, empty_line
from .load_case cimport driver_change, place_traffic, predicted_gain, solve_case, splice_lanes, total_load
from .outcome cimport SOLVED

# A gain of less than this share of the value ends the search.
cdef double LEAST_GAIN = 1e-7
# Newton's method stops at this error, since a value's error is its square.
cdef double ACCURATE = 3e-6
# While the traffic still moves, a solve needs only show where it goes next.
cdef double ROUGH = 0.1
# Rough steps settle within so many, unless they overshoot.
cdef int ROUGH_STEPS = 4
# A search is given up when it stays below the best case even with this multiple of the gain that it predicts, ...
cdef double MOST_GAIN_RATIO = 4
# ... provided that its error is at most this, which leaves its value right to the share below.
cdef double ERROR_TO_GIVE_UP = 1e-3
cdef double VALUE_ERROR_TO_GIVE_UP = 1e-5
# A step that gains less than this share of what the tangent predicts has passed the peak. One that ends on the top of
# a parabola gains a half.
cdef double LEAST_GAIN_RATIO = 0.35
# They narrow an interval to 2e-7 of its length, which is about the least gain.
cdef int BISECTIONS = 22


cdef inline double negligible_gain(const Search* search, const LoadCase* solved, const LoadCase* trial) noexcept nogil:
    return LEAST_GAIN * fabs(solved.value) + search.noise * max(total_load(solved), total_load(trial))


cdef inline bint predicts_gain(const Search* search, const LoadCase* solved, const LoadCase* trial) noexcept nogil:
    return predicted_gain(search, solved, trial) > negligible_gain(search, solved, trial)


cdef int plus_multiple(
    const Search* search, const Line* line, double multiplier, const Line* other, Line* out
) except -1 nogil:
    """out = line + multiplier * other. It may be the same as `line`."""
    cdef Line total = empty_line(search.arena)
    combine(line, 1, other, multiplier, &total)
    out[0] = total
    return 0


cdef int try_case(const Search* search, LoadCase* trial, LoadCase* best) except -1 nogil:
    """Solve the trial, which replaces `best` if it gains. Returns an `Outcome`."""
    cdef int outcome = solve_case(search, best, ACCURATE, trial)
    if outcome == SOLVED and trial.value > best.value:
        best[0] = trial[0]
    return outcome


cdef int bisect_lanes(
    const Search* search, const LoadCase* short_of, const LoadCase* past, LoadCase* best
) except -1 nogil:
    """Where a tangent vanishes along a whole stretch, the worst lane covers only a part of it. No multiplier gives
    that, so splice the lanes of the cases on either side of the peak. Returns an `Outcome`."""
    cdef double low = 0, high = best.tangent.pieces[best.tangent.count - 1].end, middle
    cdef LoadCase trial, further
    cdef bint has_lost
    cdef int outcome
    for _ in range(BISECTIONS):
        middle = 0.5 * (low + high)
        splice_lanes(past, short_of, middle, &trial)
        outcome = try_case(search, &trial, best)
        if outcome != SOLVED:
            return outcome
        splice_lanes(past, short_of, high, &further)
        has_lost = trial.value < short_of.value - negligible_gain(search, &trial, &further)
        if predicted_gain(search, &trial, &further) > 0 and not has_lost:
            low = middle
        else:
            high = middle
    return SOLVED


cdef double common_change(
    const Search* search, const LoadCase* start, const LoadCase* one, const LoadCase* other
) noexcept nogil:
    """The scalar product of the drivers' changes in two steps from the start, each as a share of its scale."""
    cdef const double* scales = start.iterate.problem.scales
    cdef double total = 0
    cdef int i
    for i in range(start.iterate.problem.count):
        total += driver_change(search, start, one, i) * driver_change(search, start, other, i) / scales[i] ** 2
    return total


cdef int line_of_step(const Search* search, const LoadCase* start, const LoadCase* end, Line* out) except -1 nogil:
    """The influence line of `common_change` with this step: of how far a load moves the drivers the same way."""
    cdef const Line* lines = start.iterate.lines
    cdef double weight
    cdef int i
    for i in range(start.iterate.problem.count):
        weight = driver_change(search, start, end, i) / start.iterate.problem.scales[i] ** 2
        if i == 0:
            out[0] = empty_line(search.arena)
            combine(&lines[0], weight, &lines[0], 0, out)
        else:
            plus_multiple(search, out, weight, &lines[i], out)
    return 0


cdef int shorten_step(
    const Search* search, const LoadCase* start, const LoadCase* overshot, LoadCase* best
) except -1 nogil:
    """Double the multiplier until a step falls short of the peak, and then bisect. Returns an `Outcome`."""
    cdef double squared_step = common_change(search, start, overshot, overshot)
    if squared_step == 0:
        return SOLVED
    # With this first multiplier, the whole step would gain nothing.
    cdef double multiplier = -search.sign * predicted_gain(search, start, overshot) / squared_step
    cdef double short_multiplier = 0, past_multiplier = 0
    cdef LoadCase trial, short_of, past = overshot[0]
    cdef bint has_lost, is_bracketed = False
    cdef Line step_line, line
    cdef int outcome
    line_of_step(search, start, overshot, &step_line)
    for _ in range(BISECTIONS):
        plus_multiple(search, &start.tangent, multiplier, &step_line, &line)
        place_traffic(search, &line, &trial)
        outcome = try_case(search, &trial, best)
        if outcome != SOLVED:
            return outcome
        # A case that has moved on and lost is past the peak, even where it rises towards another.
        has_lost = trial.value < start.value - negligible_gain(search, start, &trial)
        has_lost = has_lost and common_change(search, start, &trial, overshot) > 0
        if predicts_gain(search, &trial, &past) and not has_lost:
            short_of = trial
            short_multiplier = multiplier
            is_bracketed = True
        else:
            past = trial
            past_multiplier = multiplier
        if not is_bracketed:
            multiplier *= 2
        elif predicts_gain(search, &short_of, &past):
            multiplier = 0.5 * (short_multiplier + past_multiplier)
        else:
            return SOLVED
    return bisect_lanes(search, &short_of, &past, best) if is_bracketed else SOLVED


cdef int take_accurate_steps(Search* search, LoadCase* best) except -1 nogil:
    """Keep only what gains, so that the steps cannot go round in a circle. Returns an `Outcome`."""
    cdef LoadCase start, trial
    cdef int outcome
    for _ in range(search.most_steps):
        start = best[0]
        place_traffic(search, &start.tangent, &trial)
        if not predicts_gain(search, &start, &trial):
            return SOLVED
        outcome = try_case(search, &trial, best)
        if outcome != SOLVED:
            return outcome
        if trial.value - start.value < LEAST_GAIN_RATIO * predicted_gain(search, &start, &trial):
            outcome = shorten_step(search, &start, &trial, best)
        if outcome != SOLVED or best.value - start.value <= negligible_gain(search, &start, &trial):
            return outcome
    search.cut_short = True
    return SOLVED


cdef inline bint cannot_catch_up(const LoadCase* case, double gain, const LoadCase* best) noexcept nogil:
    cdef double at_most = case.value + MOST_GAIN_RATIO * fabs(gain) + VALUE_ERROR_TO_GIVE_UP * fabs(case.value)
    return case.iterate.error < ERROR_TO_GIVE_UP and at_most < best.value


cdef int find_peak(Search* search, const LoadCase* start, LoadCase* best) except -1 nogil:
    """The peak replaces `best` if it is higher. Returns an `Outcome`.

    The first step is taken on `start.tangent`, for which the caller may have put another line. The first few are
    rough: they move the traffic and take a step of Newton's method at once.
    """
    cdef LoadCase current = start[0], trial
    cdef bint is_accurate, is_own_tangent
    cdef double gain
    cdef int step, outcome
    for step in range(ROUGH_STEPS + 1):
        place_traffic(search, &current.tangent, &trial)
        gain = predicted_gain(search, &current, &trial)
        if step > 0 and cannot_catch_up(&current, gain, best):
            return SOLVED
        is_accurate = current.iterate.error <= ACCURATE
        is_own_tangent = step > 0 or current.loading.count == 0
        if is_accurate and is_own_tangent and fabs(gain) <= negligible_gain(search, &current, &trial):
            break
        outcome = solve_case(search, &current, ROUGH if step < ROUGH_STEPS else ACCURATE, &trial)
        if outcome != SOLVED:
            return outcome
        if is_accurate and current.value > best.value:
            best[0] = current
        current = trial
    else:
        outcome = take_accurate_steps(search, &current)
        if outcome != SOLVED:
            return outcome
    if current.value > best.value:
        best[0] = current
    return SOLVED
