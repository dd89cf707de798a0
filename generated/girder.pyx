# cython: language_level=3, cdivision=True, cpow=True
# Written by `spanwright generate` from derivations/girder.py. Edit that, not this.
"""The kernels of a member whose displacements are w, w'."""

from cpython.pycapsule cimport PyCapsule_New
from libc.math cimport cos, exp, sin, sqrt

from abi cimport DISLOCATION, FORCE, SHARED, ClosedForm, Follower, Kernels, Moduli


cdef struct Equation:
    double system[4][7]
    double ties[2][2]
    double shares[2][2]


cdef struct Rows:
    double rows[4][7]


# 5 operations
cdef void equation(const double* parameters, double x, double* tables) noexcept nogil:
    cdef Equation* out = <Equation*>tables
    cdef double EI = parameters[0]
    cdef double N = parameters[1]
    cdef double k = parameters[2]
    cdef double t0 = 1.0/EI
    out.system[0][1] = 1.0
    out.system[1][3] = t0
    out.system[1][4] = -1.0
    out.system[2][0] = k
    out.system[2][3] = -N*t0
    out.system[2][4] = N
    out.system[3][2] = -1.0
    out.ties[0][1] = N
    out.shares[0][0] = 1.0


# 1 operations
cdef void moduli(const double* parameters, double x, Moduli* out) noexcept nogil:
    cdef double EI = parameters[0]
    cdef double N = parameters[1]
    cdef double k = parameters[2]
    out.flexibilities[1] = 1.0/EI
    out.others[0] = k
    out.others[1] = N


cdef void effect(const double* parameters, double x, int index, double* row) noexcept nogil:
    if index == 0:
        row[3] = -1.0
    elif index == 1:
        row[2] = 1.0
    elif index == 2:
        row[0] = 1.0
    elif index == 3:
        row[1] = 1.0


cdef void jump(const double* parameters, double x, int cause, double* state) noexcept nogil:
    cdef double N = parameters[1]
    if cause == DISLOCATION + 0:
        state[0] = 1.0
    elif cause == DISLOCATION + 1:
        state[1] = 1.0
        state[2] = -N
    elif cause == FORCE + 0:
        state[2] = -1.0
    elif cause == FORCE + 1:
        state[3] = -1.0
    elif cause == SHARED + 0:
        state[2] = -1.0


# 5 operations
cdef void reciprocal(const double* parameters, double x, const double* effects, double* state) noexcept nogil:
    cdef double N = parameters[1]
    cdef double effect0 = effects[0]
    cdef double effect1 = effects[1]
    cdef double effect2 = effects[2]
    cdef double effect3 = effects[3]
    state[0] = effect2
    state[1] = effect3
    state[2] = -N*effect3 - effect0
    state[3] = N*effect2 - effect1


cdef void energy_rate(const double* parameters, double x, int parameter, double* rows) noexcept nogil:
    cdef Rows* out = <Rows*>rows
    cdef double EI = parameters[0]
    if parameter == 0:
        out.rows[3][3] = 1.0/(EI*EI)
    elif parameter == 1:
        out.rows[1][1] = 1.0
    elif parameter == 2:
        out.rows[0][0] = 1.0


cdef void effect_rate(const double* parameters, double x, int parameter, int index, double* row) noexcept nogil:
    if parameter == 1 and index == 1:
        row[1] = -1.0


# The taut form: 1, x, exp(-alpha*x), and the layers' mirror images.

# 16 operations a term
cdef int taut_outer(
    const ClosedForm* form, const double* constants, const double* load, int load_terms, double* out
) noexcept nogil:
    cdef double compliance = form.compliance
    cdef double a = form.coefficients[0]
    cdef double n, forcing, c4, scale
    cdef int i, terms = load_terms + 2
    out[0] = constants[0]
    out[1] = constants[1]
    for i in reversed(range(load_terms)):
        n = i
        forcing = load[i]
        c4 = out[i + 4] if i + 4 < terms else 0.0
        scale = 1.0/(a*(n + 1.0)*(n + 2.0))
        out[i + 2] = scale*(c4*(n + 1.0)*(n + 2.0)*(n + 3.0)*(n + 4.0) - compliance*forcing)
    return terms


# 21 operations
cdef void taut_layers(
    const ClosedForm* form, const double* constants, double from_start, double to_end, double* derivatives
) noexcept nogil:
    cdef double alpha = form.roots[0]
    cdef double c2 = constants[2]
    cdef double c3 = constants[3]
    cdef double t0 = c2*exp(-alpha*from_start)
    cdef double t1 = exp(-alpha*to_end)
    cdef double t2 = c3*t1
    cdef double t3 = alpha*alpha
    cdef double t4 = alpha*alpha*alpha
    derivatives[0] = t0 + t2
    derivatives[1] = alpha*c3*t1 - alpha*t0
    derivatives[2] = t0*t3 + t2*t3
    derivatives[3] = c3*t1*t4 - t0*t4


