"""Stringers on elastic cross girders on simply supported main girders (Spilker 1922).

The model is half of a symmetric deck, with one main girder; or, given its `width`, the whole deck with two.
"""

from collections.abc import Mapping, Sequence
from itertools import combinations, pairwise
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from ..core.gauges import Gauge
from ..core.girders import Steps
from ..core.network import Actions
from ..core.sections import Role
from ..core.sketch import Marker, Sketch, Stroke
from ..core.system import System
from ..errors import InputError
from ..generated import floor as generated
from ..inputs.quantities import BendingStiffness, Length, Number, OneOrMany, Quantity, each
from ..loads import Curvature, Gradient, Kink, Load, Settlement
from ..members.laying import Laid
from ..members.profile import bending_profile
from ..parts.assembly import Assembly, impose
from ..parts.description import GeneratedBridge
from ..parts.structure import BridgeStructure, with_theory
from ..parts.system import LinearBridge
from ..units import FORCE, Dimension

MOST_PANELS, MOST_STRINGERS, MOST_WORK = 1000, 32, 100_000

Row = Annotated[tuple[Annotated[float, Quantity(Dimension(-1, 1))], ...], Field(max_length=MOST_STRINGERS)]

# The share of a load on a stringer in the first half of the width, on the centre line, and in the second half.
_LOADINGS = {"symmetric": (1.0, 1.0, 1.0), "antisymmetric": (1.0, 0.0, -1.0), "one-track": (1.0, 0.5, 0.0)}


class Floor(BridgeStructure):
    """A railway floor of one span, with stringers on elastic cross girders. docs/floor.md has all its keys.

    Without `width` and `stringers` it is one half of a symmetric deck. Each EI is in force length².

    Attributes:
        panels: their number. A cross girder lies at both ends of each.
        panel_length: the distance between cross girders.
        girder_EI: of one main girder.
        stringer_EI: one value, or one per stringer.
        crossbeam_EI: of a cross girder.
        crossbeam_flexibility: in place of that, its deflection at each stringer under a unit load at each, [stringer,
            stringer], in length/force.
        width: between the main girders.
        stringers: their distances from the first main girder, ascending.
        loading: "symmetric", "antisymmetric" or "one-track".
        shares: the fraction of a load on the deck that a stringer takes; one value or one per stringer.
    """

    laid_out = dict.fromkeys(("stringer", "girder"), ("EI", "N", "k"))

    type: Literal["floor"] = "floor"
    panels: int = Field(ge=1, le=MOST_PANELS, strict=True)
    panel_length: Length
    girder_EI: BendingStiffness
    steps: Steps = ()
    stringer_EI: OneOrMany[BendingStiffness]
    crossbeam_flexibility: tuple[Row, ...] | None = Field(None, min_length=1, max_length=MOST_STRINGERS)
    crossbeam_EI: BendingStiffness | None = None
    width: Length | None = None
    stringers: tuple[Length, ...] | None = Field(None, min_length=1, max_length=MOST_STRINGERS)
    loading: Literal["symmetric", "antisymmetric", "one-track"] = "symmetric"
    shares: OneOrMany[Number] = (1.0,)

    @model_validator(mode="after")
    def _fits_together(self) -> Self:
        if (self.crossbeam_flexibility is None) == (self.crossbeam_EI is None):
            raise InputError("give either this or `crossbeam_EI`", "crossbeam_flexibility")
        if self.width or self.stringers or self.crossbeam_EI or self.loading != "symmetric":
            for key in ("width", "stringers"):
                if getattr(self, key) is None:
                    why = "`width`, `stringers`, `crossbeam_EI` and any but symmetric loading describe the whole deck"
                    raise InputError(f"is required, since {why}", key)
        if self.width and self.stringers and any(a >= b for a, b in pairwise([*self.stringers, self.width])):
            raise InputError(f"must ascend, and lie between the main girders (0 and {self.width:g})", "stringers")
        if self.panels * len(self.flexibility()) ** 2 > MOST_WORK:
            raise InputError(f"times the square of the number of stringers must be at most {MOST_WORK:,}", "panels")
        self.described()
        return self

    def system(self) -> System:
        return FloorSystem(self)

    def panel_points(self) -> list[float]:
        return [index * self.panel_length for index in range(self.panels + 1)]

    def flexibility(self) -> Sequence[Sequence[float]]:
        """A cross girder's deflection at each stringer, under a unit load at each."""
        if self.width and self.stringers and self.crossbeam_EI:
            beam, across = {"width": self.width, "crossbeam_EI": self.crossbeam_EI}, self.stringers
            places = [[{"first": min(a, b), "second": max(a, b)} for b in across] for a in across]
            return [[self.part_values("cross girder", **beam, **pair)["flexibility"] for pair in row] for row in places]
        rows, key = self.crossbeam_flexibility or (), "crossbeam_flexibility"
        count = len(self.stringers or rows)
        if len(rows) != count or any(len(row) != count for row in rows):
            raise InputError(f"must have {count} row(s) of {count} value(s), one for each stringer", key)
        matrix = np.array(rows)
        if np.abs(matrix - matrix.T).max() > (rounding := 1e-9 * np.abs(matrix).max()):
            raise InputError("must be symmetric, as Maxwell's theorem demands", key)
        if np.linalg.eigvalsh(matrix)[0] < -rounding:
            raise InputError("is not positive definite: some load would lift the cross girder", key)
        return rows

    def deck_shares(self, count: int) -> list[float]:
        shares, by_side = each(self.shares, count, "shares", "stringer"), _LOADINGS[self.loading]
        sides = [1] * count
        if self.width and self.stringers:
            sides = [1 + int(np.sign(round(at / self.width - 0.5, 12))) for at in self.stringers]
        if not any(loaded := [share * by_side[side] for share, side in zip(shares, sides, strict=True)]):
            raise InputError("leaves every stringer unloaded", "loading" if any(shares) else "shares")
        return loaded

    def sketch(self) -> Sketch:
        points = self.panel_points()
        length, top = points[-1], self.panel_length / 4  # the model has no depth, so the stringers are drawn apart
        strokes = [Stroke("girder", [(0.0, y), (length, y)]) for y in (0.0, top)]
        strokes += [Stroke("hanger", [(x, 0.0), (x, top)]) for x in points]
        return Sketch(strokes, [Marker("pin", 0.0, 0.0), Marker("roller", length, 0.0)])

    def assumptions(self) -> list[str]:
        return [
            *self.stated.description["assumptions"],
            "Stringers are continuous. All cross girders are alike, and are simply supported on the main girders.",
            f"The whole deck is modelled, under {self.loading} loading."
            if self.width
            else "Half of a symmetric deck is modelled; the other half carries the same load.",
            "A load on the deck stands on every stringer, times that stringer's share.",
        ]


