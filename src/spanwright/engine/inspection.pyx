"""A theory's compiled kernels, and the engine's solutions on them, one call at a time, for `spanwright verify`."""

from abi cimport ORDER, PARAMETERS, ROW, STRAINS, ClosedForm, Kernels, Moduli, Source
from cpython.pycapsule cimport PyCapsule_GetPointer
from libc.string cimport memset

from .arena cimport Scratch, zeroed
from .coefficients cimport Conditions, equation_size, system_size
from .mesh cimport Mesh, cut
from .network cimport LOAD_TERMS, CompiledLoads, CompiledNetwork
from .outcome cimport SOLVED
from .segment cimport Segment, Solution, row_value
from .series cimport SERIES_REACH, series_terms

LONGEST_SERIES = SERIES_REACH
MOST_LOAD_TERMS = LOAD_TERMS


cdef int fill(double* out, int size, values) except -1:
    if len(values) > size:
        raise ValueError(f"at most {size} numbers fit")
    for i in range(size):
        out[i] = values[i] if i < len(values) else 0
    return 0


cdef list rows_of(const double* table, int rows, int columns):
    return [[table[i * columns + j] for j in range(columns)] for i in range(rows)]


def terms_summed(int order, double reach):
    return series_terms(order, reach)


cdef class CompiledKernels(Scratch):
    """The kernels at one set of parameters and one x. Results have the names and the sizes that abi.pxd gives them."""

    cdef const Kernels* kernels
    cdef double parameters[PARAMETERS]
    cdef double x
    cdef ClosedForm form

    def __init__(self, module, parameters, double x=0):
        self.kernels, self.x = <Kernels*>PyCapsule_GetPointer(module.KERNELS, "spanwright.kernels"), x
        fill(self.parameters, PARAMETERS, parameters)
        self.form.sources = <Source*>zeroed(&self.arena, self.kernels.effect_count * sizeof(Source))
        if self.kernels.closed_form != NULL:
            self.kernels.closed_form(self.parameters, &self.form)

    @property
    def sizes(self):
        return self.kernels.order, self.kernels.parameter_count, self.kernels.effect_count, self.kernels.varies

    def equation(self):
        cdef int order = self.kernels.order, half = order // 2
        cdef double* system = <double*>zeroed(&self.arena, equation_size(self.kernels) * sizeof(double))
        cdef double* ties = system + system_size(self.kernels)
        self.kernels.equation(self.parameters, self.x, system)
        return {
            "system": rows_of(system, order, order + STRAINS),
            "ties": rows_of(ties, half, half),
            "shares": rows_of(ties + half * half, self.kernels.share_count, half),
        }

    def moduli(self):
        cdef Moduli out
        memset(&out, 0, sizeof(out))
        self.kernels.moduli(self.parameters, self.x, &out)
        return out

    def effect(self, int index):
        cdef double row[ROW]
        memset(row, 0, sizeof(row))
        self.kernels.effect(self.parameters, self.x, index, row)
        return row

    def jump(self, int cause):
        cdef double state[ORDER]
        memset(state, 0, sizeof(state))
        self.kernels.jump(self.parameters, self.x, cause, state)
        return state

    def reciprocal(self, effects):
        cdef double given[ORDER]
        cdef double state[ORDER]
        fill(given, ORDER, effects)
        memset(state, 0, sizeof(state))
        self.kernels.reciprocal(self.parameters, self.x, given, state)
        return state

    def energy_rate(self, int parameter):
        cdef double* rows = <double*>zeroed(&self.arena, system_size(self.kernels) * sizeof(double))
        self.kernels.energy_rate(self.parameters, self.x, parameter, rows)
        return rows_of(rows, self.kernels.order, self.kernels.order + STRAINS)

    def effect_rate(self, int parameter, int index):
        cdef double row[ROW]
        memset(row, 0, sizeof(row))
        self.kernels.effect_rate(self.parameters, self.x, parameter, index, row)
        return row

    def closed_form(self):
        cdef ClosedForm* form = &self.form
        return {
            "decay": form.decay, "coefficients": form.coefficients, "compliance": form.compliance,
            "roots": form.roots, "outer_count": form.outer_count, "states": form.states,
            "sources": [form.sources[i] for i in range(self.kernels.effect_count)],
        }

    def antiderivative(self, constants):
        cdef double changed[4]
        if self.form.antiderivative == NULL:
            raise ValueError("these parameters have no closed form")
        fill(changed, 4, constants)
        self.form.antiderivative(&self.form, changed)
        return changed


cdef class CompiledSegments(Scratch):
    """A network, cut as for a solve. Check `outcome` first."""

    cdef CompiledNetwork network
    cdef Mesh mesh
    cdef readonly int outcome

    def __init__(self, CompiledNetwork network, CompiledLoads loads):
        if network.net.driver_count:
            raise ValueError("the network must be linear")
        self.network = network
        self.outcome = cut(&self.mesh, &network.net, Conditions(NULL, NULL), &loads.loads, SERIES_REACH, &self.arena)

    @property
    def segments(self):
        """List the start, the end and the rate of each, and whether it is closed."""
        cdef const Segment* segments = self.mesh.segments
        return [
            (segments[i].start, segments[i].end, segments[i].material.rate, segments[i].closed)
            for i in range(self.mesh.count if self.outcome == SOLVED else 0)
        ]

    def state(self, int index, constants, double x):
        """Return the state at x of the solution that has these constants on a segment, and carries its load."""
        if self.outcome != SOLVED or not 0 <= index < self.mesh.count:
            raise ValueError("there is no such segment")
        cdef const Segment* segment = &self.mesh.segments[index]
        cdef double row[ROW]
        cdef Solution solution
        fill(solution.constants, ORDER, constants)
        solution.dofs, solution.loaded, solution.start, solution.end = NULL, True, segment.start, segment.end
        state = []
        for entry in range(segment.order):
            fill(row, ROW, [0] * entry + [1])
            state.append(row_value(segment, &solution, row, x))
        return state
