"""How a solve ends. Compiled loops return one of these, and the Python layer words the cause."""

cpdef enum Outcome:
    SOLVED = 0
    SINGULAR = 1
    TOO_MANY_SEGMENTS = 2
    BELOW_FLOOR = 3    # the first driver would have to pass its floor
    NOT_CONVERGED = 4
    BELOW_LEAST = 5    # a force has reached the value at which its theory ends, as when a cable goes slack
    DEGENERATE = 6     # a coefficient of the equation is not finite
    NOT_SMOOTH = 7     # no series follows a coefficient that varies
    UNSTABLE = 8
    PAST_LIMIT = 9     # as the loads grow, the equilibrium ends before they are whole
