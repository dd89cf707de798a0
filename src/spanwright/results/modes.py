"""Natural frequencies and their shapes."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import numpy as np

from ..core.network import Floats
from ..core.sections import Sections
from ..drawing import Curve, Diagram, Diagrams, axis_label
from ..inputs.quantities import Units
from ..units import LENGTH, MASS, Dimension
from .base import Result, finite
from .tables import Column, Table


class Modes(Result):
    """The lowest modes of undamped free vibration about the dead-load state, from `Model.modes`.

    Attributes:
        frequencies: [mode], in Hz, ascending. A double one is listed twice, with two orthogonal shapes.
        periods: [mode], in seconds.
        shapes: for each displacement, such as "w", an array [mode, section]. Each mode has a modal mass of 1 in the
            model's units, so for a girder the integral of mass times w² is 1.
        effective_masses: [mode], for a vertical motion of the ground, in force s²/length. Those of all modes add up to
            the part of `total_mass` that is free to move. None for a theory of your own.
        total_mass: that of the structure, in force s²/length. None for a theory of your own.
        x: the positions of the sections, [section].
        side: "left" or "right", the side of each section that is meant where an effect jumps.
        member: the one that the sections are on, where a structure has several.
        units: the model's, in which all numbers are.
    """

    def __init__(
        self,
        frequencies: Floats,
        where: Sections,
        shapes: Mapping[str, Floats],
        dimensions: Mapping[str, Dimension],
        effective_masses: Floats | None,
        total_mass: float,
        units: Units,
        member: str = "",
        drawn: tuple[Floats, Mapping[str, Floats]] | None = None,
    ) -> None:
        """`drawn` are closer sections and the first shapes there, for a plot."""
        self.frequencies, self.periods = finite(frequencies), 1 / frequencies
        self.x, self.side = where.x, where.sides
        self.shapes = {name: finite(values) + 0.0 for name, values in shapes.items()}
        self.effective_masses = effective_masses
        self.total_mass = None if effective_masses is None else total_mass
        self.units, self.member, self._dimensions = units, member, dimensions
        self._drawn = drawn or (self.x, self.shapes)

    def to_dict(self) -> dict[str, Any]:
        found: dict[str, Any] = {"units": self.units.to_dict()} | ({"member": self.member} if self.member else {})
        found |= {"frequencies": self.frequencies.tolist(), "periods": self.periods.tolist()}
        if self.effective_masses is not None:
            found |= {"effective_masses": self.effective_masses.tolist(), "total_mass": self.total_mass}
        shapes = {name: values.tolist() for name, values in self.shapes.items()}
        return found | {"x": self.x.tolist(), "side": self.side.tolist(), "shapes": shapes} | self._warned()

    def tables(self) -> list[Table]:
        columns = [
            Column("mode", list(range(1, len(self.frequencies) + 1))),
            Column("frequency", self.frequencies.tolist(), "Hz", digits_each=True),
            Column("period", self.periods.tolist(), "s", digits_each=True),
        ]
        if self.effective_masses is not None and self.total_mass:
            masses, shares = self.effective_masses.tolist(), (100 * self.effective_masses / self.total_mass).tolist()
            columns.append(Column("effective mass", masses, self.units.label(MASS), self.total_mass))
            columns.append(Column("share", shares, "%", 100.0))
        return [Table("Frequencies", columns), *map(self._shape_table, self.shapes)]

    def _shape_table(self, name: str) -> Table:
        """A displacement that a mode leaves at rest is rounded against those of its kind."""
        alike = [values for other, values in self.shapes.items() if self._dimensions[other] == self._dimensions[name]]
        scale = max(float(np.abs(values).max(initial=0.0)) for values in alike)
        columns = [Column(f"mode {i}", row.tolist(), scale=scale) for i, row in enumerate(self.shapes[name], 1)]
        title = f"Mass-normalised shapes{f' of {self.member}' if self.member else ''}: {name}"
        return Table(title, [Column("x", self.x.tolist(), self.units.label(LENGTH)), *columns])

    def diagrams(self) -> Diagrams:
        return {name: partial(self._diagram, name) for name in self.shapes}

    def _diagram(self, name: str) -> Diagram:
        (x, shapes), x_label = self._drawn, axis_label("x", self.units.label(LENGTH))
        curves = [Curve(f"{f:.4g} Hz", x, y) for f, y in zip(self.frequencies, shapes[name], strict=False)]
        return Diagram("Natural modes", x_label, f"{name}, mass-normalised", curves, downwards=name == "w")
