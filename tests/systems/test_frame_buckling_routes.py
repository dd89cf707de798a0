"""Every route to a frame's results stops at its buckling load."""

import json
from math import pi

import pytest
from support import command

import spanwright as sw

CRITICAL = pi**2 * 1e5 / (4 * 10**2)  # on the head of the pier, which leans on nothing
MODEL = """
[structure]
type = "plane-frame"
nodes = { A = [0, 0], B = [0, 10], C = [20, 10] }
supports = { A = "fixed", C = "roller" }
members = [{ name = "pier", nodes = ["A", "B"], EI = 1e5, mass = 1 }, { name = "deck", nodes = ["B", "C"], EA = 1e7 }]
deck = "deck"
damping = 0.02

[[traffic]]
name = "crane"
axles = [%r]
"""


def written(folder, share):
    (folder / "pier.toml").write_text(MODEL % (share * CRITICAL))
    return folder / "pier.toml"


def test_run_gives_the_factor_and_no_envelope(tmp_path, capsys):
    assert command(capsys, "run", written(tmp_path, 0.99))[0] == 0
    options = "--format", "json", "--report", tmp_path / "a.html"
    status, out, error = command(capsys, "run", written(tmp_path, 2), *options)
    assert status == 1 and "check_buckling" in error and not json.loads(out)["envelopes"]
    assert json.loads(out)["stability"]["load_factor"] == pytest.approx(0.5)


def test_a_sweep_s_row_has_the_cause(tmp_path):
    study = sw.sweep(written(tmp_path, 1), {"traffic.crane.factor": [0.99, 1.01]}, effects="w", at=[5])
    assert study.failed == 1 and "past buckling" in study["error"][1]


def test_a_patch_fails_by_itself(tmp_path):
    lanes = [share * CRITICAL / 10 for share in (0.99, 1.01, 1.01, -5)]
    found = sw.load(written(tmp_path, 1)).solve_patches(lanes, [0, 0, 5, 0], 20, at=5, failures="mask")
    assert found.failures == {1: "the structure is loaded past buckling"}


@pytest.mark.filterwarnings("ignore:.*check the unit")
def test_a_stream_names_the_vehicle(tmp_path):
    model, file = sw.load(written(tmp_path, 1)), tmp_path / "vehicles.csv"
    file.write_text("name,axle1,axle2,spacing1\nlong,1300,1300,10\n")
    model.stream(file, "w", 5)
    file.write_text(file.read_text() + "short,1290,1290,1\n")
    with pytest.raises(sw.InputError, match="vehicle short: the frame is loaded past buckling"):
        model.stream(file, "w", 5)


def test_a_train_is_checked_as_if_it_crawled(tmp_path):
    with pytest.raises(sw.InputError, match="past buckling"):
        sw.load(written(tmp_path, 1.01)).dynamics("crane", 20, modes=1)
