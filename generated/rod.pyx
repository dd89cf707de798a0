# cython: language_level=3, cdivision=True, cpow=True
# Written by `spanwright generate` from derivations/rod.py. Edit that, not this.
"""The kernels of a member whose displacements are w, rotation, u."""

from cpython.pycapsule cimport PyCapsule_New
from libc.math cimport cos, sin, sqrt

from abi cimport DISLOCATION, FORCE, SHARED, Follower, Kernels, Moduli


cdef struct Equation:
    double system[6][9]
    double ties[3][3]
    double shares[8][3]


cdef struct Rows:
    double rows[6][9]


# 225 operations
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
    cdef double rotation0_ = parameters[8]
    cdef double strain0_ = parameters[9]
    cdef double t0 = rotation0_/2.0
    cdef double t1 = cos(t0)
    cdef double t2 = t1*t1
    cdef double t3 = run_*t2
    cdef double t4 = sin(t0)
    cdef double t5 = t4*t4
    cdef double t6 = run_*t5
    cdef double t7 = t1*t4
    cdef double t8 = 2.0*t7
    cdef double t9 = drop_*t8
    cdef double t10 = -t9
    cdef double t11 = -t3 + t6 + t9
    cdef double t12 = -t11
    cdef double t13 = (sqrt(drop_*drop_ + run_*run_))
    cdef double t14 = 1.0/t13
    cdef double t15 = dead_*t13
    cdef double t16 = t15*t5
    cdef double t17 = 2.0*t16
    cdef double t18 = 2.0*t6
    cdef double t19 = -run_ + t18 + t9
    cdef double t20 = -t19
    cdef double t21 = drop_*t5
    cdef double t22 = run_*t8
    cdef double t23 = -2.0*t21 + t22
    cdef double t24 = drop_ + t23
    cdef double t25 = compliance_*(t14*(X0*t20 + Z0*t24) - t17)
    cdef double t26 = t14*t25
    cdef double t27 = drop_*t2
    cdef double t28 = -t21 + t22 + t27
    cdef double t29 = -t28
    cdef double t30 = t15*t8
    cdef double t31 = -t24
    cdef double t32 = shear_compliance_*(t14*(X0*t31 + Z0*t20) - t30)
    cdef double t33 = t14*t32
    cdef double t34 = 4.0*t15*t7
    cdef double t35 = X0*t29 + Z0*t12
    cdef double t36 = t14*t35 - t34/2.0
    cdef double t37 = compliance_*t36
    cdef double t38 = t14*t37
    cdef double t39 = t15*t2
    cdef double t40 = t14*(X0*t11 + Z0*t29)
    cdef double t41 = t17/2.0 - t39 + t40
    cdef double t42 = shear_compliance_*t41
    cdef double t43 = t14*t42
    cdef double t44 = -strain0_*t12 - t10 - t12*t26 - t20*t43 - t24*t38 - t29*t33 - t3 + t6
    cdef double t45 = (t44)
    cdef double t46 = t13*t13
    cdef double t47 = 1.0/t46
    cdef double t48 = compliance_*t47
    cdef double t49 = t20*t20
    cdef double t50 = shear_compliance_*t47
    cdef double t51 = -t24*t24*t48 - t49*t50
    cdef double t52 = -t20*t24*t48 - t20*t31*t50
    cdef double t53 = -(t52)
    cdef double t54 = -strain0_*t29 - t11*t33 - t20*t38 - t21 + t22 - t26*t29 + t27 - t31*t43
    cdef double t55 = (t54)
    cdef double t56 = -t31*t31*t50 - t48*t49
    cdef double t57 = t16 - t39 + t40
    cdef double t58 = t14*t35 - t30
    cdef double t59 = (
        X0*t12 + Z0*t28 + dead_*t2*t46 - dead_*t46*t5 - strain0_*t13*t57 - t25*t41 - t32*(2.0*t14*(X0*t28 + Z0*t11)
        + t34)/2.0 - t37*t58 - t42*t57
    )
    cdef double t60 = drop_*t14
    cdef double t61 = run_*t14
    out.system[0][1] = -t45
    out.system[0][3] = -(t51)
    out.system[0][5] = t53
    out.system[0][7] = -(t31)
    out.system[0][8] = -(-X0*t52 - Z0*t51 - rotation0_*t44 - strain0_*t24 - strain0_*t31 - t20*t33 - t23 - t24*t26)
    out.system[1][4] = 1.0/EI
    out.system[1][6] = -t13
    out.system[2][1] = -t55
    out.system[2][3] = t53
    out.system[2][5] = -(t56)
    out.system[2][7] = -(t19)
    out.system[2][8] = (
        -(-X0*t56 - Z0*t52 - rotation0_*t54 - strain0_*t19 - strain0_*t20 - t10 + t18 - t20*t26 - t31*t33)
    )
    out.system[4][1] = (t59)
    out.system[4][3] = t45
    out.system[4][5] = t55
    out.system[4][7] = (-t13*t58)
    out.system[4][8] = (X0*t28 - X0*t54 + Z0*t11 - Z0*t44 + 2.0*dead_*t1*t4*t46 - rotation0_*t59 - t25*t36 - t32*t41)
    out.shares[0][0] = 1.0
    out.shares[2][2] = 1.0
    out.shares[4][0] = t60
    out.shares[4][2] = t61
    out.shares[6][0] = t61
    out.shares[6][2] = -t60


