# Written by `spanwright generate` from derivations/chord.py. Edit that, not this.

cimport cython
from libc.math cimport sqrt


cdef struct Chord:
    double stiffness[4]
    double direction[2]
    double loads[2]
    double gap


# A bar's tangent at a state.
# 56 operations
@cython.cdivision(True)
cdef inline Chord chord(
    double run, double drop, double length, double dead, double u, double w, double force
) noexcept nogil:
    cdef Chord result
    cdef double t0 = dead + force
    cdef double t1 = 2.0*drop*w + 2.0*run*u + u*u + w*w
    cdef double t2 = length*length + t1
    cdef double t3 = sqrt(t2)
    cdef double t4 = 1.0/t3
    cdef double t5 = t0*t4
    cdef double t6 = run + u
    cdef double t7 = t0/t2**(3.0/2.0)
    cdef double t8 = t6*t7
    cdef double t9 = t5 - t6*t8
    cdef double t10 = drop + w
    cdef double t11 = -t10
    cdef double t12 = t11*t8
    cdef double t13 = t10*t11*t7 + t5
    cdef double t14 = t4*t6
    cdef double t15 = t10*t4
    cdef double t16 = dead/length
    result.stiffness[0] = t9
    result.stiffness[1] = t12
    result.stiffness[2] = t12
    result.stiffness[3] = t13
    result.direction[0] = t14
    result.direction[1] = t15
    result.loads[0] = force*t14 + run*t16 + t12*w - t5*t6 + t9*u
    result.loads[1] = drop*t16 + force*t15 - t10*t5 + t12*u + t13*w
    result.gap = -t1/(length + t3) + t14*u + t15*w
    return result


cdef struct Sag:
    double flexibility
    double gap


# What the sag adds to a bar's tangent.
# 22 operations
@cython.cdivision(True)
cdef inline Sag sag(double run, double length, double weight, double dead, double force) noexcept nogil:
    cdef Sag result
    cdef double t0 = dead + force
    cdef double t1 = run*run
    cdef double t2 = weight*weight
    cdef double over_t0 = 1.0/t0
    cdef double t3 = 0.08333333333333333*length*over_t0*over_t0*over_t0*t1*t2
    result.flexibility = t3
    result.gap = -force*t3 + 0.041666666666666664*force*length*over_t0*over_t0*t1*t2*(2.0*dead + force)/(dead*dead)
    return result
