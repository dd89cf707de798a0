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
    files = {"abi.pxd": render.abi()}
    for module in derivation_modules():
        name = module.__name__.rpartition(".")[2]
        origin = f"derivations/{name}.py"
        if hasattr(module, "THEORY"):
            files[f"{name}.pyx"] = render.segment_module(module.THEORY, origin)
        if hasattr(module, "formulas"):
            files[f"{name}.py"] = render.python_formulas(module.formulas(), origin)
        if hasattr(module, "kernels"):
            files[f"{name}_kernels.pxd"] = render.inline_kernels(module.kernels(), origin)
    return files


def differences(files: dict[str, str], folder: Path) -> dict[str, str]:
    """What is wrong with each file of the folder that is not as the generator writes it."""
    faults = {}
    for name, text in files.items():
        if not (folder / name).is_file():
            faults[name] = "missing"
        elif (folder / name).read_bytes() != text.encode():
            faults[name] = "stale or edited by hand"
    for path in sorted(folder.glob("*")):
        if path.suffix in _SOURCE_SUFFIXES and path.name not in {*files, "__init__.py"}:
            faults[path.name] = "not written by any derivation"
    return faults


def write(files: dict[str, str], folder: Path) -> list[str]:
    """Write the files that differ, so that the others need no rebuild, and return their names."""
    changed = [name for name in differences(files, folder) if name in files]
    for name in changed:
        write_atomically(folder / name, files[name].encode(), make_folder=True)
    return changed
