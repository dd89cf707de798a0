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
from types import ModuleType

from sympy import Expr, Symbol, factor

from .. import verification
from ..codegen import compiler, render
from ..codegen.names import with_safe_names
from ..derivations.dimensions import dimension
from ..derivations.formula import Formula
from ..derivations.redundants import claims_of, work_formula
from ..derivations.segment import Segment
from ..derivations.theory import FORCE, LENGTH, Theory
from ..errors import InputError, located
from ..files import write_atomically
from ..inputs import limits
from .cache import digest
from .checks import checked, powers
from .description import DESCRIPTION, FAILURE, FORMULAS, STAGE, Description, Parameter
from .loading import source_of
from .structure import quantity

_ORIGIN = "a theory's file"


def read_theory(path: Path, source: str | None = None) -> Theory:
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
        if not isinstance(theory := names.get("THEORY"), Theory):
            raise InputError("must define THEORY = Theory(...)")
        return checked(theory)


def compiled(theory: Theory, folder: Path) -> ModuleType:
    """Its kernels, not yet verified."""
    compiler.toolchain()
    return _compiled(render.segment_module(theory, _ORIGIN), folder)


def _compiled(text: str, folder: Path) -> ModuleType:
    source = folder / f"kernels_{digest([text.encode()])}.pyx"  # a process loads a library of one name only once
    source.write_bytes(text.encode())
    return compiler.import_library(compiler.compile_module(source))


def formulas(theory: Theory) -> list[Formula]:
    """What its system needs beside the kernels."""
    segment = Segment(theory)
    outputs = {
        "lever": theory.lever,
        "divisors": [factor(segment.operator.LC()), factor(segment.ends[:, : segment.order].det())],
    }
    found = [Formula("member", "The loads' lever, and what the kernels divide by.", theory.parameters, outputs)]
    for index, work in enumerate(theory.work):
        with located(f"work.{work.name}.gap"):
            found.append(work_formula(f"work{index}", work, segment, limits.POLYNOMIAL_DEGREE + 1))
    return found


def description(theory: Theory, imports: dict[str, str]) -> Description:
    def force_on(displacement: Expr) -> Expr:
        return FORCE * LENGTH / dimension(displacement, theory)

    first, *others = Segment(theory).displacements
    rotations = [d for d in others[:1] if force_on(d) == force_on(first) * LENGTH]
    return Description(
        name=theory.name,
        parameters=[_parameter(symbol, theory) for symbol in theory.parameters],
        effects={name: powers(dimension(effect, theory)) for name, effect in theory.effects.items()},
        redundants=[{"name": w.name, "dimension": powers(force_on(w.gap)), "per": w.per} for w in theory.work],
        reaction=powers(force_on(first)),
        springs=[powers(force_on(d) / dimension(d, theory)) for d in (first, *rotations)],
        takes_curvature=theory.imposed is not None,
        assumptions=list(theory.assumptions),
        imports=imports,
    )


def _parameter(symbol: Symbol, theory: Theory) -> Parameter:
    in_work = any(work.gap.has(symbol) or work.flexibility.has(symbol) for work in theory.work)
    parameter = Parameter(
        name=symbol.name,
        dimension=powers(theory.dimensions[symbol]),
        sign="positive" if symbol.is_positive else "not negative" if symbol.is_nonnegative else "any",
        default=theory.defaults.get(symbol),
        varies="bridge" if theory.lever.has(symbol) else "span" if in_work else "step",
    )
    if symbol in theory.defaults:
        with located(f"defaults.{symbol}"):
            parameter["default"] = quantity(parameter).checked(float(theory.defaults[symbol]))
    return parameter


def _own_imports(known: set[str], beside: Path) -> dict[str, str]:
    """The modules that are neither installed, nor in a package that was known before."""
    installed = [Path(folder).resolve() for folder in (sysconfig.get_path("stdlib"), *site.getsitepackages())]
    names = [name for name in list(sys.modules) if name.partition(".")[0] not in known]
    files = [Path(file).resolve() for name in sorted(names) if (file := getattr(sys.modules[name], "__file__", None))]
    own = [file for file in files if file.is_file() and not any(map(file.is_relative_to, installed))]
    return {os.path.relpath(file, beside): digest([file.read_bytes()]) for file in own}


def build(file: Path, source: str, draft: Path) -> None:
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
        (draft / DESCRIPTION).write_text(json.dumps(description(stated, _own_imports(known, file.parent))))
    with stage("derived by SymPy"):
        theory = with_safe_names(stated)
        (draft / FORMULAS).write_bytes(render.python_formulas(formulas(theory), _ORIGIN).encode())
        text = render.segment_module(theory, _ORIGIN)
    with stage("compiled"):
        kernels = _compiled(text, draft)
    with stage("verified"):
        if failed := verification.failures([*verification.theory_claims(theory, kernels), *claims_of(theory)]):
            lines = (f"{claim.statement}. {verification.outcome(claim).detail}" for claim in failed)
            raise InputError("\n  ".join(["these claims fail verification:", *lines]))
    (draft / STAGE).write_text("done")


def main(file: str, draft: str, seconds: str) -> None:
    """The source comes on standard input, so that what is built is what was keyed."""
    faulthandler.dump_traceback_later(float(seconds) + 1, exit=True)  # in case the waiting process was killed
    sys.dont_write_bytecode = True
    try:
        build(Path(file), sys.stdin.buffer.read().decode(), Path(draft))
    except InputError as error:
        Path(draft, FAILURE).write_text(json.dumps([error.cause, error.key]))


if __name__ == "__main__":
    main(*sys.argv[1:])
