"""One module or package a structure `type`, named after it. Each is a short description on the core.

It defines `STRUCTURE`: the class that the `[structure]` table fills, whose `system()` builds the network.
"""

import importlib
import pkgutil
from collections.abc import Mapping
from functools import cache, partial
from typing import Any

from ..core.offered import offered
from ..core.system import Structure
from ..errors import InputError, shown, spelt, suggestion, unknown
from ..inputs.hints import refuse_keys_of_others
from ..inputs.spec import entry, vocabulary

# The types whose members may name a theory.
_WITH_MEMBERS = ("deck", "plane-frame")


@cache
def structure_types() -> tuple[str, ...]:
    names = (module.name for module in pkgutil.iter_modules(__path__))
    return tuple(sorted(name.replace("_", "-") for name in names if not name.startswith("_")))


def built_in_class(name: str) -> type[Structure]:
    return importlib.import_module(f"{__name__}.{name.replace('-', '_')}").STRUCTURE


def structure_class(name: object) -> type[Structure]:
    """Only the system that is asked for is imported."""
    if own := spelt(name, offered()):
        return offered()[own]
    if offered() and spelt(name, _WITH_MEMBERS) is None:
        # Any other type would be analysed without the theory, and nothing would show it.
        raise InputError(f"must be {next(iter(offered()))!r}, the name of the theory given, not {shown(name)}", "type")
    if (known := spelt(name, structure_types())) is None:
        hint = "" if suggestion(name, structure_types()) else "; or give a theory of your own with --theory FILE.py"
        raise InputError(unknown("structure type", name, structure_types()) + hint, "type")
    return built_in_class(known)


def typed_structure(data: Any) -> Any:
    if not isinstance(data, Mapping):
        return data
    if (name := entry(data, "type")) is None:
        raise InputError(f"is required; choose from {', '.join(offered() or structure_types())}", "type")
    own = structure_class(name)._class_for(data)
    if not data.keys() <= vocabulary(own).plain:
        others = {other: partial(built_in_class, other) for other in structure_types()}
        refuse_keys_of_others(data, own, others, "structure type")
    structure = own.from_dict(data)
    for unused in (name for name, theory in offered().items() if theory not in structure.theories()):
        cause = f"does not use the theory {unused!r} that was given; name it as the `type`, a `girder_theory`"
        raise InputError(f"{cause} or a member's `theory`")
    return structure
