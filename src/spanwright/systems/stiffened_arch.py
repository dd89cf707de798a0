"""A stiff arch and a stiffening girder, joined by elastic posts at equal spacing (Spilker 1922)."""

from math import inf
from typing import Literal, Self

from pydantic import Field, model_validator

from ..core.gauges import Gauge
from ..core.girders import Steps
from ..core.network import Probes
from ..core.positions import distinct
from ..core.sections import Sections
from ..core.sketch import Marker, Sketch, Stroke
from ..core.system import System
from ..engine.state import CompiledState
from ..generated import stiffened_arch
from ..inputs import limits
from ..inputs.quantities import BendingStiffness, Length, OneOrMany, Position, PositiveForce, each
from ..members.profile import Profile, bending_profile
from ..parts.assembly import Assembly
from ..parts.description import GeneratedBridge
from ..parts.structure import BridgeStructure, with_theory
from ..units import FORCE
from .arch.arched import LAID_OUT, Arched, Rib
from .arch.axis import Piece, span_pieces
from .arch.structure import SHORTENING
from .arch.supports import ArchSupport


class StiffenedArch(BridgeStructure):
    """A parabolic arch and a stiffening girder, joined by posts. docs/stiffened-arch.md has all its keys.

    The members are "girder" and "arch". Each EI is in force length², and each EA in force.

    Attributes:
        span: of the arch's axis.
        rise: of the arch's axis.
        panels: their number. A post stands at both ends of each.
        arch_EI: at the crown; I cos φ is constant.
        girder_EI: of the stiffening girder.
        arch_EA: at the crown. Without it the arch does not shorten.
        post_EA: one value or one per post. Without it the posts are rigid.
        deck_height: of the girder above the springings; by default the `rise`.
        springings: "pin" or "fixed".
        crown_hinge: whether the arch has one.
    """

    laid_out = {"girder": ("EI", "N", "k"), "arch": LAID_OUT}  # noqa: RUF012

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
        return span_pieces(0, (0.0, self.span), (0.0, 0.0), self.rise, "parabolic", hinged=self.crown_hinge)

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
            *self.stated.description["assumptions"],
            "The arch is a parabola, with I cos(phi) and A cos(phi) constant.",
            SHORTENING[self.arch_EA is not None],
            "The girder takes no axial force, and its ends stand on posts over the springings.",
        ]


class StiffenedArchSystem(Arched):
    warmed = {"arch": "arch_strain", "posts": "post_strain", "girder": "girder_strain"}  # noqa: RUF012

    def __init__(self, bridge: StiffenedArch) -> None:
        assembly, heights, ends = Assembly(bridge, bridge.span), bridge.posts(), (0.0, bridge.span)
        stiffness = bending_profile((bridge.girder_EI,), ends, steps=bridge.steps)
        girder = assembly.member("girder", stiffness.section, list(heights), stiffness.breaks)
        profile = Profile((), ends, [{"EI": bridge.arch_EI, "compliance": 1 / (bridge.arch_EA or inf)}])
        hinges = [bridge.span / 2] * bridge.crown_hinge
        rib, forces = Rib(assembly, bridge.pieces(), profile, [False], hinges, heights), []
        post_EA = each(bridge.post_EA or (inf,), len(heights), "post_EA", "post")
        for (x, y), EA in zip(heights.items(), post_EA, strict=True):
            above, joints = bridge.deck_level - y, {"on_girder": girder.node(x).w, "on_arch": rib.laid.node(x).w}
            post = assembly.place("post", above=above, post_length=abs(above), EA=EA, **joints)
            forces.append({post.dofs["post_force"]: 1.0})
        for x in ends:
            rib.support(x, ArchSupport(type=bridge.springings))
        gauges = {"post": Gauge(FORCE, forces, list(heights), "post")}
        along = distinct([*heights, *rib.edges], assembly.network.tolerance)
        super().__init__(rib, along, gauges, ["girder", "arch"], {"N": FORCE, "Q": FORCE})

    def probes(self, effect: str, where: Sections, state: CompiledState) -> Probes:
        if effect not in ("N", "Q") or effect in self.theories[where.member.index].effects:
            return super().probes(effect, where, state)
        shear = super().probes("V", where, state)
        return shear if effect == "Q" else shear.without_effects()  # the girder is level, and free to slide


STRUCTURE = with_theory(StiffenedArch, GeneratedBridge(stiffened_arch))
