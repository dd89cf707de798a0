"""The quick route gives the ordinary route's table, to the last digit and the last error."""

import numpy as np
import pytest
from hypothesis import given, reject, settings
from hypothesis import strategies as st
from support import EXAMPLES

import spanwright as sw
from spanwright.sweeps import families
from spanwright.sweeps.analyses import Request
from spanwright.sweeps.study import Study
from spanwright.sweeps.variants import Variants

GIRDER = sw.load(EXAMPLES / "three-span.toml")
# Round values, so that supports come to stand on hinges, loads and sections; and values that nearly do.
LENGTHS = [4, 10.0, 10 + 1e-13, 12, 16, 20, 0, "50 ft", *np.linspace(10.1, 11.9, 12).tolist()]
STIFFNESSES = [1e4, 2e4, 3e4, 5e4, 1e5, 7e5, -1.0, 1e50, "3 MN m^2", None, [1e4, 2e4, 3e4], True]
NUMBERS = {
    "beam": {
        "structure.spans[0]": LENGTHS,
        "structure.spans[2]": LENGTHS,
        "structure.EI": STIFFNESSES,
        "structure.GA": [1e3, 1e4, 1e6, 0.0],
        "structure.axial_force": [0, 50, 3e3, 3e4, -50, -1e5],
        "structure.foundation[1]": [0, 1.0, 30.0, 1e4, -1.0, -1e4],
    },
    "curved": {
        "structure.spans[1]": LENGTHS,
        "structure.EI": STIFFNESSES,
        "structure.GJ": [1e3, 1e4, 3e4, -1e4],
        "structure.radius[0]": [0, 1.0, 1.9, 20, 30, 50, -40, -60, 1e9],
        "structure.radius[2]": [0, 30, 45, 70],
    },
}
OTHERS = {"traffic.moving.factor": [1, 1.5, True], "case.dead.loads[0].value": [2.0, -3.0]}
PARTS = [
    {"hinges": [12.0]},
    {"hinges": [{"at": 16.0, "type": "shear", "spring": 500.0}]},
    {"hinges": [5.0, 7.0]},
    {"steps": [{"from": 4.0, "to": 16.0, "EI": 2e4}]},
    {"tapers": [{"from": 16.0, "to": 26.0, "EI": [1e4, 5e4], "power": 3}]},
    {"supports": ["fixed", {"type": "pin", "spring": 900.0}, "pin", "free"]},
    {"supports": ["pin"] * 4},
]
LOADS = [
    {"type": "uniform", "value": 3.0, "from": 12.0},
    {"type": "linear", "values": [1.0, 4.0]},
    {"type": "linear", "values": [1.0, 4.0], "from": 4.0, "to": 30.0},
    {"type": "polynomial", "coefficients": [1.0, 0.1, 0.01]},
    {"type": "point", "value": 30.0, "at": 20.0},
    {"type": "couple", "value": 30.0, "at": 16.0},
    {"type": "kink", "value": 0.01, "at": 4.0},
    {"type": "gradient", "value": 10.0, "depth": 1.0},
    {"type": "settlement", "value": 0.01, "at": 10.0},
]
TRAFFIC = [
    {"axles": [35.0, 145.0], "spacings": [4.0]},
    {"axles": [50.0, 80.0], "spacings": [[2.0, 6.0]], "lane": 3.0, "travel": [4.0, 33.0]},
    {"axles": [50.0], "panel_points": [8.0, 16.0]},
    {"model": "HL-93"},
    {"model": "LM1"},
    {"model": "LM71", "dynamic_factor": "phi2"},
    {"model": "LM71", "dynamic_factor": "phi2", "determinant_length": 14.0},
]
COMBINATIONS = [
    {"name": "both", "terms": [{"case": "dead", "factor": 1.3, "relieving": 0.9}, {"traffic": "moving"}]},
    {"name": "either", "envelope_of": ["dead", "both"]},
]


