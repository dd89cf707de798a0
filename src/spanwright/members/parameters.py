"""The parameters along the girder: each span's, except where a step or a taper gives one its own."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Sequence
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple

from ..core.girders import OVERLAP, Stretch, span_index
from ..core.network import Course
from ..core.positions import position
from ..core.tapers import Tapered
from ..errors import InputError, located

if TYPE_CHECKING:
    from .structure import MemberStructure

Values = tuple[float, ...]  # one for each of the theory's parameters


class Override(NamedTuple):
    """What one step or taper makes of one parameter."""

    start: float
    end: float
    value: float | Course
    key: str


class Parameters:
    """`breaks` are where a step or a taper starts or ends."""

    def __init__(self, structure: MemberStructure, ends: Sequence[float]) -> None:
        self.ends, self.by_span = ends, structure.by_span()
        self.breaks: list[float] = []
        self._overrides: dict[int, list[Override]] = {}
        for key, stretches in (("steps", structure.steps), ("tapers", structure.tapers)):
            for index, stretch in enumerate(stretches):
                with located(f"{key}[{index}]"):
                    self._add(structure, stretch, f"{key}[{index}]")
        for overrides in self._overrides.values():
            overrides.sort(key=lambda override: override.start)
            for before, after in pairwise(overrides):
                if after.start < before.end - OVERLAP * ends[-1]:
                    raise InputError(f"overlaps another, {before.key}, which ends at {before.end:g}", after.key)

    def _add(self, structure: MemberStructure, stretch: Stretch, key: str) -> None:
        start, end = position(stretch.start, self.ends[-1], "from"), position(stretch.end, self.ends[-1], "to")
        self.breaks += start, end
        for index, (name, value) in structure.given_by(stretch).items():
            if isinstance(stretch, Tapered):
                sign = structure.generated().description["parameters"][index]["sign"]
                if sign == "not negative":
                    stretch.check_not_negative(value, name)
                value = stretch.course(index, value, name, sign == "positive")
            self._overrides.setdefault(index, []).append(Override(start, end, value, key))

    def at(self, x: float) -> tuple[Values, Sequence[Course]]:
        """Where a parameter has a course, its value is the span's, and is not used."""
        usual = self.by_span[span_index(self.ends, x)]
        if not self._overrides:
            return usual, ()
        values, courses = list(usual), []
        for parameter, overrides in self._overrides.items():
            index = bisect_right(overrides, x, key=lambda override: override.start) - 1
            if index >= 0 and x < overrides[index].end:
                if isinstance(own := overrides[index].value, Course):
                    courses.append(own)
                else:
                    values[parameter] = own
        return tuple(values), courses
