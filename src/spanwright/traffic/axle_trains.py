"""A traffic as the rows of axles that a dynamic analysis runs."""

from math import inf
from typing import NamedTuple

import numpy as np

from ..core.network import Floats
from ..errors import InputError
from ..inputs.quantities import Units
from .conversion import has_falling_lane, patterns
from .patterns import Pattern
from .spec import Traffic

DIRECTIONS = {1: "forward", -1: "backward"}
# EN 1991-2: what the sleeper ahead of an axle, the one under it and the one behind it take.
_SLEEPER_SHARES = (0.25, 0.5, 0.25)


class AxleTrain(NamedTuple):
    """`behind` are the distances of the loads from the first, ascending. `pattern` has the same loads."""

    name: str
    behind: Floats
    loads: Floats
    pattern: Pattern


def axle_trains(traffic: Traffic, units: Units, length: float) -> tuple[list[AxleTrain], list[str]]:
    """And a warning, if the traffic has more than those.

    An impact and a dynamic factor stand for the vibration that is now computed, and so are not applied.
    """
    bare = traffic.model_copy(update={"impact": 0.0, "dynamic_factor": None})
    every = patterns(bare, units, length)
    running = [pattern for pattern in every if pattern.axles and pattern.scope == "all"]
    if not running:
        raise InputError(f"{traffic.name!r} has no axles, and only those run in a dynamic analysis", "traffic")
    left_out = {
        "its lane load": has_falling_lane(traffic) or any(pattern.lane for pattern in every),
        "its distributed loads": any(pattern.blocks for pattern in every),
        "its spacings above the least": any(pattern.gaps for pattern in running),
        "its vehicles for piers": any(pattern.scope != "all" for pattern in every),
        "its `footway`": bool(traffic.footway),
        "its `travel`": traffic.travel is not None,
        "its `temperature`": traffic.temperature is not None,
    }
    trains = [_train(pattern, traffic) for pattern in running]
    if ignored := [what for what, is_there in left_out.items() if is_there]:
        return trains, [f"only the axles of {traffic.name!r} run in a dynamic analysis, without {' or '.join(ignored)}"]
    return trains, []


def _train(pattern: Pattern, traffic: Traffic) -> AxleTrain:
    fronts = np.cumsum([0.0, *(least for least, _ in pattern.gaps)]).tolist()
    axles = [(fronts[group] + at, load) for group, at, load in pattern.axles]
    if spacing := traffic.sleeper_spacing:
        axles = sorted(
            (at + k * spacing, share * load) for at, load in axles for k, share in enumerate(_SLEEPER_SHARES)
        )
    rigid = pattern._replace(axles=tuple((0, at, load) for at, load in axles), gaps=(), travel=(-inf, inf))
    rigid = rigid._replace(blocks=(), lane=0.0, clear=None, drops_relieving=False)
    behind, loads = np.transpose(axles).copy()
    return AxleTrain(pattern.name or traffic.name, behind, loads, rigid)