# 4 operations
cdef void taut_antiderivative(const ClosedForm* form, double* constants) noexcept nogil:
    cdef double alpha = form.roots[0]
    cdef double c2 = constants[2]
    cdef double c3 = constants[3]
    cdef double t0 = 1.0/alpha
    constants[2] = -c2*t0
    constants[3] = c3*t0


# 18 operations
cdef void taut_prepare(const double* parameters, ClosedForm* form) noexcept nogil:
    cdef double EI = parameters[0]
    cdef double N = parameters[1]
    cdef double t0 = sqrt(EI)
    cdef double t1 = sqrt(N)
    cdef double t2 = t1/t0
    cdef double t3 = t0/2.0
    cdef double t4 = t3/t1
    cdef double t5 = -t3/N**(3.0/2.0)
    cdef double t6 = 1.0/N
    cdef double t7 = t6/2.0
    form.roots[0] = t2
    form.decay = t2
    form.sources[0][0][3] = t4
    form.sources[0][1][2] = t4
    form.sources[1][0][3] = -1.0/2.0
    form.sources[1][1][2] = 1.0/2.0
    form.sources[2][0][3] = t5
    form.sources[2][1][1] = -t6
    form.sources[2][1][2] = t5
    form.sources[3][0][3] = t7
    form.sources[3][1][0] = t6
    form.sources[3][1][2] = -t7
    form.outer_count = 2
    form.outer = taut_outer
    form.layers = taut_layers
    form.antiderivative = taut_antiderivative


# The bedded form: exp(-alpha*x)*sin(beta*x), exp(-alpha*x)*cos(beta*x), and the layers' mirror images.

# 15 operations a term
cdef int bedded_outer(
    const ClosedForm* form, const double* constants, const double* load, int load_terms, double* out
) noexcept nogil:
    cdef double compliance = form.compliance
    cdef double a = form.coefficients[0]
    cdef double b = form.coefficients[1]
    cdef double n, forcing, c2, c4, scale, t0
    cdef int i, terms = load_terms
    for i in reversed(range(load_terms)):
        n = i
        forcing = load[i]
        c2 = out[i + 2] if i + 2 < terms else 0.0
        c4 = out[i + 4] if i + 4 < terms else 0.0
        scale = 1.0/b
        t0 = (n + 1.0)*(n + 2.0)
        out[i] = scale*(a*c2*t0 - c4*t0*(n + 3.0)*(n + 4.0) + compliance*forcing)
    return terms


# 131 operations
cdef void bedded_layers(
    const ClosedForm* form, const double* constants, double from_start, double to_end, double* derivatives
) noexcept nogil:
    cdef double alpha = form.roots[0]
    cdef double beta = form.roots[1]
    cdef double c0 = constants[0]
    cdef double c1 = constants[1]
    cdef double c2 = constants[2]
    cdef double c3 = constants[3]
    cdef double t0 = beta*from_start
    cdef double t1 = sin(t0)
    cdef double t2 = exp(-alpha*from_start)
    cdef double t3 = t1*t2
    cdef double t4 = cos(t0)
    cdef double t5 = t2*t4
    cdef double t6 = beta*to_end
    cdef double t7 = sin(t6)
    cdef double t8 = exp(-alpha*to_end)
    cdef double t9 = t7*t8
    cdef double t10 = cos(t6)
    cdef double t11 = t10*t8
    cdef double t12 = beta*beta
    cdef double t13 = 2.0*alpha*beta
    cdef double t14 = alpha*alpha
    cdef double t15 = c0*t2
    cdef double t16 = c1*t2
    cdef double t17 = c2*t8
    cdef double t18 = c3*t8
    cdef double t19 = alpha*alpha*alpha
    cdef double t20 = beta*beta*beta
    cdef double t21 = 3.0*beta
    derivatives[0] = c0*t3 + c1*t5 + c2*t9 + c3*t11
    derivatives[1] = (
        c0*(-alpha*t3 + beta*t2*t4) + c1*(-alpha*t5 - beta*t3) + c2*(alpha*t9 - beta*t11) + c3*(alpha*t11 + beta*t9)
    )
    derivatives[2] = (
        t15*(-t1*t12 + t1*t14 - t13*t4) + t16*(t1*t13 - t12*t4 + t14*t4) + t17*(-t10*t13 - t12*t7 + t14*t7)
        + t18*(-t10*t12 + t10*t14 + t13*t7)
    )
    derivatives[3] = (
        t15*(3.0*alpha*t1*t12 + 3.0*beta*t14*t4 - t1*t19 - t20*t4) + t16*(3.0*alpha*t12*t4 - t1*t14*t21 + t1*t20
        - t19*t4) - t17*(3.0*alpha*t12*t7 + 3.0*beta*t10*t14 - t10*t20 - t19*t7) - t18*(3.0*alpha*t10*t12 - t10*t19
        - t14*t21*t7 + t20*t7)
    )


