"""A theory's parameters, and the keys under which a model gives them."""

from collections.abc import Collection, Sequence
from functools import cache
from typing import Annotated, Any, Literal, NamedTuple

from ..inputs.quantities import Quantity
from ..inputs.spec import Spec
from ..units import Dimension
from .description import Parameter


class Key(NamedTuple):
    """The key of one of a theory's parameters.

    Attributes:
        varies: how finely it may: smoothly, in steps, by span, or not at all.
        power: the parameter is this power of the key's value. It is -1 where the theory holds a compliance.
        keeps_sign: whether a taper between values that are not negative must not dip below zero.
    """

    name: str
    parameter: str
    dimension: Dimension
    sign: Literal["any", "positive", "not negative"]
    varies: Literal["taper", "step", "span", "bridge"] = "taper"
    default: float | None = None
    power: int = 1
    keeps_sign: bool = False

    @property
    def number(self) -> Any:
        """The type of one value."""
        return Annotated[float, Quantity(self.dimension, self.sign)]


def key_of(parameter: Parameter) -> Key:
    name, sign, dimension = parameter["name"], parameter["sign"], Dimension(*parameter["dimension"])
    return Key(name, name, dimension, sign, parameter["varies"], parameter["default"], keeps_sign=sign != "any")


_STIFFNESS: dict[str, Any] = {"dimension": Dimension(1, 0), "sign": "positive", "default": None, "power": -1}
# The built-in theories write these parameters as the papers do, and models spell them out.
_SPELT_OUT: dict[str, dict[str, Any]] = {
    "N": {"name": "axial_force"},
    "k": {"name": "foundation", "keeps_sign": True},
    "compliance": {"name": "EA", **_STIFFNESS},
    "shear_compliance": {"name": "GA", **_STIFFNESS},
    "one_over_GA": {"name": "GA", **_STIFFNESS},
}
Bedding = Annotated[float, Quantity(Dimension(1, -2), "not negative")]
BENDING = Key("EI", "EI", Dimension(1, 2), "positive")


def built_in_keys(description: Any, laid_out: Collection[str] = ()) -> list[Key]:
    """Return the keys of a built-in theory, without the parameters that its structure works out from the geometry."""
    parameters = (parameter for parameter in description["parameters"] if parameter["name"] not in laid_out)
    return [key_of(parameter)._replace(**_SPELT_OUT.get(parameter["name"], {})) for parameter in parameters]


@cache
def _attributes(table: type[Spec]) -> dict[str, str]:
    return {field.alias or name: name for name, field in table.__pydantic_fields__.items()}


def given_in(table: Spec, keys: Sequence[Key]) -> dict[Key, Any]:
    """Return the value of each of these keys that a table has."""
    attributes, values = _attributes(type(table)), vars(table)
    return {key: value for key in keys if (value := values.get(attributes.get(key.name, ""))) is not None}
