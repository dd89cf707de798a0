"""Patches on one span in tension, by the closed form of derivations/patches.py. Newton's method runs on a batch of
them at once, without branches, so that the compiler can put each patch in a lane of a vector."""

from libc.math cimport fabs
from libc.string cimport memset
from patches_kernels cimport (
    Deflection, NewtonStep, Place, Span, Stretch, deflection, layer, newton_step, patch_work, place, stretch, trial,
)

from .arena cimport Arena, Scratch, take
from .simd cimport vectorised

cdef enum:
    # Few enough that a batch stays in the first cache.
    BATCH = 128
    # Few batches settle sooner, so they are not judged before. A patch that needs more goes to the general solver.
    FEWEST_STEPS = 3
    MOST_STEPS = 7
    DERIVATIVES = 4
    FORCES = 2

# After a Newton step this small, as a share of `a`, the error left is its square.
cdef double LAST_STEP = 1e-8
# A step may overshoot into compression, where the form is not real. The next starts at this share of `a` at rest.
cdef double LEAST_TENSION = 1e-6
# A span's reach is alpha times its length. The form's terms cancel for a load beside a support, and below STIFF_REACH
# as the fourth power of the reach too. It is trusted where LEAST_SHARE of them is left.
cdef double STIFF_REACH = 3
cdef double LEAST_SHARE = 0.01
# Up to this reach no product of the form's exponentials overflows.
cdef double MOST_REACH = 100


cdef struct Limit:
    # A state is good only if the sum of factors * forces exceeds `least`.
    double factors[FORCES]
    double least


cdef struct Output:
    # A result at each section of a group: the sum of factors[i][j] * (1, H0, H1)[i] * (w, w', w'', w''', H0, H1)[j].
    double factors[1 + FORCES][DERIVATIVES + FORCES]
    double* rows       # [patch * stride + section], owned by the caller
    Py_ssize_t stride


cdef struct Group:
    # Outputs that share their sections.
    Py_ssize_t section_count
    const double* x           # [section_count], owned by the caller; NULL if the outputs hold only forces
    const double* directions  # [section_count]: 1 left of the crown, and -1 right of it
    int output_count
    Output* outputs


cdef struct Batch:
    # A lane a patch. Every entry is a double, so that all loops have one width of vector.
    int count
    double value[BATCH]
    double start[BATCH]
    double end[BATCH]
    double a[BATCH]
    double forces[FORCES][BATCH]
    double step[BATCH]     # the size of the last, as a share of `a`
    double trusted[BATCH]  # 1 or 0
    # Once it has settled: what all sections share, and the deflection at the latest.
    double alpha[BATCH]
    double decay_to_start[BATCH]
    double decay_to_end[BATCH]
    double decay_to_crown[BATCH]
    double derivatives[DERIVATIVES][BATCH]


cdef inline Place either(bint is_first, Place first, Place second) noexcept nogil:
    return Place(first.x if is_first else second.x, first.decay if is_first else second.decay)


cdef inline Place earlier(Place first, Place second) noexcept nogil:
    return Place(min(first.x, second.x), max(first.decay, second.decay))


cdef inline Place later(Place first, Place second) noexcept nogil:
    return Place(max(first.x, second.x), min(first.decay, second.decay))


cdef inline Place folded(double alpha, double x, Span span) noexcept nogil:
    """Onto the left half."""
    return place(alpha, min(x, 2 * span.half - x))


