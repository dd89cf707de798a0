# Written by `spanwright generate` from derivations/funicular.py. Edit that, not this.

from typing import NamedTuple


class Hanging(NamedTuple):
    drop: float
    slope: float


# 8 operations
def hanging(start: float, start_slope: float, bend: float, x: float) -> Hanging:
    """The drop and the slope of a cable, at the distance x from where they are known."""
    return Hanging(
        drop=-bend*x*x/2.0 + start + start_slope*x,
        slope=-bend*x + start_slope,
    )


class ArchAxis(NamedTuple):
    height: float
    gradient: float
    arching: float


# 14 operations
def arch_axis(rise: float, half: float, x: float) -> ArchAxis:
    """The axis of a parabolic arch of the span 2 * half."""
    t0 = -x
    t1 = rise/(half*half)
    t2 = 2.0*t1
    return ArchAxis(
        height=-t1*x*(-2.0*half - t0),
        gradient=-t2*(-half - t0),
        arching=t2,
    )
