"""The few sections at which a girder's effect can peak, if its loads all act downwards.

The generator has derived which of a theory's effects then only fall between joints, as V does, and which are concave,
as M is (derivations/concavity.py). A falling effect peaks at a joint, and a concave one has its least value there.
"""

from collections.abc import Sequence
from math import inf

import numpy as np

from ..core.log import note
from ..core.sections import Sections
from ..core.system import System
from ..engine.pattern import CompiledPattern
from ..engine.under_axles import peak_candidates
from ..loads import Point, Settlement, Uniform
from ..members.system import MemberSystem
from ..results.envelope import Sense
from ..traffic.demand import Demand
from ..traffic.patterns import Pattern

_MOST_AXLES = 40  # the search under axles grows with their cube, and the general one only with their square


def candidates(
    system: System, demands: Sequence[Demand], effect: str, breaks: Sequence[float]
) -> tuple[Sections, tuple[Sense, ...]] | None:
    """Return sections in order along the girder, and the senses whose peaks are sure to be among them."""
    if not isinstance(system, MemberSystem):
        note("peaks of %s: searched for, since the structure is not a single girder", effect)
        return None
    if obstacle := _obstacle(system, demands, effect):
        note("peaks of %s: searched for, since %s", effect, obstacle)
        return None
    ends = [(x, False) for x in breaks[:-1]] + [(x, True) for x in breaks[1:]]
    inner: list[float] | None = []
    if system.generated.description["shapes"][effect][0] == "falling":
        note("peaks of %s: at joints", effect)
    elif (inner := _under_axles(system, demands, effect)) is None:
        note("peaks of %s: the least at a joint; the greatest searched for, as it is not axles on cubic lines", effect)
    else:
        note("peaks of %s: at joints and under axles", effect)
    last = breaks[-1] - system.network.tolerance
    x, left = zip(*sorted(ends + [(x, False) for x in inner or () if x < last], key=_in_order), strict=True)
    return Sections(np.array(x), np.array(left), system.members[0]), ("min",) if inner is None else ("max", "min")


def _in_order(section: tuple[float, bool]) -> tuple[float, bool]:
    return section[0], not section[1]


def _obstacle(system: MemberSystem, demands: Sequence[Demand], effect: str) -> str | None:
    """Return the reason, if there is one, why the effect may peak anywhere."""
    if effect not in (shapes := system.generated.description["shapes"]):
        return "the theory makes it neither falling nor concave"
    (shape, zeros), (bars,) = shapes[effect], system.network.members
    varying = {course.parameter for bar in bars for course in bar.courses}
    for index in zeros:
        if index in varying or any(bar.parameters[index] for bar in bars):
            return f"{system.generated.parameter_names[index]} is not zero"
    if not all(map(_acts_downwards, demands)):
        return "not all loads are downward forces that are the same for every section"
    if shape == "concave" and any(pattern.scope != "all" for demand in demands for pattern in demand.patterns()):
        return "a part of the traffic counts at some sections only"
    return None


def _acts_downwards(demand: Demand) -> bool:
    if demand.across or demand.falling:  # their loads depend on the section, so they are not one family
        return False
    loads = [load for load in demand.loads() if not isinstance(load, Settlement)]
    sizes = [load.value if isinstance(load, Uniform | Point) else -inf for load in loads]
    for pattern in demand.patterns():
        sizes += [pattern.lane, *(item[-1] for item in (*pattern.axles, *pattern.blocks))]
    return min(sizes, default=0.0) >= 0


def _under_axles(system: MemberSystem, demands: Sequence[Demand], effect: str) -> list[float] | None:
    patterns = [pattern for demand in demands for pattern in demand.patterns()]
    if any(demand.choices or len(demand.traffics) != 1 for demand in demands) or not all(map(_is_rigid, patterns)):
        return None
    # Where a line jumps under two axles at once, that one position may be worse than all beside it.
    longest = max((behind for pattern in patterns for _, behind, _ in pattern.axles), default=0.0)
    description = system.generated.description
    slides = any(description["releases"][h.type] != [description["rotation"]] for h in system.structure.all_hinges())
    if slides or longest >= system.length - 2 * system.network.tolerance:
        return None
    moment = system.network.kernels.EFFECT_NAMES.index(effect)
    found: list[float] | None = peak_candidates(system.rest, moment, [CompiledPattern(p) for p in patterns])
    return found


def _is_rigid(pattern: Pattern) -> bool:
    """Whether it is a few axles at fixed spacings, which cross the whole girder, and nothing else."""
    plain = Pattern(axles=pattern.axles, directions=pattern.directions, name=pattern.name)
    return pattern == plain and len(pattern.axles) <= _MOST_AXLES
