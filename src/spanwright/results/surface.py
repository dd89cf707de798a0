"""Influence surfaces of one effect."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, Protocol

from ..core.network import Floats
from ..core.sections import Sections
from ..errors import InputError, unknown
from ..units import LENGTH
from .influence import Noisy, Ordinates, line_columns
from .outline import about_member
from .tables import Column, Table

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Surfaces(Noisy, Protocol):
    """What influence surfaces ask of their analysis, when that is wanted."""

    def over_plan(self, where: Sections, edges: Sequence[float]) -> tuple[Floats, Floats, Floats]:
        """Return x along the whole bridge, y between the edges, and the ordinates [y, x] of one section."""

    def girders(self) -> Sequence[tuple[float, float, float]]:
        """Return the start, the end and the y of each girder."""


class Surface(Ordinates[Surfaces]):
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

    def plot(self, effect: str | None = None, *, ax: Axes | None = None, **style: Any) -> Axes:
        """Draw the first section's surface as contours, along the whole bridge. `style` goes to the contour lines."""
        from ..drawing.axes import check_axes, new_axes

        check_axes(ax)
        if effect not in (None, self.effect):
            raise InputError(unknown("effect", effect, [self.effect]), "effect")
        self.plot_section(0, ax := ax or new_axes(), style)
        return ax

    def plot_section(self, index: int, ax: Axes, style: dict[str, Any]) -> None:
        from ..drawing.contours import draw_surface
        from ..drawing.surfaces import relief

        if len(edges := sorted(set(self.offsets.tolist()))) < 2 or not len(self.x):
            raise InputError("a surface needs a section and two offsets at least, to be drawn", "offset")
        surface = relief(*self._later.over_plan(self._where.at(index), edges))
        units = self.units.length, self.units.label(self._dimension)
        draw_surface(surface, self._later.girders(), f"Influence surface of {self.labels()[index]}", units, ax, style)
