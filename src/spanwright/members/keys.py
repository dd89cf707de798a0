"""A theory's parameters as keys of `[structure]`."""

import keyword
from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Annotated, Any, ClassVar, Self, TypeVar

from pydantic import BaseModel, Field, create_model, model_validator

from ..core.girders import Stretch
from ..core.tapers import Tapered, Values
from ..errors import InputError
from ..inputs.quantities import OneOrMany
from .cross_sections import TakesCrossSection
from .description import Description
from .parameters import Key, given_in
from .structure import MemberStructure, RotaryInertia

Keyed = TypeVar("Keyed", bound=BaseModel)
Layout = TypeVar("Layout", bound=MemberStructure)


def attribute_name(name: str, index: int, taken: Collection[str]) -> str:
    """Return its own name, unless Python or the class has a use for that."""
    usable = name.isidentifier() and not keyword.iskeyword(name) and not name.startswith(("_", "model_"))
    return name if usable and name not in taken else f"parameter {index}"


def field_of(key: Key, by_span: bool = True) -> tuple[Any, Any]:
    """Return the type and the field, as `create_model` takes them."""
    kind = OneOrMany[key.number] if by_span and key.varies != "bridge" else key.number  # type: ignore[name-defined]
    return kind, Field(... if key.default is None else key.default, alias=key.name, validate_default=True)


def rotary_key(description: Description) -> dict[str, Any]:
    """Return the field for a rotary inertia, if the theory's kinetic energy has a use for one."""
    inertia = description["inertia"]
    return {"rotary_inertia": (RotaryInertia | None, None)} if inertia and inertia["rotary"] else {}


class _Changing(Stretch):
    """Unless it `may_be_empty`, it must have a value for one of its `parameter_keys`."""

    parameter_keys: ClassVar[Sequence[Key]]
    may_be_empty: ClassVar[bool]

    @model_validator(mode="after")
    def _has_a_value(self) -> Self:
        if not (self.may_be_empty or given_in(self, self.parameter_keys) or getattr(self, "cross_section", None)):
            first, *others = (key.name for key in self.parameter_keys)
            unless = f", unless the {'taper' if isinstance(self, Tapered) else 'step'} has one of {', '.join(others)}"
            raise InputError("is required" + unless * bool(others), first)
        return self


class AnyStep(_Changing, TakesCrossSection):
    """A stretch with values of its own."""


class AnyTaper(_Changing, Tapered):
    """The root `power` of each value given follows the polynomial through its equally spaced values."""


Changing = TypeVar("Changing", bound=_Changing)


def with_keys(keys: Sequence[Key], may_be_empty: bool = False) -> Callable[[type[Changing]], type[Changing]]:
    """Give the class of a step or a taper a field for each of the keys that may vary so finely."""

    def completed(table: type[Changing]) -> type[Changing]:
        is_taper, taken = issubclass(table, Tapered), {*dir(table), *table.model_fields, *table.__class_vars__}
        ways = ("taper",) if is_taper else ("taper", "step")
        own, fields = [key for key in keys if key.varies in ways and not (is_taper and key.name == "power")], {}
        for index, key in enumerate(own):
            kind: Any = Annotated[tuple[key.number, ...], Values] if is_taper else key.number  # type: ignore[name-defined]
            fields[attribute_name(key.name, index, taken)] = kind | None, Field(None, alias=key.name)
        table = extended(table, fields)
        table.parameter_keys, table.may_be_empty = own, may_be_empty or not own
        return table

    return completed


def with_parameters(keys: Sequence[Key], description: Any) -> Callable[[type[Layout]], type[Layout]]:
    """Give a built-in type a field for each key of its fullest theory that it does not declare."""

    def completed(layout: type[Layout]) -> type[Layout]:
        attributes, added = [], dict[str, Any]()
        for index, key in enumerate(keys):
            if (name := key.name) not in layout.model_fields:
                added[name := attribute_name(name, index, dir(layout))] = field_of(key)
            attributes.append(name)
        layout = extended(layout, added) if (added := added | rotary_key(description)) else layout
        layout.parameter_keys, layout.attributes = keys, attributes
        return layout

    return completed


def extended(layout: type[Keyed], keys: Mapping[str, Any]) -> type[Keyed]:
    """Return a class of the same name with more keys."""
    return create_model(layout.__name__, __base__=layout, __doc__=layout.__doc__, __module__=layout.__module__, **keys)
