# Written by `spanwright generate` from derivations/patches.py. Edit that, not this.

cimport cython
from libc.math cimport exp, sqrt


cdef struct Decay:
    double alpha
    double factor


# The rate at which a taut girder forgets, and what is left after a distance.
# 8 operations
@cython.cdivision(True)
cdef inline Decay decay(double N, double EI, double distance) noexcept nogil:
    cdef Decay result
    cdef double t0 = sqrt(N)/sqrt(EI)
    result.alpha = t0
    result.factor = exp(-distance*t0)
    return result


cdef struct Stretch:
    double integrals[5]
    double rates[2]


# The integrals of 1, x, x**2, exp(-alpha x) and exp(alpha x) over a stretch; the last two's rates.
# 65 operations
@cython.cdivision(True)
cdef inline Stretch stretch(
    double start, double end, double length, double alpha, double decay_start, double decay_end
) noexcept nogil:
    cdef Stretch result
    cdef double t0 = 1.0/alpha
    cdef double t1 = alpha*length
    cdef double t2 = (
        decay_start*t1*(t1*(t1*(t1*(t1*(t1*(t1*(t1*(t1*(t1*(t1/39916800.0 - 1.0/3628800.0) + 1.0/362880.0)
        - 1.0/40320.0) + 1.0/5040.0) - 1.0/720.0) + 1.0/120.0) - 1.0/24.0) + 1.0/6.0) - 1.0/2.0)
        + 1.0) if t1 < 1.0/8.0 else -decay_end + decay_start
    )
    cdef double t3 = t0*t2
    cdef double t4 = 1.0/(decay_end*decay_start)
    cdef double t5 = t0*t0*t2
    cdef double t6 = t0*(decay_end*length - start*t2)
    result.integrals[0] = length
    result.integrals[1] = length*(end + start)/2.0
    result.integrals[2] = length*(end*end + end*start + start*start)/3.0
    result.integrals[3] = t3
    result.integrals[4] = t3*t4
    result.rates[0] = -t5 + t6
    result.rates[1] = t4*t5*(alpha*end + alpha*start - 1.0) + t4*t6
    return result


cdef struct PatchWork:
    double works[5]
    double rates[5]


