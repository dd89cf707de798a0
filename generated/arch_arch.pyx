# cython: language_level=3, cdivision=True, cpow=True
# Written by `spanwright generate` from derivations/arch.py. Edit that, not this.
"""The kernels of a member whose displacements are w, rotation, u."""

from cpython.pycapsule cimport PyCapsule_New
from libc.math cimport sqrt

from abi cimport DISLOCATION, FORCE, SHARED, Follower, Kernels, Moduli


cdef struct Equation:
    double system[6][9]
    double ties[3][3]
    double shares[4][3]


cdef struct Rows:
    double rows[6][9]


# 40 operations
cdef void equation(const double* parameters, double x, double* tables) noexcept nogil:
    cdef Equation* out = <Equation*>tables
    cdef double EI = parameters[0]
    cdef double compliance_ = parameters[1]
    cdef double one_over_GA_ = parameters[2]
    cdef double gradient_ = parameters[3]
    cdef double bend_ = parameters[4]
    cdef double circular_ = parameters[5]
    cdef double constant_ = parameters[6]
    cdef double t0 = bend_*x + gradient_
    cdef double t1 = t0*t0
    cdef double t2 = -circular_*t1 + 1.0
    cdef double t3 = 1.0/t2
    cdef double t4 = t1*t3 + 1.0
    cdef double t5 = constant_*sqrt(t4) - constant_ + 1.0
    cdef double t6 = t5/t4
    cdef double t7 = t3*t6
    cdef double t8 = t0/sqrt(t2)
    cdef double t9 = -t6*t8*(compliance_ - one_over_GA_)
    cdef double t10 = -t8
    out.system[0][1] = 1.0
    out.system[0][3] = -t7*(circular_*one_over_GA_*t1 - compliance_*t1 - one_over_GA_)
    out.system[0][5] = t9
    out.system[0][7] = t10
    out.system[1][4] = t5/EI
    out.system[1][6] = -1.0
    out.system[2][1] = t8
    out.system[2][3] = t9
    out.system[2][5] = -t7*(circular_*compliance_*t1 - compliance_ - one_over_GA_*t1)
    out.system[2][7] = 1.0
    out.system[4][3] = -1.0
    out.system[4][5] = t10
    out.shares[0][0] = 1.0
    out.shares[2][2] = 1.0


# 31 operations
cdef void moduli(const double* parameters, double x, Moduli* out) noexcept nogil:
    cdef double EI = parameters[0]
    cdef double compliance_ = parameters[1]
    cdef double one_over_GA_ = parameters[2]
    cdef double gradient_ = parameters[3]
    cdef double bend_ = parameters[4]
    cdef double circular_ = parameters[5]
    cdef double constant_ = parameters[6]
    cdef double t0 = (bend_*x + gradient_)*(bend_*x + gradient_)
    cdef double t1 = circular_*one_over_GA_*t0 - compliance_*t0 - one_over_GA_
    cdef double t2 = circular_*t0
    cdef double t3 = 1.0/(1.0 - t2)
    cdef double t4 = t0*t3 + 1.0
    cdef double t5 = constant_*sqrt(t4) - constant_ + 1.0
    cdef double t6 = t3*t5/t4
    out.flexibilities[0] = -t1*t6
    out.flexibilities[1] = t5/EI
    out.flexibilities[2] = -compliance_*one_over_GA_*t6*(-t0 + t2 - 1.0)*(-t0 + t2 - 1.0)/t1


cdef void effect(const double* parameters, double x, int index, double* row) noexcept nogil:
    cdef double compliance_ = parameters[1]
    cdef double one_over_GA_ = parameters[2]
    cdef double gradient_ = parameters[3]
    cdef double bend_ = parameters[4]
    cdef double circular_ = parameters[5]
    cdef double constant_ = parameters[6]
    cdef double t0, t1, t2, t3, t4, t5, t6
    if index == 0:
        row[4] = -1.0
    elif index == 1:
        t0 = bend_*x + gradient_
        row[3] = 1.0
        row[5] = t0/sqrt(-circular_*t0*t0 + 1.0)
    elif index == 2:
        row[0] = 1.0
    elif index == 3:
        t0 = bend_*x + gradient_
        t1 = t0*t0
        t2 = -circular_*t1 + 1.0
        t3 = 1.0/t2
        t4 = t1*t3 + 1.0
        t5 = (constant_*sqrt(t4) - constant_ + 1.0)/t4
        t6 = t0/sqrt(t2)
        row[1] = 1.0
        row[3] = -t3*t5*(circular_*one_over_GA_*t1 - compliance_*t1 - one_over_GA_)
        row[5] = -t5*t6*(compliance_ - one_over_GA_)
        row[7] = -t6
    elif index == 4:
        t0 = bend_*x + gradient_
        t1 = t0*t0
        t2 = -circular_*t1 + 1.0
        t3 = 1.0/sqrt(t1/t2 + 1.0)
        row[3] = -t0*t3/sqrt(t2)
        row[5] = t3
    elif index == 5:
        t0 = bend_*x + gradient_
        t1 = t0*t0
        t2 = -circular_*t1 + 1.0
        t3 = 1.0/sqrt(t1/t2 + 1.0)
        row[3] = t3
        row[5] = t0*t3/sqrt(t2)
    elif index == 6:
        row[5] = -1.0


