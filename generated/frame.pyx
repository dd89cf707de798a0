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


# 90 operations
cdef void equation(const double* parameters, double x, double* tables) noexcept nogil:
    cdef Equation* out = <Equation*>tables
    cdef double EI = parameters[0]
    cdef double compliance_ = parameters[1]
    cdef double shear_compliance_ = parameters[2]
    cdef double k = parameters[3]
    cdef double run_ = parameters[4]
    cdef double drop_ = parameters[5]
    cdef double scale_ = parameters[6]
    cdef double dead_ = parameters[7]
    cdef double X0 = parameters[8]
    cdef double Z0 = parameters[9]
    cdef double factor_ = parameters[10]
    cdef double t0 = drop_*drop_
    cdef double t1 = run_*run_
    cdef double t2 = t0 + t1
    cdef double t3 = (sqrt(t2))
    cdef double t4 = t3*t3
    cdef double t5 = dead_/scale_
    cdef double t6 = ((drop_*(Z0*factor_ + drop_*t5) + run_*(X0*factor_ + run_*t5))/(t3*t3*t3*t3))
    cdef double t7 = scale_*shear_compliance_*t6
    cdef double t8 = drop_*drop_*drop_*drop_*t7
    cdef double t9 = run_*run_*run_*run_*t7
    cdef double t10 = 2.0*t1
    cdef double t11 = t0*t10
    cdef double t12 = 1.0/(t11*t7 + t4 + t8 + t9)
    cdef double t13 = t12*t4
    cdef double t14 = run_*t13
    cdef double t15 = compliance_*t4
    cdef double t16 = shear_compliance_*t4
    cdef double t17 = compliance_*t7
    cdef double t18 = compliance_*t9
    cdef double t19 = t0*t18
    cdef double t20 = compliance_*t8
    cdef double t21 = scale_/t4
    cdef double t22 = t12*t21
    cdef double t23 = drop_*run_
    cdef double t24 = t22*t23*(t11*t17 + t15 - t16 + t18 + t20)
    cdef double t25 = drop_*t13
    cdef double t26 = (k*t21)
    cdef double t27 = -t23*t26
    cdef double t28 = 1.0/t3
    cdef double t29 = drop_*t28
    cdef double t30 = run_*t28
    out.system[0][1] = t14
    out.system[0][3] = t22*(drop_*drop_*drop_*drop_*drop_*drop_*t17 + t0*t15 + t1*t16 + t10*t20 + t19)
    out.system[0][5] = t24
    out.system[0][7] = drop_
    out.system[1][4] = scale_/EI
    out.system[1][6] = -t3
    out.system[2][1] = -t25
    out.system[2][3] = t24
    out.system[2][5] = t22*(run_*run_*run_*run_*run_*run_*t17 + t0*t16 + t1*t15 + t1*t20 + 2.0*t19)
    out.system[2][7] = run_
    out.system[3][0] = t1*t26
    out.system[3][2] = t27
    out.system[4][1] = t13*t2*t2*t6
    out.system[4][3] = -t14
    out.system[4][5] = t25
    out.system[5][0] = t27
    out.system[5][2] = t0*t26
    out.shares[0][0] = 1.0
    out.shares[2][2] = 1.0
    out.shares[4][0] = t29
    out.shares[4][2] = t30
    out.shares[6][0] = t30
    out.shares[6][2] = -t29


