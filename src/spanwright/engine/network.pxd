"""The C form of what `spanwright.core.network` describes. Each Compiled class owns all that its struct points to."""

from abi cimport SHARED, Kernels

from .arena cimport Arena, Scratch

cdef enum:
    LOAD_TERMS = 11


cdef struct Curve:
    # A polynomial that a model gives: a load's intensity, or the root of a course.
    int terms
    double c[LOAD_TERMS]


cdef struct UnitLoad:
    # What a unit of a redundant force puts on one displacement of a bar.
    int dof
    int displacement
    Curve intensity  # in powers of the distance from the bar's start


cdef struct Course:
    # parameter = root((x - centre) / half_length) ** power
    int parameter
    double centre, half_length, power
    Curve root


cdef struct Dependence:
    # The parameter grows by `rate` for a unit of the driver.
    int driver, parameter
    double rate


cdef struct Bar:
    const Kernels* kernels
    double start, end
    double origin  # where the kernels' x is zero
    double* parameters  # [its kernels' parameter_count]
    int* dofs           # [order]: the displacements of the start, then of the end
    int unit_load_count, course_count, dependence_count
    int follower_count  # its kernels', or 0 if it follows no reference
    UnitLoad* unit_loads
    Course* courses
    Dependence* dependences
    double* inertia       # [order / 2][order / 2]: its mass matrix for a unit of x; NULL unless it vibrates
    int frequency_driver  # the driver that is the square of the circular frequency


cdef struct Coupling:
    int row, column  # dofs
    double value


cdef struct DrivenCoupling:
    int row, column, driver
    double rate  # the stiffness for a unit of the driver


cdef struct Chord:
    # A pin-ended bar whose geometry is exact. Its own flexibility is among the couplings.
    int first[2]   # the dofs of one end: to the right, and down
    int last[2]
    int force
    double run, drop, length
    double dead    # its force under dead load
    double weight  # of a unit of its length, if it sags


cdef struct Strand:
    # On a deck with a width: a member, as it takes one row of its kernels' shares.
    int member, share
    double origin    # the deck's x where the member's is zero
    bint is_free[2]  # by end: whether a load beyond it brings its moment too


cdef struct Bay:
    # A load at y puts shares[k][0] + shares[k][1] * (y - origin) on strands[k].
    double origin
    int strands[2]
    double shares[2][2]


cdef struct Width:
    int knot_count
    double* knots    # ascending: the y at which one bay ends and the next begins
    Bay* bays        # [knot_count + 1]; the outer two have no end
    double skew      # at y, the deck begins at x = skew * y
    double length
    double margin    # a wheel this far beyond an end still stands on it
    double reach[2]  # the least and the greatest x of the deck, at any y that a load may have


cdef struct Net:
    int bar_count, member_count, dof_count, redundant_count, driver_count
    Bar* bars
    int* first_bar              # [member_count + 1]
    double* deck_shares         # [member_count]: what each takes of a moving load
    double offset               # of a moving load, across the deck
    double wheel_track          # of that load, if it goes to strands
    Width width                 # if there are strands
    int strand_count
    Strand* strands
    bint on_strands             # whether a moving load goes to those, and not by the deck's shares
    double extent[2]            # the least and the greatest x of a moving load
    int coupling_count, driven_coupling_count
    Coupling* couplings
    DrivenCoupling* driven_couplings
    int* sequence               # [bar_count + dof_count], of elimination: a bar as its index, a dof as -1 - its index
    int* arrivals               # the same items, in the order in which a frontal method takes them in
    double* sizes               # [dof_count]: of each in a deflection of unit energy; NULL if the bars tell
    bint moves                  # whether displacements are large, so that it is solved about a reference
    int chord_count
    Chord* chords
    double dead_force           # the largest in it
    double least_stiffness      # of any member, as a force for a unit of strain or of turn
    double longest_bar
    double tolerance            # positions this close are one position


cdef struct Patch:
    int member
    int share        # a row of the kernels' shares
    double start, end
    Curve intensity  # in powers of the distance from the start
    int strain       # which of the free strains is imposed
    double imposed


cdef struct Point:
    int member
    double x
    int cause  # DISLOCATION, FORCE or SHARED, plus an index
    double value


cdef struct Loads:
    int patch_count, point_count
    Patch* patches
    Point* points
    double* on_dofs  # [dof_count], or NULL


cdef struct Tent:
    # What a load does to a cross beam directly: its share by the lever rule along, times a simple beam's line across.
    double stations[3]  # along the girders: of the cross beam before, of its own, and of the next
    double across[3]    # the y of the girder on the left, of the section, and of the girder on the right
    double heights[2]   # of the simple beam's line, on the left and on the right of the section
    bint jumps          # whether those differ


cdef struct Probe:
    # A result to measure or to draw a line for: the sum of weights * effects at a section, plus that of factors * dofs.
    double x
    int member
    bint left
    int effect_count    # 0 if the result has no section
    int term_count
    int* effects        # indices among the theory's effects; one may come more than once
    double* weights
    int* dofs
    double* factors
    const Tent* tent    # NULL unless the section is on a cross beam that takes loads


cdef class CompiledNetwork(Scratch):
    cdef Net net


cdef class CompiledLoads(Scratch):
    cdef Loads loads


cdef class CompiledProbes(Scratch):
    cdef Probe* items
    cdef readonly Py_ssize_t count
    cdef const double[:, ::1] weights  # the items point into these

    cdef int add_tents(self, described) except -1


cdef int scaled_loads(const Loads* loads, const Net* net, double share, Arena* arena, Loads* out) except -1 nogil


cdef inline void add_deck_load(const Net* net, double start, double end, double value, Loads* loads) noexcept nogil:
    """A uniform load, or if it has no length a point load. The arrays need room for two on each member."""
    cdef Patch* patch
    cdef double size
    cdef int member, share
    for member in range(net.member_count):
        for share in range(2):
            size = value * net.deck_shares[member] * (net.offset if share else 1)
            if size != 0 and start == end:
                loads.points[loads.point_count] = Point(member, start, SHARED + share, size)
                loads.point_count += 1
            elif size != 0:
                patch = &loads.patches[loads.patch_count]
                patch.member, patch.share, patch.start, patch.end = member, share, start, end
                patch.strain, patch.imposed = 0, 0
                patch.intensity.terms, patch.intensity.c[0] = 1, size
                loads.patch_count += 1
