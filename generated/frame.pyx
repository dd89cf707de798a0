# cython: language_level=3, cdivision=True, cpow=True
# Written by `spanwright generate` from derivations/frame.py. Edit that, not this.
"""The kernels of a member whose displacements are w, rotation, u."""

from cpython.pycapsule cimport PyCapsule_New
from libc.math cimport sqrt

from abi cimport DISLOCATION, FORCE, SHARED, Follower, Kernels, Moduli


cdef struct Equation:
    double system[6][9]
    double ties[3][3]
    double shares[8][3]


cdef struct Rows:
    double rows[6][9]


# 81 operations
cdef void equation(const double* parameters, double x, double* tables) noexcept nogil:
    cdef Equation* out = <Equation*>tables
    cdef double EI = parameters[0]
    cdef double compliance_ = parameters[1]
    cdef double shear_compliance_ = parameters[2]
    cdef double run_ = parameters[3]
    cdef double drop_ = parameters[4]
    cdef double dead_ = parameters[5]
    cdef double X0 = parameters[6]
    cdef double Z0 = parameters[7]
    cdef double factor_ = parameters[8]
    cdef double t0 = drop_*drop_
    cdef double t1 = run_*run_
    cdef double t2 = t0 + t1
    cdef double t3 = (sqrt(t2))
    cdef double t4 = t3*t3
    cdef double t5 = ((drop_*(Z0*factor_ + dead_*drop_) + run_*(X0*factor_ + dead_*run_))/(t3*t3*t3*t3))
    cdef double t6 = shear_compliance_*t5
    cdef double t7 = drop_*drop_*drop_*drop_*t6
    cdef double t8 = run_*run_*run_*run_*t6
    cdef double t9 = 2.0*t1
    cdef double t10 = t0*t9
    cdef double t11 = 1.0/(t10*t6 + t4 + t7 + t8)
    cdef double t12 = t11*t4
    cdef double t13 = run_*t12
    cdef double t14 = compliance_*t4
    cdef double t15 = shear_compliance_*t4
    cdef double t16 = compliance_*t6
    cdef double t17 = compliance_*t8
    cdef double t18 = t0*t17
    cdef double t19 = compliance_*t7
    cdef double t20 = t11/t4
    cdef double t21 = drop_*run_*t20*(t10*t16 + t14 - t15 + t17 + t19)
    cdef double t22 = drop_*t12
    cdef double t23 = 1.0/t3
    cdef double t24 = drop_*t23
    cdef double t25 = run_*t23
    out.system[0][1] = t13
    out.system[0][3] = t20*(drop_*drop_*drop_*drop_*drop_*drop_*t16 + t0*t14 + t1*t15 + t18 + t19*t9)
    out.system[0][5] = t21
    out.system[0][7] = drop_
    out.system[1][4] = 1.0/EI
    out.system[1][6] = -t3
    out.system[2][1] = -t22
    out.system[2][3] = t21
    out.system[2][5] = t20*(run_*run_*run_*run_*run_*run_*t16 + t0*t15 + t1*t14 + t1*t19 + 2.0*t18)
    out.system[2][7] = run_
    out.system[4][1] = t12*t2*t2*t5
    out.system[4][3] = -t13
    out.system[4][5] = t22
    out.shares[0][0] = 1.0
    out.shares[2][2] = 1.0
    out.shares[4][0] = t24
    out.shares[4][2] = t25
    out.shares[6][0] = t25
    out.shares[6][2] = -t24


