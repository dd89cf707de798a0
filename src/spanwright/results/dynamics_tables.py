"""The result of a dynamic analysis as tables."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from ..traffic.speeds import SPEED, in_kilometres_an_hour
from ..units import LENGTH
from .motion import ACCELERATION, Origin, Worst, first_worst
from .outline import by_place, place_columns
from .tables import Column, Table

if TYPE_CHECKING:
    from .dynamics import Dynamics, Peak

_PLACES, _SPEEDS = 1, 2  # the axes of a `Worst`


def dynamics_tables(result: Dynamics, every: bool) -> list[Table]:
    member, length = result._where.member, result.units.label(LENGTH)
    title = result._title
    fields = [ACCELERATION, *(effect for effect in result.effects if effect in member.fields)]
    places = {"section": ([Column("x", result.x.tolist(), length), Column("side", result.side.tolist())], fields)}
    for (per, _), names in by_place(member, result.effects).items():
        places[f"{per} ({names[0]})" if per in places else per] = place_columns(member, names[0], length), names

    tables = [Table(f"{title}, by speed", _by_speed(result), note=result.note_on_modes())]
    for per, (heads, effects) in places.items():
        values = [column for e in effects for column in _pair(result, e, _over(result, e, _SPEEDS))]
        tables.append(Table(f"{title}, at those speeds, by {per}", [*heads, *values]))
    tables.append(_by_train(result, f"{title}, acceleration by train, with {result.modes_in_words()}"))
    tables.append(_peaks(result, f"{title}, peaks"))
    for per, (heads, effects) in places.items() if every else ():
        tables.append(Table(f"{title}, every train, speed and {per}", _every(result, heads, effects)))
    # Where there is no choice, only the title names the member and the track, and CSV has no titles.
    only = [("member", result.members), ("offset", result.offsets)]
    about = [_origin_column(result, key, key, values) for key, values in only if len(values) == 1]
    return [t._replace(about=[c for c in about if all(c.name != own.name for own in t.columns)]) for t in tables]


def _over(result: Dynamics, effect: str, axis: int) -> Worst:
    """Return the worst of one effect over the places or over the speeds."""
    values, origins = (np.moveaxis(part[:, result._rows[effect]], axis, 0) for part in result._worst_of_all)
    signs = np.array([[1], [-1]])
    winners = first_worst(signs * values)[None]
    return Worst(signs * (signs * values).max(axis=0), np.take_along_axis(origins, winners, axis=0)[0])


def _pair(result: Dynamics, effect: str, both: Worst) -> list[Column]:
    """Return the columns of the max and the min, each followed by the member and the track that it has."""
    unit, scale, columns = result.unit_of(effect), float(np.abs(both.values).max(initial=0)), []
    names = [effect] if effect == ACCELERATION else [f"{effect} max", f"{effect} min"]
    choices = {"member": result.members[1:], "offset": result.offsets[1:], "y": result.offsets[1:] + result.members}
    for name, values, origins in zip(names, *both, strict=False):
        columns.append(Column(name, values.tolist(), unit, scale))
        named = result._named(origins).items()
        columns += [_origin_column(result, key, f"{name} {key}", own.tolist()) for key, own in named if choices[key]]
    return columns


def _origin_column(result: Dynamics, key: str, name: str, values: Sequence[Any]) -> Column:
    return Column(name, values, "" if key == "member" else result.units.label(LENGTH))


def _speed_columns(result: Dynamics, speeds: Sequence[float]) -> list[Column]:
    in_kilometres = [round(in_kilometres_an_hour(speed, result.units), 9) for speed in speeds]
    return [Column("speed", speeds, result.units.label(SPEED)), Column("km/h", in_kilometres)]


def _by_speed(result: Dynamics) -> list[Column]:
    columns = _speed_columns(result, result.speeds.tolist())
    for effect in (ACCELERATION, *result.effects[:-1]):
        if len(result._places[effect].x):
            columns += _pair(result, effect, _over(result, effect, _PLACES))
        if effect == ACCELERATION and len(names := list(result.trains)) > 1:
            worst = np.argmax([own.acceleration.max.max(axis=0) for own in result.trains.values()], axis=0)
            columns.append(Column("of train", [names[index] for index in worst]))
    return columns


def _causes(result: Dynamics, peaks: Sequence[Peak]) -> list[Column]:
    origins = {key: [getattr(peak, key) for peak in peaks] for key in Origin._fields}
    return [
        Column("direction", [peak.direction for peak in peaks]),
        *_speed_columns(result, [peak.speed for peak in peaks]),
        Column("x", [peak.x for peak in peaks], result.units.label(LENGTH)),
        *(_origin_column(result, key, key, values) for key, values in origins.items() if set(values) != {None}),
    ]


def _by_train(result: Dynamics, title: str) -> Table:
    peaks, unit = list(result.train_peaks.values()), result.unit_of(ACCELERATION)
    return Table(
        title,
        [
            Column("train", [peak.train for peak in peaks]),
            Column("peak", [peak.value for peak in peaks], unit),
            Column("limit", [result.limit] * len(peaks), unit),
            Column("check", ["within" if peak.value <= result.limit else "exceeded" for peak in peaks]),
            *_causes(result, peaks),
        ],
    )


def _peaks(result: Dynamics, title: str) -> Table:
    rows = [(effect, sense, peak) for effect, pair in vars(result.peaks).items() for sense, peak in vars(pair).items()]
    peaks = [peak for *_, peak in rows]
    return Table(
        title,
        [
            Column("extreme", [f"{effect} {sense}" + f" at {p.node}" * bool(p.node) for effect, sense, p in rows]),
            Column("value", [peak.value for peak in peaks], digits_each=True),
            Column("unit", [result.unit_of(effect) for effect, *_ in rows]),
            Column("train", [peak.train for peak in peaks]),
            *_causes(result, peaks),
            Column("side", [peak.side for peak in peaks]),
            Column("static", [peak.static for peak in peaks], digits_each=True),
            Column("dynamic factor", [peak.dynamic_factor for peak in peaks]),
        ],
    )


def _every(result: Dynamics, heads: Sequence[Column], effects: Sequence[str]) -> list[Column]:
    parts = list(map(np.array, zip(*result._by_train.values(), strict=True)))  # by train, sense, row and speed
    places, passages = len(heads[0].values), len(result.trains) * len(result.speeds)
    columns = [Column("train", [name for name in result.trains for _ in range(len(result.speeds) * places)])]
    columns += _speed_columns(result, result.speeds.repeat(places).tolist() * len(result.trains))
    columns += [head._replace(values=list(head.values) * passages) for head in heads]
    for effect in effects:
        flat = (part[:, :, result._rows[effect]].transpose(1, 0, 3, 2).reshape(2, -1) for part in parts)
        columns += _pair(result, effect, Worst(*flat))
    return columns