class FloorSystem(LinearBridge):
    def __init__(self, floor: Floor) -> None:
        points, flexibility = floor.panel_points(), floor.flexibility()
        count, ends = len(flexibility), (0.0, points[-1])
        # In half a deck the one main girder takes all, as if the stringers stood over it.
        assembly, across = Assembly(floor, ends[1], width=floor.width or 1.0), floor.stringers or [0.0] * count
        assembly.network.deck = {member: share for member, share in enumerate(floor.deck_shares(count)) if share}

        def beam(name: str, EI: float, steps: Steps = ()) -> Laid:
            stiffness = bending_profile((EI,), ends, steps=steps)
            return assembly.member(name, stiffness.section, points, stiffness.breaks)

        stringers = [beam("stringer", EI) for EI in each(floor.stringer_EI, count, "stringer_EI", "stringer")]
        girders = [beam("girder", floor.girder_EI, floor.steps) for _ in range(2 if floor.width else 1)]
        roles: dict[str, Role] = {f"stringer{i + 1}": "side by side" for i in range(count)}
        roles |= dict.fromkeys(("girder", "girder2")[: len(girders)], "along")

        forces = [[assembly.force() for _ in points] for _ in stringers]
        for x, seats in zip(points, zip(*forces, strict=True), strict=True):
            mains = {"on_near": girders[0].node(x).w, "on_far": girders[-1].node(x).w}
            for i, stringer in enumerate(stringers):
                numbers = {"first": across[i], "flexibility": flexibility[i][i]}
                assembly.place("seat", seat_force=seats[i], on_stringer=stringer.node(x).w, **mains, **numbers)
            for j, i in combinations(range(count), 2):
                assembly.place(
                    "pair of seats", seat_force=seats[i], other_force=seats[j], flexibility=flexibility[i][j]
                )
        self.bearings = {g.index: [assembly.place("bearing", sinking=g.node(x).w) for x in ends] for g in girders}
        gauges = {
            name: Gauge(FORCE, [{bearing.dofs["reaction"]: 1.0} for bearing in bearings], ends)
            for name, bearings in zip(("R", "R2"), self.bearings.values(), strict=False)
        }
        for i, dofs in enumerate(forces):
            gauges[f"C{i + 1}"] = Gauge(FORCE, [{dof: 1.0} for dof in dofs], points, "cross girder")
        super().__init__(assembly, points, gauges, roles)

    def loaded_members(self, load: Load) -> Mapping[int, float]:
        """An imposed deformation does not depend on where the trains run, so every stringer takes it."""
        if load.member is None and isinstance(load, Curvature | Gradient | Kink):
            return {stringer.index: 1.0 for stringer in self.covered(None)}
        return super().loaded_members(load)

    def apply(self, load: Load, actions: Actions) -> None:
        if not isinstance(load, Settlement):
            return super().apply(load, actions)
        girders = list(self.bearings) if load.member is None else [self.member(load.member).index]
        if girders[0] not in self.bearings:
            raise InputError("only a main girder has bearings that can settle", "member")
        end = self.support_at(load.at)
        return impose([self.bearings[member][end] for member in girders], actions, settlement=load.value)


STRUCTURE = with_theory(Floor, GeneratedBridge(generated))
