"""What the evaluator knows of a `Bridge` theory, without SymPy. `codegen/bridge.py` writes it."""

from collections.abc import Callable, Mapping
from functools import cache, cached_property
from importlib import import_module
from math import isfinite
from types import ModuleType
from typing import Any, TypedDict

from .. import generated
from ..errors import InputError
from ..members.description import Generated, Parameter


class PartDescription(TypedDict):
    """Each list has the order of the like-named output of the part's function; see `derivations/parts.py`."""

    along: str | None
    numbers: list[str]
    """The function's arguments."""
    forces: list[str]
    joints: list[str]
    points: list[tuple[str, int]]
    """A name, and the member's displacement that it stands for."""
    terms: list[tuple[str, str, str | None]]
    """The row, the cause, and a force that multiplies it."""
    spreads: list[tuple[str, int, int]]
    """The cause, the displacement, and the count of coefficients that follow the start and the end."""
    additions: list[tuple[str, str | None]]
    """The member's parameter, and a force that multiplies what is added."""
    impositions: list[tuple[str, int, bool]]
    """The cause; and a free strain, or a displacement if it is at a point. Each has a position and a size."""
    values: list[str]
    symmetric: bool


class BridgeDescription(TypedDict):
    name: str
    layout: str
    members: dict[str, str]
    """The generated module of each."""
    parameters: list[Parameter]
    parts: dict[str, PartDescription]
    assumptions: list[str]


@cache
def built_in_member(module: str) -> Generated:
    return Generated(*(import_module(f"{generated.__name__}.{name}") for name in (module, f"{module}_description")))


class GeneratedBridge:
    """`own_members` are those, by module, that a user's theory compiled for itself."""

    def __init__(self, formulas: ModuleType, own_members: Mapping[str, Generated] | None = None) -> None:
        self.formulas, self._own_members = formulas, own_members or {}
        self.description: BridgeDescription = formulas.DESCRIPTION

    def member(self, name: str) -> Generated:
        if (module := self.description["members"].get(name)) is None:
            raise InputError(f"the theory has no member {name!r}, which this structure needs")
        return self._own_members.get(module) or built_in_member(module)

    @cached_property
    def _functions(self) -> dict[str, Callable[..., Any]]:
        return {name: getattr(self.formulas, f"part{i}") for i, name in enumerate(self.description["parts"])}

    def part(self, name: str, numbers: Mapping[str, Any]) -> tuple[PartDescription, Any]:
        """And what its function gives for these numbers."""
        if (part := self.description["parts"].get(name)) is None:
            raise InputError(f"the theory has no part {name!r}, which this structure needs")
        try:
            sizes = self._functions[name](*[numbers[number] for number in part["numbers"]])
            if isfinite(sum(map(sum, sizes[:-1]))):  # the values may be arrays
                return part, sizes
        except KeyError as missing:
            cause = f"the theory's part {name!r} holds {missing.args[0]}, which the layout does not give"
            raise InputError(f"{cause}; list it among the theory's `parameters`") from None
        except (ArithmeticError, ValueError, TypeError):
            pass
        raise InputError(f"the theory's part {name!r} has no real, finite value with these numbers")

    def values(self, name: str, numbers: Mapping[str, Any]) -> dict[str, Any]:
        part, sizes = self.part(name, numbers)
        return dict(zip(part["values"], sizes.values, strict=True))
