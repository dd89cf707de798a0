"""One module or package a structure `type`, named after it. Each is a short description on the core.

It defines `STRUCTURE`: the class that the `[structure]` table fills, whose `system()` builds the network.
"""

import importlib
import pkgutil
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

from ..errors import InputError, unknown
from ..system import Structure

_OFFERED: ContextVar[type[Structure] | None] = ContextVar("offered", default=None)


@contextmanager
def offering(structure: type[Structure] | None) -> Iterator[None]:
    """While a file is read, know one more type: that of a user's theory."""
    token = _OFFERED.set(structure)
    try:
        yield
    finally:
        _OFFERED.reset(token)


def structure_types() -> list[str]:
    names = (module.name for module in pkgutil.iter_modules(__path__))
    return sorted(name.replace("_", "-") for name in names if not name.startswith("_"))


def structure_class(name: object) -> type[Structure]:
    """Only the system that is asked for is imported."""
    if (offered := _OFFERED.get()) and name == offered.model_fields["type"].default:
        return offered
    if name not in structure_types():
        raise InputError(unknown("structure type", name, structure_types()), "type")
    return importlib.import_module(f"{__name__}.{str(name).replace('-', '_')}").STRUCTURE


def typed_structure(data: Any) -> Any:
    if not isinstance(data, Mapping):
        return data
    if "type" not in data:
        raise InputError(f"is required; choose from {', '.join(structure_types())}", "type")
    return structure_class(data["type"]).from_dict(data)
