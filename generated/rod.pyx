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


# 247 operations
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
    cdef double rotation0_ = parameters[10]
    cdef double strain0_ = parameters[11]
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
    cdef double t10 = -t3 + t6 + t9
    cdef double t11 = -t10
    cdef double t12 = drop_*drop_
    cdef double t13 = run_*run_
    cdef double t14 = (sqrt(t12 + t13))
    cdef double t15 = 1.0/scale_
    cdef double t16 = dead_*t15
    cdef double t17 = t14*t16
    cdef double t18 = t17*t5
    cdef double t19 = 2.0*t18
    cdef double t20 = 1.0/t14
    cdef double t21 = 2.0*t6 + t9
    cdef double t22 = -run_ + t21
    cdef double t23 = -t22
    cdef double t24 = run_*t8
    cdef double t25 = drop_*t5
    cdef double t26 = t24 - 2.0*t25
    cdef double t27 = drop_ + t26
    cdef double t28 = compliance_*(-t19 + t20*(X0*t23 + Z0*t27))
    cdef double t29 = 2.0*t20
    cdef double t30 = t28*t29
    cdef double t31 = drop_*t2
    cdef double t32 = t24 - t25 + t31
    cdef double t33 = -t32
    cdef double t34 = t17*t8
    cdef double t35 = -t27
    cdef double t36 = shear_compliance_*(t20*(X0*t35 + Z0*t23) - t34)
    cdef double t37 = t29*t36
    cdef double t38 = 4.0*t17*t7
    cdef double t39 = X0*t33 + Z0*t11
    cdef double t40 = 2.0*t20*t39 - t38
    cdef double t41 = compliance_*t40
    cdef double t42 = t20*t41
    cdef double t43 = t17*t2
    cdef double t44 = t20*(X0*t10 + Z0*t33)
    cdef double t45 = t19 - 2.0*t43 + 2.0*t44
    cdef double t46 = shear_compliance_*t45
    cdef double t47 = t20*t46
    cdef double t48 = scale_/2.0
    cdef double t49 = -strain0_*t11 - t3 - t48*(t11*t30 + t23*t47 + t27*t42 + t33*t37) + t6 + t9
    cdef double t50 = (t49)
    cdef double t51 = t14*t14
    cdef double t52 = 1.0/t51
    cdef double t53 = 2.0*t52
    cdef double t54 = compliance_*t53
    cdef double t55 = t23*t23
    cdef double t56 = shear_compliance_*t53
    cdef double t57 = t27*t27*t54 + t55*t56
    cdef double t58 = t23*t27*t54 + t23*t35*t56
    cdef double t59 = t48*t58
    cdef double t60 = -(-t59)
    cdef double t61 = -strain0_*t33 + t24 - t25 + t31 - t48*(t10*t37 + t23*t42 + t30*t33 + t35*t47)
    cdef double t62 = (t61)
    cdef double t63 = t48*(t35*t35*t56 + t54*t55)
    cdef double t64 = (k*scale_*t52)
    cdef double t65 = -drop_*run_*t64
    cdef double t66 = t16*t51
    cdef double t67 = t18 - t43 + t44
    cdef double t68 = t20*t39 - t34
    cdef double t69 = (
        X0*t11 + Z0*t32 - strain0_*t14*t67 + t2*t66 - t48*(t28*t45 + t36*(t29*(X0*t32 + Z0*t10) + t38) + t41*t68
        + t46*t67) - t5*t66
    )
    cdef double t70 = drop_*t20
    cdef double t71 = run_*t20
    out.system[0][1] = -t50
    out.system[0][3] = -(-t48*t57)
    out.system[0][5] = t60
    out.system[0][7] = -(t35)
    out.system[0][8] = (
        -(X0*scale_*t58/2.0 + Z0*scale_*t57/2.0 - rotation0_*t49 - strain0_*t27 - strain0_*t35 - t26 - t48*(t23*t37
        + t27*t30))
    )
    out.system[1][4] = scale_/EI
    out.system[1][6] = -t14
    out.system[2][1] = -t62
    out.system[2][3] = t60
    out.system[2][5] = -(-t63)
    out.system[2][7] = -(t22)
    out.system[2][8] = -(X0*t63 + Z0*t59 - rotation0_*t61 - strain0_*t22 - strain0_*t23 + t21 - t48*(t23*t30 + t35*t37))
    out.system[3][0] = t13*t64
    out.system[3][2] = t65
    out.system[4][1] = (t69)
    out.system[4][3] = t50
    out.system[4][5] = t62
    out.system[4][7] = (-t14*t68)
    out.system[4][8] = (
        (X0*t32 - X0*t61 + Z0*t10 - Z0*t49 + 2.0*dead_*t1*t15*t4*t51 - rotation0_*t69 - t48*(t28*t40 + t36*t45))
    )
    out.system[5][0] = t65
    out.system[5][2] = t12*t64
    out.shares[0][0] = 1.0
    out.shares[2][2] = 1.0
    out.shares[4][0] = t70
    out.shares[4][2] = t71
    out.shares[6][0] = t71
    out.shares[6][2] = -t70


