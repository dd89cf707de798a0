"""What the compiled modules may and may not do to the process that loads them."""

import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from support import EXAMPLES, beam

from spanwright.engine import lockstep


def test_subnormal_numbers_survive_the_kernels():
    beam([1.0]).influence("M")
    assert sys.float_info.min / 4 * 4 == sys.float_info.min


def test_the_vector_maths_library_is_linked_only_where_it_is_called_and_never_in_the_portable_build():
    library = Path(lockstep.__file__)
    calls, links = (name in library.read_bytes() for name in (b"_ZGV", b"libmvec.so"))
    assert calls == links
    if os.environ.get("SPANWRIGHT_PORTABLE"):
        assert library.is_relative_to(os.environ["PYTHONPATH"]) and not calls


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
@pytest.mark.parametrize(
    "call",
    [
        "sw.Model(structure=sw.Beam(spans=[1] * 500, EI=1)).envelope(sw.Traffic(lane=1), np.ones(9**7), threads=2)",
        "sw.Model(structure=sw.Beam(spans=[1] * 9000, EI=1)).influence('M', np.ones(9**7), [1])",
        f"sw.load({str(EXAMPLES / 'hawranek.toml')!r}).envelope('lane', np.linspace(0, 342, 9**7))",
        "sw.Model(structure=sw.Beam(spans=[1] * 500, EI=1)).solve_patches(1, np.zeros(9**7), 9, at=1, effects='M')",
    ],
    ids=["envelope", "influence", "nonlinear", "patches"],
)
def test_ctrl_c_stops_a_call_that_would_take_hours(call):
    script = f"""
import os, signal, sys, threading, time, traceback, numpy as np, spanwright as sw
def interrupt(main=threading.get_ident()):
    while not any(frame.name == "in_chunks" for frame in traceback.extract_stack(sys._current_frames()[main])):
        time.sleep(0.05)
    time.sleep(0.3)
    os.kill(os.getpid(), signal.SIGINT)
signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Thread(target=interrupt, daemon=True).start()
{call}
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, timeout=120)
    assert done.returncode == -signal.SIGINT and "in_chunks" in done.stderr
