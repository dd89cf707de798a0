"""A user's theory, on its way to a worker that may see none of our files."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from ..core.offered import offering
from ..files import write_atomically

Packed = tuple[str, dict[str, str]]
"""Its folder, and the bytes by name of its file and then of those it imports. Latin-1 holds any bytes as text."""


def packed(theory: Any) -> Packed:
    folder, names = theory.theory_file.parent, [theory.theory_file.name, *theory.theory_imports]
    return str(folder), {name: (folder / name).read_bytes().decode("latin-1") for name in names}


@contextmanager
def unpacked(theories: Sequence[Packed]) -> Iterator[None]:
    """Offer the theories to a model that is read meanwhile. Its members' kernels are built from their files."""
    from ..theories import load_theory

    with ExitStack() as copies:
        loaded = []
        for folder, texts in theories:
            files = {name: text.encode("latin-1") for name, text in texts.items()}
            if not all(Path(folder, n).is_file() and Path(folder, n).read_bytes() == files[n] for n in files):
                folder = copies.enter_context(TemporaryDirectory())
                for name, content in files.items():
                    if ".." not in Path(name).parts:  # a module from elsewhere must be on the worker's own path
                        write_atomically(Path(folder, name), content, make_folder=True)
            loaded.append(load_theory(Path(folder, next(iter(texts)))))
        with offering(loaded):
            yield
