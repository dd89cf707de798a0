"""Influence lines of one effect."""

from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from ..core.network import Floats
from ..core.positions import divided
from ..core.sections import Sections
from ..core.system import System
from ..inputs.quantities import Units
from ..results.base import finite
from ..results.influence import Influence
from . import noise
from .sizes import check_size


def influence(
    system: System, effect: str, where: Sections, load_at: ArrayLike | None, units: Units, threads: int
) -> Influence:
    x = divided(system.joints, 20) if load_at is None else system.load_positions(load_at, "load_at")
    check_size(len(where.x) * len(x), "load_at")
    values = ordinates(system, effect, where, x, threads)
    finite(values[:, :1])  # an overflow in a line's constants spreads over all of it
    floors = partial(noise.of_lines, system, where.member, effect, 1.0, units)
    return Influence(system, effect, where, x, units, values, floors, offset=system.stated_offset)


def ordinates(system: System, effect: str, where: Sections, load_at: Floats, threads: int) -> Floats:
    """A row a section, for loads in any order."""
    source, computed = system.source_of(effect)
    if not np.count_nonzero(load_at[1:] < load_at[:-1]):
        return source.ordinates(computed, where, load_at, threads)
    order = np.argsort(load_at)
    return source.ordinates(computed, where, load_at[order], threads)[:, np.argsort(order)]
