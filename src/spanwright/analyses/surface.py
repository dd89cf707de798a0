"""Influence surfaces of one effect."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..core.network import Floats
from ..core.positions import divided, numbers
from ..core.sections import Member, Sections
from ..core.system import System
from ..errors import InputError, shown
from ..results.base import finite
from ..results.noise import Floors
from ..results.surface import Surface
from . import noise
from .curves import girders_in_plan, over_plan
from .laid_out import LaidOut
from .sizes import check_size


class _Later(NamedTuple):
    bridge: LaidOut
    member: Member
    effect: str

    def noise(self) -> Floors:
        return noise.of_ordinates(self.bridge.system, self.bridge.own(self.member), self.effect, self.bridge.units)

    def over_plan(self, where: Sections, edges: Sequence[float]) -> tuple[Floats, Floats, Floats]:
        return over_plan(self.bridge.system, self.effect, self.bridge.here(where), edges)

    def girders(self) -> list[tuple[float, float, float]]:
        return girders_in_plan(self.bridge.system)


def surface(
    bridge: LaidOut, effect: str, where: Sections, load_at: ArrayLike | None, offset: ArrayLike, threads: int
) -> Surface:
    system = bridge.system
    x = divided(system.joints, 20) if load_at is None else system.load_positions(load_at, "load_at")
    offsets = _offsets(system, offset)
    check_size(len(where.x) * len(x) * max(len(offsets), len(system.network.strands)), "load_at")
    order = np.argsort(x)
    values = finite(system.surfaces(effect, where, x[order], offsets, threads))[..., np.argsort(order)]
    later = _Later(bridge, where.member, effect)
    return Surface(system.theory, effect, where, x, bridge.units, values, later, offsets=offsets)


def _offsets(system: System, given: ArrayLike) -> Floats:
    if not isinstance(given, str):
        if not len(offsets := numbers(given, "offset")) or not np.isfinite(offsets).all():
            raise InputError(f"must be one finite number or more, not {shown(given)}", "offset")
        return offsets
    if system.width is None or len(system.width.edges) < 2:
        raise InputError("'all' needs a deck, or a curved girder with a `carriageway`", "offset")
    return np.array(system.width.edges)
