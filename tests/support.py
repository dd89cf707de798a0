"""What several test modules share."""

from pathlib import Path

import numpy as np
from hypothesis import strategies as st

import spanwright as sw
from spanwright.cli import main

ROOT = Path(__file__).resolve().parents[1]
EXAMPLES = ROOT / "examples"
FIELDS = ("M", "V", "w", "slope")


def beam(spans, EI=1.0, **keys):
    return sw.Model(structure=sw.Beam(spans=spans, EI=EI, **keys))


def assert_close(got, expected, tolerance, scale=0.0):
    """Within a share of the largest expected value, or of `scale` if that is larger."""
    limit = tolerance * max(np.abs(expected).max(initial=0), scale)
    np.testing.assert_allclose(got, expected, rtol=0, atol=limit, equal_nan=False)


def command(capsys, *arguments):
    """The exit status, standard output and standard error."""
    try:
        status = main([str(argument) for argument in arguments])
    except SystemExit as stop:
        status = stop.code
    return status, *capsys.readouterr()


def quarters(low, high):
    """Round numbers, so that axles, sections and supports often coincide."""
    return st.integers(int(4 * low), int(4 * high)).map(lambda n: n / 4)


@st.composite
def beams(draw, plain=False):
    """Stable beams with every feature. `plain` ones have no axial force and no foundation."""
    spans = draw(st.lists(quarters(2, 30), min_size=1, max_size=4))
    inner = st.sampled_from(["pin", "pin", {"spring": 300.0}, {"rotational_spring": 4e3}, "fixed"])
    supports = [draw(inner) for _ in range(len(spans) + 1)]
    hinges = []
    if len(spans) > 1 and draw(st.booleans()):
        supports[0] = "free"
    if len(spans) > 2 and draw(st.booleans()):
        supports[-1], hinges = "fixed", [sum(spans) - spans[-1] / 2]
    keys = {"EI": [draw(st.sampled_from([1e4, 3e4, 2e5])) for _ in spans]}
    if draw(st.booleans()):
        keys["steps"] = [{"from": spans[0] / 4, "to": sum(spans) - 0.75, "EI": 5e4}]
    if not plain:
        keys["axial_force"] = draw(st.sampled_from([0.0, 0.0, 50.0, 4e4, -0.05]))
        keys["foundation"] = draw(st.sampled_from([0.0, 0.0, 2.0, 900.0]))
    return sw.Beam(spans=spans, supports=supports, hinges=hinges, **keys)
