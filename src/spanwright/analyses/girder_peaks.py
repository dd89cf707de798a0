"""The few sections at which M and V can peak in a plain girder whose loads all act downwards.

Between its joints V then only falls, and M is concave. So V peaks at a joint, and so does the least M.
"""

from collections.abc import Sequence
from math import inf
from typing import TYPE_CHECKING, cast

import numpy as np

from ..core.sections import Sections
from ..core.system import System
from ..engine.pattern import CompiledPattern
from ..engine.under_axles import peak_candidates
from ..loads import Point, Settlement, Uniform
from ..results.envelope import Sense
from ..traffic.demand import Demand
from ..traffic.patterns import Pattern

if TYPE_CHECKING:
    from ..members.system import MemberSystem

_MOST_AXLES = 40  # the search under axles grows with their cube, and the general one only with their square


def candidates(
    system: System, demands: Sequence[Demand], effect: str, breaks: Sequence[float]
) -> tuple[Sections, tuple[Sense, ...]] | None:
    """In order along the girder, and the senses whose peaks are sure to be among them."""
    if effect not in ("M", "V") or not _is_plain(system) or not all(map(_acts_downwards, demands)):
        return None
    ends = [(x, False) for x in breaks[:-1]] + [(x, True) for x in breaks[1:]]
    inner: list[float] | None = []
    if effect == "M":
        if any(pattern.scope != "all" for demand in demands for pattern in demand.patterns()):
            return None
        inner = _under_axles(system, demands)
    last = breaks[-1] - system.network.tolerance
    x, left = zip(*sorted(ends + [(x, False) for x in inner or () if x < last], key=_in_order), strict=True)
    return Sections(np.array(x), np.array(left), system.members[0]), ("min",) if inner is None else ("max", "min")


def _in_order(section: tuple[float, bool]) -> tuple[float, bool]:
    return section[0], not section[1]


def _is_plain(system: System) -> bool:
    """Whether it is a beam that neither an axial force nor a foundation helps to carry."""
    if getattr(getattr(system, "structure", None), "type", None) != "beam":
        return False
    names, (bars,) = system.network.kernels.PARAMETER_NAMES, system.network.members
    helps = names.index("N"), names.index("k")
    varying = {course.parameter for bar in bars for course in bar.courses}
    return varying.isdisjoint(helps) and not any(bar.parameters[index] for bar in bars for index in helps)


def _acts_downwards(demand: Demand) -> bool:
    if demand.across or demand.falling:  # their loads depend on the section, so they are not one family
        return False
    loads = [load for load in demand.loads() if not isinstance(load, Settlement)]
    sizes = [load.value if isinstance(load, Uniform | Point) else -inf for load in loads]
    for pattern in demand.patterns():
        sizes += [pattern.lane, *(item[-1] for item in (*pattern.axles, *pattern.blocks))]
    return min(sizes, default=0.0) >= 0


def _under_axles(system: System, demands: Sequence[Demand]) -> list[float] | None:
    patterns = [pattern for demand in demands for pattern in demand.patterns()]
    if any(demand.choices or len(demand.traffics) != 1 for demand in demands) or not all(map(_is_rigid, patterns)):
        return None
    # Where a line jumps under two axles at once, that one position may be worse than all beside it.
    longest = max((behind for pattern in patterns for _, behind, _ in pattern.axles), default=0.0)
    slides = any(hinge.type != "moment" for hinge in cast("MemberSystem", system).structure.all_hinges())
    if slides or longest >= system.length - 2 * system.network.tolerance:
        return None
    moment = system.network.kernels.EFFECT_NAMES.index("M")
    found: list[float] | None = peak_candidates(system.rest, moment, [CompiledPattern(p) for p in patterns])
    return found


def _is_rigid(pattern: Pattern) -> bool:
    """Whether it is a few axles at fixed spacings, which cross the whole girder, and nothing else."""
    plain = Pattern(axles=pattern.axles, directions=pattern.directions, name=pattern.name)
    return pattern == plain and len(pattern.axles) <= _MOST_AXLES
