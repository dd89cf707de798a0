"""A dynamic check covers the whole bridge, and a result of one state says which state it is."""

import json
from math import pi, sqrt

import numpy as np
import pytest
from references.moving_forces import SimpleSpan
from support import EXAMPLES, assert_close, beam, command

import spanwright as sw
from spanwright.report.dynamics import chapter

AXLES = [(0.0, 170.0), (2.5, 120.0), (18.0, 200.0), (20.5, 90.0)]
BOGIES = {"axles": [170.0, 120.0, 200.0, 90.0], "spacings": [2.5, 15.5, 2.5], "direction": "forward"}
BOX = {"type": "curved", "radius": 0, "spans": [27], "EI": 2.2e8, "GJ": 3.2e7, "mass": 28, "damping": 0.01}
DECK = {"type": "deck", "spans": [18], "girders": [-3, 0, 3], "EI": [12e6, 12e6, 5e6], "GJ": 3e5, "mass": 6}
DECK |= {"cross_beams": {"panels": 3, "EI": 1e5}, "damping": 0.015}
GIRDERS = ("girder1", "girder2", "girder3")


def train(**keys):
    return sw.Traffic(**BOGIES | keys)


def saved(path, structure, traffic):
    def text(value):
        if isinstance(value, dict):
            return "{" + ", ".join(f"{key} = {text(item)}" for key, item in value.items()) + "}"
        return json.dumps(value)

    path.write_text(f"structure = {text(structure)}\ntraffic = [{text(traffic)}]\n")
    return path


# Tracks and members


@pytest.mark.parametrize("skew", [0, "25 deg"])
def test_a_deck_gives_the_worst_girder_under_the_worst_track(skew):
    model, tracks, keys = sw.Model(structure=DECK | {"skew": skew}), (-2.0, 1.8), {"at": [4.0, 9.0], "modes": 6}
    found = model.dynamics(train(tracks=tracks, wheel_track=1.5), [70, 73], **keys)
    alone = {
        (member, y): model.dynamics(train(offset=y, wheel_track=1.5), [70, 73], member=member, **keys)
        for member in GIRDERS
        for y in tracks
    }
    assert (found.members, found.offsets) == (GIRDERS, tracks)
    for effect in found.effects:
        bounds = getattr(found, effect)
        assert_close(bounds.max, np.max([getattr(one, effect).max for one in alone.values()], axis=0), 1e-9)
        for index in np.ndindex(bounds.min.shape):
            named = alone[bounds.min_member[index], bounds.min_offset[index]]
            assert_close(getattr(named, effect).min[index], bounds.min[index], 1e-8, np.abs(bounds).max())
        peak = getattr(found.peaks, effect).max
        own = getattr(alone[peak.member, peak.offset].peaks, effect).max
        assert (peak.value, peak.static or 0) == pytest.approx((own.value, own.static or 0), rel=1e-7)
        assert peak.value > 0.9999999 * max(getattr(one.peaks, effect).max.value for one in alone.values())
    statics = [one.static["unnamed"].M.max for one in alone.values()]
    assert_close(found.static["unnamed"].M.max, np.max(statics, axis=0), 1e-12)


def test_a_track_on_the_overhang_moves_more_than_its_girder():
    """In free vibration, the curve of the deflection under the track follows from the girder's w and twist."""
    model = sw.Model(structure=DECK)
    found = model.passage(train(offset=4.0), 70, [9.0], modes=3, member="girder3", effects=["w", "twist"])
    free = found.time > found.leaves
    under = (found.w.values + 1.0 * found.twist.values)[0, free]
    assert_close(np.diff(under, 2) / found.time[1] ** 2, found.acceleration.values[0, free][1:-1], 0.02)
    peak = model.dynamics(train(offset=4.0), 70, [9.0], modes=3).peaks.acceleration.max
    assert (peak.member, peak.y) == ("girder3", 4.0) == (found.member, found.y)
    assert peak.value == pytest.approx(max(found.acceleration.max[0], -found.acceleration.min[0]))


def under_a_track(loaded, y, time):
    """The first modes in bending and in twist have one shape, so Frýba's closed form gives both."""
    bending = SimpleSpan(27.0, 2.2e8, 28.0, 0.01, 1)
    twisting = SimpleSpan(27.0, 3.2e7 * (27 / pi) ** 2, 300.0, 0.01, 1)
    w, twist = (span.effect("acceleration", 10.0, AXLES, 54.0, time) for span in (bending, twisting))
    return w + loaded * y * twist


def test_the_acceleration_is_that_under_the_track():
    model = sw.Model(structure=BOX | {"rotary_inertia": 300})
    one = model.passage(train(offset=2.25), 54.0, [10.0], modes=2)
    assert_close(one.acceleration.values[0, 1:], under_a_track(2.25, 2.25, one.time[1:]), 1e-9)

    tracks, time = (1.0, -3.0), np.linspace(1e-6, 3, 60_000)
    sizes = {(a, b): np.abs(under_a_track(a, b, time)).max() for a in tracks for b in tracks}
    peak = model.dynamics(train(tracks=tracks), 54.0, [10.0], modes=2).peaks.acceleration.max
    assert peak.value == pytest.approx(max(sizes.values()), rel=1e-4)
    worst = model.passage(train(tracks=tracks), 54.0, [10.0], modes=2)
    assert (peak.offset, peak.y) == max(sizes, key=sizes.get) == (worst.offset, worst.y)


