# cython: language_level=3, cdivision=True, cpow=True
# Written by `spanwright generate` from derivations/warping.py. Edit that, not this.
"""The kernels of a member whose displacements are w, w', twist, warping."""

from cpython.pycapsule cimport PyCapsule_New

from abi cimport DISLOCATION, FORCE, SHARED, Follower, Kernels, Moduli


cdef struct Equation:
    double system[8][11]
    double ties[4][4]
    double shares[2][4]


cdef struct Rows:
    double rows[8][11]


# 6 operations
cdef void equation(const double* parameters, double x, double* tables) noexcept nogil:
    cdef Equation* out = <Equation*>tables
    cdef double EI = parameters[0]
    cdef double GJ = parameters[1]
    cdef double bend_ = parameters[2]
    cdef double ECw = parameters[3]
    cdef double t0 = -bend_
    out.system[0][1] = 1.0
    out.system[1][2] = bend_
    out.system[1][5] = 1.0/EI
    out.system[1][8] = -1.0
    out.system[2][1] = t0
    out.system[2][3] = 1.0
    out.system[3][7] = 1.0/ECw
    out.system[5][4] = -1.0
    out.system[5][6] = bend_
    out.system[6][5] = t0
    out.system[7][3] = GJ
    out.system[7][6] = -1.0
    out.shares[0][0] = 1.0
    out.shares[1][2] = 1.0


# 2 operations
cdef void moduli(const double* parameters, double x, Moduli* out) noexcept nogil:
    cdef double EI = parameters[0]
    cdef double GJ = parameters[1]
    cdef double ECw = parameters[3]
    out.flexibilities[1] = 1.0/EI
    out.flexibilities[3] = 1.0/ECw
    out.others[3] = GJ


cdef void effect(const double* parameters, double x, int index, double* row) noexcept nogil:
    cdef double GJ = parameters[1]
    if index == 0:
        row[5] = -1.0
    elif index == 1:
        row[4] = 1.0
    elif index == 2:
        row[6] = 1.0
    elif index == 3:
        row[0] = 1.0
    elif index == 4:
        row[1] = 1.0
    elif index == 5:
        row[2] = 1.0
    elif index == 6:
        row[7] = -1.0
    elif index == 7:
        row[3] = -GJ
        row[6] = 1.0


cdef void jump(const double* parameters, double x, int cause, double* state) noexcept nogil:
    if cause == DISLOCATION + 0:
        state[0] = 1.0
    elif cause == DISLOCATION + 1:
        state[1] = 1.0
    elif cause == DISLOCATION + 2:
        state[2] = 1.0
    elif cause == DISLOCATION + 3:
        state[3] = 1.0
    elif cause == FORCE + 0:
        state[4] = -1.0
    elif cause == FORCE + 1:
        state[5] = -1.0
    elif cause == FORCE + 2:
        state[6] = -1.0
    elif cause == FORCE + 3:
        state[7] = -1.0
    elif cause == SHARED + 0:
        state[4] = -1.0
    elif cause == SHARED + 1:
        state[6] = -1.0


# 4 operations
cdef void reciprocal(const double* parameters, double x, const double* effects, double* state) noexcept nogil:
    cdef double effect0 = effects[0]
    cdef double effect1 = effects[1]
    cdef double effect2 = effects[2]
    cdef double effect3 = effects[3]
    cdef double effect4 = effects[4]
    cdef double effect5 = effects[5]
    cdef double effect6 = effects[6]
    cdef double effect7 = effects[7]
    state[0] = effect4
    state[1] = effect5
    state[2] = effect6
    state[3] = effect7
    state[4] = -effect0
    state[5] = -effect1
    state[6] = -effect2
    state[7] = -effect3


cdef void energy_rate(const double* parameters, double x, int parameter, double* rows) noexcept nogil:
    cdef Rows* out = <Rows*>rows
    cdef double EI = parameters[0]
    cdef double ECw = parameters[3]
    if parameter == 0:
        out.rows[5][5] = 1.0/(EI*EI)
    elif parameter == 1:
        out.rows[3][3] = 1.0
    elif parameter == 3:
        out.rows[7][7] = 1.0/(ECw*ECw)


cdef void effect_rate(const double* parameters, double x, int parameter, int index, double* row) noexcept nogil:
    if parameter == 1 and index == 7:
        row[3] = -1.0


cdef Follower followers[1]
cdef Kernels table = Kernels(
    8, 4, 8, 2, False, 0, &followers[0],
    equation, moduli, effect, jump, reciprocal, energy_rate, effect_rate, NULL,
)

KERNELS = PyCapsule_New(&table, "spanwright.kernels", NULL)
DISPLACEMENT_COUNT = 4
PARAMETER_NAMES = ['EI', 'GJ', 'bend', 'ECw']
VARIES = False
DRIVEN = [0, 1, 3]
EFFECT_NAMES = ['M', 'V', 'T', 'w', 'slope', 'twist', 'B', 'T_warping']
SUPPORTS = {'fork': (0, 2), 'pin': (0,), 'fixed': (0, 1, 2, 3), 'free': ()}