cdef void jump(const double* parameters, double x, int cause, double* state) noexcept nogil:
    if cause == DISLOCATION + 0:
        state[0] = 1.0
    elif cause == DISLOCATION + 1:
        state[1] = 1.0
    elif cause == DISLOCATION + 2:
        state[2] = 1.0
    elif cause == FORCE + 0:
        state[3] = -1.0
    elif cause == FORCE + 1:
        state[4] = -1.0
    elif cause == FORCE + 2:
        state[5] = -1.0
    elif cause == SHARED + 0:
        state[3] = -1.0
    elif cause == SHARED + 2:
        state[5] = -1.0


# 3 operations
cdef void reciprocal(const double* parameters, double x, const double* effects, double* state) noexcept nogil:
    cdef double effect0 = effects[0]
    cdef double effect1 = effects[1]
    cdef double effect2 = effects[2]
    cdef double effect3 = effects[3]
    cdef double effect4 = effects[4]
    cdef double effect5 = effects[5]
    state[0] = effect3
    state[1] = effect4
    state[2] = effect5
    state[3] = -effect0
    state[4] = -effect1
    state[5] = -effect2


cdef void energy_rate(const double* parameters, double x, int parameter, double* rows) noexcept nogil:
    cdef Rows* out = <Rows*>rows
    cdef double EI = parameters[0]
    cdef double gradient_ = parameters[3]
    cdef double bend_ = parameters[4]
    cdef double circular_ = parameters[5]
    cdef double constant_ = parameters[6]
    cdef double t0, t1, t2, t3, t4, t5, t6
    if parameter == 0:
        t0 = (bend_*x + gradient_)*(bend_*x + gradient_)
        out.rows[4][4] = (constant_*sqrt(t0/(-circular_*t0 + 1.0) + 1.0) - constant_ + 1.0)/(EI*EI)
    elif parameter == 1:
        t0 = bend_*x + gradient_
        t1 = t0*t0
        t2 = -circular_*t1 + 1.0
        t3 = t1/t2
        t4 = t3 + 1.0
        t5 = (constant_*sqrt(t4) - constant_ + 1.0)/t4
        t6 = t0*t5/sqrt(t2)
        out.rows[3][3] = -t3*t5
        out.rows[3][5] = t6
        out.rows[5][3] = t6
        out.rows[5][5] = -t5
    elif parameter == 2:
        t0 = bend_*x + gradient_
        t1 = t0*t0
        t2 = -circular_*t1 + 1.0
        t3 = t1/t2
        t4 = t3 + 1.0
        t5 = (constant_*sqrt(t4) - constant_ + 1.0)/t4
        t6 = -t0*t5/sqrt(t2)
        out.rows[3][3] = -t5
        out.rows[3][5] = t6
        out.rows[5][3] = t6
        out.rows[5][5] = -t3*t5


cdef void effect_rate(const double* parameters, double x, int parameter, int index, double* row) noexcept nogil:
    cdef double gradient_ = parameters[3]
    cdef double bend_ = parameters[4]
    cdef double circular_ = parameters[5]
    cdef double constant_ = parameters[6]
    cdef double t0, t1, t2, t3, t4, t5, t6
    if parameter == 1 and index == 3:
        t0 = bend_*x + gradient_
        t1 = t0*t0
        t2 = -circular_*t1 + 1.0
        t3 = t1/t2
        t4 = t3 + 1.0
        t5 = (constant_*sqrt(t4) - constant_ + 1.0)/t4
        row[3] = t3*t5
        row[5] = -t0*t5/sqrt(t2)
    elif parameter == 2 and index == 3:
        t0 = bend_*x + gradient_
        t1 = t0*t0
        t2 = circular_*t1 - 1.0
        t3 = -t2
        t4 = 1.0/t3
        t5 = t1*t4 + 1.0
        t6 = (constant_*sqrt(t5) - constant_ + 1.0)/t5
        row[3] = -t2*t4*t6
        row[5] = t0*t6/sqrt(t3)


cdef Follower followers[1]
cdef Kernels table = Kernels(
    6, 7, 7, 4, True, 0, &followers[0],
    equation, moduli, effect, jump, reciprocal, energy_rate, effect_rate, NULL,
)

KERNELS = PyCapsule_New(&table, "spanwright.kernels", NULL)
DISPLACEMENT_COUNT = 3
PARAMETER_NAMES = ['EI', 'compliance', 'one_over_GA', 'gradient', 'bend', 'circular', 'constant']
VARIES = True
DRIVEN = [0, 1, 2]
EFFECT_NAMES = ['M', 'V', 'w', 'slope', 'N', 'Q', 'thrust']
SUPPORTS = {'roller': (0,), 'pin': (0, 2), 'fixed': (0, 1, 2)}
