"""Results as tables, and tables as text, HTML and CSV."""

import csv
import io
import re
from collections.abc import Sequence
from html import escape
from math import floor, isfinite, log10
from typing import Any, NamedTuple
from unicodedata import combining, east_asian_width

from ..errors import printable
from ..units import typeset

_DIGITS = 6
# Some spreadsheets also start a cell at a semicolon. A lone dash, or a number in a list, runs nothing.
_FORMULA = re.compile(r"^(?=\s*[=+\-@])(?!-$)|(?<=;)(?=\s*[=+\-@])(?! -[\d.e+-]+ (?:at|from) )")


class Column(NamedTuple):
    name: str
    values: Sequence[Any]
    unit: str = ""
    scale: float = 0.0
    """A size that its numbers are rounded against, if that is larger than their own."""
    digits_each: bool = False
    """Whether its numbers are of different kinds, and so are rounded one by one."""

    @property
    def heading(self) -> str:
        return f"{self.name} [{self.unit}]" if self.unit else self.name

    @property
    def is_text(self) -> bool:
        return any(isinstance(value, str) for value in self.values)

    def rounded(self) -> list[str]:
        """To a common decimal place, which also hides the rounding noise in values that are zero."""
        if self.is_text:
            return ["" if value is None else printable(str(value)) for value in self.values]
        if self.digits_each:
            return ["" if value is None else f"{value + 0.0:.{_DIGITS}g}" for value in self.values]
        numbers = [value for value in self.values if value is not None and isfinite(value)]
        largest = max([self.scale, *map(abs, numbers)])
        decimals = max(_DIGITS - 1 - floor(log10(largest)), 0) if largest else 0
        if decimals > 10 or largest >= 1e12:
            return ["" if v is None else f"{round(v, decimals) + 0.0:.{_DIGITS - 1}e}" for v in self.values]
        while decimals and all(round(value, decimals - 1) == round(value, decimals) for value in numbers):
            decimals -= 1
        return ["" if v is None else f"{round(v, decimals) + 0.0:.{decimals}f}" for v in self.values]


class Table(NamedTuple):
    title: str
    columns: Sequence[Column]
    about: Sequence[Column] = ()
    """What the title says of all rows, each a column of one value. CSV and DataFrames have no titles, and add these."""
    note: str = ""
    """Sentences that go below it."""

    @property
    def rows(self) -> int:
        return len(self.columns[0].values) if self.columns else 0

    def untitled(self) -> list[Column]:
        """The columns, for a format that has no titles."""
        return [*self.columns, *(column._replace(values=[*column.values] * self.rows) for column in self.about)]


def width_of(text: str) -> int:
    """Return the width in a terminal's columns, of which a Chinese or Japanese character takes two."""
    if text.isascii():
        return len(text)
    return sum(1 + (east_asian_width(c) in ("W", "F")) for c in text if not combining(c))


def as_text(tables: Sequence[Table]) -> str:
    return "\n".join(_as_text(table) for table in tables)


def _as_text(table: Table) -> str:
    columns = []
    for column in table.columns:
        heading, cells = printable(column.heading), column.rounded()
        width = max(map(width_of, [heading, *cells]))
        padded = str.ljust if column.is_text else str.rjust
        columns.append([padded(cell, width + len(cell) - width_of(cell)) for cell in [heading, "-" * width, *cells]])
    rows = ["  ".join(row).rstrip() for row in zip(*columns, strict=True)]
    return "\n".join([printable(table.title), *rows, *[printable(table.note)] * bool(table.note), ""])


def as_html(table: Table, most_rows: int, most_columns: int = 40) -> str:
    """A table that is too large is cut short, and says so."""
    columns = [column._replace(values=column.values[:most_rows]) for column in table.columns[:most_columns]]
    heads, cells = [], []
    for column in columns:
        align = ' style="text-align:left"' * column.is_text
        unit = column.unit and f" <small>[{escape(typeset(column.unit))}]</small>"
        heads.append(f"<th{align}>{escape(printable(column.name))}{unit}</th>")
        cells.append([f"<td{align}>{escape(cell)}</td>" for cell in column.rounded()])
    caption = escape(printable(table.title))
    for shown, count, what in ((most_rows, table.rows, "rows"), (most_columns, len(table.columns), "columns")):
        caption += f" (the first {shown:,} of {count:,} {what})" * (count > shown)
    body = "\n".join(f"<tr>{''.join(row)}</tr>" for row in zip(*cells, strict=True))
    head = f"<thead><tr>{''.join(heads)}</tr></thead>"
    note = table.note and f'<p class="quiet">{escape(printable(table.note))}</p>'
    return f"<table><caption>{caption}</caption>{head}<tbody>\n{body}</tbody></table>{note}"


def merged(tables: Sequence[Table]) -> dict[str, list[Any]]:
    """One rectangle, by heading. Where there are several tables, the first column says which a row is from."""
    headings = ["table"] * (len(tables) > 1) + [column.heading for table in tables for column in table.columns]
    headings += [column.heading for table in tables for column in table.about]
    headings += ["note"] * any(table.note for table in tables)
    cells: dict[str, list[Any]] = {heading: [] for heading in headings}
    for table in tables:
        own: dict[str, list[Any]] = {"table": [table.title] * table.rows, "note": [table.note or None] * table.rows}
        own |= {column.heading: list(column.values) for column in table.untitled()}
        for heading, values in cells.items():
            values += own.get(heading, [None] * table.rows)
    return cells


def spreadsheet_cell(value: Any) -> Any:
    """Text that a spreadsheet would run as a formula is marked as text."""
    return _FORMULA.sub("'", printable(value)) if isinstance(value, str) else value


def as_csv(tables: Sequence[Table]) -> str:
    cells, text = merged(tables), io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerows(map(spreadsheet_cell, row) for row in [list(cells), *zip(*cells.values(), strict=True)])
    return text.getvalue()