# 140 operations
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
    cdef double rotation0_ = parameters[10]
    cdef double strain0_ = parameters[11]
    cdef double t0 = rotation0_/2.0
    cdef double t1 = sin(t0)
    cdef double t2 = t1*t1
    cdef double t3 = drop_*t2
    cdef double t4 = cos(t0)
    cdef double t5 = t1*t4
    cdef double t6 = 2.0*t5
    cdef double t7 = run_*t6
    cdef double t8 = drop_ - 2.0*t3 + t7
    cdef double t9 = run_*run_
    cdef double t10 = (sqrt(drop_*drop_ + t9))
    cdef double t11 = t10*t10
    cdef double t12 = 1.0/t11
    cdef double t13 = 2.0*t12
    cdef double t14 = compliance_*t13
    cdef double t15 = run_*t2
    cdef double t16 = drop_*t6
    cdef double t17 = run_ - 2.0*t15 - t16
    cdef double t18 = t17*t17
    cdef double t19 = shear_compliance_*t13
    cdef double t20 = scale_/2.0
    cdef double t21 = (-t20*(t14*t8*t8 + t18*t19))
    cdef double t22 = -t8
    cdef double t23 = t4*t4
    cdef double t24 = dead_/scale_
    cdef double t25 = t11*t24
    cdef double t26 = -run_*t23 + t15 + t16
    cdef double t27 = -t26
    cdef double t28 = drop_*t23 - t3 + t7
    cdef double t29 = t10*t24
    cdef double t30 = t2*t29
    cdef double t31 = t23*t29
    cdef double t32 = 1.0/t10
    cdef double t33 = -t28
    cdef double t34 = t32*(X0*t26 + Z0*t33)
    cdef double t35 = t30 - t31 + t34
    cdef double t36 = t29*t6
    cdef double t37 = 4.0*t29*t5
    cdef double t38 = X0*t33 + Z0*t27
    cdef double t39 = 2.0*t30
    cdef double t40 = -2.0*t31 + 2.0*t34 + t39
    out.flexibilities[0] = -t21
    out.flexibilities[1] = scale_/EI
    out.flexibilities[2] = (
        -(t21*(-t20*(t14*t18 + t19*t22*t22)) - (-t20*(t14*t17*t8 + t17*t19*t22))*(-t20*(t14*t17*t8 + t17*t19*t22)))/t21
    )
    out.others[0] = t9*(k*scale_*t12)
    out.others[1] = (
        (X0*t27 + Z0*t28 - strain0_*t10*t35 - t2*t25 - t20*(compliance_*t40*(t32*(X0*t17 + Z0*t8) - t39)
        + compliance_*(t32*t38 - t36)*(2.0*t32*t38 - t37) + shear_compliance_*t35*t40 + shear_compliance_*(t32*(X0*t22
        + Z0*t17) - t36)*(2.0*t32*(X0*t28 + Z0*t26) + t37)) + t23*t25)
    )


