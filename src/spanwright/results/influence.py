"""Influence lines of one effect."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..core.network import Floats
from ..core.sections import Sections, Side, divided, positions
from ..core.system import System
from ..inputs.quantities import Units
from ..units import LENGTH
from .base import Result, check_size, finite
from .tables import Column, Table


class Influence(Result):
    """`values[i, j]` is the effect at section `x[i]` of a unit load at `load_at[j]`.

    A load standing on a section is on the side that the section is not. `offset` is that of the load, to the
    right of the axis.
    """

    def __init__(
        self,
        system: System,
        effect: str,
        at: ArrayLike | None,
        load_at: ArrayLike | None,
        side: Side | Sequence[Side] | None,
        member: str | None,
        units: Units,
        threads: int,
    ) -> None:
        self._system, self._dimension = system, system.dimension(effect).per_force()
        self.effect, self.units, self.theory = effect, units, system.theory
        self.offset = float(system.network.offset)
        self._where = (
            system.places(effect) if at is None and effect in system.gauges else system.sections(at, side, member)
        )
        self.x = self._where.x
        self.load_at = divided(system.joints, 20) if load_at is None else positions(load_at, system.length, "load_at")
        check_size(len(self.x) * len(self.load_at), "load_at")
        source, computed = system.source_of(effect)
        if not np.count_nonzero(self.load_at[1:] < self.load_at[:-1]):
            self.values = source.ordinates(computed, self._where, self.load_at, threads)
        else:
            order = np.argsort(self.load_at)
            self.values = source.ordinates(computed, self._where, self.load_at[order], threads)[:, np.argsort(order)]
        finite(self.values[:, :1])  # an overflow in a line's constants spreads over all of it

    @property
    def side(self) -> Any:
        return self._where.sides

    def to_dict(self) -> dict[str, Any]:
        arrays = {name: getattr(self, name).tolist() for name in ("x", "side", "load_at", "values")}
        head = {"effect": self.effect, "theory": self.theory, "units": self.units.to_dict()}
        return head | ({"offset": self.offset} if self.offset else {}) | arrays

    def _title(self, subject: str) -> str:
        return f"{subject}, for a load at offset {self.offset:g} {self.units.length}" if self.offset else subject

    def labels(self) -> list[str]:
        """A name for each line."""
        return line_labels(self._system, self.effect, self._where)

    def tables(self) -> list[Table]:
        lines = line_columns(self.labels(), self.values, self.units.label(self._dimension))
        load_at = Column("load at", self.load_at.tolist(), self.units.label(LENGTH))
        return [Table(self._title(f"Influence lines of {self.effect}"), [load_at, *lines])]


def line_columns(labels: Sequence[str], lines: Floats, unit: str) -> list[Column]:
    """A column a line, all rounded to one decimal place."""
    scale = float(np.abs(lines).max(initial=0))
    return [Column(label, line.tolist(), unit, scale) for label, line in zip(labels, lines, strict=True)]


def line_labels(system: System, effect: str, where: Sections) -> list[str]:
    gauge = system.gauges.get(effect)
    if gauge and gauge.places is None:
        return [effect] * len(where.x)
    marked = where.left & (where.x < system.length - system.network.tolerance) & (gauge is None)
    return [f"{effect} at {x:.10g}{' left' if left else ''}" for x, left in zip(where.x, marked, strict=True)]
