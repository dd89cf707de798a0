"""Distribution factors."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from ..inputs.quantities import Units
from ..traffic.dynamic_factors import DynamicFactor
from ..units import LENGTH, Dimension
from .base import Result
from .dynamic_factors import factor_keys, factor_sentence
from .tables import Column, Table


class Share(NamedTuple):
    member: str
    effect: str
    sense: str
    x: float
    girder: float
    beam: float
    side: str


class Distribution(Result):
    """The live load distribution factors of a deck, from `Model.distribution`.

    Attributes:
        rows: a dict for each girder and extreme. Its keys are `member`, `effect`, `sense` ("max" or "min"), `x` and
            `side`; the extremes of the `girder` and of the single `beam`; and their ratio, the `factor`.
        name: that of the traffic.
        dynamic_factors: those that the extremes of the girder and of the beam both include.
        units: the model's, in which all numbers are.
    """

    def __init__(
        self,
        name: str,
        shares: Sequence[Share],
        dimensions: Mapping[str, Dimension],
        units: Units,
        dynamic_factors: Sequence[DynamicFactor],
    ) -> None:
        self.name, self.units, self._dimensions, self.dynamic_factors = name, units, dimensions, dynamic_factors
        self.rows: list[dict[str, Any]] = [share._asdict() | {"factor": share.girder / share.beam} for share in shares]

    def to_dict(self) -> dict[str, Any]:
        return {"traffic": self.name, "units": self.units.to_dict(), "rows": self.rows} | factor_keys(
            self.dynamic_factors
        )

    def tables(self) -> list[Table]:
        tables, note = [], f"{factor_sentence(self.dynamic_factors, self.units)}."
        for effect, dimension in self._dimensions.items():
            rows, unit = [row for row in self.rows if row["effect"] == effect], self.units.label(dimension)
            units = {
                "member": "",
                "sense": "",
                "x": self.units.label(LENGTH),
                "girder": unit,
                "beam": unit,
                "factor": "-",
                "side": "",
            }
            columns = [Column(key, [row[key] for row in rows], unit) for key, unit in units.items()]
            tables.append(Table(f"Distribution of {effect} under {self.name}", columns, note=note))
        return tables
