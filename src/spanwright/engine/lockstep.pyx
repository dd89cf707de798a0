"""Patches on one suspended span, by its closed form. Newton's method runs on a block of them at once,
without branches, so that the compiler can put each patch in a lane of a vector."""

from libc.math cimport fabs
from patches_kernels cimport Decay, NewtonStep, PatchFields, PatchWork, Stretch, Trial
from patches_kernels cimport decay, newton_step, patch_fields, patch_work, stretch, trial

from .simd cimport vectorised

cdef enum:
    BLOCK = 128
    MOST_STEPS = 7

# The closed form's terms cancel for a load beside a tower, and further in a stiff girder. It is trusted
# where this share of them is left, and where no exponential can overflow.
cdef double LEAST_SHARE = 0.01, STIFF_REACH = 3, MOST_REACH = 100


cdef struct Bridge:
    double EI, half, cable_load, crown_force, end_moment, cable_flexibility, frame_flexibility, dead_N, dead_pull


cdef struct Block:
    int count
    double value[BLOCK]
    double start[BLOCK]
    double end[BLOCK]
    double excess[BLOCK]   # of N over the dead load's
    double step[BLOCK]
    double pull[BLOCK]
    double thrust[BLOCK]
    double trust[BLOCK]    # 1 or 0
    double fields[4][BLOCK]


cdef vectorised take_step(Bridge b, Block* block) noexcept nogil:
    cdef double N, start, end, at_start, at_end
    cdef Decay crown
    cdef Stretch left, right
    cdef PatchWork w
    cdef Trial t
    cdef NewtonStep found
    cdef int i
    for i in range(block.count):
        N, start, end = max(b.dead_N + block.excess[i], 1e-6 * b.dead_N), block.start[i], block.end[i]
        crown = decay(N, b.EI, b.half)
        at_start, at_end = decay(N, b.EI, min(start, 2 * b.half - start)).factor, decay(N, b.EI, min(end, 2 * b.half - end)).factor
        left = stretch(
            min(start, b.half), min(end, b.half), min(end, b.half) - min(start, b.half), crown.alpha,
            at_start if start < b.half else crown.factor, at_end if end < b.half else crown.factor,
        )
        right = stretch(
            min(2 * b.half - end, b.half), min(2 * b.half - start, b.half), max(end, b.half) - max(start, b.half), crown.alpha,
            at_end if end > b.half else crown.factor, at_start if start > b.half else crown.factor,
        )
        w = patch_work(
            b.EI, b.half, b.cable_load, b.crown_force, b.end_moment, block.value[i], crown.alpha, crown.factor,
            left.integrals[0] + right.integrals[0], left.integrals[1] + right.integrals[1], left.integrals[2] + right.integrals[2],
            left.integrals[3] + right.integrals[3], left.integrals[4] + right.integrals[4],
            left.rates[0] + right.rates[0], left.rates[1] + right.rates[1],
        )
        t = trial(
            w.works[0], w.works[1], w.works[2], w.works[3], w.works[4], w.rates[0], w.rates[1], w.rates[2], w.rates[3],
            w.rates[4], b.cable_flexibility, b.frame_flexibility,
        )
        found = newton_step(t.forces[0], t.forces[1], t.rates[0], t.rates[1], N - b.dead_N)
        block.step[i], block.excess[i] = found.step / N, N - b.dead_N + found.step
        block.pull[i], block.thrust[i] = found.H_cable, found.H_frame


cdef vectorised judge(Bridge b, Block* block) noexcept nogil:
    """After a relative step of 1e-8, the error left is its square."""
    cdef double reach, middle, stiffness, share
    cdef int i
    for i in range(block.count):
        reach = 2 * b.half * decay(max(b.dead_N + block.excess[i], 0), b.EI, 0).alpha
        middle, stiffness = 0.5 * (block.start[i] + block.end[i]) / b.half, min(reach / STIFF_REACH, 1)
        share = middle * (2 - middle) * stiffness * stiffness * stiffness * stiffness
        block.trust[i] = (share >= LEAST_SHARE) & (reach <= MOST_REACH) & (b.dead_pull + block.pull[i] > 0)
        block.step[i] = fabs(block.step[i]) if block.trust[i] else 0


cdef bint has_settled(const Block* block) noexcept nogil:
    cdef int i
    for i in range(block.count):
        if not block.step[i] <= 1e-8:
            return False
    return True


cdef vectorised find_fields(Bridge b, Block* block, double x, double beyond) noexcept nogil:
    cdef double folded = min(x, 2 * b.half - x), N, start, end, at_x, at_start, at_end
    cdef Decay whole
    cdef Stretch before, after
    cdef PatchFields found
    cdef int i
    for i in range(block.count):
        N, start, end = b.dead_N + block.excess[i] if block.trust[i] else b.dead_N, block.start[i], block.end[i]
        whole = decay(N, b.EI, b.half)
        at_x, at_start, at_end = decay(N, b.EI, x).factor, decay(N, b.EI, start).factor, decay(N, b.EI, end).factor
        before = stretch(min(start, x), min(end, x), min(end, x) - min(start, x), whole.alpha, max(at_start, at_x), max(at_end, at_x))
        after = stretch(max(start, x), max(end, x), max(end, x) - max(start, x), whole.alpha, min(at_start, at_x), min(at_end, at_x))
        found = patch_fields(
            b.EI, b.half, b.cable_load, b.crown_force, b.end_moment, block.value[i], block.pull[i], block.thrust[i],
            x, folded, beyond, whole.alpha, whole.factor, at_x, decay(N, b.EI, folded).factor,
            before.integrals[0], before.integrals[1], before.integrals[2], before.integrals[3], before.integrals[4],
            after.integrals[0], after.integrals[1], after.integrals[2], after.integrals[3], after.integrals[4],
        )
        block.fields[0][i], block.fields[1][i], block.fields[2][i], block.fields[3][i] = found.M, found.V, found.w, found.slope


def solve_in_lockstep(
    Bridge bridge, const double[:] value, const double[:] start, const double[:] end, const double[:] x, const double[:] beyond,
    double[::1] pull, double[::1] thrust, list fields, unsigned char[::1] solved, Py_ssize_t first, Py_ssize_t last,
):
    """Where `solved` is left 0, the other outputs mean nothing.

    `fields` has, for each of M, V, w and slope, None or a contiguous array by patch and section. `beyond` is +1
    for a section right of the crown, and else -1.
    """
    cdef double* outputs[4]
    cdef double[:, ::1] view
    cdef Py_ssize_t sections = x.shape[0], section
    cdef Block block
    cdef int i, k, steps
    for k in range(4):
        outputs[k] = NULL
        if fields[k] is not None:
            view = fields[k]
            outputs[k] = &view[0, 0]
    with nogil:
        while first < last:
            block.count = min(<Py_ssize_t>BLOCK, last - first)
            for i in range(block.count):
                block.value[i], block.start[i], block.end[i], block.excess[i] = value[first + i], start[first + i], end[first + i], 0
            for steps in range(1, MOST_STEPS + 1):
                take_step(bridge, &block)
                if steps > 2:
                    judge(bridge, &block)
                    if has_settled(&block):
                        break
            for i in range(block.count):
                pull[first + i], thrust[first + i] = block.pull[i], block.thrust[i]
                solved[first + i] = block.trust[i] != 0 and block.step[i] <= 1e-8
            for section in range(sections):
                find_fields(bridge, &block, x[section], beyond[section])
                for k in range(4):
                    for i in range(block.count if outputs[k] != NULL else 0):
                        outputs[k][(first + i) * sections + section] = block.fields[k][i]
            first += block.count
