"""One vehicle's crossing, and streams of recorded ones."""

import csv
import json
from collections import Counter

import numpy as np
import pytest
import rainflow
from hypothesis import given
from hypothesis import strategies as st
from support import EXAMPLES, assert_close, beam, command

import spanwright as sw
from spanwright.traffic.fatigue import Spectrum

pytestmark = pytest.mark.filterwarnings("ignore:.*(check the unit|has no unit)")
BRIDGE = beam([12.0, 15.0])
RECORDS = "name,axle1,axle2,axle3,spacing1,spacing2,direction\nvan,10.5,20,,3.25,,\nlörry,60,110,110,4,1.5,backward\n"


@pytest.mark.parametrize("direction", ["forward", "backward"])
@pytest.mark.parametrize("effect", ["M", "V", "R"])
def test_a_history_is_the_solution_at_each_position_and_reaches_the_envelope(effect, direction):
    traffic, way = sw.Traffic(axles=[30, 100], spacings=[4], direction=direction), 1 if direction == "forward" else -1
    history = BRIDGE.history(traffic, effect, at=12)
    assert (way * np.diff(history.position) > 0).all()
    for front, value in list(zip(history.position, history.values[0], strict=True))[::9]:
        loads = [sw.Point(value=P, at=x) for P, x in ((30, front), (100, front - 4 * way)) if 0 <= x <= 27]
        assert_close(getattr(BRIDGE.solve(loads, at=[0, 12]), effect)[1], value, 1e-11, 100)
    worst = getattr(BRIDGE.envelope(traffic, at=[0, 12]), effect)
    assert_close([history.values.max(), history.values.min()], [worst.max[1], worst.min[1]], 1e-11)


def test_a_trailing_load_ends_by_covering_the_bridge():
    history = beam([8.0]).history(sw.Traffic(trailing={"value": 2.0}), "M", at=4, positions=[-1, 4, 8, 50])
    assert_close(history.values, [[0, 8, 16, 16]], 1e-14)


def test_a_history_on_a_suspension_bridge_is_not_superposed():
    model = sw.load(EXAMPLES / "hawranek.toml")
    history = model.history(sw.Traffic(axles=[400.0]), "M", at=85.5, positions=[85.5])
    assert_close(history.values[0], model.solve([sw.Point(value=400.0, at=85.5)], at=85.5).M, 1e-13)
    assert history.values[0, 0] < 0.99 * 400 * model.influence("M", 85.5, 85.5).values[0, 0]


@given(st.lists(st.lists(st.integers(-9, 9), min_size=1, max_size=9), min_size=1, max_size=8))
def test_counting_in_parts_is_counting_the_whole(parts):
    spectrum = Spectrum()
    for part in parts:
        spectrum.add([float(value) for value in part])
    whole = [0, *(value for part in parts for value in part)]
    expected = {size: count for size, count in rainflow.count_cycles([*whole, whole[-1]]) if size}
    assert dict(zip(*spectrum.counted(), strict=True)) == expected


def test_a_stream_gives_each_vehicles_extremes_and_the_ranges_of_the_whole(tmp_path):
    (tmp_path / "in.csv").write_text(RECORDS + "=cmd(),5,,,,,\n", "utf-8")
    stream = BRIDGE.stream(tmp_path / "in.csv", "M", at=[5, 12], out=tmp_path / "out.csv")
    vehicles = [
        sw.Traffic(axles=[10.5, 20], spacings=[3.25], direction="forward"),
        sw.Traffic(axles=[60, 110, 110], spacings=[4, 1.5], direction="backward"),
        sw.Traffic(axles=[5]),
    ]
    envelopes = [BRIDGE.envelope(vehicle, at=[5, 12]).M for vehicle in vehicles]
    assert_close([stream.max.T, stream.min.T], [[M.max for M in envelopes], [M.min for M in envelopes]], 1e-13)
    rows = list(csv.reader((tmp_path / "out.csv").read_text("utf-8").splitlines()))
    assert [row[0] for row in rows] == ["vehicle", "van", "lörry", "'=cmd()"] and float(rows[2][4]) == stream.min[1, 1]

    series = np.concatenate([BRIDGE.history(vehicle, "M", at=5).values[0] for vehicle in vehicles]).round(8)
    ranges, cycles = np.array(rainflow.count_cycles(series))[::-1].T
    assert list(stream.cycles[0]) == list(cycles)
    assert ((ranges <= stream.ranges[0]) & (stream.ranges[0] < 1.01 * ranges)).all()


