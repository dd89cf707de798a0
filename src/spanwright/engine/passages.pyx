"""A train crosses at many speeds: the extremes of effects and accelerations, or their course in time.

The train crosses twice. The first time only the ends of the steps are read. Those values come so near the extremes
that, the second time, few steps have to be searched within. No step is kept, so memory does not grow with the time.
"""

from libc.math cimport INFINITY, M_PI, ceil
from libc.string cimport memset
from oscillator_kernels cimport modal_static

from .arena cimport Arena, Scratch, take
from .influence cimport Response, Tracer, deck_line, influence_line, loaded_response, start_tracer
from .interrupt cimport Watch, count_steps
from .line cimport Jump, Line, combine, empty_line, ordinate
from .network cimport CompiledProbes
from .oscillators cimport (
    ACCELERATION, EXCESS, KINDS, LANES, VECTOR, Course, Motion, Step, count_terms, forcing_terms, step_by_series,
    step_in_closed_form,
)
from .pattern cimport CompiledPattern, carried_line
from .rolling cimport Lines, Rolling, Sums, Train, aligned, lay_lines, roll, start_rolling, take_part
from .simd cimport vectorised
from .state cimport CompiledState
from .vibration cimport Range, Reading, value_at_start, widen, widen_to_end

from numpy import array, empty

# The most that a mode turns in a step by series. Longer steps need fewer terms in all, but are bounded less closely.
cdef double SERIES_TURN = 2.6
# So few steps by series are quicker than the closed form, which may have to be divided.
cdef double FEW_STEPS = 32
# A batch's steps are as short as its slowest speed needs, so its fastest is at most so many times that.
cdef double SPEED_RATIO = 4
# Free vibration is followed until it cannot pass the extremes, but for no more periods of the first mode than this.
cdef double FREE_PERIODS = 100
# A step of one mode or reading, in the units of a `Watch`.
cdef double EFFORT = 20

cdef enum Task:
    ADVANCE, READ_ENDS, SEARCH


cdef struct Batch:
    # Speeds that share their steps. Lanes beyond the `count` repeat the last.
    int count
    const double* speeds     # [count], ascending
    double duration[LANES]   # of the interval
    Motion* motions          # [mode_count]
    Range* ranges            # [reading_count]


cdef struct March:
    # One thread's working space.
    Step step  # first, so that its arrays are aligned as the march is
    Task task
    int reading_count, bundle_count
    const Reading* readings
    const Sums* interval  # [bundle_count]: the lines' sums through it
    Sums* part            # [bundle_count]: room for those through a part of it
    Watch watch