# 132 operations
cdef void moduli(const double* parameters, double x, Moduli* out) noexcept nogil:
    cdef double EI = parameters[0]
    cdef double compliance_ = parameters[1]
    cdef double shear_compliance_ = parameters[2]
    cdef double run_ = parameters[3]
    cdef double drop_ = parameters[4]
    cdef double dead_ = parameters[5]
    cdef double X0 = parameters[6]
    cdef double Z0 = parameters[7]
    cdef double rotation0_ = parameters[8]
    cdef double strain0_ = parameters[9]
    cdef double t0 = rotation0_/2.0
    cdef double t1 = sin(t0)
    cdef double t2 = t1*t1
    cdef double t3 = drop_*t2
    cdef double t4 = cos(t0)
    cdef double t5 = t1*t4
    cdef double t6 = 2.0*t5
    cdef double t7 = run_*t6
    cdef double t8 = drop_ - 2.0*t3 + t7
    cdef double t9 = (sqrt(drop_*drop_ + run_*run_))
    cdef double t10 = t9*t9
    cdef double t11 = 1.0/t10
    cdef double t12 = compliance_*t11
    cdef double t13 = run_*t2
    cdef double t14 = drop_*t6
    cdef double t15 = run_ - 2.0*t13 - t14
    cdef double t16 = t15*t15
    cdef double t17 = shear_compliance_*t11
    cdef double t18 = (-t12*t8*t8 - t16*t17)
    cdef double t19 = -t8
    cdef double t20 = t4*t4
    cdef double t21 = -run_*t20 + t13 + t14
    cdef double t22 = -t21
    cdef double t23 = drop_*t20 - t3 + t7
    cdef double t24 = dead_*t9
    cdef double t25 = t2*t24
    cdef double t26 = t20*t24
    cdef double t27 = 1.0/t9
    cdef double t28 = -t23
    cdef double t29 = t27*(X0*t21 + Z0*t28)
    cdef double t30 = t25 - t26 + t29
    cdef double t31 = t24*t6
    cdef double t32 = 4.0*t24*t5
    cdef double t33 = shear_compliance_/2.0
    cdef double t34 = X0*t28 + Z0*t22
    cdef double t35 = compliance_/2.0
    cdef double t36 = 2.0*t25
    cdef double t37 = -2.0*t26 + 2.0*t29 + t36
    out.flexibilities[0] = -t18
    out.flexibilities[1] = 1.0/EI
    out.flexibilities[2] = -(t18*(-t12*t16 - t17*t19*t19) - (-t12*t15*t8 - t15*t17*t19)*(-t12*t15*t8 - t15*t17*t19))/t18
    out.others[1] = (
        (X0*t22 + Z0*t23 - dead_*t10*t2 + dead_*t10*t20 - strain0_*t30*t9 - t30*t33*t37 - t33*(t27*(X0*t19 + Z0*t15)
        - t31)*(2.0*t27*(X0*t23 + Z0*t21) + t32) - t35*t37*(t27*(X0*t15 + Z0*t8) - t36) - t35*(t27*t34
        - t31)*(2.0*t27*t34 - t32))
    )


