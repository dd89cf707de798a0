# Written by `spanwright generate` from derivations/patches.py. Edit that, not this.

cimport cython
from libc.math cimport exp, sqrt


cdef struct Layer:
    double alpha


# The rate at which a disturbance decays along the member.
# 2 operations
@cython.cdivision(True)
cdef inline Layer layer(double a) noexcept nogil:
    cdef Layer result
    result.alpha = sqrt(a)
    return result


cdef struct Place:
    double x
    double decay


# A position, and what is left there of a disturbance at the left end.
# 3 operations
@cython.cdivision(True)
cdef inline Place place(double alpha, double x) noexcept nogil:
    cdef Place result
    result.x = x
    result.decay = exp(-alpha*x)
    return result


cdef struct Stretch:
    double integrals[5]
    double rates[2]


# The integrals of 1, x, x**2, exp(-alpha*x), exp(alpha*x) over a stretch; the last two's rates with alpha.
# 66 operations
@cython.cdivision(True)
cdef inline Stretch stretch(Place start, Place end, double alpha) noexcept nogil:
    cdef Stretch result
    cdef double x_start = start.x
    cdef double decay_x_start = start.decay
    cdef double x_end = end.x
    cdef double decay_x_end = end.decay
    cdef double t0 = x_end - x_start
    cdef double t1 = 1.0/alpha
    cdef double t2 = alpha*t0
    cdef double t3 = (
        decay_x_start*t2*(t2*(t2*(t2*(t2*(t2*(t2*(t2*(t2*(t2*(2.505210838544172e-08*t2 - 1.0/3628800.0) + 1.0/362880.0)
        - 1.0/40320.0) + 1.0/5040.0) - 1.0/720.0) + 1.0/120.0) - 1.0/24.0) + 1.0/6.0) - 1.0/2.0)
        + 1.0) if t2 < 1.0/8.0 else -decay_x_end + decay_x_start
    )
    cdef double t4 = t1*t3
    cdef double t5 = 1.0/(decay_x_end*decay_x_start)
    cdef double t6 = t1*t1*t3
    cdef double t7 = t1*(decay_x_end*t0 - t3*x_start)
    result.integrals[0] = t0
    result.integrals[1] = t0*(x_end + x_start)/2.0
    result.integrals[2] = 0.3333333333333333*t0*(x_end*x_end + x_end*x_start + x_start*x_start)
    result.integrals[3] = t4
    result.integrals[4] = t4*t5
    result.rates[0] = -t6 + t7
    result.rates[1] = t5*t6*(alpha*x_end + alpha*x_start - 1.0) + t5*t7
    return result


cdef struct Span:
    double compliance
    double half
    double uniform
    double crown_force
    double end_moment
    double a_at_rest
    double a_rates[2]
    double flexibilities[3]


cdef struct PatchWork:
    double works[5]
    double rates[5]


