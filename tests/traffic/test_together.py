"""Recorded vehicles that share the bridge, against closed forms and against small steps in time."""

import json
import os
import tracemalloc

import numpy as np
import pytest
import rainflow
from frames import frame
from hypothesis import given, settings
from hypothesis import strategies as st
from support import EXAMPLES, assert_close, beam, command

import spanwright as sw
from spanwright.inputs import table_files

pytestmark = pytest.mark.filterwarnings("error::UserWarning")
SPAN = beam([20.0])
HEADER = "time,speed [m/s],direction,axle1,axle2,spacing1\n"
BRIDGES = {
    "three spans": (beam([10.0, 14.0, 8.0]), "M", 13.0),
    "shear": (beam([10.0, 14.0, 8.0]), "V", 13.0),
    "end reaction": (beam([12.0, 20.0]), "R", 0.0),
    "overhang": (beam([24.0, 8.0], supports=["pin", "pin", "free"]), "M", 9.0),
    "series": (beam([32.0], EI=1e4, foundation=30.0, axial_force=100.0), "w", 11.0),
}


@pytest.fixture
def saved(tmp_path):
    def saved(text):
        (tmp_path / "in.csv").write_text(text, "utf-8")
        return tmp_path / "in.csv"

    return saved


@pytest.fixture
def small_batches(monkeypatch):
    monkeypatch.setattr(table_files, "_SAMPLE_LINES", 1)
    monkeypatch.setattr(table_files, "_BATCH_ROWS", 3)


def traffic(seed, count, gap):
    """Times, speeds, directions, two axles and their spacing."""
    random = np.random.default_rng(seed)
    columns = [np.cumsum(random.exponential(gap, count)), random.uniform(6, 30, count), random.choice([1, -1], count)]
    return np.column_stack([*columns, random.uniform(30, 120, (count, 2)), random.uniform(1, 9, count)])


def table(vehicles):
    rows = (f"{t},{v},{'F' if way > 0 else 'B'},{a},{b},{s}\n" for t, v, way, a, b, s in vehicles.tolist())
    return HEADER + "".join(rows)


def stepped(model, effect, at, vehicles, length, start=0.0, **keys):
    """The history in small steps, and who is on the bridge in each. Steps also lie beside each jump."""
    way = vehicles[:, 2]
    jumps = [(x + behind) / vehicles[:, 1] for x in (0, at, length - at, length) for behind in (0, vehicles[:, 5])]
    jumps = np.ravel(vehicles[:, 0] + jumps)
    time = np.sort([*np.linspace(0, jumps.max() + 1, 40_000), *(jumps - 1e-9), *(jumps + 1e-9)])
    run = vehicles[:, 1:2] * (time - vehicles[:, :1])
    history = np.zeros(len(time))
    for load, behind in ((vehicles[:, 3], 0.0), (vehicles[:, 4], vehicles[:, 5:])):
        x = np.where(way[:, None] > 0, run - behind, length - run + behind)
        who, when = np.nonzero((x > 0) & (x < length))
        order = np.argsort(x[who, when])
        ordinates = model.influence(effect, at, start + x[who, when][order], **keys).values[0]
        np.add.at(history, when[order], load[who[order]] * ordinates)
    return history, (run > 0) & (run < length + vehicles[:, 5:])