cdef vectorised set_step(March* march, const Batch* batch, double start, double end) noexcept nogil:
    """To a part of the interval, which runs from 0 to 1."""
    cdef Step* step = &march.step
    cdef int lanes = VECTOR * ((batch.count + VECTOR - 1) // VECTOR), i
    step.vectors, step.sums, step.starts = lanes // VECTOR, march.interval, batch.motions
    for i in range(lanes):
        step.duration[i] = (end - start) * batch.duration[i]
        step.frequency[i] = 1 / step.duration[i]
    if start == 0 and end == 1:
        return
    step.sums = march.part
    for i in range(march.bundle_count):
        take_part(&march.interval[i], start, end, &march.part[i])


cdef int finish_step(March* march, Batch* batch) except -1 nogil:
    """Returns whether it was settled. If not, the modes stay at its start."""
    cdef Step* step = &march.step
    cdef int i
    count_steps(&march.watch, EFFORT * step.vectors * (step.mode_count + march.reading_count))
    for i in range(march.reading_count):
        if march.task == READ_ENDS:
            widen_to_end(step, &march.readings[i], &batch.ranges[i])
        elif march.task == SEARCH and not widen(step, &march.readings[i], &batch.ranges[i]):
            return False
    batch.motions, step.ends = step.ends, batch.motions
    return True


cdef int cover(March* march, Batch* batch, double start, double end, bint is_slow) except -1 nogil:
    """Take a batch through a part of the interval. The closed form holds only if the interval `is_slow`."""
    cdef Step* step = &march.step
    cdef double turn = step.omegas[step.mode_count - 1] * batch.duration[0] * (end - start)
    cdef double count = ceil(turn / SERIES_TURN), done = 0
    if is_slow and count > FEW_STEPS:
        set_step(march, batch, start, end)
        step_in_closed_form(step)
        if not finish_step(march, batch):
            cover(march, batch, start, 0.5 * (start + end), True)
            cover(march, batch, 0.5 * (start + end), end, True)
        return 0
    count_terms(step, batch.duration[0] * (end - start) / max(count, 1))
    while done < count:
        set_step(march, batch, start + (end - start) * done / count, start + (end - start) * (done + 1) / count)
        step_by_series(step)
        finish_step(march, batch)
        done += 1
    return 0


cdef bint set_interval(March* march, Batch* batch, const Rolling* rolling, double afterwards) noexcept nogil:
    """The one reached; or once the train has left, so much time `afterwards`. Returns whether it is slow."""
    cdef double length = rolling.end - rolling.start
    cdef int lane
    for lane in range(LANES):
        batch.duration[lane] = length / batch.speeds[min(lane, batch.count - 1)] if length < INFINITY else afterwards
    march.interval = march.step.sums = rolling.sums
    return march.step.omegas[0] * batch.duration[LANES - 1] >= forcing_terms(&march.step)


cdef Line mode_line(mode, double scale, Arena* arena) except *:
    """The mode's displacement that a moving load works on, at each place of the deck, times a scale."""
    cdef Line total = empty_line(arena), earlier, part
    cdef Response response
    cdef CompiledState state
    cdef double factor
    for factor, state in mode.parts:
        loaded_response(&state.state, &response)
        deck_line(&response, arena, &part)
        earlier, total = total, empty_line(arena)
        combine(&part, scale * factor, &earlier if earlier.count else &part, earlier.count > 0, &total)
    return total


def under_load(mode, const double[::1] x, left):
    """The mode's displacement under its track, at these places of the deck. `left` gives the side of a jump."""
    cdef Scratch scratch = Scratch()
    cdef Line line = mode_line(mode, 1, &scratch.arena)
    cdef CompiledState state = mode.parts[0][1]
    cdef Jump jump
    cdef Py_ssize_t i
    values = empty(len(x))
    for i in range(len(x)):
        jump = Jump(x[i], not left[i], state.state.mesh.net.tolerance)
        values[i] = ordinate(&line, &jump, x[i])
    return values


cdef class Passages(Scratch):
    """The lines of the modes and of some effects, kept for trains to cross. Threads may share it.

    The readings are those effects, and then the accelerations.
    """

    cdef Lines lines
    cdef Reading* readings
    cdef int reading_count
    cdef double damping
    cdef const double[::1] omegas
    cdef const double[:, ::1] weights

    def __init__(self, modes, double damping, effects, const double[:, ::1] weights, CompiledPattern carrier):
        """
        Args:
            modes: ascending. Each has its `omega`, and `parts`, the factors and states whose sum is its shape.
            effects: for each, a state and the probes of its sections.
            weights: a row for each reading, with its value in each mode.
            carrier: a pattern with the panel points through which axles load the deck.
        """
        cdef int mode_count = len(modes), count = mode_count, i
        cdef Line* lines = <Line*>take(&self.arena, (mode_count + weights.shape[0]) * sizeof(Line))
        cdef CompiledState state = modes[0].parts[0][1]
        cdef double tolerance = state.state.mesh.net.tolerance
        cdef Jump jump = Jump(-INFINITY, False, tolerance)
        cdef CompiledProbes probes
        cdef Tracer tracer
        cdef Line line
        for i, mode in enumerate(modes):
            line = mode_line(mode, modal_static(mode.omega, 1).value, &self.arena)
            carried_line(&carrier.pattern, &line, &jump, &self.arena, &lines[i])
        for state, probes in effects:
            start_tracer(&tracer, &state.state, probes.count, &self.arena)
            for i in range(probes.count):
                influence_line(&tracer, &probes.items[i], &self.arena, &line, &jump)
                carried_line(&carrier.pattern, &line, &jump, &self.arena, &lines[count])
                count += 1
        lay_lines(lines, count, tolerance, &self.arena, &self.lines)

        self.omegas, self.damping, self.weights = array([mode.omega for mode in modes]), damping, weights
        self.reading_count = weights.shape[0]
        self.readings = <Reading*>take(&self.arena, self.reading_count * sizeof(Reading))
        for i in range(self.reading_count):
            if mode_count + i < count:
                self.readings[i] = Reading(EXCESS, mode_count + i, &weights[i, 0])
            else:
                self.readings[i] = Reading(ACCELERATION, -1, &weights[i, 0])

    cdef March* new_march(self, Arena* arena) except NULL:
        cdef March* march = <March*>aligned(arena, sizeof(March))
        march.readings, march.reading_count = self.readings, self.reading_count
        march.bundle_count = self.lines.bundle_count
        march.part = <Sums*>aligned(arena, march.bundle_count * sizeof(Sums))
        march.step.terms = <int*>take(arena, len(self.omegas) * sizeof(int))
        march.step.mode_count, march.step.omegas, march.step.damping = len(self.omegas), &self.omegas[0], self.damping
        march.step.courses = <Course*>aligned(arena, KINDS * len(self.omegas) * sizeof(Course))
        march.step.ends = <Motion*>aligned(arena, len(self.omegas) * sizeof(Motion))
        return march

    cdef int start_batch(self, const double* speeds, Py_ssize_t most, Arena* arena, Batch* out) except -1:
        """Of as many of the speeds as suit each other."""
        cdef Py_ssize_t batches = (most + LANES - 1) // LANES
        cdef Py_ssize_t vectors = (most + batches * VECTOR - 1) // (batches * VECTOR)  # an even share
        out.speeds, out.count = speeds, 1
        while out.count < min(most, vectors * VECTOR) and speeds[out.count] <= SPEED_RATIO * speeds[0]:
            out.count += 1
        out.motions = <Motion*>aligned(arena, len(self.omegas) * sizeof(Motion))
        out.ranges = <Range*>aligned(arena, self.reading_count * sizeof(Range))
        return 0

    def extremes(
        self, const double[::1] behind, const double[::1] loads, int direction, const double[::1] speeds,
        double[:, :, :] out,
    ):
        """The speeds ascend. `out` is by sense, reading and speed."""
        cdef Scratch scratch = Scratch()
        cdef Train train = Train(len(behind), direction, &behind[0], &loads[0])
        cdef March* march = self.new_march(&scratch.arena)
        cdef Batch* batches = <Batch*>take(&scratch.arena, len(speeds) * sizeof(Batch))
        cdef int count = 0, done = 0, i, reading, lane
        while done < len(speeds):
            self.start_batch(&speeds[done], len(speeds) - done, &scratch.arena, &batches[count])
            done += batches[count].count
            count += 1
        with nogil:
            cross(march, READ_ENDS, &self.lines, train, batches, count, &scratch.arena)
            cross(march, SEARCH, &self.lines, train, batches, count, &scratch.arena)
        done = 0
        for i in range(count):
            for reading in range(self.reading_count):
                for lane in range(batches[i].count):
                    out[0, reading, done + lane] = batches[i].ranges[reading].most[lane]
                    out[1, reading, done + lane] = batches[i].ranges[reading].least[lane]
            done += batches[i].count

    def history(
        self, const double[::1] behind, const double[::1] loads, int direction, double speed, const double[::1] times,
        double[:, :] out,
    ):
        """`out` is by reading and time. The times ascend from 0, when the first axle arrives."""
        cdef Scratch scratch = Scratch()
        cdef March* march = self.new_march(&scratch.arena)
        cdef Rolling rolling
        cdef Batch batch
        self.start_batch(&speed, 1, &scratch.arena, &batch)
        start_rolling(&self.lines, Train(len(behind), direction, &behind[0], &loads[0]), &scratch.arena, &rolling)
        with nogil:
            record(march, &rolling, &batch, times, out)


cdef int cross(
    March* march, Task task, const Lines* lines, Train train, Batch* batches, int count, Arena* arena
) except -1 nogil:
    cdef double afterwards = FREE_PERIODS * 2 * M_PI / march.step.omegas[0]
    cdef bint is_crossing = True
    cdef Rolling rolling
    cdef int i
    march.task, march.step.bounded = task, task == SEARCH
    start_rolling(lines, train, arena, &rolling)
    for i in range(count):
        memset(batches[i].motions, 0, march.step.mode_count * sizeof(Motion))
    while is_crossing:
        is_crossing = roll(&rolling)
        for i in range(count):
            cover(march, &batches[i], 0, 1, set_interval(march, &batches[i], &rolling, afterwards))
    return 0


cdef int record(
    March* march, Rolling* rolling, Batch* batch, const double[::1] times, double[:, :] out
) except -1 nogil:
    """Each time starts a step that is read, and not taken. So at a jump, the value is that just after it."""
    cdef Py_ssize_t count = times.shape[0], index = 0
    cdef double speed = batch.speeds[0], fastest = march.step.omegas[march.step.mode_count - 1]
    cdef double began, reached, wanted, turn, share
    cdef bint is_slow
    cdef int i
    march.task, march.step.bounded = ADVANCE, True
    while True:
        roll(rolling)
        began, reached = rolling.start / speed, 0
        is_slow = set_interval(march, batch, rolling, times[count - 1] - began + 1 / fastest)
        turn = fastest * batch.duration[0]
        share = min(SERIES_TURN / turn, 1)
        while times[index] < rolling.end / speed:
            wanted = (times[index] - began) / batch.duration[0]
            cover(march, batch, reached, wanted, is_slow)
            set_step(march, batch, wanted, wanted + share)
            count_terms(&march.step, share * batch.duration[0])
            step_by_series(&march.step)
            for i in range(march.reading_count):
                out[i, index] = value_at_start(&march.step, &march.readings[i])
            reached, index = wanted, index + 1
            if index == count:
                return 0
        cover(march, batch, reached, 1, is_slow)