# 55 operations
cdef void moduli(const double* parameters, double x, Moduli* out) noexcept nogil:
    cdef double EI = parameters[0]
    cdef double compliance_ = parameters[1]
    cdef double shear_compliance_ = parameters[2]
    cdef double run_ = parameters[3]
    cdef double drop_ = parameters[4]
    cdef double dead_ = parameters[5]
    cdef double X0 = parameters[6]
    cdef double Z0 = parameters[7]
    cdef double factor_ = parameters[8]
    cdef double t0 = drop_*drop_
    cdef double t1 = run_*run_
    cdef double t2 = t0 + t1
    cdef double t3 = (sqrt(t2))
    cdef double t4 = t3*t3
    cdef double t5 = ((drop_*(Z0*factor_ + dead_*drop_) + run_*(X0*factor_ + dead_*run_))/(t3*t3*t3*t3))
    cdef double t6 = shear_compliance_*t5
    cdef double t7 = drop_*drop_*drop_*drop_*t6
    cdef double t8 = run_*run_*run_*run_*t6
    cdef double t9 = 2.0*t1
    cdef double t10 = 1.0/(t0*t6*t9 + t4 + t7 + t8)
    cdef double t11 = compliance_*t0
    cdef double t12 = (
        compliance_*drop_*drop_*drop_*drop_*drop_*drop_*t6 + compliance_*t7*t9 + shear_compliance_*t1*t4 + t11*t4
        + t11*t8
    )
    cdef double t13 = t2*t2
    out.flexibilities[0] = t10*t12/t4
    out.flexibilities[1] = 1.0/EI
    out.flexibilities[2] = compliance_*shear_compliance_*t13/t12
    out.others[1] = t10*t13*t4*t5


cdef void effect(const double* parameters, double x, int index, double* row) noexcept nogil:
    cdef double shear_compliance_ = parameters[2]
    cdef double run_ = parameters[3]
    cdef double drop_ = parameters[4]
    cdef double dead_ = parameters[5]
    cdef double X0 = parameters[6]
    cdef double Z0 = parameters[7]
    cdef double factor_ = parameters[8]
    cdef double t0, t1, t2, t3, t4, t5, t6, t7, t8, t9, t10
    if index == 0:
        t0 = 1.0/(sqrt(drop_*drop_ + run_*run_))
        row[3] = drop_*t0
        row[5] = run_*t0
    elif index == 1:
        t0 = drop_*drop_
        t1 = run_*run_
        t2 = t0 + t1
        t3 = (sqrt(t2))
        t4 = ((drop_*(Z0*factor_ + dead_*drop_) + run_*(X0*factor_ + dead_*run_))/(t3*t3*t3*t3))
        t5 = shear_compliance_*t4
        t6 = t3/(drop_*drop_*drop_*drop_*t5 + run_*run_*run_*run_*t5 + 2.0*t0*t1*t5 + t3*t3)
        row[1] = -t2*t2*t4*t6
        row[3] = run_*t6
        row[5] = -drop_*t6
    elif index == 2:
        row[4] = -1.0
    elif index == 3:
        row[0] = 1.0
    elif index == 4:
        row[2] = 1.0
    elif index == 5:
        row[1] = 1.0
    elif index == 6:
        t0 = drop_*drop_
        t1 = run_*run_
        t2 = t0 + t1
        t3 = (sqrt(t2))
        t4 = ((drop_*(Z0*factor_ + dead_*drop_) + run_*(X0*factor_ + dead_*run_))/(t3*t3*t3*t3))
        t5 = t3*t3
        t6 = shear_compliance_*t4
        t7 = t0*t1*t6
        t8 = drop_*drop_*drop_*drop_*t6 + t5
        t9 = 1.0/(run_*run_*run_*run_*t6 + 2.0*t7 + t8)
        t10 = run_*t2*t9
        row[1] = -t10*t4*t5
        row[3] = t9*(t7 + t8)
        row[5] = drop_*t10*t6


cdef void jump(const double* parameters, double x, int cause, double* state) noexcept nogil:
    cdef double run_ = parameters[3]
    cdef double drop_ = parameters[4]
    cdef double t0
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
    elif cause == SHARED + 4:
        t0 = 1.0/(sqrt(drop_*drop_ + run_*run_))
        state[3] = -drop_*t0
        state[5] = -run_*t0
    elif cause == SHARED + 6:
        t0 = 1.0/(sqrt(drop_*drop_ + run_*run_))
        state[3] = -run_*t0
        state[5] = drop_*t0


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
    cdef double shear_compliance_ = parameters[2]
    cdef double run_ = parameters[3]
    cdef double drop_ = parameters[4]
    cdef double dead_ = parameters[5]
    cdef double X0 = parameters[6]
    cdef double Z0 = parameters[7]
    cdef double factor_ = parameters[8]
    cdef double t0, t1, t2, t3, t4, t5, t6, t7, t8, t9, t10, t11, t12, t13, t14
    if parameter == 8:
        t0 = drop_*drop_
        t1 = run_*run_
        t2 = t0 + t1
        t3 = (sqrt(t2))
        t4 = t3*t3
        t5 = 1.0/(t3*t3*t3*t3)
        t6 = shear_compliance_*(t5*(drop_*(Z0*factor_ + dead_*drop_) + run_*(X0*factor_ + dead_*run_)))
        t7 = (
            t2*t2*(X0*run_ + Z0*drop_)/((drop_*drop_*drop_*drop_*t6 + run_*run_*run_*run_*t6 + 2.0*t0*t1*t6
            + t4)*(drop_*drop_*drop_*drop_*t6 + run_*run_*run_*run_*t6 + 2.0*t0*t1*t6 + t4))
        )
        t8 = run_*t7
        t9 = shear_compliance_/t4
        t10 = t8*t9
        t11 = -drop_*t7*t9
        t12 = shear_compliance_*shear_compliance_*t5
        t13 = t12*t7
        t14 = -drop_*t12*t8
        out.rows[1][1] = t7
        out.rows[1][3] = t10
        out.rows[1][5] = t11
        out.rows[3][1] = t10
        out.rows[3][3] = t1*t13
        out.rows[3][5] = t14
        out.rows[5][1] = t11
        out.rows[5][3] = t14
        out.rows[5][5] = t0*t13


