"""The loads of a case. A system may define more: a subclass of `Load` is known by its `type`."""

from collections.abc import Iterable
from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import BeforeValidator, Field, SerializeAsAny, model_validator

from . import limits
from .errors import InputError, unknown
from .generated.loads import linear_patch, temperature_gradient
from .quantities import Force, Intensity, Length, Moment, Name, Number, Position, Quantity
from .spec import Spec
from .units import Dimension

STEEL_EXPANSION = 1.2e-5
_TYPES: dict[str, type["Load"]] = {}


class Load(Spec):
    """`member` names what is loaded; by default it is the deck."""

    _magnitude: ClassVar[str] = "value"

    type: str
    member: Name | None = None

    @classmethod
    def __pydantic_init_subclass__(cls, **keys: Any) -> None:
        if isinstance(name := cls.__pydantic_fields__["type"].default, str):
            _TYPES[name] = cls

    def scaled(self, factor: float) -> Self:
        size = getattr(self, self._magnitude)
        scaled = tuple(factor * v for v in size) if isinstance(size, tuple) else factor * size
        return self.model_copy(update={self._magnitude: scaled})


class Spread(Load):
    """Acts from `start` to `end` (in a file, `from` and `to`); by default on the whole length."""

    start: Position | None = Field(None, alias="from")
    end: Position | None = Field(None, alias="to")

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.start is not None and self.end is not None and self.end < self.start:
            raise InputError(f"must not be less than `from` ({self.start:g}), but is {self.end:g}", "to")
        return self

    def powers(self, length: float) -> tuple[float, ...]:
        """The intensity, in powers of the distance from the start."""
        return ()

    def imposed_curvature(self) -> float:
        return 0.0


class Uniform(Spread):
    type: Literal["uniform"] = "uniform"
    value: Intensity

    def powers(self, length: float) -> tuple[float, ...]:
        return (self.value,)


class Linear(Spread):
    """`values` are the intensities at the start and at the end."""

    _magnitude = "values"

    type: Literal["linear"] = "linear"
    values: tuple[Intensity, Intensity]

    def powers(self, length: float) -> tuple[float, ...]:
        return linear_patch(*self.values, length).coefficients


class Polynomial(Spread):
    """`coefficients` multiply the powers of the distance from the start, lowest first."""

    _magnitude = "coefficients"

    type: Literal["polynomial"] = "polynomial"
    coefficients: tuple[Number, ...] = Field(min_length=1, max_length=limits.POLYNOMIAL_DEGREE + 1)

    def powers(self, length: float) -> tuple[float, ...]:
        return self.coefficients


class Curvature(Spread):
    """The sagging curvature that the girder would take if it were free."""

    type: Literal["curvature"] = "curvature"
    value: Annotated[float, Quantity(Dimension(length=-1))]

    def imposed_curvature(self) -> float:
        return self.value


class Gradient(Spread):
    """The top of a girder of this `depth` is warmer than its bottom by `value` degrees."""

    type: Literal["gradient"] = "gradient"
    value: Number
    depth: Length
    expansion: Number = STEEL_EXPANSION

    def imposed_curvature(self) -> float:
        return temperature_gradient(self.expansion, self.value, self.depth).curvature


class Point(Load):
    type: Literal["point"] = "point"
    value: Force
    at: Position


class Couple(Load):
    """Clockwise, so that M rises by `value` across it."""

    type: Literal["couple"] = "couple"
    value: Moment
    at: Position


class Kink(Load):
    """The slope rises by `value` across it."""

    type: Literal["kink"] = "kink"
    value: Number
    at: Position


class Settlement(Load):
    """The support at `at`, or the foot of its spring, sinks by `value`."""

    type: Literal["settlement"] = "settlement"
    value: Position
    at: Position


class Temperature(Load):
    """A uniform warming by `value` degrees: of `member`, or by default of everything."""

    type: Literal["temperature"] = "temperature"
    value: Number
    expansion: Number = STEEL_EXPANSION


def point_positions(loads: Iterable[Load]) -> list[float]:
    return [load.at for load in loads if isinstance(load, Point | Couple | Kink)]


def _typed(data: Any) -> Any:
    if isinstance(data, Load):
        return data
    if not isinstance(data, dict):
        raise InputError(f'must be a table such as {{ type = "point", value = 1, at = 0 }}, not {data!r:.60}')
    if "type" not in data:
        raise InputError(f"is required; choose from {', '.join(_TYPES)}", "type")
    if not isinstance(data["type"], str) or data["type"] not in _TYPES:
        raise InputError(unknown("load type", data["type"], _TYPES), "type")
    return _TYPES[data["type"]].from_dict(data)


class Case(Spec):
    """Loads that act together."""

    name: Name = "unnamed"
    loads: tuple[Annotated[SerializeAsAny[Load], BeforeValidator(_typed)], ...] = Field(max_length=limits.LOADS)
