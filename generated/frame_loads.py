# Written by `spanwright generate` from derivations/frame_loads.py. Edit that, not this.

from math import sqrt
from typing import NamedTuple


class Directions(NamedTuple):
    down: tuple[float, ...]
    forward: tuple[float, ...]
    along: tuple[float, ...]
    across: tuple[float, ...]


# 10 operations
def directions(run: float, drop: float) -> Directions:
    """The unit vector of each direction of a load, to the right and down."""
    t0 = 1.0/(sqrt(drop*drop + run*run))
    t1 = run*t0
    t2 = drop*t0
    return Directions(
        down=(
            0.0,
            1.0,
        ),
        forward=(
            1.0,
            0.0,
        ),
        along=(
            t1,
            t2,
        ),
        across=(
            -t2,
            t1,
        ),
    )
