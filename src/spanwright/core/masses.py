"""The keys that give a structure its mass and its damping."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from math import fsum
from typing import Annotated, Any, ClassVar

from pydantic import Field, GetCoreSchemaHandler
from pydantic_core import CoreSchema, core_schema

from ..errors import InputError, shown, spelt, unknown
from ..inputs import limits
from ..inputs.quantities import OneOrMany, Position, Quantity, Units, each
from ..inputs.spec import Spec
from ..units import MASS, MASS_PER_LENGTH, NUMBER
from .girders import span_ends, span_index
from .network import Bar
from .positions import position
from .system import Structure, System
from .vibrating import Vibrating

# In kg/m. The heaviest decks have about a third of it, so a plain number above it was probably typed in kg.
HEAVIEST = 300e3
# EN 1991-2: the least damping in %, and what each metre adds by which the span is shorter than `_LONG_SPAN`.
MATERIALS = {"steel": (0.5, 0.125), "prestressed": (1.0, 0.07), "reinforced": (1.5, 0.07)}
_LONG_SPAN = 20.0
# No bridge has more. A number above it is a percentage, of which 0.4 or 0.5 is the least in use.
_MOST_DAMPING = 0.3


class StatedMass(float):
    """A mass above `HEAVIEST` that was given with its unit, and so is meant. It is written back as that `text`."""

    text: str


class _MassPerLength(Quantity):
    def checked(self, given: Any) -> float:
        value = super().checked(given)
        if isinstance(given, str):
            from ..inputs.measures import converted, split_measure

            has_unit = (measure := split_measure(given)) and measure[1]
            if has_unit and converted(given, self, Units(force="N")) > HEAVIEST:
                value = StatedMass(value)
                value.text = given
        return value


def _with_stated_masses(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _with_stated_masses(item) for key, item in value.items()}
    if isinstance(value, tuple):
        return tuple(map(_with_stated_masses, value))
    return value.text if isinstance(value, StatedMass) else value


Mass = Annotated[float, Quantity(MASS, "positive")]
MassPerLength = Annotated[float, _MassPerLength(MASS_PER_LENGTH, "not negative")]


@dataclass(frozen=True)
class RatioOrMaterial:
    """Marks the damping."""

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        marks = {"quantity": Quantity(NUMBER, "not negative"), "words": list(MATERIALS)}
        return core_schema.no_info_plain_validator_function(self.checked, metadata=marks)

    def checked(self, given: Any) -> float | str:
        if isinstance(given, str) and given.strip()[:1].isalpha():
            if (material := spelt(given, MATERIALS)) is None:
                raise InputError(f"is no ratio such as 0.02, and an {unknown('material', given, MATERIALS)}")
            return material
        if (ratio := Quantity(NUMBER, "not negative").checked(given)) > _MOST_DAMPING:
            cause = f"is a ratio of at most {_MOST_DAMPING:g}, not {shown(given)}"
            is_plain = not (isinstance(given, str) and "%" in given)
            raise InputError(cause + is_plain * f'; for {ratio:g} %, write {ratio / 100:g} or "{ratio:g} %"')
        return ratio


class Massive(Structure):
    """A structure that can vibrate. Its class adds the keys of its masses, and puts those on the network."""

    sinks: ClassVar[bool] = True
    """Whether the first displacement of each bar is its deflection, and so gives the effective masses."""

    damping: Annotated[float | str, RatioOrMaterial()] | None = None

    def to_dict(self) -> dict[str, Any]:
        """As a model file would have it. A very great mass keeps its unit, without which it would be refused."""
        table = super().to_dict()
        return _with_stated_masses(table) if isinstance(self.heaviest()[1], StatedMass) else table

    def put_masses(self, system: System, vibrating: Vibrating) -> None:
        """`system` is this structure's, and `vibrating` has a copy of its network."""
        raise NotImplementedError

    def heaviest(self) -> tuple[str, float]:
        """The key that gives the most mass for a unit of length, and that mass. Point masses count as spread out."""
        raise NotImplementedError

    def longest_span(self) -> float:
        raise NotImplementedError

    def check_can_vibrate(self) -> None:
        """Override it to refuse what has the keys, but no modes."""

    def damping_ratio(self, metres: float) -> float:
        """`metres` is the size of the model's unit of length. The longest span has the least damping, and governs."""
        if self.damping is None:
            cause = f"is required: a ratio such as 0.015, or one of {', '.join(map(repr, MATERIALS))}"
            raise InputError(cause, "damping")
        if not isinstance(self.damping, str):
            return self.damping
        least, per_metre = MATERIALS[self.damping]
        return (least + per_metre * max(_LONG_SPAN - metres * self.longest_span(), 0.0)) / 100


class PointMass(Spec):
    """A `mass` that moves with the section `at`."""

    at: Position
    mass: Mass


class MassiveGirder(Massive):
    """The masses of a structure that has `spans`, whose first member runs along them all."""

    mass: OneOrMany[MassPerLength] | None = None
    point_masses: tuple[PointMass, ...] = Field((), max_length=limits.SPANS)

    def mass_matrix(self, system: System, bar: Bar, mass: float, span: int | None) -> Sequence[float]:
        """The mass matrix, row by row, of a unit of a bar's length in a span; or with no span, of a point on it."""
        raise NotImplementedError

    def span_lengths(self) -> Sequence[float]:
        return vars(self)["spans"]

    def masses_by_span(self) -> Sequence[float]:
        given = 0.0 if self.mass is None else self.mass
        return each(given if isinstance(given, tuple) else (given,), len(self.span_lengths()), "mass")

    def check_masses(self) -> None:
        """For the class's validator."""
        self.masses_by_span()
        for index, point in enumerate(self.point_masses):
            position(point.at, fsum(self.span_lengths()), f"point_masses[{index}].at")

    def put_masses(self, system: System, vibrating: Vibrating) -> None:
        ends, masses = span_ends(self.span_lengths()), self.masses_by_span()

        def along(bar: Bar) -> Sequence[float]:
            span = span_index(ends, (bar.start + bar.end) / 2)
            return self.mass_matrix(system, bar, masses[span], span)

        vibrating.spread(0, along)
        for point in self.point_masses:
            vibrating.at_point(0, point.at, partial(self.mass_matrix, system, mass=point.mass, span=None))

    def heaviest(self) -> tuple[str, float]:
        at_points = sum(point.mass for point in self.point_masses) / sum(self.span_lengths())
        return max(("mass", max(self.masses_by_span())), ("point_masses", at_points), key=lambda found: found[1])

    def longest_span(self) -> float:
        return max(self.span_lengths())
