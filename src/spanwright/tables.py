"""Results as tables, and tables as text."""

import csv
import io
from collections.abc import Sequence
from math import floor, log10
from typing import Any, NamedTuple

_DIGITS = 6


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
        numbers = [value for value in self.values if value is not None]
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


def printable(text: str) -> str:
    """Users' text cannot steer the terminal."""
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in text)


def as_text(tables: Sequence[Table]) -> str:
    return "\n".join(_as_text(table) for table in tables)


def _as_text(table: Table) -> str:
    columns = []
    for column in table.columns:
        heading, cells = printable(column.heading), column.rounded()
        width = max(map(len, [heading, *cells]))
        columns.append(
            [cell.ljust(width) if column.is_text else cell.rjust(width) for cell in [heading, "-" * width, *cells]]
        )
    rows = ["  ".join(row).rstrip() for row in zip(*columns, strict=True)]
    return "\n".join([printable(table.title), *rows, ""])


def merged(tables: Sequence[Table]) -> dict[str, list[Any]]:
    """One rectangle, by heading. Where there are several tables, the first column says which a row is from."""
    headings = dict.fromkeys(column.heading for table in tables for column in table.columns)
    cells: dict[str, list[Any]] = {heading: [] for heading in [*(["table"] if len(tables) > 1 else []), *headings]}
    for table in tables:
        count = len(table.columns[0].values)
        own = {"table": [table.title] * count} | {column.heading: list(column.values) for column in table.columns}
        for heading, values in cells.items():
            values += own.get(heading, [None] * count)
    return cells


def spreadsheet_cell(value: Any) -> Any:
    """Text that a spreadsheet would run as a formula is marked as text."""
    runs = isinstance(value, str) and (
        value.lstrip().startswith(("=", "+", "-", "@")) or value.startswith(("\t", "\r"))
    )
    return f"'{value}" if runs else value


def as_csv(tables: Sequence[Table]) -> str:
    cells, text = merged(tables), io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerows(map(spreadsheet_cell, row) for row in [list(cells), *zip(*cells.values(), strict=True)])
    return text.getvalue()
