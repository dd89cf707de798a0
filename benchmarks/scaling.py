"""Ten times the work, in time and in memory; and a parameter study."""

import ctypes
import multiprocessing
import re
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

import spanwright as sw

from .timing import GIRDER, HAWRANEK, Row, agree, best_times

Work = Callable[[int, Path], Callable[[], object]]


def spans(times: int, folder: Path) -> Callable[[], object]:
    model = sw.Model(structure=sw.Beam(spans=[30.0] * (100 * times), EI=1e7))
    return partial(model.envelope, sw.Traffic(model="HL-93"), np.linspace(1400, 1500, 50), effects=("M", "V"))


def sections(times: int, folder: Path) -> Callable[[], object]:
    return partial(GIRDER.influence, "M", np.linspace(0, 100, 5000 * times), np.linspace(0, 100, 1001))


def load_segments(times: int, folder: Path) -> Callable[[], object]:
    starts = np.linspace(0, 99, 1000 * times)
    return partial(GIRDER.solve, sw.Case(loads=[sw.Uniform(value=1.0, start=x, end=x + 0.007) for x in starts]), 50.0)


def patches(times: int, folder: Path) -> Callable[[], object]:
    start, end = np.sort(np.random.default_rng(0).uniform(0, 342, (2, 500_000 * times)), axis=0)
    return partial(HAWRANEK.solve_patches, 2.38, start, end, at=85.5, effects=("H_cable", "H_frame", "M"))


def recorded_vehicles(times: int, folder: Path) -> Callable[[], object]:
    random, path = np.random.default_rng(0), folder / f"{times}.csv"
    records = np.hstack([random.uniform(20, 150, (100_000 * times, 3)), random.uniform(1, 8, (100_000 * times, 2))])
    np.savetxt(path, records, "%.1f", ",", header="axle1,axle2,axle3,spacing1,spacing2", comments="")
    return partial(GIRDER.stream, path, "M", 50.0)


def _added_memory(work: Work, times: int, folder: Path) -> float:
    """By how many bytes the process grows at most while the call runs. It needs Linux and glibc."""

    def size(key: str) -> float:
        return 1024 * float(re.findall(rf"{key}:\s+(\d+)", Path("/proc/self/status").read_text())[0])

    call = work(times, folder)
    ctypes.CDLL(None).malloc_trim(0)  # else the call grows into what setting it up has freed
    Path("/proc/self/clear_refs").write_text("5")  # forget the peak so far
    before = size("VmRSS")
    call()
    return size("VmHWM") - before


def tenfold() -> Iterator[Row]:
    bases = {
        spans: "100 spans (HL-93 at 50 sections)",
        sections: "5000 sections (1001 ordinates each)",
        load_segments: "1000 load segments",
        patches: "500,000 patches",
        recorded_vehicles: "100,000 recorded vehicles",
    }
    for work, base in bases.items():
        more = f"Ten times the {work.__name__.replace('_', ' ')}"
        yield from growth(more, base, work, is_bounded=work is recorded_vehicles)


def growth(title: str, base: str, work: Work, is_bounded: bool = False) -> Iterator[Row]:
    """Work that `is_bounded` in memory takes long, and so is timed once."""
    fresh = ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), max_tasks_per_child=1)
    with TemporaryDirectory() as name, fresh as pool:
        folder = Path(name)
        yield Row(
            title, base, *best_times(work(10, folder), work(1, folder), rounds=1 if is_bounded else 5), at_most=12
        )
        sizes = pool.map(partial(_added_memory, work), (10, 1), [folder] * 2)
        yield Row("The same, memory", "", *sizes, at_most=1.5 if is_bounded else 12, unit="B")


def study() -> Iterator[Row]:
    EI, middle = np.linspace(5e6, 2e7, 100), np.linspace(30, 50, 100)
    request = {"at": [12.0, 30.0, 45.0], "effects": ["M", "w"]}
    with TemporaryDirectory() as folder:

        def swept(processes: int) -> sw.Sweep:
            out, vary = Path(folder, f"{processes}.csv"), {"structure.EI": EI, "structure.spans[1]": middle}
            for old in Path(folder).glob(f"*{out.name}*"):
                old.unlink()
            return sw.sweep(model, vary, out=out, traffic="truck", processes=processes, progress=False, **request)

        def looped() -> list[float]:
            beams = (sw.Beam(spans=[30, span, 30], EI=stiffness) for stiffness in EI for span in middle)
            return [sw.Model(structure=beam).envelope(model.traffic[0], **request).w.max[2] for beam in beams]

        model = sw.Model(structure=GIRDER.structure, traffic=GIRDER.traffic[:1])
        agree(swept(2)["truck w max at 45"], looped(), 1e-14)
        one, two, loop = best_times(partial(swept, 1), partial(swept, 2), looped, rounds=1)
    yield Row("Sweep of 10,000 variants to CSV", "a bare Python loop that keeps nothing", one, loop)
    yield Row("The same on two processes", "one process", two, one)