@settings(max_examples=25, deadline=None, derandomize=True)
@given(st.sampled_from(list(BRIDGES)), st.integers(0, 999), st.integers(2, 12), st.sampled_from([0.3, 1.5, 4.0]))
def test_it_agrees_with_small_steps_in_time(tmp_path_factory, bridge, seed, count, gap):
    (model, effect, at), vehicles, path = (
        BRIDGES[bridge],
        traffic(seed, count, gap),
        tmp_path_factory.mktemp("in") / "v.csv",
    )
    path.write_text(table(vehicles))
    stream = model.stream(path, effect, at, together=True)
    history, is_on = stepped(model, effect, at, vehicles, 32.0)
    size = np.abs(history).max()
    assert stream.shared == (is_on & (is_on.sum(axis=0) > 1)).any(axis=1).sum()
    np.testing.assert_allclose(stream.max[0], [history[on].max() for on in is_on], rtol=0, atol=1e-5 * size)
    np.testing.assert_allclose(stream.min[0], [history[on].min() for on in is_on], rtol=0, atol=1e-5 * size)

    def half_cycles(ranges, cycles):
        return np.sort(np.repeat(ranges, (2 * cycles).astype(int)))[::-1]

    theirs = half_cycles(*np.transpose(rainflow.count_cycles([0, *history, 0])))
    ours = half_cycles(stream.ranges[0], stream.cycles[0])
    large = theirs[theirs > 1e-3 * size]
    assert (large - 1e-5 * size <= ours[: len(large)]).all() and (
        ours[: len(large)] <= 1.01 * large + 1e-5 * size
    ).all()
    assert (ours[len(large) :] < 1.1e-3 * size).all() and ours.min() > 1e-11 * size


def test_on_a_skew_deck_vehicles_enter_at_its_corners(saved):
    model, vehicles, keys = sw.load(EXAMPLES / "deck.toml"), traffic(3, 8, 1.0), {"member": "girder2", "offset": -2.0}
    corner = 5.5 * np.tan(0.4)  # at the kerb
    stream = model.stream(saved(table(vehicles)), "M", 10, together=True, **keys)
    history, is_on = stepped(model, "M", 10, vehicles, 56 + 2 * corner, -corner, **keys)
    assert_close([stream.max[0], stream.min[0]], [[pick(history[on]) for on in is_on] for pick in (max, min)], 1e-3)


def test_two_axles_that_meet_at_midspan_add_up_exactly(saved):
    stream = SPAN.stream(saved(HEADER + "0.5,10,F,100,,\n1.0,20,B,60,,\n9,20,B,40,,\n"), "M", 10, together=True)
    assert_close(stream.max[0], [800, 800, 200], 1e-14)
    assert_close(stream.min[0], [0, 250, 0], 1e-14)  # the second is on the span only while the first is at 5 to 15
    assert (stream.shared, stream.ranges[0].tolist(), stream.cycles[0].tolist()) == (2, [800, 200], [1, 1])


def test_a_convoy_at_one_speed_is_one_long_vehicle(saved):
    model = beam([10.0, 14.0, 4.0], supports=["pin", "pin", "pin", "free"])
    convoy = saved(HEADER + "0,8,F,50,70,4\n1.25,8,F,90,30,2\n1.75,8,F,60,,\n")
    whole = sw.Traffic(axles=[50, 70, 90, 30, 60], spacings=[4, 6, 2, 2], direction="forward")
    for effect in ("M", "V"):  # on the tip, V has a value for only an instant
        stream, envelope = model.stream(convoy, effect, [3, 17, 28], together=True), model.envelope(whole, [3, 17, 28])
        extremes = getattr(envelope, effect)
        assert_close([stream.max.max(axis=1), stream.min.min(axis=1)], [extremes.max, extremes.min], 1e-13)


def test_vehicles_that_never_meet_give_what_they_give_one_at_a_time(saved):
    vehicles = traffic(1, 50, 1.0)
    vehicles[:, 0] = 10.5 * np.arange(50)
    model, path = BRIDGES["shear"][0], saved(table(vehicles))
    apart, together = (model.stream(path, "V", [4, 13], together=choice) for choice in (False, True))
    assert together.to_dict() == apart.to_dict() | {"together": True, "shared": 0} and apart.shared is None
    assert np.array_equal([together.max, together.min], [apart.max, apart.min])


