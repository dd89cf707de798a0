# Written by `spanwright generate` from derivations/floor.py. Edit that, not this.

from typing import NamedTuple


class CrossbeamShares(NamedTuple):
    near: float
    far: float


# 4 operations
def crossbeam_shares(width: float, at: float) -> CrossbeamShares:
    """What each main girder takes of a unit load at this distance from the first."""
    t0 = 1.0/width
    return CrossbeamShares(
        near=t0*(-at + width),
        far=at*t0,
    )


class CrossbeamWork(NamedTuple):
    flexibility: float


# 12 operations
def crossbeam_work(width: float, EI: float, first: float, second: float) -> CrossbeamWork:
    """The cross girder's deflection at `first` under a unit load at `second`, which is no nearer."""
    return CrossbeamWork(
        flexibility=first*(second - width)*(first*first + second*second - 2.0*second*width)/(6.0*EI*width),
    )
