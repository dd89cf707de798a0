"""Results of a nonlinear state, and their tangent influence lines: how a small further load changes them.

A tangent line is the line at fixed drivers, plus a multiple of each driver's own line.
"""

from .arena cimport Arena
from .equilibrium cimport Iterate
from .influence cimport Tracer
from .line cimport Jump, Line
from .network cimport Probe
from .state cimport State


cdef struct Readings:
    # The C form of `spanwright.core.nonlinear.Reading`. Its `CompiledReadings` owns the probes. At each section:
    #     own + of_load * (the load's intensity) + (dead + force) * (turned + of_strain * the imposed strain)
    const Probe* own     # [sections]
    const Probe* turned  # [sections]: the slope or curvature that turns the force; NULL if there is no such product
    const Probe* force   # one for all sections; NULL with `turned`
    double dead, of_load, of_strain


cdef class CompiledReadings:
    cdef Readings readings
    cdef list probes
    cdef readonly Py_ssize_t count


cdef double read(const State* state, const Readings* readings, Py_ssize_t index) noexcept nogil
cdef int tangent(
    const Iterate* iterate,    # in: converged, with the responses of its drivers
    Tracer* tracer,            # work: started on `iterate.reciprocal`
    const Readings* readings,  # in
    Py_ssize_t index,          # in: the section
    Arena* arena,              # holds the line
    Line* line,                # out: the tangent line
    Jump* jump,                # out: its section
    double* value,             # out: the reading after Newton's next step, to first order
) except -1 nogil
