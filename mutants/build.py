"""The generated modules of a mutant. Each is regenerated when it is first used, and compiled if it has changed.

So no claim ever meets a stale kernel, and none waits for a kernel that it does not use.
"""

import importlib.util
import inspect
import re
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from functools import cache, partial
from importlib.machinery import ModuleSpec
from pathlib import Path
from types import ModuleType
from typing import Any
from unittest.mock import patch

from Cython.Compiler import Main, Options

from .scratch import Scratch
from .verdicts import Refusal

SUFFIX: str = sysconfig.get_config_var("EXT_SUFFIX")
# As in setup.py.
DIRECTIVES = {"boundscheck": False, "wraparound": False, "cdivision": True, "cpow": True, "auto_pickle": False}
SHARED = "spanwright.engine._cython"
COMMON = ("abi.pxd", "inline.pyx")
# By the theory itself, which a mutant makes anew if it can change it. A mutant of the generator's imports clears this.
MEMBER_FILES: dict[tuple[Any, str], str] = {}


def sources_of_pages(pages: Sequence[str]) -> dict[str, str]:
    """What `spanwright generate` would write if these were the only derivations."""
    from spanwright import generation
    from spanwright.codegen import render

    generation._built_in_modules()  # while it still sees them all
    modules = [module for module in generation.derivation_modules() if module.__name__.rpartition(".")[2] in pages]
    for module in modules:  # `verify` asks for them again
        for name in {"formulas", "kernels"} & vars(module).keys():
            setattr(module, name, cache(getattr(module, name)))
    # A member that several pages share is written by the one that it is named after.
    others = {f"{name}.pyx" for name in generation._built_in_modules().values() if not name.startswith(tuple(pages))}
    page_files = generation._page_files

    def own_files(theory: Any, page: str, origin: str, written: Any) -> dict[str, str]:
        return page_files(theory, page, origin, {*written, *others})

    def kept(printed: Callable[[Any, str], str], theory: Any, origin: str) -> str:
        if (key := (theory, printed.__name__)) not in MEMBER_FILES:
            MEMBER_FILES[key] = printed(theory, origin)
        return MEMBER_FILES[key]

    printers: Any = {name: partial(kept, getattr(render, name)) for name in ("member_module", "description_module")}
    with (
        patch.multiple(generation, derivation_modules=lambda: modules, _page_files=own_files),
        patch.multiple(render, **printers),
    ):
        return generation.sources()


def sources_of_theory(file: Path) -> dict[str, str]:
    """All that a user's theory becomes."""
    from spanwright.verification.build import read_theory, sources_of

    sources = sources_of(read_theory(file))
    kernels = {module: member.kernels for module, member in sources.members.items()}
    descriptions = {f"{module}_description": member.description for module, member in sources.members.items()}
    return {"": sources.bridge, **kernels, **descriptions}


def compiled(name: str, source: Path, includes: Sequence[Path]) -> Path:
    """The library, beside its source."""
    options = Options.CompilationOptions(
        Options.default_options,
        include_path=[str(folder) for folder in includes],
        language_level=3,
        compiler_directives=DIRECTIVES,
        shared_utility_qualified_name=SHARED,
    )
    result = Main.compile_single(str(source), options, name)
    library = source.with_suffix(SUFFIX)
    headers = [f"-I{folder}" for folder in (*includes, sysconfig.get_path("include"))]
    linker = sysconfig.get_config_var("LDSHARED").split()
    if result.num_errors or subprocess.call([*linker, "-O0", "-w", "-fPIC", *headers, result.c_file, "-o", library]):
        raise Refusal(f"{source.name} does not compile")
    return library


class _Deferred:
    """A function of a module that need not be built merely because the function is imported."""

    def __init__(self, function: Callable[[], Callable[..., Any]]) -> None:
        self._function = cache(function)

    def __call__(self, *arguments: Any, **keywords: Any) -> Any:
        return self._function()(*arguments, **keywords)

    @property
    def __signature__(self) -> inspect.Signature:
        return inspect.signature(self._function())


