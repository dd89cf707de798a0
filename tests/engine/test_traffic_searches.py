"""A search converges, or says that it has not; and Ctrl-C stops it."""

import signal
import subprocess
import sys

import numpy as np
import pytest
from support import assert_close

import spanwright as sw
from spanwright.core.peaks import peak


def test_the_highest_of_many_near_equal_peaks_is_found():
    def values(where):
        span, along = np.divmod(where.x, 1)
        return np.sin(np.pi * along ** (1 + span / 2000)) * (1 + 1e-9 * (span == 77))

    value, section = peak(values, np.arange(1001.0), 0, 2e-11)
    assert_close(value, 1 + 1e-9, 1e-13)
    assert section.x[0] // 1 == 77


def test_a_peak_search_that_cannot_finish_says_so():
    with pytest.raises(sw.InputError, match="no convergence: the search for the peak of M"):
        peak(lambda where: np.sin(1e6 * where.x), [0.0, 1.0], 0, 2e-14, what="M")


def test_rounding_noise_ends_a_peak_search():
    random = np.random.default_rng(1)
    value, _ = peak(lambda where: 1e-17 * random.standard_normal(len(where.x)), [0.0, 1.0], 0, 2e-14)
    assert 0 < value < 1e-16


def test_a_jump_is_not_taken_for_noise():
    def values(where):
        return np.where(where.x < 0.3, where.x, 0) + np.maximum(0.30001 - 500 * (where.x - 0.7123) ** 2, 0)

    assert_close(peak(values, [0.0, 1.0], 0, 2e-14)[0], 0.30001, 1e-12)


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
@pytest.mark.parametrize("threads", [1, 2])
def test_ctrl_c_stops_the_search_of_a_single_section(threads):
    """The signal comes while each thread is in its first section; none may finish it."""
    script = f"""
import os, signal, threading, spanwright as sw
from spanwright.analyses import superposed

def extremes(*arguments, compiled=superposed.extremes):
    if threading.current_thread() is threading.main_thread():
        threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT)).start()
    try:
        compiled(*arguments)
    except BaseException as error:
        print(type(error).__name__, arguments[3][..., arguments[4]].any(), flush=True)
        raise

superposed.extremes = extremes
signal.signal(signal.SIGINT, signal.default_int_handler)
spacings = [[1.0, 2 + i / 977] if i % 90 == 89 else 0.3 + i / 7919 for i in range(979)]
train = sw.Traffic(axles=[100.0] * 980, spacings=spacings)
sw.Model(structure=sw.Beam(spans=[30, 40, 30], EI=1)).envelope(train, [11, 22, 44, 55], effects="M", threads={threads})
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, timeout=120)
    assert done.returncode == -signal.SIGINT
    assert done.stdout.splitlines() == ["KeyboardInterrupt False", "Cancelled False"][:threads]