def test_a_long_stream_is_counted_across_its_batches(tmp_path):
    weights = np.random.default_rng(1).integers(1, 5, 12_000) * 40
    (tmp_path / "in.csv").write_text("axle1\n" + "\n".join(map(str, weights)))
    stream = beam([10.0]).stream(tmp_path / "in.csv", "M", at=5)
    assert dict(zip(stream.ranges[0], stream.cycles[0], strict=True)) == Counter(2.5 * weights)


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (RECORDS, "utf-8-sig"),
        (RECORDS.replace("\n", "\r\n"), "utf-16"),
        (RECORDS.replace(",", ";").replace(".", ","), "cp1252"),
        (RECORDS.replace(",", "\t").replace("axle", "AXLE ").replace("backward", "Backward"), "utf-16-le"),
        ("Weighed on the A1, northbound\n,,,\n\n" + RECORDS.replace("\nl", "\n,,,,\n\nl") + "\n\n", "utf-8"),
        (
            RECORDS.replace("10.5", '"10,5"').replace("3.25", '"3,25"').replace("1.5", '"1,5"').replace(",,", ",0,"),
            "utf-8",
        ),
        (RECORDS.replace("spacing2", "Spacing2 [CM]").replace("1.5", "150"), "utf-8"),
    ],
)
def test_records_as_people_save_them(tmp_path, text, encoding):
    (tmp_path / "plain.csv").write_text(RECORDS, "utf-8")
    (tmp_path / "saved.csv").write_bytes(text.replace(",0,\n", ",0,forward\n").encode(encoding))
    plain, saved = (BRIDGE.stream(tmp_path / name, "V", at=5).to_dict() for name in ("plain.csv", "saved.csv"))
    assert saved == plain and plain["max"][0]["vehicle"] == "lörry"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("weight,length\n1,2\n", "has no header; expected columns axle1"),
        ("axle1,axle2,spacing1\n", "has no vehicles"),
        ("axle1,axle2,spacing1\n1,2,3\n1,x,3\n", "line 3, axle2: must be a finite number, not 'x'"),
        ("axle1,axle2,spacing1\n1,-2,3\n", "line 2, axle2: must be a positive number"),
        ("axle1,axle2,spacing1\n1,2\n", "line 2: has 2 axle(s) and 0 spacing(s)"),
        ("axle1,axle2,spacing1\n1,5,2,3\n", "line 2: has 4 cells, but the header has 3"),
        ("axle1;axle2;spacing1\n1.200;2;3\n", "line 2: 1.200 could have decimals or thousands"),
        ("axle1;axle2;spacing1\n1,5;2.5;3\n", "line 2: 2.5 has a point, but the file's decimal mark is a comma"),
        ("name,axle1\na,1\nTotal,1\n", "line 3: looks like a row of totals"),
        ("axle1 [m]\n1\n", "axle1 [m]: has the wrong dimension"),
        ("axle1,axle3\n1,2\n", "the axle columns: must be numbered from 1 without gaps"),
    ],
)
def test_bad_records_are_named_and_leave_no_file(capsys, tmp_path, text, message):
    path = tmp_path / "in.csv"
    path.write_text(text)
    status, _, err = command(
        capsys, "stream", EXAMPLES / "three-span.toml", path, "--at", "5", "--out", tmp_path / "out.csv"
    )
    assert status == 2 and f"{path}: {message}" in err
    assert list(tmp_path.iterdir()) == [path]


def test_the_commands(capsys, tmp_path):
    model, records = EXAMPLES / "three-span.toml", tmp_path / "in.csv"
    records.write_text(RECORDS, "utf-8")
    history = json.loads(command(capsys, "history", model, "--traffic", "truck", "--at", "50", "--format", "json")[1])
    assert_close(max(history["values"][0]), sw.load(model).envelope("truck", at=50).M.max, 1e-11)
    assert "Rainflow count of M at 12" in command(capsys, "stream", model, records, "--at", "12")[1]
    assert command(capsys, "stream", model, records, "--at", "12", "--out", records)[0] == 2
    assert records.read_text("utf-8") == RECORDS
