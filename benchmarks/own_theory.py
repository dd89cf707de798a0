"""A theory of one's own: its first run, its later ones, and its kernels against the built-in ones."""

import os
from collections.abc import Iterator
from functools import partial
from tempfile import TemporaryDirectory
from unittest.mock import patch

import numpy as np

import spanwright as sw

from .timing import GIRDER, ROOT, Row, agree, best_times, command

FILE = ROOT / "examples/theories/timoshenko.py"


def theory() -> Iterator[Row]:
    envelope = partial(command, "envelope", FILE.with_suffix(".toml"), "--theory", FILE)
    with TemporaryDirectory() as cache, patch.dict(os.environ, SPANWRIGHT_CACHE=cache):
        yield Row("Timoshenko's girder: new file to envelope", "a limit", *best_times(envelope, rounds=1), 60, 1)
        yield Row("The same, cached; whole process", "a limit", *best_times(envelope), 1, at_least=1)
        stiff_in_shear = sw.Model(structure=sw.load_theory(FILE)(spans=GIRDER.structure.spans, EI=1e7, GA=1e20))
    x = np.linspace(0, 100, 3001)
    calls = [partial(model.envelope, GIRDER.traffic[0], x, effects=("M", "V")) for model in (stiff_in_shear, GIRDER)]
    agree(calls[0]().M.max, calls[1]().M.max, 1e-10)
    yield Row("Its truck envelope, 3001 sections", "the built-in girder", *best_times(*calls))
