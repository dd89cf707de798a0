"""Influence surfaces of one effect."""

from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from ..core.network import Floats
from ..core.positions import divided, numbers
from ..core.sections import Sections
from ..core.system import System
from ..errors import InputError, shown
from ..inputs.quantities import Units
from ..results.base import finite
from ..results.surface import Surface
from . import noise
from .sizes import check_size


def surface(
    system: System,
    effect: str,
    where: Sections,
    load_at: ArrayLike | None,
    offset: ArrayLike,
    units: Units,
    threads: int,
) -> Surface:
    x = divided(system.joints, 20) if load_at is None else system.load_positions(load_at, "load_at")
    offsets = _offsets(system, offset)
    check_size(len(where.x) * len(x) * max(len(offsets), len(system.network.strands)), "load_at")
    order = np.argsort(x)
    values = finite(system.surfaces(effect, where, x[order], offsets, threads))[..., np.argsort(order)]
    floors = partial(noise.of_lines, system, where.member, effect, 1.0, units)
    return Surface(system, effect, where, x, units, values, floors, offsets=offsets)


def _offsets(system: System, given: ArrayLike) -> Floats:
    if not isinstance(given, str):
        if not len(offsets := numbers(given, "offset")) or not np.isfinite(offsets).all():
            raise InputError(f"must be one finite number or more, not {shown(given)}", "offset")
        return offsets
    if system.width is None or len(system.width.edges) < 2:
        raise InputError("'all' needs a deck, or a curved girder with a `carriageway`", "offset")
    return np.array(system.width.edges)
