"""The three-span girder against PyCBA."""

import subprocess
import sys
from collections.abc import Iterator
from functools import partial

import numpy as np
import pycba

import spanwright as sw

from .timing import GIRDER, ROOT, Row, agree, best_times, command

SPANS, EI, PINS, STEP = [30.0, 40.0, 30.0], 1e7, [-1, 0] * 4, 0.1
# PyCBA has 101 stations a span, with one more at each end that repeats it.
STATIONS = np.concatenate([np.arange(1, 101), np.arange(104, 204), np.arange(207, 308)])
SECTIONS = np.concatenate([np.linspace(0, 30, 101)[:-1], np.linspace(30, 70, 101)[:-1], np.linspace(70, 100, 101)])
POSITIONS = np.linspace(0, 100, 1001)


def their_lines() -> pycba.InfluenceLines:
    lines = pycba.InfluenceLines(SPANS, EI, PINS)
    lines.create_ils(step=STEP)
    return lines


def their_envelope() -> pycba.Envelopes:
    truck = pycba.Vehicle(np.array([4.3, 4.3]), np.array([35.0, 145.0, 145.0]))
    return pycba.BridgeAnalysis(pycba.BeamAnalysis(SPANS, EI, PINS), truck).run_vehicle(STEP)


def lines() -> Iterator[Row]:
    def ours() -> list[np.ndarray]:
        return [GIRDER.influence(effect, SECTIONS, POSITIONS).values for effect in ("M", "V")]

    solved, apart = their_lines().vResults, np.abs(SECTIONS[:, None] - POSITIONS) > 1e-6
    for effect, values in zip(("M", "V"), ours(), strict=True):
        theirs = np.transpose([getattr(beam.results, effect)[STATIONS] for beam in solved])
        agree(values[apart], theirs[apart], 1e-10)  # a load on the section is a matter of convention
    yield Row("Girder: M and V lines, 301 x 1001", "PyCBA", *best_times(ours, their_lines), at_least=1000)


def envelopes() -> Iterator[Row]:
    truck = partial(GIRDER.envelope, "truck", SECTIONS, effects=("M", "V"))
    forward, theirs = GIRDER.traffic[0].model_copy(update={"direction": "forward"}), their_envelope()
    one_way = GIRDER.envelope(forward, SECTIONS)
    ours = [one_way.M.max, one_way.M.min, one_way.V.max, one_way.V.min]
    for exact, name in zip(ours, ("Mmax", "Mmin", "Vmax", "Vmin"), strict=True):
        agree(exact, getattr(theirs, name)[STATIONS], 5e-3)  # what a step of 0.1 m misses

    times = best_times(truck, partial(GIRDER.envelope, "design", SECTIONS), their_envelope)
    against = "PyCBA: one truck, one way, 0.1 m steps"
    yield Row("Girder: exact truck envelope of M and V, both ways", against, times[0], times[2], at_least=1000)
    yield Row("Girder: full HL-93 envelope of M, V, w and R", against, times[1], times[2], at_least=30)


def haunches() -> Iterator[Row]:
    depths = [1.0, 1.25, 2.0]  # a parabola
    rising, falling = ([1e7 * depth**3 for depth in order] for order in (depths, depths[::-1]))
    starts = {20: rising, 40: falling, 80: rising, 100: falling}
    tapers = [sw.Taper(start=start, end=start + 20, EI=values, power=3) for start, values in starts.items()]
    models = [sw.Model(structure=sw.Beam(spans=[40, 60, 40], EI=1e7, tapers=given)) for given in (tapers, [])]
    calls = [partial(model.envelope, GIRDER.traffic[0], 1.4 * SECTIONS, effects=("M", "V")) for model in models]
    worst = calls[0]().M.governing("min", 100)
    agree(models[0].solve(worst.case, worst.x).M, [worst.value], 1e-10)
    yield Row("A girder with four haunches: truck envelope", "the plain girder", *best_times(*calls), at_most=3)


def process() -> Iterator[Row]:
    ours = partial(command, "envelope", ROOT / "examples/three-span.toml", "--traffic", "truck")
    times = best_times(ours, partial(subprocess.run, [sys.executable, "-c", "import pycba"], check=True))
    yield Row("`spanwright envelope`, whole process", '`python -c "import pycba"`', *times, at_least=1)
