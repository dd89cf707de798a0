# Written by `spanwright generate` from derivations/suspension.py. Edit that, not this.

from typing import NamedTuple


class CableWork(NamedTuple):
    load: float


# 4 operations
def cable_work(span: float, sag: float) -> CableWork:
    """The load on the girder from a unit pull in the cable; its work is the cable's stretch."""
    return CableWork(
        load=-8.0*sag/(span*span),
    )


class FrameWork(NamedTuple):
    left_couple: float
    crown_force: float
    right_couple: float
    end_force: float
    flexibility: float


# 16 operations
def frame_work(span: float, leg_height: float, crown_height: float, leg_EI: float, girder_EA: float) -> FrameWork:
    """The loads on the girder from a unit thrust; their work is what legs and girder give way."""
    t0 = -leg_height
    t1 = 1.0/span
    t2 = 2.0*t1
    return FrameWork(
        left_couple=t0,
        crown_force=-4.0*t1*(crown_height + t0),
        right_couple=leg_height,
        end_force=crown_height*t2 - leg_height*t2,
        flexibility=2.0*leg_height*leg_height*leg_height/(3.0*leg_EI) + span/girder_EA,
    )


class SwayBuckling(NamedTuple):
    N: float


# 6 operations
def sway_buckling(span: float, EI: float) -> SwayBuckling:
    """The axial force at which a suspended girder buckles in two half waves."""
    return SwayBuckling(
        N=-4.0*3.141592653589793*3.141592653589793*EI/(span*span),
    )
