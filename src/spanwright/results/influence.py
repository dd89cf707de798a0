"""Influence lines of one effect."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from ..core.network import Floats
from ..core.sections import Sections
from ..inputs.quantities import Units
from ..units import LENGTH, Dimension
from .base import Result
from .noise import Floors
from .outline import Outline, about_offset, at_offset, line_labels, member_keys
from .tables import Column, Table


class Ordinates(Result):
    """What lines and surfaces share. `noise` gives the sizes below which a value of a dimension is rounding."""

    def __init__(
        self,
        system: Outline,
        effect: str,
        where: Sections,
        load_at: Floats,
        units: Units,
        values: Floats,
        noise: Callable[[Dimension], Floors],
    ) -> None:
        self._system, self._where = system, where
        self.effect, self.units, self.theory = effect, units, system.theory
        self.x, self.load_at, self.values, self._floors = where.x, load_at, values, noise

    @property
    def _dimension(self) -> Dimension:
        return self._where.member.dimension(self.effect).per_force()

    def _noise(self) -> Floors:
        return self._floors(self._dimension)

    @property
    def side(self) -> Any:
        return self._where.sides

    @property
    def member(self) -> str | None:
        return self._where.member.owner(self.effect)

    def labels(self) -> list[str]:
        """A name for each section's line or surface."""
        return line_labels(self.effect, self._where)

    def _as_dict(self, across: dict[str, Any]) -> dict[str, Any]:
        arrays = {name: getattr(self, name).tolist() for name in ("x", "side", "load_at", "values")}
        head = {"effect": self.effect, "theory": self.theory, "units": self.units.to_dict()}
        return head | member_keys(self._where.member) | self._warned() | across | arrays


class Influence(Ordinates):
    """The influence lines of one effect, from `Model.influence`.

    If the load stands exactly on a section, the side "left" gives the value just left of the load, and "right" that
    just right of it.

    Attributes:
        values: [section, position], in the effect's unit per force. `values[i, j]` is the effect at `x[i]` of a unit
            load at `load_at[j]`.
        load_at: the positions of the unit load.
        offset: how far the load stands to the right of the axis.
        x: the positions of the sections, [section].
        side: "left" or "right", the side of each section that is meant where an effect jumps.
        effect: its name.
        member: the name of the member that it is of; None if there is only one, or for an effect of the whole bridge.
        theory: the name of the theory that was used.
        units: the model's, in which all numbers are.
    """

    def __init__(self, *ordinates: Any, offset: float | None) -> None:
        """`offset` is None on a structure that has no width."""
        super().__init__(*ordinates)
        self.offset, self._offset = offset or 0.0, offset

    def to_dict(self) -> dict[str, Any]:
        return self._as_dict({} if self._offset is None else {"offset": self.offset})

    def _title(self, subject: str) -> str:
        return at_offset(subject, self._offset, self.units)

    def tables(self) -> list[Table]:
        lines = line_columns(self.labels(), self.values, self.units.label(self._dimension))
        load_at = Column("load at", self.load_at.tolist(), self.units.label(LENGTH))
        title = self._title(f"Influence lines of {self.effect}")
        return [Table(title, [load_at, *lines], about_offset(self._offset, self.units))]


def line_columns(labels: Sequence[str], lines: Floats, unit: str) -> list[Column]:
    """A column a line, all rounded to one decimal place."""
    scale = float(np.abs(lines).max(initial=0))
    return [Column(label, line.tolist(), unit, scale) for label, line in zip(labels, lines, strict=True)]