# The work of cable on cable, cable on frame, frame on frame, and the patch on each; and its rates with N.
# 278 operations
@cython.cdivision(True)
cdef inline PatchWork patch_work(
    double EI, double half, double cable_load, double crown_force, double end_moment, double value, double alpha,
    double decay_half, double integral0, double integral1, double integral2, double integral3, double integral4,
    double rate3, double rate4
) noexcept nogil:
    cdef PatchWork result
    cdef double t0 = 1.0/EI
    cdef double over_alpha = 1.0/alpha
    cdef double t1 = over_alpha*over_alpha
    cdef double t2 = cable_load*t1
    cdef double t3 = half*t2
    cdef double t4 = over_alpha
    cdef double t5 = 1.0/decay_half
    cdef double t6 = t4*t5 - t4
    cdef double t7 = t5*t5
    cdef double t8 = t7 + 1.0
    cdef double t9 = 1.0/t8
    cdef double t10 = t2*t9
    cdef double t11 = decay_half*t4
    cdef double t12 = -t11 + t4
    cdef double t13 = t10*t7
    cdef double t14 = t0*(cable_load*half*half*half/3.0 + t10*t6 + t12*t13 - t3)
    cdef double t15 = 2.0*t2
    cdef double t16 = cable_load/2.0
    cdef double t17 = 2.0*t5
    cdef double t18 = half*half*t16 + t10*t17 - t2
    cdef double t19 = t0*t1
    cdef double t20 = crown_force*t19
    cdef double t21 = cable_load*half
    cdef double t22 = t4*t9
    cdef double t23 = cable_load*t22
    cdef double t24 = t21 - t23*t7 + t23
    cdef double t25 = 2.0*end_moment
    cdef double t26 = t19*t25
    cdef double t27 = crown_force/2.0
    cdef double t28 = alpha*t25
    cdef double t29 = crown_force*t5
    cdef double t30 = t28 + t29
    cdef double t31 = t9/2.0
    cdef double t32 = t30*t31
    cdef double t33 = t28*t5
    cdef double t34 = -crown_force + t33
    cdef double t35 = t31*t34
    cdef double t36 = t35*t5
    cdef double t37 = t27 - t32 + t36
    cdef double t38 = t22/2.0
    cdef double t39 = t4*t5
    cdef double t40 = end_moment + half*t27 - t32*t39 - t34*t38
    cdef double t41 = -integral0*t2 + integral1*t21 - integral2*t16 + integral3*t13 + integral4*t10
    cdef double t42 = t19*value
    cdef double t43 = integral4*t38
    cdef double t44 = integral3*t35
    cdef double t45 = end_moment*integral0 + integral1*t27 - t30*t43 - t39*t44
    cdef double t46 = over_alpha*over_alpha*over_alpha
    cdef double t47 = 4.0*t46
    cdef double t48 = cable_load*t47
    cdef double t49 = 2.0*t46
    cdef double t50 = cable_load*t49
    cdef double t51 = t50*t9
    cdef double t52 = t51*t7
    cdef double t53 = t5*t5*t5*t5
    cdef double t54 = t9*t9
    cdef double t55 = t3*t54
    cdef double t56 = 2.0*t55
    cdef double t57 = t53*t56
    cdef double t58 = t3*t9
    cdef double t59 = t56*t7
    cdef double t60 = t1*t5
    cdef double t61 = half*t39
    cdef double t62 = t0*t4/2.0
    cdef double t63 = t0*t49
    cdef double t64 = crown_force*t63
    cdef double t65 = end_moment*t0*t47
    cdef double t66 = t5*t5*t5
    cdef double t67 = t4*t7
    cdef double t68 = 2.0*t21
    cdef double t69 = half*t29 + t25
    cdef double t70 = t31*t69
    cdef double t71 = half*t54
    cdef double t72 = t30*t71
    cdef double t73 = t7*t72
    cdef double t74 = t34*t71
    cdef double t75 = t66*t74
    cdef double t76 = half*t33 + t25*t5
    cdef double t77 = t31*t76
    cdef double t78 = t0*value
    cdef double t79 = rate4*t78
    cdef double t80 = cable_load*over_alpha*over_alpha*over_alpha*over_alpha*t9
    cdef double t81 = rate3*t78
    cdef double t82 = t63*value
    result.works[0] = t14*t15
    result.works[1] = t18*t20 + t24*t26
    result.works[2] = t20*t40 + t26*t37
    result.works[3] = t41*t42
    result.works[4] = t42*t45
    result.rates[0] = (
        t62*(t0*t15*(t10*(t1 - t60 + t61) - t12*t52 - t12*t57 + 2.0*t12*t58*t7 + t13*(decay_half*t1 + half*t11 - t1)
        + t21*t49 - t51*t6 - t59*t6) - t14*t48)
    )
    result.rates[1] = (
        t62*(-t18*t64 + t20*(t17*t58 - t48*t5*t9 + t50 - 4.0*t55*t66) - t24*t65 + t26*(2.0*cable_load*half*t4*t53*t54
        + cable_load*t1*t7*t9 - t10 - t22*t68*t7 - t54*t67*t68))
    )
    result.rates[2] = (
        t62*(t20*(t1*t35 + t32*t60 - t32*t61 - t38*t76 - t39*t70 + t4*t66*t72 + t67*t74) + t26*(half*t36 + t5*t77 - t70
        + t73 - t75) - t37*t65 - t40*t64)
    )
    result.rates[3] = (
        t62*(-t41*t82 + t42*(2.0*cable_load*half*integral3*t1*t7*t9 + 2.0*cable_load*integral0*t46 - integral3*t52
        - integral3*t57 - integral4*t51 - integral4*t59) + t7*t80*t81 + t79*t80)
    )
    result.rates[4] = (
        t62*(t0*t1*value*(-integral3*t39*t77 + integral3*t4*t75 + integral4*t1*t32 + integral4*t4*t73 - t43*t69
        + t44*t60 - t44*t61) - t32*t46*t79 - t36*t46*t81 - t45*t82)
    )
    return result


cdef struct Trial:
    double forces[2]
    double rates[2]


# The pull and the thrust that the work equations give at a trial N, and their rates with N.
# 30 operations
@cython.cdivision(True)
cdef inline Trial trial(
    double work0, double work1, double work2, double work3, double work4, double rate0, double rate1, double rate2,
    double rate3, double rate4, double cable_flexibility, double frame_flexibility
) noexcept nogil:
    cdef Trial result
    cdef double t0 = frame_flexibility + work2
    cdef double t1 = cable_flexibility + work0
    cdef double t2 = 1.0/(t0*t1 - work1*work1)
    cdef double t3 = t2*(-t0*work3 + work1*work4)
    cdef double t4 = t2*(-t1*work4 + work1*work3)
    cdef double t5 = rate1*t3 + rate2*t4 + rate4
    cdef double t6 = rate0*t3 + rate1*t4 + rate3
    result.forces[0] = t3
    result.forces[1] = t4
    result.rates[0] = t2*(-t0*t6 + t5*work1)
    result.rates[1] = t2*(-t1*t5 + t6*work1)
    return result


