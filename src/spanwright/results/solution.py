"""The effects of one load case."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass
from functools import cached_property, partial
from types import SimpleNamespace
from typing import Any, Protocol

from ..core.network import Floats
from ..core.sections import Sections
from ..drawing import Diagram, Diagrams
from ..inputs.quantities import Units
from ..loads import Case
from ..units import LENGTH, Dimension
from .base import Result
from .noise import Floors
from .outline import about_member, by_place, diagram_along, member_keys, of_member, place_columns
from .tables import Column, Table
from .uplift import Uplift, uplift_tables


@dataclass(frozen=True)
class Peak:
    """An extreme over a whole member: its `value`, at the section `x` and `side`."""

    value: float
    x: float
    side: str


@dataclass(frozen=True)
class PeakPair:
    max: Peak
    min: Peak


class Later(Protocol):
    """What a solution asks of its analysis, when that is wanted."""

    def noise(self) -> Floors: ...

    def peaks(self) -> dict[str, PeakPair]: ...

    def uplift(self, floors: Floors) -> list[Uplift]: ...

    def curves(self, effect: str) -> tuple[Floats, Floats]:
        """Return x along the whole member, and one row of values."""


class Solution(Result):
    """The effects of one static load case, from `Model.solve`.

    Each effect is an attribute. The structure's page lists those that its type adds, such as `N` or `H_cable`.

    Attributes:
        M: the bending moment, [section], in force length, positive in sagging.
        V: the shear force, [section].
        w: the deflection, [section], positive downwards.
        slope: dw/dx, [section].
        R: the reactions, [support], positive upwards.
        M_primary: only with tendons, their primary moment, [section].
        M_secondary: only with tendons, their secondary moment, [section].
        x: the positions of the sections, [section].
        side: "left" or "right", the side of each section that is meant where an effect jumps.
        supports: the positions that `R` belongs to, [support].
        member: the name of the member that the sections lie on; None if the structure has only one.
        case: the `Case` that was solved.
        theory: the name of the theory that was used.
        units: the model's, in which all numbers are.
    """

    def __init__(
        self,
        theory: str,
        case: Case,
        where: Sections,
        units: Units,
        values: Mapping[str, Any],
        dimensions: Mapping[str, Dimension],
        later: Later,
    ) -> None:
        self._where, self.case, self.units = where, case, units
        self.x, self.side, self.supports, self.theory = where.x, where.sides, where.member.gauges["R"].x, theory
        self._values, self._dimensions, self._later = values, dimensions, later

    @property
    def member(self) -> str | None:
        return self._where.member.label

    def noise_floors(self) -> Floors:
        return self._floors

    @cached_property
    def _floors(self) -> Floors:
        return self._later.noise()

    @cached_property
    def peaks(self) -> SimpleNamespace:
        """`peaks.M.max` is the greatest M anywhere on the member, with its `value`, `x` and `side`."""
        return SimpleNamespace(**self._later.peaks())

    @cached_property
    def uplift(self) -> list[Uplift]:
        """The bearings that the case lifts, each with its `x` and its negative `R`."""
        return self._later.uplift(self._floors)

    def __getattr__(self, effect: str) -> Any:
        if effect not in self.__dict__.get("_values", ()):
            raise AttributeError(f"this solution has no {effect!r}")
        return self._values[effect]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._values]

    def to_dict(self) -> dict[str, Any]:
        peaks = {effect: asdict(pair) for effect, pair in vars(self.peaks).items()}
        return self._effects_as_dict() | {"peaks": peaks, "uplift": [bearing.to_dict() for bearing in self.uplift]}

    def _effects_as_dict(self) -> dict[str, Any]:
        head = {"case": self.case.name, "theory": self.theory, "units": self.units.to_dict()}
        head |= member_keys(self._where.member) | self._warned()
        places = {"x": self.x.tolist(), "side": self.side.tolist(), "supports": self.supports.tolist()}
        for name, gauge in self._where.member.gauges.items():
            if name.startswith("R_") and gauge.places is not None and len(gauge.places) != len(self.supports):
                places[f"supports of {name}"] = gauge.x.tolist()
        return head | places | {name: v if isinstance(v, float) else v.tolist() for name, v in self._values.items()}

    def tables(self) -> list[Table]:
        def column(name: str) -> Column:
            value = self._values[name]
            return Column(
                name, [value] if isinstance(value, float) else value.tolist(), self.units.label(self._dimensions[name])
            )

        member, length, title = self._where.member, self.units.label(LENGTH), f"Case {self.case.name}"
        sections = [Column("x", self.x.tolist(), length), Column("side", self.side.tolist())]
        fields = [name for name, v in self._values.items() if name not in member.gauges and not isinstance(v, float)]
        own_title = of_member(title, self._where)
        tables = [Table(own_title, [*sections, *map(column, fields)], about_member(self.member))]
        for (per, _), names in by_place(member, list(member.gauges)).items():
            places = place_columns(member, names[0], length)
            about = about_member(member.owner(names[0]))
            tables.append(Table(f"{own_title if about else title}, by {per}", [*places, *map(column, names)], about))
        if whole := [name for name, value in self._values.items() if isinstance(value, float)]:
            tables.append(Table(f"{title}, whole bridge", [*map(column, whole)]))
        return tables

    def diagrams(self) -> Diagrams:
        member = self._where.member
        return {effect: partial(self._diagram, effect) for effect in (*member.fields, *member.gauges)}

    def _diagram(self, effect: str) -> Diagram:
        member, title = self._where.member, f"Case {self.case.name}"
        title = of_member(title, self._where) if member.owns(effect) else title
        return diagram_along(title, member, member.axis, effect, self._later.curves(effect), self._floors, self.units)

    def _summaries(self) -> list[Table]:
        title = f"Case {self.case.name}"
        return [self._peaks_table(title), *uplift_tables(title, self.uplift, self.units)]

    def _peaks_table(self, title: str) -> Table:
        pairs = vars(self.peaks).items()
        rows = [(effect, sense, peak) for effect, pair in pairs for sense, peak in vars(pair).items()]
        label = self.units.label
        return Table(
            f"{of_member(title, self._where)}, peaks",
            [
                Column("extreme", [f"{effect} {sense}" for effect, sense, _ in rows]),
                Column("value", [found.value for *_, found in rows], digits_each=True),
                Column("unit", [label(self._dimensions[effect]) for effect, *_ in rows]),
                Column("x", [found.x for *_, found in rows], label(LENGTH)),
                Column("side", [found.side for *_, found in rows]),
            ],
        )