# 20 operations
cdef void bedded_antiderivative(const ClosedForm* form, double* constants) noexcept nogil:
    cdef double alpha = form.roots[0]
    cdef double beta = form.roots[1]
    cdef double c0 = constants[0]
    cdef double c1 = constants[1]
    cdef double c2 = constants[2]
    cdef double c3 = constants[3]
    cdef double t0 = 1.0/(alpha*alpha + beta*beta)
    cdef double t1 = alpha*t0
    cdef double t2 = beta*t0
    constants[0] = beta*c1*t0 - c0*t1
    constants[1] = -c0*t2 - c1*t1
    constants[2] = c2*t1 - c3*t2
    constants[3] = c2*t2 + c3*t1


# 46 operations
cdef void bedded_prepare(const double* parameters, ClosedForm* form) noexcept nogil:
    cdef double EI = parameters[0]
    cdef double N = parameters[1]
    cdef double k = parameters[2]
    cdef double t0 = 1.0/(4.0*EI)
    cdef double t1 = N*t0
    cdef double t2 = 1.0/sqrt(EI)
    cdef double t3 = sqrt(k)
    cdef double t4 = t1 + t2*t3/2.0
    cdef double t5 = sqrt(t4)
    cdef double t6 = -t1 + t2*t3/2.0
    cdef double t7 = sqrt(t6)
    cdef double t8 = EI*t6
    cdef double t9 = -EI*t4 + N
    cdef double t10 = 1.0/t7
    cdef double t11 = t2/(4.0*t3)
    cdef double t12 = t10*t11
    cdef double t13 = t12*(-3.0*t8 - t9)
    cdef double t14 = 1.0/t5
    cdef double t15 = t11*t14
    cdef double t16 = t15*(3.0*EI*t4 - N - t8)
    cdef double t17 = t0*t10*t14
    cdef double t18 = t17*(-t8 - t9)
    form.roots[0] = t5
    form.roots[1] = t7
    form.decay = t5
    form.sources[0][0][2] = t13
    form.sources[0][0][3] = t16
    form.sources[0][1][0] = t13
    form.sources[0][1][1] = t16
    form.sources[1][0][2] = -t18
    form.sources[1][0][3] = -1.0/2.0
    form.sources[1][1][0] = t18
    form.sources[1][1][1] = 1.0/2.0
    form.sources[2][0][2] = t12
    form.sources[2][0][3] = t15
    form.sources[2][1][0] = t12
    form.sources[2][1][1] = t15
    form.sources[3][0][2] = -t17
    form.sources[3][1][0] = t17
    form.outer_count = 0
    form.outer = bedded_outer
    form.layers = bedded_layers
    form.antiderivative = bedded_antiderivative


# 4 operations
cdef void closed_form(const double* parameters, ClosedForm* form) noexcept nogil:
    cdef double EI = parameters[0]
    cdef double N = parameters[1]
    cdef double k = parameters[2]
    cdef double t0 = 1.0/EI
    form.coefficients[0] = N*t0
    form.coefficients[1] = k*t0
    form.compliance = t0
    form.states[0][0] = 1.0
    form.states[1][1] = 1.0
    form.states[2][3] = -EI
    form.states[3][2] = EI
    form.states[3][4] = EI
    cdef double a = form.coefficients[0]
    cdef double b = form.coefficients[1]
    if a > 0.0 and b == 0.0:
        taut_prepare(parameters, form)
    if b > 0.0 and b > a*a:
        bedded_prepare(parameters, form)


cdef Follower followers[1]
cdef Kernels table = Kernels(
    4, 3, 4, 2, False, 0, &followers[0],
    equation, moduli, effect, jump, reciprocal, energy_rate, effect_rate, closed_form,
)

KERNELS = PyCapsule_New(&table, "spanwright.kernels", NULL)
DISPLACEMENT_COUNT = 2
PARAMETER_NAMES = ['EI', 'N', 'k']
VARIES = False
DRIVEN = [0, 1, 2]
EFFECT_NAMES = ['M', 'V', 'w', 'slope']
SUPPORTS = {'free': (), 'pin': (0,), 'fixed': (0, 1)}
