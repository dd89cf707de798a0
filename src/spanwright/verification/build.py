"""Run a theory's file, then check, derive, generate, compile and verify it, all into one folder."""

import faulthandler
import json
import os
import site
import sys
import sysconfig
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ..codegen import compiler
from ..codegen.names import with_safe_names
from ..codegen.stages import Sources, generate
from ..derivations.bridge import Bridge
from ..derivations.claim import Claim
from ..derivations.placing import ROLES
from ..derivations.theory import Theory
from ..errors import InputError, located, spelt
from ..files import write_atomically
from ..generation import built_in_members
from ..parts.description import GeneratedBridge
from ..systems import structure_types
from ..theories.bridge_checks import checked_bridge
from ..theories.cache import digest
from ..theories.checks import checked
from ..theories.entry import BRIDGE, FAILURE, IMPORTS, STAGE, generated_in, member_in
from ..theories.loading import source_of
from .consistency import theory_claims
from .consistency.bridge import bridge_claims
from .outcomes import failures, outcome

_ORIGIN = "a theory's file"


def read_theory(path: Path, source: str | None = None) -> Theory | Bridge:
    """The file's `THEORY`, checked. The file may import the modules beside it."""
    names = {"__name__": "__theory__", "__file__": str(path)}
    with located(file=str(path)):
        source = source_of(path) if source is None else source
        search_path, sys.path = sys.path, [*sys.path, str(path.parent)]
        try:
            exec(compile(source, path, "exec"), names)
        except InputError:
            raise
        except (Exception, SystemExit) as error:
            lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == str(path)]
            key = f"line {lines[-1] if lines else getattr(error, 'lineno', None) or 1}"
            raise InputError(f"{type(error).__name__}: {getattr(error, 'msg', error)}", key) from None
        finally:
            sys.path = search_path
        if not isinstance(theory := names.get("THEORY"), Theory | Bridge):
            raise InputError("must define THEORY = Theory(...), or THEORY = Bridge(...)")
        if built_in := spelt(theory.name, structure_types()):
            cause = f"{theory.name!r} is a built-in type, so its models would also run without this theory"
            raise InputError(f"{cause}; call it 'my-{built_in}', here and in their `type`", "name")
        return checked(theory) if isinstance(theory, Theory) else checked_bridge(theory)


def sources_of(stated: Theory | Bridge) -> Sources:
    """A process loads a library of one name only once, so a module is named after its text."""
    known = built_in_members() if isinstance(stated, Bridge) else {}  # which derives every page, and so takes a second
    return generate(stated, _ORIGIN, known, lambda _, text: f"kernels_{digest([text.encode()])}", with_safe_names)


def compile_into(folder: Path, sources: Sources) -> None:
    for name, text in (sources.member_files() | ({BRIDGE: sources.bridge} if sources.bridge else {})).items():
        (folder / name).write_bytes(text.encode())
    for module in sources.members:
        compiler.toolchain()
        compiler.compile_module(folder / f"{module}.pyx")


def claims_in(folder: Path, stated: Theory | Bridge, sources: Sources) -> list[Claim]:
    """That what was compiled into the folder follows from the theory."""
    claims = []
    for module, (theory, *_) in sources.members.items():
        built = member_in(folder, module)
        claims += theory_claims(theory, built.kernels, built.formulas)
    if isinstance(stated, Bridge) and isinstance(generated := generated_in(folder), GeneratedBridge):
        claims += bridge_claims(stated, generated)
    return claims


def _own_imports(known: set[str], beside: Path) -> dict[str, str]:
    """The modules that are neither installed, nor in a package that was known before."""
    installed = [Path(folder).resolve() for folder in (sysconfig.get_path("stdlib"), *site.getsitepackages())]
    names = [name for name in list(sys.modules) if name.partition(".")[0] not in known]
    files = [Path(file).resolve() for name in sorted(names) if (file := getattr(sys.modules[name], "__file__", None))]
    own = [file for file in files if file.is_file() and not any(map(file.is_relative_to, installed))]
    return {os.path.relpath(file, beside): digest([file.read_bytes()]) for file in own}


def _in_role(stated: Theory | Bridge, role: str) -> Theory:
    if isinstance(stated, Bridge):
        raise InputError(f"is a whole `Bridge`, and cannot be a member of a {role}")
    return ROLES[role](stated)


def build(file: Path, source: str, draft: Path, role: str = "") -> None:
    @contextmanager
    def stage(name: str) -> Iterator[None]:
        write_atomically(draft / STAGE, name.encode())
        try:
            yield
        except InputError:
            raise
        except Exception as error:  # SymPy gives up in many ways
            raise InputError(f"could not be {name}: {type(error).__name__}: {error}") from None

    with stage("read and checked"):
        known = set(sys.modules)
        stated = read_theory(file, source)
        (draft / IMPORTS).write_text(json.dumps(_own_imports(known, file.parent)))
    with stage("derived by SymPy"):
        stated = _in_role(stated, role) if role else stated
        sources = sources_of(stated)
    with stage("compiled"):
        compile_into(draft, sources)
    with stage("verified"):
        if failed := failures(claims_in(draft, stated, sources)):
            lines = (f"{claim.statement}. {outcome(claim).detail}" for claim in failed)
            raise InputError("\n  ".join(["these claims fail verification:", *lines]))
    (draft / STAGE).write_text("done")


def main(file: str, draft: str, seconds: str, role: str = "") -> None:
    """The source comes on standard input, so that what is built is what was keyed."""
    faulthandler.dump_traceback_later(float(seconds) + 1, exit=True)  # in case the waiting process was killed
    sys.dont_write_bytecode = True
    try:
        build(Path(file), sys.stdin.buffer.read().decode(), Path(draft), role)
    except InputError as error:
        Path(draft, FAILURE).write_text(json.dumps([error.cause, error.key]))


if __name__ == "__main__":
    main(*sys.argv[1:])
