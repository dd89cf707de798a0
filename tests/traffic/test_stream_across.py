"""A stream covers every girder and every place on the carriageway, and names the worst."""

import csv
import json

import numpy as np
import pytest
from support import EXAMPLES, assert_close, beam, command

import spanwright as sw
from spanwright.inputs import table_files

VEHICLES = EXAMPLES / "vehicles.csv"
DECK = sw.Model(
    structure={
        "type": "deck",
        "spans": [16.0, 20.0],
        "girders": [-3.0, 0.0, 3.0],
        "EI": [3e6, 4e6, 5e6],
        "GJ": 4e5,
        "cross_beams": {"panels": 4, "EI": 9e4},
        "carriageway": [-1.0, 4.0],
    }
)
GIRDERS = ["girder1", "girder2", "girder3"]


def damage(stream):
    return stream.cycles[0] @ stream.ranges[0] ** 3


@pytest.mark.parametrize("together", [False, True])
@pytest.mark.parametrize(("effect", "at"), [("M", 7.0), ("V", 18.0), ("R", 16.0)])
def test_no_girder_and_no_offset_is_worse(monkeypatch, tmp_path, effect, at, together):
    monkeypatch.setattr(table_files, "_SAMPLE_LINES", 1)
    monkeypatch.setattr(table_files, "_BATCH_ROWS", 1)

    def run(**keys):
        return DECK.stream(VEHICLES, effect, at, together=together, **keys)

    whole = run(out=tmp_path / "out.csv")
    each = [run(member=member, offset=y) for member in GIRDERS for y in np.linspace(-1, 4, 6)]
    assert_close(whole.max, np.max([one.max for one in each], axis=0), 1e-9)
    assert_close(whole.min, np.min([one.min for one in each], axis=0), 1e-9)
    counted = run(**whole.to_dict()["counted_on"][0])
    assert np.array_equal([whole.ranges[0], whole.cycles[0]], [counted.ranges[0], counted.cycles[0]])
    assert damage(whole) == pytest.approx(max(map(damage, each)))

    with (tmp_path / "out.csv").open() as file:
        header, *rows = csv.reader(file)
    assert header[3:5] == [f"max {effect} at {at:g} member", f"max {effect} at {at:g} offset [m]"]
    for sense, value, named in (("max", 1, 3), ("min", 2, 5)):
        (worst,) = whole.to_dict()[sense]
        assert run(member=worst["member"], offset=worst["offset"]).to_dict()[sense] == [worst]
        for vehicle, row in enumerate(rows):
            assert getattr(run(member=row[named], offset=float(row[named + 1])), sense)[0, vehicle] == float(row[value])


def test_two_girders_share_an_axle_by_the_lever_rule(tmp_path):
    keys = {"spans": [20.0], "girders": [-2.0, 2.0], "EI": 1e6, "GJ": 1e-3, "cross_beams": {"panels": 2, "EI": 1e4}}
    (tmp_path / "in.csv").write_text("axle1\n100\n")
    model = sw.Model(structure={"type": "deck", "carriageway": [-1.0, 3.0]} | keys)
    found = model.stream(tmp_path / "in.csv", "M", 10).to_dict()
    assert found["max"] == [{"value": pytest.approx(1.25 * 500), "vehicle": "1", "member": "girder2", "offset": 3.0}]
    assert found["min"] == [{"value": pytest.approx(-0.25 * 500), "vehicle": "1", "member": "girder1", "offset": 3.0}]


@pytest.mark.filterwarnings("ignore:.*unlikely axle weight")  # this floor is in tf
def test_a_floor_covers_its_stringers_and_its_reactions_are_of_no_member():
    model = sw.load(EXAMPLES / "spilker.toml")
    stringers = [stringer.name for stringer in model.structure.described().covered(None)]
    each = [model.stream(VEHICLES, "M", 2.0, member=name).max for name in stringers]
    assert len(each) > 1 and np.array_equal(model.stream(VEHICLES, "M", 2.0).max, np.max(each, axis=0))
    assert model.stream(VEHICLES, "M", 2.0).to_dict()["max"][0]["member"] in stringers
    assert "member" not in model.stream(VEHICLES, "R", 0.0).to_dict()["max"][0]


def test_reactions_are_by_default_those_of_all_supports():
    assert DECK.stream(VEHICLES, "R", None).x.tolist() == [0, 16, 36]


def test_a_plain_beam_names_neither():
    assert beam([20.0]).stream(VEHICLES, "M", 5).to_dict()["max"][0].keys() == {"value", "vehicle"}


@pytest.mark.parametrize("form", ["table", "csv"])
def test_every_format_names_the_member_and_the_offset(capsys, form):
    arguments = ["stream", EXAMPLES / "deck.toml", VEHICLES, "--at", "10", "--format"]
    (counted,) = json.loads(command(capsys, *arguments, "json")[1])["counted_on"]
    printed = command(capsys, *arguments, form)[1]
    assert f"Rainflow count of M at 10, on {counted['member']}, at offset {counted['offset']:g} m" in printed
    assert all(heading in printed for heading in ("max member", "max offset [m]", "min member", "min offset [m]"))


def test_at_a_pier_a_stream_takes_the_worse_side_of_the_shear(tmp_path):
    (file := tmp_path / "one.csv").write_text("axle1\n100\n")
    model = sw.Model(structure=sw.Beam(spans=[10.0, 10.0], EI=1e6))
    found = model.stream(file, "V", [10.0, 5.0]).to_dict()
    assert [(round(found[sense][0]["value"]), found[sense][0]["side"]) for sense in ("max", "min")] == [
        (100, "right"),
        (-100, "left"),
    ]
    assert "side" not in found["max"][1] | model.stream(file, "M", 10.0).to_dict()["min"][0]
    assert model.stream(file, "V", 10.0, side="right").min[0, 0] == pytest.approx(0, abs=1e-9)
