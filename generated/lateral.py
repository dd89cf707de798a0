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


class BowSeries(NamedTuple):
    term: float


# 61 operations
def bow_series(
    n: float, load: float, start: float, length: float, EI: float, growth: float, taper: float, c0: float, c1: float,
    c2: float, c3: float
) -> BowSeries:
    """The coefficient of t**(n + 2) in a leg's bow, from the four before it."""
    t0 = length*length
    t1 = n + 1.0
    t2 = 1.0/t0
    t3 = EI*t2*taper
    t4 = t3*(n - 2.0)*(taper - 2.0)*(taper - 1.0)
    t5 = EI*growth*growth
    t6 = n*t5
    t7 = taper*taper
    t8 = n*n*t5
    return BowSeries(
        term=(
            t0*(-c0*growth*growth*growth*growth*t4*(n - 3.0)*(taper - 3.0)/24.0 - c1*growth*growth*growth*t4*(n
            - 1.0)/6.0 - c2*t2*(2.0*load*t0 - t6*t7 + t6*taper + t7*t8 - t8*taper)/2.0 - c3*growth*n*t1*t3
            - (-start if n < 1.0 else -length if n < 2.0 else 0.0))/(EI*t1*(n + 2.0))
        ),
    )


class LegMoment(NamedTuple):
    M: float


# 2 operations
def leg_moment(load: float, height: float, head_bow: float) -> LegMoment:
    """The moment in a leg at a height, where it has this bow."""
    return LegMoment(
        M=-head_bow*load + height,
    )


class FrameHead(NamedTuple):
    sway: float
    force: float
    M: float
    bulge: float


# 34 operations
def frame_head(
    load: float, height: float, width: float, beam_EI: float, head_bow: float, head_slope: float
) -> FrameHead:
    """A frame's sway, with the force and the legs' moment that go with it. `bulge` is 0 where it buckles held."""
    t0 = 1.0/beam_EI
    t1 = height*height
    t2 = head_bow*load
    t3 = t0*width
    t4 = height*t2*t3
    t5 = head_bow - head_slope*height
    return FrameHead(
        sway=t0*t1*width/6.0 - t4/6.0 - t5,
        force=head_bow*load*load*t0*width/3.0 - 2.0*head_slope*load - height*load*t3/3.0 + 2.0,
        M=height - t2,
        bulge=t0*t1*width/2.0 - t4/2.0 - t5,
    )


class EquivalentLeg(NamedTuple):
    EI: float


# 7 operations
def equivalent_leg(height: float, head_bow: float, head_slope: float) -> EquivalentLeg:
    """The constant EI that gives an unloaded frame the sway that it has with this bow."""
    return EquivalentLeg(
        EI=-height*height*height/(3.0*head_bow - 3.0*head_slope*height),
    )
