"""CSV tables as spreadsheets save them, read a row at a time."""

import csv
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from itertools import chain, islice
from math import isfinite
from pathlib import Path
from typing import TextIO

from ..errors import InputError, located
from ..files import opened_text

_SAMPLE_LINES, _LONGEST_LINE = 500, 100_000
_WITH_MARK = re.compile(r"[-+]?\d*([.,])\d+(?:[eE][-+]?\d+)?")
_COULD_BE_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_MARK_NAMES = {".": "point", ",": "comma"}


class CsvTable:
    """The header is the first row that `is_header` accepts. What stands above it is a title.

    Attributes:
        header: its cells, trimmed.
    """

    def __init__(self, text: TextIO, is_header: Callable[[Sequence[str]], bool], expected: str) -> None:
        lines = _lines(text)
        sample = list(islice(lines, _SAMPLE_LINES))
        found = [
            (index, -len(cells), delimiter, cells)
            for delimiter in ",;\t|"
            for index, line in enumerate(sample[:50])
            if (cells := _trimmed(next(csv.reader([line], delimiter=delimiter), []))) and is_header(cells)
        ]
        if not found:
            raise InputError(f"has no header; expected {expected}")
        widest = min(width for _, width, _, _ in found)
        self._offset, _, delimiter, self.header = min(entry for entry in found if entry[1] == widest)
        body = sample[self._offset + 1 :]
        if len(self.header) == 1 and delimiter == ",":  # one column needs no delimiter, so a comma is its own
            delimiter = ";"
        self._mark = _decimal_mark(list(csv.reader(body, delimiter=delimiter, skipinitialspace=True)), delimiter)
        self._reader = csv.reader(chain(body, lines), delimiter=delimiter, skipinitialspace=True)

    @property
    def line(self) -> int:
        """The number of the line last read."""
        return self._offset + 1 + self._reader.line_num

    def __iter__(self) -> Iterator[list[str]]:
        """The rows that are not empty, trimmed, and as wide as the header."""
        width = len(self.header)
        for row in self._reader:
            if cells := _trimmed(row):
                if len(cells) > width:
                    cause = f"has {len(cells)} cells, but the header has {width}; with decimal commas, use semicolons"
                    raise InputError(cause, f"line {self.line}")
                if cells[0].lower() in ("total", "totals", "sum"):
                    raise InputError("looks like a row of totals; remove it, or rename it", f"line {self.line}")
                yield cells + [""] * (width - len(cells))

    def as_number(self, cell: str) -> float | None:
        """None for text. A number whose meaning is in doubt is an error."""
        if "," not in cell and (self._mark == "." or "." not in cell):
            try:
                return None if "_" in cell else float(cell)
            except ValueError:
                return None
        if not (match := _WITH_MARK.fullmatch(cell)):
            return None
        if self._mark is None and _COULD_BE_THOUSANDS.fullmatch(cell):
            cause = f"{cell} could have decimals or thousands; write it without the separator, or with a fourth decimal"
            raise InputError(cause, f"line {self.line}")
        if self._mark not in (None, match[1]):
            cause = (
                f"{cell} has a {_MARK_NAMES[match[1]]}, but the file's decimal mark is a {_MARK_NAMES[str(self._mark)]}"
            )
            raise InputError(cause, f"line {self.line}")
        return float(cell.replace(",", "."))

    def number(self, cell: str, column: str) -> float:
        value = self.as_number(cell)
        if value is None or not isfinite(value):
            raise InputError(f"must be a finite number, not {cell!r:.40}", f"line {self.line}, {column}")
        return value


@contextmanager
def csv_table(path: Path, is_header: Callable[[Sequence[str]], bool], expected: str) -> Iterator[CsvTable]:
    """`expected` describes the header, for the message if there is none."""
    with located(file=str(path)), opened_text(path) as text:
        try:
            yield CsvTable(text, is_header, expected)
        except csv.Error as error:
            raise InputError(f"is not a CSV table: {error}") from None


def _lines(text: TextIO) -> Iterator[str]:
    while line := text.readline(_LONGEST_LINE):
        if len(line) == _LONGEST_LINE:
            raise InputError(f"has a line of more than {_LONGEST_LINE:,} characters")
        yield line


def _trimmed(row: list[str]) -> list[str]:
    cells = [cell.strip() for cell in row]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _decimal_mark(rows: list[list[str]], delimiter: str) -> str | None:
    """That of the first number which leaves no doubt; else the one that goes with the delimiter, if any does."""
    numbers = [match for row in rows for cell in row if (match := _WITH_MARK.fullmatch(cell.strip()))]
    for match in numbers:
        if not _COULD_BE_THOUSANDS.fullmatch(match[0]):
            return match[1]
    usual = {",": ".", ";": ","}.get(delimiter)
    return (
        usual
        if numbers and all(match[1] == usual for match in numbers)
        else "."
        if delimiter == "," and not numbers
        else None
    )
