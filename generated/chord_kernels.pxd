# Written by `spanwright generate` from derivations/chord.py. Edit that, not this.

cimport cython
from libc.math cimport sqrt


cdef struct Chord:
    double stiffness[4]
    double direction[2]
    double pull[2]
    double elongation


# A bar's residual and tangent at a state.
# 45 operations
@cython.cdivision(True)
cdef inline Chord chord(
    double run, double drop, double length, double dead, double u, double w, double force
) noexcept nogil:
    cdef Chord result
    cdef double t0 = drop + w
    cdef double t1 = 2.0*drop*w + 2.0*run*u + u*u + w*w
    cdef double t2 = length*length + t1
    cdef double t3 = (dead + force)/t2**(3.0/2.0)
    cdef double t4 = run + u
    cdef double t5 = -t0*t3*t4
    cdef double t6 = sqrt(t2)
    cdef double t7 = 1.0/t6
    cdef double t8 = t4*t7
    cdef double t9 = t0*t7
    cdef double t10 = t1/(length + t6)
    cdef double t11 = dead*t7/length
    result.stiffness[0] = t0*t0*t3
    result.stiffness[1] = t5
    result.stiffness[2] = t5
    result.stiffness[3] = t3*t4*t4
    result.direction[0] = t8
    result.direction[1] = t9
    result.pull[0] = force*t8 + t11*(length*u - run*t10)
    result.pull[1] = force*t9 + t11*(-drop*t10 + length*w)
    result.elongation = t10
    return result


cdef struct Sag:
    double elongation
    double flexibility


# What the sag adds to a bar's elongation.
# 18 operations
@cython.cdivision(True)
cdef inline Sag sag(double run, double length, double weight, double dead, double force) noexcept nogil:
    cdef Sag result
    cdef double t0 = dead + force
    cdef double t1 = length*run*run*weight*weight
    cdef double over_t0 = 1.0/t0
    result.elongation = 0.041666666666666664*force*over_t0*over_t0*t1*(2.0*dead + force)/(dead*dead)
    result.flexibility = 0.08333333333333333*over_t0*over_t0*over_t0*t1
    return result
