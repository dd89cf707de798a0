"""The keys of a deck."""

from collections.abc import Sequence
from functools import partial
from itertools import pairwise
from math import degrees
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ...core.girders import Spans, Stretch, span_ends, span_index
from ...core.masses import MassiveGirder, MassPerLength, PointMass
from ...core.network import Bar
from ...core.sketch import Sketch
from ...core.system import System
from ...core.tapers import Tapered, Values
from ...core.vibrating import Vibrating
from ...core.width import Strips
from ...errors import InputError
from ...inputs import limits
from ...inputs.quantities import Angle, BendingStiffness, OneOrMany, Position, Quantity, each
from ...inputs.spec import Spec
from ...members.structure import Converted, Stretches
from ...units import INTENSITY, MOMENT, Dimension
from ..beam import Beam
from .layout import GRILLAGE

# Beyond 80 degrees a deck is no grillage; a larger number is most likely in degrees.
_MOST_SKEW = 1.4
# A skew bar's two stiffnesses share their digits, so neither may be less than this share of the other.
_LEAST_RATIO = 1e-7
# Girders closer than this share of the longest span stand in one place.
_LEAST_SPACING = 1e-4

Count = Annotated[int, Field(ge=1, le=limits.GRILLAGE_JOINTS, strict=True)]
GirderNumbers = OneOrMany[Annotated[int, Field(ge=1, le=limits.GIRDERS, strict=True)]]


class Transverse(Spec):
    """`panels` are one number, or one per span."""

    panels: OneOrMany[Count]
    EI: float
    GJ: float = 0.0

    @model_validator(mode="after")
    def _keeps_its_digits(self) -> Self:
        if self.GJ and not _LEAST_RATIO <= self.GJ / self.EI <= 1 / _LEAST_RATIO:
            raise InputError(f"must be 0, or within a factor of {1 / _LEAST_RATIO:g} of EI; not {self.GJ:g}", "GJ")
        return self


class CrossBeams(Transverse):
    """The cross beams of a `Deck`. They are parallel to the supports, and one lies over each.

    Attributes:
        panels: into how many equal panels they divide a span; one number or one per span.
        EI: the bending stiffness of each, in force length².
        GJ: its torsional stiffness, in force length².
        loaded: false for diaphragms that the deck does not rest on. They then have only the grillage's forces.
    """

    EI: BendingStiffness
    GJ: Annotated[float, Quantity(Dimension(1, 2), "not negative")] = 0.0
    loaded: bool = Field(True, strict=True)


class Slab(Transverse):
    """The slab of a `Deck`. It acts as transverse strips, which lie as cross beams do.

    Attributes:
        panels: into how many equal panels the strips divide a span; one number or one per span.
        EI: the bending stiffness per unit of width, in force length; E t³/12 for a solid slab.
        GJ: the torsional stiffness per unit of width, in force length; G t³/6 for a solid slab.
    """

    panels: OneOrMany[Count] = (16,)
    EI: Annotated[float, Quantity(MOMENT, "positive")]
    GJ: Annotated[float, Quantity(MOMENT, "not negative")] = 0.0


class DeckStep(Stretch):
    """A stretch with stiffnesses of its own: of the `girders` with these numbers, or of all."""

    girders: GirderNumbers | None = None
    EI: BendingStiffness | None = None
    GJ: BendingStiffness | None = None

    @model_validator(mode="after")
    def _has_a_value(self) -> Self:
        if self.EI is self.GJ is None:
            raise InputError("is required, unless the step has a `GJ`", "EI")
        return self


class DeckTaper(Tapered):
    """The root `power` of each stiffness given follows the polynomial through its equally spaced values."""

    girders: GirderNumbers | None = None
    EI: Annotated[tuple[BendingStiffness, ...], Values] | None = None
    GJ: Annotated[tuple[BendingStiffness, ...], Values] | None = None

    @model_validator(mode="after")
    def _has_values(self) -> Self:
        if self.EI is self.GJ is None:
            raise InputError("is required, unless the taper has a `GJ`", "EI")
        return self


class Bearings(Spec):
    """A line of them, one under each girder. They hold w only. A `spring` is one value, or one per girder."""

    type: Literal["pin", "free"] = "pin"
    spring: OneOrMany[Annotated[float, Quantity(INTENSITY, "positive")]] | None = None

    def flexibilities(self, girders: int) -> list[float] | None:
        if self.spring is None:
            return None if self.type == "free" else [0.0] * girders
        return [1 / spring for spring in each(self.spring, girders, "spring", "girder")]


class DeckMass(PointMass):
    """On the `girder` with this number, and `at` along it."""

    girder: int = Field(ge=1, le=limits.GIRDERS, strict=True)


