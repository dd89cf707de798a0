"""All that segments with the same coefficients share: how fast their solutions wave, and their basis."""

from abi cimport ClosedForm

from .arena cimport Arena
from .coefficients cimport Coefficients, Conditions, Table
from .network cimport Bar, Net
from .series cimport Series


cdef struct Material:
    # A constant one serves any segment of like bars; one that varies, only the stretch that it was made for.
    Coefficients coefficients
    int order
    Table deck               # by column, what each displacement takes of a moving load
    double rate              # about the largest root of the equation, in 1 / length
    double* flexibilities    # [order / 2][order]: of a cantilever under each force, roughly, in powers of its length
    Series* basis            # [order]: the solutions that have a unit state at the centre
    ClosedForm* closed_form  # NULL if it has none, or no bar is long enough


cdef int make_material(
    Material* out, const Net* net, const Bar* bar, const Conditions* conditions, double start, double end,
    double tolerance, Arena* arena,
) except -1 nogil
cdef int add_basis(Material* material, const Net* net, Arena* arena) except -1 nogil
cdef void typical_state(const Material* material, double length, double* sizes) noexcept nogil