# 62 operations
cdef void moduli(const double* parameters, double x, Moduli* out) noexcept nogil:
    cdef double EI = parameters[0]
    cdef double compliance_ = parameters[1]
    cdef double shear_compliance_ = parameters[2]
    cdef double k = parameters[3]
    cdef double run_ = parameters[4]
    cdef double drop_ = parameters[5]
    cdef double scale_ = parameters[6]
    cdef double dead_ = parameters[7]
    cdef double X0 = parameters[8]
    cdef double Z0 = parameters[9]
    cdef double factor_ = parameters[10]
    cdef double t0 = drop_*drop_
    cdef double t1 = run_*run_
    cdef double t2 = t0 + t1
    cdef double t3 = (sqrt(t2))
    cdef double t4 = t3*t3
    cdef double t5 = drop_*drop_*drop_*drop_
    cdef double t6 = dead_/scale_
    cdef double t7 = ((drop_*(Z0*factor_ + drop_*t6) + run_*(X0*factor_ + run_*t6))/(t3*t3*t3*t3))
    cdef double t8 = scale_*shear_compliance_
    cdef double t9 = t7*t8
    cdef double t10 = run_*run_*run_*run_*t9
    cdef double t11 = shear_compliance_*t1
    cdef double t12 = 2.0*scale_*t11*t7
    cdef double t13 = 1.0/(t0*t12 + t10 + t4 + t5*t9)
    cdef double t14 = compliance_*t0
    cdef double t15 = (
        compliance_*drop_*drop_*drop_*drop_*drop_*drop_*t9 + compliance_*t12*t5 + t10*t14 + t11*t4 + t14*t4
    )
    cdef double t16 = scale_/t4
    cdef double t17 = t2*t2
    out.flexibilities[0] = t13*t15*t16
    out.flexibilities[1] = scale_/EI
    out.flexibilities[2] = compliance_*t17*t8/t15
    out.others[0] = t1*(k*t16)
    out.others[1] = t13*t17*t4*t7


cdef void effect(const double* parameters, double x, int index, double* row) noexcept nogil:
    cdef double shear_compliance_ = parameters[2]
    cdef double run_ = parameters[4]
    cdef double drop_ = parameters[5]
    cdef double scale_ = parameters[6]
    cdef double dead_ = parameters[7]
    cdef double X0 = parameters[8]
    cdef double Z0 = parameters[9]
    cdef double factor_ = parameters[10]
    cdef double t0, t1, t2, t3, t4, t5, t6, t7, t8, t9, t10, t11
    if index == 0:
        t0 = 1.0/(sqrt(drop_*drop_ + run_*run_))
        row[3] = drop_*t0
        row[5] = run_*t0
    elif index == 1:
        t0 = drop_*drop_
        t1 = run_*run_
        t2 = t0 + t1
        t3 = (sqrt(t2))
        t4 = dead_/scale_
        t5 = ((drop_*(Z0*factor_ + drop_*t4) + run_*(X0*factor_ + run_*t4))/(t3*t3*t3*t3))
        t6 = scale_*shear_compliance_*t5
        t7 = t3/(drop_*drop_*drop_*drop_*t6 + run_*run_*run_*run_*t6 + 2.0*t0*t1*t6 + t3*t3)
        row[1] = -t2*t2*t5*t7
        row[3] = run_*t7
        row[5] = -drop_*t7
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
        t4 = dead_/scale_
        t5 = ((drop_*(Z0*factor_ + drop_*t4) + run_*(X0*factor_ + run_*t4))/(t3*t3*t3*t3))
        t6 = t3*t3
        t7 = scale_*shear_compliance_*t5
        t8 = t0*t1*t7
        t9 = drop_*drop_*drop_*drop_*t7 + t6
        t10 = 1.0/(run_*run_*run_*run_*t7 + 2.0*t8 + t9)
        t11 = run_*t10*t2
        row[1] = -t11*t5*t6
        row[3] = t10*(t8 + t9)
        row[5] = drop_*t11*t7


cdef void jump(const double* parameters, double x, int cause, double* state) noexcept nogil:
    cdef double run_ = parameters[4]
    cdef double drop_ = parameters[5]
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
    cdef double run_ = parameters[4]
    cdef double drop_ = parameters[5]
    cdef double scale_ = parameters[6]
    cdef double dead_ = parameters[7]
    cdef double X0 = parameters[8]
    cdef double Z0 = parameters[9]
    cdef double factor_ = parameters[10]
    cdef double t0, t1, t2, t3, t4, t5, t6, t7, t8, t9, t10, t11, t12, t13, t14, t15, t16
    if parameter == 10:
        t0 = drop_*drop_
        t1 = run_*run_
        t2 = t0 + t1
        t3 = (sqrt(t2))
        t4 = t3*t3
        t5 = 1.0/(t3*t3*t3*t3)
        t6 = dead_/scale_
        t7 = scale_*shear_compliance_
        t8 = t7*(t5*(drop_*(Z0*factor_ + drop_*t6) + run_*(X0*factor_ + run_*t6)))
        t9 = (
            t2*t2*(X0*run_ + Z0*drop_)/((drop_*drop_*drop_*drop_*t8 + run_*run_*run_*run_*t8 + 2.0*t0*t1*t8
            + t4)*(drop_*drop_*drop_*drop_*t8 + run_*run_*run_*run_*t8 + 2.0*t0*t1*t8 + t4))
        )
        t10 = run_*t9
        t11 = t7/t4
        t12 = t10*t11
        t13 = -drop_*t11*t9
        t14 = scale_*scale_*shear_compliance_*shear_compliance_*t5
        t15 = t14*t9
        t16 = -drop_*t10*t14
        out.rows[1][1] = t9
        out.rows[1][3] = t12
        out.rows[1][5] = t13
        out.rows[3][1] = t12
        out.rows[3][3] = t1*t15
        out.rows[3][5] = t16
        out.rows[5][1] = t13
        out.rows[5][3] = t16
        out.rows[5][5] = t0*t15