def test_two_vehicles_slacken_a_stay_that_one_leaves_taut(saved):
    stay = {"nodes": ["C", "P"], "EA": 1e7, "initial_force": 18}
    members = {"deck": {"nodes": ["A", "B", "C"], "EI": 1e7}, "stay": stay}
    model = frame({"A": [0, 0], "B": [5, 0], "C": [15, 0], "P": [15, 8]}, members, {"B": "pin", "P": "pin"})
    path = saved("time,speed [m/s],dir,axle1\n0,10,F,30\n0.01,10,F,30\n")
    alone = model.stream(path, "M", 9, together=False)
    with pytest.warns(UserWarning, match="under vehicle 1, stay goes slack"):
        model.stream(path, "M", 9, together=True)
    assert not alone.warnings


def test_neither_batches_nor_threads_change_a_digit(saved, request):
    vehicles = traffic(2, 400, 1.0)
    vehicles[[5, 100, 101], 1] = 0.5  # each is overtaken through many batches
    vehicles[200:210, 0] = vehicles[200, 0]
    model, path = BRIDGES["shear"][0], saved(table(vehicles))
    whole, threaded = (model.stream(path, "V", [4, 13], together=True, threads=threads) for threads in (1, 3))
    request.getfixturevalue("small_batches")
    for other in (threaded, model.stream(path, "V", [4, 13], together=True)):
        assert other.to_dict() == whole.to_dict() and np.array_equal([other.max, other.min], [whole.max, whole.min])


def test_a_queue_that_never_ends_takes_no_more_memory(saved, monkeypatch):
    monkeypatch.setattr(table_files, "_BATCH_ROWS", 500)
    peaks = []
    for count in (2_000, 2_000, 50_000):  # the first loads modules
        path = saved(HEADER + "".join(f"{0.5 * i},10,F,100,,\n" for i in range(count)))
        tracemalloc.start()
        assert SPAN.stream(path, "M", 7, together=True).shared == count
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[2] - peaks[1] < 8 * count  # less than one number a vehicle


def pair(heading, first, second):
    """Two axles that meet at midspan if the second comes half a second after the first."""
    return f"{heading},speed [m/s],dir,axle1\n{first},10,F,98.0665\n{second},20,B,98.0665\n"


def mon(day, hour, minute, milliseconds, speed, direction, month=6):
    instant = f"{day:2}{month:2}2024{hour:2}{minute:2}{milliseconds:5}"
    return f"        1{instant} 1 1 10000{speed:3}    01{direction}180010000\n"


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("Time [ms],Speed (km/h),dir,axle1\n500,36,F,98.0665\n1000,72,B,98.0665\n", {}),
        ("TimeMs,speed_kph,dir,axle1\n1717488605500,36,F,98.0665\n1717488606000,72,B,98.0665\n", {}),
        ("t;v;dir;axle1\n;0.1 m/s;;kN\n0,5;100;F;98,0665\n1;200;B;98,0665\n", {}),
        (
            "timestamp,speed,dir,axle1\n2024-06-30T23:59:59.75,10,F,98.0665\n2024-07-01 00:00:00.25,20,B,98.0665\n",
            {"speed_unit": "m/s"},
        ),
        ("time,speed m/s,dir,axle1\n2024-10-27T02:59:59.5+02:00,10,F,98.0665\n2024-10-27T01:00:00Z,20,B,98.0665\n", {}),
        ("Date,Time,Speed [m/s],dir,axle1\n2024-06-30,23:59:59.5,10,F,98.0665\n2024-07-01,0:00:00,20,B,98.0665\n", {}),
        (
            "2024-06-30,23:59:59.5,36,F,98.0665\n2024-07-01,0:00:00,72,B,98.0665\n",
            {"layout": "no-header", "axle_columns": "5", "direction_column": "4", "time_column": "1,2"}
            | {"speed_column": "3", "speed_unit": "km/h"},
        ),
        (mon(30, 23, 59, 59_700, 36, 0) + mon(1, 0, 0, 200, 72, 1, month=7), {"layout": "mon"}),
        (pair("time", "061559.75", "061600.25"), {}),
        (pair("Time (HHMMSS)", "59.75", "100.25"), {}),
        (pair("yyyymmdd,hhmmss", "20240630,235959.75", "20240701,0.25"), {}),
        (pair("timestamp", "20240630235959.75", "20240701000000.25"), {}),
        (pair("time [days]", 1 / 86400, 1.5 / 86400), {}),
        (pair("time", 0.25, 0.25 + 0.5 / 86400), {}),
        (pair("date,time", f"45447,{1 - 0.25 / 86400}", f"45448,{0.25 / 86400:.20f}"), {}),
        (pair("date,time [s]", "2024-06-30,86399.75", "2024-07-01,0.25"), {}),
        ("time,speed,dir,axle1\n0.5 s,36 km/h,F,98.0665\n1 s,72 km/h,B,98.0665\n", {}),
        (
            "wim.ts,wim.v,dir,wim.acws.w.0\n2024-06-30-23-59-59-750,10,F,98.0665\n2024-07-01-00-00-00-250,20,B,98.0665\n",
            {},
        ),
    ],
)
def test_times_and_speeds_as_they_come(saved, text, options):
    for together in (True, None):
        assert_close(SPAN.stream(saved(text), "M", 10, together=together, **options).max[0], [980.665] * 2, 1e-9)


