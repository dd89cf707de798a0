"""The lowest critical load factor, and its mode."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ..core.network import Floats
from ..core.sections import Sections
from ..drawing import Curve, Diagram, Diagrams, axis_label
from ..inputs.quantities import Units
from ..loads import Case
from ..units import FORCE, LENGTH
from .base import Result, finite
from .outline import about_member
from .tables import Column, Table


class PierCheck(NamedTuple):
    """A pier's vertical load, and the factors at which it buckles; None where it cannot, or its EI is not given."""

    x: float
    type: str
    load: float
    own_factor: float | None
    """The factor with its head held sideways."""
    free_factor: float | None
    """The factor of a frame that stands alone, with no deck to lean on."""


class Stability(Result):
    """The lowest critical load factor and its buckling mode, from `Model.stability`.

    Attributes:
        load_factor: the factor on the loads at which the structure buckles.
        multiplied: the keys of the structure that the factor multiplies; on a frame, ("case",).
        case: on a frame, the `Case` that the factor multiplies; otherwise None.
        mode: the buckling mode, [section], with a peak of 1. It is zero if a pier buckles by itself first.
        x: the positions of the sections, [section].
        member: the name of the member that the sections lie on; None if the structure has only one.
        field: the displacement that `mode` shows.
        governs: "deck", or "pier" if one buckles by itself first.
        deck_factor: the factor at which the deck buckles, whether or not a pier does so before.
        piers: those of a `Lateral` deck, each with its `x`, `type`, vertical `load`, `own_factor` and `free_factor`.
    """

    member: str | None = None
    case: Case | None = None

    def __init__(
        self,
        deck_factor: float,
        where: Sections,
        mode: Floats,
        units: Units,
        piers: Sequence[PierCheck] = (),
        multiplied: Sequence[str] = ("vertical_load",),
        field: str = "w",
    ) -> None:
        self.multiplied, self.field = tuple(multiplied), field
        self.deck_factor, self.piers, self.units = deck_factor, tuple(piers), units
        self.load_factor = min([deck_factor, *(pier.own_factor for pier in piers if pier.own_factor)])
        self.governs = "deck" if self.load_factor == deck_factor else "pier"
        once = np.ones(len(where.x), bool)  # the mode has no jumps, so one side of a section is enough
        once[:-1] = (np.diff(where.x) != 0) | (where.left[:-1] == where.left[1:])
        self.x, self.mode = where.x[once], finite(mode[once]) * (self.governs == "deck") + 0.0

    def to_dict(self) -> dict[str, Any]:
        head = {"units": self.units.to_dict(), "load_factor": self.load_factor}
        head |= {"multiplied": list(self.multiplied), "field": self.field}
        head |= {"member": self.member} if self.member else {}
        piers = {"governs": self.governs, "deck_factor": self.deck_factor, "piers": [p._asdict() for p in self.piers]}
        return head | {"x": self.x.tolist(), "mode": self.mode.tolist()} | (piers if self.piers else {})

    def tables(self) -> list[Table]:
        length, summary = self.units.label(LENGTH), [Column("load factor", [self.load_factor])]
        if self.governs == "pier":
            first = next(pier for pier in self.piers if pier.own_factor == self.load_factor)
            summary += Column("governs", [f"the pier at {first.x:.10g}"]), Column("deck factor", [self.deck_factor])
        tables = [Table("Stability", summary)]
        if self.piers:
            x, kinds, loads, own, free = zip(*self.piers, strict=True)
            columns = [Column("x", x, length), Column("type", kinds), Column("load", loads, self.units.label(FORCE))]
            factors = [Column("own factor", own), Column("free factor", free)]
            tables.append(Table("Piers", [*columns, *(column for column in factors if any(column.values))]))
        if self.governs == "deck":
            heading = "mode" if self.field == "w" else f"mode of {self.field}"
            mode = [Column("x", self.x.tolist(), length), Column(heading, self.mode.tolist(), scale=1.0)]
            tables.append(
                Table("Buckling mode" + f" of {self.member}" * bool(self.member), mode, about_member(self.member))
            )
        return tables

    def diagrams(self) -> Diagrams:
        title = f"Buckling at load factor {self.load_factor:.5g}" + ", of a pier by itself" * (self.governs == "pier")
        along = f"x along {self.member}" if self.member else "x"
        order, x_label = np.argsort(self.x), axis_label(along, self.units.label(LENGTH))
        curve = Curve(title, self.x[order], self.mode[order])
        return {"mode": lambda: Diagram(title, x_label, axis_label("mode", "-"), [curve], downwards=True)}
