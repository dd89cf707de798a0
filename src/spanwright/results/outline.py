"""How results name their member, their offset and their places."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ..core.network import RESOLUTION, Floats
from ..core.sections import Member, Sections
from ..drawing import Curve, Diagram, axis_label
from ..inputs.quantities import Units
from ..units import LENGTH
from .noise import Floors
from .tables import Column


def about_member(name: str | None) -> list[Column]:
    return [Column("member", [name])] if name else []


def about_offset(offset: float | None, units: Units) -> list[Column]:
    return [] if offset is None else [Column("offset", [offset], units.label(LENGTH))]


def at_offset(subject: str, offset: float | None, units: Units) -> str:
    return subject if offset is None else f"{subject}, for a load at offset {offset:g} {units.length}"


def line_labels(effect: str, where: Sections) -> list[str]:
    member = where.member
    gauge = member.gauges.get(effect)
    if gauge and gauge.places is None:
        return [effect] * len(where.x)
    if gauge and gauge.names and where.numbers is not None:
        return [f"{effect} at {gauge.names[number]}" for number in where.numbers]
    marked = where.left & (where.x < (1 - RESOLUTION) * member.length) & (gauge is None)
    name = of_member(effect, where) if member.owns(effect) else effect
    return [f"{name} at {x:.10g}{' left' if left else ''}" for x, left in zip(where.x, marked, strict=True)]


def of_member(subject: str, where: Sections) -> str:
    return f"{subject} of {label}" if (label := where.member.label) else subject


def member_keys(member: Member) -> dict[str, Any]:
    """Return the JSON keys that name a result's member, and a frame's supported nodes."""
    nodes = member.gauges["R"].names
    return ({"member": member.label} if member.label else {}) | ({"support_nodes": list(nodes)} if nodes else {})


def place_columns(member: Member, gauge: str, unit: str) -> list[Column]:
    names, places = member.gauges[gauge].names, member.gauges[gauge].places
    return [*([Column("node", names)] if names else []), Column("x", places or (), unit)]


def by_place(member: Member, effects: Sequence[str]) -> dict[tuple[str, tuple[float, ...]], list[str]]:
    """Group the gauges among the effects by the places that they share."""
    groups: dict[tuple[str, tuple[float, ...]], list[str]] = {}
    for name in effects:
        if (gauge := member.gauges.get(name)) and gauge.places:
            groups.setdefault((gauge.per, tuple(gauge.places)), []).append(name)
    return groups


def diagram_along(
    title: str, member: Member, axis: str, effect: str, curves: tuple[Floats, Floats], floors: Floors, units: Units
) -> Diagram:
    """`curves` are x, and one row of values or two. `axis` is what x runs along, or is empty if that is the bridge."""
    (x, rows), unit, gauge = curves, units.label(member.dimension(effect)), member.gauges.get(effect)
    return Diagram(
        title,
        axis_label(f"x along {axis}" if axis and not gauge else "x", units.label(LENGTH)),
        axis_label(effect, unit),
        [Curve(title, x, np.where(np.abs(y) < floors[unit], 0.0, y)) for y in rows],
        kind="stems" if gauge and gauge.places else "band" if len(rows) == 2 else "lines",
        downwards=effect == "w",
    )
