"""Recorded vehicles from a CSV file, in batches."""

import re
from collections.abc import Generator, Iterator, Sequence
from itertools import accumulate, islice
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..core.network import Floats
from ..errors import InputError, unknown
from ..inputs import limits
from ..inputs.csv_files import CsvTable, csv_table
from ..inputs.quantities import LARGEST, Units
from ..units import METRES, NEWTONS

_BATCH = 5_000
_HEADING = re.compile(r"(axle|spacing)[ _-]?(\d{1,6})\s*(?:[\[(]\s*(.*?)\s*[\])])?", re.IGNORECASE)
_DIRECTIONS = {"": 1.0, "forward": 1.0, "backward": -1.0}


class Batch(NamedTuple):
    """Vehicle i has the axles from `bounds[i]` up to `bounds[i + 1]`, each at a distance `behind` its first."""

    names: list[str]
    loads: Floats
    behind: Floats
    bounds: NDArray[np.intp]
    directions: Floats


class _Field(NamedTuple):
    column: int
    heading: str
    factor: float


def _fields(header: Sequence[str], kind: str, sizes: dict[str, float], unit: str) -> list[_Field]:
    """The numbered columns of one kind, in order, each with the factor to the model's unit."""
    found: dict[int, _Field] = {}
    by_lower_case = {name.lower(): size for name, size in sizes.items()}
    for column, heading in enumerate(header):
        if (match := _HEADING.fullmatch(heading)) and match[1].lower() == kind:
            if (own := (match[3] or unit).lower()) not in by_lower_case:
                raise InputError(unknown("unit", match[3], sizes), heading)
            if int(match[2]) in found:
                raise InputError("is in the header twice", heading)
            found[int(match[2])] = _Field(column, heading, by_lower_case[own] / sizes[unit])
        elif heading.lower().startswith(kind) and any(c.isdigit() for c in heading):
            raise InputError(f"is not understood; write it like {kind}1 or {kind}1 [{unit}]", heading)
    if sorted(found) != list(range(1, len(found) + 1)) or len(found) > limits.AXLES:
        raise InputError(f"must be numbered from 1 without gaps, up to {limits.AXLES}", f"the {kind} columns")
    return [found[number] for number in sorted(found)]


def _sizes(table: CsvTable, cells: list[str], fields: list[_Field]) -> list[float]:
    """Up to the last that is neither empty nor zero: shorter vehicles are padded with either."""
    sizes = [
        table.number(cells[column], heading) * factor if cells[column] else 0.0 for column, heading, factor in fields
    ]
    while sizes and not sizes[-1]:
        sizes.pop()
    if sizes and not 0 < min(sizes) <= max(sizes) <= LARGEST:
        column, heading, _ = next(field for field, size in zip(fields, sizes, strict=False) if not 0 < size <= LARGEST)
        raise InputError(f"must be a positive number, not {cells[column]!r}", f"line {table.line}, {heading}")
    return sizes


def batches(path: Path, units: Units) -> Generator[Batch, None, None]:
    expected = "columns axle1, axle2, ... and spacing1, ..., and if you like name and direction"
    with csv_table(path, lambda cells: any(map(_HEADING.fullmatch, cells)), expected) as table:
        vehicles = _vehicles(table, units)
        while batch := list(islice(vehicles, _BATCH)):
            names, loads, behind, directions = zip(*batch, strict=True)
            bounds = np.cumsum([0, *map(len, loads)], dtype=np.intp)
            flat = [np.array([size for vehicle in part for size in vehicle]) for part in (loads, behind)]
            yield Batch(list(names), flat[0], flat[1], bounds, np.array(directions))


def _vehicles(table: CsvTable, units: Units) -> Iterator[tuple[str, list[float], list[float], float]]:
    axles = _fields(table.header, "axle", NEWTONS, units.force)
    spacings = _fields(table.header, "spacing", METRES, units.length)
    columns = {heading.lower(): column for column, heading in enumerate(table.header)}
    name = next((columns[key] for key in ("name", "id", "vehicle") if key in columns), None)
    for count, cells in enumerate(table, 1):
        loads, gaps = _sizes(table, cells, axles), _sizes(table, cells, spacings)
        if len(gaps) != len(loads) - 1:
            raise InputError(f"has {len(loads)} axle(s) and {len(gaps)} spacing(s)", f"line {table.line}")
        way = cells[columns["direction"]].lower() if "direction" in columns else ""
        if way not in _DIRECTIONS:
            raise InputError(f"must be forward or backward, not {way!r:.40}", f"line {table.line}, direction")
        yield str(count) if name is None else cells[name], loads, [0.0, *accumulate(gaps)], _DIRECTIONS[way]
