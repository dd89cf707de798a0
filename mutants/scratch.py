"""A copy of the built package, laid out as it is installed, and what imports what in it."""

import ast
import compileall
import hashlib
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.util import resolve_name
from pathlib import Path
from py_compile import PycInvalidationMode

from .places import Mutant

CHECKOUT = Path(__file__).resolve().parents[1]
DERIVATIONS = "spanwright.derivations"


class Scratch:
    """From its making on, `import spanwright` finds the copy."""

    def __init__(self, folder: Path) -> None:
        assert "spanwright" not in sys.modules
        self.folder, self.package = folder, folder / "spanwright"
        self.theories = folder / "examples/theories"
        bytecode = shutil.ignore_patterns("__pycache__")
        shutil.copytree(CHECKOUT / "src/spanwright", self.package, ignore=bytecode)
        for name in ("derivations", "codegen", "generated"):
            shutil.copytree(CHECKOUT / name, self.package / name, ignore=bytecode)
        shutil.copytree(CHECKOUT / "examples", folder / "examples", ignore=bytecode)
        shutil.copy(Path(__file__).with_name("models.toml"), folder)
        shutil.copytree(Path(__file__).with_name("theories"), self.theories, ignore=bytecode, dirs_exist_ok=True)
        files = sorted(path for path in folder.rglob("*") if path.is_file())
        self.digest = hashlib.sha256(b"".join(path.read_bytes() for path in files)).hexdigest()
        # By hash, since a mutant may have the size of its original, and be written in the same second.
        compileall.compile_dir(self.package, quiet=1, invalidation_mode=PycInvalidationMode.CHECKED_HASH)
        sys.dont_write_bytecode = True
        sys.path.insert(0, str(folder))
        stating = [*self.package.glob("derivations/*.py"), *self.package.glob("codegen/*.py")]
        self._imports = {f"spanwright.{path.parent.name}.{path.stem}": set(_imported(path)) for path in stating}

    def importers(self, file: str) -> set[str]:
        """The derivation itself, and the modules of derivations/ and codegen/ that import it, at any remove."""
        found = {f"{DERIVATIONS}.{file}"}
        while more := {name for name, imported in self._imports.items() if imported & found} - found:
            found |= more
        return found

    @contextmanager
    def mutated(self, mutant: Mutant) -> Iterator[None]:
        path = self.package / "derivations" / f"{mutant.file}.py"
        source = path.read_bytes()
        path.write_bytes(mutant.applied(source))
        try:
            yield
        finally:
            path.write_bytes(source)


def _imported(path: Path) -> Iterator[str]:
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), f"spanwright.{path.parent.name}")
            yield from (module, *(f"{module}.{alias.name}" for alias in node.names))


def forget(stale: set[str]) -> None:
    """Have these derivations imported anew, and all of the package that may hold something of theirs."""
    kept = {"spanwright", "spanwright.errors", DERIVATIONS}
    for name in sorted((name for name in sys.modules if name.partition(".")[0] == "spanwright"), reverse=True):
        if name in stale or not (name in kept or name.rpartition(".")[0] == DERIVATIONS):
            parent, _, child = name.rpartition(".")
            vars(sys.modules[parent]).pop(child, None)
            del sys.modules[name]
