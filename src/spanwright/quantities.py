"""The kinds of number that a model holds. Each knows its dimension."""

from dataclasses import dataclass
from numbers import Real
from typing import Annotated, Any, Literal, TypeVar

from pydantic import BeforeValidator, Field, GetCoreSchemaHandler
from pydantic_core import CoreSchema, core_schema

from .errors import InputError
from .spec import Spec
from .units import FORCE, INTENSITY, LENGTH, MOMENT, NUMBER, Dimension

# Far beyond any bridge in any units, and far from where products overflow.
LARGEST, SMALLEST = 1e40, 1e-40


class Units(Spec):
    force: Literal["N", "kN", "MN", "tf", "lbf", "kip"] = "kN"
    length: Literal["mm", "cm", "m", "in", "ft"] = "m"

    def label(self, dimension: Dimension) -> str:
        return dimension.label(self.force, self.length)

    def factor_from(self, other: "Units", dimension: Dimension) -> float:
        """What a number in the other units is multiplied by, to be in these."""
        return dimension.size(other.force, other.length) / dimension.size(self.force, self.length)


@dataclass(frozen=True)
class Quantity:
    """Marks a float as having a dimension, and checks it."""

    dimension: Dimension
    sign: Literal["any", "positive", "not negative"] = "any"
    may_be_infinite: bool = False

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        return core_schema.no_info_before_validator_function(self.checked, core_schema.float_schema())

    def checked(self, value: Any) -> float:
        if not isinstance(value, float | Real) or isinstance(value, bool):
            raise InputError(f"must be a number, not {value!r:.60}")
        if not abs(value) <= LARGEST and not (self.may_be_infinite and value == float("inf")):
            raise InputError(f"must be a finite number, at most {LARGEST:g} in size, not {value!r:.60}")
        if self.sign == "positive" and value < SMALLEST:
            least = "positive" if value <= 0 else f"at least {SMALLEST:g}"
            raise InputError(f"must be {least}, not {value!r}")
        if self.sign == "not negative" and value < 0:
            raise InputError(f"must not be negative, but is {value!r}")
        return float(value)


Number = Annotated[float, Quantity(NUMBER)]
Factor = Annotated[float, Quantity(NUMBER, "not negative")]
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
    return value if isinstance(value, list | tuple) or getattr(value, "ndim", 0) else (value,)


OneOrMany = Annotated[tuple[T, ...], BeforeValidator(_as_list)]


def each(values: tuple[T, ...], count: int, key: str, per: str = "span") -> tuple[T, ...]:
    """One value for all, or one for each."""
    if len(values) not in (1, count):
        raise InputError(f"has {len(values)} values; give one, or one per {per} ({count})", key)
    return values if len(values) == count else values * count
