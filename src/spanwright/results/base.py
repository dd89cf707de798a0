"""What all results can do."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from ..core.network import Floats
from ..errors import InputError
from ..inputs.quantities import Units
from .noise import Floors, quieted
from .tables import Table, as_html, as_text

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from pandas import DataFrame

_NOTEBOOK_ROWS, _NOTEBOOK_VALUES = 60, 1_000_000


class Result:
    """A result gives `to_dict` and `tables`. Its text, HTML, frame and plot follow from those."""

    units: Units
    warnings: tuple[str, ...] = ()
    """Of hangers and stays in compression. Each was also given to Python's `warnings`."""

    def to_dict(self) -> dict[str, Any]:
        """Plain lists and numbers, as `--format json` prints them."""
        raise NotImplementedError

    def tables(self) -> list[Table]:
        raise NotImplementedError

    def to_frame(self, table: int | str = 0) -> DataFrame:
        """One of its tables as a pandas DataFrame.

        Args:
            table: its index, or a part of its title such as "support".

        Returns:
            The table, with the unit of each column in `attrs["units"]`, and any note in `attrs["note"]`.

        Raises:
            InputError: if there is no such table. The message lists those that there are.
            ImportError: if pandas is not installed.
        """
        try:
            from pandas import DataFrame
        except ImportError:
            raise ImportError("to_frame needs pandas: pip install pandas") from None
        columns = (chosen := _chosen(self.tables(), table)).untitled()
        frame = DataFrame({index: column.values for index, column in enumerate(columns)})
        frame.columns = [column.name for column in columns]  # which may repeat
        frame.attrs["units"] = {column.name: column.unit for column in columns if column.unit}
        frame.attrs |= {"note": chosen.note} if chosen.note else {}
        return frame

    def plot(self, effect: str | None = None, *, ax: Axes | None = None, **style: Any) -> Axes:
        """Draw one effect with Matplotlib.

        Args:
            effect: its name, such as "M"; by default the first.
            ax: where to draw; by default on a new figure.
            **style: Matplotlib's keywords for the lines, such as `color`.

        Returns:
            The axes that it drew on.

        Raises:
            InputError: if the result has no such effect, or nothing to draw.
        """
        from ..plots import plot

        return plot(self, effect, ax, style)

    def _warned(self) -> dict[str, Any]:
        return {"warnings": list(self.warnings)} if self.warnings else {}

    def _noise(self) -> Floors:
        return {}

    def _tidy_tables(self, **detail: Any) -> list[Table]:
        """For reading, with zeros in place of rounding noise. JSON, CSV and frames keep the numbers as computed."""
        floors = self._noise()
        return [quieted(table, floors) for table in (*self.tables(**detail), *self._summaries())]

    def _summaries(self) -> list[Table]:
        """Further tables for a reader. They are not in CSV, whose rows programs rely on; JSON has them."""
        return []

    def _contents(self) -> dict[str, Any]:
        """What it holds already, so that showing it computes nothing."""
        held = vars(self) | vars(self).get("_values", {})
        return {name: value for name, value in held.items() if not name.startswith("_") and name != "units"}

    def __str__(self) -> str:
        return as_text(self._tidy_tables())

    def __repr__(self) -> str:
        parts = [f"{name}{brief}" for name, value in self._contents().items() if (brief := _brief(value))]
        return f"<{type(self).__name__} {' '.join(parts)}>"

    def _repr_html_(self) -> str | None:
        if any(isinstance(v, np.ndarray) and v.size > _NOTEBOOK_VALUES for v in self._contents().values()):
            return None  # the notebook then shows the repr
        tables = "".join(as_html(table, _NOTEBOOK_ROWS) for table in self._tidy_tables())
        return f'<div class="tex2jax_ignore mathjax_ignore">{tables}</div>'


def _brief(value: Any) -> str:
    if isinstance(value, np.ndarray):
        return str(list(value.shape))
    if isinstance(value, float | int):
        return f"={value:.6g}"
    if isinstance(value, tuple | dict) and all(isinstance(name, str) for name in value):
        return f"={tuple(value)!r}"
    name = getattr(value, "name", value)
    return f"={name!r}" if isinstance(name, str) else ""


def _chosen(tables: list[Table], wanted: int | str) -> Table:
    if isinstance(wanted, int) and -len(tables) <= wanted < len(tables):
        return tables[wanted]
    if isinstance(wanted, str) and (matches := [table for table in tables if wanted.lower() in table.title.lower()]):
        return next((table for table in matches if table.title.lower().endswith(wanted.lower())), matches[0])
    titles = "; ".join(f"{index}: {table.title}" for index, table in enumerate(tables))
    raise InputError(f"there is no table {wanted!r}; choose from {titles}", "table")


def finite(values: Floats) -> Floats:
    if np.count_nonzero(np.isfinite(values)) < values.size:
        raise InputError("the results overflow; check the sizes of the loads and stiffnesses", "structure")
    return values
