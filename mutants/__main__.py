"""Prints a line a mutant, and then the counts. Exits with 1 if one survives, and with 2 if the control fails."""

import gc
import json
import os
import sys
import time
import warnings
from argparse import ArgumentParser
from collections import Counter, defaultdict
from dataclasses import asdict
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NoReturn

os.environ |= {"OPENBLAS_NUM_THREADS": "1", "SYMPY_CACHE_SIZE": "none"}  # each fork inherits what SymPy has worked out

from .build import COMMON, compiled, page_files
from .places import Mutant, sample
from .scratch import CHECKOUT, Scratch
from .trial import Control, control_of, verdict_on
from .verdicts import CLASSES, SURVIVED, Verdict


def _stop(cause: str) -> NoReturn:
    print("the control fails:", cause, file=sys.stderr)
    sys.exit(2)


def _original(scratch: Scratch) -> dict[str, dict[str, str]]:
    """The files of each page, and then of each example of a user's theory; the quickest to derive first."""
    from spanwright import generation

    built_in = [module.__name__.rpartition(".")[2] for module in generation.derivation_modules()]
    theories = sorted(path.name for path in scratch.theories.glob("*.py"))
    files, seconds = {}, {}
    for page in [*built_in, *theories]:
        began = time.process_time()
        files[page], seconds[page] = page_files(scratch, page), time.process_time() - began
    present = {name: text for name, text in generation.present(generation.FOLDER).items() if name not in COMMON}
    if present != {name: text for page in built_in for name, text in files[page].items()}:
        _stop("generated/ is not what the derivations give; run `spanwright generate`")
    order = sorted(files, key=lambda page: (page in theories, seconds[page]))
    return {page: files[page] for page in order if files[page]}


def _control(scratch: Scratch, original: dict[str, dict[str, str]], kept: Path | None) -> Control:
    if kept and kept.exists() and (before := json.loads(kept.read_bytes())).pop("digest") == scratch.digest:
        return Control(**before)
    if isinstance(control := control_of(scratch, original), Verdict):
        _stop(control.reason)
    if kept:
        kept.write_text(json.dumps({"digest": scratch.digest, **asdict(control)}))
    return control


def _described(mutant: Mutant) -> str:
    return f"{mutant.name:24} line {mutant.line:<4}{mutant.kind:7}{mutant.before}  ->  {mutant.after}"


def _run(mutants: list[Mutant], scratch: Scratch, kept: Path | None) -> Counter[str]:
    original = _original(scratch)
    (first := scratch.folder / "first.pyx").write_text("cimport abi\nfrom libc.math cimport exp\n")
    compiled("first", first, [scratch.package / "generated"])  # Cython, too, is slow only the first time
    gc.freeze()
    control = _control(scratch, original, kept)
    claims = sum(map(len, control.seconds.values()))
    print(f"The control passes {claims} claims. The battery has {len(control.results)} models.", flush=True)
    counts, catches = Counter[str](), defaultdict[str, Counter[str]](Counter)
    for mutant in mutants:
        began = _seconds()
        verdict = verdict_on(mutant, scratch, original, control, catches[mutant.file])
        counts[verdict.kind] += 1
        catches[mutant.file].update(filter(None, [verdict.claim]))
        reason = " ".join(verdict.reason.split())
        print(f"{verdict.kind:9}{_seconds() - began:5.1f} s  {_described(mutant)}  |  {reason:.320}", flush=True)
    return counts


def _seconds() -> float:
    """Of the processor, with those of the forks and compilers that have ended."""
    return sum(os.times()[:4])


def main() -> int:
    parser = ArgumentParser(prog="python -m mutants", description=__doc__)
    parser.add_argument("only", nargs="*", metavar="NAME", help="a file of derivations/, as `girder`, or a mutant")
    parser.add_argument("--seed", type=int, default=0, help="another sample")
    parser.add_argument("--list", action="store_true", help="print the mutants, and run none")
    parser.add_argument("--control", type=Path, metavar="FILE.json", help="keep its outcome while nothing is edited")
    options = parser.parse_args()
    warnings.filterwarnings("ignore", ".*goes slack")  # as hangers do under many a mutant
    mutants = sample(CHECKOUT / "derivations", options.seed)
    if unknown := set(options.only) - {name for mutant in mutants for name in (mutant.file, mutant.name)}:
        parser.error(f"no mutant is, or is in, {', '.join(sorted(unknown))}; see --list")
    mutants = [mutant for mutant in mutants if not options.only or {mutant.file, mutant.name} & set(options.only)]
    if options.list:
        print(*map(_described, mutants), sep="\n")
        return 0
    with TemporaryDirectory(prefix="mutants-") as folder:
        counts = _run(mutants, Scratch(Path(folder)), options.control)
    listed = ", ".join(f"{counts[kind]} {kind}" for kind in CLASSES)
    print(f"{len(mutants)} mutants: {listed}; in {_seconds() / 60:.1f} minutes of one core")
    return int(counts[SURVIVED] > 0)


if __name__ == "__main__":
    sys.exit(main())
