"""Run every derivation through the generator, and compare the outcome with a folder."""

import importlib
import pkgutil
from collections.abc import Iterator
from pathlib import Path
from types import ModuleType

from . import derivations, generated
from .codegen import render
from .files import write_atomically

FOLDER = Path(generated.__file__).resolve().parent
_SOURCE_SUFFIXES = {".py", ".pyx", ".pxd"}


def derivation_modules() -> Iterator[ModuleType]:
    for name in sorted(module.name for module in pkgutil.iter_modules(derivations.__path__)):
        yield importlib.import_module(f"{derivations.__name__}.{name}")


def sources() -> dict[str, str]:
    """The text of every generated file, by name."""
    files, inline = {"abi.pxd": render.abi()}, {}
    for module in derivation_modules():
        name = module.__name__.rpartition(".")[2]
        origin = f"derivations/{name}.py"
        if hasattr(module, "THEORY"):
            files[f"{name}.pyx"] = render.member_module(module.THEORY, origin)
            files[f"{name}_description.py"] = render.description_module(module.THEORY, origin)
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
