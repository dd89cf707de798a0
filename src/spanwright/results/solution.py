"""The effects of one load case."""

from collections.abc import Callable, Mapping
from typing import Any

from ..core.sections import Sections
from ..inputs.quantities import Units
from ..loads import Case
from ..units import LENGTH, Dimension
from .base import Result
from .noise import Floors
from .outline import Outline, by_place, frame_keys, of_member, place_columns
from .tables import Column, Table


class Solution(Result):
    """Each effect is an attribute: fields by section (`M`, `V`, `w`, `slope`), `R` by support, and the
    system's own, such as `H_cable`.

    Attributes:
        x, side: the sections.
        supports: the positions that `R` belongs to.
    """

    def __init__(
        self,
        system: Outline,
        case: Case,
        where: Sections,
        units: Units,
        values: Mapping[str, Any],
        dimensions: Mapping[str, Dimension],
        noise: Callable[[], Floors],
    ) -> None:
        self._system, self._where, self.case, self.units = system, where, case, units
        self.x, self.side, self.supports, self.theory = where.x, where.sides, system.gauges["R"].x, system.theory
        self._values, self._dimensions, self._floors = values, dimensions, noise

    def _noise(self) -> Floors:
        return self._floors()

    def __getattr__(self, effect: str) -> Any:
        if effect not in self.__dict__.get("_values", ()):
            raise AttributeError(f"this solution has no {effect!r}")
        return self._values[effect]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._values]

    def to_dict(self) -> dict[str, Any]:
        head = {"case": self.case.name, "theory": self.theory, "units": self.units.to_dict()}
        head |= frame_keys(self._system, self._where) | self._warned()
        places = {"x": self.x.tolist(), "side": self.side.tolist(), "supports": self.supports.tolist()}
        for name, gauge in self._system.gauges.items():
            if name.startswith("R_") and gauge.places is not None and len(gauge.places) != len(self.supports):
                places[f"supports of {name}"] = gauge.x.tolist()
        return head | places | {name: v if isinstance(v, float) else v.tolist() for name, v in self._values.items()}

    def tables(self) -> list[Table]:
        def column(name: str) -> Column:
            value = self._values[name]
            return Column(
                name, [value] if isinstance(value, float) else value.tolist(), self.units.label(self._dimensions[name])
            )

        length, title = self.units.label(LENGTH), f"Case {self.case.name}"
        sections = [Column("x", self.x.tolist(), length), Column("side", self.side.tolist())]
        tables = [Table(of_member(self._system, title, self._where), [*sections, *map(column, self._system.fields)])]
        for (per, _), names in by_place(self._system, list(self._system.gauges)).items():
            places = place_columns(self._system, names[0], length)
            tables.append(Table(f"{title}, by {per}", [*places, *map(column, names)]))
        if whole := [name for name, value in self._values.items() if isinstance(value, float)]:
            tables.append(Table(f"{title}, whole bridge", [*map(column, whole)]))
        return tables