def test_a_track_beside_the_axis_needs_a_rotary_inertia():
    model = sw.Model(structure=BOX)
    assert model.dynamics(train(), 54.0, [10.0], modes=1).offsets == (0.0,)
    for run, keys in ((model.dynamics, {"tracks": [0, 4]}), (model.passage, {"offset": 4})):
        with pytest.raises(sw.InputError, match=r"structure\.rotary_inertia: is required for a track at offset 4"):
            run(train(**keys), 54.0)


def test_a_road_vehicle_without_an_offset_runs_beside_each_kerb():
    model = sw.Model(structure=BOX | {"rotary_inertia": 300, "carriageway": [-3, 5]})
    lorry = sw.Traffic(axles=[100.0], wheel_track=2.0)
    assert model.dynamics(lorry, 25.0, [5.0], modes=2).offsets == (-2.0, 4.0)
    history = model.history(lorry, "T", 0.0)
    assert history.offset == 4.0 and history.values.max() == pytest.approx(400.0)


def test_every_format_names_the_member_and_the_track(tmp_path, capsys):
    traffic = BOGIES | {"name": "fast", "tracks": [-2.0, 1.8], "speeds": [70], "modes": 4, "acceleration_limit": 0.1}
    path = saved(tmp_path / "deck.toml", DECK, traffic)
    status, out, errors = command(capsys, "dynamics", path, "--format", "json")
    data, found = json.loads(out), sw.load(path).dynamics("fast")
    assert status == 1 and "exceeds its limit" in errors and data["dynamic_factors"] == []
    assert [data["peaks"]["w"]["max"][key] for key in ("member", "offset")] == ["girder3", 1.8]
    assert data["w"]["max_member"][5] == ["girder3"] and data["acceleration"]["max_offset"][5] == [1.8]
    for table in ("by speed", "by section", "by support"):
        assert {"R max member", "w max member"} & set(found.to_frame(table))
    assert found.to_frame("peaks").set_index("extreme").loc["w max", "member"] == "girder3"
    assert "w max offset [m]" in command(capsys, "dynamics", path, "--every", "--format", "csv")[1]
    assert "Dynamic factor: none" in str(found) and "girder3, train at offset 1.8 m" in chapter(found)[0].notes[0]
    swept = sw.sweep(path, {"structure.damping": [0.015]}, dynamics="fast", effects="w", out=tmp_path / "out.csv")
    assert (swept["fast dynamic w max member"][0], swept["fast dynamic w max offset"][0]) == ("girder3", 1.8)
    assert swept["fast acceleration"][0] == pytest.approx(found.peaks.acceleration.max.value)

    model = sw.load(path)
    for one in (model.history("fast", "R", 0.0, member="girder3"), model.passage("fast", 70, 9.0, member="girder3")):
        assert (one.member, one.offset) == ("girder3", 1.8) == tuple(one.to_dict()[key] for key in ("member", "offset"))
        assert one.to_frame().loc[0, ["member", "offset"]].tolist() == ["girder3", 1.8]
        for title in (str(one).splitlines()[0], one.plot().get_title()):
            assert "girder3" in title and "offset 1.8 m" in title


# The whole length, all speeds and enough modes


