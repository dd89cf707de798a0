"""Newton's method for a network whose parameters follow some of its own forces: its *drivers*.

At fixed drivers t the network is linear, and probes measure the forces G(t) that result. The state is
in equilibrium where G(t) = t. By reciprocity dG/dt is minus the rate at which the loaded state's
energy, mutual with the probe's influence line, changes with t. Most networks have one driver.
"""

from .arena cimport Arena, Scratch
from .influence cimport Response, Tracer
from .line cimport Line
from .network cimport CompiledNetwork, Coupling, Loads, Net, Probe
from .state cimport CompiledState, State

cdef enum:
    DRIVERS = 4

cpdef enum:
    SLACK = 100  # one more `Outcome`


cdef struct Problem:
    const Net* net
    int count                 # of drivers; none in a linear problem
    const Probe* probes       # one a driver, and then the force that must stay taut
    double* drifts            # of the parameters, by driver and bar
    int coupling_count
    Coupling* couplings       # per unit of the first driver
    bint symmetric
    double floor              # no equilibrium has its first driver at or below this
    double slack              # nor its taut force at or below this
    double scale              # the size against which a change is small


cdef struct Trace:
    # A response's potential along all bars.
    Response response
    Line line
    int* first_piece          # of each bar, and one past the last


cdef struct Balance:
    # A state at some drivers, with Newton's next step. It points into itself, so is never copied.
    const Problem* problem
    State* state
    State mirror              # the transposed network's state, if that differs
    const State* drawn_on     # the one of the two that draws influence lines
    double drivers[DRIVERS]
    double steps[DRIVERS]
    double error              # the steps' size, as a share of the forces
    double inverse[DRIVERS][DRIVERS]  # of the Jacobian
    Trace loaded
    Trace lines[DRIVERS]


cdef class CompiledProblem(Scratch):
    cdef Problem problem
    cdef CompiledNetwork network
    cdef object probes


cdef class Equilibrium(CompiledState):
    cdef Balance* balance
    cdef CompiledProblem problem


cdef Balance* new_balance(const Problem* problem, Arena* arena) except NULL nogil
cdef int energy_rates(const Balance* balance, Tracer* tracer, const Probe* probe, Arena* arena, Trace* trace, double* rates) except -1 nogil
cdef int approach(Balance* balance, const Loads* loads, double accuracy, Arena* arena) except -1 nogil
cdef int settle(Balance* balance, const Loads* loads, Arena* arena) except -1 nogil
