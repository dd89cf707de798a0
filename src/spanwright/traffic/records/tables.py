"""Recorded vehicles in a table, one to a row."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from functools import partial
from itertools import chain
from math import isclose, isfinite, nan
from operator import itemgetter
from pathlib import Path
from typing import Any

import numpy as np

from ...core.network import Floats
from ...engine.plain_rows import read_rows
from ...errors import InputError, located
from ...inputs.csv_files import Rows
from ...inputs.measures import size_of
from ...inputs.quantities import Units
from ...inputs.table_files import TOTALS, InputTable, input_table, trimmed, units_in
from ...units import FORCE
from .column_units import QUANTITIES, column_units
from .headings import Column, measured_columns, recognised, usual_place
from .source import Options, Records, Source
from .timing import TimingColumns, seems_timed

_EXPECTED = (
    "columns axle1, axle2, ... and spacing1, ...; name others with --axle-columns or --wheel-columns, "
    "or give a --layout"
)
_PADDING = dict.fromkeys(["", "-", "--", "\N{EN DASH}", "\N{EM DASH}", "NA", "N/A", "#N/A", "NaN", "NULL", "None"], nan)
_PADDING |= {text.lower(): nan for text in _PADDING}
_DIRECTIONS = dict.fromkeys(["", "forward", "forwards", "fwd", "f"], 1.0)
_DIRECTIONS |= dict.fromkeys(["backward", "backwards", "back", "bwd", "b", "reverse"], -1.0)
# Patterns for a heading's letters, in the order of preference.
_NAME = ("name", "id", "vehicle", "veh(icle)?(name|id|no|nr|number)")
_DIRECTION = ("direction", "(travel|traffic|driving|veh|vehicle)?dir(ection|n)?(oftravel)?(code|id)?", "bound")
_COUNT = ("(n|no|nr|num|number)(of)?(axles?|ax)|axles|axlecount|wimnaxles",)
_MOST_NAMED = 30  # of the ignored columns
_SMALL_UNIT = 0.02  # kN. In a smaller unit, such as kg or lb, axles weigh thousands.


@contextmanager
def table_source(path: Path, options: Options, units: Units) -> Iterator[Source]:
    if options.axle_columns is not None and options.wheel_columns is not None:
        raise InputError("takes the place of axle_columns; give only one of them", "wheel_columns")
    named = options.axle_columns if options.wheel_columns is None else options.wheel_columns
    if options.layout == "no-header" and named is None:
        raise InputError("is required without a header: give the columns' numbers, from 1", "axle_columns")
    headings_in = partial(recognised, options=options) if options.layout == "table" else None
    expected = _EXPECTED if named is None else f"the columns {named}"
    with input_table(path, headings_in, expected, options.sheet) as table:
        yield _VehicleTable(table, options, units).source


class _VehicleTable:
    def __init__(self, table: InputTable, options: Options, units: Units) -> None:
        self._table, self._options, self._units, header = table, options, units, table.header
        axles, spacings = measured_columns(header, options)
        self._places, self._axle_count = [column.place for column in (*axles, *spacings)], len(axles)
        self._name = usual_place(header, options.name_column, "name_column", _NAME)
        self._direction = usual_place(header, options.direction_column, "direction_column", _DIRECTION)
        self._count = usual_place(header, None, "", _COUNT)
        if self._direction is None and (options.forward is not None or options.backward is not None):
            raise InputError("has no column of directions; name it with --direction-column")
        rows = table.units_above(self._places), table.units_below(self._places)
        self._timing, untimed = None, ""
        if options.together or (options.together is None and seems_timed(header)):
            try:
                self._timing = TimingColumns(table, options, units, has_record_first=not rows[1])
            except InputError as error:
                if options.together:
                    raise
                untimed = str(error)
        self._text_places = [place for place in (self._name, self._direction, self._count) if place is not None]
        self._text_places += self._timing.places if self._timing else []
        used = {*self._places, *self._text_places}
        unused = [place for place in range(len(header)) if place not in used]

        # A column of units would be ignored too, but for this.
        prose = [
            *chain(*table.above),
            *(cell for p in unused for cell in table.first[p : p + 1] if _of_units(header[p])),
        ]
        in_cells = self._units_in_first_row()
        weights = column_units("axle", axles, options.axle_unit, (*rows, in_cells), prose, units)
        lengths = column_units("spacing", spacings, options.spacing_unit, (*rows, in_cells), prose, units)
        self._factors = np.array(weights.factors + lengths.factors)
        # Where only the cells name a unit, a bare number among them could be in that unit or in the model's.
        self._need_units: set[int] = set()
        for columns, option in ((axles, options.axle_unit), (spacings, options.spacing_unit)):
            places = {column.place for column in columns}
            is_stated = option or any(column.unit for column in columns) or places & {*rows[0], *rows[1]}
            self._need_units |= places if places & in_cells.keys() and not is_stated else set()
        if min(weights.factors) > _SMALL_UNIT * units.factor_from(Units(), FORCE):
            table.mark = table.likely_mark  # 7,500 t or kN has decimals, but 7,500 kg may well have thousands

        notes = ["no column gives a direction, so all run forward"] if self._direction is None else []
        if ignored := [header[place] for place in unused if header[place]]:
            more = f", and {len(ignored) - _MOST_NAMED} more" * (len(ignored) > _MOST_NAMED)
            notes.append(f"ignored the columns {', '.join(ignored[:_MOST_NAMED])}{more}")
        if titles := len(table.above) - bool(rows[0]):
            notes.append(f"ignored {titles} row(s) above the header")
        self.source = Source(
            table.batches(self._records, None if self._need_units else self._plain_records),
            f"{'axles' if options.wheel_columns is None else 'pairs of wheels'} {_span(axles)} in {weights.told}"
            + (f"; spacings {_span(spacings)} in {lengths.told}" if spacings else ""),
            _DIRECTIONS,
            notes,
            weights.doubts + lengths.doubts,
            [column.heading for column in axles][:: 1 if options.wheel_columns is None else 2],
            [column.heading for column in spacings],
            self._timing.note if self._timing else "",
            untimed,
        )

    def _units_in_first_row(self) -> dict[int, str]:
        """By place, of the cells that have their own unit, as a workbook's number format may give them."""
        found, first = {}, self._table.first
        for column, place in enumerate(self._places):
            with suppress(InputError):  # it is a bad record
                if place < len(first) and (measure := self._table.as_measure(first[place])) and measure[1]:
                    self._size(measure[1], column)
                    found[place] = measure[1]
        return found

    def _size(self, unit: str, column: int) -> float:
        return size_of(unit, QUANTITIES["axle" if column < self._axle_count else "spacing"], self._units)

    def _records(self, rows: Rows) -> Records:
        values = None if self._need_units else self._all_at_once(rows.cells)
        if values is None:
            values = np.array([self._one_by_one(rows, index) for index in range(len(rows.cells))])
        # Only a row without a first axle can be empty, or repeat the header.
        others = {index for index in np.flatnonzero(np.isnan(values[:, 0])).tolist() if self._is_no_record(rows, index)}
        if others:
            kept = [index for index in range(len(rows.cells)) if index not in others]
            faults = {new: rows.faults[old] for new, old in enumerate(kept) if old in rows.faults}
            rows, values = Rows([rows.lines[i] for i in kept], [rows.cells[i] for i in kept], faults), values[kept]
        texts = {place: [row[place].strip() for row in rows.cells] for place in self._text_places}
        return self._assembled(rows.lines, values, texts, rows.faults)

    def _plain_records(self, text: str, lines: range, delimiter: str) -> Records | None:
        """As `_records` would give them, but far quicker. None unless each line has a first axle, and only numbers."""
        width, values = len(self._table.header), np.full((len(lines), len(self._places)), nan)
        columns = np.full(width, -1, np.intp)
        columns[self._places] = range(len(self._places))
        texts = {place: [""] * len(lines) for place in {*self._text_places, *({0} - {*self._places})}}
        marks = ord(delimiter), ord(self._table.mark or "\n")  # which no cell has
        try:
            is_plain = read_rows(text.encode(), *marks, columns, values, [*map(texts.get, range(width))], self._number)
        except InputError:
            return None
        if not is_plain or np.isnan(values[:, 0]).any() or not TOTALS.isdisjoint(map(str.lower, texts.get(0, ()))):
            return None
        return self._assembled(lines, values, texts, {})

    def _assembled(
        self, lines: Sequence[int], values: Floats, texts: Mapping[int, list[str]], faults: dict[int, InputError]
    ) -> Records:
        names, codes, counts = (None if p is None else texts[p] for p in (self._name, self._direction, self._count))
        for index, name in enumerate(names or () if self._name else ()):  # the table itself checks the first column
            if name.lower() in TOTALS:
                faults.setdefault(index, InputError("looks like a row of totals", f"line {lines[index]}"))
        stated = np.full(len(values), nan)
        if counts is not None:
            stated[:] = [float(cell) if cell.isdecimal() else nan for cell in counts]
        with np.errstate(over="ignore"):
            axles, spacings = np.hsplit(values * self._factors, [self._axle_count])
            if self._options.wheel_columns is not None:
                axles = self._summed(axles, lines, faults)
        timing = partial(self._timing.read, texts, lines) if self._timing else None
        return Records(lines, names, axles, spacings, stated, codes, faults, timing)

    def _summed(self, wheels: Floats, lines: Sequence[int], faults: dict[int, InputError]) -> Floats:
        """The axles. One of which only one wheel was weighed would be half as heavy, so its record is bad."""
        weighs = wheels > 0
        for index, column in np.argwhere(~weighs & weighs[:, np.arange(wheels.shape[1]) ^ 1]).tolist():
            key = f"line {lines[index]}, {self._table.header[self._places[column]]}"
            faults.setdefault(index, InputError("must be a positive number, as the axle's other wheel is", key))
        return wheels[:, ::2] + wheels[:, 1::2]

    def _all_at_once(self, rows: list[list[str]]) -> Floats | None:
        """None unless every cell is padding, or a finite number with the file's decimal mark."""
        picked = map(itemgetter(*self._places), rows)
        cells = list(chain.from_iterable(picked) if len(self._places) > 1 else picked)
        text, mark = "|".join(cells), self._table.mark
        if any(sign in text for sign in "_.," if sign != mark):
            return None
        if mark == ",":
            cells = [cell.replace(",", ".") for cell in cells]
        try:
            padded: Iterator[Any] = map(_PADDING.get, cells, cells)
            values = np.fromiter(map(float, padded), np.float64, len(cells))
        except ValueError:
            return None
        return None if np.isinf(values).any() else values.reshape(len(rows), -1)

    def _one_by_one(self, rows: Rows, index: int) -> list[float]:
        """A row's numbers; or, with its fault noted, all NaN."""
        values, where = [], f"line {rows.lines[index]}"
        try:
            for column, place in enumerate(self._places):
                values.append(self._measure(rows.cells[index][place], column, f"{where}, {self._table.header[place]}"))
        except InputError as error:
            rows.faults.setdefault(index, InputError(error.cause, error.key or where))
            return [nan] * len(self._places)
        return values

    def _measure(self, cell: str, column: int, key: str) -> float:
        """The number in the column's unit, which the cell may repeat."""
        value, unit = self._table.as_measure(cell.strip()) or (nan, "")
        if not unit:
            if value > 0 and self._places[column] in self._need_units:
                raise InputError("has no unit, though other cells have one in their text or number format", key)
            return value if isfinite(value) else self._number(cell, key)
        with located(key):
            if not isclose(self._size(unit, column), self._factors[column]):
                raise InputError(f"is in {unit} by its text or number format, but its column has another unit")
        return value

    def _number(self, cell: str, key: str = "") -> float:
        """NaN for padding."""
        cell = cell.strip()
        if cell.lower() in _PADDING:
            return nan
        if (value := self._table.as_number(cell)) is None or not isfinite(value):
            raise InputError(f"must be a finite number, not {cell!r:.40}", key)
        return value

    def _is_no_record(self, rows: Rows, index: int) -> bool:
        """Raises an error that is not to be skipped, if the rows below this one mean something else."""
        if not self._table.is_data(rows.cells[index]):
            return True
        cells = trimmed(rows.cells[index])
        is_header = self._options.layout == "table" and recognised(cells, self._options) >= min(self._axle_count, 2)
        if is_header or units_in(cells, self._places, scaled=False):
            cause = "has other headings or units than the top of the file; join only files that have the same"
            raise InputError(cause, f"line {rows.lines[index]}")
        return False


def _span(columns: Sequence[Column]) -> str:
    return " to ".join(dict.fromkeys(repr(column.heading) for column in (columns[0], columns[-1])))


def _of_units(heading: str) -> bool:
    return bool(re.search(r"(?i)unit|uom", heading))
