# Written by `spanwright generate` from derivations/chord.py. Edit that, not this.

from math import sqrt
from typing import NamedTuple


class Chord(NamedTuple):
    stiffness: tuple[float, ...]
    direction: tuple[float, ...]
    loads: tuple[float, ...]
    gap: float


# 56 operations
def chord(run: float, drop: float, length: float, dead: float, u: float, w: float, force: float) -> Chord:
    """A bar's tangent at a state."""
    t0 = dead + force
    t1 = 2.0*drop*w + 2.0*run*u + u*u + w*w
    t2 = length*length + t1
    t3 = sqrt(t2)
    t4 = 1.0/t3
    t5 = t0*t4
    t6 = run + u
    t7 = t0/t2**(3.0/2.0)
    t8 = t6*t7
    t9 = t5 - t6*t8
    t10 = drop + w
    t11 = -t10
    t12 = t11*t8
    t13 = t10*t11*t7 + t5
    t14 = t4*t6
    t15 = t10*t4
    t16 = dead/length
    return Chord(
        stiffness=(
            t9,
            t12,
            t12,
            t13,
        ),
        direction=(
            t14,
            t15,
        ),
        loads=(
            force*t14 + run*t16 + t12*w - t5*t6 + t9*u,
            drop*t16 + force*t15 - t10*t5 + t12*u + t13*w,
        ),
        gap=-t1/(length + t3) + t14*u + t15*w,
    )


class Sag(NamedTuple):
    flexibility: float
    gap: float


# 21 operations
def sag(run: float, length: float, weight: float, dead: float, force: float) -> Sag:
    """What the sag adds to a bar's tangent."""
    t0 = dead + force
    t1 = run*run
    t2 = weight*weight
    t3 = length*t1*t2/(12.0*t0*t0*t0)
    return Sag(
        flexibility=t3,
        gap=-force*t3 + force*length*t1*t2*(2.0*dead + force)/(24.0*dead*dead*t0*t0),
    )


class Slack(NamedTuple):
    tension: float


# 3 operations
def slack(run: float, weight: float, share: float) -> Slack:
    """The tension at which a stay sags by a share of its length."""
    return Slack(
        tension=run*weight/(8.0*share),
    )


class Funicular(NamedTuple):
    force: float
    down: float


# 3 operations
def funicular(run: float, drop: float, length: float, pull: float) -> Funicular:
    """The force in a straight length of cable, and its part downwards, for a horizontal pull."""
    t0 = pull/run
    return Funicular(
        force=length*t0,
        down=drop*t0,
    )
