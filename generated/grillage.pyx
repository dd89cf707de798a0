# cython: language_level=3, cdivision=True, cpow=True
# Written by `spanwright generate` from derivations/grillage.py. Edit that, not this.
"""The kernels of a member whose displacements are w, tilt_x, tilt_y."""

from cpython.pycapsule cimport PyCapsule_New

from abi cimport DISLOCATION, FORCE, SHARED, Follower, Kernels, Moduli


cdef struct Equation:
    double system[6][9]
    double ties[3][3]
    double shares[2][3]


cdef struct Rows:
    double rows[6][9]


# 27 operations
cdef void equation(const double* parameters, double x, double* tables) noexcept nogil:
    cdef Equation* out = <Equation*>tables
    cdef double EI = parameters[0]
    cdef double GJ = parameters[1]
    cdef double shear_compliance_ = parameters[2]
    cdef double k = parameters[3]
    cdef double forward_ = parameters[4]
    cdef double right_ = parameters[5]
    cdef double t0 = right_*right_
    cdef double t1 = forward_*forward_
    cdef double t2 = t0 + t1
    cdef double t3 = 1.0/(EI*GJ*t2*t2)
    cdef double t4 = -forward_*right_*t3*(EI - GJ)
    cdef double t5 = 1.0/t2
    cdef double t6 = -right_
    out.system[0][1] = forward_
    out.system[0][2] = right_
    out.system[0][3] = shear_compliance_
    out.system[1][4] = t3*(EI*t0 + GJ*t1)
    out.system[1][5] = t4
    out.system[1][6] = -forward_*t5
    out.system[2][4] = t4
    out.system[2][5] = t3*(EI*t1 + GJ*t0)
    out.system[2][6] = -right_*t5
    out.system[3][0] = k
    out.system[4][3] = -forward_
    out.system[5][3] = t6
    out.shares[0][0] = 1.0
    out.shares[1][1] = t6
    out.shares[1][2] = forward_


# 11 operations
cdef void moduli(const double* parameters, double x, Moduli* out) noexcept nogil:
    cdef double EI = parameters[0]
    cdef double GJ = parameters[1]
    cdef double shear_compliance_ = parameters[2]
    cdef double k = parameters[3]
    cdef double forward_ = parameters[4]
    cdef double right_ = parameters[5]
    cdef double t0 = forward_*forward_
    cdef double t1 = right_*right_
    cdef double t2 = EI*t1 + GJ*t0
    out.flexibilities[0] = shear_compliance_
    out.flexibilities[1] = t2/(EI*GJ*(t0 + t1)*(t0 + t1))
    out.flexibilities[2] = 1.0/t2
    out.others[0] = k


cdef void effect(const double* parameters, double x, int index, double* row) noexcept nogil:
    cdef double shear_compliance_ = parameters[2]
    cdef double forward_ = parameters[4]
    cdef double right_ = parameters[5]
    cdef double t0
    if index == 0:
        t0 = 1.0/(forward_*forward_ + right_*right_)
        row[4] = -forward_*t0
        row[5] = -right_*t0
    elif index == 1:
        row[3] = 1.0
    elif index == 2:
        t0 = 1.0/(forward_*forward_ + right_*right_)
        row[4] = -right_*t0
        row[5] = forward_*t0
    elif index == 3:
        row[0] = 1.0
    elif index == 4:
        row[1] = forward_
        row[2] = right_
        row[3] = shear_compliance_
    elif index == 5:
        row[1] = -right_
        row[2] = forward_


cdef void jump(const double* parameters, double x, int cause, double* state) noexcept nogil:
    cdef double forward_ = parameters[4]
    cdef double right_ = parameters[5]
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
    elif cause == SHARED + 1:
        state[4] = right_
        state[5] = -forward_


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
    cdef double GJ = parameters[1]
    cdef double forward_ = parameters[4]
    cdef double right_ = parameters[5]
    cdef double t0, t1, t2, t3
    if parameter == 0:
        t0 = forward_*forward_
        t1 = right_*right_
        t2 = 1.0/(EI*EI*(t0 + t1)*(t0 + t1))
        t3 = forward_*right_*t2
        out.rows[4][4] = t0*t2
        out.rows[4][5] = t3
        out.rows[5][4] = t3
        out.rows[5][5] = t1*t2
    elif parameter == 1:
        t0 = right_*right_
        t1 = forward_*forward_
        t2 = 1.0/(GJ*GJ*(t0 + t1)*(t0 + t1))
        t3 = -forward_*right_*t2
        out.rows[4][4] = t0*t2
        out.rows[4][5] = t3
        out.rows[5][4] = t3
        out.rows[5][5] = t1*t2
    elif parameter == 2:
        out.rows[3][3] = -1.0
    elif parameter == 3:
        out.rows[0][0] = 1.0


cdef void effect_rate(const double* parameters, double x, int parameter, int index, double* row) noexcept nogil:
    if parameter == 2 and index == 4:
        row[3] = 1.0


cdef Follower followers[1]
cdef Kernels table = Kernels(
    6, 6, 6, 2, False, 0, &followers[0],
    equation, moduli, effect, jump, reciprocal, energy_rate, effect_rate, NULL,
)

KERNELS = PyCapsule_New(&table, "spanwright.kernels", NULL)
DISPLACEMENT_COUNT = 3
PARAMETER_NAMES = ['EI', 'GJ', 'shear_compliance', 'k', 'forward', 'right']
VARIES = False
DRIVEN = [0, 1, 2, 3]
EFFECT_NAMES = ['M', 'V', 'T', 'w', 'slope', 'twist']
SUPPORTS = {'free': (), 'pin': (0,)}
