"""Every result is built from arrays and a small stand-in for its analysis, with no structure and no search."""

from types import SimpleNamespace

import numpy as np
import pytest
from matplotlib.figure import Figure

import spanwright as sw
from spanwright.core.gauges import Gauge
from spanwright.core.sections import Member
from spanwright.results import distribution, dynamics, envelope, forces, history, motion, passage, solution, stream
from spanwright.units import FORCE, LENGTH, MOMENT

UNITS, X, ROW = sw.Units(), np.array([0.0, 5.0, 10.0]), np.array([0.0, 25.0, 0.0])
GIRDER = Member(0, "girder", (0.0, 10.0), {"M": MOMENT}, {"R": Gauge(FORCE, [], (0.0, 10.0))}, ("M",), is_only=True)
MIDDLE, CASE = GIRDER.sections(5.0), sw.Case(name="axle", loads=[sw.Point(value=10, at=5)])
FLOORS = {UNITS.label(MOMENT): 1e-9, UNITS.label(LENGTH): 1e-9}
SETTING = motion.Setting(dict.fromkeys(["M", "acceleration"], MIDDLE), UNITS, "train", np.array([5.0]), 0.02, {"M": 1})
NOWHERE, UNPLACED = motion.Origin(None, None, None), stream.Placing(None, None, None)


def stand_in(**answers):
    """Return an object whose methods give these answers, whatever they are asked."""
    methods = {name: lambda *_, answer=answer: answer for name, answer in ({"noise": FLOORS} | answers).items()}
    return SimpleNamespace(**methods)


def a_solution():
    peaks = {"M": solution.PeakPair(solution.Peak(25.0, 5.0, "right"), solution.Peak(0.0, 0.0, "right"))}
    later, values = stand_in(peaks=peaks, uplift=[], curves=(X, ROW[None])), {"M": ROW[1:2], "R": np.full(2, 5.0)}
    return sw.Solution("linear", CASE, MIDDLE, UNITS, values, {"M": MOMENT, "R": FORCE}, later)


def an_envelope(later=None):
    cause = stand_in(loads=CASE.loads, lanes=[], solve=a_solution())
    peaks = {sense: envelope.Governing("M", MIDDLE, sense, 25.0, cause) for sense in ("max", "min")}
    later = later or stand_in(peaks=peaks, uplift=None, curves=(X, np.array([ROW, 0 * ROW])))
    M = envelope.Extremes("M", MIDDLE, [GIRDER], np.array([[[25.0], [0.0]]]), False, later)
    return sw.Envelope("axle", "linear", MIDDLE, [GIRDER], {"M": M}, UNITS, (), later)


def a_dynamics():
    speeds, origins = np.array([40.0]), np.zeros((2, 2, 1), int)
    found = motion.Worst(np.array([[[25.0], [2.0]], [[-1.0], [-2.0]]]), origins)
    peak = dynamics.Peak(25.0, "A", "forward", 40.0, 5.0, "right", None, 20.0, 1.25)
    keys = [("M", "max"), ("M", "min"), ("acceleration", "max")]
    late = stand_in(extremes=keys, peak=peak)
    late.static = [motion.Worst(found.values[..., 0], origins[..., 0])]
    late.curves = [
        dict.fromkeys(keys, dynamics.AgainstSpeed(speeds, ROW[1:2], np.zeros(1, int), np.array(["forward"])))
    ]
    return sw.Dynamics(SETTING, speeds, {"A": found}, [NOWHERE], 3.5, late)


def a_passage():
    trip, extremes = passage.Trip("A", "forward", 40.0, 0.25), np.array([[25.0, 25.0], [0.0, 0.0]])
    return sw.Passage(SETTING, trip, NOWHERE, X / 40, np.array([ROW, ROW]), extremes, dict)


def a_stream():
    worst = [[stream.Worst(25.0, "lorry", UNPLACED), stream.Worst(0.0, "lorry", UNPLACED)]]
    counts, extremes = [stream.Count(ROW[1:2], np.ones(1), UNPLACED)], np.array([[[25.0, 0.0]]])
    return sw.Stream("M", MIDDLE, ["M at 5"], "linear", UNITS, extremes, worst, counts, (0, [], []), None, "")


def a_surface():
    later = stand_in(over_plan=(X, X[:2], np.array([ROW, ROW])), girders=[(0.0, 10.0, 0.0)])
    return sw.Surface("linear", "M", MIDDLE, X, UNITS, np.array([[ROW, ROW]]), later, offsets=X[:2])


BUILT = {
    sw.Solution: a_solution,
    sw.Envelope: an_envelope,
    sw.Dynamics: a_dynamics,
    sw.Passage: a_passage,
    sw.Stream: a_stream,
    sw.Surface: a_surface,
    sw.Influence: lambda: sw.Influence(
        "linear", "M", MIDDLE, X, UNITS, ROW[None], stand_in(curves=(X, ROW[None])), offset=None
    ),
    sw.History: lambda: sw.History(history.Crosser("axle", None, (), ()), "M", MIDDLE, X, UNITS, ROW[None], dict),
    sw.Forces: lambda: sw.Forces(
        "axle", "linear", [forces.Rows({"member": ["girder"]}, {"M": [[25.0], [0.0]]})], {"M": MOMENT}, UNITS, dict, ()
    ),
    sw.Distribution: lambda: sw.Distribution(
        "axle", [distribution.Share("girder1", "M", "max", 5.0, 25.0, 50.0, "right")], {"M": MOMENT}, UNITS, ()
    ),
    sw.Modes: lambda: sw.Modes(np.array([5.0]), GIRDER.sections(X), {"w": ROW[None]}, {"w": LENGTH}, None, 0.0, UNITS),
    sw.Patches: lambda: sw.Patches("linear", (X[1:2], X[:1], X[2:]), MIDDLE, UNITS, {"M": ROW[None, 1:2]}, {}, None),
    sw.Stability: lambda: sw.Stability(25.0, GIRDER.sections(X), ROW, UNITS),
}


def test_every_type_is_here():
    assert set(BUILT) == {kind for name in sw.__all__ if hasattr(kind := getattr(sw, name), "tables")} - {sw.Sweep}


@pytest.mark.parametrize("kind", BUILT, ids=lambda kind: kind.__name__)
def test_a_result_shows_the_number_that_it_was_given(kind):
    result = BUILT[kind]()
    assert "25.0" in repr(result.to_dict()) and "25" in str(result).split()
    if kind is sw.Surface:
        assert result.plot(ax=Figure().subplots()).get_title() == "Influence surface of M at 5"
    elif kind not in (sw.Forces, sw.Distribution):
        assert 25.0 in result.plot(ax=Figure().subplots()).lines[0].get_xydata()


def test_an_envelope_asks_nothing_until_an_extreme_is_to_be_explained():
    found = an_envelope(later=object())
    assert (found.M.max, found.M.min) == ([25.0], [0.0])
    with pytest.raises(AttributeError, match="governing"):
        found.M.governing("max")
