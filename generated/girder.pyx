# cython: language_level=3, cdivision=True, cpow=True
# Written by `spanwright generate` from derivations/girder.py. Edit that, not this.
"""Segment kernels for  (D**4*EI - D**2*N + k) psi = q,  where D is d/dx."""

from cpython.pycapsule cimport PyCapsule_New
from libc.math cimport cos, exp, fabs, sin, sqrt

from abi cimport ORDER, Kernels, Material


# 18 operations a term
cdef void series(
    const Material* material, const double* state, const double* load, int load_terms, int terms, double* out
) noexcept nogil:
    cdef double compliance = material.compliance
    cdef double a = material.coefficients[0]
    cdef double b = material.coefficients[1]
    cdef double n, forcing, c0, c2, scale
    cdef int i
    out[0] = state[0]
    out[1] = state[1]
    out[2] = state[2] * (1.0/2.0)
    out[3] = state[3] * (1.0/6.0)
    for i in range(terms - 4):
        n = i
        forcing = load[i] if i < load_terms else 0.0
        c0 = out[i]
        c2 = out[i + 2]
        scale = 1.0/((n + 1.0)*(n + 2.0)*(n + 3.0)*(n + 4.0))
        out[i + 4] = scale*(a*c2*(n + 1.0)*(n + 2.0) - b*c0 + compliance*forcing)


# The taut form: 1, x, exp(-alpha*x), and the layers' mirror images.

# 16 operations a term
cdef int taut_outer(
    const Material* material, const double* constants, const double* load, int load_terms, double* out
) noexcept nogil:
    cdef double compliance = material.compliance
    cdef double a = material.coefficients[0]
    cdef double n, forcing, c4, scale
    cdef int i, terms = load_terms + 2
    out[0] = constants[0]
    out[1] = constants[1]
    for i in reversed(range(load_terms)):
        n = i
        forcing = load[i] if i < load_terms else 0.0
        c4 = out[i + 4] if i + 4 < terms else 0.0
        scale = 1.0/(a*(n + 1.0)*(n + 2.0))
        out[i + 2] = scale*(c4*(n + 1.0)*(n + 2.0)*(n + 3.0)*(n + 4.0) - compliance*forcing)
    return terms


# 21 operations
cdef void taut_layers(
    const Material* material, const double* constants, double from_start, double to_end, double* state
) noexcept nogil:
    cdef double alpha = material.roots[0]
    cdef double c2 = constants[2]
    cdef double c3 = constants[3]
    cdef double t0 = c2*exp(-alpha*from_start)
    cdef double t1 = exp(-alpha*to_end)
    cdef double t2 = c3*t1
    cdef double t3 = alpha*alpha
    cdef double t4 = alpha*alpha*alpha
    state[0] += t0 + t2
    state[1] += alpha*c3*t1 - alpha*t0
    state[2] += t0*t3 + t2*t3
    state[3] += c3*t1*t4 - t0*t4


# 4 operations
cdef void taut_antiderivative(const Material* material, double* constants) noexcept nogil:
    cdef double alpha = material.roots[0]
    cdef double c2 = constants[2]
    cdef double c3 = constants[3]
    cdef double t0 = 1.0/alpha
    constants[2] = -c2*t0
    constants[3] = c3*t0


# 18 operations
cdef void taut_prepare(const double* parameters, Material* material) noexcept nogil:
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
    material.roots[0] = t2
    material.decay = t2
    material.layer_sources[0][0][3] = t4
    material.layer_sources[0][1][2] = t4
    material.layer_sources[1][0][3] = -1.0/2.0
    material.layer_sources[1][1][2] = 1.0/2.0
    material.layer_sources[2][0][3] = t5
    material.layer_sources[2][1][1] = -t6
    material.layer_sources[2][1][2] = t5
    material.layer_sources[3][0][3] = t7
    material.layer_sources[3][1][0] = t6
    material.layer_sources[3][1][2] = -t7
    material.outer = taut_outer
    material.layers = taut_layers
    material.antiderivative = taut_antiderivative


# The bedded form: exp(-alpha*x)*sin(beta*x), exp(-alpha*x)*cos(beta*x), and the layers' mirror images.

# 15 operations a term
cdef int bedded_outer(
    const Material* material, const double* constants, const double* load, int load_terms, double* out
) noexcept nogil:
    cdef double compliance = material.compliance
    cdef double a = material.coefficients[0]
    cdef double b = material.coefficients[1]
    cdef double n, forcing, c2, c4, scale, t0
    cdef int i, terms = load_terms
    for i in reversed(range(load_terms)):
        n = i
        forcing = load[i] if i < load_terms else 0.0
        c2 = out[i + 2] if i + 2 < terms else 0.0
        c4 = out[i + 4] if i + 4 < terms else 0.0
        scale = 1.0/b
        t0 = (n + 1.0)*(n + 2.0)
        out[i] = scale*(a*c2*t0 - c4*t0*(n + 3.0)*(n + 4.0) + compliance*forcing)
    return terms


