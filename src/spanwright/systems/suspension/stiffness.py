"""EI along the girder: each span's, except where a step or a taper gives it another."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from ...core.girders import OVERLAP, stepped_EI, stretch_ends
from ...core.network import Bar, Course, Floats
from ...core.tapers import value_along
from ...errors import InputError, located
from ...generated import girder
from ...inputs.quantities import each

if TYPE_CHECKING:
    from .structure import Suspension

_EI = girder.PARAMETER_NAMES.index("EI")
# Along a tapered bar the greatest EI is sought in so many places. It only has to exceed a weighted mean.
_SAMPLES = 65


class GirderStiffness:
    """`breaks` are where a step or a taper starts or ends."""

    def __init__(self, bridge: Suspension, ends: Sequence[float]) -> None:
        length = ends[-1]
        self.breaks = stretch_ends(bridge.steps, length, "steps") + stretch_ends(bridge.tapers, length, "tapers")
        self._stepped = stepped_EI(bridge.steps, ends, each(bridge.EI, len(bridge.spans), "EI"))
        self._tapers: list[tuple[float, float, Course]] = []
        for index, taper in enumerate(bridge.tapers):
            if any(min(s.end, taper.end) - max(s.start, taper.start) > OVERLAP * length for s in bridge.steps):
                raise InputError("overlaps one of the `steps`", f"tapers[{index}]")
            with located(f"tapers[{index}]"):
                self._tapers.append((taper.start, taper.end, taper.course(_EI, taper.EI, "EI")))

    def at(self, x: float) -> tuple[float, Sequence[Course]]:
        """EI, and the course that it follows there, if any."""
        for start, end, course in self._tapers:
            if start < x < end:
                return float(value_along(course, x)), (course,)
        return self._stepped(x), ()


def EI_along(bars: Sequence[Bar], x: Floats) -> Floats:
    indices = np.searchsorted([bar.start for bar in bars[1:]], x)
    EI = np.array([bar.parameters[_EI] for bar in bars])[indices]
    for index, bar in enumerate(bars):
        for course in bar.courses:
            here = indices == index
            EI[here] = value_along(course, x[here].clip(bar.start, bar.end))
    return EI


def greatest_EI(bars: Sequence[Bar]) -> float:
    tapered = (value_along(c, np.linspace(bar.start, bar.end, _SAMPLES)).max() for bar in bars for c in bar.courses)
    return float(max([*(bar.parameters[_EI] for bar in bars), *tapered]))
