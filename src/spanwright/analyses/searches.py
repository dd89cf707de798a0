"""What the searches for the worst loads have in common."""

from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from ..core.network import Floats
from ..core.sections import Sections
from ..core.system import System
from ..loads import Load
from ..traffic.demand import LEAST, MOST
from ..traffic.patterns import Pattern


class Search(Protocol):
    def extremes(self, effect: str, where: Sections, only: int | None = None) -> Floats:
        """A row a sense, and a column a section. If `only` one sense is asked for, the other row means nothing."""

    def governing(self, effect: str, where: Sections, sense: int) -> list[Load]:
        """The loads that give the extreme at the one section."""


def applies(pattern: Pattern, system: System, effect: str, where: Sections) -> NDArray[np.bool_]:
    """For which sense (row) at which section (column) a pattern counts."""
    counts = np.full((2, len(where.x)), pattern.scope == "all")
    if pattern.scope == "piers" and (effect == "M" or where.member.is_stress(effect)):
        is_hogging = system.ordinate_areas("M", where) < -1e-12 * system.length**2
        is_reversed = effect != "M" and where.weights(effect, system.network.tolerance)["M"] < 0
        counts[MOST], counts[LEAST] = is_hogging & is_reversed, is_hogging & np.logical_not(is_reversed)
    elif pattern.scope == "piers" and effect == "R":
        supports = where.member.gauges["R"].x
        counts[:] = (where.x > supports[0]) & (where.x < supports[-1])
    return counts