@pytest.mark.parametrize("form", ["serial", "hhmmss"])
def test_times_that_name_no_unit_are_known_by_their_values(saved, form):
    vehicles = traffic(4, 60, 2.0)
    vehicles[:, 0] = seconds = 3500 + vehicles[:, 0].round()
    expected = SPAN.stream(saved(table(vehicles)), "M", 10)
    packed = seconds // 3600 * 10_000 + seconds // 60 % 60 * 100 + seconds % 60
    vehicles[:, 0] = 45447 + seconds / 86400 if form == "serial" else packed
    found = SPAN.stream(saved(table(vehicles)), "M", 10)
    assert 0 < expected.shared == found.shared < 60
    assert_close(found.max, expected.max, 1e-5)


def castor(day, month, year, clock, speed, direction):
    return f"1001{day:2}{month:2}{year:2}{clock:>8}{speed:3} 100  01{direction}1 18100 0\n"


@pytest.mark.parametrize(
    ("evening", "morning", "meet"),
    [
        ((3, 6, 24), (4, 6, 24), True),
        ((25, 2, 0), (1, 3, 0), True),
        ((25, 10, 69), (1, 1, 70), True),
        ((31, 12, 99), (1, 1, 0), True),
        ((3, 6, 24), (5, 6, 24), False),
        ((30, 6, 24), (1, 8, 24), False),
    ],
)
def test_midnight_in_real_and_simulated_calendars(saved, evening, morning, meet):
    text = castor(*evening, "23595975", 100, 1) + castor(*morning, " 0 0 025", 200, 2)
    stream = SPAN.stream(saved(text), "M", 10, layout="castor")
    assert stream.together
    assert_close(stream.max[0], [980.665 if meet else 490.3325] * 2, 1e-9)


