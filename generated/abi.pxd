# Written by `spanwright generate` from codegen/segment.py. Edit that, not this.
"""What the segment kernels of any theory offer to the engine.

A *state* is the potential psi and its derivatives below the theory's order. Tables have a row a
quantity and a column a derivative; the column after the last derivative is for the imposed strain.
"""

cdef enum:
    ORDER = 8
    HALF_ORDER = 4
    PARAMETERS = 16
    EFFECTS = 16


cdef struct Material:
    double compliance                        # one over the equation's leading coefficient
    double coefficients[HALF_ORDER]          # a, b, ... of the monic equation
    double rate                              # no characteristic root is larger
    double least_modulus                     # negative if the material can buckle
    double ends[ORDER][ORDER + 1]            # displacements, then forces less their ties
    double ties[HALF_ORDER][HALF_ORDER]      # forces that the displacements fix by themselves
    double effects[EFFECTS][ORDER + 1]
    double jumps[ORDER][ORDER + 1]           # of the state: per dislocation, point load, strain step
    double series_sources[EFFECTS][ORDER]    # the jump that draws an effect's influence line

    # The closed form for long segments. Where there is none, they are split.
    double decay                             # of the layers; zero without a closed form
    double roots[2]
    double layer_sources[EFFECTS][2][ORDER]  # the constants left and right of that jump
    # The polynomial part, from the constants and a load of so many terms. Returns its own count.
    int (*outer)(const Material*, const double*, const double*, int, double*) noexcept nogil
    # Adds the layers' state, at these distances from the start and from the end.
    void (*layers)(const Material*, const double*, double, double, double*) noexcept nogil
    # Replaces the layers' constants by those of their integral.
    void (*antiderivative)(const Material*, double*) noexcept nogil


cdef struct Kernels:
    int order
    int parameter_count
    int effect_count
    # Fills a zeroed material from the parameters.
    void (*prepare)(const double*, Material*) noexcept nogil
    # So many terms of the Taylor series, from a state and a load of so many terms.
    void (*series)(const Material*, const double*, const double*, int, int, double*) noexcept nogil
    # Fills a zeroed table with the change in two states' mutual energy as the parameters drift.
    void (*energy_rate)(const double*, const double*, double[ORDER][ORDER]) noexcept nogil