cdef void effect_rate(const double* parameters, double x, int parameter, int index, double* row) noexcept nogil:
    cdef double shear_compliance_ = parameters[2]
    cdef double run_ = parameters[3]
    cdef double drop_ = parameters[4]
    cdef double dead_ = parameters[5]
    cdef double X0 = parameters[6]
    cdef double Z0 = parameters[7]
    cdef double factor_ = parameters[8]
    cdef double t0, t1, t2, t3, t4, t5, t6, t7, t8
    if parameter == 8 and index == 1:
        t0 = drop_*drop_
        t1 = run_*run_
        t2 = t0 + t1
        t3 = (sqrt(t2))
        t4 = shear_compliance_*((drop_*(Z0*factor_ + dead_*drop_) + run_*(X0*factor_ + dead_*run_))/(t3*t3*t3*t3))
        t5 = (
            t2*t2*(X0*run_ + Z0*drop_)/((drop_*drop_*drop_*drop_*t4 + run_*run_*run_*run_*t4 + 2.0*t0*t1*t4
            + t3*t3)*(drop_*drop_*drop_*drop_*t4 + run_*run_*run_*run_*t4 + 2.0*t0*t1*t4 + t3*t3))
        )
        t6 = shear_compliance_*t5/(t3*t3*t3)
        row[1] = -t5/t3
        row[3] = -run_*t6
        row[5] = drop_*t6
    elif parameter == 8 and index == 6:
        t0 = drop_*drop_
        t1 = run_*run_
        t2 = t0 + t1
        t3 = (sqrt(t2))
        t4 = t3*t3
        t5 = shear_compliance_*((drop_*(Z0*factor_ + dead_*drop_) + run_*(X0*factor_ + dead_*run_))/(t3*t3*t3*t3))
        t6 = (
            t2*(X0*run_ + Z0*drop_)/((drop_*drop_*drop_*drop_*t5 + run_*run_*run_*run_*t5 + 2.0*t0*t1*t5
            + t4)*(drop_*drop_*drop_*drop_*t5 + run_*run_*run_*run_*t5 + 2.0*t0*t1*t5 + t4))
        )
        t7 = run_*t6
        t8 = shear_compliance_/t4
        row[1] = -t7
        row[3] = -t1*t6*t8
        row[5] = drop_*t7*t8


cdef Follower followers[2]
followers[0] = Follower(6, 5)
followers[1] = Follower(7, 3)
cdef Kernels table = Kernels(
    6, 9, 7, 8, False, 2, &followers[0],
    equation, moduli, effect, jump, reciprocal, energy_rate, effect_rate, NULL,
)

KERNELS = PyCapsule_New(&table, "spanwright.kernels", NULL)
DISPLACEMENT_COUNT = 3
PARAMETER_NAMES = ['EI', 'compliance', 'shear_compliance', 'run', 'drop', 'dead', 'X0', 'Z0', 'factor']
VARIES = False
DRIVEN = [8]
EFFECT_NAMES = ['N', 'V', 'M', 'w', 'u', 'rotation', 'Z']
SUPPORTS = {'free': (), 'roller': (0,), 'pin': (0, 2), 'fixed': (0, 1, 2)}
