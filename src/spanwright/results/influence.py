"""Influence lines of one effect."""

from collections.abc import Sequence
from typing import Any, Generic, Protocol, TypeVar

import numpy as np

from ..core.network import Floats
from ..core.sections import Sections
from ..drawing import MOST_CURVES, Curve, Diagram, Diagrams, axis_label, thinned
from ..inputs.quantities import Units
from ..units import LENGTH, Dimension
from .base import Result
from .noise import Floors
from .outline import about_offset, at_offset, line_labels, member_keys
from .tables import Column, Table


class Noisy(Protocol):
    def noise(self) -> Floors: ...


class Lines(Noisy, Protocol):
    """What influence lines ask of their analysis, when that is wanted."""

    def curves(self, where: Sections) -> tuple[Floats, Floats]:
        """Return positions of the load along the whole bridge, and a row of ordinates for each section."""


Later = TypeVar("Later", bound=Noisy)


class Ordinates(Result, Generic[Later]):
    """What lines and surfaces share."""

    def __init__(
        self, theory: str, effect: str, where: Sections, load_at: Floats, units: Units, values: Floats, later: Later
    ) -> None:
        self._where, self._later = where, later
        self.effect, self.units, self.theory = effect, units, theory
        self.x, self.load_at, self.values = where.x, load_at, values

    @property
    def _dimension(self) -> Dimension:
        return self._where.member.dimension(self.effect).per_force()

    def noise_floors(self) -> Floors:
        return self._later.noise()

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


class Influence(Ordinates[Lines]):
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

    def diagrams(self) -> Diagrams:
        return {self.effect: self._diagram}

    def _diagram(self) -> Diagram:
        rows, labels, label = thinned(len(self.x), MOST_CURVES), self.labels(), self.units.label
        (load_at, lines), unit = self._later.curves(self._where.among(rows)), label(self._dimension)
        lines = np.where(np.abs(lines) < self.noise_floors()[unit], 0.0, lines)
        title = f"Influence lines of {self.effect}" + f", {len(rows)} of {len(labels)}" * (len(rows) < len(labels))
        title = self._title(f"Influence line of {labels[0]}" if len(labels) == 1 else title)
        curves = [Curve(labels[row], load_at, line) for row, line in zip(rows, lines, strict=True)]
        return Diagram(title, axis_label("load at", label(LENGTH)), axis_label(self.effect, unit), curves)


def line_columns(labels: Sequence[str], lines: Floats, unit: str) -> list[Column]:
    """Return a column for each line, all rounded to one decimal place."""
    scale = float(np.abs(lines).max(initial=0))
    return [Column(label, line.tolist(), unit, scale) for label, line in zip(labels, lines, strict=True)]
