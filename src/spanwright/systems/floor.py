"""Stringers on elastic cross girders on simply supported main girders (Spilker 1922).

The model is half of a symmetric deck, with one main girder; or, given its `width`, the whole deck with two.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from ..core.gauges import Gauge
from ..core.girders import Chain, Steps, stepped_EI, stretch_ends
from ..core.network import Actions, Bar, Network
from ..core.sketch import Marker, Sketch, Stroke
from ..core.system import Structure, System
from ..errors import InputError
from ..generated import girder
from ..generated.floor import crossbeam_shares, crossbeam_work
from ..inputs.quantities import BendingStiffness, Length, Number, OneOrMany, Quantity, each
from ..loads import Load, Settlement
from ..units import FORCE, Dimension

MOST_PANELS, MOST_STRINGERS, MOST_WORK = 1000, 32, 100_000

Row = Annotated[tuple[Annotated[float, Quantity(Dimension(-1, 1))], ...], Field(max_length=MOST_STRINGERS)]

# The share of a load on a stringer in the first half of the width, on the centre line, and in the second half.
_LOADINGS = {"symmetric": (1.0, 1.0, 1.0), "antisymmetric": (1.0, 0.0, -1.0), "one-track": (1.0, 0.5, 0.0)}


class Floor(Structure):
    """`stringers` are distances from the first main girder, and `shares` what each takes of a load on the deck."""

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
            width, EI, across = self.width, self.crossbeam_EI, self.stringers
            return [[crossbeam_work(width, EI, min(a, b), max(a, b)).flexibility for b in across] for a in across]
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
            "Stringers, cross girders and main girders are linearly elastic. Shear strain and torsion are neglected.",
            "Stringers are continuous. All cross girders are alike, and are simply supported on the main girders.",
            "The floor takes no axial force, so it does not act as a flange of the main girders.",
            f"The whole deck is modelled, under {self.loading} loading."
            if self.width
            else "Half of a symmetric deck is modelled; the other half carries the same load.",
            "A load on the deck stands on every stringer, times that stringer's share.",
        ]


class FloorSystem(System):
    def __init__(self, floor: Floor) -> None:
        points, flexibility = floor.panel_points(), floor.flexibility()
        count, length = len(flexibility), points[-1]
        network = Network(girder, length)
        network.deck = {member: share for member, share in enumerate(floor.deck_shares(count)) if share}

        def beam(EI: float, steps: Steps = ()) -> Chain:
            chain = Chain(network, points, stretch_ends(steps, length, "steps"))
            EI_at = stepped_EI(steps, (0.0, length), (EI,))
            chain.add_member(lambda start, end, dofs: Bar(start, end, (EI_at((start + end) / 2), 0.0, 0.0), dofs))
            return chain

        stringers = [beam(EI) for EI in each(floor.stringer_EI, count, "stringer_EI", "stringer")]
        levers: Sequence[Sequence[float]] = [(1.0,)] * count
        if floor.width and floor.stringers:
            levers = [crossbeam_shares(floor.width, at) for at in floor.stringers]
        girders = [beam(floor.girder_EI, floor.steps) for _ in levers[0]]
        names = [*(f"stringer{i + 1}" for i in range(count)), *("girder", "girder2")[: len(girders)]]
        self.members = {name: member for member, name in enumerate(names)}

        forces: list[list[int]] = [[] for _ in stringers]
        for x in points:
            for i, stringer in enumerate(stringers):
                passed_on = {main.node(x).w: share for main, share in zip(girders, levers[i], strict=True)}
                forces[i].append(network.redundant(flexibility[i][i], {stringer.node(x).w: -1.0, **passed_on}))
                for j in range(i):
                    network.couple(forces[i][-1], forces[j][-1], -flexibility[i][j])
        ends = (0.0, length)
        self.bearings = {count + i: [network.support(main.node(x).w) for x in ends] for i, main in enumerate(girders)}
        gauges = {
            name: Gauge(FORCE, [{dof: 1.0} for dof in dofs], ends)
            for name, dofs in zip(("R", "R2"), self.bearings.values(), strict=False)
        }
        for i, dofs in enumerate(forces):
            gauges[f"C{i + 1}"] = Gauge(FORCE, [{dof: 1.0} for dof in dofs], points, "cross girder")
        super().__init__(network, points, gauges)

    def apply(self, load: Load, actions: Actions) -> None:
        if not isinstance(load, Settlement):
            return super().apply(load, actions)
        girders = list(self.bearings) if load.member is None else [self.member(load.member)]
        if girders[0] not in self.bearings:
            raise InputError("only a main girder has bearings that can settle", "member")
        end = next(iter(self.bearings.values())).index(self.reaction_dof(load.at))
        actions.on_dofs += [(self.bearings[member][end], load.value) for member in girders]
        return None


STRUCTURE = Floor