cdef struct NewtonStep:
    double step
    double H_cable
    double H_frame


# From a trial N that exceeds the dead load's by `excess`: the step in N, and both forces after it.
# 9 operations
@cython.cdivision(True)
cdef inline NewtonStep newton_step(
    double H_cable, double H_frame, double cable_rate, double frame_rate, double excess
) noexcept nogil:
    cdef NewtonStep result
    cdef double t0 = (H_cable - H_frame - excess)/(-cable_rate + frame_rate + 1.0)
    result.step = t0
    result.H_cable = H_cable + cable_rate*t0
    result.H_frame = H_frame + frame_rate*t0
    return result


cdef struct PatchFields:
    double M
    double V
    double w
    double slope


# The effects at the section x.
# 143 operations
@cython.cdivision(True)
cdef inline PatchFields patch_fields(
    double EI, double half, double cable_load, double crown_force, double end_moment, double value, double H_cable,
    double H_frame, double x, double folded, double beyond, double alpha, double decay_half, double decay_x,
    double decay_folded, double before0, double before1, double before2, double before3, double before4, double after0,
    double after1, double after2, double after3, double after4
) noexcept nogil:
    cdef PatchFields result
    cdef double over_alpha = 1.0/alpha
    cdef double t0 = over_alpha*over_alpha
    cdef double t1 = cable_load*t0
    cdef double t2 = 1.0/decay_folded
    cdef double over_decay_half = 1.0/decay_half
    cdef double t3 = over_decay_half*over_decay_half
    cdef double t4 = 1.0/(t3 + 1.0)
    cdef double t5 = t2*t4
    cdef double t6 = decay_folded*t4
    cdef double t7 = t3*t6
    cdef double t8 = H_cable*(cable_load*t0 - t1*t5 - t1*t7)
    cdef double t9 = over_alpha
    cdef double t10 = t5*t9
    cdef double t11 = 2.0*alpha*end_moment
    cdef double t12 = over_decay_half
    cdef double t13 = crown_force*t12 + t11
    cdef double t14 = t12*t6*(-crown_force + t11*t12)/2.0
    cdef double t15 = H_frame*(t10*t13/2.0 + t14*t9)
    cdef double t16 = 1.0/decay_x
    cdef double t17 = t16 - 1.0
    cdef double t18 = t16 + 1.0
    cdef double t19 = after3*over_decay_half*over_decay_half*over_decay_half*over_decay_half - after4
    cdef double t20 = 1.0/(t12 + 1.0)
    cdef double t21 = 1.0/(t12 - 1.0)
    cdef double t22 = t20*t21*t4/2.0
    cdef double t23 = decay_x*t17*t18*t19*t22
    cdef double t24 = t16 + t3
    cdef double t25 = -t16 + t3
    cdef double t26 = -before3 + before4
    cdef double t27 = t22*t26
    cdef double t28 = decay_x*t24*t25*t27
    cdef double t29 = value*(t23*t9 + t28*t9)
    cdef double t30 = beyond*(H_cable*(-cable_load*t10 + cable_load*t7*t9) + H_frame*(t13*t2*t4/2.0 - t14))
    cdef double t31 = (
        value*(t17*t19*t20*t21*t4/2.0 + t18*t19*t20*t21*t4/2.0 + t20*t21*t25*t26*t4/2.0 - t23 - t24*t27 - t28)
    )
    cdef double t32 = crown_force/2.0
    cdef double t33 = 2.0*half
    cdef double t34 = 1.0/half
    cdef double t35 = before1*t34/2.0
    cdef double t36 = after0*t33 - after1
    cdef double t37 = t0/EI
    result.M = t15 + t29 + t8
    result.V = -t30 + t31
    result.w = (
        t37*(H_cable*(-cable_load*folded*folded/2.0 + cable_load*folded*half) + H_frame*(end_moment + folded*t32) - t15
        - t29 - t8 + value*(t34*t36*x/2.0 - t35*(-t33 + x)))
    )
    result.slope = (
        t37*(-beyond*(H_cable*(-cable_load*folded + cable_load*half) + H_frame*t32) + t30 - t31 + value*(t34*t36/2.0
        - t35))
    )
    return result