# The work of the first redundant on itself and on the second, of that on itself, and of the patch on each.
# 288 operations
@cython.cdivision(True)
cdef inline PatchWork patch_work(
    Span span, Stretch patch, double value, double alpha, double decay_half
) noexcept nogil:
    cdef PatchWork result
    cdef double compliance = span.compliance
    cdef double half = span.half
    cdef double uniform = span.uniform
    cdef double crown_force = span.crown_force
    cdef double end_moment = span.end_moment
    cdef double patch_integrals0 = patch.integrals[0]
    cdef double patch_integrals1 = patch.integrals[1]
    cdef double patch_integrals2 = patch.integrals[2]
    cdef double patch_integrals3 = patch.integrals[3]
    cdef double patch_integrals4 = patch.integrals[4]
    cdef double patch_rates0 = patch.rates[0]
    cdef double patch_rates1 = patch.rates[1]
    cdef double t0 = uniform*uniform
    cdef double over_alpha = 1.0/alpha
    cdef double t1 = over_alpha*over_alpha
    cdef double t2 = half*t1
    cdef double t3 = over_alpha
    cdef double t4 = decay_half*t3
    cdef double t5 = t3 - t4
    cdef double t6 = decay_half*decay_half
    cdef double t7 = t6 + 1.0
    cdef double t8 = 1.0/t7
    cdef double t9 = t1*t8
    cdef double t10 = 1.0/decay_half
    cdef double t11 = t10*t3 - t3
    cdef double t12 = t6*t9
    cdef double t13 = t0*(0.3333333333333333*half*half*half + t11*t12 - t2 + t5*t9)
    cdef double t14 = compliance*t1
    cdef double t15 = 2.0*t14
    cdef double t16 = -t1
    cdef double t17 = decay_half*t1
    cdef double t18 = 2.0*t8
    cdef double t19 = half*half/2.0 + t16 + t17*t18
    cdef double t20 = crown_force*t14
    cdef double t21 = t20*uniform
    cdef double t22 = 2.0*end_moment
    cdef double t23 = t14*t22
    cdef double t24 = t3*t8
    cdef double t25 = t24*t6
    cdef double t26 = uniform*(half - t24 + t25)
    cdef double t27 = crown_force/2.0
    cdef double t28 = alpha*t22
    cdef double t29 = decay_half*t28
    cdef double t30 = crown_force + t29
    cdef double t31 = t8/2.0
    cdef double t32 = decay_half*t31
    cdef double t33 = t30*t32
    cdef double t34 = crown_force*decay_half
    cdef double t35 = t28 - t34
    cdef double t36 = t31*t35
    cdef double t37 = t27 - t33 + t36
    cdef double t38 = end_moment + half*t27 - t24*t30/2.0 - t36*t4
    cdef double t39 = (
        half*patch_integrals1 - patch_integrals0*t1 - patch_integrals2/2.0 + patch_integrals3*t9 + patch_integrals4*t12
    )
    cdef double t40 = t14*value
    cdef double t41 = t40*uniform
    cdef double t42 = t24/2.0
    cdef double t43 = patch_integrals3*t42
    cdef double t44 = end_moment*patch_integrals0 + patch_integrals1*t27 - patch_integrals4*t30*t31*t4 - t35*t43
    cdef double t45 = over_alpha*over_alpha*over_alpha
    cdef double t46 = 4.0*t45
    cdef double t47 = compliance*t46
    cdef double t48 = 2.0*t45
    cdef double t49 = t48*t8
    cdef double t50 = t8*t8
    cdef double t51 = t2*t50
    cdef double t52 = 2.0*t51
    cdef double t53 = t52*t6
    cdef double t54 = t49*t6
    cdef double t55 = t18*t2
    cdef double t56 = t55*t6
    cdef double t57 = decay_half*decay_half*decay_half*decay_half
    cdef double t58 = t52*t57
    cdef double t59 = t3/2.0
    cdef double t60 = compliance*t48
    cdef double t61 = crown_force*t60
    cdef double t62 = end_moment*t47
    cdef double t63 = decay_half*decay_half*decay_half
    cdef double t64 = half*t50
    cdef double t65 = t6*t64
    cdef double t66 = half*t34 + t22
    cdef double t67 = t31*t66
    cdef double t68 = t63*t64
    cdef double t69 = t30*t68
    cdef double t70 = 2.0*decay_half*end_moment - half*t29
    cdef double t71 = t35*t65
    cdef double t72 = compliance*value
    cdef double t73 = patch_rates0*t72
    cdef double t74 = over_alpha*over_alpha*over_alpha*over_alpha*t8*uniform
    cdef double t75 = patch_rates1*t72
    cdef double t76 = t60*value
    result.works[0] = t13*t15
    result.works[1] = t19*t21 + t23*t26
    result.works[2] = t20*t38 + t23*t37
    result.works[3] = t39*t41
    result.works[4] = t40*t44
    result.rates[0] = (
        t59*(t0*t15*(half*t48 - t11*t54 - t11*t56 + t11*t58 + t12*(half*t10*t3 - t1*t10 + t1) - t49*t5 + t5*t53
        + t9*(half*t4 + t16 + t17)) - t13*t47)
    )
    result.rates[1] = (
        t59*(-t19*t61*uniform + t21*(-decay_half*t46*t8 - decay_half*t55 + t48 + 4.0*t51*t63)
        + t23*uniform*(-2.0*half*t25 + 2.0*half*t3*t50*t57 + t1*t8 - t12 - 2.0*t3*t65) - t26*t62)
    )
    result.rates[2] = (
        t59*(t20*(decay_half*half*t3*t35*t8/2.0 + decay_half*t1*t35*t8/2.0 + t1*t30*t8/2.0 - t3*t30*t65 - t3*t35*t68
        - t4*t67 - t42*t70) + t23*(half*t33 - t32*t70 + t67 - t69 + t71) - t37*t62 - t38*t61)
    )
    result.rates[3] = (
        t59*(-t39*t76*uniform + t41*(patch_integrals0*t48 - patch_integrals3*t49 + patch_integrals3*t53
        - patch_integrals4*t54 - patch_integrals4*t56 + patch_integrals4*t58) + t6*t74*t75 + t73*t74)
    )
    result.rates[4] = (
        t59*(compliance*t1*value*(decay_half*half*patch_integrals4*t3*t30*t8/2.0
        + decay_half*patch_integrals4*t1*t30*t8/2.0 + patch_integrals3*t1*t35*t8/2.0 - patch_integrals3*t3*t71
        - patch_integrals4*t3*t69 - patch_integrals4*t31*t4*t70 - t43*t66) - t33*t45*t75 - t36*t45*t73 - t44*t76)
    )
    return result


