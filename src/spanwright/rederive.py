"""After an edit in derivations/: regenerate, rebuild, verify, and show what moved.

Run it in a checkout, as `make rederive`. Arguments go to `spanwright verify`, whose exit status is returned.
"""

import json
import re
import subprocess
import sys
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from .errors import InputError

_ROUNDING = 1e-12
_COUNT = re.compile(r"^# (\d+) operations", re.MULTILINE)
_NAME = re.compile(r"^c?def (?:\w+ )*(\w+)\(", re.MULTILINE)


def _routines(text: str) -> dict[str, str]:
    """Each function's text, with the comments above it."""
    return {found[1]: block for block in text.split("\n\n\n") if (found := _NAME.search(block))}


def moved_kernels(before: Mapping[str, str], after: Mapping[str, str]) -> Iterator[str]:
    """A line for each function whose text differs. Both are the texts of files, by name."""

    def count(block: str) -> str:
        return found[1] if (found := _COUNT.search(block)) else "no"

    for file in sorted(name for name in {*before, *after} if before.get(name) != after.get(name)):
        old, new = _routines(before.get(file, "")), _routines(after.get(file, ""))
        changed = [name for name in old | new if old.get(name) != new.get(name)]
        for name in changed:
            if name in old and name in new:
                yield f"{file}: {name}: {count(old[name])} -> {count(new[name])} operations"
            else:
                yield f"{file}: {name}: " + (f"new, {count(new[name])} operations" if name in new else "gone")
        if not changed:
            yield f"{file}: its declarations"


def moved_results(before: Any, after: Any, key: str = "") -> Iterator[str]:
    """A line for each number or list of numbers that differs by more than rounding, with its largest change."""
    if isinstance(before, dict) and isinstance(after, dict):
        for name in before | after:
            if name not in ("loads", "concurrent"):  # they only explain a peak
                yield from moved_results(before.get(name), after.get(name), f"{key}.{name}" if key else name)
        return
    old, new = (side if isinstance(side, list) else [side] for side in (before, after))
    if old and len(old) == len(new) and all(isinstance(value, float | int) for value in old + new):
        was, now = max(zip(old, new, strict=True), key=lambda pair: abs(pair[1] - pair[0]))
        if abs(now - was) > _ROUNDING * (scale := max(map(abs, old + new))):
            yield f"{key}: {was:.7g} -> {now:.7g} ({abs(now - was) / scale:.1e} of the largest)"
    elif before != after:
        yield f"{key}: {before!s:.100} -> {after!s:.100}"


def _example_results(root: Path) -> dict[str, Any]:
    """Each in a new process, which loads the kernels as they are built now. One that fails gives its message."""
    results = {}
    for example in sorted((root / "examples").glob("*.toml")):
        command = [sys.executable, "-m", "spanwright", "run", str(example.relative_to(root)), "--format", "json"]
        ran = subprocess.run(command, cwd=root, capture_output=True, text=True)
        results[example.stem] = json.loads(ran.stdout) if ran.stdout else ran.stderr.strip().rpartition("\n")[2]
    return results


def _show(title: str, lines: Iterator[str]) -> None:
    print(title, *(f"  {line}" for line in list(lines) or ["none"]), sep="\n", flush=True)


def rederive(topics: Sequence[str]) -> int:
    from . import generation

    root = generation.FOLDER.parent
    if not (root / "setup.py").is_file():
        raise InputError("this needs a checkout; with the installed package, use --theory FILE.py")
    old, new = generation.present(generation.FOLDER), generation.sources()
    before = _example_results(root) if old != new else {}
    generation.write(new, generation.FOLDER)
    for name in old.keys() - new.keys():
        (generation.FOLDER / name).unlink()
    if subprocess.call([sys.executable, "setup.py", "-q", "build_ext", "--inplace"], cwd=root, stdout=sys.stderr):
        raise InputError("the kernels were regenerated, but do not compile")
    status = subprocess.call([sys.executable, "-m", "spanwright", "verify", *topics], cwd=root)
    _show("Kernels that moved:", moved_kernels(old, new))
    _show("Example results that moved:", moved_results(before, _example_results(root) if old != new else {}))
    return status


if __name__ == "__main__":
    try:
        sys.exit(rederive(sys.argv[1:]))
    except InputError as error:
        print("spanwright:", error, file=sys.stderr)
        sys.exit(2)
