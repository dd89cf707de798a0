"""Every command takes a haunched beam and a curved girder, and agrees with `solve`."""

import json

import numpy as np
import pytest
from support import EXAMPLES, assert_close, command

import spanwright as sw

each_example = pytest.mark.parametrize(("name", "effect"), [("haunched", "M"), ("curved", "T")])


@each_example
def test_histories_streams_and_patches_are_solutions(name, effect, tmp_path):
    model = sw.load(EXAMPLES / f"{name}.toml")
    lorry = sw.Traffic(axles=[70.0, 130.0], spacings=[4.0])

    def solved(*loads):
        return getattr(model.solve(loads, at=50), effect)[0]

    expected = [solved(sw.Point(value=70.0, at=x), sw.Point(value=130.0, at=x - 4)) for x in (20, 52, 90)]
    assert_close(model.history(lorry, effect, 50, [20, 52, 90]).values[0], expected, 1e-11)
    patches = getattr(model.solve_patches(3.0, [10, 45], [60, 99], at=50), effect)[:, 0]
    assert_close(patches, [solved(sw.Uniform(value=3.0, start=a, end=b)) for a, b in ((10, 60), (45, 99))], 1e-11)
    (tmp_path / "one.csv").write_text("axle1,axle2,spacing1\n70,130,4\n")
    crossing = model.history(lorry, effect, 50).values
    stream = model.stream(tmp_path / "one.csv", effect, 50)
    assert_close([stream.max.max(), stream.min.min()], [crossing.max(), crossing.min()], 1e-9)


@each_example
def test_each_command_draws_it(name, effect, tmp_path, capsys):
    path = EXAMPLES / f"{name}.toml"
    model, section = sw.load(path), ["--effect", effect, "--at", 50]
    traffic = ["--traffic", model.traffic[0].name]
    for verb, *options in (
        ["solve", "--case", model.cases[0].name],
        ["influence", *section],
        ["envelope", *traffic, "--effects", effect],
    ):
        status, out, err = command(capsys, verb, path, *options, "--format", "json", "--plot", tmp_path / f"{verb}.svg")
        assert (status, json.loads(out)["theory"]) == (0, "linear"), err
        picture = (tmp_path / f"{verb}.svg").read_text(encoding="utf-8")
        assert f"{effect} [" in picture and ("radius 70 m" in picture) == (name == "curved")


@pytest.mark.parametrize(
    ("name", "key", "own", "other", "wrong"),
    [
        ("haunched", "structure.tapers[0].EI[2]", 5.12e8, 3e8, -1.0),
        ("haunched", "structure.tapers[1].power", 3.0, 2.0, 500.0),
        ("curved", "structure.radius[1]", 70.0, 0.0, 0.5),
        ("curved", "structure.supports[1].type", "pin", "fork", "roller"),
    ],
)
def test_a_sweep_varies_the_new_keys(name, key, own, other, wrong):
    model = sw.load(EXAMPLES / f"{name}.toml")
    traffic = model.traffic[0].name
    study = sw.sweep(model, {key: [own, other, wrong]}, traffic=traffic, effects="M")
    same, changed, failed = study[f"{traffic} M max"]
    assert same == pytest.approx(model.envelope(traffic, effects="M").peaks.M.max.value, rel=1e-9)
    assert abs(changed - same) > 1e-4 * same and np.isnan(failed)