@pytest.mark.parametrize("skip_bad", [False, True])
@pytest.mark.parametrize(
    ("last", "cause"),
    [
        ("0.2,10,F,50,,\n", "line 22, time: is 9.3 s before that of line 21"),
        ("99,0,F,50,,\n", "line 22, speed: must be from 0.5"),
        (",10,F,50,,\n", "line 22, time: is missing"),
        ("99.5,10,F,50,,\n" * 2001, "more than 2,000 vehicles"),
    ],
    ids=lambda value: value[:12],
)
def test_a_file_that_fails_late_runs_one_at_a_time_and_says_why(saved, tmp_path, small_batches, last, cause, skip_bad):
    path = saved(HEADER + "".join(f"{i / 2},10,F,{40 + i},,\n" for i in range(20)) + last)
    stream = SPAN.stream(path, "M", 10, skip_bad=skip_bad, out=tmp_path / "out.csv")
    assert_close(stream.max[0], 5 * np.array([*range(40, 60), *[50] * last.count("\n")]), 1e-14)
    assert (stream.together, stream.shared, stream.skipped, stream.cycles[0].sum()) == (False, None, 0, stream.count)
    assert all(cause in text for text in (stream.to_dict()["why_apart"], str(stream), stream.notes[-1]))
    assert len((tmp_path / "out.csv").read_text().splitlines()) == stream.count + 1


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("axle1\n50\n", ""),
        ("time,axle1\n1,50\n", "has no column of speeds"),
        ("time,speed,axle1\n1,80,50\n", "speed: has no unit"),
        ("time,speed [mph],axle1\n" + "08:10:00,30,50\n08:10:00,30,50\n" * 5, "whole minutes"),
    ],
)
def test_other_files_run_one_at_a_time(saved, text, cause):
    stream = SPAN.stream(saved(text), "M", 10)
    assert not stream.together and cause in stream.why_apart and bool(cause) == bool(stream.why_apart)
    assert stream.max.max() == pytest.approx(250)


def test_a_bad_record_does_not_keep_the_others_apart(saved):
    stream = SPAN.stream(saved(HEADER + "0,10,F,50,,\nx,0,F,-1,,\n0,10,B,50,,\n"), "M", 10, skip_bad=True)
    assert stream.skipped == 1 and stream.max.max() == pytest.approx(500)


@pytest.mark.skipif(not os.path.isdir("/dev/fd"), reason="needs a pipe with a name")  # noqa: PTH112
def test_a_pipe_is_read_only_once():
    reader, writer = os.pipe()
    os.write(writer, (HEADER + "5,10,F,50,,\n5,10,B,50,,\n1,10,F,60,,\n").encode())
    os.close(writer)
    assert_close(SPAN.stream(f"/dev/fd/{reader}", "M", 10).max[0], [250, 250, 300], 1e-14)
    os.close(reader)


def test_speeds_are_converted_to_the_models_lengths(saved):
    model = sw.Model(units=sw.Units(force="kip", length="ft"), structure=sw.Beam(spans=[88], EI=1))
    path = saved("time,speed [mph],axle1\n0,30,20\n0.5,60,20\n")  # 44 and 88 ft/s
    assert_close(model.stream(path, "M", 44, together=True).max[0], [880, 880], 1e-13)


