"""What a sweep returns."""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from ..errors import InputError, unknown
from ..inputs.quantities import Units
from ..results.base import Result
from ..results.dynamic_factors import factor_keys, factor_sentence
from ..results.tables import Column, Table
from ..traffic.dynamic_factors import DynamicFactor
from .variants import Columns, Variants, are_numbers
from .vibration import names_trains


def holds_text(column: Column) -> bool:
    """Whether a column of results holds the names of trains or of members. All others hold numbers."""
    return names_trains(column) or (not column.unit and column.name.endswith(" member"))


class Sweep(Result):
    """The table of a parameter study, with a row for each variant.

    `study["truck M max"]` is a column as an array, [variant], with NaN where a variant failed. `len(study)` counts the
    variants.

    Attributes:
        columns: their names.
        failed: how many variants have an error.
        version: that of Spanwright which computed the rows.
        dynamic_factors: those in the envelopes of the model as it is given. A variant has its own, by the same rules.
            They are None without an envelope, and for the table of another version.
        units: the model's, in which all numbers are.
    """

    def __init__(
        self,
        units: Units,
        variants: Variants,
        computed: Sequence[Column],
        results: Callable[[], Columns],
        failed: int,
        version: str,
        dynamic_factors: Sequence[DynamicFactor] | None,
    ) -> None:
        self.dynamic_factors = dynamic_factors
        self._variants, self._computed, self._results = variants, computed, results
        self.units, self.failed, self.version = units, failed, version
        self.columns = ("variant", *variants.keys, *(column.name for column in computed), "error")

    def __len__(self) -> int:
        return self._variants.count

    def __getitem__(self, name: str) -> Any:
        if name not in self.columns:
            raise InputError(unknown("column", name, self.columns))
        column = self._table.columns[self.columns.index(name)]
        is_text = name == "error" or holds_text(column) or not are_numbers(column.values)
        return np.array(column.values, object if is_text else float)

    @cached_property
    def _table(self) -> Table:
        """Made when first needed, since a table on disk may be too large to be wanted in memory."""
        varied = map(Column, ["variant", *self._variants.keys], self._variants.columns())
        found = zip([*self._computed, Column("error", ())], self._results(), strict=True)
        return Table("Sweep", [*varied, *(column._replace(values=values) for column, values in found)])

    def to_dict(self) -> dict[str, Any]:
        columns = self._table.columns
        cells = [[str(v) if isinstance(v, float) and not np.isfinite(v) else v for v in c.values] for c in columns]
        rows = [dict(zip(self.columns, row, strict=True)) for row in zip(*cells, strict=True)]
        factors = {} if self.dynamic_factors is None else factor_keys(self.dynamic_factors)
        return {"units": self.units.to_dict(), "failed": self.failed, **factors, "variants": rows}

    def _factor_note(self) -> str:
        """It is no column, so that a printed table stays the same as a stored one."""
        if self.dynamic_factors is None:
            return ""
        return f"{factor_sentence(self.dynamic_factors, self.units)}, in the model as it is given."

    def tidy_tables(self, **detail: Any) -> list[Table]:
        return [table._replace(note=self._factor_note()) for table in super().tidy_tables()]

    def tables(self) -> list[Table]:
        return [self._table]
