"""What a sweep varies: lists of values, and the rows of a table, each with every other."""

import json
import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from itertools import islice
from math import isfinite, prod
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from ..errors import InputError, located, printable, shown
from ..inputs import limits
from ..inputs.measures import split_measure, split_unit
from ..inputs.spec import Spec
from ..inputs.table_files import InputTable, input_table
from ..inputs.toml_files import parsed
from ..inputs.workbooks import MERGED

TableLike = str | PathLike[str] | Sequence[Mapping[str, Any]]
Columns = list[list[Any]]
_IS_KEY = re.compile(r"(?i)(structure|cases?|traffic|combinations?)[.\[]\S")
# Only these headings are passed over, since a misspelt key would otherwise leave its value unvaried in silence.
_IS_REMARK = re.compile(
    r"(?i)#.*|(variant |option )?(name|label|id|no\.?|nr\.?|number)|variant|option"
    r"|[^.]*\b(remarks?|notes?|comments?|description|bemerkung(en)?|remarques?)\b.*"
)
_WITH_UNIT = re.compile(r"(.*?\S)\s+[\[(](.*)[\])]")


class Axis(NamedTuple):
    keys: Sequence[str]
    rows: Sequence[Sequence[Any]]


class Variants:
    """The last key changes fastest. The grid is never laid out."""

    def __init__(self, vary: Mapping[str, Any] | None, table: TableLike | None) -> None:
        if not isinstance(vary, Mapping | None):
            raise InputError(f"must be a dict of keys and their values, not {shown(vary)}", "vary")
        self.axes = [] if table is None else [_read(Path(table)) if isinstance(table, str | PathLike) else _rows(table)]
        self.count = prod(len(axis.rows) for axis in self.axes)
        for key, values in (vary or {}).items():
            with located(str(key)):
                listed = _listed(values_of(values) if isinstance(values, str) else values, self.count)
                self.axes.append(Axis([str(key)], [(_plain(value),) for value in listed]))
            self.count *= len(listed)
        self.keys = [key for axis in self.axes for key in axis.keys]
        if not self.keys:
            raise InputError("there is nothing to vary; give keys with their values, or a table of variants")

    def values(self, first: int, last: int) -> Columns:
        """Of each key, in the variants from `first` up to `last`."""
        columns: Columns = []
        indices = np.arange(first, last)
        for axis in reversed(self.axes):
            indices, places = np.divmod(indices, len(axis.rows))
            rows = [*map(axis.rows.__getitem__, places.tolist())]
            columns[:0] = ([row[key] for row in rows] for key in range(len(axis.keys)))
        return columns

    def cells(self, first: int, last: int) -> Columns:
        """Those variants' numbers, and their values as a table has them."""
        columns = (values if are_numbers(values) else [*map(_as_cell, values)] for values in self.values(first, last))
        return [list(range(first + 1, last + 1)), *columns]

    def columns(self) -> Columns:
        """The cells of all variants. Those of one key are all numbers, or else all text."""
        return [
            cells if are_numbers(cells) else [None if cell is None else str(cell) for cell in cells]
            for cells in self.cells(0, self.count)
        ]


def are_numbers(values: Sequence[Any]) -> bool:
    """Empty cells may be among them."""
    return set(map(type, values)) <= {float, int, type(None)}


