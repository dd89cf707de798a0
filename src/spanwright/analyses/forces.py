"""The extreme forces of every member."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, cast

import numpy as np

from ..core.positions import divided
from ..core.sections import Member, sections
from ..core.system import System
from ..results.dynamic_factors import factors_in
from ..results.envelope import SENSES
from ..results.forces import Forces, Rows
from . import noise
from .envelope import Searches

if TYPE_CHECKING:
    from ..systems.plane_frame.system import FrameSystem

_EFFECTS = ("N", "V", "M", "T")


def forces(searches: Searches, name: str) -> Forces:
    system, units = searches.system, searches.units
    beam = next((member for member in system.members if not member.is_straight), system.members[0])
    effects = [effect for effect in _EFFECTS if effect in beam.fields]
    members = list(_rows(system, searches, effects))
    effects = [effect for effect in effects if any(effect in rows.extremes for rows in members)]
    sizes = {e: max(float(np.abs(rows.extremes.get(e, 0.0)).max()) for rows in members) for e in effects}
    dimensions = {effect: beam.dimension(effect) for effect in effects}
    floors = noise.Deferred(noise.of_effects, system, beam, sizes, units)
    return Forces(name, system.theory, members, dimensions, units, floors, factors_in(searches.demands))


def _rows(system: System, searches: Searches, effects: Sequence[str]) -> Iterator[Rows]:
    if not system.is_frame:
        for row in system.members:
            yield Rows({"member": [row.name]}, {effect: _peaks(searches, effect, row) for effect in effects})
        return
    frame = cast("FrameSystem", system)
    framework, of_bars = frame.framework, searches.extremes("N", frame.bars())
    has_dead = any(member.dead for member in framework.members)
    for member in framework.members:
        nodes, dead = [framework.nodes[node].name for node in member.nodes], member.dead
        if member.is_beam:
            nodes, dead = [nodes[0], nodes[-1]], (max(dead, key=abs, default=0.0),)
            extremes = {effect: _peaks(searches, effect, system.member(member.name)) for effect in effects}
        else:
            own, of_bars = np.hsplit(of_bars, [len(nodes) - 1])
            extremes = {"N": own.tolist()}
        labels = {"member": [member.name] * (len(nodes) - 1), "from": nodes[:-1], "to": nodes[1:]}
        yield Rows({**labels, "initial_force": dead} if has_dead else labels, extremes)


def _peaks(searches: Searches, effect: str, member: Member) -> list[list[float]]:
    if member.is_straight:
        most, least = searches.extremes(effect, member.sections())
        return [[float(most.max())], [float(least.min())]]
    scale = np.abs(searches.extremes(effect, sections(divided(member.joints, 2), None, member))).max()
    found = searches.peak_sections(effect, member, scale)
    return [[searches.governing(effect, found[sense], sense).value] for sense in SENSES]
