"""Trains at speed: against Frýba's closed form, the static envelope, and each other."""

import json
from math import pi, sqrt

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from references.moving_forces import SimpleSpan
from support import EXAMPLES, assert_close, beam, beams, command, quarters

import spanwright as sw

pytestmark = pytest.mark.filterwarnings("ignore:a speed of")

VIADUCT = EXAMPLES / "rail-viaduct.toml"
SPAN, EI, MASS = 15.0, 7694080.0, 15.0
CRITICAL = pi / SPAN * sqrt(EI / MASS)  # 2 f L
AXLES = [(0.0, 170.0), (2.5, 120.0), (18.0, 200.0), (20.5, 90.0)]
BOGIES = sw.Traffic(axles=[170.0, 120.0, 200.0, 90.0], spacings=[2.5, 15.5, 2.5], direction="forward")


def simple(damping=0.01):
    return beam([SPAN], EI, mass=MASS, damping=damping)


def changed(traffic, **keys):
    return sw.Traffic(**traffic.to_dict() | keys)


def test_one_force_has_frybas_amplification():
    speeds, force = CRITICAL * np.array([0.25, 0.5, 1.0]), sw.Traffic(axles=[100.0])
    found = simple(0.0).dynamics(force, speeds, [SPAN / 2], modes=15, effects="w")
    assert found.w.max[0] / (100 * SPAN**3 / 48 / EI) == pytest.approx([1.2576, 1.7054, 1.5481], abs=1e-4)


def test_at_the_critical_speed_the_first_mode_grows_as_fryba_says():
    found = simple(0.0).passage(sw.Traffic(axles=[1.0]), CRITICAL, [SPAN / 2], modes=1)
    turn = pi * CRITICAL / SPAN * found.time[found.time < found.leaves]
    expected = (np.sin(turn) + turn * np.cos(turn)) / (MASS * SPAN)
    assert_close(found.acceleration.values[0, : len(turn)], expected, 1e-11)


@pytest.mark.parametrize("damping", [0.0, 0.02, 0.3])
@pytest.mark.parametrize("speed", [0.05, 2.0, 47.0, 0.999 * CRITICAL, 900.0])
def test_a_history_is_frybas(damping, speed):
    found, exact = simple(damping).passage(BOGIES, speed, [4.1], modes=4), SimpleSpan(SPAN, EI, MASS, damping, 4)
    time = found.time[1:]
    for name in ("w", "M", "V", "acceleration"):
        # At a crawl, the last digit of a frequency turns an undamped wave by 1e-8.
        tolerance = 1e-6 if name == "acceleration" and speed < 1 else 1e-9
        assert_close(getattr(found, name).values[0, 1:], exact.effect(name, 4.1, AXLES, speed, time), tolerance)


@pytest.mark.parametrize(("speed", "modes"), [(0.7, 3), (31.0, 1), (90.0, 3), (170.0, 10)])
def test_the_extremes_are_frybas(speed, modes):
    found, exact = simple().dynamics(BOGIES, speed, [4.1], modes=modes), SimpleSpan(SPAN, EI, MASS, 0.01, modes)
    for name in ("w", "M", "V", "acceleration"):
        most, least = (exact.extreme(name, 4.1, AXLES, speed, sign) for sign in (1, -1))
        expected = [most, least] if name != "acceleration" else np.multiply(max(most, -least), [1, -1])
        assert_close(np.ravel(getattr(found, name)), expected, 1e-9)


def test_free_vibration_counts():
    """The force is so fast that the span has hardly moved when it leaves."""
    found = simple().passage(sw.Traffic(axles=[100.0]), 4 * CRITICAL, [SPAN / 2], modes=1)
    assert found.time[found.w.values[0].argmax()] > found.leaves
    assert found.w.max[0] == pytest.approx(
        SimpleSpan(SPAN, EI, MASS, 0.01, 1).extreme("w", 7.5, [(0, 100)], 4 * CRITICAL, 1)
    )


