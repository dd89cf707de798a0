# Written by `spanwright generate` from derivations/suspension.py. Edit that, not this.

from math import asinh, sqrt
from typing import NamedTuple


class CableWork(NamedTuple):
    load: float


# 4 operations
def cable_work(span: float, sag: float) -> CableWork:
    """The load on the girder from a unit pull in the cable; its work is the cable's stretch."""
    return CableWork(
        load=-8.0*sag/(span*span),
    )


class CablePiece(NamedTuple):
    drop: float
    slope: float
    area: float


# 15 operations
def cable_piece(length: float, drop: float, slope: float, course: float) -> CablePiece:
    """A cable's drop and slope after a length with the curvature `course`, and the area over it."""
    t0 = length*length/2.0
    return CablePiece(
        drop=-course*t0 + drop + length*slope,
        slope=-course*length + slope,
        area=-course*length*length*length/6.0 + drop*length + slope*t0,
    )


class Stay(NamedTuple):
    force: float


# 4 operations
def stay(slope: float) -> Stay:
    """The force in a cable of this slope under a unit pull, and so its work through a slip of its end."""
    return Stay(
        force=sqrt(slope*slope + 1.0),
    )


class BarWork(NamedTuple):
    flexibility: float
    thermal_length: float


# 4 operations
def bar_work(force: float, length: float, EA: float) -> BarWork:
    """What a straight bar, with this force under a unit H, gives way per unit of H and of free strain."""
    return BarWork(
        flexibility=force*force*length/EA,
        thermal_length=force*length,
    )


class CurveWork(NamedTuple):
    flexibility: float
    thermal_length: float


# 21 operations
def curve_work(slope: float, bend: float, EA: float) -> CurveWork:
    """The same for a cable with the curvature `bend`, from its lowest point to where it has this slope."""
    t0 = 1.0/bend
    t1 = slope*slope
    t2 = sqrt(t1 + 1.0)
    return CurveWork(
        flexibility=t0*(2.0*slope*slope*slope*t2 + 5.0*slope*t2 + 3.0*asinh(slope))/(8.0*EA),
        thermal_length=slope*t0*(t1 + 3.0)/3.0,
    )


class WarmHangers(NamedTuple):
    load: float


# 3 operations
def warm_hangers(H: float, bend: float, strain: float) -> WarmHangers:
    """The load on the girder where hangers warm under a cable with the pull H and the curvature `bend`."""
    return WarmHangers(
        load=-H*bend*strain,
    )


class CableShare(NamedTuple):
    per_pull: float
    per_moment: float
    per_strain: float


# 1 operations
def cable_share(bend: float, EI: float) -> CableShare:
    """p_k is per_pull * H + (H0 + H) * (per_moment * M + per_strain * the imposed curvature)."""
    return CableShare(
        per_pull=bend,
        per_moment=1.0/EI,
        per_strain=1.0,
    )


class FrameWork(NamedTuple):
    left_couple: float
    crown_force: float
    right_couple: float
    end_force: float


# 5 operations
def frame_work(span: float, corner_height: float, rise: float) -> FrameWork:
    """The loads on a pitched girder from a unit thrust that acts so far below its corners."""
    t0 = rise/span
    return FrameWork(
        left_couple=-corner_height,
        crown_force=-4.0*t0,
        right_couple=corner_height,
        end_force=2.0*t0,
    )


class LegWork(NamedTuple):
    flexibility: float


# 4 operations
def leg_work(leg_height: float, leg_EI: float) -> LegWork:
    """What the bending of both legs gives way under a unit thrust."""
    return LegWork(
        flexibility=2.0*leg_height*leg_height*leg_height/(3.0*leg_EI),
    )


class ArchWork(NamedTuple):
    load: float
    end_force: float


# 6 operations
def arch_work(span: float, rise: float) -> ArchWork:
    """The loads on a two-hinged parabolic arch from a unit thrust."""
    return ArchWork(
        load=-8.0*rise/(span*span),
        end_force=4.0*rise/span,
    )


class WarmFrame(NamedTuple):
    corner_kink: float
    crown_kink: float
    gap: float


# 9 operations
def warm_frame(span: float, rise: float, crown_height: float, strain: float) -> WarmFrame:
    """What a free strain imposes on a pitched girder whose crown is so high over the line of thrust."""
    t0 = rise*strain/span
    t1 = 4.0*t0
    return WarmFrame(
        corner_kink=-2.0*t0,
        crown_kink=t1,
        gap=-crown_height*t1 - span*strain,
    )


class WarmArch(NamedTuple):
    curvature: float
    gap: float


# 13 operations
def warm_arch(span: float, rise: float, strain: float) -> WarmArch:
    """What a free strain imposes on the arch."""
    return WarmArch(
        curvature=-8.0*rise*strain/(span*span),
        gap=-16.0*rise*rise*strain/(3.0*span) - span*strain,
    )


class SmoothCrown(NamedTuple):
    pitch_area: float
    flexibility: float


# 18 operations
def smooth_crown(span: float, leg_height: float, rise: float, EI: float, legs: float) -> SmoothCrown:
    """The terms by which the printed equations I and II differ from those of a level girder."""
    t0 = rise*span/2.0
    t1 = 1.0/EI
    t2 = rise*rise
    return SmoothCrown(
        pitch_area=t0,
        flexibility=leg_height*t0*t1 + legs/sqrt(1.0 + 4.0*t2/(span*span)) + span*t1*t2/3.0,
    )


class SwayBuckling(NamedTuple):
    N: float


# 6 operations
def sway_buckling(span: float, EI: float) -> SwayBuckling:
    """The axial force at which a suspended girder buckles in two half waves."""
    return SwayBuckling(
        N=-4.0*3.141592653589793*3.141592653589793*EI/(span*span),
    )
