"""From a theory's file to its structure type. If the cache has it, the file is not run."""

import functools
import json
import os
import subprocess
import sys
from functools import partial
from importlib.metadata import version
from math import nan
from os import PathLike
from pathlib import Path
from typing import cast

from .. import codegen, derivations
from ..codegen import compiler
from ..core.system import Structure
from ..errors import InputError, located
from ..files import read_text
from ..members.description import Generated
from . import cache
from .entry import FAILURE, STAGE, generated_in, imports_of
from .structure import structure_type

_MOST_CHARACTERS = 1_000_000
_SECONDS, _MOST_SECONDS = 120.0, 1e6
_LOADED: dict[tuple[Path, str], type[Structure]] = {}


def load_theory(path: str | PathLike[str]) -> type[Structure]:
    """The structure type of the `THEORY` in a Python file.

    The first call derives, generates, compiles and verifies its kernels. Later ones find them in the cache.

    Args:
        path: the file. It is run as a program, so use only one that you trust.

    Returns:
        A class to use as `Beam` is used, with the theory's parameters among its keys.

    Raises:
        InputError: if the file cannot be read or run, or its theory is refused, fails a claim or takes too long.
    """
    with located(file=str(path)):
        source, file = source_of(Path(path)), Path(path).resolve()
        entry = _entry(file, source, "")
        identity = file, cache.digest([entry.name, *imports_of(entry).values()])
        if identity not in _LOADED:
            placed = functools.cache(partial(_placed, file, source))
            _LOADED[identity] = structure_type(generated_in(entry), file, list(imports_of(entry)), placed)
        return _LOADED[identity]


def _entry(file: Path, source: str, role: str) -> Path:
    """Return the folder in the cache with the theory as it is stated, or in a role of `derivations/placing.py`."""
    key = cache.digest([cache_key(source), role]) if role else cache_key(source)
    return cache.entry(key, partial(_build, file, source, role), partial(_imports_unchanged, file))


def _placed(file: Path, source: str, role: str) -> Generated:
    return cast(Generated, generated_in(_entry(file, source, role)))


def source_of(file: Path) -> str:
    return read_text(file, _MOST_CHARACTERS)


def cache_key(source: str) -> str:
    here, deriving, printing = (Path(file).parent for file in (__file__, derivations.__file__, codegen.__file__))
    checking = here.parent / "verification"
    folders = deriving, deriving / "proofs", printing, printing / "templates", here, checking, checking / "consistency"
    generator = [path for folder in folders for path in sorted(folder.iterdir()) if path.suffix in (".py", ".j2")]
    generator += compiler.ABI, here.parent / "generation.py"
    libraries = map(version, ("sympy", "Jinja2", "Cython"))
    return cache.digest([source.encode(), *map(Path.read_bytes, generator), *libraries, *compiler.toolchain()])


def _imports_unchanged(file: Path, entry: Path) -> bool:
    try:
        imports = imports_of(entry)
        return all(cache.digest([(file.parent / name).read_bytes()]) == then for name, then in imports.items())
    except OSError:
        return False


def _time_limit() -> float:
    given = os.environ.get("SPANWRIGHT_THEORY_SECONDS") or str(_SECONDS)
    try:
        seconds = float(given)
    except ValueError:
        seconds = nan
    if not seconds > 0:
        raise InputError(f"must be a positive number, not {given!r}", "SPANWRIGHT_THEORY_SECONDS")
    return min(seconds, _MOST_SECONDS)


def _build(file: Path, source: str, role: str, draft: Path) -> None:
    """In a process of its own, since only that can be stopped in the middle of SymPy."""
    seconds = _time_limit()
    if sys.stderr.isatty():
        print(f"{file.name}: building its kernels{role and f' for a {role}'}, this once", file=sys.stderr)
    command = [sys.executable, "-P", "-m", "spanwright.verification.build", str(file), str(draft), str(seconds), role]
    try:
        ended = subprocess.run(
            command, input=source.encode(), stdout=subprocess.PIPE, stderr=subprocess.STDOUT, timeout=seconds
        )
    except subprocess.TimeoutExpired:
        raise InputError(
            f"was still being {_stage(draft)} after {seconds:g} s. If it is too much for SymPy, state it with fewer "
            "parameters or couplings; or allow more time in the environment variable SPANWRIGHT_THEORY_SECONDS"
        ) from None
    sys.stderr.write(ended.stdout.decode(errors="replace"))  # what the file or the compiler printed
    if (draft / FAILURE).exists():
        raise InputError(*json.loads((draft / FAILURE).read_bytes()))
    if ended.returncode or _stage(draft) != "done":
        raise InputError(f"its build ended with status {ended.returncode} while it was being {_stage(draft)}")


def _stage(draft: Path) -> str:
    return (draft / STAGE).read_text() if (draft / STAGE).exists() else "started"