class Deck(MassiveGirder):
    """A grillage of straight girders, joined by cross beams or a slab. docs/deck.md has all its keys.

    Attributes:
        spans: their lengths, the same for every girder.
        girders: their y, from the left. The members are "girder1", "girder2" and so on.
        EI: a girder's bending stiffness, in force length²; one value or one per girder.
        GJ: its torsional stiffness, likewise.
        skew: in radians. The girder at y begins at x = y tan(skew).
        cross_beams: a `CrossBeams`. A deck needs these, a `slab` or both.
        slab: a `Slab`.
        supports: for each line of bearings, "pin", "free" or a dict with a `spring`; by default all are pins.
        carriageway: its y, as [left, right] or a list of such pairs. Lanes are placed across it.
        footways: likewise, for a traffic's `footway` load.
        mass: of each girder, per length, in force s²/length², for vibration; one value or one per span.
        girder_mass: in place of that, one value per girder.
    """

    type: Literal["deck"] = "deck"
    spans: Spans
    girders: tuple[Position, ...] = Field(max_length=limits.GIRDERS)
    skew: Angle = 0.0
    EI: OneOrMany[BendingStiffness]
    GJ: OneOrMany[BendingStiffness]
    cross_beams: CrossBeams | None = None
    slab: Slab | None = None
    steps: Stretches[Converted[DeckStep]] = ()
    tapers: Stretches[Converted[DeckTaper]] = ()
    supports: tuple[Converted[Bearings], ...] | None = None
    carriageway: Strips = ()
    footways: Strips = ()
    girder_mass: OneOrMany[MassPerLength] | None = None
    point_masses: tuple[DeckMass, ...] = Field((), max_length=limits.SPANS)

    @model_validator(mode="after")
    def _fits_together(self) -> Self:
        if len(self.girders) < 2:
            cause = "a deck needs two at least, since bearings hold w only and one girder can roll over on them"
            raise InputError(f"{cause}; for one, use the type `curved` with radius 0", "girders")
        for index, (left, right) in enumerate(pairwise(self.girders), 1):
            if right - left < _LEAST_SPACING * max(self.spans):
                cause = "is out of order" if right < left else "is too near the girder before it"
                raise InputError(f"{right:g} {cause}, at {left:g}; list their y from the left", f"girders[{index}]")
        if abs(self.skew) > _MOST_SKEW:
            cause = f"is in radians, and must be within {degrees(_MOST_SKEW):.0f} degrees of square"
            raise InputError(f'{cause}; for degrees write "{self.skew:g} deg"', "skew")
        if self.cross_beams is self.slab is None:
            cause = "is required, unless the deck has a `slab`: without either, each girder can roll over"
            raise InputError(cause, "cross_beams")
        self.described()
        self.check_masses()
        return self

    def all_supports(self) -> tuple[Bearings, ...]:
        return (Bearings(),) * (len(self.spans) + 1) if self.supports is None else self.supports

    def system(self) -> System:
        from .system import DeckSystem

        return DeckSystem(self)

    def check_masses(self) -> None:
        super().check_masses()
        if self.girder_mass is not None:
            if self.mass is not None:
                raise InputError("takes the place of `mass`; give one of them", "girder_mass")
            each(self.girder_mass, len(self.girders), "girder_mass", "girder")
        for index, point in enumerate(self.point_masses):
            if point.girder > len(self.girders):
                cause = f"is {point.girder}, but the deck has {len(self.girders)}"
                raise InputError(cause, f"point_masses[{index}].girder")

    def put_masses(self, system: System, vibrating: Vibrating) -> None:
        ends, by_span = span_ends(self.spans), self.masses_by_span()
        by_girder = each(self.girder_mass or (0.0,), len(self.girders), "girder_mass", "girder")

        def inertia(girder: int, bar: Bar) -> Sequence[float]:
            return GRILLAGE.inertia(bar, by_girder[girder] or by_span[span_index(ends, (bar.start + bar.end) / 2)])

        for girder in range(len(self.girders)):
            vibrating.spread(girder, partial(inertia, girder))
        for point in self.point_masses:
            vibrating.at_point(point.girder - 1, point.at, partial(GRILLAGE.inertia, mass=point.mass))

    def heaviest(self) -> tuple[str, float]:
        return max(super().heaviest(), ("girder_mass", max(self.girder_mass or [0.0])), key=lambda found: found[1])

    def single_beam(self, girder: int) -> Beam:
        """A girder by itself, on its own bearings. It is counted from 0."""

        def own(stretches: tuple[DeckStep, ...] | tuple[DeckTaper, ...]) -> list[dict[str, object]]:
            chosen = (s.to_dict() for s in stretches if s.EI and girder + 1 in (s.girders or [girder + 1]))
            return [{key: value for key, value in s.items() if key not in ("girders", "GJ")} for s in chosen]

        def support(line: Bearings) -> object:
            springs = line.spring and each(line.spring, len(self.girders), "spring")
            return {"spring": springs[girder]} if springs else line.type

        keys = {"spans": self.spans, "EI": each(self.EI, len(self.girders), "EI")[girder]}
        keys |= {"supports": list(map(support, self.all_supports()))}
        return Beam.from_dict(keys | {"steps": own(self.steps), "tapers": own(self.tapers)})

    def sketch(self) -> Sketch:
        from .drawing import plan

        return self.single_beam(0).sketch()._replace(plan=plan(self))

    def assumptions(self) -> list[str]:
        found = list(GRILLAGE.description["assumptions"])
        if self.slab:
            found.append("The slab acts as strips parallel to the supports. Along the deck it is part of the girders.")
        return [
            *found,
            "A load goes square across to the two girders beside it, by the lever rule; outside the outer girder, to "
            "that girder as a force and a torque. A share that misses its girder stands on that girder's end.",
            "A cross beam or a strip also takes its share of each load along the deck, by the lever rule, and carries "
            "that as a simple beam between the girders; unless the cross beams are not `loaded`.",
            "Bearings hold w only, and act both up and down: nothing lifts off.",
            "y is to the right. Sections are measured along their member, and loads by the deck's x and y.",
        ]
