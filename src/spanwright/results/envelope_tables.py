"""An envelope as tables."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from ..loads import Applied, Area, Load, Point, Uniform
from ..units import LENGTH
from .dynamic_factors import factor_sentence
from .outline import about_member, by_place, place_columns
from .tables import Column, Table

if TYPE_CHECKING:
    from .envelope import Envelope, Extremes, Governing, Sense

_SENSES: tuple[Sense, ...] = ("max", "min")  # in the order of an array's rows
_MOST_NAMED = 3  # of the members that an envelope does not cover


def describe(load: Load) -> str:
    def place(x: float | None) -> str:
        return "the end" if x is None else _short(x)

    across = f", offset {place(load.offset)}" if isinstance(load, Applied) and load.offset else ""
    if isinstance(load, Applied) and load.direction:
        across += f", {load.direction}"
    if load.member:
        across += f", on {load.member}"
    if isinstance(load, Point):
        return f"{load.value:.6g} at {place(load.at)}{across}"
    if isinstance(load, Uniform):
        return f"{load.value:.6g} from {place(load.start or 0.0)} to {place(load.end)}{across}"
    if isinstance(load, Area) and load.across and load.start is None:
        return f"{load.value:.6g} per area, y from {place(load.across[0])} to {place(load.across[1])}"
    return " ".join([load.type, *(f"{key}={value}" for key, value in load.to_dict().items() if key != "type")])


def describe_all(found: Governing) -> str:
    """Lanes have many loads, so the wheels of an axle are told together, and so are the areas of one pressure."""
    loads = found.case.loads
    if not (found.lanes or any(isinstance(load, Area) for load in loads)):
        return "; ".join(map(describe, loads)) or "none"
    words, axles, areas = [], dict[str, list[float]](), dict[float, int]()
    for load in loads:
        if isinstance(load, Point) and load.member is None:
            axles.setdefault(describe(load.model_copy(update={"offset": None})), []).append(load.offset or 0.0)
        elif isinstance(load, Area) and (load.corners or load.start is not None):
            areas[load.value] = areas.get(load.value, 0) + 1
        else:
            words.append(describe(load))
    lanes = [f"lane {lane.number} from y = {_short(lane.left)} to {_short(lane.right)}" for lane in found.lanes]
    wheels = [f"{axle}, y = {' and '.join(map(_short, offsets))}" for axle, offsets in axles.items()]
    pressures = [f"{value:.6g} on {count} area{'s' * (count > 1)}" for value, count in areas.items()]
    return "; ".join([*lanes, *wheels, *pressures, *words])


def _short(position: float) -> str:
    return f"{round(position, 8) + 0.0:.6g}"


def envelope_tables(envelope: Envelope, governing: bool) -> list[Table]:
    member, length = envelope._where.member, envelope.units.label(LENGTH)
    title = f"Envelope {envelope.name}" + ("" if envelope.theory == "linear" else f" ({envelope.theory})")

    own_title = f"{title} of {envelope.members_in_words}" if envelope.members else title
    about = about_member(envelope.members[0] if len(envelope.members) == 1 else None)

    def columns(effects: Sequence[str]) -> list[Column]:
        every = [(envelope._extremes[name], envelope.units.label(member.dimension(name))) for name in effects]
        found = [column for extremes, unit in every for column in _columns(extremes, unit)]
        return found + [column for extremes, unit in every for column in _left_columns(extremes, unit)]

    tables = []
    if fields := [effect for effect in envelope.effects if effect in member.fields]:
        sections = [Column("x", envelope.x.tolist(), length), Column("side", envelope.side.tolist())]
        tables.append(Table(own_title, [*sections, *columns(fields)], about))
    for (per, _), names in by_place(member, envelope.effects).items():
        cells, is_own = [*place_columns(member, names[0], length), *columns(names)], member.owns(names[0])
        tables.append(Table(f"{own_title}, by {per}", cells, about) if is_own else Table(f"{title}, by {per}", cells))
    if whole := [e for e in envelope.effects if e in member.gauges and member.gauges[e].places is None]:
        tables.append(Table(f"{title}, whole bridge", columns(whole)))
    peaks = [(effect, s, getattr(pair, s)) for effect, pair in vars(envelope.peaks).items() for s in _SENSES]
    tables.append(_governing_table(envelope, f"{own_title}, peaks", peaks))
    for effect in envelope.effects if governing else ():
        sides = [side for side in (envelope._extremes[effect], envelope._extremes[effect].left) if side]
        rows = [(effect, s, side.governing(s, i)) for side in sides for i in range(len(side.x)) for s in _SENSES]
        tables.append(_governing_table(envelope, f"{own_title}, governing loads of {effect}", rows))
    return [tables[0]._replace(note=" ".join(_notes(envelope))), *tables[1:]]


def _notes(envelope: Envelope) -> Iterator[str]:
    yield f"{factor_sentence(envelope.dynamic_factors, envelope.units)}."
    if others := envelope.not_covered:
        more = f" and {len(others) - _MOST_NAMED:,} more" * (len(others) > _MOST_NAMED)
        yield f"Not covered: {', '.join(others[:_MOST_NAMED])}{more}. Name one as the `member`; `forces` has them all."


def _columns(extremes: Extremes, unit: str) -> Iterator[Column]:
    scale = float(np.abs(extremes.values).max(initial=0))
    for row, sense in enumerate(_SENSES):
        yield Column(f"{extremes.effect} {sense}", extremes.values[row].tolist(), unit, scale)
        if len(extremes.members) > 1:
            yield Column(f"{extremes.effect} {sense} member", extremes._names(row).tolist())


def _left_columns(extremes: Extremes, unit: str) -> Iterator[Column]:
    """Their cells are filled only where the left side of a section is the worse one."""
    for column in _columns(extremes.left, unit) if extremes.left else ():
        cells: dict[int, Any] = dict(zip(extremes._worse_on_the_left.tolist(), column.values, strict=True))
        yield column._replace(name=f"left {column.name}", values=[cells.get(i) for i in range(len(extremes.x))])


def _governing_table(envelope: Envelope, title: str, rows: Sequence[tuple[str, str, Governing]]) -> Table:
    member, label = envelope._where.member, envelope.units.label
    concurrent = [
        Column(
            f"with {name}",
            [next(iter(getattr(found.concurrent, name).tolist()), None) for *_, found in rows],
            label(member.dimension(name)),
        )
        for name in ("M", "V", *(("N", "T") if member.has_own_axis else ()))
        if name in member.fields
    ]
    return Table(
        title,
        [
            Column("extreme", [f"{effect} {sense}" + f" at {g.node}" * bool(g.node) for effect, sense, g in rows]),
            Column("value", [found.value for *_, found in rows], digits_each=True),
            Column("unit", [label(member.dimension(effect)) for effect, *_ in rows]),
            *([Column("member", [found.member or "" for *_, found in rows])] if envelope.members else []),
            Column("x", [found.x for *_, found in rows], label(LENGTH)),
            Column("side", [found.side for *_, found in rows]),
            *concurrent,
            Column("loads", [describe_all(found) for *_, found in rows]),
        ],
    )
