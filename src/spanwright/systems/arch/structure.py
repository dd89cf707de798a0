"""The keys of an `arch`, and its network."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache, cached_property
from typing import Literal, Self

from pydantic import StrictBool, model_validator

from ...core.girders import Spans, span_ends
from ...core.network import Floats, Network, Probes
from ...core.sections import Sections
from ...core.sketch import Marker, Sketch
from ...core.system import Structure, System
from ...engine.state import CompiledState
from ...errors import InputError
from ...generated import girder
from ...generated.pier import post_growth
from ...inputs.quantities import BendingStiffness, Distance, OneOrMany, Position, PositiveForce, each
from ...loads import Load
from ...traffic.demand import Demand, Search
from .arched import Arched, LoadedState
from .axis import Piece, span_pieces
from .rib import Rib
from .supports import ArchSupport, Footing

APPROXIMATE = "thrust_unrotating"


class Arch(Structure):
    """`supports` and `levels` are by span end, and the other lists by span. `EI` and `EA` are the crown's."""

    type: Literal["arch"] = "arch"
    spans: Spans
    rises: OneOrMany[Distance]
    EI: OneOrMany[BendingStiffness]
    EA: OneOrMany[PositiveForce] | None = None
    shape: OneOrMany[Literal["parabolic", "pitched"]] = ("parabolic",)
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
            for piece in span_pieces(span, ends, levels, rise, shape == "pitched", hinged)
        ]

    def hinged_spans(self) -> set[int]:
        return {span for span, hinged in enumerate(each(self.crown_hinges, len(self.spans), "crown_hinges")) if hinged}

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
        for support, x, level in zip(self.all_supports(), ends, each(self.levels, len(ends), "levels"), strict=True):
            drawn = support.sketch(x, level)
            strokes += drawn.strokes
            markers += drawn.markers
        return Sketch(strokes, markers)

    def assumptions(self) -> list[str]:
        sentences = [
            "The arches are linearly elastic and I cos(phi) is constant in each span. Shear strain is neglected.",
            "Equilibrium is that of the undeformed axis: the thrust adds no moment as the arch deflects, "
            "and buckling is not checked.",
            SHORTENING[self.EA is not None],
            "Loads act directly on the axis, and supports act in both senses: nothing lifts off.",
        ]
        if any(support.pier_height for support in self.supports):
            sentences.append("A pier's 1 / EI changes with the square of the depth below its head (Beyer 1956).")
        if self.theory != "exact":
            sentences.append("The heads of the piers sway but do not rotate, which is Beyer's approximation.")
        return sentences


SHORTENING = {
    False: "The normal force does not shorten the arch.",
    True: "The normal force shortens the arch. A cos(phi) is constant, and the axial strain is taken as uniform "
    "between supports, hinges and kinks.",
}


class ArchSystem(Arched):
    members = {"arch": 0}  # noqa: RUF012

    def __init__(self, arch: Arch) -> None:
        self.arch, count, pieces = arch, len(arch.spans), arch.pieces()
        EI, EA = each(arch.EI, count, "EI"), None if arch.EA is None else each(arch.EA, count, "EA")
        rib = Rib(Network(girder, pieces[-1].end), pieces, EI, EA, arch.hinged_spans())
        exact = arch.theory == "exact"
        footings = [Footing(support, rib, index, exact) for index, support in enumerate(arch.all_supports())]
        beside = {APPROXIMATE: replace(rib.thrust_gauge(), enveloped=False)} if exact and arch.counterparts() else {}
        super().__init__(rib, footings, rib.edges, beside)
        self.free_gaps["piers"] = {f.vertical: -post_growth(f.pier.height, 1.0).lift for f in footings if f.pier}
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

    def probes(self, effect: str, where: Sections, state: CompiledState) -> Probes:
        if effect == APPROXIMATE:
            raise InputError('this analysis gives it as the `thrust` of `theory = "unrotating-heads"`', "effect")
        return super().probes(effect, where, state)

    def values(self, effect: str, where: Sections, state: LoadedState) -> Floats:
        if effect != APPROXIMATE:
            return super().values(effect, where, state)
        return self.approximation.values("thrust", where, self.approximation.solve(state.loads))

    def ordinates(self, effect: str, where: Sections, load_at: Floats, threads: int) -> Floats:
        if effect != APPROXIMATE:
            return super().ordinates(effect, where, load_at, threads)
        return self.approximation.ordinates("thrust", where, load_at, threads)

    def search(self, demand: Demand, threads: int) -> Search:
        return _BothSearches(super().search(demand, threads), lambda: self.approximation.search(demand, threads))


class _BothSearches:
    def __init__(self, exact: Search, approximate: Callable[[], Search]) -> None:
        self.exact, self.approximate = exact, cache(approximate)

    def extremes(self, effect: str, where: Sections, only: int | None = None) -> Floats:
        if effect == APPROXIMATE:
            return self.approximate().extremes("thrust", where, only)
        return self.exact.extremes(effect, where, only)

    def governing(self, effect: str, where: Sections, sense: int) -> list[Load]:
        if effect == APPROXIMATE:
            return self.approximate().governing("thrust", where, sense)
        return self.exact.governing(effect, where, sense)
