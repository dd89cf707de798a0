"""The kinds of number that a model holds. Each knows its dimension."""

from dataclasses import dataclass
from math import inf
from numbers import Real
from typing import Annotated, Any, Literal, TypeVar

from pydantic import BeforeValidator, Discriminator, Field, GetCoreSchemaHandler, Tag, field_validator
from pydantic_core import CoreSchema, core_schema

from ..errors import InputError, shown
from ..units import FORCE, INTENSITY, LENGTH, METRES, MOMENT, NEWTONS, NUMBER, Dimension
from . import limits
from .spec import OUTERMOST, Spec, entry

# Far beyond any bridge in any units, and far from where products overflow.
LARGEST, SMALLEST = 1e40, 1e-40


class Units(Spec):
    """The units of every plain number in a model and its results. Angles are in radians, and temperatures in kelvin.

    Attributes:
        force: "N", "kN", "MN", "tf", "lbf" or "kip".
        length: "mm", "cm", "m", "in" or "ft".
    """

    force: Literal["N", "kN", "MN", "tf", "lbf", "kip"] = "kN"
    length: Literal["mm", "cm", "m", "in", "ft"] = "m"

    @field_validator("force", "length", mode="before")
    @classmethod
    def _by_its_usual_name(cls, given: Any) -> Any:
        if not isinstance(given, str) or given in NEWTONS or given in METRES:
            return given
        from .measures import usual_name

        return usual_name(given, [*NEWTONS, *METRES])

    def label(self, dimension: Dimension) -> str:
        return dimension.label(self.force, self.length)

    def factor_from(self, other: "Units", dimension: Dimension) -> float:
        """What a number in the other units is multiplied by, to be in these."""
        return dimension.size(other.force, other.length) / dimension.size(self.force, self.length)


@dataclass(frozen=True)
class Quantity:
    """Marks a float as having a dimension, and checks it. Text such as "100 ft" is converted to the model's units.

    `kelvin` is the power of a temperature difference in it, and `angle` lets a pure number be given in degrees.
    """

    dimension: Dimension
    sign: Literal["any", "positive", "not negative"] = "any"
    may_be_infinite: bool = False
    kelvin: int = 0
    angle: bool = False

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        return core_schema.no_info_plain_validator_function(self.checked, metadata={"quantity": self})

    def checked(self, given: Any) -> float:
        value = given
        if type(given) is not float and type(given) is not int:
            if isinstance(given, str):
                from .measures import converted

                value = converted(given, self, _model_units())
            elif not isinstance(given, Real) or isinstance(given, bool):
                raise InputError(f"must be a number, not {shown(given)}")
            elif hasattr(given, "item"):  # a narrow NumPy float would overflow in the comparisons
                value = given.item()
        if SMALLEST <= value <= LARGEST:
            return float(value)
        if not abs(value) <= LARGEST and not (self.may_be_infinite and value == inf):
            raise InputError(f"must be a finite number, at most {LARGEST:g} in size, not {shown(given)}")
        if self.sign == "positive" and value < SMALLEST:
            least = "positive" if value <= 0 else f"at least {SMALLEST:g}"
            raise InputError(f"must be {least}, not {shown(given)}")
        if self.sign == "not negative" and value < 0:
            raise InputError(f"must not be negative, but is {shown(given)}")
        return float(value)


def _model_units() -> Units | None:
    """None for a part that is built by itself, since it may go into a model of any units."""
    cls, table = OUTERMOST.get() or (Spec, {})
    if "units" not in cls.__pydantic_fields__:
        return None
    units = entry(table, "units", {})
    return units if isinstance(units, Units) else Units.from_dict(units)


Number = Annotated[float, Quantity(NUMBER)]
Factor = Annotated[float, Quantity(NUMBER, "not negative")]
Angle = Annotated[float, Quantity(NUMBER, angle=True)]
Warming = Annotated[float, Quantity(NUMBER, kelvin=1)]
Expansion = Annotated[float, Quantity(NUMBER, kelvin=-1)]
Position = Annotated[float, Quantity(LENGTH)]
Length = Annotated[float, Quantity(LENGTH, "positive")]
Distance = Annotated[float, Quantity(LENGTH, "not negative")]
Force = Annotated[float, Quantity(FORCE)]
PositiveForce = Annotated[float, Quantity(FORCE, "positive")]
Moment = Annotated[float, Quantity(MOMENT)]
Intensity = Annotated[float, Quantity(INTENSITY)]
BendingStiffness = Annotated[float, Quantity(Dimension(1, 2), "positive")]
Flexibility = Annotated[float, Quantity(Dimension(-1, 1), "not negative")]
Name = Annotated[str, Field(min_length=1, strict=True)]

T = TypeVar("T")


def _as_list(value: Any) -> Any:
    if not (isinstance(value, list | tuple | range) or getattr(value, "ndim", 0) > 0):
        return (value,)
    if len(value[: limits.SPANS + 2]) > limits.SPANS + 1:  # a range may be too long for `len`
        raise InputError(f"has too many values; the most is {limits.SPANS + 1:,}")
    return value


ONE_OR_MANY = BeforeValidator(_as_list)
OneOrMany = Annotated[tuple[T, ...], ONE_OR_MANY]
# Unlike `OneOrMany`, it keeps one number as a number.
OneOrSeveral = Annotated[
    Annotated[T, Tag("one")] | Annotated[tuple[T, ...], Field(min_length=1, max_length=limits.SPANS), Tag("several")],
    Discriminator(lambda given: "several" if isinstance(given, list | tuple) or getattr(given, "ndim", 0) else "one"),
]


def each(values: tuple[T, ...], count: int, key: str, per: str = "span") -> tuple[T, ...]:
    """One value for all, or one for each."""
    if len(values) not in (1, count):
        raise InputError(f"has {len(values)} values; give one, or one per {per} ({count})", key)
    return values if len(values) == count else values * count
