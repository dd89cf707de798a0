"""The order in which a network's bars and dofs are eliminated. It depends only on what is joined to what.

The order sweeps from one end of the graph to the other. Of all that adjoins the part already swept, it takes next what
is furthest from the far end, so a side branch such as a pier is finished before the sweep moves on. That is Sloan's
ordering (1986) with the distance as the only priority. A girder is swept from left to right.

A *hub*, such as the head of a fan of stays, would be a short cut between distant places. So no path leads through a
hub, and it is eliminated after its last neighbour. A frontal method must take it in with its first, or they would
all wait for it.
"""

from .arena cimport Arena
from .network cimport Net


cdef int order_unknowns(Net* net, redundants, Arena* arena) except -1