cdef void effect_rate(const double* parameters, double x, int parameter, int index, double* row) noexcept nogil:
    cdef double shear_compliance_ = parameters[2]
    cdef double run_ = parameters[4]
    cdef double drop_ = parameters[5]
    cdef double scale_ = parameters[6]
    cdef double dead_ = parameters[7]
    cdef double X0 = parameters[8]
    cdef double Z0 = parameters[9]
    cdef double factor_ = parameters[10]
    cdef double t0, t1, t2, t3, t4, t5, t6, t7, t8, t9, t10
    if parameter == 10 and index == 1:
        t0 = drop_*drop_
        t1 = run_*run_
        t2 = t0 + t1
        t3 = (sqrt(t2))
        t4 = dead_/scale_
        t5 = scale_*shear_compliance_
        t6 = t5*((drop_*(Z0*factor_ + drop_*t4) + run_*(X0*factor_ + run_*t4))/(t3*t3*t3*t3))
        t7 = (
            t2*t2*(X0*run_ + Z0*drop_)/((drop_*drop_*drop_*drop_*t6 + run_*run_*run_*run_*t6 + 2.0*t0*t1*t6
            + t3*t3)*(drop_*drop_*drop_*drop_*t6 + run_*run_*run_*run_*t6 + 2.0*t0*t1*t6 + t3*t3))
        )
        t8 = t5*t7/(t3*t3*t3)
        row[1] = -t7/t3
        row[3] = -run_*t8
        row[5] = drop_*t8
    elif parameter == 10 and index == 6:
        t0 = drop_*drop_
        t1 = run_*run_
        t2 = t0 + t1
        t3 = (sqrt(t2))
        t4 = t3*t3
        t5 = dead_/scale_
        t6 = scale_*shear_compliance_
        t7 = t6*((drop_*(Z0*factor_ + drop_*t5) + run_*(X0*factor_ + run_*t5))/(t3*t3*t3*t3))
        t8 = (
            t2*(X0*run_ + Z0*drop_)/((drop_*drop_*drop_*drop_*t7 + run_*run_*run_*run_*t7 + 2.0*t0*t1*t7
            + t4)*(drop_*drop_*drop_*drop_*t7 + run_*run_*run_*run_*t7 + 2.0*t0*t1*t7 + t4))
        )
        t9 = run_*t8
        t10 = t6/t4
        row[1] = -t9
        row[3] = -t1*t10*t8
        row[5] = drop_*t10*t9


cdef Follower followers[2]
followers[0] = Follower(8, 5)
followers[1] = Follower(9, 3)
cdef Kernels table = Kernels(
    6, 11, 7, 8, False, 2, &followers[0],
    equation, moduli, effect, jump, reciprocal, energy_rate, effect_rate, NULL,
)

KERNELS = PyCapsule_New(&table, "spanwright.kernels", NULL)
DISPLACEMENT_COUNT = 3
PARAMETER_NAMES = ['EI', 'compliance', 'shear_compliance', 'k', 'run', 'drop', 'scale', 'dead', 'X0', 'Z0', 'factor']
VARIES = False
DRIVEN = [10]
EFFECT_NAMES = ['N', 'V', 'M', 'w', 'u', 'rotation', 'Z']
SUPPORTS = {'free': (), 'roller': (0,), 'pin': (0, 2), 'fixed': (0, 1, 2)}