cdef struct Trial:
    double forces[2]
    double rates[2]


# The redundants that the work equations give at a trial a, and their rates with a.
# 36 operations
@cython.cdivision(True)
cdef inline Trial trial(Span span, PatchWork work) noexcept nogil:
    cdef Trial result
    cdef double flexibility0 = span.flexibilities[0]
    cdef double flexibility1 = span.flexibilities[1]
    cdef double flexibility2 = span.flexibilities[2]
    cdef double work0 = work.works[0]
    cdef double work1 = work.works[1]
    cdef double work2 = work.works[2]
    cdef double work3 = work.works[3]
    cdef double work4 = work.works[4]
    cdef double rate0 = work.rates[0]
    cdef double rate1 = work.rates[1]
    cdef double rate2 = work.rates[2]
    cdef double rate3 = work.rates[3]
    cdef double rate4 = work.rates[4]
    cdef double t0 = flexibility2 + work2
    cdef double t1 = flexibility1 + work1
    cdef double t2 = -t1
    cdef double t3 = flexibility0 + work0
    cdef double t4 = 1.0/(t0*t3 + t1*t2)
    cdef double t5 = t4*(-t0*work3 - t2*work4)
    cdef double t6 = t4*(-t2*work3 - t3*work4)
    cdef double t7 = rate0*t5 + rate1*t6 + rate3
    cdef double t8 = rate1*t5 + rate2*t6 + rate4
    result.forces[0] = t5
    result.forces[1] = t6
    result.rates[0] = t4*(-t0*t7 - t2*t8)
    result.rates[1] = t4*(-t2*t7 - t3*t8)
    return result


cdef struct NewtonStep:
    double step
    double forces[2]


# The step from a trial a, and both redundants after it.
# 14 operations
@cython.cdivision(True)
cdef inline NewtonStep newton_step(Span span, Trial tried, double a) noexcept nogil:
    cdef NewtonStep result
    cdef double a_at_rest = span.a_at_rest
    cdef double a_rate0 = span.a_rates[0]
    cdef double a_rate1 = span.a_rates[1]
    cdef double H0 = tried.forces[0]
    cdef double H1 = tried.forces[1]
    cdef double H_rate0 = tried.rates[0]
    cdef double H_rate1 = tried.rates[1]
    cdef double t0 = (-H0*a_rate0 - H1*a_rate1 + a - a_at_rest)/(H_rate0*a_rate0 + H_rate1*a_rate1 - 1.0)
    result.step = t0
    result.forces[0] = H0 + H_rate0*t0
    result.forces[1] = H1 + H_rate1*t0
    return result