@st.composite
def studies(draw):
    def some(options, least, most):
        return draw(st.lists(st.sampled_from(options), min_size=least, max_size=most, unique_by=repr))

    kind = draw(st.sampled_from(list(NUMBERS)))
    structure = {"type": kind, "spans": [10.0, 14.0, 12.0], "EI": 1e4}
    traffic = {"name": "moving", **draw(st.sampled_from(TRAFFIC))}
    if kind == "beam":
        structure["foundation"] = [0.0, 0.0, 0.0]
    else:
        structure |= {"radius": [40.0, 0.0, -50.0], "GJ": 1e4, "ECw": draw(st.sampled_from([None, 5e3]))}
        structure["carriageway"] = draw(st.sampled_from([(), (), (), [-2.0, 2.0]]))
        traffic["offset"] = draw(st.sampled_from([None, 2.0]))
    for part in some(PARTS, 0, 2):
        structure |= part
    case = {"name": "dead", "loads": [{"type": "uniform", "value": 2.0}, *some(LOADS, 0, 2)]}
    combinations = COMBINATIONS[: draw(st.integers(0, 2))]
    try:
        model = sw.Model(structure=structure, cases=[case], traffic=[traffic], combinations=combinations)
    except sw.InputError:
        reject()

    random, keys = np.random.default_rng(draw(st.integers(0, 99))), some(list(NUMBERS[kind]), 1, 3)
    choices = {key: NUMBERS[kind][key] for key in keys} | {key: OTHERS[key] for key in some(list(OTHERS), 0, 1)}
    columns = [[values[i] for i in random.integers(len(values), size=40)] for values in choices.values()]
    at, side = some([0.0, 4.0, 10.0, 16.0, 24.0, 31.0, 36.0], 1, 3), draw(st.sampled_from([None, "left"]))
    return Study(
        model, list(choices), Request([], [], False, some(["M", "V", "w", "R"], 1, 2), at, side, None)
    ), columns


def ordinary(study, columns):
    return [list(column) for column in zip(*map(study.row, zip(*columns, strict=True)), strict=True)]


def quickly_solved(study, columns):
    return sum(len(members) for members, _ in study._families.solved(columns))


@settings(max_examples=40, deadline=None, derandomize=True)
@given(studies())
def test_both_routes_give_the_same_table_even_without_witnesses(drawn):
    study, columns = drawn
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(families, "SMALLEST_FAMILY", 2)
        patch.setattr(families, "_witnesses", lambda _: [])
        assert repr(study.results(columns)) == repr(ordinary(study, columns))


@pytest.mark.parametrize(
    ("name", "vary"),
    [
        ("three-span", {"structure.spans[1]": "31:50:5", "structure.EI": "1e6:1e8:4:log"}),
        ("three-span", {"structure.spans[2]": "90 ft:120 ft:8", "traffic.truck.factor": [1, 2]}),
        ("haunched", {"structure.EI": "1e6:1e8:9:log"}),
        ("curved", {"structure.radius": "100:200:4", "structure.GJ": "1e6:1e7:3"}),
    ],
)
def test_usual_studies_take_the_quick_route(name, vary):
    variants = Variants(vary, None)
    study = Study(sw.load(EXAMPLES / f"{name}.toml"), variants.keys, Request([], [], False, None, [12, 30], None, None))
    columns = variants.values(0, variants.count)
    assert quickly_solved(study, columns) == variants.count
    assert repr(study.results(columns)) == repr(ordinary(study, columns))


def test_a_witness_catches_what_the_rules_miss(monkeypatch):
    case = sw.Case(name="wedge", loads=[sw.Linear(values=[0.0, 5.0])])
    request = Request([], [], False, ["M"], [12], None, None)
    study = Study(sw.Model(structure=GIRDER.structure, cases=[case]), ["structure.spans[1]"], request)
    columns = [np.linspace(31, 50, 10).tolist()]
    monkeypatch.setattr(families, "_require_plain", lambda *_: None)
    assert quickly_solved(study, columns) == 0
    monkeypatch.setattr(families, "_witnesses", lambda _: [])
    assert study.results(columns) != ordinary(study, columns)


def test_a_large_grid_gives_the_closed_form_in_any_pool_and_file(tmp_path):
    model = sw.Model(structure=sw.Beam(spans=[10], EI=1), traffic=[sw.Traffic(name="axle", axles=[100])])
    vary = {"structure.EI": np.geomspace(1e3, 1e6, 30), "structure.spans[0]": np.arange(3, 23, 0.25)}
    found = sw.sweep(model, vary, effects="M", at=4, out=tmp_path / "one.csv")
    span = found["structure.spans[0]"]
    np.testing.assert_allclose(found["axle M max at 4"], np.where(span < 4, np.nan, 400 * (1 - 4 / span)), atol=1e-11)
    assert found.failed == 4 * 30 and "4 is off the bridge" in found["error"][0]
    for name, workers in {"threads": 2, "processes": None}.items():
        sw.sweep(model, vary, effects="M", at=4, out=tmp_path / f"{name}.csv", **{name: workers})
        assert (tmp_path / f"{name}.csv").read_bytes() == (tmp_path / "one.csv").read_bytes()
