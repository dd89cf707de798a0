"""A structure whose mechanics is a `Bridge` theory. Its class has the keys of the geometry; the theory may add more."""

from collections.abc import Collection, Mapping
from typing import Any, ClassVar, TypeVar

from ..core.system import Structure
from ..errors import InputError
from ..members.description import Parameter
from ..members.keys import attribute_name, extended, field_of
from ..members.parameters import key_of
from .description import GeneratedBridge


class BridgeStructure(Structure):
    stated: ClassVar[GeneratedBridge]
    laid_out: ClassVar[Mapping[str, Collection[str]]]
    """By member, the parameters that the layout gives, or leaves at their defaults."""
    added_keys: ClassVar[Mapping[str, str]] = {}
    """The attribute that holds each of the other parameters."""

    def numbers(self) -> dict[str, float]:
        return {name: getattr(self, attribute) for name, attribute in self.added_keys.items()}

    def part_values(self, part: str, /, **numbers: Any) -> dict[str, Any]:
        return self.stated.values(part, self.numbers() | numbers)


Laid = TypeVar("Laid", bound=BridgeStructure)


def _added_parameters(layout: type[BridgeStructure], theory: GeneratedBridge) -> dict[str, Parameter]:
    found = list(theory.description["parameters"])
    for member in theory.description["members"]:
        known = layout.laid_out.get(member, ())
        found += [p for p in theory.member(member).description["parameters"] if p["name"] not in known]
    return {parameter["name"]: parameter for parameter in found}


def with_theory(layout: type[Laid], theory: GeneratedBridge, **fields: Any) -> type[Laid]:
    """The layout's class on this theory: itself if that adds no key, and no other `fields` are to change."""
    own_keys = {
        field.alias or name for name, field in layout.model_fields.items() if name not in layout.added_keys.values()
    }
    # A key for a parameter that the theory lacks is of no use, so one of the theory's own may take its name.
    stated = {name for member in theory.description["members"] for name in theory.member(member).parameter_names}
    idle = {key.name for key in getattr(layout, "parameter_keys", ()) if key.parameter not in stated}
    added: dict[str, str] = {}
    for name, parameter in _added_parameters(layout, theory).items():
        if name in own_keys - idle:
            raise InputError(f"{name!r} is a key of the layout already; choose another name", "parameters")
        added[name] = name if name in idle else attribute_name(name, len(added), dir(layout))
        fields[added[name]] = field_of(key_of(parameter), by_span=False)
    layout = extended(layout, fields) if fields else layout
    layout.stated, layout.added_keys = theory, added
    return layout
