"""What a result knows of its system: the names, dimensions and places of the effects."""

from collections.abc import Mapping, Sequence
from typing import Any, Protocol

from ..core.gauges import Gauge
from ..core.network import RESOLUTION
from ..core.sections import Sections
from ..inputs.quantities import Units
from ..units import LENGTH, Dimension
from .tables import Column


class Outline(Protocol):
    """The part of a `System` that computes nothing."""

    fields: Mapping[str, Dimension]
    gauges: Mapping[str, Gauge]
    members: Mapping[str, int]
    length: float
    theory: str

    @property
    def is_grillage(self) -> bool: ...

    def dimension(self, effect: str) -> Dimension: ...

    def places(self, gauge: str) -> Sections: ...

    def joints_of(self, member: int) -> Sequence[float]: ...

    def title_of(self, member: int) -> str: ...


def member_name(system: Outline, member: int) -> str | None:
    """What results call a member. It is None where the structure has only one, which needs no name."""
    if title := system.title_of(member):
        return title
    return next(name for name, index in system.members.items() if index == member) if len(system.members) > 1 else None


def is_of_a_member(system: Outline, effect: str) -> bool:
    """Whether an effect differs from member to member. A gauge does so only where each girder has its own bearings."""
    return effect not in system.gauges or system.is_grillage


def owner(system: Outline, effect: str, member: int) -> str | None:
    """The name of the member, if the effect is its own and not the whole structure's."""
    return member_name(system, member) if is_of_a_member(system, effect) else None


def about_member(name: str | None) -> list[Column]:
    return [Column("member", [name])] if name else []


def about_offset(offset: float | None, units: Units) -> list[Column]:
    return [] if offset is None else [Column("offset", [offset], units.label(LENGTH))]


def at_offset(subject: str, offset: float | None, units: Units) -> str:
    return subject if offset is None else f"{subject}, for a load at offset {offset:g} {units.length}"


def line_labels(system: Outline, effect: str, where: Sections) -> list[str]:
    gauge = system.gauges.get(effect)
    if gauge and gauge.places is None:
        return [effect] * len(where.x)
    if gauge and gauge.names and where.numbers is not None:
        return [f"{effect} at {gauge.names[number]}" for number in where.numbers]
    length = system.joints_of(where.member)[-1]
    marked = where.left & (where.x < length - RESOLUTION * length) & (gauge is None)
    name = of_member(system, effect, where) if is_of_a_member(system, effect) else effect
    return [f"{name} at {x:.10g}{' left' if left else ''}" for x, left in zip(where.x, marked, strict=True)]


def of_member(system: Outline, subject: str, where: Sections) -> str:
    return f"{subject} of {title}" if (title := member_name(system, where.member)) else subject


def frame_keys(system: Outline, where: Sections) -> dict[str, Any]:
    """The JSON keys that name a result's member, and a frame's supported nodes."""
    nodes, title = system.gauges["R"].names, member_name(system, where.member)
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
