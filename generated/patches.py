# Written by `spanwright generate` from derivations/patches.py. Edit that, not this.

from typing import NamedTuple


class EndForces(NamedTuple):
    on_deflection: tuple[float, ...]
    on_slope: tuple[float, ...]


# 3 operations
def end_forces(a: float, compliance: float) -> EndForces:
    """The whole forces that the closed form takes a member to have, as factors on w and its derivatives."""
    t0 = 1.0/compliance
    return EndForces(
        on_deflection=(
            0.0,
            a*t0,
            0.0,
            -t0,
        ),
        on_slope=(
            0.0,
            0.0,
            t0,
            0.0,
        ),
    )