# 131 operations
cdef void bedded_layers(
    const Material* material, const double* constants, double from_start, double to_end, double* state
) noexcept nogil:
    cdef double alpha = material.roots[0]
    cdef double beta = material.roots[1]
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
    state[0] += c0*t3 + c1*t5 + c2*t9 + c3*t11
    state[1] += (
        c0*(-alpha*t3 + beta*t2*t4) + c1*(-alpha*t5 - beta*t3) + c2*(alpha*t9 - beta*t11) + c3*(alpha*t11 + beta*t9)
    )
    state[2] += (
        t15*(-t1*t12 + t1*t14 - t13*t4) + t16*(t1*t13 - t12*t4 + t14*t4) + t17*(-t10*t13 - t12*t7 + t14*t7)
        + t18*(-t10*t12 + t10*t14 + t13*t7)
    )
    state[3] += (
        t15*(3.0*alpha*t1*t12 + 3.0*beta*t14*t4 - t1*t19 - t20*t4) + t16*(3.0*alpha*t12*t4 - t1*t14*t21 + t1*t20
        - t19*t4) - t17*(3.0*alpha*t12*t7 + 3.0*beta*t10*t14 - t10*t20 - t19*t7) - t18*(3.0*alpha*t10*t12 - t10*t19
        - t14*t21*t7 + t20*t7)
    )


# 20 operations
cdef void bedded_antiderivative(const Material* material, double* constants) noexcept nogil:
    cdef double alpha = material.roots[0]
    cdef double beta = material.roots[1]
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
cdef void bedded_prepare(const double* parameters, Material* material) noexcept nogil:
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
    material.roots[0] = t5
    material.roots[1] = t7
    material.decay = t5
    material.layer_sources[0][0][2] = t13
    material.layer_sources[0][0][3] = t16
    material.layer_sources[0][1][0] = t13
    material.layer_sources[0][1][1] = t16
    material.layer_sources[1][0][2] = -t18
    material.layer_sources[1][0][3] = -1.0/2.0
    material.layer_sources[1][1][0] = t18
    material.layer_sources[1][1][1] = 1.0/2.0
    material.layer_sources[2][0][2] = t12
    material.layer_sources[2][0][3] = t15
    material.layer_sources[2][1][0] = t12
    material.layer_sources[2][1][1] = t15
    material.layer_sources[3][0][2] = -t17
    material.layer_sources[3][1][0] = t17
    material.outer = bedded_outer
    material.layers = bedded_layers
    material.antiderivative = bedded_antiderivative


# 21 operations
cdef void prepare(const double* parameters, Material* material) noexcept nogil:
    cdef double EI = parameters[0]
    cdef double N = parameters[1]
    cdef double k = parameters[2]
    cdef double t0 = 1.0/EI
    cdef double t1 = N*t0
    cdef double t2 = -EI
    cdef double t3 = -t0
    material.compliance = t0
    material.coefficients[0] = t1
    material.coefficients[1] = k*t0
    material.rate = sqrt(t0*fabs(N) + sqrt(fabs(k))/sqrt(EI))
    material.least_modulus = min(EI, N, k)
    material.ends[0][0] = 1.0
    material.ends[1][1] = 1.0
    material.ends[2][3] = t2
    material.ends[3][2] = EI
    material.ends[3][4] = EI
    material.ties[0][1] = N
    material.effects[0][2] = t2
    material.effects[0][4] = t2
    material.effects[1][3] = t2
    material.effects[2][0] = 1.0
    material.effects[3][1] = 1.0
    material.jumps[0][0] = 1.0
    material.jumps[1][1] = 1.0
    material.jumps[2][3] = t3
    material.jumps[2][4] = -1.0
    material.jumps[3][1] = t1
    material.jumps[3][2] = t0
    material.series_sources[0][1] = -1.0
    material.series_sources[0][3] = -t1
    material.series_sources[1][0] = 1.0
    material.series_sources[1][2] = t1
    material.series_sources[2][3] = t0
    material.series_sources[3][2] = t3
    cdef double a = material.coefficients[0]
    cdef double b = material.coefficients[1]
    if a > 0.0 and b == 0.0:
        taut_prepare(parameters, material)
    if b > a*a:
        bedded_prepare(parameters, material)


# 0 operations
cdef void energy_rate(const double* parameters, const double* drift, double rate[ORDER][ORDER]) noexcept nogil:
    cdef double EI_drift = drift[0]
    cdef double N_drift = drift[1]
    cdef double k_drift = drift[2]
    rate[0][0] = k_drift
    rate[1][1] = N_drift
    rate[2][2] = EI_drift


cdef Kernels table = Kernels(4, 3, 4, prepare, series, energy_rate)

KERNELS = PyCapsule_New(&table, "spanwright.kernels", NULL)
ORDER_OF_EQUATION = 4
PARAMETER_NAMES = ['EI', 'N', 'k']
EFFECT_NAMES = ['M', 'V', 'w', 'slope']
SUPPORTS = {'free': (), 'pin': (0,), 'fixed': (0, 1)}
