# Written by `spanwright generate` from derivations/amplification.py. Edit that, not this.

from typing import NamedTuple


class OnOnePier(NamedTuple):
    nu: float
    w: float
    M: float
    R: float
    H: float


# 29 operations
def on_one_pier(wind: float, length: float, EI: float, stiffness: float) -> OnOnePier:
    """Porell's formulas for a deck on one pier of this stiffness."""
    t0 = 1.0/EI
    t1 = stiffness*t0
    t2 = length*length*length*t1
    t3 = t2/48.0
    t4 = -t3
    t5 = wind/(-t3 - 1.0)
    t6 = 5.0*length*length*length*length*t5/384.0
    return OnOnePier(
        nu=t4,
        w=-t0*t6,
        M=-length*length*t5*(t4 + 4.0)/32.0,
        R=length*t5*(-t2/16.0 - 8.0)/16.0,
        H=-t1*t6,
    )


class OnTwoPiers(NamedTuple):
    nu: float
    w: float
    M: float
    R: float
    H: float


# 34 operations
def on_two_piers(wind: float, length: float, EI: float, stiffness: float) -> OnTwoPiers:
    """Porell's formulas for a deck on two piers of this stiffness."""
    t0 = 1.0/EI
    t1 = stiffness*t0
    t2 = length*length*length*t1
    t3 = 5.0*t2/162.0
    t4 = wind/(-t3 - 1.0)
    t5 = length*length*length*length*t4
    return OnTwoPiers(
        nu=-t3,
        w=t0*t5*(-t3 - 2025.0)/155520.0,
        M=length*length*t4*(-t3 - 45.0)/360.0,
        R=length*t4*(-10.0*t2/81.0 - 15.0)/30.0,
        H=-11.0*t1*t5/972.0,
    )


class OnSmearedPendulums(NamedTuple):
    nu: float
    w: float
    M: float
    R: float
    H: float


# 54 operations
def on_smeared_pendulums(wind: float, length: float, EI: float, stiffness: float) -> OnSmearedPendulums:
    """Porell's formulas for a deck on smeared pendulums of this stiffness."""
    t0 = 1.0/(3.141592653589793*3.141592653589793*3.141592653589793*3.141592653589793)
    t1 = 1.0/EI
    t2 = length*length*length*length
    t3 = t1*t2
    t4 = stiffness*t3
    t5 = t0*t4
    t6 = 3.141592653589793*3.141592653589793*3.141592653589793*3.141592653589793*3.141592653589793
    t7 = wind/(-t5 - 1.0)
    t8 = t7/t6
    t9 = 3.141592653589793*3.141592653589793*3.141592653589793
    t10 = 3.141592653589793*3.141592653589793
    t11 = 1.0/t10
    return OnSmearedPendulums(
        nu=-t5,
        w=t3*t8*(1536.0*stiffness*t0*t1*t2 - 5.0*3.141592653589793*t4 - 5.0*t6)/384.0,
        M=length*length*t7*(32.0*stiffness*t0*t1*t2 - t4/3.141592653589793 - t9)/(8.0*t9),
        R=length*t11*t7*(8.0*stiffness*t0*t1*t2 - t10 - t11*t4)/2.0,
        H=-4.0*t4*t8,
    )


class OnSmearedFrames(NamedTuple):
    nu: float
    w: float
    M: float
    R: float
    H: float


# 22 operations
def on_smeared_frames(wind: float, length: float, EI: float, stiffness: float) -> OnSmearedFrames:
    """Porell's formulas for a deck on smeared frames of this stiffness."""
    t0 = length*length*length*length/EI
    t1 = stiffness*t0/(3.141592653589793*3.141592653589793*3.141592653589793*3.141592653589793)
    t2 = wind/(-t1 - 1.0)
    return OnSmearedFrames(
        nu=-t1,
        w=-5.0*t0*t2/384.0,
        M=-length*length*t2/8.0,
        R=-length*t2/2.0,
        H=-t1*t2,
    )


class StraightFrame(NamedTuple):
    stiffness: float


# 3 operations
def straight_frame(load: float, free_load: float, rest_stiffness: float) -> StraightFrame:
    """Porell's approximation to a frame's sway stiffness."""
    return StraightFrame(
        stiffness=rest_stiffness*(free_load - load)/free_load,
    )
