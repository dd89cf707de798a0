"""Influence lines: by reciprocity, the deflection under one jump or one unit load on a dof."""

from .arena cimport Arena
from .line cimport Jump, Line
from .network cimport Net, Probe, Strand, Width
from .segment cimport Solution
from .sparse cimport Entries
from .state cimport State

cdef enum:
    KEPT_COLUMNS = 32


cdef struct Response:
    # The unknowns of one solve, and the jump that caused them.
    const State* state
    const double* unknowns
    bint loaded        # whether the mesh's own loads act
    int source         # the segment with the jump, or -1
    Solution sides[2]  # what the jump adds on its left and on its right


cdef struct Tracer:
    # One thread's working space for drawing lines on a state.
    const State* state
    Response response  # of the last line
    double* unknowns
    double* work
    # Neighbouring sections load the same few equations, so their unit responses are kept.
    bint keeps_columns
    int kept_rows[KEPT_COLUMNS]
    double* kept_columns


cdef inline int kept_slot(const State* state, int row) noexcept nogil:
    """Half are for the segments' rows, and half for the dofs'."""
    cdef int half = KEPT_COLUMNS // 2
    return row % half + (half if row >= state.first_dof else 0)


cdef int start_tracer(Tracer* tracer, const State* state, Py_ssize_t line_count, Arena* arena) except -1 nogil
cdef int source_terms(Tracer* tracer, const Probe* probe, Entries* terms) except -1 nogil
cdef int respond(Tracer* tracer, const Probe* probe, Arena* arena) except -1 nogil
cdef void loaded_response(const State* state, Response* out) noexcept nogil
cdef int trace(const Response* response, int segment_index, int entry, Line* out) except -1 nogil
cdef int strand_line(
    const Response* response, const Strand* strand, const Width* width, const double* extent, Arena* arena, Line* out
) except -1 nogil
cdef int trace_between(const Response* response, int first, int last, int entry, Line* out) except -1 nogil
cdef int deck_line(const Response* response, Arena* arena, Line* out) except -1 nogil
cdef Jump jump_of(const Net* net, const Probe* probe) noexcept nogil
cdef int influence_line(Tracer* tracer, const Probe* probe, Arena* arena, Line* line, Jump* jump) except -1 nogil
