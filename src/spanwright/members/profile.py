"""The parameters along a member: each span's, except where a step or a taper gives one its own."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..core.girders import OVERLAP, Stretch, span_index
from ..core.network import Course, Floats
from ..core.positions import position
from ..core.tapers import Tapered, value_along
from ..errors import InputError, located
from ..inputs.quantities import each
from ..inputs.spec import Spec
from .parameters import BENDING, Key, given_in

# Along a taper the greatest value is sought in so many places. It only has to exceed a weighted mean.
_SAMPLES = 65


class Section(NamedTuple):
    """What one bar is given: parameters by name, courses for some of them, and where its theory's x is zero."""

    parameters: Mapping[str, float]
    courses: Mapping[str, Course] = {}
    origin: float = 0.0


class _Override(NamedTuple):
    """What the step or the taper with this `key` makes of one parameter."""

    start: float
    end: float
    value: float | Course
    key: str


def stretches(**lists: Sequence[Stretch]) -> Iterator[tuple[str, Stretch]]:
    """Yield each step or taper with the key that errors name, such as "steps[0]"."""
    return ((f"{name}[{index}]", stretch) for name, some in lists.items() for index, stretch in enumerate(some))


def by_part(table: Spec, keys: Sequence[Key], count: int, per: str = "span") -> list[dict[str, float]]:
    """Return the parameters of each span, link or girder, from keys that have one value for all or one for each."""
    rows: list[dict[str, float]] = [{} for _ in range(count)]
    for key, given in given_in(table, keys).items():
        values = each(given if isinstance(given, tuple) else (given,), count, key.name, per)
        for row, value in zip(rows, values, strict=True):
            row[key.parameter] = value if key.power == 1 else value**key.power
    return rows


class Profile:
    """Steps and tapers may overlap if they change different parameters.

    Attributes:
        ends: those of its spans.
        by_span: the parameters of each, by name.
        breaks: the positions at which a step or a taper starts or ends.
    """

    def __init__(
        self,
        keys: Sequence[Key],
        ends: Sequence[float],
        by_span: Sequence[Mapping[str, float]],
        changes: Iterable[tuple[str, Stretch]] = (),
        along: str = "the bridge",
        overhang: float = 0.0,
    ) -> None:
        """`along` names the member in errors. A stretch may pass its end by the share `overhang` of its length."""
        self.ends, self.by_span, self.breaks = ends, by_span, list[float]()
        self._overrides: dict[str, list[_Override]] = {}
        for name, stretch in changes:
            with located(name):
                end = ends[-1] if ends[-1] < stretch.end <= (1 + overhang) * ends[-1] else stretch.end
                start, end = position(stretch.start, ends[-1], "from", along), position(end, ends[-1], "to", along)
                self.breaks += start, end
                for key, value in given_in(stretch, keys).items():
                    if key.parameter not in by_span[0]:
                        raise InputError(f"needs `{key.name}` for the rest of the length too", key.name)
                    own = _course(stretch, key, value) if isinstance(stretch, Tapered) else value**key.power
                    self._overrides.setdefault(key.parameter, []).append(_Override(start, end, own, name))
        for overrides in self._overrides.values():
            overrides.sort(key=lambda override: override.start)
            for before, after in pairwise(overrides):
                if after.start < before.end - OVERLAP * ends[-1]:
                    raise InputError(f"overlaps another, {before.key}, which ends at {before.end:g}", after.key)

    def section(self, x: float) -> Section:
        """Return that of the bar whose middle is at x. A parameter with a course keeps the span's value, unused."""
        span = span_index(self.ends, x)
        if not self._overrides:
            return Section(self.by_span[span])
        values, courses = dict(self.by_span[span]), {}
        for parameter, overrides in self._overrides.items():
            index = bisect_right(overrides, x, key=lambda override: override.start) - 1
            if index >= 0 and x < overrides[index].end:
                if isinstance(own := overrides[index].value, Course):
                    courses[parameter] = own
                else:
                    values[parameter] = own
        return Section(values, courses)

    def section_in_span(self, x: float) -> Section:
        """Return it for a theory whose x runs from 0 to `span` in each span."""
        span, (parameters, courses, _) = span_index(self.ends, x), self.section(x)
        return Section({**parameters, "span": self.ends[span + 1] - self.ends[span]}, courses, self.ends[span])

    def along(self, parameter: str, x: Floats) -> Floats:
        """Return a parameter's values. Where it jumps, they are those on the right."""
        values = np.array([row[parameter] for row in self.by_span])[np.searchsorted(self.ends[1:-1], x, "right")]
        for start, end, own, _ in self._overrides.get(parameter, ()):
            inside = (start <= x) & (x < end)
            values[inside] = value_along(own, x[inside]) if isinstance(own, Course) else own
        return values

    def greatest(self, parameter: str) -> float:
        values = [row[parameter] for row in self.by_span]
        for start, end, own, _ in self._overrides.get(parameter, ()):
            is_taper = isinstance(own, Course)
            values.append(value_along(own, np.linspace(start, end, _SAMPLES)).max() if is_taper else own)  # type: ignore[arg-type]
        return float(max(values))


def bending_profile(EI: tuple[float, ...], ends: Sequence[float], **lists: Sequence[Stretch]) -> Profile:
    """Return that of a girder whose only key is its EI, with one value or one per span."""
    return Profile([BENDING], ends, [{"EI": value} for value in each(EI, len(ends) - 1, "EI")], stretches(**lists))


def _course(taper: Tapered, key: Key, values: Sequence[float]) -> Course:
    if key.sign != "positive" and key.keeps_sign and min(values) >= 0:
        taper.check_not_negative(values, key.name)
    course = taper.course(0, values, key.name, key.sign == "positive")
    return course._replace(power=key.power * course.power)
