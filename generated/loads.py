# Written by `spanwright generate` from derivations/loads.py. Edit that, not this.

from typing import NamedTuple


class LinearPatch(NamedTuple):
    coefficients: tuple[float, ...]


# 2 operations
def linear_patch(first: float, last: float, length: float) -> LinearPatch:
    """A load that varies linearly, in powers of the distance from its start."""
    return LinearPatch(
        coefficients=(
            first,
            (-first + last)/length,
        ),
    )


class FreeStrain(NamedTuple):
    strain: float


# 1 operations
def free_strain(expansion: float, warming: float) -> FreeStrain:
    """The strain of a free bar that is warmed."""
    return FreeStrain(
        strain=expansion*warming,
    )


class TemperatureGradient(NamedTuple):
    curvature: float


# 3 operations
def temperature_gradient(expansion: float, difference: float, depth: float) -> TemperatureGradient:
    """The sagging curvature of a free girder whose top is warmer than its bottom by `difference`."""
    return TemperatureGradient(
        curvature=-difference*expansion/depth,
    )


class Lever(NamedTuple):
    on_start: tuple[float, ...]
    on_end: tuple[float, ...]


# 2 operations
def lever(length: float) -> Lever:
    """What a stringer passes to each end of a unit load, in powers of the load's distance from its start."""
    t0 = 1.0/length
    return Lever(
        on_start=(
            1.0,
            -t0,
        ),
        on_end=(
            0.0,
            t0,
        ),
    )


class SimpleSpan(NamedTuple):
    M: tuple[float, ...]
    V: tuple[float, ...]


# 6 operations
def simple_span(length: float, section: float) -> SimpleSpan:
    """The effects at a section of a simple span, under a unit load just before it and just after it."""
    t0 = length - section
    t1 = 1.0/length
    t2 = section*t1
    t3 = t0*t2
    return SimpleSpan(
        M=(
            t3,
            t3,
        ),
        V=(
            -t2,
            t0*t1,
        ),
    )


class AreaPatch(NamedTuple):
    coefficients: tuple[float, ...]


# 11 operations
def area_patch(share: float, share_rate: float, edge: float, edge_rate: float) -> AreaPatch:
    """What a member takes of a unit pressure from y = 0 to an edge, in powers of x."""
    t0 = share_rate/2.0
    return AreaPatch(
        coefficients=(
            edge*edge*t0 + edge*share,
            edge*edge_rate*share_rate + edge_rate*share,
            edge_rate*edge_rate*t0,
        ),
    )


class Stress(NamedTuple):
    on_N: float
    on_M: float


# 2 operations
def stress(A: float, W: float) -> Stress:
    """The stress at a fibre for a unit of the axial force, and for a unit of the sagging moment."""
    return Stress(
        on_N=1.0/A,
        on_M=1.0/W,
    )
