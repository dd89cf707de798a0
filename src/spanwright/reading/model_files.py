"""Model files. They hold data only, and never name code to run."""

import re
from collections.abc import Sequence
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, cast

from ..core.offered import name_of, offering
from ..core.system import Structure
from ..errors import InputError, located, spelt
from ..files import read_text
from ..inputs import limits
from ..inputs.quantities import Quantity
from ..inputs.spec import entry
from ..inputs.toml_files import parsed
from ..model import Model
from ..systems import built_in_class, structure_class
from ..units import NUMBER

if TYPE_CHECKING:
    from ..systems.suspension.structure import Suspension

TheoryLike = str | PathLike[str] | type[Structure]
FORMAT = 1
_RETIRED = "taper_tolerance"


def load(path: str | PathLike[str], theory: TheoryLike | Sequence[TheoryLike] | None = None) -> Model:
    """Read a model from a TOML file.

    Args:
        path: the file.
        theory: a Python file with a theory of your own, which is run; or what `load_theory` made of one; or a list
            of those. The model must use each.

    Raises:
        InputError: if the file cannot be read, or is no valid model. It names the key or the line, and the cause.
    """
    with offering(_loaded(theory)), located(file=str(path)):
        text = read_text(Path(path), limits.FILE_CHARACTERS)
        _check_format(text)
        dropped = _drop_retired_keys(tables := parsed(text))
        model = Model.from_dict(tables)
    if dropped:
        cast("Suspension", model.structure)._dropped = dropped
    model._file = str(path)
    return model


def _drop_retired_keys(tables: dict[str, Any]) -> dict[str, float]:
    """Take out the `taper_tolerance` that a suspension bridge of an earlier release may have, and return it."""
    structure = entry(tables, "structure")
    if not isinstance(structure, dict) or (key := spelt(_RETIRED, structure)) is None:
        return {}
    with located("structure"):
        if not issubclass(structure_class(entry(structure, "type")), built_in_class("suspension")):
            return {}
        with located(key):
            return {_RETIRED: Quantity(NUMBER, "positive").checked(structure.pop(key))}


def _check_format(text: str) -> None:
    """Before parsing, since a newer format may break any other rule. Top-level keys stand before the first table."""
    head = re.split(r"(?m)^[ \t]*+\[", text, maxsplit=1)[0]
    found = re.search(r"""(?im)^[ \t]*+["']?(format)["']?[ \t]*+=[ \t]*+["']?(\d{1,9}(?:\.\d{1,9})?)""", head)
    if found and float(found[2]) > FORMAT:
        cause = f"this file is in format {found[2]}, but this Spanwright reads format {FORMAT}; install a newer version"
        raise InputError(cause, found[1])


def _loaded(given: TheoryLike | Sequence[TheoryLike] | None) -> list[type[Structure]]:
    found: dict[str, type[Structure]] = {}
    for one in () if given is None else [given] if isinstance(given, str | PathLike | type) else given:
        if isinstance(one, str | PathLike):
            from ..theories import load_theory

            one = load_theory(one)
        if found.setdefault(name_of(one), one) is not one:
            raise InputError(
                f"two of the theories are called {name_of(one)!r}; give each a `name` of its own", "theory"
            )
    return list(found.values())