class Build:
    """It is also the import system's finder and loader of whatever the `pages` may change.

    Args:
        original: each page's files, without a mutant. A user's theory is a page too, named as its file is.
        pages: those that the mutant can reach.
        limited: holds the derivation of a page to its time limit.
        always_compile: for the control, which so tries this way of building too.
    """

    def __init__(
        self,
        scratch: Scratch,
        folder: Path,
        original: dict[str, dict[str, str]],
        pages: Sequence[str],
        limited: Callable[[str], AbstractContextManager[None]],
        always_compile: bool = False,
    ) -> None:
        self.scratch, self.folder, self.original, self.pages = scratch, folder, original, pages
        self._limited, self._always_compile = limited, always_compile
        self._files: dict[str, dict[str, str]] = {}
        self._page_of = {name: page for page in original if not page.endswith(".py") for name in original[page]}
        package = scratch.package
        self._sources = {
            f"spanwright.{path.parent.name}.{path.stem}": path
            for path in [*package.glob("generated/*.py"), *package.glob("*/*.pyx")]
            if any(self._page_of.get(name) in pages for name in self._inputs(path))
        }
        sys.meta_path.insert(0, self)

    @contextmanager
    def deriving(self, what: str) -> Iterator[None]:
        with self._limited(what):
            try:
                yield
            except Exception as error:
                raise Refusal(f"{what}: {type(error).__name__}: {error}") from None

    def files(self, page: str) -> dict[str, str]:
        if page not in self.pages:
            return self.original[page]
        if page not in self._files:
            with self.deriving(page):
                self._files[page] = page_files(self.scratch, page)
        return self._files[page]

    def _inputs(self, source: Path) -> list[str]:
        """The names of the generated files that a module is made from."""
        declarations = source.with_suffix(".pxd")
        text = source.read_text("utf-8") + (declarations.read_text("utf-8") if declarations.exists() else "")
        inline = [f"{name}.pxd" for name in re.findall(r"^(?:from|cimport) (\w+_kernels)\b", text, re.MULTILINE)]
        is_generated = source.parent.name == "generated" and source.name in self._page_of
        return [*inline, *([source.name] if is_generated else [])]

    def _location(self, name: str) -> Path:
        source = self._sources[name]
        texts = {file: self.files(self._page_of[file])[file] for file in self._inputs(source)}
        if not self._always_compile and all(self.original[self._page_of[f]][f] == text for f, text in texts.items()):
            return source if source.suffix == ".py" else source.with_suffix(SUFFIX)
        if source.name == "inline.pyx":
            with self.deriving("inline"):
                texts[source.name] = sources_of_pages([self._page_of[file] for file in texts])[source.name]
        home = self.folder / name / "spanwright" / source.parent.name
        home.mkdir(parents=True)
        for file in (source, *source.parent.glob("*.pxd"), *source.parent.glob("*.h")):
            shutil.copy(file, home)
        for file, text in texts.items():
            (home / file).write_bytes(text.encode())
        if source.suffix == ".py":
            return home / source.name
        for package in (home, home.parent):
            (package / "__init__.py").touch()
        with self._limited(f"compiling {source.name}"):
            return compiled(name, home / source.name, [home, self.scratch.package / "generated"])

    def _load(self, name: str) -> ModuleType:
        spec = importlib.util.spec_from_file_location(name, self._location(name))
        assert spec and spec.loader
        spec.loader.exec_module(module := importlib.util.module_from_spec(spec))
        return module

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name in self._sources else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        real = cache(partial(self._load, module.__name__))
        functions = re.findall(r"^def (\w+)\(", self._sources[module.__name__].read_text("utf-8"), re.MULTILINE)

        def attribute(name: str) -> Any:
            if name in ("__path__", "__file__"):  # asked of every module, by `import` and `inspect`
                raise AttributeError(name)
            return _Deferred(lambda: getattr(real(), name)) if name in functions else getattr(real(), name)

        vars(module)["__getattr__"] = attribute


def page_files(scratch: Scratch, page: str) -> dict[str, str]:
    if page.endswith(".py"):
        return sources_of_theory(scratch.theories / page)
    return {name: text for name, text in sources_of_pages([page]).items() if name not in COMMON}