cdef void effect(const double* parameters, double x, int index, double* row) noexcept nogil:
    cdef double run_ = parameters[4]
    cdef double drop_ = parameters[5]
    cdef double scale_ = parameters[6]
    cdef double dead_ = parameters[7]
    cdef double X0 = parameters[8]
    cdef double Z0 = parameters[9]
    cdef double rotation0_ = parameters[10]
    cdef double t0, t1, t2, t3, t4, t5, t6, t7, t8, t9, t10, t11, t12, t13, t14, t15, t16
    if index == 0:
        t0 = rotation0_/2.0
        t1 = cos(t0)
        t2 = sin(t0)
        t3 = 2.0*t1*t2
        t4 = (sqrt(drop_*drop_ + run_*run_))
        t5 = dead_*t4/scale_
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
        t4 = dead_*t3/scale_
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
    cdef double run_ = parameters[4]
    cdef double drop_ = parameters[5]
    cdef double scale_ = parameters[6]
    cdef double dead_ = parameters[7]
    cdef double X0 = parameters[8]
    cdef double Z0 = parameters[9]
    cdef double rotation0_ = parameters[10]
    cdef double t0, t1, t2, t3, t4, t5, t6, t7, t8, t9, t10, t11, t12, t13, t14, t15, t16, t17, t18, t19, t20, t21, t22
    if parameter == 11:
        t0 = 1.0/scale_
        t1 = rotation0_/2.0
        t2 = sin(t1)
        t3 = t2*t2
        t4 = run_*t3
        t5 = X0*scale_
        t6 = drop_*t3
        t7 = Z0*scale_
        t8 = cos(t1)
        t9 = t8*t8
        t10 = run_*t9
        t11 = t10*t5
        t12 = drop_*t9
        t13 = t12*t7
        t14 = 2.0*t2*t8
        t15 = drop_*t14
        t16 = run_*t14
        t17 = t16*t7
        t18 = (sqrt(drop_*drop_ + run_*run_))*(sqrt(drop_*drop_ + run_*run_))
        t19 = dead_*t18
        t20 = t19*t9
        t21 = -t10 + t15 + t4
        t22 = t12 + t16 - t6
        out.rows[1][1] = -t0*(-t11 - t13 + t15*t5 - t17 + t19*t3 - t20 + t4*t5 + t6*t7)
        out.rows[1][3] = t21
        out.rows[1][5] = t22
        out.rows[1][8] = (
            t0*(2.0*X0*drop_*rotation0_*scale_*t2*t8 + X0*drop_*scale_*t3 + X0*rotation0_*run_*scale_*t3
            + Z0*drop_*rotation0_*scale_*t3 + Z0*run_*scale_*t9 + dead_*rotation0_*t18*t3 - rotation0_*t11
            - rotation0_*t13 - rotation0_*t17 - rotation0_*t20 - t12*t5 - t15*t7 - t16*t5 - t4*t7)
        )
        out.rows[3][1] = t21
        out.rows[3][8] = -rotation0_*t21
        out.rows[5][1] = t22
        out.rows[5][8] = -rotation0_*t22


cdef void effect_rate(const double* parameters, double x, int parameter, int index, double* row) noexcept nogil:
    pass


cdef Follower followers[4]
followers[0] = Follower(10, 1)
followers[1] = Follower(11, 7)
followers[2] = Follower(8, 5)
followers[3] = Follower(9, 3)
cdef Kernels table = Kernels(
    6, 12, 7, 8, False, 4, &followers[0],
    equation, moduli, effect, jump, reciprocal, energy_rate, effect_rate, NULL,
)

KERNELS = PyCapsule_New(&table, "spanwright.kernels", NULL)
DISPLACEMENT_COUNT = 3
PARAMETER_NAMES = (
    ['EI', 'compliance', 'shear_compliance', 'k', 'run', 'drop', 'scale', 'dead', 'X0', 'Z0', 'rotation0', 'strain0']
)
VARIES = False
DRIVEN = [11]
EFFECT_NAMES = ['N', 'V', 'M', 'w', 'u', 'rotation', 'Z']
SUPPORTS = {'free': (), 'roller': (0,), 'pin': (0, 2), 'fixed': (0, 1, 2)}
