# cython: language_level=3, cdivision=True, cpow=True
# Written by `spanwright generate` from derivations/curved.py. Edit that, not this.
"""The kernels of a member whose displacements are w, w', twist."""

from cpython.pycapsule cimport PyCapsule_New

from abi cimport DISLOCATION, FORCE, SHARED, Follower, Kernels, Moduli


cdef struct Equation:
    double system[6][9]
    double ties[3][3]
    double shares[2][3]


cdef struct Rows:
    double rows[6][9]


# 13 operations
cdef void equation(const double* parameters, double x, double* tables) noexcept nogil:
    cdef Equation* out = <Equation*>tables
    cdef double EI = parameters[0]
    cdef double GJ = parameters[1]
    cdef double bend_ = parameters[2]
    cdef double t0 = 1.0/EI
    cdef double t1 = -bend_
    cdef double t2 = GJ*bend_*bend_
    out.system[0][1] = 1.0
    out.system[1][2] = bend_
    out.system[1][4] = t0
    out.system[1][6] = -1.0
    out.system[2][1] = t1
    out.system[2][5] = 1.0/GJ
    out.system[3][2] = -GJ*bend_*bend_*bend_
    out.system[3][4] = -t0*t2
    out.system[3][6] = t2
    out.system[4][1] = -t2
    out.system[4][3] = -1.0
    out.system[4][5] = bend_
    out.system[5][4] = t1
    out.ties[0][1] = t2
    out.shares[0][0] = 1.0
    out.shares[1][2] = 1.0


# 2 operations
cdef void moduli(const double* parameters, double x, Moduli* out) noexcept nogil:
    cdef double EI = parameters[0]
    cdef double GJ = parameters[1]
    out.flexibilities[1] = 1.0/EI
    out.flexibilities[2] = 1.0/GJ


cdef void effect(const double* parameters, double x, int index, double* row) noexcept nogil:
    cdef double GJ = parameters[1]
    cdef double bend_ = parameters[2]
    if index == 0:
        row[4] = -1.0
    elif index == 1:
        row[1] = GJ*bend_*bend_
        row[3] = 1.0
    elif index == 2:
        row[5] = 1.0
    elif index == 3:
        row[0] = 1.0
    elif index == 4:
        row[1] = 1.0
    elif index == 5:
        row[2] = 1.0


cdef void jump(const double* parameters, double x, int cause, double* state) noexcept nogil:
    cdef double GJ = parameters[1]
    cdef double bend_ = parameters[2]
    if cause == DISLOCATION + 0:
        state[0] = 1.0
    elif cause == DISLOCATION + 1:
        state[1] = 1.0
        state[3] = -GJ*bend_*bend_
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
        state[5] = -1.0


# 8 operations
cdef void reciprocal(const double* parameters, double x, const double* effects, double* state) noexcept nogil:
    cdef double GJ = parameters[1]
    cdef double bend_ = parameters[2]
    cdef double effect0 = effects[0]
    cdef double effect1 = effects[1]
    cdef double effect2 = effects[2]
    cdef double effect3 = effects[3]
    cdef double effect4 = effects[4]
    cdef double effect5 = effects[5]
    cdef double t0 = GJ*bend_*bend_
    state[0] = effect3
    state[1] = effect4
    state[2] = effect5
    state[3] = -effect0 - effect4*t0
    state[4] = -effect1 + effect3*t0
    state[5] = -effect2


cdef void energy_rate(const double* parameters, double x, int parameter, double* rows) noexcept nogil:
    cdef Rows* out = <Rows*>rows
    cdef double EI = parameters[0]
    cdef double GJ = parameters[1]
    if parameter == 0:
        out.rows[4][4] = 1.0/(EI*EI)
    elif parameter == 1:
        out.rows[5][5] = 1.0/(GJ*GJ)


cdef void effect_rate(const double* parameters, double x, int parameter, int index, double* row) noexcept nogil:
    pass


cdef Follower followers[1]
cdef Kernels table = Kernels(
    6, 3, 6, 2, False, 0, &followers[0],
    equation, moduli, effect, jump, reciprocal, energy_rate, effect_rate, NULL,
)

KERNELS = PyCapsule_New(&table, "spanwright.kernels", NULL)
DISPLACEMENT_COUNT = 3
PARAMETER_NAMES = ['EI', 'GJ', 'bend']
VARIES = False
DRIVEN = [0, 1]
EFFECT_NAMES = ['M', 'V', 'T', 'w', 'slope', 'twist']
SUPPORTS = {'fork': (0, 2), 'pin': (0,), 'fixed': (0, 1, 2), 'free': ()}
