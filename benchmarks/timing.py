"""How a row is measured and shown."""

import gc
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from time import perf_counter
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

import spanwright as sw

ROOT = Path(__file__).resolve().parents[1]
GIRDER, HAWRANEK = (sw.load(ROOT / "examples" / f"{name}.toml") for name in ("three-span", "hawranek"))


class Row(NamedTuple):
    """The ratio is theirs over ours, and must reach `at_least`; or ours over theirs, and stay within `at_most`."""

    work: str
    against: str
    ours: float
    theirs: float
    at_least: float | None = None
    at_most: float | None = None
    unit: str = "s"

    @property
    def ratio(self) -> float:
        return self.theirs / self.ours if self.at_most is None else self.ours / self.theirs

    @property
    def holds(self) -> bool:
        return self.ratio >= (self.at_least or 0) if self.at_most is None else self.ratio <= self.at_most

    def cells(self) -> list[str]:
        target = f"at most {self.at_most:g}" if self.at_most else f"{self.at_least:g}" if self.at_least else "none"
        ratio = f"{float(f'{self.ratio:.3g}'):g}" + ("" if self.holds else " (missed)")
        return [self.work, self.against, _size(self.ours, self.unit), _size(self.theirs, self.unit), ratio, target]


def _size(value: float, unit: str) -> str:
    prefixes = [(1e9, "G"), (1e6, "M"), (1e3, "k"), (1, ""), (1e-3, "m"), (1e-6, "µ")]
    scale, prefix = next((pair for pair in prefixes if value >= pair[0]), (1e-9, "n"))
    return f"{float(f'{value / scale:.3g}'):g} {prefix}{unit}"


def best_times(*calls: Callable[[], object], rounds: int = 9) -> list[float]:
    """The least time of each call. They take turns, so that all meet the same state of the machine.

    Within its turn a quick call is repeated for a tenth of a second.
    """
    best = [np.inf] * len(calls)
    for _ in range(rounds):
        for index, call in enumerate(calls):
            gc.collect()
            turn = perf_counter()
            while (began := perf_counter()) - turn < 0.1:
                call()
                best[index] = min(best[index], perf_counter() - began)
    return best


def command(*arguments: object) -> None:
    """Run `spanwright` as a process of its own."""
    subprocess.run(
        [Path(sys.executable).with_name("spanwright"), *map(str, arguments)], check=True, capture_output=True
    )


def agree(ours: ArrayLike, theirs: ArrayLike, tolerance: float) -> None:
    """Both sides must compute the same answer, to a share of its largest value."""
    np.testing.assert_allclose(ours, theirs, rtol=0, atol=tolerance * np.abs(theirs).max(), equal_nan=False)