def _listed(values: Any, times: int = 1) -> list[Any]:
    if not isinstance(values, Iterable) or isinstance(values, Mapping) or getattr(values, "ndim", 1) == 0:
        raise InputError(f"must be a list of values, not {shown(values)}")
    listed = list(islice(values, limits.VARIANTS // times + 1))
    if len(listed) * times > limits.VARIANTS:
        raise InputError(f"makes more than the limit of {limits.VARIANTS:,} variants")
    if not listed:
        raise InputError("has no values")
    return listed


def _plain(value: Any, depth: int = 0) -> Any:
    """As a model file could have it, so that it can be sent, written and compared."""
    if isinstance(value, np.ndarray | np.generic) and value.size <= limits.LOADS:
        value = float(value) if isinstance(value, np.floating) else value.tolist()
    if value is None or type(value) in (float, bool, str):
        return value
    if isinstance(value, int) and abs(value) < 1e300:
        return value if abs(value) < 2**53 else float(value)
    if depth < limits.NESTING and isinstance(value, list | tuple):
        return [_plain(item, depth + 1) for item in value]
    if depth < limits.NESTING and isinstance(value, Mapping | Spec):
        items = (value.to_dict() if isinstance(value, Spec) else value).items()
        return {str(key): _plain(item, depth + 1) for key, item in items}
    raise InputError(f"{shown(value)} is not a value that a model can have")


def _as_cell(value: Any) -> Any:
    """On one line."""
    text = json.dumps(value, ensure_ascii=False) if isinstance(value, list | dict | bool) else value
    return printable(text) if isinstance(text, str) else text


def values_of(text: str) -> list[Any]:
    """Values with commas between them, or FIRST:LAST:COUNT, or FIRST:LAST:COUNT:log."""
    parts, depth = [""], 0
    for piece in re.findall(r'(?<!\d)"[^"]*"|[][{},"]|[^][{},"]+', text):
        depth += (piece in ("[", "{")) - (piece in ("]", "}"))
        if piece == "," and not depth:
            parts.append("")
        else:
            parts[-1] += piece
    values: list[Any] = []
    for part in map(str.strip, parts):
        if not part:
            raise InputError(f"has an empty value in {shown(text)}")
        if values and re.fullmatch(r"0\d\d", part):
            raise InputError(f"commas part the values of {shown(text)}; write thousands without a separator")
        values += _range(part, limits.VARIANTS - len(values)) if re.match(r"[-+.\d].*:", part) else [_value(part)]
    return values


def _value(text: str) -> Any:
    for kind in (int, float):
        with suppress(ValueError):
            return kind(text)
    if text.startswith(("[", "{", '"')):
        try:
            return parsed(f"value = {text}")["value"]
        except InputError as error:
            raise InputError(error.cause.replace("value = ", "", 1)) from None
    return {"true": True, "false": False}.get(text.lower(), text)


def _range(text: str, most: int) -> list[Any]:
    form = re.fullmatch(r"(?i)([^:]{1,100}):([^:]{1,100}): *([0-9]{1,18}) *(: *log)?", text)
    start, stop = (split_measure(form[1]), split_measure(form[2])) if form else (None, None)
    if not (form and start and stop) or start[1].lower() != stop[1].lower() or int(form[3]) < 2:
        raise InputError(f"a range is FIRST:LAST:COUNT, in one unit and of two values or more, not {shown(text)}")
    (first, unit), (last, _), count = start, stop, int(form[3])
    if count > most:
        raise InputError(f"makes more than the limit of {limits.VARIANTS:,} variants")
    if not isfinite(abs(first) + abs(last)) or (form[4] and np.sign(first) * np.sign(last) <= 0):
        raise InputError(f"the ends of a range must be finite, and with :log of one sign, not {shown(text)}")
    # Rounded, so that 0.1:0.5:5 has 0.3 in it.
    values = [float(f"{value:.15g}") for value in (np.geomspace if form[4] else np.linspace)(first, last, count)]
    if unit:
        return [f"{value:.15g} {unit}" for value in values]
    whole = all(end.strip().lstrip("+-").isdecimal() for end in form.group(1, 2)) and all(map(float.is_integer, values))
    return [*map(int, values)] if whole else values


def _rows(table: Any) -> Axis:
    with located("table"):
        if hasattr(table, "isna"):  # a DataFrame, whose empty cells are NaN
            table = table.astype(object).where(~table.isna(), None).to_dict("records")
        rows = _listed(table)
        if not all(isinstance(row, Mapping) for row in rows):
            raise InputError("must be a CSV file, a DataFrame, or a list with a dict for each variant")
        keys = list(dict.fromkeys(key for row in rows for key in row if not _is_remark(str(key))))
        return Axis([*map(str, keys)], [[_plain(row.get(key)) for key in keys] for row in rows])


def _read(path: Path) -> Axis:
    expected = "the keys to vary, such as structure.EI"
    with input_table(path, lambda cells: sum(1 for cell in cells if _IS_KEY.match(cell)), expected) as table:
        headings = _headings(table)
        read = [column for column, (key, _) in enumerate(headings) if not _is_remark(key)]
        headings = [headings[column] for column in read]
        for key, _ in headings:
            if key and not re.search(r"(?i)[.\[]|^title$", key):
                raise InputError("is no key such as structure.EI; to have a column passed over, begin it with #", key)
        rows = _listed(
            [_cell(table, line, row[column], *heading) for column, heading in zip(read, headings, strict=True)]
            for line, row in table
        )
    # A spreadsheet may leave a column empty, as a margin.
    used = [column for column, (key, _) in enumerate(headings) if key or any(row[column] is not None for row in rows)]
    if not all(headings[column][0] for column in used):
        raise InputError("has a column of values without a key above it", file=str(path))
    return Axis([headings[column][0] for column in used], [[row[column] for column in used] for row in rows])


def _is_remark(heading: str) -> bool:
    return not _IS_KEY.match(heading) and bool(_IS_REMARK.fullmatch(heading.strip()))


def _headings(table: InputTable) -> list[tuple[str, str]]:
    """Each column's key and unit. The unit stands in the heading, or in a row above."""
    above = table.units_above([column for column, cell in enumerate(table.header) if _IS_KEY.match(cell)])
    headings = []
    for column, cell in enumerate(table.header):
        key, unit = found.groups() if (found := _WITH_UNIT.fullmatch(cell)) else (cell, above.get(column, ""))
        if above.get(column, unit).lower() != unit.lower():
            raise InputError(f"has another unit above it, {above[column]}", cell)
        headings.append(("" if key == MERGED else key, "" if unit == "-" else unit))
    return headings


def _cell(table: InputTable, line: int, cell: str, key: str, unit: str) -> Any:
    if cell == MERGED and key:
        raise InputError("is merged with the cell to its left; give each column its own value", f"line {line}, {key}")
    if cell in ("", MERGED):
        return None
    if key.lower() == "title":
        return cell
    if _IS_KEY.match(cell):
        raise InputError("has other keys than the header; join only tables that have the same", f"line {line}")
    with located(f"line {line}"):
        number = table.as_number(cell)
    if number is None and unit and (measure := split_measure(cell)) and not measure[1]:
        number = measure[0]  # a power of ten
    if number is None:
        with located(f"line {line}, {key}"):
            if unit and cell.startswith(("[", "{")):
                raise InputError("a list does not take the unit in the heading; write the unit in each value")
            return _plain(_value(cell))
    scale, unit = split_unit(unit)
    number *= scale
    number = int(number) if number.is_integer() and abs(number) < 2**53 else number  # it may be a count
    return f"{number} {unit}" if unit else number