cdef inline Stretch folded_patch(double start, double end, Place crown, double alpha, Span span) noexcept nogil:
    """Its part left of the crown, and the mirror image of its part right of it."""
    cdef Place first = folded(alpha, start, span)
    cdef Place last = folded(alpha, end, span)
    cdef Stretch total = stretch(either(start < crown.x, first, crown), either(end < crown.x, last, crown), alpha)
    cdef Stretch right = stretch(either(end > crown.x, last, crown), either(start > crown.x, first, crown), alpha)
    cdef size_t k
    for k in range(sizeof(total.integrals) // sizeof(double)):
        total.integrals[k] += right.integrals[k]
    for k in range(sizeof(total.rates) // sizeof(double)):
        total.rates[k] += right.rates[k]
    return total


cdef vectorised take_step(Span span, Batch* batch) noexcept nogil:
    cdef double a, alpha
    cdef Place crown
    cdef Stretch patch
    cdef NewtonStep found
    cdef int i
    for i in range(batch.count):
        a = max(batch.a[i], LEAST_TENSION * span.a_at_rest)
        alpha = layer(a).alpha
        crown = place(alpha, span.half)
        patch = folded_patch(batch.start[i], batch.end[i], crown, alpha, span)
        found = newton_step(span, trial(span, patch_work(span, patch, batch.value[i], alpha, crown.decay)), a)
        batch.a[i] = a + found.step
        batch.step[i] = fabs(found.step / a)
        batch.forces[0][i] = found.forces[0]
        batch.forces[1][i] = found.forces[1]


cdef vectorised judge_digits(Span span, Batch* batch) noexcept nogil:
    cdef double reach, middle, softness, share
    cdef int i
    for i in range(batch.count):
        reach = 2 * span.half * layer(max(batch.a[i], 0)).alpha
        middle = 0.5 * (batch.start[i] + batch.end[i]) / span.half
        softness = min(reach / STIFF_REACH, 1)
        share = middle * (2 - middle) * softness * softness * softness * softness
        batch.trusted[i] = (share >= LEAST_SHARE) & (reach <= MOST_REACH)


cdef vectorised judge_limit(Limit limit, Batch* batch) noexcept nogil:
    cdef double force
    cdef int i
    for i in range(batch.count):
        force = limit.factors[0] * batch.forces[0][i] + limit.factors[1] * batch.forces[1][i]
        batch.trusted[i] = batch.trusted[i] if force > limit.least else 0


cdef inline bint has_settled(const Batch* batch) noexcept nogil:
    cdef int i
    for i in range(batch.count):
        if batch.trusted[i] != 0 and not batch.step[i] <= LAST_STEP:
            return False
    return True


cdef void settle(Span span, const Limit* limits, int limit_count, Batch* batch) noexcept nogil:
    cdef int i, steps
    for i in range(batch.count):
        batch.a[i] = span.a_at_rest
    for steps in range(1, MOST_STEPS + 1):
        take_step(span, batch)
        if steps < FEWEST_STEPS:
            continue
        judge_digits(span, batch)
        for i in range(limit_count):
            judge_limit(limits[i], batch)
        if has_settled(batch):
            return


cdef vectorised find_decays(Span span, Batch* batch) noexcept nogil:
    cdef double alpha
    cdef int i
    for i in range(batch.count):
        # A lane that has failed could send exp down its slow path, and the whole vector with it.
        alpha = layer(batch.a[i] if batch.trusted[i] != 0 else span.a_at_rest).alpha
        batch.alpha[i] = alpha
        batch.decay_to_start[i] = place(alpha, batch.start[i]).decay
        batch.decay_to_end[i] = place(alpha, batch.end[i]).decay
        batch.decay_to_crown[i] = place(alpha, span.half).decay


cdef vectorised find_derivatives(Span span, double x, double direction, Batch* batch) noexcept nogil:
    cdef double alpha
    cdef Place start, end, section
    cdef Stretch before, after
    cdef Deflection found
    cdef int i, k
    for i in range(batch.count):
        alpha = batch.alpha[i]
        start = Place(batch.start[i], batch.decay_to_start[i])
        end = Place(batch.end[i], batch.decay_to_end[i])
        section = place(alpha, x)
        before = stretch(earlier(start, section), earlier(end, section), alpha)
        after = stretch(later(start, section), later(end, section), alpha)
        found = deflection(
            span, before, after, section, folded(alpha, x, span), direction,
            batch.value[i], batch.forces[0][i], batch.forces[1][i], alpha, batch.decay_to_crown[i],
        )
        for k in range(DERIVATIVES):
            batch.derivatives[k][i] = found.derivatives[k]


cdef inline double weighed(const double* factors, const Batch* batch, int lane) noexcept nogil:
    cdef double total = factors[DERIVATIVES] * batch.forces[0][lane] + factors[DERIVATIVES + 1] * batch.forces[1][lane]
    cdef int k
    for k in range(DERIVATIVES):
        total += factors[k] * batch.derivatives[k][lane]
    return total


cdef vectorised write_output(Output output, const Batch* batch, double* column) noexcept nogil:
    cdef double values[BATCH]
    cdef int i
    for i in range(batch.count):
        values[i] = (
            weighed(output.factors[0], batch, i)
            + batch.forces[0][i] * weighed(output.factors[1], batch, i)
            + batch.forces[1][i] * weighed(output.factors[2], batch, i)
        )
    for i in range(batch.count):
        column[i * output.stride] = values[i]


cdef void write_group(Span span, const Group* group, Batch* batch, Py_ssize_t first) noexcept nogil:
    cdef Py_ssize_t section
    cdef Output output
    for section in range(group.section_count):
        if group.x == NULL:
            memset(batch.derivatives, 0, sizeof(batch.derivatives))
        else:
            find_derivatives(span, group.x[section], group.directions[section], batch)
        for output in group.outputs[:group.output_count]:
            write_output(output, batch, output.rows + first * output.stride + section)


cdef int copy_group(Group* out, group, Arena* arena) except -1:
    cdef const double[::1] x, directions
    cdef double[:, :] rows
    cdef int i
    out.x = NULL
    if group.x is not None:
        x = group.x
        directions = group.directions
        out.x = &x[0]
        out.directions = &directions[0]
    out.output_count = len(group.outputs)
    out.outputs = <Output*>take(arena, out.output_count * sizeof(Output))
    for i, (factors, rows) in enumerate(group.outputs):
        out.section_count = rows.shape[1]
        out.outputs[i].factors = factors
        out.outputs[i].rows = &rows[0, 0]
        out.outputs[i].stride = rows.strides[0] // <Py_ssize_t>sizeof(double)
    return 0


def solve_in_lockstep(
    Span span,
    list limits,                # in: a mapping for each `Limit`
    const double[:] value,      # in [patch], like `start` and `end`
    const double[:] start,
    const double[:] end,
    list groups,                # of `spanwright.core.lockstep.Group`; the rows of their outputs are filled
    unsigned char[::1] solved,  # out [patch]: where it is 0, the rows mean nothing
    Py_ssize_t first,
    Py_ssize_t last,
):
    """For the patches from `first` up to `last`."""
    cdef Scratch scratch = Scratch()
    cdef int limit_count = len(limits)
    cdef int group_count = len(groups)
    cdef Limit* own_limits = <Limit*>take(&scratch.arena, limit_count * sizeof(Limit))
    cdef Group* own_groups = <Group*>take(&scratch.arena, group_count * sizeof(Group))
    cdef Batch batch
    cdef int i
    for i in range(limit_count):
        own_limits[i] = limits[i]
    for i in range(group_count):
        copy_group(&own_groups[i], groups[i], &scratch.arena)
    with nogil:
        while first < last:
            batch.count = min(<Py_ssize_t>BATCH, last - first)
            for i in range(batch.count):
                batch.value[i] = value[first + i]
                batch.start[i] = start[first + i]
                batch.end[i] = end[first + i]
            settle(span, own_limits, limit_count, &batch)
            for i in range(batch.count):
                solved[first + i] = batch.trusted[i] != 0 and batch.step[i] <= LAST_STEP
            find_decays(span, &batch)
            for i in range(group_count):
                write_group(span, &own_groups[i], &batch, first)
            first += batch.count
