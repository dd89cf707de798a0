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
    # The C form of `spanwright.core.nonlinear.Reading`.
    const Probe* own
    const Probe* turned  # may be NULL
    const Probe* force
    double dead, of_load, of_strain


cdef class CompiledReadings:
    cdef Readings readings
    cdef list probes
    cdef readonly Py_ssize_t count


cdef double read(const State* state, const Readings* readings, Py_ssize_t index) noexcept nogil
cdef int tangent(
    const Iterate* iterate, Tracer* tracer, const Readings* readings, Py_ssize_t index, Arena* arena,
    Line* line, Jump* jump, double* value,
) except -1 nogil
