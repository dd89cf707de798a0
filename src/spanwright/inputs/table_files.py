"""Tables as spreadsheets save them, in CSV or xlsx: where the header is, and what is a number."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from itertools import chain, islice
from pathlib import Path

from ..errors import InputError, located, spelt, unknown
from ..files import opened_text
from .csv_files import DELIMITERS, CsvRows, PlainReader, Read, Rows, lines_of
from .measures import is_unit, split_measure, split_unit
from .workbooks import MERGED, SheetRows, is_workbook, sheets_of

_TITLE_LINES, _SAMPLE_LINES = 50, 500
# A batch is large enough for NumPy to pay, and small enough for a wide table to take little memory.
_BATCH_ROWS, _BATCH_CELLS = 5_000, 100_000
_WITH_MARK = re.compile(r"[-+]?\d*([.,])\d+(?:[eE][-+]?\d+)?")
_COULD_BE_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_NUMERIC = re.compile(r"[-+]?[.,\d]+([eE][-+]?\d+)?")
_WITH_UNIT = re.compile(r"([-+]?[.,\d]+(?:[eE][-+]?\d+)?)\s*([^\W\d_]+(?:/[^\W\d_]+)?)")
_MARK_NAMES = {".": "point", ",": "comma"}
TOTALS = frozenset({"total", "totals", "sum"})
_BOM = "\ufeff"  # it stays at the start of each file that was joined to the first

Recognised = Callable[[Sequence[str]], int]
"""How many of a row's cells are headings that the caller knows."""


