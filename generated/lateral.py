# Written by `spanwright generate` from derivations/lateral.py. Edit that, not this.

from typing import NamedTuple


class Pendulum(NamedTuple):
    stiffness: float


# 2 operations
def pendulum(load: float, height: float) -> Pendulum:
    """The sideways force with which a pendulum pier resists a unit sway. It is negative: it pushes on."""
    return Pendulum(
        stiffness=-load/height,
    )


class LegForce(NamedTuple):
    N: float


# 2 operations
def leg_force(load: float, legs: float) -> LegForce:
    """The axial force in each of a pier's legs."""
    return LegForce(
        N=-load/legs,
    )


class EquivalentLeg(NamedTuple):
    EI: float


# 3 operations
def equivalent_leg(height: float, stiffness: float) -> EquivalentLeg:
    """The constant EI of an unloaded leg that has this sway stiffness while its head cannot turn."""
    return EquivalentLeg(
        EI=height*height*height*stiffness/3.0,
    )


class Gathered(NamedTuple):
    force: float


# 1 operations
def gathered(intensity: float, spacing: float) -> Gathered:
    """What one of a row of piers takes of a force per length, be it vertical or sideways."""
    return Gathered(
        force=intensity*spacing,
    )


class SmearedPiers(NamedTuple):
    modulus: float


# 1 operations
def smeared_piers(stiffness: float, spacing: float) -> SmearedPiers:
    """The foundation that stands for a row of piers: its force per length in a unit sway."""
    return SmearedPiers(
        modulus=stiffness/spacing,
    )
