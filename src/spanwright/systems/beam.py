"""A continuous girder on pins, clamps and springs, with hinges, an axial force and a foundation."""

from collections.abc import Mapping, Sequence
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from ..core.critical import critical_factor, critical_mode, is_singular, is_stable, past_buckling
from ..core.gauges import Gauge
from ..core.girders import (
    Layout,
    Spans,
    Steps,
    Support,
    as_table,
    layout_sketch,
    span_ends,
    span_index,
    stepped_EI,
    stretch_ends,
)
from ..core.network import Bar, Network
from ..core.sections import Sections
from ..core.sketch import Sketch
from ..core.system import Structure, System
from ..engine.state import CompiledState
from ..errors import InputError
from ..generated import girder
from ..inputs import limits
from ..inputs.quantities import BendingStiffness, Force, OneOrMany, Position, Quantity, Units, each
from ..results.stability import Stability
from ..units import Dimension


class Beam(Structure):
    """`EI`, `axial_force` and `foundation` are one value or one per span; `supports` one per span end."""

    type: Literal["beam"] = "beam"
    spans: Spans
    EI: OneOrMany[BendingStiffness]
    steps: Steps = ()
    supports: tuple[Annotated[Support, BeforeValidator(as_table)], ...] | None = None
    hinges: tuple[Position, ...] = Field((), max_length=limits.SPANS)
    axial_force: OneOrMany[Force] = (0.0,)
    foundation: OneOrMany[Annotated[float, Quantity(Dimension(1, -2))]] = (0.0,)

    @model_validator(mode="after")
    def _fits_together(self) -> Self:
        self.described()
        return self

    def system(self, factor: float = 1.0) -> System:
        """`factor` multiplies what may buckle it: the axial forces if any compresses, and a negative foundation."""
        count, ends = len(self.spans), span_ends(self.spans)
        supports = [_PIN] * (count + 1) if self.supports is None else self.supports
        EI = stepped_EI(self.steps, ends, each(self.EI, count, "EI"))
        N, k = each(self.axial_force, count, "axial_force"), each(self.foundation, count, "foundation")
        if min(N) < 0:
            N = tuple(factor * force for force in N)
        k = tuple(factor * modulus if modulus < 0 else modulus for modulus in k)

        layout = Layout(girder, ends, supports, self.hinges, stretch_ends(self.steps, ends[-1], "steps"))

        def bar(start: float, end: float, dofs: tuple[int, ...]) -> Bar:
            span = span_index(ends, middle := (start + end) / 2)
            return Bar(start, end, (EI(middle), N[span], k[span]), dofs)

        layout.chain.add_member(bar)
        return BeamSystem(self, layout.network, layout.joints, {"R": layout.reactions()})

    def sketch(self) -> Sketch:
        ends = span_ends(self.spans)
        kinds = ["spring" if support.spring else support.type for support in self.supports or [_PIN] * len(ends)]
        return layout_sketch(ends, kinds, self.hinges)

    def assumptions(self) -> list[str]:
        return [
            "The girder is straight and linearly elastic; sections stay plane, and shear strain is neglected.",
            "Deflections are small. The axial force is given, and does not change with the load.",
            "Supports, springs and the foundation act both up and down: nothing lifts off.",
        ]


class BeamSystem(System):
    def __init__(self, beam: Beam, network: Network, joints: Sequence[float], gauges: Mapping[str, Gauge]) -> None:
        super().__init__(network, joints, gauges)
        self.beam, compressed = beam, min(beam.axial_force) < 0
        self.can_buckle = compressed or min(beam.foundation) < 0
        self.stability_key = "structure.axial_force" if compressed else "structure.foundation"

    def checked(self, state: CompiledState) -> CompiledState:
        if self.can_buckle and not is_stable(self, state):
            raise past_buckling(self.critical_factor(), self.stability_key)
        return state if self.can_buckle else super().checked(state)

    def singular(self) -> InputError:
        return InputError(
            "the structure is a mechanism: it has too few supports or too many hinges", "structure.supports"
        )

    def critical_factor(self) -> float:
        longest, bars = max(self.beam.spans), (bar.parameters for bar in self.network.members[0])
        guess = 1 / max(max(-N * longest**2, -k * longest**4) / EI for EI, N, k in bars)
        # Tension in one span can hold what would be a mechanism without it.
        if is_singular(self.beam.system(0.0)) and not is_stable(self.beam.system(1e-3 * guess)):
            raise self.singular()
        return critical_factor(self.beam.system, guess)

    def stability(self, where: Sections, units: Units) -> Stability:
        if not self.can_buckle:
            raise InputError(
                "nothing can buckle: no span is in compression (a negative force)", "structure.axial_force"
            )
        factor = self.critical_factor()
        return Stability(factor, where, critical_mode(self.beam.system, factor, where), units)


_PIN = Support()
STRUCTURE = Beam
