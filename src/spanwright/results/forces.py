"""The extreme forces of every member."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from ..inputs.quantities import Units
from ..units import FORCE, Dimension
from .base import Result
from .noise import Floors
from .tables import Column, Table


class Row(NamedTuple):
    """A beam, or one pin-ended bar. `extremes` are the most and the least of each effect that it has."""

    member: str
    first: str | None
    last: str | None
    initial_force: float | None
    extremes: Mapping[str, Sequence[float]]


class Forces(Result):
    """`rows` has a dict for each beam and each pin-ended bar, with the keys that JSON has.

    They are `member`; on a frame `from`, `to` and any `initial_force`; and `N`, `V` and `M`, each with `max` and `min`.
    """

    def __init__(
        self,
        name: str,
        theory: str,
        rows: Sequence[Row],
        dimensions: Mapping[str, Dimension],
        units: Units,
        noise: Callable[[], Floors],
    ) -> None:
        self.name, self.theory, self.units = name, theory, units
        self._rows, self._dimensions, self._floors = rows, dimensions, noise

    @property
    def rows(self) -> list[dict[str, Any]]:
        return [
            {key: value for key, value in zip(_KEYS, row, strict=False) if value is not None}
            | {effect: {"max": most, "min": least} for effect, (most, least) in row.extremes.items()}
            for row in self._rows
        ]

    def _noise(self) -> Floors:
        return self._floors()

    def to_dict(self) -> dict[str, Any]:
        head = {"load": self.name, "theory": self.theory, "units": self.units.to_dict()}
        return head | self._warned() | {"rows": self.rows}

    def tables(self) -> list[Table]:
        label = self.units.label
        columns = [
            Column(key, [row[i] for row in self._rows], label(FORCE) if key == "initial_force" else "")
            for i, key in enumerate(_KEYS)
            if self._rows[0][i] is not None
        ]
        for effect, dimension in self._dimensions.items():
            both = [row.extremes.get(effect, (None, None)) for row in self._rows]
            scale = max(abs(value or 0.0) for pair in both for value in pair)
            for i, sense in enumerate(("max", "min")):
                columns.append(Column(f"{effect} {sense}", [pair[i] for pair in both], label(dimension), scale))
        return [Table(f"Forces under {self.name}", columns)]


_KEYS = ("member", "from", "to", "initial_force")
