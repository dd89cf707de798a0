"""What a unit pressure does where it is adverse, as a function of y.

The adverse area of the line at y and its slope are known exactly. Cubics through both follow it across each bay.
"""

from .arena cimport Arena
from .line cimport Line
from .wheels cimport Surface


cdef struct Pressure:
    # Of one sense, with the adverse sign taken as positive.
    Line area    # by y: of the adverse part of the line there
    Line volume  # its integral from the left


cdef int adverse_pressures(
    const Surface* surface, double left, double right, Arena* arena, Pressure* most_and_least
) except -1 nogil
cdef double pressed(const Pressure* pressure, double left, double right) noexcept nogil
cdef void slope_range(const Pressure* pressure, double left, double right, double* least_and_most) noexcept nogil