@st.composite
def crossings(draw):
    structure = sw.Beam(**draw(beams()).to_dict() | {"mass": 0.1, "damping": draw(st.sampled_from([0.01, 0.1]))})
    length, spacings = sum(structure.spans), draw(st.lists(quarters(0.5, 9), max_size=4))
    keys = {"direction": draw(st.sampled_from(["both", "forward", "backward"])), "factor": 1.5}
    keys["panel_points"] = draw(st.sampled_from([[], [], [length / 3, length / 2]]))
    # No two axles meet jumps at once, which lasts no time but counts in an envelope.
    traffic = sw.Traffic(
        axles=[10.0 + k for k in range(len(spacings) + 1)], spacings=[1.013 * s for s in spacings], **keys
    )
    return sw.Model(structure=structure), traffic, [0.3 * length, structure.spans[0] / 2]


@settings(max_examples=25, deadline=None)
@given(crossings())
@pytest.mark.filterwarnings("ignore:the first frequency")
def test_a_slow_train_gives_the_static_envelope(crossing):
    model, traffic, at = crossing
    found, static = model.dynamics(traffic, 1e-6, at, modes=3), model.envelope(traffic, at)
    # A load that steps onto a free end or a spring does so suddenly, however slowly it moves.
    is_sudden = np.abs(model.influence("w", at, [0, sum(model.structure.spans)]).values).max() > 1e-12
    for name in ("w", "M", "V", "R"):
        ours, theirs = np.array(getattr(found, name))[..., 0], [getattr(static, name).max, getattr(static, name).min]
        assert_close(getattr(found.static["unnamed"], name), theirs, 1e-12, 1e-6)
        if not is_sudden:
            assert_close(ours, theirs, 1e-5, 1e-6)


@settings(max_examples=25, deadline=None)
@given(crossings(), st.sampled_from([0.3, 5.0, 60.0]))
@pytest.mark.filterwarnings("ignore:the first frequency")
def test_extremes_hold_the_history_and_do_not_depend_on_other_speeds(crossing, speed):
    model, traffic, at = crossing
    traffic = changed(traffic, direction="backward")
    one = model.passage(traffic, speed, at, modes=3)
    many = model.dynamics(traffic, speed * np.array([2.9, 1, 0.6, 1, 1.3]), at, modes=3)
    for name in ("w", "M", "V", "R", "acceleration"):
        values, most, least = getattr(one, name)
        size = max(most.max(), -least.min(), 1e-6)
        assert (values.max(axis=1) <= most + 1e-9 * size).all() and (values.min(axis=1) >= least - 1e-9 * size).all()
        assert_close(
            getattr(many, name).max[:, 1], np.maximum(most, -least) if name == "acceleration" else most, 1e-9, size
        )


def test_many_speeds_sections_and_threads_give_what_each_does_alone():
    model, speeds = sw.load(VIADUCT), np.linspace(110, 30, 150)
    found = model.dynamics(BOGIES, speeds, threads=2)
    for column, row in [(0, 3), (40, 16), (70, 10), (100, 30), (149, 22)]:
        alone = model.dynamics(BOGIES, speeds[column], found.x[row], side=found.side[row])
        for name in ("M", "V", "w", "acceleration"):
            whole = np.array(getattr(found, name))
            assert_close(whole[:, row, column], np.ravel(getattr(alone, name)), 1e-11, whole.max())
        assert_close(found.R.min[:, column], alone.R.min[:, 0], 1e-11)


def test_a_backward_train_mirrors_a_forward_one():
    there, back = (beam(spans, 2e7, mass=12.0, damping=0.01) for spans in ([14.0, 25.0], [25.0, 14.0]))
    forward, backward = (
        there.dynamics(BOGIES, 70, [6.0]),
        back.dynamics(changed(BOGIES, direction="backward"), 70, [33.0]),
    )
    assert_close(backward.M, forward.M, 1e-10)
    assert_close(backward.R.max[::-1], forward.R.max, 1e-10)
    both = back.dynamics(changed(BOGIES, direction="both"), 70, [33.0])
    assert both.M.max == max(backward.M.max, back.dynamics(BOGIES, 70, [33.0]).M.max)


