# Written by `spanwright generate` from derivations/arch.py. Edit that, not this.

from typing import NamedTuple


class SpanAxis(NamedTuple):
    gradient: float
    bend: float
    pitches: tuple[float, ...]


# 13 operations
def span_axis(span: float, rise: float, climb: float) -> SpanAxis:
    """y' at the start and y'' of a parabolic span, and y' on each half of a pitched one."""
    t0 = 1.0/span
    t1 = 2.0*rise
    return SpanAxis(
        gradient=t0*(climb + 4.0*rise),
        bend=-8.0*rise/(span*span),
        pitches=(
            t0*(climb + t1),
            t0*(climb - t1),
        ),
    )


class AxisPoint(NamedTuple):
    height: float
    gradient: float


# 7 operations
def axis_point(gradient: float, bend: float, x: float) -> AxisPoint:
    """The height above the start of a piece, and y', at the distance x."""
    return AxisPoint(
        height=bend*x*x/2.0 + gradient*x,
        gradient=bend*x + gradient,
    )


class PullWork(NamedTuple):
    load: tuple[float, ...]
    start_force: float
    end_force: float
    on_strain: float


# 42 operations
def pull_work(gradient: float, bend: float, length: float, pull: float, rate: float) -> PullWork:
    """The loads on the girder and on its strain that do the work of the tension `pull + rate x`."""
    t0 = bend*pull
    t1 = gradient*rate
    t2 = bend*rate
    t3 = gradient*pull
    t4 = length*length
    t5 = gradient*gradient
    t6 = bend*bend
    t7 = rate/2.0
    return PullWork(
        load=(
            -t0 - t1,
            -2.0*t2,
        ),
        start_force=-t3,
        end_force=length*t0 + length*t1 + t2*t4 + t3,
        on_strain=(
            length*length*length*length*rate*t6/4.0 + length*length*length*(2.0*bend*t1/3.0 + pull*t6/3.0)
            + length*(pull*t5 + pull) + t4*(gradient*t0 + t5*t7 + t7)
        ),
    )


class StrainEnergy(NamedTuple):
    with_end_slope: float
    with_imposed: float
    with_itself: float
    moment: float
    stiffness_per_EA: float


# 16 operations
def strain_energy(gradient: float, bend: float, length: float, EI: float) -> StrainEnergy:
    """The second derivatives of a piece's energy by its strain, and the M of a unit strain."""
    t0 = EI*bend
    t1 = bend*bend
    return StrainEnergy(
        with_end_slope=t0,
        with_imposed=t0,
        with_itself=EI*length*t1,
        moment=-t0,
        stiffness_per_EA=bend*gradient*length*length + length*length*length*t1/3.0 + length*(gradient*gradient + 1.0),
    )


class SectionRotation(NamedTuple):
    per_slope: float
    per_strain: float


# 0 operations
def section_rotation(gradient: float) -> SectionRotation:
    """The clockwise rotation of a section, for a unit w' and for a unit strain."""
    return SectionRotation(
        per_slope=1.0,
        per_strain=gradient,
    )


class SectionForces(NamedTuple):
    N: tuple[float, ...]
    Q: tuple[float, ...]


# 7 operations
def section_forces(gradient: float, secant: float) -> SectionForces:
    """The normal force and the shear across the axis, for a unit V = dM/dx and for a unit thrust."""
    t0 = 1.0/secant
    return SectionForces(
        N=(
            -gradient*t0,
            -gradient*gradient*t0 - t0,
        ),
        Q=(
            t0,
            0.0,
        ),
    )
