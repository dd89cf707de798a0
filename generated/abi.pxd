# Written by `spanwright generate` from codegen/member.py. Edit that, not this.
"""What the kernels of any theory offer to the engine. derivations/member.py derives it all.

A *state* is a section's displacements, and then their forces less the ties: `order` numbers.
A *row* is a quantity's factors on the state, and from index `order` those on the free strains: the curvature that a
case imposes; the axial strain, if the theory has one; and for a tangent the UNIT, which is always 1.
Every kernel takes the bar's `parameters`, and `x` from the start of its span. It fills what comes in zeroed.
What the engine keeps has the theory's own sizes. The limits below are those of scratch arrays only.
"""

cdef enum:
    ORDER = 20
    HALF_ORDER = 10
    PARAMETERS = 64
    STRAINS = 3

cdef enum:
    ROW = ORDER + STRAINS
    # What makes the state jump at a point. Add the index of a displacement, or for SHARED of a row of `shares`.
    DISLOCATION = 0
    FORCE = HALF_ORDER
    SHARED = ORDER
    UNIT = 2


# The constants left and right of the jump that draws an effect's influence line.
ctypedef double Source[2][4]


cdef struct Moduli:
    double flexibilities[HALF_ORDER]  # if one is negative, the member is unstable however short
    double others[HALF_ORDER]         # unless one is negative or not a number, the member cannot buckle


cdef struct ClosedForm:
    # It solves  w'''' - a w'' + b w = compliance * q  by a polynomial, and layers that decay from each end.
    # The first `outer_count` of its four constants are the polynomial's lowest coefficients.
    double decay                   # of the layers; zero if these parameters have no closed form
    double coefficients[2]         # a and b
    double compliance
    double roots[2]
    int outer_count
    double states[4][5]            # [entry][derivative of w, or last the imposed strain]
    Source* sources                # [effect_count]: the caller provides them
    # Returns the polynomial's count of terms.
    int (*outer)(
        const ClosedForm* form,
        const double* constants,  # in [4]
        const double* load,       # in [load_terms]
        int load_terms,
        double* out,              # out [load_terms + 2]
    ) noexcept nogil
    void (*layers)(
        const ClosedForm* form,
        const double* constants,  # in [4]
        double from_start,
        double to_end,
        double* derivatives,      # out [4]: w to w'''
    ) noexcept nogil
    # Replaces the layers' constants by those of their integral.
    void (*antiderivative)(const ClosedForm* form, double* constants) noexcept nogil


cdef struct Follower:
    # A parameter that is one entry of an earlier state's row.
    int parameter, entry


cdef struct Kernels:
    int order
    int parameter_count
    int effect_count
    int share_count  # two for each direction of load
    bint varies  # whether the equation holds x
    int follower_count
    const Follower* followers
    # Fills three tables, one after the other and each row by row, where `half` is order / 2:
    #     system [order][order + STRAINS]  the row of each entry's slope, while the ties are constant
    #     ties   [half][half]              by force and displacement: what to add to the state for a whole force
    #     shares [share_count][half]       by 2 * direction + per offset: what each displacement takes of a load
    void (*equation)(const double* parameters, double x, double* tables) noexcept nogil
    void (*moduli)(const double* parameters, double x, Moduli* out) noexcept nogil
    void (*effect)(const double* parameters, double x, int index, double* row) noexcept nogil
    void (*jump)(const double* parameters, double x, int cause, double* state) noexcept nogil
    # The state at x of the solution that draws an effect's influence line.
    void (*reciprocal)(
        const double* parameters,
        double x,
        const double* effects,  # in [order]: of each solution that has a unit state at x
        double* state,          # out [order]
    ) noexcept nogil
    # These two differentiate by one of the parameters that a module lists as DRIVEN. The first fills `order` rows for
    # two states' mutual energy, and the second an effect's row.
    void (*energy_rate)(const double* parameters, double x, int parameter, double* rows) noexcept nogil
    void (*effect_rate)(const double* parameters, double x, int parameter, int index, double* row) noexcept nogil
    # NULL for a theory that has none.
    void (*closed_form)(const double* parameters, ClosedForm* form) noexcept nogil
