"""The keys of an `arch`, and its network."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import Literal, Self

from pydantic import Field, StrictBool, model_validator

from ...core.girders import Spans, span_ends, span_index
from ...core.network import Probes
from ...core.positions import distinct, position
from ...core.sections import Sections
from ...core.sketch import Marker, Sketch
from ...core.system import Structure, System
from ...engine.state import CompiledState
from ...errors import InputError
from ...inputs import limits
from ...inputs.quantities import BendingStiffness, Distance, OneOrMany, Position, PositiveForce, each
from ...members.cross_sections import TakesCrossSection, with_stresses
from ...members.keys import AnyStep, AnyTaper, with_keys
from ...members.profile import Profile, by_part, stretches
from ...members.structure import Converted, Stretches
from ...parts.assembly import Assembly
from ...parts.structure import BridgeStructure
from .arched import KEYS, LAID_OUT, Arched, Rib
from .axis import Piece, span_pieces
from .supports import ArchSupport

APPROXIMATE = "thrust_unrotating"


@with_keys(KEYS)
class ArchStep(AnyStep):
    """A stretch with values of its own."""


@with_keys(KEYS)
class ArchTaper(AnyTaper):
    """A stretch along which values follow polynomials."""


class Arch(BridgeStructure, TakesCrossSection):
    """A row of arches on rollers, pins, posts or elastic piers. docs/arch.md has all its keys.

    A key by span or by span end takes one value for all, or a list.

    Attributes:
        spans: their horizontal lengths.
        rises: by span, the height of the axis above the chord at midspan.
        EI: by span, at the crown, in force length².
        EA: by span, at the crown, in force. Without it there is no rib shortening.
        GA: by span, at the crown, in force. Without it there is no shear strain.
        steps, tapers: dicts with `from`, `to` and the `EI`, `EA` or `GA` that hold there in place of the span's.
        hinges: the x of each hinge of the rib, apart from the `crown_hinges`.
        shape: by span, "parabolic", "circular" or "pitched".
        section: by span. "secant" keeps I cos φ and A cos φ constant, and "constant" keeps I and A so.
        crown_hinges: by span, whether it has a hinge at midspan.
        levels: by span end, the heights of the springings.
        supports: by span end, "pin", "roller", "fixed" or an `ArchSupport`.
    """

    parameter_keys = KEYS
    laid_out = {"arch": LAID_OUT}  # noqa: RUF012

    type: Literal["arch"] = "arch"
    spans: Spans
    rises: OneOrMany[Distance]
    EI: OneOrMany[BendingStiffness]
    EA: OneOrMany[PositiveForce] | None = None
    GA: OneOrMany[PositiveForce] | None = None
    steps: Stretches[Converted[ArchStep]] = ()
    tapers: Stretches[Converted[ArchTaper]] = ()
    hinges: tuple[Position, ...] = Field((), max_length=limits.SPANS)
    shape: OneOrMany[Literal["parabolic", "pitched", "circular"]] = ("parabolic",)
    section: OneOrMany[Literal["secant", "constant"]] = ("secant",)
    crown_hinges: OneOrMany[StrictBool] = (False,)
    levels: OneOrMany[Position] = (0.0,)
    supports: OneOrMany[ArchSupport] = (ArchSupport(),)
    theory: Literal["exact", "unrotating-heads"] = "exact"

    @model_validator(mode="after")
    def _fits_together(self) -> Self:
        self.described()
        return self

    def system(self) -> System:
        return ArchSystem(self)

    def pieces(self) -> list[Piece]:
        count, ends = len(self.spans), span_ends(self.spans)
        levels = each(self.levels, count + 1, "levels", "span end")
        by_span = (each(getattr(self, key), count, key) for key in ("rises", "shape", "crown_hinges"))
        return [
            piece
            for span, (rise, shape, hinged) in enumerate(zip(*by_span, strict=True))
            for piece in span_pieces(span, ends, levels, rise, shape, hinged)
        ]

    def hinged_spans(self) -> set[int]:
        return {span for span, hinged in enumerate(each(self.crown_hinges, len(self.spans), "crown_hinges")) if hinged}

    def inner_hinges(self) -> Sequence[float]:
        ends = span_ends(self.spans)
        for index, x in enumerate(self.hinges):
            if min(abs(position(x, ends[-1], f"hinges[{index}]") - end) for end in ends) < 1e-9 * ends[-1]:
                raise InputError(f"{x:g} is at a springing; choose its support instead", f"hinges[{index}]")
        return self.hinges

    def all_supports(self) -> Sequence[ArchSupport]:
        return each(self.supports, len(self.spans) + 1, "supports", "span end")

    def counterparts(self) -> dict[str, Structure]:
        if not any(support.pier_height and not support.hinge for support in self.supports):
            return {}
        other = "unrotating-heads" if self.theory == "exact" else "exact"
        return {other: self.model_copy(update={"theory": other})}

    def sketch(self) -> Sketch:
        pieces, ends, hinged = self.pieces(), span_ends(self.spans), self.hinged_spans()
        strokes = [piece.stroke() for piece in pieces]
        markers = [Marker("hinge", p.start, p.level) for p in pieces if p.span in hinged and p.start > ends[p.span]]
        edges = [0.0, *(piece.end for piece in pieces)]
        markers += [Marker("hinge", x, pieces[span_index(edges, x)].height_at(x)) for x in self.hinges]
        for support, x, level in zip(self.all_supports(), ends, each(self.levels, len(ends), "levels"), strict=True):
            drawn = support.sketch(x, level)
            strokes += drawn.strokes
            markers += drawn.markers
        return Sketch(strokes, markers)

    def assumptions(self) -> list[str]:
        sentences = [
            *self.stated.description["assumptions"],
            *(_SECTIONS[section] for section in dict.fromkeys(self.section)),
            SHORTENING[self.EA is not None],
            *(["The shear force strains the arch."] if self.GA and "GA" not in self.added_keys else []),
            "Loads act directly on the axis, and supports act in both senses: nothing lifts off.",
        ]
        if any(support.pier_height for support in self.supports):
            sentences.append("A pier's 1 / EI changes with the square of the depth below its head (Beyer 1956).")
        if self.theory != "exact":
            sentences.append("The heads of the piers sway but do not rotate, which is Beyer's approximation.")
        return sentences


SHORTENING = {False: "The normal force does not shorten the arch.", True: "The normal force shortens the arch."}
_SECTIONS = {
    "secant": "In a span of secant section, I cos(phi) and A cos(phi) are constant.",
    "constant": "In a span of constant section, I and A are constant.",
}


class ArchSystem(Arched):
    warmed = {"arch": "arch_strain", "piers": "pier_strain"}  # noqa: RUF012

    def __init__(self, arch: Arch) -> None:
        self.arch, count, pieces, supports = arch, len(arch.spans), arch.pieces(), arch.all_supports()
        constant = [section == "constant" for section in each(arch.section, count, "section")]
        ends, hinged, exact = span_ends(arch.spans), arch.hinged_spans(), arch.theory == "exact"
        hinges = [piece.end for piece in pieces if piece.end < ends[piece.span + 1] and piece.span in hinged]
        hinges += [x for x, support in zip(ends, supports, strict=True) if support.hinge]
        changes = list(stretches(steps=arch.steps, tapers=arch.tapers))
        of_spans = by_part(arch, [key for key in KEYS if key.name not in arch.added_keys], count)
        profile = Profile(KEYS, ends, of_spans, changes)
        rib = Rib(Assembly(arch, ends[-1]), pieces, profile, constant, [*hinges, *arch.inner_hinges()])
        for x, support in zip(ends, supports, strict=True):
            rib.support(x, support, head_turns=exact)
        has_approximation = exact and arch.counterparts()
        gauges = {APPROXIMATE: replace(rib.gauges()["thrust"], enveloped=False)} if has_approximation else {}
        joints = distinct([*rib.edges, *(rib.laid.node(x).x for x in arch.hinges)], 0.0)
        super().__init__(rib, joints, gauges, ["arch"])
        self.members = [with_stresses(self.members[0], arch, changes)]
        if self.members[0].stresses and not all(constant):
            raise InputError(
                'must be "constant" for stresses, since a secant one grows towards the springings', "section"
            )
        if not exact:
            self.theory = arch.theory

    def singular(self) -> InputError:
        cause = "the arch is a mechanism: it has too many hinges or rollers"
        if 0 in self.arch.rises and self.arch.EA is None:
            cause += "; or a span with no rise lies between held ends, and needs an `EA`"
        return InputError(cause, "structure.supports")

    # Beyer's approximation is another network, whose thrust is shown beside the exact one.

    @cached_property
    def approximation(self) -> System:
        return self.arch.counterparts()["unrotating-heads"].system()

    def source_of(self, effect: str) -> tuple[System, str]:
        return (self.approximation, "thrust") if effect == APPROXIMATE else (self, effect)

    def probes(self, effect: str, where: Sections, state: CompiledState) -> Probes:
        if effect == APPROXIMATE:
            raise InputError('this analysis gives it as the `thrust` of `theory = "unrotating-heads"`', "effect")
        return super().probes(effect, where, state)
