"""Influence lines of one effect."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..core.network import Floats
from ..core.positions import divided
from ..core.sections import Sections
from ..core.system import System
from ..loads import Load
from ..results.base import finite
from ..results.influence import Influence
from ..results.noise import Floors
from . import noise
from .laid_out import LaidOut
from .sizes import check_size


class Lines:
    """The lines of one effect, for a load at one offset. `state`, `N` and `between` say where they are linearised."""

    def __init__(
        self,
        bridge: LaidOut,
        effect: str,
        where: Sections,
        offset: float = 0.0,
        state: Sequence[Load] | None = None,
        N: float | None = None,
        between: tuple[float, float] | None = None,
    ) -> None:
        self.bridge, self.effect, self.where = bridge, effect, where
        self._offset, self._about = offset, (state, N, between)

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "system"}

    @cached_property
    def system(self) -> System:
        return self.bridge.system.at_offset(self._offset).linearised(*self._about)

    def noise(self) -> Floors:
        return noise.of_ordinates(self.system, self.bridge.own(self.where.member), self.effect, self.bridge.units)

    def curves(self, where: Sections) -> tuple[Floats, Floats]:
        from .curves import around, fine, load_joints

        system, where = self.system, self.bridge.here(where)
        load_at = around(system, fine(load_joints(system)), where)
        return load_at, ordinates(system, self.effect, where, load_at, 1)


def influence(lines: Lines, load_at: ArrayLike | None, threads: int) -> Influence:
    system, effect, where, units = lines.system, lines.effect, lines.where, lines.bridge.units
    x = divided(system.joints, 20) if load_at is None else system.load_positions(load_at, "load_at")
    check_size(len(where.x) * len(x), "load_at")
    values = ordinates(system, effect, where, x, threads)
    finite(values[:, :1])  # an overflow in a line's constants spreads over all of it
    return Influence(system.theory, effect, where, x, units, values, lines, offset=system.stated_offset)


def ordinates(system: System, effect: str, where: Sections, load_at: Floats, threads: int) -> Floats:
    """Return a row for each section, for loads in any order."""
    source, computed = system.source_of(effect)
    if not np.count_nonzero(load_at[1:] < load_at[:-1]):
        return source.ordinates(computed, where, load_at, threads)
    order = np.argsort(load_at)
    return source.ordinates(computed, where, load_at[order], threads)[:, np.argsort(order)]
