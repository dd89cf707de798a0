# Written by `spanwright generate` from derivations/pier.py. Edit that, not this.

from typing import NamedTuple


class PierWork(NamedTuple):
    head_loads: tuple[float, ...]
    head_turns: tuple[float, ...]
    base_loads: tuple[float, ...]
    base_turns: tuple[float, ...]
    wind_loads: tuple[float, ...]
    wind_turns: tuple[float, ...]


# 30 operations
def pier_work(height: float, top_EI: float, base_EI: float) -> PierWork:
    """For a unit of each end moment and of wind: the loads on head and foot, and how far each turns."""
    t0 = 1.0/height
    t1 = -t0
    t2 = 1.0/(base_EI*top_EI)
    t3 = height*t2
    t4 = 3.0*top_EI
    t5 = t3*(7.0*base_EI + t4)/60.0
    t6 = height/2.0
    t7 = height*height*height*t2/120.0
    return PierWork(
        head_loads=(
            t1,
            1.0,
            t0,
            0.0,
        ),
        head_turns=(
            t3*(9.0*base_EI + top_EI)/30.0,
            t5,
        ),
        base_loads=(
            t0,
            0.0,
            t1,
            -1.0,
        ),
        base_turns=(
            t5,
            t3*(2.0*base_EI + t4)/15.0,
        ),
        wind_loads=(
            t6,
            0.0,
            t6,
            0.0,
        ),
        wind_turns=(
            t7*(4.0*base_EI + top_EI),
            t7*(3.0*base_EI + 2.0*top_EI),
        ),
    )


class PostWork(NamedTuple):
    flexibility: float


# 1 operations
def post_work(height: float, EA: float) -> PostWork:
    """How far a pier or post shortens under a unit force."""
    return PostWork(
        flexibility=height/EA,
    )


class PostGrowth(NamedTuple):
    lift: float


# 1 operations
def post_growth(height: float, strain: float) -> PostGrowth:
    """How far the head of a free pier or post rises under a uniform strain."""
    return PostGrowth(
        lift=height*strain,
    )