def test_sleepers_spread_an_axle():
    spread = simple().dynamics(sw.Traffic(axles=[100.0], sleeper_spacing=0.6), 80, [5.0])
    by_hand = simple().dynamics(sw.Traffic(axles=[25.0, 50.0, 25.0], spacings=[0.6, 0.6]), 80, [5.0])
    assert_close(spread.acceleration.max, by_hand.acceleration.max, 1e-12)


def test_impact_is_not_applied_on_top_and_what_is_left_out_is_told():
    plain = simple().dynamics(BOGIES, 80, [5.0])
    assert simple().dynamics(changed(BOGIES, impact=0.3), 80, [5.0]).M.max == plain.M.max
    with pytest.warns(UserWarning, match="only the axles .* without its lane load"):
        assert simple().dynamics(changed(BOGIES, lane=9.0), 80, [5.0]).M.max == plain.M.max
    with pytest.warns(UserWarning, match="without its lane load"):
        raised = simple().dynamics(sw.Traffic(model="LM71", dynamic_factor="phi2"), 80, [5.0])
    assert_close(raised.M, simple().dynamics(sw.Traffic(axles=[250.0] * 4, spacings=[1.6] * 3), 80, [5.0]).M, 1e-12)


def test_a_resonance_between_the_given_speeds_is_found():
    model, train = simple(0.005), sw.Traffic(model="HSLM-A1", direction="forward")
    found, fine = (model.dynamics(train, v, [3.75, 7.5], effects="w") for v in ([50, 100], np.linspace(50, 100, 1001)))
    peak = found.peaks.acceleration.max
    assert peak.value > 4 * found.acceleration.max.max() and not found.within_limit
    assert fine.acceleration.max.max() <= peak.value < 1.001 * fine.acceleration.max.max()
    assert (peak.train, peak.x, peak.speed) == ("A1", 7.5, pytest.approx(18 * found.frequencies[0], rel=0.005))
    assert found.accelerations["A1"].values.max() == peak.value
    sag = found.peaks.w.max
    assert sag.value >= fine.w.max.max()
    assert sag.value == pytest.approx(model.passage(train, sag.speed, sag.x).w.max[0], rel=1e-11)
    assert sag.dynamic_factor == pytest.approx(sag.value / model.envelope(train, sag.x).w.max[0], rel=1e-11)
    assert found.peaks.w.min.dynamic_factor is None


def test_several_trains_give_the_worst_and_their_own():
    found = simple().dynamics(sw.Traffic(model="HSLM-A", direction="forward"), [60, 61], [7.5], effects="M")
    assert_close(found.trains["A7"].M, simple().dynamics(sw.Traffic(model="HSLM-A7"), [60, 61], [7.5]).M, 1e-10)
    assert (found.M.min == np.min([own.M.min for own in found.trains.values()], axis=0)).all()
    assert found.peaks.acceleration.max == max(found.train_peaks.values(), key=lambda peak: peak.value)


@pytest.mark.parametrize(
    ("keys", "speeds"),
    [
        ({"speeds": [30, "180 km/h", "100 mph"]}, [30, 50, 44.704]),
        ({"speeds": "144:190:18 km/h"}, [40, 45, 50, 190 / 3.6]),
        ({"speeds": 70}, [70]),
        ({"line_speed": "255 km/h"}, np.arange(40, 86, 2.5)),
        ({"line_speed": 35}, [*np.arange(21, 42, 2.5), 42]),
        ({"line_speed": 10}, [6, 8.5, 11, 12]),
    ],
)
def test_a_traffic_has_speeds_of_its_own(keys, speeds):
    model = sw.Model(structure=simple().structure, traffic=[{"name": "own", "axles": [100.0], **keys}])
    assert model.traffic[0].is_dynamic and not BOGIES.is_dynamic
    assert model.dynamics("own", at=5.0).speeds == pytest.approx(speeds)
    assert sw.Model.from_dict(model.to_dict()) == model


