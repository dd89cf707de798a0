"""The unit of each column of axles or spacings: from an option, its heading, a row of units, or the model."""

import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from math import isclose
from typing import NamedTuple

from ...errors import InputError, located
from ...inputs.measures import is_unit, size_of, split_unit
from ...inputs.quantities import Quantity, Units
from ...units import FORCE, LENGTH
from .headings import Column

QUANTITIES = {"axle": Quantity(FORCE), "spacing": Quantity(LENGTH)}
# A word that may be a unit in prose: "weights in kg", "Spacing (cm)", "units: lb, ft", or a cell of its own.
_MENTION = re.compile(r"(?i)(?:\bin\s+|[\[(:=,/]\s*)([a-z]+)\b(?!['-])|^([a-z]+)$|\b(kgs?|kN|kips|lbs|tonnes|mm|cm)\b")
_USUALLY_NO_UNIT = frozenset({"in", "km", "n", "k"})  # a word, a place along the road, north, and a thousand


class ColumnUnits(NamedTuple):
    """`factors` lead to the model's units, by column. `told` names the units for the user."""

    factors: list[float]
    told: str
    doubts: list[str]


def column_units(
    kind: str,
    columns: Sequence[Column],
    option: str | None,
    rows: Sequence[Mapping[int, str]],
    prose: Iterable[str],
    units: Units,
) -> ColumnUnits:
    """`rows` are rows of units, by place. `prose` is other text of the file, which must not hint at another unit."""
    quantity = QUANTITIES[kind]
    own, sizes = units.label(quantity.dimension), {}
    if option is not None:
        with located(f"{kind}_unit"):
            sizes[option] = size_of(option, quantity, units)
    stated = []
    for column in columns:
        remark = option is not None and not is_unit(split_unit(column.unit)[1])  # as in Axle 1 (steering)
        given = [
            unit for unit in (option, "" if remark else column.unit, *(row.get(column.place) for row in rows)) if unit
        ]
        with located(column.heading):
            sizes |= {unit: size_of(unit, quantity, units) for unit in given}
            if other := next((unit for unit in given if not isclose(sizes[unit], sizes[given[0]])), None):
                raise InputError(f"is given two units, {given[0]} and {other}")
        stated.append(given[0] if given else column.implied)
        if column.implied:
            sizes[column.implied] = size_of(column.implied, quantity, units)
    if not any(stated):
        if columns:
            _refuse_hints(kind, prose, units)
        return ColumnUnits([1.0] * len(columns), f"{own} (the model's unit, as the file gives none)", [])
    factors = {sizes[unit] for unit in stated if unit}
    if stated[0] and len(factors) == 1:
        return ColumnUnits([*factors] * len(columns), stated[0] + " (also where none is given)" * ("" in stated), [])
    doubts = []
    if "" in stated and factors != {1.0}:
        doubts.append(f"{columns[stated.index('')].heading} has no unit, though others have; it is read in {own}")
    told = " or ".join(dict.fromkeys(unit or own for unit in stated))
    return ColumnUnits([sizes.get(unit, 1.0) for unit in stated], told, doubts)


def _refuse_hints(kind: str, prose: Iterable[str], units: Units) -> None:
    for text in prose:
        for word in ("".join(groups) for groups in _MENTION.findall(text)):
            size = 1.0
            if is_unit(word) and word.lower() not in _USUALLY_NO_UNIT:
                with suppress(InputError):  # it is a unit of something else
                    size = size_of("t" if word.lower() in ("ton", "tons") else word, QUANTITIES[kind], units)
            if size != 1:
                raise InputError(
                    f"have no unit, but the file says {text!r:.60}; put it in their headings, or give --{kind}-unit",
                    f"the {kind} columns",
                )
