"""A theory's compiled kernels, one call at a time, for `spanwright verify`."""

from abi cimport ORDER, PARAMETERS, Kernels, Material
from cpython.pycapsule cimport PyCapsule_GetPointer
from libc.string cimport memset

from .network cimport LOAD_TERMS, Polynomial
from .segment cimport SERIES_REACH, Segment, Solution, add_state, clear, series_terms, solution_on

LONGEST_SERIES = SERIES_REACH
MOST_LOAD_TERMS = LOAD_TERMS


cdef int fill(double* out, int size, values) except -1:
    if len(values) > size:
        raise ValueError(f"at most {size} numbers fit")
    for i in range(size):
        out[i] = values[i] if i < len(values) else 0
    return 0


def terms_summed(int order, double reach):
    return series_terms(order, reach)


cdef class CompiledMaterial:
    cdef const Kernels* kernels
    cdef double parameters[PARAMETERS]
    cdef Material material

    def __init__(self, module, parameters):
        self.kernels = <Kernels*>PyCapsule_GetPointer(module.KERNELS, "spanwright.kernels")
        fill(self.parameters, PARAMETERS, parameters)
        memset(&self.material, 0, sizeof(Material))
        self.kernels.prepare(self.parameters, &self.material)

    @property
    def sizes(self):
        return self.kernels.order, self.kernels.parameter_count, self.kernels.effect_count

    def tables(self):
        """What `prepare` wrote, under the names in abi.pxd."""
        cdef Material* m = &self.material
        return {
            "compliance": m.compliance, "coefficients": m.coefficients, "rate": m.rate,
            "least_modulus": m.least_modulus, "ends": m.ends, "ties": m.ties, "effects": m.effects, "jumps": m.jumps,
            "series_sources": m.series_sources, "decay": m.decay, "roots": m.roots, "layer_sources": m.layer_sources,
        }

    def energy_rate(self, drift):
        cdef double speeds[PARAMETERS]
        cdef double rate[ORDER][ORDER]
        fill(speeds, PARAMETERS, drift)
        memset(rate, 0, sizeof(rate))
        self.kernels.energy_rate(self.parameters, speeds, rate)
        return rate

    def state(self, bint closed, double length, constants, load, double x):
        """At x from the centre of a segment, as the engine sums it. The load is in powers of x."""
        cdef double given[ORDER]
        cdef double state[ORDER]
        cdef Segment segment
        cdef Solution solution
        cdef Polynomial polynomial
        if closed and self.material.outer == NULL:
            raise ValueError("this material has no closed form")
        if not (closed or 0 <= self.material.rate * length <= 1.01 * SERIES_REACH):
            raise ValueError("no series is summed over such a length")
        fill(given, ORDER, constants)
        fill(polynomial.c, LOAD_TERMS, load)
        polynomial.terms = len(load)
        segment.kernels, segment.material, segment.closed = self.kernels, &self.material, closed
        segment.start, segment.centre, segment.end = -length / 2, 0, length / 2
        segment.series_terms = 0 if closed else series_terms(self.kernels.order, self.material.rate * length / 2)
        solution_on(&segment, given, &polynomial, &solution)
        clear(state)
        add_state(&segment, &solution, x, state)
        return [state[k] for k in range(self.kernels.order)]

    def antiderivative(self, constants):
        cdef double changed[ORDER]
        if self.material.antiderivative == NULL:
            raise ValueError("this material has no closed form")
        fill(changed, ORDER, constants)
        self.material.antiderivative(&self.material, changed)
        return [changed[k] for k in range(self.kernels.order)]