def test_units_do_not_matter():
    structure = {"type": "beam", "spans": ["15 m"], "EI": f"{EI} kNm2", "mass": "15 t/m", "damping": 0.01}
    traffic = {"name": "fast", "model": "HSLM-A2", "track": "ballastless"}
    metric, imperial = (
        sw.Model(structure=structure, traffic=[traffic], units=units).dynamics("fast", "250 km/h")
        for units in ({}, {"force": "kip", "length": "ft"})
    )
    assert_close(0.3048 * imperial.acceleration.max, metric.acceleration.max, 1e-10)
    assert metric.limit == 5.0 == pytest.approx(0.3048 * imperial.limit)


OTHER_TYPES = {
    "curved": {"mass": 10.0},
    "hawranek": {"mass": 1.1},
    "hawranek-large": {"mass": 1.1},
    "portal": {},
    "truss": {},
    "stayed": {},
}


@pytest.mark.parametrize("name", OTHER_TYPES)
@pytest.mark.filterwarnings("ignore:the first frequency")
def test_on_other_types_a_crawl_draws_the_line_and_free_vibration_has_its_acceleration(name):
    data = sw.load(EXAMPLES / f"{name}.toml").to_dict()
    structure = data["structure"] | OTHER_TYPES[name] | {"damping": 0.02}
    if "members" in structure:
        structure["members"] = [member | {"mass": 2.0} for member in structure["members"]]
    model, force = sw.Model(structure=structure, units=data["units"]), sw.Traffic(axles=[1.0], direction="forward")
    at = 0.37 * model.structure.described().length
    found = model.passage(force, 1e-4, at, modes=4, effects="w")
    on = (found.time > 0.01 * found.leaves) & (found.time < 0.99 * found.leaves)
    assert_close(found.w.values[0, on], model.influence("w", at, 1e-4 * found.time[on]).values[0], 1e-5)
    fast = model.passage(force, 40.0, at, modes=4, effects="w")
    free = fast.time > fast.leaves
    w, step = fast.w.values[0, free], fast.time[1]
    assert_close(np.diff(w, 2) / step**2, fast.acceleration.values[0, free][1:-1], 0.02)


def test_a_train_crosses_a_skew_deck_on_its_track():
    structure = sw.load(EXAMPLES / "deck.toml").structure.to_dict() | {"mass": 3.0, "damping": 0.02}
    model, train = sw.Model(structure=structure), changed(BOGIES, tracks=[1.5], wheel_track=1.5)
    keys = {"at": [10.0, 40.0], "member": "girder4", "effects": ["M", "w"]}
    found, static = model.dynamics(train, [1e-4, 90.0], modes=5, **keys), model.envelope(train, **keys)
    assert_close(np.array(found.M)[..., 0], [static.M.max, static.M.min], 1e-4)
    assert (found.acceleration.max[:, 1] > 100 * found.acceleration.max[:, 0]).all()


def test_a_hanger_that_goes_slack_is_told():
    data = sw.load(EXAMPLES / "hawranek.toml").to_dict()
    model = sw.Model(structure=data["structure"] | {"mass": 1.1, "damping": 0.005}, units=data["units"])
    assert not model.dynamics(sw.Traffic(axles=[10.0]), 100, 50.0, modes=4).warnings
    with pytest.warns(UserWarning, match="goes slack"):
        model.dynamics(sw.Traffic(axles=[1e5]), 100, 50.0, modes=4)