class InputTable:
    """The header is the first of the rows with the most headings. What stands above it is a title, or units.

    Attributes:
        header: its cells, trimmed. A table without one has the columns' numbers, from 1.
        above: the rows above the header that are not empty, trimmed.
        first: the first row below it, likewise.
        mark: the decimal mark, or None if no number near the top tells it.
        likely_mark: that which goes with the delimiter, where all those numbers could also have thousands.
    """

    def __init__(self, top: Rows, at: int | None, rest: CsvRows | SheetRows, delimiter: str | None) -> None:
        """`top[at]` is the header, and `rest` gives the rows after `top`. A workbook has no delimiter."""
        if at in top.faults:
            raise top.faults[at]
        start = 0 if at is None else at + 1
        self.above = [cells for row in top.cells[: at or 0] if (cells := trimmed(row))]
        self._sample = _joined(_from(top, start), rest.take(_SAMPLE_LINES))
        body = [cells for row in self._sample.cells if (cells := trimmed(row))]
        self.first, self._rest = body[0] if body else [], rest
        if at is None:
            self.header = [str(column + 1) for column in range(max(map(len, self._sample.cells), default=0))]
        else:
            self.header = trimmed(top.cells[at])
        self.mark, self.likely_mark = (".", ".") if delimiter is None else _decimal_marks(body, delimiter)
        self._repeats = {_folded(row) for row in [*self.above, *([] if at is None else [self.header])]}

    def batches(self, read: Callable[[Rows], Read], read_plain: PlainReader[Read] | None = None) -> Iterator[Read]:
        """What `read` makes of the rows below the header. They may be empty, or repeat the top of the file.

        It gets them at least as wide as the header. Of a CSV file, `read_plain` is first offered the lines themselves.
        """
        rows, count = self._sample, min(_BATCH_ROWS, _BATCH_CELLS // max(len(self.header), 1) + 1)
        while rows.cells:
            yield read(self._fitted(rows))
            if read_plain and isinstance(self._rest, CsvRows):
                while (found := self._rest.take_plain(count, read_plain)) is not None:
                    yield found
            rows = self._rest.take(count)

    def _fitted(self, rows: Rows) -> Rows:
        width = len(self.header)
        for index, row in enumerate(rows.cells):
            if len(row) < width:
                row += [""] * (width - len(row))
            elif len(row) > width and (count := len(trimmed(row))) > width:
                cause = f"has {count} cells, but the header has {width}; with decimal commas, use semicolons"
                rows.faults.setdefault(index, InputError(cause, f"line {rows.lines[index]}"))
            if row[0].strip().lower() in TOTALS:
                cause = "looks like a row of totals; remove it, or rename it"
                rows.faults.setdefault(index, InputError(cause, f"line {rows.lines[index]}"))
        return rows

    def __iter__(self) -> Iterator[tuple[int, list[str]]]:
        """The line and the trimmed cells of each row, but for empty rows and repeated headers. Faults are raised."""
        for rows in self.batches(lambda rows: rows):
            for index, row in enumerate(rows.cells):
                if _folded(row) not in ((), _folded(self.header)):
                    if index in rows.faults:
                        raise rows.faults[index]
                    yield rows.lines[index], [cell.strip() for cell in row[: len(self.header)]]

    def sample(self, column: int) -> list[str]:
        """The cells of one column near the top, trimmed, without the empty ones."""
        return [cell for row in self._sample.cells if column < len(row) and (cell := row[column].strip())]

    def is_data(self, row: list[str]) -> bool:
        """An empty row is not, nor one of dashes, nor one that repeats the top where files were joined."""
        cells = _folded(row)
        return any(cell.strip("-") for cell in cells) and cells not in self._repeats

    def units_above(self, columns: Sequence[int]) -> dict[int, str]:
        """By column, from the nearest row above the header that has a unit over one of the columns."""
        for row in reversed(self.above):
            if units := units_in(row, columns, scaled=sum(map(bool, row)) > 1):
                return units
        return {}

    def units_below(self, columns: Sequence[int]) -> dict[int, str]:
        """Likewise from the first row, which then is no longer data."""
        if units := units_in(self.first, columns, scaled=False):
            self._repeats.add(_folded(self.first))
        return units

    def as_number(self, cell: str) -> float | None:
        """None for text. A number whose meaning is in doubt is an error."""
        if "," not in cell and (self.mark == "." or "." not in cell):
            try:
                return None if "_" in cell else float(cell)
            except ValueError:
                return None
        if not (match := _WITH_MARK.fullmatch(cell)):
            return None
        if self.mark is None and _COULD_BE_THOUSANDS.fullmatch(cell):
            raise InputError(
                f"{cell} could have decimals or thousands; write it without the separator, or with a fourth decimal"
            )
        if self.mark is not None and self.mark != match[1]:
            cause = f"{cell} has a {_MARK_NAMES[match[1]]}, but the file's decimal mark is a {_MARK_NAMES[self.mark]}"
            advice = "; write thousands without a separator" if _COULD_BE_THOUSANDS.fullmatch(cell) else ""
            raise InputError(cause + advice)
        return float(cell.replace(",", "."))

    def as_measure(self, cell: str) -> tuple[float, str] | None:
        """A number and the unit that follows it, which may be none. None for other text."""
        if (number := self.as_number(cell)) is not None:
            return number, ""
        if match := _WITH_UNIT.fullmatch(cell):
            return None if (number := self.as_number(match[1])) is None else (number, match[2])
        measure = split_measure(cell)
        return measure if measure and measure[1] in ("ft", "in") else None


@contextmanager
def input_table(
    path: Path, recognised: Recognised | None, expected: str, sheet: str | None = None
) -> Iterator[InputTable]:
    """Without `recognised` the table has no header. `expected` describes the header, in case it is missing."""
    with located(file=str(path)):
        if is_workbook(path):
            with sheets_of(path) as sheets:
                yield _of_workbook(sheets, recognised, expected, sheet)
        elif sheet is not None:
            raise InputError("is not a workbook, so it has no sheets")
        else:
            with opened_text(path) as text:
                yield _of_text(lines_of(text), recognised, expected)


def _of_text(lines: Iterator[str], recognised: Recognised | None, expected: str) -> InputTable:
    head = list(islice(lines, 2 * _TITLE_LINES))
    found: list[tuple[tuple[int, int], int | None, Rows, str]] = []  # merit, place of the header, rows, delimiter
    for delimiter in DELIMITERS:
        top = CsvRows(iter(head), delimiter).take(_TITLE_LINES)
        if recognised is None:
            # Decimal commas stand between other delimiters, but never the reverse.
            width = max(map(len, top.cells), default=0)
            found.append(((width > 1 and delimiter != ",", width), None, top, delimiter))
        elif best := _header(top, recognised):
            found.append((*best, top, delimiter))
    if not found:
        raise InputError(f"has no header; expected {expected}")
    (_, width), at, top, delimiter = max(found, key=lambda entry: entry[0])
    if width == 1 and delimiter == "," and ";" not in "".join(top.cells[at or 0]):
        # One column needs no delimiter, so a comma is its own.
        delimiter = ";"
    # From the header on it is read again, now that its width is known.
    before = 0 if at is None else top.lines[at] - 1
    rest = CsvRows(chain(head[before:], lines), delimiter, before, width)
    return InputTable(_joined(_from(top, 0, at or 0), rest.take(1)), at, rest, delimiter)


def _of_workbook(
    sheets: dict[str, SheetRows], recognised: Recognised | None, expected: str, sheet: str | None
) -> InputTable:
    if sheet is not None:
        if (title := spelt(sheet, sheets)) is None:
            raise InputError(unknown("sheet", sheet, sheets))
        sheets = {title: sheets[title]}
    found = {}
    for title, rows in sheets.items():
        top = rows.take(_TITLE_LINES)
        best = _header(top, recognised) if recognised else None
        if best or (recognised is None and any(map(trimmed, top.cells))):
            found[title] = InputTable(top, best[1] if best else None, rows, None)
    if not found:
        raise InputError(f"has no header; expected {expected}")
    if len(found) > 1:
        raise InputError(f"has such a table on several sheets ({', '.join(found)}); choose one")
    return found.popitem()[1]


def _header(top: Rows, recognised: Recognised) -> tuple[tuple[int, int], int | None] | None:
    """How many headings and cells the best row has, and its index."""
    merits = [(recognised(cells), len(cells)) for cells in map(trimmed, top.cells)]
    best = max(merits, default=(0, 0))
    if not best[0]:
        return None
    # Where files were joined a later header may be wider. The rows above it must not pass for its title.
    at = merits.index(best)
    for index, (headings, _) in enumerate(merits[:at]):
        numbers = (sum(1 for cell in row if _NUMERIC.fullmatch(cell.strip())) for row in top.cells[index + 1 : at])
        if headings and max(numbers, default=0) >= min(headings, 3):
            return merits[index], index
    return best, at


def _from(rows: Rows, start: int, end: int | None = None) -> Rows:
    cells = rows.cells[start:end]
    faults = {index - start: fault for index, fault in rows.faults.items() if 0 <= index - start < len(cells)}
    return Rows(rows.lines[start:end], cells, faults)


def _joined(first: Rows, second: Rows) -> Rows:
    later = {len(first.cells) + index: fault for index, fault in second.faults.items()}
    return Rows([*first.lines, *second.lines], first.cells + second.cells, first.faults | later)


def trimmed(row: list[str]) -> list[str]:
    cells = [cell.lstrip(_BOM).strip() for cell in row]
    while cells and cells[-1] in ("", MERGED):
        cells.pop()
    return cells


def _folded(row: list[str]) -> tuple[str, ...]:
    return tuple(cell.strip('"').lower() for cell in trimmed(row))


def units_in(row: list[str], columns: Sequence[int], scaled: bool) -> dict[int, str]:
    """What stands in the columns, without brackets, if it is a row of units. `scaled` lets a bare 100 kg be a unit."""
    cells = {column: row[column] for column in columns if column < len(row) and row[column] not in ("", "-")}
    units = {column: re.sub(r"^[\[(]\s*(.*?)\s*[\])]$|^in (\S+)$", r"\1\2", cell) for column, cell in cells.items()}
    if any(_NUMERIC.fullmatch(cell) for cell in cells.values()):
        return {}
    names = [split_unit(unit)[1] if scaled or unit != cells[column] else unit for column, unit in units.items()]
    return units if any(map(is_unit, names)) else {}


def _decimal_marks(rows: list[list[str]], delimiter: str) -> tuple[str | None, str | None]:
    """The sure mark and the likely one. The first number that leaves no doubt tells it, or else the delimiter."""
    marks = set()
    for match in filter(None, map(_WITH_MARK.fullmatch, chain.from_iterable(rows))):
        if not _COULD_BE_THOUSANDS.fullmatch(match[0]):
            return match[1], match[1]
        marks.add(match[1])
    if delimiter == "," and "," not in marks:
        return ".", "."
    return None, "," if delimiter == ";" and marks == {","} else None
