"""A user's theory, on its way to a worker that may see none of our files."""

from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from ..core.system import Structure
from ..files import write_atomically

Packed = tuple[str, dict[str, str]]
"""Its folder, and the bytes by name of its file and then of those it imports. Latin-1 holds any bytes as text."""


def is_own(structure: Structure) -> bool:
    return hasattr(structure, "theory_file")


def packed(structure: Any) -> Packed:
    folder, names = structure.theory_file.parent, [structure.theory_file.name, *structure.theory_imports]
    return str(folder), {name: (folder / name).read_bytes().decode("latin-1") for name in names}


def unpacked(folder: str, texts: dict[str, str]) -> type[Structure]:
    from ..theories import load_theory

    files, main = {name: text.encode("latin-1") for name, text in texts.items()}, next(iter(texts))
    if all(Path(folder, name).is_file() and Path(folder, name).read_bytes() == files[name] for name in files):
        return load_theory(Path(folder, main))
    with TemporaryDirectory() as copy:
        for name, content in files.items():
            if ".." not in Path(name).parts:  # a module from elsewhere must be on the worker's own path
                write_atomically(Path(copy, name), content, make_folder=True)
        return load_theory(Path(copy, main))