def test_both_results_are_drawn():
    from spanwright.report.dynamics import chapter

    found = simple().dynamics(changed(BOGIES, name="<b>"), [40, 60], [7.5])
    train, limit = found.diagrams()["acceleration"]().curves
    assert train.y.max() == found.peaks.acceleration.max.value and set(limit.y) == {3.5}
    assert (train.x[0], train.x[-1]) == pytest.approx((144, 216))
    assert found.diagrams()["M"]().curves[0].y.max() == found.peaks.M.max.value
    one = simple().passage(BOGIES, 60, [3.0, 7.5])
    assert (one.diagrams()["M"]().curves[1].y == one.M.values[1]).all()
    (part,) = chapter(found)
    assert "&lt;b&gt;" in part.svg and "<b>" not in part.svg and "limit 3.5" in part.svg
    assert f"{found.peaks.w.max.dynamic_factor:.3g}" in " ".join(part.notes)


@pytest.mark.parametrize(
    ("speeds", "keys", "message"),
    [
        (None, {}, "speeds: is required"),
        ([50, -1], {}, "speeds: must be positive"),
        ([float("nan")], {}, "speeds: must be a finite"),
        ([[50, 60]], {}, "speeds: must be a number"),
        ("300 km", {}, 'such as "300 km/h"'),
        ("300 kg/h", {}, "wrong dimension"),
        ("100:40:5", {}, "must ascend"),
        ("40:100", {}, "first:last:step"),
        ("1:100:1e-9", {}, "more than 10,000"),
        (1e-9, {}, "must be from 1e-06"),
        (50, {"at": []}, "at least one section"),
        (50, {"modes": 0}, "modes: must be a whole number"),
        (50, {"effects": "Q"}, "unknown effect"),
    ],
)
def test_bad_input_is_named(speeds, keys, message):
    with pytest.raises(sw.InputError, match=message):
        simple().dynamics(BOGIES, speeds, **keys)


def test_what_cannot_run_is_refused():
    with pytest.raises(sw.InputError, match="has no axles"):
        simple().dynamics(sw.Traffic(lane=9.0), 50)
    with pytest.raises(sw.InputError, match="too slow to follow"):
        simple(0.0).dynamics(BOGIES, 1e-6)
    with pytest.raises(sw.InputError, match="train: is required; choose from A1, A2"):
        simple().passage(sw.Traffic(model="HSLM-A"), 50)
    with pytest.raises(sw.InputError, match="leave out `speeds`"):
        sw.Traffic(axles=[1.0], speeds=[50], line_speed=50)
    with pytest.warns(UserWarning, match="is 1080 km/h"):
        simple().dynamics(BOGIES, 300, 5.0)


def test_the_command_prints_extremes_and_a_history(capsys):
    common = ("dynamics", VIADUCT, "--at", "11,37", "--effects", "w,R")
    status, out, _ = command(capsys, *common, "--speeds", "288,290 km/h", "--format", "json")
    data = json.loads(out)
    assert status == int(not data["within_limit"]) and data["speeds"] == pytest.approx([80, 290 / 3.6])
    assert data["trains"]["A10"]["w"]["max"][1][0] == pytest.approx(0.003829760406112, rel=1e-5)  # by finite elements
    assert data["peaks"]["acceleration"]["max"]["train"] == "A2" and data["limit"] == 3.5
    status, out, _ = command(capsys, *common, "--speeds", "80", "--every", "--format", "csv")
    assert status == 0 and out.count("speed and section") == 10 * 2 and out.count("speed and support") == 10 * 4
    status, out, _ = command(capsys, *common, "--speed", "80", "--history", "--train", "a10", "--format", "json")
    history = json.loads(out)
    assert history["w"]["max"][1] == pytest.approx(data["trains"]["A10"]["w"]["max"][1][0], rel=1e-11)
    assert max(history["w"]["values"][1]) == pytest.approx(history["w"]["max"][1], rel=1e-3)
    assert command(capsys, *common, "--history")[0] == 2