@pytest.mark.parametrize(
    ("record", "message"),
    [
        ("4.5,10,F,50,,", "line 5, time: is 2.5 s before that of line 4; sort the records by time"),
        (",10,F,50,,", "line 5, time: is missing"),
        ("soon,10,F,50,,", "line 5, time: must be seconds, 08:10:05.25 or"),
        ("08:10:05,10,F,50,,", "line 5, time: is a time of day, but the first time is a number"),
        ("1e12,10,F,50,,", "line 5, time: is more than 1e+11 seconds"),
        ("8,0,F,50,,", "line 5, speed: must be from 0.5 to 600 km/h, not 0 km/h"),
        ("8,-10,F,50,,", "not -36 km/h"),
        ("8,,F,50,,", "line 5, speed [m/s]: is missing"),
        ("8,nan,F,50,,", "must be a finite number"),
        ("99,10,F,-50,,", "line 5, axle1: must be a positive number"),
    ],
)
@pytest.mark.parametrize("is_in_a_later_batch", [False, True])
def test_a_bad_time_or_speed_is_a_bad_record(saved, request, record, message, is_in_a_later_batch):
    if is_in_a_later_batch:
        request.getfixturevalue("small_batches")
    path = saved(HEADER + f"1,10,F,50,,\n2,10,F,50,,\n7,10,F,50,,\n{record}\n8.5,10,F,50,,\n")
    with pytest.raises(sw.InputError) as raised:
        SPAN.stream(path, "M", 10, together=True)
    stream = SPAN.stream(path, "M", 10, together=True, skip_bad=True)
    assert message in str(raised.value) and message in stream.skipped_records[0]
    assert (stream.count, stream.skipped, stream.shared) == (4, 1, 4)


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("speed [mph],axle1\n30,50\n", {}, "has no column of times"),
        ("time,axle1\n30,50\n", {}, "has no column of speeds"),
        ("time,speed,axle1\n1,30,50\n", {}, "speed: has no unit"),
        ("time,speed [kn],axle1\n1,30,50\n", {}, "must be km/h, m/s, mph or ft/s"),
        ("time,speed [mph],axle1\n1,30,50\n", {"speed_unit": "km/h"}, "is given two units, mph and km/h"),
        ("time [a],speed [mph],axle1\n1,30,50\n", {}, "must be s, ms, min, h, days or hhmmss"),
        ("date,time,speed [mph],axle1\n4/6/2024,8:10:00,30,50\n", {}, "needs a date such as 2024-06-04"),
        ("date,time,speed [mph],axle1\n2024-06-04,81000,30,50\n", {}, "could be seconds, or times of day as HHMMSS"),
        ("date,time [s],speed [mph],axle1\n2024-06-04,91000,30,50\n", {}, "beside a date it must be a time of day"),
        ("time,speed [mph],axle1\n61559,30,50\n61600,30,50\n", {}, "could be seconds, or times of day as HHMMSS"),
        ("time [hhmmss],speed [mph],axle1\n61560,30,50\n", {}, "must be a time of day as HHMMSS"),
        ("time,speed [mph],axle1\n45447.33331,30,50\n45447.9,30,50\n", {}, "could be seconds, or Excel's serial"),
        ("time,speed,axle1\n1,30 mph,50\n2,30 km/h,50\n", {}, "line 3, speed: must be a finite number"),
        ("time,speed [mph],axle1\n2024-06-04 08:10,30,50\n", {}, "must be seconds"),
        ("time,speed [mph],axle1\n" + "0,30,50\n" * 2001, {}, "in.csv: more than 2,000 vehicles are on the bridge"),
        ("axle1\n50\n", {"together": False, "speed_unit": "mph"}, "speed_unit: is only for vehicles that run together"),
        ("W\n", {"layout": "tmg"}, "give only the hour, and no speed"),
        (mon(31, 8, 0, 0, 80, 0), {"layout": "mon"}, "line 1: is no MON record: it has no date and time"),
        (mon(3, 8, 0, 0, 0, 0), {"layout": "mon"}, "line 1, speed: must be from 0.5"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_what_cannot_run_together_is_refused(saved, text, options, message):
    with pytest.raises(sw.InputError, match=message):
        SPAN.stream(saved(text), "M", 10, **{"together": True} | options)


def test_the_command_says_how_many_shared_the_bridge(capsys, tmp_path):
    arguments = ["stream", EXAMPLES / "three-span.toml", EXAMPLES / "vehicles.csv", "--at", "50"]
    status, out, err = command(capsys, *arguments, "--out", tmp_path / "each.csv")
    assert status == 0 and "5 vehicles, of which 3 shared the bridge" in out and "'speed [km/h]' in km/h" in err
    assert len((tmp_path / "each.csv").read_text().splitlines()) == 6
    assert json.loads(command(capsys, *arguments, "--format", "json")[1])["shared"] == 3
    assert "ran together, by their times and speeds." in out and "Dynamic factor: none" in out
    apart = json.loads(command(capsys, *arguments, "--no-together", "--format", "json")[1])
    assert (apart["together"], apart["dynamic_factors"]) == (False, []) and not apart.keys() & {"shared", "why_apart"}
