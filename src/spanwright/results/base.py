"""What all results can do."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from ..core.network import Floats
from ..drawing import MOST_CURVES, Curve, Diagram, Diagrams, axis_label, thinned
from ..errors import InputError, unknown
from ..inputs.quantities import Units
from .noise import Floors, quieted
from .tables import Column, Table, as_html, as_text

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from pandas import DataFrame

_NOTEBOOK_ROWS, _NOTEBOOK_VALUES = 60, 1_000_000


class Result:
    """A result gives `to_dict` and `tables`. Its text, HTML, frame and plot follow from those."""

    units: Units
    warnings: tuple[str, ...] = ()
    """Doubts about the result, such as a stay in compression. Each was also given to Python's `warnings`."""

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
        from ..drawing.axes import check_axes, plot

        check_axes(ax)
        if not (drawable := self.diagrams()):
            raise InputError("this result has no curve to draw", "effect")
        if effect is not None and effect not in list(drawable):
            raise InputError(unknown("effect", effect, drawable), "effect")
        return plot(drawable[effect or next(iter(drawable))](), ax, style)

    # The next three serve the commands, the plots and the report. They have no docstrings, which would put them in
    # the manual.

    def diagrams(self) -> Diagrams:
        # By default these are the columns of the first numeric table, against its first column.
        found: Diagrams = {}
        for table in self.tidy_tables():
            numeric = [column for column in table.columns if not column.is_text and not column.digits_each]
            if table.rows and not table.columns[0].is_text and not found:
                for column in numeric[1:]:
                    name = column.name.partition(" at ")[0]
                    kin = [other for other in numeric[1:] if other.name.partition(" at ")[0] == name]
                    found.setdefault(name, partial(_of_columns, table, name, kin))
        return found

    def noise_floors(self) -> Floors:
        return {}

    def tidy_tables(self, **detail: Any) -> list[Table]:
        # A reader gets zeros in place of rounding noise. JSON, CSV and frames keep the numbers as computed.
        floors = self.noise_floors()
        return [quieted(table, floors) for table in (*self.tables(**detail), *self._summaries())]

    def _warned(self) -> dict[str, Any]:
        return {"warnings": list(self.warnings)} if self.warnings else {}

    def _summaries(self) -> list[Table]:
        """Return further tables for a reader. They are not in CSV, whose rows programs rely on; JSON has them."""
        return []

    def _contents(self) -> dict[str, Any]:
        """Return what it holds already, so that showing it computes nothing."""
        held = vars(self) | vars(self).get("_values", {})
        return {name: value for name, value in held.items() if not name.startswith("_") and name != "units"}

    def __str__(self) -> str:
        return as_text(self.tidy_tables())

    def __repr__(self) -> str:
        parts = [f"{name}{brief}" for name, value in self._contents().items() if (brief := _brief(value))]
        return f"<{type(self).__name__} {' '.join(parts)}>"

    def _repr_html_(self) -> str | None:
        if any(isinstance(v, np.ndarray) and v.size > _NOTEBOOK_VALUES for v in self._contents().values()):
            return None  # the notebook then shows the repr
        tables = "".join(as_html(table, _NOTEBOOK_ROWS) for table in self.tidy_tables())
        return f'<div class="tex2jax_ignore mathjax_ignore">{tables}</div>'


def _of_columns(table: Table, name: str, columns: Sequence[Column]) -> Diagram:
    first, x = table.columns[0], np.array(table.columns[0].values, float)
    order, shown = np.argsort(x, kind="stable"), [columns[i] for i in thinned(len(columns), MOST_CURVES)]
    curves = [Curve(column.name, x[order], np.array(column.values, float)[order]) for column in shown]
    return Diagram(table.title, axis_label(first.name, first.unit), axis_label(name, columns[0].unit), curves)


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