cdef void effect(const double* parameters, double x, int index, double* row) noexcept nogil:
    cdef double run_ = parameters[3]
    cdef double drop_ = parameters[4]
    cdef double dead_ = parameters[5]
    cdef double X0 = parameters[6]
    cdef double Z0 = parameters[7]
    cdef double rotation0_ = parameters[8]
    cdef double t0, t1, t2, t3, t4, t5, t6, t7, t8, t9, t10, t11, t12, t13, t14, t15, t16
    if index == 0:
        t0 = rotation0_/2.0
        t1 = cos(t0)
        t2 = sin(t0)
        t3 = 2.0*t1*t2
        t4 = (sqrt(drop_*drop_ + run_*run_))
        t5 = dead_*t4
        t6 = 1.0/t4
        t7 = t1*t1
        t8 = t2*t2
        t9 = run_*t3
        t10 = run_*t8
        t11 = drop_*t3
        t12 = -t3*t5 + t6*(X0*(-drop_*t7 + drop_*t8 - t9) + Z0*(run_*t7 - t10 - t11))
        t13 = -2.0*drop_*t8 + drop_ + t9
        t14 = t13*t6
        t15 = run_ - 2.0*t10 - t11
        t16 = t15*t6
        row[1] = (t12)
        row[3] = (t14)
        row[5] = (t16)
        row[8] = (-X0*t16 - Z0*t14 - rotation0_*t12 - 2.0*t5*t8 + t6*(X0*t15 + Z0*t13))
    elif index == 1:
        t0 = rotation0_/2.0
        t1 = sin(t0)
        t2 = t1*t1
        t3 = (sqrt(drop_*drop_ + run_*run_))
        t4 = dead_*t3
        t5 = cos(t0)
        t6 = t5*t5
        t7 = 1.0/t3
        t8 = run_*t2
        t9 = 2.0*t1*t5
        t10 = drop_*t9
        t11 = run_*t9
        t12 = t2*t4 - t4*t6 + t7*(X0*(-run_*t6 + t10 + t8) + Z0*(drop_*t2 - drop_*t6 - t11))
        t13 = run_ - t10 - 2.0*t8
        t14 = t13*t7
        t15 = 2.0*drop_*t2 - drop_ - t11
        t16 = t15*t7
        row[1] = (t12)
        row[3] = (t14)
        row[5] = (t16)
        row[8] = (-X0*t16 - Z0*t14 - rotation0_*t12 - t4*t9 + t7*(X0*t15 + Z0*t13))
    elif index == 2:
        row[4] = -1.0
    elif index == 3:
        row[0] = 1.0
    elif index == 4:
        row[2] = 1.0
    elif index == 5:
        row[1] = 1.0
    elif index == 6:
        row[3] = 1.0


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
    cdef double run_ = parameters[3]
    cdef double drop_ = parameters[4]
    cdef double dead_ = parameters[5]
    cdef double X0 = parameters[6]
    cdef double Z0 = parameters[7]
    cdef double rotation0_ = parameters[8]
    cdef double t0, t1, t2, t3, t4, t5, t6, t7, t8, t9, t10, t11, t12, t13, t14, t15
    if parameter == 9:
        t0 = rotation0_/2.0
        t1 = sin(t0)
        t2 = t1*t1
        t3 = run_*t2
        t4 = drop_*t2
        t5 = cos(t0)
        t6 = t5*t5
        t7 = 2.0*t1*t5
        t8 = drop_*t7
        t9 = (sqrt(drop_*drop_ + run_*run_))*(sqrt(drop_*drop_ + run_*run_))
        t10 = dead_*t9
        t11 = run_*t6
        t12 = -t11 + t3 + t8
        t13 = drop_*t6
        t14 = run_*t7
        t15 = t13 + t14 - t4
        out.rows[1][1] = X0*run_*t6 - X0*t3 - X0*t8 + Z0*drop_*t6 + 2.0*Z0*run_*t1*t5 - Z0*t4 + dead_*t6*t9 - t10*t2
        out.rows[1][3] = t12
        out.rows[1][5] = t15
        out.rows[1][8] = (
            2.0*X0*drop_*rotation0_*t1*t5 + X0*drop_*t2 + X0*rotation0_*run_*t2 - X0*rotation0_*t11 - X0*t13 - X0*t14
            + Z0*drop_*rotation0_*t2 - Z0*rotation0_*t13 - Z0*rotation0_*t14 + Z0*run_*t6 - Z0*t3 - Z0*t8
            + dead_*rotation0_*t2*t9 - rotation0_*t10*t6
        )
        out.rows[3][1] = t12
        out.rows[3][8] = -rotation0_*t12
        out.rows[5][1] = t15
        out.rows[5][8] = -rotation0_*t15


cdef void effect_rate(const double* parameters, double x, int parameter, int index, double* row) noexcept nogil:
    pass


cdef Follower followers[4]
followers[0] = Follower(8, 1)
followers[1] = Follower(9, 7)
followers[2] = Follower(6, 5)
followers[3] = Follower(7, 3)
cdef Kernels table = Kernels(
    6, 10, 7, 8, False, 4, &followers[0],
    equation, moduli, effect, jump, reciprocal, energy_rate, effect_rate, NULL,
)

KERNELS = PyCapsule_New(&table, "spanwright.kernels", NULL)
DISPLACEMENT_COUNT = 3
PARAMETER_NAMES = ['EI', 'compliance', 'shear_compliance', 'run', 'drop', 'dead', 'X0', 'Z0', 'rotation0', 'strain0']
VARIES = False
DRIVEN = [9]
EFFECT_NAMES = ['N', 'V', 'M', 'w', 'u', 'rotation', 'Z']
SUPPORTS = {'free': (), 'roller': (0,), 'pin': (0, 2), 'fixed': (0, 1, 2)}
