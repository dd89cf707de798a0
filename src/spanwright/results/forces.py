"""The extreme forces of every member."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from ..inputs.quantities import Units
from ..traffic.dynamic_factors import DynamicFactor
from ..units import FORCE, Dimension
from .base import Result
from .dynamic_factors import factor_keys, factor_sentence
from .noise import Floors
from .tables import Column, Table


class Rows(NamedTuple):
    """A member's part of the table, by columns: one row for a beam, or one for each pin-ended bar."""

    labels: Mapping[str, Sequence[str] | Sequence[float]]
    """`member`, and on a frame `from`, `to` and any `initial_force`. All members have the same keys."""
    extremes: Mapping[str, Sequence[Sequence[float]]]
    """The most and the least of each effect that it has."""


class Forces(Result):
    """The extreme internal forces of every member, from `Model.forces`.

    Attributes:
        rows: a dict for each beam and each pin-ended bar. Its keys are `member`; on a frame `from`, `to` and any
            `initial_force`; and those of `N`, `V`, `M` and `T` that it has, each with `max` and `min`.
        name: that of the case, traffic or combination.
        dynamic_factors: those that its numbers include.
        theory: the name of the theory that was used.
        units: the model's, in which all numbers are.
    """

    def __init__(
        self,
        name: str,
        theory: str,
        members: Sequence[Rows],
        dimensions: Mapping[str, Dimension],
        units: Units,
        noise: Callable[[], Floors],
        dynamic_factors: Sequence[DynamicFactor],
    ) -> None:
        self.name, self.theory, self.units, self.dynamic_factors = name, theory, units, dynamic_factors
        self._members, self._dimensions, self._floors = members, dimensions, noise

    @property
    def rows(self) -> list[dict[str, Any]]:
        return [
            {key: column[i] for key, column in labels.items()}
            | {effect: {"max": most[i], "min": least[i]} for effect, (most, least) in extremes.items()}
            for labels, extremes in self._members
            for i in range(len(labels["member"]))
        ]

    def noise_floors(self) -> Floors:
        return self._floors()

    def to_dict(self) -> dict[str, Any]:
        head = {"load": self.name, "theory": self.theory, "units": self.units.to_dict()}
        return head | self._warned() | factor_keys(self.dynamic_factors) | {"rows": self.rows}

    def tables(self) -> list[Table]:
        label, rows = self.units.label, self.rows
        columns = [
            Column(key, [row[key] for row in rows], label(FORCE) if key == "initial_force" else "")
            for key in self._members[0].labels
        ]
        for effect, dimension in self._dimensions.items():
            both = {sense: [row.get(effect, {}).get(sense) for row in rows] for sense in ("max", "min")}
            scale = max(abs(value or 0.0) for column in both.values() for value in column)
            columns += [Column(f"{effect} {sense}", both[sense], label(dimension), scale) for sense in both]
        note = f"{factor_sentence(self.dynamic_factors, self.units)}."
        return [Table(f"Forces under {self.name}", columns, note=note)]
