"""What the searches for the worst loads have in common."""

import numpy as np
from numpy.typing import NDArray

from ..core.sections import Sections
from ..core.system import System
from ..traffic.demand import LEAST
from ..traffic.patterns import Pattern


def applies(pattern: Pattern, system: System, effect: str, where: Sections) -> NDArray[np.bool_]:
    """For which sense (row) at which section (column) a pattern counts."""
    counts = np.full((2, len(where.x)), pattern.scope == "all")
    if pattern.scope == "piers" and effect == "M":
        moments = system.ordinate_areas("M", where)
        counts[LEAST] = moments < -1e-12 * system.length**2
    elif pattern.scope == "piers" and effect == "R":
        supports = system.gauges["R"].x
        counts[:] = (where.x > supports[0]) & (where.x < supports[-1])
    return counts
