"""What a result knows of its system: the names, dimensions and places of the effects."""

from collections.abc import Mapping, Sequence
from typing import Any, Protocol

from ..core.gauges import Gauge
from ..core.network import RESOLUTION
from ..core.sections import Sections
from ..units import Dimension
from .tables import Column


class Outline(Protocol):
    """The part of a `System` that computes nothing."""

    fields: Mapping[str, Dimension]
    gauges: Mapping[str, Gauge]
    length: float
    theory: str

    def dimension(self, effect: str) -> Dimension: ...

    def places(self, gauge: str) -> Sections: ...

    def joints_of(self, member: int) -> Sequence[float]: ...

    def title_of(self, member: int) -> str: ...


def line_labels(system: Outline, effect: str, where: Sections) -> list[str]:
    gauge = system.gauges.get(effect)
    if gauge and gauge.places is None:
        return [effect] * len(where.x)
    if gauge and gauge.names and where.numbers is not None:
        return [f"{effect} at {gauge.names[number]}" for number in where.numbers]
    length = system.joints_of(where.member)[-1]
    marked = where.left & (where.x < length - RESOLUTION * length) & (gauge is None)
    name = effect if gauge else of_member(system, effect, where)
    return [f"{name} at {x:.10g}{' left' if left else ''}" for x, left in zip(where.x, marked, strict=True)]


def of_member(system: Outline, subject: str, where: Sections) -> str:
    return f"{subject} of {title}" if (title := system.title_of(where.member)) else subject


def frame_keys(system: Outline, where: Sections) -> dict[str, Any]:
    """What the JSON of a frame's result has beside that of any other."""
    nodes, title = system.gauges["R"].names, system.title_of(where.member)
    return ({"member": title} if title else {}) | ({"support_nodes": list(nodes)} if nodes else {})


def place_columns(system: Outline, gauge: str, unit: str) -> list[Column]:
    names, places = system.gauges[gauge].names, system.gauges[gauge].places
    return [*([Column("node", names)] if names else []), Column("x", places or (), unit)]


def by_place(system: Outline, effects: Sequence[str]) -> dict[tuple[str, tuple[float, ...]], list[str]]:
    """The gauges among the effects, in groups that share their places."""
    groups: dict[tuple[str, tuple[float, ...]], list[str]] = {}
    for name in effects:
        if (gauge := system.gauges.get(name)) and gauge.places:
            groups.setdefault((gauge.per, tuple(gauge.places)), []).append(name)
    return groups
