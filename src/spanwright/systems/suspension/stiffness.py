"""EI along the girder. A taper becomes steps, each with the mean flexibility of its length."""

from __future__ import annotations

from math import ceil, pi
from typing import TYPE_CHECKING

import numpy as np

from ...core.girders import Step, span_index, stretch_ends
from ...core.network import Floats
from ...errors import InputError

if TYPE_CHECKING:
    from .parts import Taper
    from .structure import Suspension

TOLERANCE = 1e-3
_MOST_STEPS, _SAMPLES = 20_000, 1025


def tapered_EI(taper: Taper, x: Floats) -> Floats:
    along = np.linspace(-1, 1, len(taper.EI))
    curve = np.polyfit(along, taper.EI, len(along) - 1)
    return np.asarray(np.polyval(curve, 2 * (x - taper.start) / (taper.end - taper.start) - 1), float)


def all_steps(bridge: Suspension, ends: list[float], N: float) -> list[Step]:
    stretch_ends(bridge.steps, ends[-1], "steps")
    stretch_ends(bridge.tapers, ends[-1], "tapers")
    steps = list(bridge.steps)
    for index, taper in enumerate(bridge.tapers):
        key = f"tapers[{index}]"
        if any(min(s.end, taper.end) - max(s.start, taper.start) > 1e-12 * ends[-1] for s in bridge.steps):
            raise InputError("overlaps one of the `steps`", key)
        span = min(
            bridge.spans[span_index(ends, taper.start) : span_index(ends, taper.end - 1e-12 * ends[-1]) + 1]
            or ends[-1:]
        )
        steps += _stepped(taper, span, N, bridge.taper_tolerance or TOLERANCE, _MOST_STEPS - len(steps), key)
    return steps


def _stepped(taper: Taper, span: float, N: float, tolerance: float, room: int, key: str) -> list[Step]:
    """Over a step of length h, the error is about h^2 / 12 times the rates at which log EI and M change.

    Where the girder is so soft that M follows EI from point to point, it is h / 2 times the first.
    """
    x = np.linspace(taper.start, taper.end, _SAMPLES)
    EI = tapered_EI(taper, x)
    if EI.min() <= 1e-9 * EI.max():
        raise InputError(f"the curve through these values falls to zero near {x[EI.argmin()]:g}", f"{key}.EI")
    change, decay = np.abs(np.diff(np.log(EI))) / np.diff(x), np.sqrt(N / np.minimum(EI[1:], EI[:-1]))
    density = np.sqrt(change * 2 * np.maximum(2 * pi / span, decay) / (12 * tolerance))
    density = np.maximum(density, np.minimum(decay / 2, change / (2 * tolerance))) + 1 / (x[-1] - x[0])
    counted = np.concatenate([[0.0], np.cumsum(density * np.diff(x))])
    if not counted[-1] <= room:
        raise InputError(f"needs more than {_MOST_STEPS:,} steps; raise `taper_tolerance`", key)
    edges = np.interp(np.linspace(0, counted[-1], ceil(counted[-1]) + 1), counted, x)
    nodes, weights = np.polynomial.legendre.leggauss(4)
    means = 2 / (1 / tapered_EI(taper, edges[:-1, None] + np.diff(edges)[:, None] * (nodes + 1) / 2) @ weights)
    rows = zip(edges[:-1].tolist(), edges[1:].tolist(), means.tolist(), strict=True)
    return [Step.model_construct(start=start, end=end, EI=mean) for start, end, mean in rows]
