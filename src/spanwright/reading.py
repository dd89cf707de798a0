"""Model files. They hold data only, and never name code to run."""

import tomllib
from os import PathLike
from pathlib import Path

from .errors import InputError, located
from .model import Model
from .system import Structure
from .systems import offering


def load(path: str | PathLike[str], theory: str | PathLike[str] | type[Structure] | None = None) -> Model:
    """Read a model from a TOML file. `theory` is a Python file of one's own, or what `load_theory` made of it."""
    with offering(_structure_of(theory)), located(file=str(path)):
        try:
            tables = tomllib.loads(Path(path).read_text(encoding="utf-8"))
        except OSError as error:
            raise InputError(f"cannot be read: {error.strerror}") from None
        except (tomllib.TOMLDecodeError, UnicodeDecodeError) as error:
            raise InputError(f"is not valid TOML: {error}") from None
        model = Model.from_dict(tables)
    model._file = str(path)
    return model


def _structure_of(theory: str | PathLike[str] | type[Structure] | None) -> type[Structure] | None:
    if isinstance(theory, str | PathLike):
        from .theories import load_theory

        return load_theory(theory)
    return theory
