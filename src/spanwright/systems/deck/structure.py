"""The keys of a deck."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import pairwise
from math import degrees
from typing import Annotated, Any, Literal, Self, cast

from pydantic import Field, model_validator

from ...core.girders import Spans, Stretch, span_ends, span_index
from ...core.masses import MassiveGirder, MassPerLength, PointMass
from ...core.network import Bar
from ...core.sketch import Sketch
from ...core.system import System
from ...core.vibrating import Vibrating
from ...core.width import Strips
from ...errors import InputError
from ...inputs import limits
from ...inputs.quantities import Angle, BendingStiffness, Name, OneOrMany, Position, PositiveForce, Quantity, each
from ...inputs.spec import Spec
from ...members.description import Generated
from ...members.keys import AnyStep, AnyTaper, with_keys
from ...members.own_theories import TakesTheory
from ...members.parameters import Bedding, built_in_keys, given_in
from ...members.profile import Profile, by_part, stretches
from ...members.structure import Converted, Hinge, MemberStructure, PositionOrTable, Stretches
from ...parts.description import built_in_member
from ...units import INTENSITY, MOMENT, Dimension
from ..beam import Beam
from ..curved import KEYS as OF_WARPING
from ..curved import CurvedHinge, WarpingStiffness
from .layout import GRILLAGE

# Beyond 80 degrees a deck is no grillage; a larger number is most likely in degrees.
_MOST_SKEW = 1.4
# A skew bar's two stiffnesses share their digits, so neither may be less than this share of the other.
_LEAST_RATIO = 1e-7
# Girders closer than this share of the longest span stand in one place.
_LEAST_SPACING = 1e-4

KEYS = [*built_in_keys(GRILLAGE.description, ("forward", "right")), OF_WARPING[-1]]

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


@with_keys(KEYS)
class DeckStep(AnyStep):
    """A stretch with values of its own, on the `girders` with these numbers or on all."""

    girders: GirderNumbers | None = None


@with_keys(KEYS)
class DeckTaper(AnyTaper):
    """A stretch along which values follow polynomials, on the `girders` with these numbers or on all."""

    girders: GirderNumbers | None = None


class DeckHinge(CurvedHinge):
    """A release at `at` along the `girders` with these numbers, or along all."""

    girders: GirderNumbers | None = None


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


class Deck(MassiveGirder, TakesTheory):
    """A grillage of straight girders, joined by cross beams or a slab. docs/deck.md has all its keys.

    Attributes:
        spans: their lengths, the same for every girder.
        girders: their y, from the left. The members are "girder1", "girder2" and so on.
        EI: a girder's bending stiffness, in force length²; one value or one per girder.
        GJ: its torsional stiffness, likewise.
        GA, ECw, foundation: its stiffness in shear and in warping, and the modulus of a bed under it, likewise.
        girder_theory: the name of a theory of your own for the girders. Its parameters take the place of `EI`.
        hinges: for each, its position along the girders, or a dict with `at`, `type`, springs and `girders`.
        skew: in radians. The girder at y begins at x = y tan(skew).
        cross_beams: a `CrossBeams`. A deck needs these, a `slab` or both.
        slab: a `Slab`.
        supports: for each line of bearings, "pin", "free" or a dict with a `spring`; by default all are pins.
        carriageway: its y, as [left, right] or a list of such pairs. Lanes are placed across it.
        footways: likewise, for a traffic's `footway` load.
        mass: of each girder, per length, in force s²/length², for vibration; one value or one per span.
        girder_mass: in place of that, one value per girder.
    """

    _theory_key, _role, _stretches = "girder_theory", "deck", (DeckStep, DeckTaper)
    parameter_keys = KEYS

    type: Literal["deck"] = "deck"
    spans: Spans
    girders: tuple[Position, ...] = Field(max_length=limits.GIRDERS)
    skew: Angle = 0.0
    EI: OneOrMany[BendingStiffness]
    GJ: OneOrMany[BendingStiffness]
    GA: OneOrMany[PositiveForce] | None = None
    ECw: OneOrMany[WarpingStiffness] | None = None
    foundation: OneOrMany[Bedding] | None = None
    girder_theory: Name | None = None
    cross_beams: CrossBeams | None = None
    slab: Slab | None = None
    steps: Stretches[Converted[DeckStep]] = ()
    tapers: Stretches[Converted[DeckTaper]] = ()
    hinges: tuple[Annotated[float | DeckHinge, PositionOrTable(DeckHinge)], ...] = Field((), max_length=limits.SPANS)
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
        for key in ("GA", "foundation") if self.ECw and not self.own_theory else ():
            if getattr(self, key):
                raise InputError("cannot be given with `ECw`; state such a girder as a `girder_theory`", key)
        self.described()
        self.check_masses()
        return self

    def theories(self) -> list[Any]:
        return [self.own_theory] if self.own_theory else []

    @property
    def sinks(self) -> bool:  # type: ignore[override]
        return self.own_theory is None

    def generated(self) -> Generated:
        """Return the girders' theory."""
        if self.own_theory:
            return self.placed_theory()
        return GRILLAGE if self.ECw is None else built_in_member("warping")

    def _is_of(self, girder: int, table: Spec, key: str) -> bool:
        """Whether a step, a taper or a hinge belongs to the girder with this index."""
        numbers, count = vars(table)["girders"], len(self.girders)
        if numbers and max(numbers) > count:
            raise InputError(f"names girder {max(numbers)}, but the deck has {count}", f"{key}.girders")
        return not numbers or girder + 1 in numbers

    def changes_of(self, girder: int) -> list[tuple[str, Stretch]]:
        return [(key, s) for key, s in stretches(steps=self.steps, tapers=self.tapers) if self._is_of(girder, s, key)]

    def hinges_of(self, girder: int) -> dict[int, Hinge]:
        every = enumerate(h if isinstance(h, Hinge) else DeckHinge.model_construct(at=h) for h in self.hinges)
        return {index: hinge for index, hinge in every if self._is_of(girder, hinge, f"hinges[{index}]")}

    def profiles(self) -> list[Profile]:
        """Return each girder's."""
        ends, theory = span_ends(self.spans), self.generated()
        unless_given = {"bend": 0.0} if self.ECw and not self.own_theory else {"k": 0.0} if theory is GRILLAGE else {}
        return [
            Profile(self.parameter_keys, ends, [unless_given | own] * len(self.spans), self.changes_of(girder))
            for girder, own in enumerate(by_part(self, self.parameter_keys, len(self.girders), "girder"))
        ]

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
            return self.generated().inertia(
                bar, by_girder[girder] or by_span[span_index(ends, (bar.start + bar.end) / 2)]
            )

        for girder in range(len(self.girders)):
            vibrating.spread(girder, partial(inertia, girder))
        for point in self.point_masses:
            vibrating.at_point(point.girder - 1, point.at, partial(self.generated().inertia, mass=point.mass))

    def heaviest(self) -> tuple[str, float]:
        return max(super().heaviest(), ("girder_mass", max(self.girder_mass or [0.0])), key=lambda found: found[1])

    def single_beam(self, girder: int) -> MemberStructure:
        """Return a girder by itself, on its own bearings and with no torsion. It is counted from 0."""
        table = self.own_theory or Beam
        pin = table.usual_support.type

        def own(kind: str) -> Iterator[dict[str, Any]]:
            for stretch in (stretch for key, stretch in self.changes_of(girder) if key.startswith(kind)):
                if values := {key.name: value for key, value in given_in(stretch, table.parameter_keys).items()}:
                    yield values | {
                        key: value for key, value in stretch.to_dict().items() if key in ("from", "to", "power")
                    }

        def support(line: Bearings) -> object:
            if line.spring:
                return {"type": pin, "spring": each(line.spring, len(self.girders), "spring")[girder]}
            return pin if line.type == "pin" else "free"

        given = given_in(self, table.parameter_keys).items()
        keys: dict[str, Any] = {key.name: v[girder % len(v)] if isinstance(v, tuple) else v for key, v in given}
        hinges = (hinge.to_dict() for hinge in self.hinges_of(girder).values() if hinge.type in ("moment", "shear"))
        keys["hinges"] = [{key: value for key, value in hinge.items() if key != "girders"} for hinge in hinges]
        keys |= {"spans": self.spans, "supports": list(map(support, self.all_supports()))}
        return cast(MemberStructure, table.from_dict(keys | {kind: list(own(kind)) for kind in ("steps", "tapers")}))

    def sketch(self) -> Sketch:
        from ...members.drawing import elevation
        from .drawing import plan

        supports = [("spring" if line.spring else line.type, False) for line in self.all_supports()]
        return elevation(self, supports, self.hinges_of(0).values())._replace(plan=plan(self))

    def assumptions(self) -> list[str]:
        found = list(GRILLAGE.description["assumptions"])
        if self.own_theory:
            found[1:] = [
                f"The girders follow the theory {self.girder_theory!r}.",
                *self.generated().description["assumptions"],
            ]
        elif self.ECw:
            found[1:] = self.generated().description["assumptions"][1:]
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
