"""The extreme forces of every member."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import TYPE_CHECKING, cast

import numpy as np

from ..core.sections import divided, sections
from ..core.system import System
from ..inputs.quantities import Units
from ..results.envelope import SENSES
from ..results.forces import Forces, Row
from ..traffic.demand import Demand
from . import noise
from .envelope import Searches

if TYPE_CHECKING:
    from ..systems.plane_frame.system import FrameSystem

_EFFECTS = ("N", "V", "M")


def forces(system: System, name: str, demands: Sequence[Demand], units: Units, threads: int) -> Forces:
    beams = (member for member, index in system.members.items() if not system.is_straight(index))
    system = system.of_member(next(beams, None))
    searches = Searches(system, demands, units, threads)
    effects = [effect for effect in _EFFECTS if effect in system.fields]
    rows = list(_rows(system, searches, effects))
    effects = [effect for effect in effects if any(effect in row.extremes for row in rows)]
    sizes = {e: max(abs(value) for row in rows for value in row.extremes.get(e, [0.0])) for e in effects}
    dimensions = {effect: system.dimension(effect) for effect in effects}
    return Forces(name, system.theory, rows, dimensions, units, partial(noise.of_effects, system, 0, sizes, units))


def _rows(system: System, searches: Searches, effects: Sequence[str]) -> Iterator[Row]:
    if not system.is_frame:
        for name, index in system.members.items():
            yield Row(name, None, None, None, {effect: _peaks(searches, effect, index) for effect in effects})
        return
    frame = cast("FrameSystem", system)
    framework, of_bars = frame.framework, iter(searches.extremes("N", frame.bars()).T.tolist())
    has_dead = any(member.dead for member in framework.members)
    for index, member in enumerate(framework.members):
        nodes = [framework.nodes[node].name for node in member.nodes]
        if member.is_beam:
            dead = max(member.dead, key=abs) if has_dead else None
            yield Row(member.name, nodes[0], nodes[-1], dead, {e: _peaks(searches, e, index) for e in effects})
            continue
        for link in range(len(nodes) - 1):
            dead = member.dead[link] if has_dead else None
            yield Row(member.name, nodes[link], nodes[link + 1], dead, {"N": next(of_bars)})


def _peaks(searches: Searches, effect: str, member: int) -> list[float]:
    joints = searches.system.joints_of(member)
    scale = np.abs(searches.extremes(effect, sections(divided(joints, 2), None, joints[-1], member))).max()
    found = searches.peak_sections(effect, member, scale)
    return [searches.worst(effect, found[sense], sense)[0] for sense in SENSES]
