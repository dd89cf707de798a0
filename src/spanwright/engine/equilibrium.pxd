"""Newton's method for a network whose parameters follow one force: its *driver*.

At a fixed driver t the network is linear, and a probe measures the force G(t) that results. The
state is in equilibrium where G(t) = t. By reciprocity dG/dt is minus the rate at which the loaded
state's energy, mutual with the probe's influence line, changes with t.
"""

from .arena cimport Arena
from .influence cimport Response
from .network cimport Loads, Net, Probe
from .state cimport State


cdef struct Driver:
    const Probe* probe
    double floor   # no equilibrium lies at or below it
    double scale   # the size against which a change is small


cdef int mutual_energy_rate(const Response* a, const Response* b, Arena* arena, double* out) except -1 nogil
cdef int settle(State* state, const Net* net, const Driver* driver, double guess, const Loads* loads, Arena* arena) except -1 nogil
