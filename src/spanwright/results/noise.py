"""Tables for reading, with zeros in place of rounding noise."""

from collections.abc import Mapping
from typing import Any

from .tables import Table

Floors = Mapping[str, float]  # the size below which a number is noise, by its unit


def quieted(table: Table, floors: Floors) -> Table:
    def quiet(value: Any, unit: str) -> Any:
        return 0.0 if isinstance(value, float) and abs(value) < floors.get(unit, 0.0) else value

    by_row = next((column.values for column in table.columns if column.name == "unit"), [""] * table.rows)
    columns = []
    for column in table.columns:
        units = by_row if column.digits_each else [column.unit] * table.rows
        values = (
            column.values if column.name in ("x", "load at", "front at") else list(map(quiet, column.values, units))
        )
        columns.append(column._replace(values=values, scale=quiet(column.scale, column.unit)))
    return table._replace(columns=columns)