cdef struct Deflection:
    double derivatives[4]


# The deflection at a section, and its first three derivatives.
# 133 operations
@cython.cdivision(True)
cdef inline Deflection deflection(
    Span span, Stretch before, Stretch after, Place section, Place folded, double direction, double value, double H0,
    double H1, double alpha, double decay_half
) noexcept nogil:
    cdef Deflection result
    cdef double compliance = span.compliance
    cdef double half = span.half
    cdef double uniform = span.uniform
    cdef double crown_force = span.crown_force
    cdef double end_moment = span.end_moment
    cdef double before_integrals1 = before.integrals[1]
    cdef double before_integrals3 = before.integrals[3]
    cdef double before_integrals4 = before.integrals[4]
    cdef double after_integrals0 = after.integrals[0]
    cdef double after_integrals1 = after.integrals[1]
    cdef double after_integrals3 = after.integrals[3]
    cdef double after_integrals4 = after.integrals[4]
    cdef double x = section.x
    cdef double decay_x = section.decay
    cdef double x_folded = folded.x
    cdef double decay_x_folded = folded.decay
    cdef double t0 = alpha*alpha
    cdef double t1 = 1.0/t0
    cdef double t2 = decay_half*decay_half
    cdef double t3 = 1.0/(t2 + 1.0)
    cdef double t4 = decay_x_folded*t3
    cdef double t5 = 1.0/decay_x_folded
    cdef double t6 = t2*t5
    cdef double t7 = t3*t6
    cdef double t8 = compliance*t1
    cdef double t9 = H0*uniform
    cdef double t10 = t8*t9
    cdef double t11 = crown_force/2.0
    cdef double t12 = 1.0/alpha
    cdef double t13 = t12*t4
    cdef double t14 = 2.0*alpha*end_moment
    cdef double t15 = -crown_force*decay_half + t14
    cdef double t16 = t15/2.0
    cdef double t17 = decay_half*t5*(crown_force + decay_half*t14)
    cdef double t18 = t3/2.0
    cdef double t19 = t17*t18
    cdef double t20 = H1*t8
    cdef double t21 = before_integrals1*t8
    cdef double t22 = 1.0/half
    cdef double t23 = -compliance*t1*t22*(2.0*after_integrals0*half - after_integrals1)/2.0 + t21*t22/2.0
    cdef double t24 = alpha*alpha*alpha
    cdef double t25 = compliance*t18
    cdef double t26 = t25/(t24*(decay_half - 1.0)*(decay_half + 1.0))
    cdef double t27 = t26*(before_integrals3 - before_integrals4)
    cdef double t28 = decay_half*decay_half*decay_half*decay_half
    cdef double t29 = t26*(-after_integrals3 + after_integrals4*t28)
    cdef double t30 = decay_x*(-t27 + t29)
    cdef double t31 = 1.0/decay_x
    cdef double t32 = t27*t28 - t29
    cdef double t33 = t31*t32
    result.derivatives[0] = (
        t10*(half*x_folded + t1*t4 + t1*t7 - t1 - x_folded*x_folded/2.0) + t20*(end_moment + t11*x_folded - t12*t19
        - t13*t16) + value*(t21 - t23*x + t30 + t33)
    )
    result.derivatives[1] = (
        direction*(t10*(half + t12*t7 - t13 - x_folded) + t20*(t11 + t16*t4 - t19)) + value*(-alpha*t30 + alpha*t31*t32
        - t23)
    )
    result.derivatives[2] = -H1*t12*t25*(decay_x_folded*t15 + t17) + t10*(t4 + t7 - 1.0) + value*(t0*t30 + t0*t33)
    result.derivatives[3] = (
        direction*(H1*compliance*t3*(decay_x_folded*t15 - t17)/2.0 - compliance*t12*t3*t9*(decay_x_folded - t6))
        + value*(-t24*t30 + t24*t31*t32)
    )
    return result
