"""An effect as a vehicle crosses the bridge."""

from collections.abc import Callable
from typing import Any, NamedTuple

from ..core.network import Floats
from ..core.sections import Sections
from ..inputs.quantities import Units
from ..traffic.dynamic_factors import DynamicFactor
from ..units import LENGTH
from .base import Result
from .dynamic_factors import factor_keys, factor_sentence
from .influence import line_columns
from .noise import Floors
from .outline import about_member, about_offset, line_labels, member_keys
from .tables import Column, Table


class Crosser(NamedTuple):
    """What crosses the bridge. The fields are those of a `History`."""

    name: str
    offset: float | None
    dynamic_factors: tuple[DynamicFactor, ...]
    left_out: tuple[str, ...]


class History(Result):
    """An effect as a vehicle crosses the bridge slowly, from `Model.history`.

    The vehicle has its least spacings and all its axles; of a standard model with several, it is the first. A lane load
    with a gap, such as LM71's, runs with it, without end before and behind. Any other lane load is left out. The
    vehicle runs forward unless its traffic says backward. A nonlinear bridge is solved at each position.

    Attributes:
        values: [section, position]. `values[i, j]` is the effect at `x[i]` with the vehicle's front at `position[j]`.
        position: the positions of the vehicle's front.
        x: the positions of the sections, [section].
        side: "left" or "right", the side of each section that is meant where an effect jumps.
        effect: its name.
        name: that of the traffic.
        member: the one that the effect is of; None if there is only one, or for an effect of the whole bridge.
        offset: the vehicle's; None without a width. Of several tracks it is the one with the greatest effect.
        dynamic_factors: those that the values include, each with its `traffic`, `rule`, `value` and `length`.
        left_out: the parts of the traffic that the values do not include, in words.
        units: the model's, in which all numbers are.
    """

    def __init__(
        self,
        crosser: Crosser,
        effect: str,
        where: Sections,
        position: Floats,
        units: Units,
        values: Floats,
        noise: Callable[[], Floors],
    ) -> None:
        self._where, self._dimension = where, where.member.dimension(effect)
        self.name, self.offset, self.dynamic_factors, self.left_out = crosser
        self.member = where.member.owner(effect)
        self.effect, self.units, self.x, self.side = effect, units, where.x, where.sides
        self.position, self.values, self._floors = position, values, noise

    def noise_floors(self) -> Floors:
        return self._floors()

    def to_dict(self) -> dict[str, Any]:
        arrays = {name: getattr(self, name).tolist() for name in ("x", "side", "position", "values")}
        head: dict[str, Any] = {"traffic": self.name, "effect": self.effect, "units": self.units.to_dict()}
        head |= {} if self.offset is None else {"offset": self.offset}
        head |= factor_keys(self.dynamic_factors) | {"left_out": list(self.left_out)}
        return head | member_keys(self._where.member) | self._warned() | arrays

    def labels(self) -> list[str]:
        return line_labels(self.effect, self._where)

    def _title(self) -> str:
        member = f" of {self.member}" if self.member else ""
        offset = "" if self.offset is None else f" at offset {self.offset:g} {self.units.length}"
        return f"{self.effect}{member} as {self.name} crosses{offset}"

    def tables(self) -> list[Table]:
        lines = line_columns(self.labels(), self.values, self.units.label(self._dimension))
        position = Column("front at", self.position.tolist(), self.units.label(LENGTH))
        note = f"{factor_sentence(self.dynamic_factors, self.units)}."
        note += f" Left out: {', '.join(self.left_out)}." * bool(self.left_out)
        about = about_member(self.member) + about_offset(self.offset, self.units)
        return [Table(self._title(), [position, *lines], about, note)]
