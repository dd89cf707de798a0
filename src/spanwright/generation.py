"""Run every derivation through the generator, and compare the outcome with a folder."""

import importlib
import pkgutil
from collections.abc import Container, Iterator
from functools import cache
from pathlib import Path
from types import ModuleType

from . import derivations, generated
from .codegen import render
from .codegen.printer import identifier
from .codegen.stages import generate
from .derivations.bridge import Bridge
from .derivations.theory import Theory
from .files import write_atomically

FOLDER = Path(generated.__file__).resolve().parent
_SOURCE_SUFFIXES = {".py", ".pyx", ".pxd"}


def derivation_modules() -> Iterator[ModuleType]:
    for name in sorted(module.name for module in pkgutil.iter_modules(derivations.__path__)):
        yield importlib.import_module(f"{derivations.__name__}.{name}")


@cache
def built_in_members() -> dict[Theory, str]:
    """The theories of one member that have a page of their own, each with the name of its generated module."""
    stated = ((getattr(module, "THEORY", None), module.__name__) for module in derivation_modules())
    return {theory: name.rpartition(".")[2] for theory, name in stated if isinstance(theory, Theory)}


@cache
def _built_in_modules() -> dict[Theory, str]:
    """Those of the bridges' members too. One that several pages share is named after the first of them."""
    known = dict(built_in_members())
    for module in derivation_modules():
        if isinstance(bridge := getattr(module, "THEORY", None), Bridge):
            for name, theory in bridge.members.items():
                known.setdefault(theory, f"{module.__name__.rpartition('.')[2]}_{identifier(name)}")
    return known


def member_modules(bridge: Bridge, prefix: str) -> dict[str, str]:
    """The generated module of each member. Members that are one theory share theirs, across pages too."""
    known = dict(_built_in_modules())
    return {name: known.setdefault(theory, f"{prefix}_{identifier(name)}") for name, theory in bridge.members.items()}


def _page_files(theory: Theory | Bridge, page: str, origin: str, written: Container[str]) -> dict[str, str]:
    """A member that an earlier page has `written`, or that has a page of its own, is left out."""
    modules = member_modules(theory, page) if isinstance(theory, Bridge) else {"": page}
    known = {member: module for member, module in _built_in_modules().items() if f"{module}.pyx" in written}
    found = generate(theory, origin, known | built_in_members(), lambda name, _: modules[name])
    return found.member_files() | ({f"{page}.py": found.bridge} if found.bridge else {})


def sources() -> dict[str, str]:
    """The text of every generated file, by name."""
    files, inline = {"abi.pxd": render.abi()}, {}
    for module in derivation_modules():
        name = module.__name__.rpartition(".")[2]
        origin = f"derivations/{name}.py"
        theory = getattr(module, "THEORY", None)
        if isinstance(theory, Theory | Bridge):
            files |= _page_files(theory, name, origin, files)
        if hasattr(module, "formulas"):
            files[f"{name}.py"] = render.python_formulas(module.formulas(), origin)
        if hasattr(module, "kernels"):
            inline[name] = module.kernels()
            files[f"{name}_kernels.pxd"] = render.inline_kernels(inline[name], origin)
    return files | {"inline.pyx": render.inline_wrappers(inline)}


def present(folder: Path) -> dict[str, str]:
    """The text of every source file that is in the folder now, by name."""
    paths = (path for path in sorted(folder.glob("*")) if path.suffix in _SOURCE_SUFFIXES and path.is_file())
    return {path.name: path.read_bytes().decode(errors="replace") for path in paths if path.name != "__init__.py"}


def differences(files: dict[str, str], folder: Path) -> dict[str, str]:
    """What is wrong with each file of the folder that is not as the generator writes it."""
    found = present(folder)
    wrong = [name for name, text in files.items() if found.get(name) != text]
    faults = {name: "stale or edited by hand" if name in found else "missing" for name in wrong}
    return faults | {name: "not written by any derivation" for name in found if name not in files}


def write(files: dict[str, str], folder: Path) -> list[str]:
    """Write the files that differ, so that the others need no rebuild, and return their names."""
    changed = [name for name in differences(files, folder) if name in files]
    for name in changed:
        write_atomically(folder / name, files[name].encode(), make_folder=True)
    return changed
