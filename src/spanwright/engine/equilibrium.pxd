"""Newton's method for a network whose parameters follow some of its own forces: its *drivers*.

At fixed drivers t the network is linear, and probes measure the forces G(t) that result. The state is in
equilibrium where the *excess* G(t) - t is zero. `sensitivity` gives dG/dt.

Where displacements are large, the whole state is what the coefficients follow. The network about the last state is its
tangent, so each solve is a step. Nothing follows the drivers then; they only tell the search how a load stiffens it.
"""

from .arena cimport Arena, Scratch
from .influence cimport Response
from .line cimport Line
from .network cimport CompiledNetwork, Loads, Net, Probe
from .state cimport CompiledState, State


cdef struct Problem:
    # Without drivers it is linear.
    const Net* net
    int count             # of drivers
    const Probe* drivers  # [count]
    double* scales        # [count]: the change of each that matters to the stiffness
    double floor          # no equilibrium has its first driver at or below this; it may be minus infinity
    int limit_count
    const Probe* limited  # [limit_count]: forces at whose `least` values the theory ends
    double* least
    bint symmetric        # whether the couplings are


cdef struct Iterate:
    # The state at some drivers, and Newton's next step. It points into itself, so is never copied.
    const Problem* problem
    State* state
    State transposed         # the state of the transposed network, if that differs
    const State* reciprocal  # the one of the two that influence lines are drawn on
    const State* near        # with large displacements: one under like loads to start from, or NULL
    double reached           # with those too: the share of the loads up to which an equilibrium was found
    double* drivers          # [count]
    double* steps            # [count]
    double error             # the steps' size, as a share of the forces
    double* inverse          # [count][count]: the change of a driver (row) that a unit of an excess calls for
    Response* responses      # [count]: of each driver's probe, with the drivers held
    Line* lines              # [count]: their influence lines


cdef class CompiledProblem(Scratch):
    cdef Problem problem
    cdef CompiledNetwork network
    cdef object probes


cdef class Equilibrium(CompiledState):
    cdef Iterate* iterate
    cdef CompiledProblem problem


cdef Iterate* new_iterate(const Problem* problem, Arena* arena) except NULL nogil
cdef int converge(Iterate* iterate, const Loads* loads, double accuracy, Arena* arena) except -1 nogil
cdef int settle(Iterate* iterate, const Loads* loads, Arena* arena) except -1 nogil
