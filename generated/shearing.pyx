# cython: language_level=3, cdivision=True, cpow=True
# Written by `spanwright generate` from derivations/shearing.py. Edit that, not this.
"""The kernels of a member whose displacements are w, rotation."""

from cpython.pycapsule cimport PyCapsule_New

from abi cimport DISLOCATION, FORCE, SHARED, Follower, Kernels, Moduli


cdef struct Equation:
    double system[4][7]
    double ties[2][2]
    double shares[2][2]


cdef struct Rows:
    double rows[4][7]


# 7 operations
cdef void equation(const double* parameters, double x, double* tables) noexcept nogil:
    cdef Equation* out = <Equation*>tables
    cdef double EI = parameters[0]
    cdef double N = parameters[1]
    cdef double k = parameters[2]
    cdef double GA = parameters[3]
    cdef double t0 = 1.0/(GA + N)
    cdef double t1 = GA*t0
    out.system[0][1] = t1
    out.system[0][2] = t0
    out.system[1][3] = 1.0/EI
    out.system[1][4] = -1.0
    out.system[2][0] = k
    out.system[3][1] = N*t1
    out.system[3][2] = -t1
    out.shares[0][0] = 1.0


# 5 operations
cdef void moduli(const double* parameters, double x, Moduli* out) noexcept nogil:
    cdef double EI = parameters[0]
    cdef double N = parameters[1]
    cdef double k = parameters[2]
    cdef double GA = parameters[3]
    cdef double t0 = 1.0/(GA + N)
    out.flexibilities[0] = t0
    out.flexibilities[1] = 1.0/EI
    out.others[0] = k
    out.others[1] = GA*N*t0


cdef void effect(const double* parameters, double x, int index, double* row) noexcept nogil:
    cdef double N = parameters[1]
    cdef double GA = parameters[3]
    cdef double t0
    if index == 0:
        row[3] = -1.0
    elif index == 1:
        t0 = GA/(GA + N)
        row[1] = -N*t0
        row[2] = t0
    elif index == 2:
        row[0] = 1.0
    elif index == 3:
        t0 = 1.0/(GA + N)
        row[1] = GA*t0
        row[2] = t0
    elif index == 4:
        row[1] = 1.0


cdef void jump(const double* parameters, double x, int cause, double* state) noexcept nogil:
    if cause == DISLOCATION + 0:
        state[0] = 1.0
    elif cause == DISLOCATION + 1:
        state[1] = 1.0
    elif cause == FORCE + 0:
        state[2] = -1.0
    elif cause == FORCE + 1:
        state[3] = -1.0
    elif cause == SHARED + 0:
        state[2] = -1.0


# 2 operations
cdef void reciprocal(const double* parameters, double x, const double* effects, double* state) noexcept nogil:
    cdef double effect0 = effects[0]
    cdef double effect1 = effects[1]
    cdef double effect2 = effects[2]
    cdef double effect3 = effects[3]
    state[0] = effect2
    state[1] = effect3
    state[2] = -effect0
    state[3] = -effect1


cdef void energy_rate(const double* parameters, double x, int parameter, double* rows) noexcept nogil:
    cdef Rows* out = <Rows*>rows
    cdef double EI = parameters[0]
    cdef double N = parameters[1]
    cdef double GA = parameters[3]
    cdef double t0, t1
    if parameter == 0:
        out.rows[3][3] = 1.0/(EI*EI)
    elif parameter == 1:
        t0 = 1.0/((GA + N)*(GA + N))
        t1 = GA*t0
        out.rows[1][1] = GA*GA*t0
        out.rows[1][2] = t1
        out.rows[2][1] = t1
        out.rows[2][2] = t0
    elif parameter == 2:
        out.rows[0][0] = 1.0
    elif parameter == 3:
        t0 = 1.0/((GA + N)*(GA + N))
        t1 = -N*t0
        out.rows[1][1] = N*N*t0
        out.rows[1][2] = t1
        out.rows[2][1] = t1
        out.rows[2][2] = t0


cdef void effect_rate(const double* parameters, double x, int parameter, int index, double* row) noexcept nogil:
    cdef double N = parameters[1]
    cdef double GA = parameters[3]
    cdef double t0
    if parameter == 1 and index == 1:
        t0 = 1.0/((GA + N)*(GA + N))
        row[1] = -GA*GA*t0
        row[2] = -GA*t0
    elif parameter == 1 and index == 3:
        t0 = 1.0/((GA + N)*(GA + N))
        row[1] = -GA*t0
        row[2] = -t0
    elif parameter == 3 and index == 1:
        t0 = 1.0/((GA + N)*(GA + N))
        row[1] = -N*N*t0
        row[2] = N*t0
    elif parameter == 3 and index == 3:
        t0 = 1.0/((GA + N)*(GA + N))
        row[1] = N*t0
        row[2] = -t0


cdef Follower followers[1]
cdef Kernels table = Kernels(
    4, 4, 5, 2, False, 0, &followers[0],
    equation, moduli, effect, jump, reciprocal, energy_rate, effect_rate, NULL,
)

KERNELS = PyCapsule_New(&table, "spanwright.kernels", NULL)
DISPLACEMENT_COUNT = 2
PARAMETER_NAMES = ['EI', 'N', 'k', 'GA']
VARIES = False
DRIVEN = [0, 1, 2, 3]
EFFECT_NAMES = ['M', 'V', 'w', 'slope', 'rotation']
SUPPORTS = {'free': (), 'pin': (0,), 'fixed': (0, 1)}
