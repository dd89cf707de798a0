"""EI along a girder: each span's, except where a step or a taper gives it another."""

from collections.abc import Sequence

import numpy as np

from ..core.girders import OVERLAP, Step, stepped_EI, stretch_ends
from ..core.network import Course, Floats
from ..core.tapers import Taper, value_along
from ..errors import InputError, located
from ..inputs.quantities import each
from .assembly import Section

# Along a taper the greatest EI is sought in so many places. It only has to exceed a weighted mean.
_SAMPLES = 65


class Stiffness:
    """`breaks` are where a step or a taper starts or ends."""

    def __init__(
        self, EI: tuple[float, ...], steps: Sequence[Step], tapers: Sequence[Taper], ends: Sequence[float]
    ) -> None:
        length, self._plain = ends[-1], [*EI, *(step.EI for step in steps)]
        self.breaks = stretch_ends(steps, length, "steps") + stretch_ends(tapers, length, "tapers")
        self._stepped = stepped_EI(steps, ends, each(EI, len(ends) - 1, "EI"))
        self._tapers: list[tuple[float, float, Course]] = []
        for index, taper in enumerate(tapers):
            if any(min(s.end, taper.end) - max(s.start, taper.start) > OVERLAP * length for s in steps):
                raise InputError("overlaps one of the `steps`", f"tapers[{index}]")
            with located(f"tapers[{index}]"):
                self._tapers.append((taper.start, taper.end, taper.course(0, taper.EI, "EI")))

    def section(self, x: float) -> Section:
        for start, end, course in self._tapers:
            if start < x < end:
                return Section({"EI": self._stepped(x)}, {"EI": course})
        return Section({"EI": self._stepped(x)})

    def along(self, x: Floats) -> Floats:
        EI = np.array(list(map(self._stepped, x.tolist())))
        for start, end, course in self._tapers:
            EI = np.where((start < x) & (x < end), value_along(course, x.clip(start, end)), EI)
        return EI

    def greatest(self) -> float:
        tapered = (value_along(course, np.linspace(a, b, _SAMPLES)).max() for a, b, course in self._tapers)
        return float(max([*self._plain, *tapered]))
