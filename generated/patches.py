# Written by `spanwright generate` from derivations/patches.py. Edit that, not this.

from typing import NamedTuple


class Bearing(NamedTuple):
    reaction: float


# 8 operations
def bearing(V: float, slope: float, H_frame: float, beyond: float, dead_thrust: float, end_force: float) -> Bearing:
    """The reaction under one end of the girder."""
    t0 = beyond*slope
    return Bearing(
        reaction=H_frame*end_force + H_frame*t0 - V*beyond + dead_thrust*t0,
    )
