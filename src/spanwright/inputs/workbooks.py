"""The rows of an Excel workbook (xlsx), as the text that a CSV file would hold."""

import warnings
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import cache, partial
from itertools import islice
from pathlib import Path
from typing import Any

from ..errors import InputError
from .csv_files import Rows

_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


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

        with _reading():
            titles = [sheet.title for sheet in book(False).worksheets]
        yield {title: SheetRows(_as_text(*map(partial(rows, title), (False, True)))) for title in titles}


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
        yield ["" if value is None else str(value) for value in values]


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