@pytest.mark.parametrize("seed", range(4))
def test_peaks_between_the_tenth_points_are_found(seed):
    random = np.random.default_rng(seed)
    spans = random.uniform(8, 25, random.integers(1, 4))
    model = beam(spans.tolist(), 4e6, mass=10.0, damping=0.01)
    traffic = train(panel_points=[0.37 * spans[0], 0.55 * spans[0]] * (seed % 2))
    keys = {"modes": (3, 9)[seed // 2] * len(spans), "effects": ["M", "w"]}
    found, fine = (model.dynamics(traffic, 65, at, **keys) for at in (None, np.linspace(0, sum(spans), 400)))
    for effect in found.effects:
        peak = getattr(found.peaks, effect).max
        assert peak.value > 0.9995 * getattr(fine, effect).max.max()
        there = model.dynamics(traffic, 65, peak.x, side=peak.side, **keys)
        assert peak.value == pytest.approx(getattr(there, effect).max[0, 0], rel=1e-8)
        assert peak.static is None or peak.static == pytest.approx(getattr(there.static["unnamed"], effect).max[0])


def test_the_peak_is_found_in_the_one_lively_span_of_a_viaduct():
    """With so many spans, the default sections are only their ends and third points."""
    count, lively = 520, 401
    masses = [15.0 * (index == lively) for index in range(count)]
    model = beam([15.0] * count, 7694080.0, mass=masses, damping=0.01, hinges=[15.0 * i for i in range(1, count)])
    peak = model.dynamics(train(), 90, modes=1, effects=[]).peaks.acceleration.max
    exact = SimpleSpan(15.0, 7694080.0, 15.0, 0.01, 1)
    assert peak.value == pytest.approx(max(abs(exact.extreme("acceleration", 7.5, AXLES, 90, s)) for s in (1, -1)))
    assert peak.x == pytest.approx(15 * lively + 7.5)


def test_a_peak_at_a_pier_is_that_of_the_worse_side():
    model = beam([25.0, 12.0], 2e7, mass=12.0, damping=0.01)
    peak = model.dynamics(train(), 60, 25.0, modes=3).peaks.V.min
    assert peak.side == "left"
    assert peak.value == pytest.approx(model.dynamics(train(), 60, 25.0, side="left", modes=3).V.min[0, 0])


def test_a_slow_line_has_its_resonance_found():
    traffic = sw.Traffic(model="HSLM-A1", direction="forward", line_speed=100 / 3.6, modes=1)
    found = beam([27.0], 1.2e7, mass=12.0, damping=0.005).dynamics(traffic, effects=[])
    first = pi / 2 / 27**2 * sqrt(1.2e7 / 12)
    assert found.peaks.acceleration.max.speed == pytest.approx(18 * first / 2, rel=0.005) and not found.within_limit


@pytest.mark.parametrize(("spans", "EI"), [([10.0] * 6, 1e7), ([27.0], 1.2e7), ([20.0, 26.0, 20.0], 3e7)])
def test_forces_take_more_modes_than_the_acceleration(spans, EI):
    model, speeds = beam(spans, EI, mass=12.0, damping=0.005), np.linspace(60, 115, 48)
    traffic, at = sw.Traffic(model="HSLM-A3", direction="forward"), [0.0, spans[0] / 2, spans[0]]
    found = model.dynamics(traffic, speeds, at)
    few, many = (model.dynamics(traffic, speeds, at, modes=n) for n in (len(found.frequencies), 5 * len(spans) + 9))

    def error(result):
        return max(
            np.abs(np.subtract(getattr(result, e), getattr(many, e))).max() / np.abs(getattr(many, e)).max()
            for e in "MVR"
        )

    assert error(found) < 0.02 < error(few) and not found.warnings
    assert_close(found.acceleration.max, few.acceleration.max, 1e-10)
    assert model.passage(traffic, 60, at, effects="V").mode_counts["V"] == found.mode_counts["V"]


def test_forces_that_do_not_settle_are_told():
    model = beam([1.0, 20.0, 1.0], 2e7, mass=14.0, damping=0.01, supports=["free", "pin", "pin", "free"])
    with pytest.warns(UserWarning, match="may not give V .* each axle strikes an end"):
        model.dynamics(train(), 80, 5.0, effects="V")


# Histories


@pytest.mark.parametrize("direction", ["forward", "backward"])
def test_a_history_of_lm71_has_its_distributed_load_and_its_factor(direction):
    traffic = sw.Traffic(model="LM71", dynamic_factor="phi2", direction=direction)
    history, phi = beam([20.0]).history(traffic, "M", 10.0), 1.44 / (sqrt(20) - 0.2) + 0.82
    # An axle stands at midspan, so the distributed load is absent from 7.6 to 14.
    greatest = 250 * (4.2 + 5 + 4.2 + 3.4) + 80 * (7.6**2 + 6**2) / 4
    assert history.values.max() == pytest.approx(phi * greatest)
    assert history.values[0, [0, -1]] == pytest.approx(phi * 80 * 20**2 / 8)
    assert history.to_dict()["dynamic_factors"][0]["value"] == pytest.approx(phi) and not history.left_out
    assert f"Dynamic factor: {phi:.4g}" in str(history)


def test_a_lane_load_with_a_gap_is_solved_with_its_vehicle_on_a_nonlinear_bridge():
    model = sw.load(EXAMPLES / "hawranek.toml")
    history = model.history(sw.Traffic(axles=[40.0], lane=1.0, lane_gap=5.0), "M", 85.5, [80.0])
    loads = [sw.Point(value=40.0, at=80.0), sw.Uniform(value=1.0, end=75.0), sw.Uniform(value=1.0, start=85.0)]
    assert_close(history.values[0], model.solve(loads, 85.5).M, 1e-10)


def test_a_history_says_what_it_leaves_out():
    history = beam([20.0]).history(sw.Traffic(model="HL-93"), "M", 10.0)
    assert history.to_dict()["left_out"] == ["its lane load", "its other vehicles", "its spacings above the least"]
    assert "Left out: its lane load" in str(history) and history.values[0, 0] == 0


# Mass


@pytest.mark.filterwarnings("ignore:the first frequency")
def test_a_great_mass_runs_only_with_its_unit():
    structure = {"type": "beam", "spans": [100], "EI": 1e8}
    model = sw.Model(structure=structure | {"mass": "400 t/m"})
    for one in (model, sw.Model.from_dict(json.loads(json.dumps(model.to_dict())))):
        assert one.modes(1).frequencies == pytest.approx([pi / 40])
    for plain in (400, "400"):
        with pytest.raises(sw.InputError, match="heavier than any bridge"):
            sw.Model(structure=structure | {"mass": plain}).modes(1)
