# cython: language_level=3, cdivision=True, cpow=True
# Written by `spanwright generate` from derivations/. Edit that, not this.
"""The inline kernels, for `spanwright verify` to call. Each returns its outputs as a dict."""

cimport loads_kernels
cimport patches_kernels


def loads_lever(double length):
    return loads_kernels.lever(length)


def patches_decay(double N, double EI, double distance):
    return patches_kernels.decay(N, EI, distance)


def patches_stretch(double start, double end, double length, double alpha, double decay_start, double decay_end):
    return patches_kernels.stretch(start, end, length, alpha, decay_start, decay_end)


def patches_patch_work(
    double EI, double half, double cable_load, double crown_force, double end_moment, double value, double alpha,
    double decay_half, double integral0, double integral1, double integral2, double integral3, double integral4,
    double rate3, double rate4
):
    return patches_kernels.patch_work(
        EI, half, cable_load, crown_force, end_moment, value, alpha, decay_half, integral0, integral1, integral2,
        integral3, integral4, rate3, rate4
    )


def patches_trial(
    double work0, double work1, double work2, double work3, double work4, double rate0, double rate1, double rate2,
    double rate3, double rate4, double cable_flexibility, double frame_flexibility
):
    return patches_kernels.trial(
        work0, work1, work2, work3, work4, rate0, rate1, rate2, rate3, rate4, cable_flexibility, frame_flexibility
    )


def patches_newton_step(double H_cable, double H_frame, double cable_rate, double frame_rate, double excess):
    return patches_kernels.newton_step(H_cable, H_frame, cable_rate, frame_rate, excess)


def patches_patch_fields(
    double EI, double half, double cable_load, double crown_force, double end_moment, double value, double H_cable,
    double H_frame, double x, double folded, double beyond, double alpha, double decay_half, double decay_x,
    double decay_folded, double before0, double before1, double before2, double before3, double before4, double after0,
    double after1, double after2, double after3, double after4
):
    return patches_kernels.patch_fields(
        EI, half, cable_load, crown_force, end_moment, value, H_cable, H_frame, x, folded, beyond, alpha, decay_half,
        decay_x, decay_folded, before0, before1, before2, before3, before4, after0, after1, after2, after3, after4
    )
