"""The rows of an Excel workbook (xlsx), as the text that a CSV file would hold."""

import re
import warnings
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import cache
from itertools import islice
from pathlib import Path
from typing import IO, Any

from ..errors import InputError
from .csv_files import Rows
from .measures import is_unit, split_unit

_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
MERGED = "(merged cell)"
"""Stands to the right of a merged value, which could be meant for each of its columns or for all together."""
_MERGED_RANGE = re.compile(rb"""mergeCell\s[^<>]*?ref=["']([A-Z]+\d+:[A-Z]+\d+)["']""")
_CHUNK_BYTES = 1 << 20
# The parts of a number format: quoted text, an escaped character, what shows no text, and any other character.
_FORMAT_PART = re.compile(r'"([^"]*)"|\\(.)|\[[^]]*\]|[_*].|(?i:general|e[-+])|(.)')


def is_workbook(path: Path) -> bool:
    try:
        if not path.is_file():  # a pipe can be read only once
            return False
        with path.open("rb") as file:
            start = file.read(len(_ZIP))
    except OSError:  # reading it as text names the cause
        return False
    if start == _OLD_OFFICE:
        raise InputError("is an xls workbook, or has a password; save it as a plain xlsx, or as CSV")
    return start == _ZIP


class SheetRows:
    def __init__(self, rows: Iterator[list[str]]) -> None:
        self._rows, self._count = rows, 0

    def take(self, count: int) -> Rows:
        with _reading():
            cells = list(islice(self._rows, count))
        self._count += len(cells)
        return Rows(range(self._count - len(cells) + 1, self._count + 1), cells, {})


@contextmanager
def sheets_of(path: Path) -> Iterator[dict[str, SheetRows]]:
    """By their titles."""
    from openpyxl import load_workbook

    with ExitStack() as stack:

        @cache
        def book(results: bool) -> Any:
            """With its formulas, or with their results: openpyxl gives one or the other."""
            file = stack.enter_context(path.open("rb"))
            return load_workbook(file, read_only=True, data_only=results, keep_links=False)

        def rows(title: str, results: bool) -> Iterator[Any]:
            sheet = book(results)[title]
            sheet.reset_dimensions()  # some programs state too few rows
            yield from sheet.iter_rows()

        def texts(title: str) -> Iterator[list[str]]:
            # When it reads row by row, openpyxl does not tell which cells are merged.
            with book(False)[title]._get_source() as source:
                merged = _merged_ranges(source)
            yield from _unmerged(_as_text(rows(title, False), rows(title, True)), merged)

        with _reading():
            titles = [sheet.title for sheet in book(False).worksheets]
        yield {title: SheetRows(texts(title)) for title in titles}


def _merged_ranges(source: IO[bytes]) -> list[tuple[Any, ...]]:
    """The first column and row of each, and the last, from 1. A sheet's XML lists them after its rows."""
    from openpyxl.utils import range_boundaries

    found, tail = set(), b""
    while chunk := source.read(_CHUNK_BYTES):
        found.update(_MERGED_RANGE.findall(tail + chunk))
        tail = chunk[-200:]
    return [range_boundaries(name.decode()) for name in found]


def _unmerged(rows: Iterator[list[str]], ranges: list[tuple[Any, ...]]) -> Iterator[list[str]]:
    """A merged value holds in each of its rows that has anything else. A merged unit holds in each column too."""
    waiting = sorted(ranges, key=lambda bounds: -bounds[1])
    current: list[tuple[int, int, list[str]]] = []  # the last row, the first column from 0, and the cells
    for line, row in enumerate(rows, 1):
        while waiting and waiting[-1][1] == line:
            first, _, last, last_line = waiting.pop()
            if value := "".join(row[first - 1 : first]):
                beside = value if is_unit(split_unit(value.strip("[]() "))[1]) else MERGED
                current.append((last_line, first - 1, [value, *[beside] * (last - first)]))
        current = [entry for entry in current if entry[0] >= line]
        for _, start, cells in current if any(row) else ():
            row.extend([""] * (start - len(row)))
            row[start : start + len(cells)] = cells
        yield row


def _as_text(typed: Iterator[Any], results: Iterator[Any]) -> Iterator[list[str]]:
    """The results are read only as far as there are formulas."""
    behind = 0
    for row in typed:
        values, behind = [cell.value for cell in row], behind + 1
        if any(cell.data_type == "f" for cell in row):
            for column, result in enumerate(next(islice(results, behind - 1, None))):
                # A formula that was never calculated stays as it is, so as not to pass for an empty cell.
                if result.value is not None or result.data_type != "n":
                    values[column] = result.value
            behind = 0
        yield [_cell_text(value, cell) for value, cell in zip(values, row, strict=True)]


def _cell_text(value: Any, cell: Any) -> str:
    """A number has all its digits, and the unit that its format shows."""
    if type(value) in (int, float) and (shown := _unit_of_format(cell.number_format)):
        return f"{value / shown[0]!r} {shown[1]}"
    return "" if value is None else str(value)


@cache
def _unit_of_format(number_format: str) -> tuple[int, str] | None:
    """What the number is divided by, and the text beside it. Each comma after the digits divides by 1,000."""
    text, digits = "", ""
    for quoted, escaped, other in _FORMAT_PART.findall(number_format):
        if other == ";":  # the formats of negative numbers and of zero follow
            break
        if other and other in "0#?.,%/@" and not (other == "/" and text.strip()):
            digits += other
        else:
            text += quoted + escaped + other
    if not re.search(r"""[^\W\d_]|[°%'"]""", text):
        return None
    return 1000 ** (len(digits) - len(digits.rstrip(","))), text.strip(" []()")


@contextmanager
def _reading() -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")  # of styles and extensions that it drops
            yield
    except MemoryError:
        raise
    except Exception as error:  # a damaged file fails in zipfile, in the XML parser or anywhere in openpyxl
        raise InputError(f"cannot be read as an xlsx workbook: {error!s:.100}") from None
