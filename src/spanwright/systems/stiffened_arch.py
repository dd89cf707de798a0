"""A stiff arch and a stiffening girder, joined by elastic posts at equal spacing (Spilker 1922)."""

from typing import Literal, Self

from pydantic import Field, model_validator

from ..core.gauges import Gauge
from ..core.girders import Chain, Steps, stepped_EI, stretch_ends
from ..core.network import Bar, Network, Probes
from ..core.sections import Sections, distinct
from ..core.sketch import Marker, Sketch, Stroke
from ..core.system import Structure, System
from ..engine.state import CompiledState
from ..generated import girder
from ..generated.pier import post_growth, post_work
from ..inputs import limits
from ..inputs.quantities import BendingStiffness, Length, OneOrMany, Position, PositiveForce, each
from ..units import FORCE
from .arch.arched import Arched
from .arch.axis import Piece, span_pieces
from .arch.rib import Rib
from .arch.structure import SHORTENING
from .arch.supports import ArchSupport, Footing


class StiffenedArch(Structure):
    """A post stands at each end of each panel. Without an `arch_EA` or a `post_EA`, those do not shorten."""

    type: Literal["stiffened-arch"] = "stiffened-arch"
    span: Length
    rise: Length
    panels: int = Field(ge=1, le=limits.SPANS, strict=True)
    arch_EI: BendingStiffness
    girder_EI: BendingStiffness
    steps: Steps = ()
    arch_EA: PositiveForce | None = None
    post_EA: OneOrMany[PositiveForce] | None = None
    deck_height: Position | None = None
    springings: Literal["pin", "fixed"] = "pin"
    crown_hinge: bool = Field(False, strict=True)

    @model_validator(mode="after")
    def _fits_together(self) -> Self:
        self.described()
        return self

    def system(self) -> System:
        return StiffenedArchSystem(self)

    @property
    def deck_level(self) -> float:
        return self.rise if self.deck_height is None else self.deck_height

    def pieces(self) -> list[Piece]:
        return span_pieces(0, (0.0, self.span), (0.0, 0.0), self.rise, pitched=False, hinged=self.crown_hinge)

    def posts(self) -> dict[float, float]:
        """The height of the arch at each post's position."""
        pieces = self.pieces()
        along = [*(self.span * index / self.panels for index in range(self.panels)), self.span]
        return {x: pieces[0 if x <= pieces[0].end else 1].height_at(x) for x in along}

    def sketch(self) -> Sketch:
        deck = self.deck_level
        strokes = [Stroke("girder", [(0.0, deck), (self.span, deck)]), *(piece.stroke() for piece in self.pieces())]
        strokes += [Stroke("pier" if y < deck else "hanger", [(x, y), (x, deck)]) for x, y in self.posts().items()]
        markers = [Marker(self.springings, x, 0.0) for x in (0.0, self.span)]
        return Sketch(strokes, markers + [Marker("hinge", self.span / 2, self.rise)] * self.crown_hinge)

    def assumptions(self) -> list[str]:
        return [
            "Arch and girder are linearly elastic; the arch is a parabola with I cos(phi) constant. "
            "Shear strain is neglected.",
            "Equilibrium is that of the undeformed structure, and buckling is not checked.",
            SHORTENING[self.arch_EA is not None],
            "The posts are hinged at both ends and carry only vertical force, in either sense. The girder takes "
            "no axial force, and its ends stand on posts over the springings.",
        ]


class StiffenedArchSystem(Arched):
    members = {"girder": 0, "arch": 1}  # noqa: RUF012

    def __init__(self, bridge: StiffenedArch) -> None:
        network, heights = Network(girder, bridge.span), bridge.posts()
        deck = Chain(network, list(heights), stretch_ends(bridge.steps, bridge.span, "steps"))
        EI = stepped_EI(bridge.steps, (0.0, bridge.span), (bridge.girder_EI,))
        deck.add_member(lambda start, end, dofs: Bar(start, end, (EI((start + end) / 2), 0.0, 0.0), dofs))
        arch_EA = None if bridge.arch_EA is None else (bridge.arch_EA,)
        rib = Rib(network, bridge.pieces(), (bridge.arch_EI,), arch_EA, [0] * bridge.crown_hinge, heights)

        post_EA = None if bridge.post_EA is None else each(bridge.post_EA, len(heights), "post_EA", "post")
        growths = {}  # by each post's force
        for index, (x, y) in enumerate(heights.items()):
            above = bridge.deck_level - y
            flexibility = post_work(abs(above), post_EA[index]).flexibility if post_EA else 0.0
            post = network.redundant(flexibility, {deck.node(x).w: -1.0, rib.chain.node(x).w: 1.0})
            growths[post] = -post_growth(above, 1.0).lift
        footings = [Footing(ArchSupport(type=bridge.springings), rib, end) for end in range(2)]
        forces = Gauge(FORCE, [{post: 1.0} for post in growths], list(heights), "post")
        super().__init__(rib, footings, distinct([*heights, *rib.edges], network.tolerance), {"post": forces})
        self.free_gaps |= {"posts": growths, "girder": {}}

    def probes(self, effect: str, where: Sections, state: CompiledState) -> Probes:
        if effect not in ("N", "Q") or where.member == self.rib.member:
            return super().probes(effect, where, state)
        shear = super().probes("V", where, state)
        return shear if effect == "Q" else shear._replace(effect=-1)  # the girder is level, and free to slide


STRUCTURE = StiffenedArch
