"""What a result knows of its system: the names, dimensions and places of the effects."""

from collections.abc import Mapping, Sequence
from typing import Protocol

from ..core.gauges import Gauge
from ..core.network import RESOLUTION
from ..core.sections import Sections
from ..units import Dimension


class Outline(Protocol):
    """The part of a `System` that computes nothing."""

    fields: Mapping[str, Dimension]
    gauges: Mapping[str, Gauge]
    length: float
    theory: str

    def dimension(self, effect: str) -> Dimension: ...

    def places(self, gauge: str) -> Sections: ...


def line_labels(system: Outline, effect: str, where: Sections) -> list[str]:
    gauge = system.gauges.get(effect)
    if gauge and gauge.places is None:
        return [effect] * len(where.x)
    marked = where.left & (where.x < system.length - RESOLUTION * system.length) & (gauge is None)
    return [f"{effect} at {x:.10g}{' left' if left else ''}" for x, left in zip(where.x, marked, strict=True)]


def by_place(system: Outline, effects: Sequence[str]) -> dict[tuple[str, tuple[float, ...]], list[str]]:
    """The gauges among the effects, in groups that share their places."""
    groups: dict[tuple[str, tuple[float, ...]], list[str]] = {}
    for name in effects:
        if (gauge := system.gauges.get(name)) and gauge.places:
            groups.setdefault((gauge.per, tuple(gauge.places)), []).append(name)
    return groups
