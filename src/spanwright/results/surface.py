"""Influence surfaces of one effect."""

from typing import Any

from ..core.network import Floats
from ..units import LENGTH
from .influence import Ordinates, line_columns
from .outline import about_member
from .tables import Column, Table


class Surface(Ordinates):
    """The influence surfaces of one effect, from `Model.influence` with several offsets.

    Attributes:
        values: [section, offset, position], in the effect's unit per force. `values[i, k, j]` is the effect at `x[i]`
            of a unit load at (`load_at[j]`, `offsets[k]`).
        load_at: the x of the unit load.
        offsets: its y, to the right of the axis.
        x: the positions of the sections, [section].
        side: "left" or "right", the side of each section that is meant where an effect jumps.
        effect: its name.
        member: the name of the member that it is of; None if there is only one, or for an effect of the whole bridge.
        theory: the name of the theory that was used.
        units: the model's, in which all numbers are.
    """

    def __init__(self, *ordinates: Any, offsets: Floats) -> None:
        super().__init__(*ordinates)
        self.offsets = offsets

    def to_dict(self) -> dict[str, Any]:
        return self._as_dict({"offsets": self.offsets.tolist()})

    def tables(self) -> list[Table]:
        load_at = Column("load at", self.load_at.tolist(), self.units.label(LENGTH))
        offsets, unit = [f"offset {y:.10g}" for y in self.offsets], self.units.label(self._dimension)
        about = about_member(self.member)
        return [
            Table(f"Influence surface of {label}", [load_at, *line_columns(offsets, values, unit)], about)
            for label, values in zip(self.labels(), self.values, strict=True)
        ]
