"""An extreme that names no member covers all that stand side by side, and no result hides a member or a side."""

import csv
import io
import json
import re
from pathlib import Path

import numpy as np
import pytest
from support import command

import spanwright as sw
from spanwright.report import page
from spanwright.results.tables import as_csv
from spanwright.run import Run

EXAMPLES = Path(__file__).parents[2] / "examples"
SENSES = {"max": np.max, "min": np.min}
AXLE = sw.Traffic(name="axle", axles=[100])


def deck(girders=(-3.0, 0.0, 3.0), traffic=(), cases=(), combinations=(), **keys):
    keys = {"spans": [12, 16], "EI": 4e6, "GJ": 2e5, "cross_beams": {"panels": 2, "EI": 2e5, "GJ": 1e4}} | keys
    return sw.Model(structure=sw.Deck(girders=girders, **keys), traffic=traffic, cases=cases, combinations=combinations)


def drawn_deck(seed):
    """Each seed pairs a plan with a kind of load."""
    random = np.random.default_rng(seed)
    offset = float(random.uniform(-3, 3))
    traffic = [{"model": "LM1"}, {"axles": [100, 60], "spacings": [2], "lane": 5, "offset": offset}][seed % 2]
    case = sw.Case(name="dead", loads=[sw.Uniform(value=9, offset=-offset), sw.Point(value=80, at=5, offset=2)])
    terms = [{"case": "dead", "factor": 1.35, "relieving": 1.0}, {"traffic": "road", "factor": 1.5}]
    return deck(
        traffic=[sw.Traffic(name="road", **traffic)],
        cases=[case],
        combinations=[sw.Combination(name="load", terms=terms[seed // 2 % 2 :])],
        skew=[0.0, 0.3][seed // 4],
        EI=random.uniform(2e6, 6e6, 3).tolist(),
        **({} if seed % 2 else {"carriageway": [-2.5, 4.0]}),
    )


def floor(**keys):
    shape = {"panels": 4, "panel_length": 3, "width": 6, "stringers": [1, 2.5, 3.5, 5], "crossbeam_EI": 2e5}
    structure = sw.Floor(**shape, girder_EI=5e6, stringer_EI=[1e4, 1e4, 4e4, 2e4], **keys)
    cases = [sw.Case(name="dead", loads=[sw.Uniform(value=10), sw.Point(value=30, at=4)])]
    return sw.Model(structure=structure, traffic=[AXLE.model_copy(update={"name": "load"})], cases=cases)


def rows(result):
    return list(csv.DictReader(io.StringIO(as_csv(result.tables()))))


@pytest.mark.parametrize("model", [*map(drawn_deck, range(8)), floor(shares=[0.2, 0.4, 1, 0.7])], ids=lambda _: "")
def test_an_envelope_is_the_worst_of_its_members_and_solve_gives_each_extreme(model):
    whole = model.envelope("load", [5, 12], effects=["M", "V", "R"])
    alone = {name: model.envelope("load", [5, 12], effects=["M", "V", "R"], member=name) for name in whole.members}
    assert len(alone) == len(getattr(model.structure, "girders", None) or model.structure.stringers)
    for effect in "MVR":
        found = getattr(whole, effect)
        for sense, worst in SENSES.items():
            each = [getattr(getattr(own, effect), sense) for own in alone.values()]
            np.testing.assert_allclose(getattr(found, sense), worst(each, axis=0), rtol=1e-12, atol=1e-9)
            peak = getattr(getattr(whole.peaks, effect), sense)
            peaks = [getattr(getattr(own.peaks, effect), sense).value for own in alone.values()]
            assert peak.value == pytest.approx(worst(peaks), rel=1e-6, abs=1e-9)
            extremes = [found.governing(sense, index) for index in range(len(found.x))]
            assert [g.member for g in extremes] == getattr(found, f"{sense}_member").tolist()
            assert [g.value for g in extremes] == pytest.approx(getattr(found, sense), abs=1e-8)
            for g in (peak, extremes[1]):
                solved = model.solve(g.case, at=g.x, side=g.side, member=g.member)
                index = solved.supports.tolist().index(g.x) if effect == "R" else 0
                assert getattr(solved, effect)[index] == pytest.approx(g.value, rel=1e-5, abs=1e-5)
                assert getattr(g.concurrent, effect)[index] == getattr(solved, effect)[index]


def test_an_axle_over_the_last_girder_is_found_there_in_every_format(tmp_path):
    """Two girders without torsion share a load by the lever rule, so the second is a simple beam under all of it."""
    over_last = AXLE.model_copy(update={"offset": 2.0})
    model = deck([-2, 2], [over_last], spans=[20], GJ=1e-3, cross_beams={"panels": 1, "EI": 1e5, "GJ": 0})
    found = model.envelope("axle", 10, effects=["M", "R"])
    assert found.M.max == pytest.approx([500]) and found.R.max == pytest.approx([100, 100])
    data = found.to_dict(governing=True)
    assert (data["member"], data["members"], data["not_covered"]) == (
        None,
        ["girder1", "girder2"],
        ["cross1", "cross2"],
    )
    assert data["M"]["max_member"] == ["girder2"] and data["R"]["max_member"] == ["girder2"] * 2
    assert data["peaks"]["M"]["max"]["member"] == data["M"]["governing"]["max"][0]["member"] == "girder2"
    assert rows(found)[0]["M max member"] == rows(found)[1]["R max member"] == rows(found)[3]["member"] == "girder2"
    assert re.search(r"M max +500 +kN m +girder2", str(found))
    axes = found.plot("M")
    assert "max in girder2" in axes.get_title() and axes.dataLim.y1 == pytest.approx(500)
    axes.figure.clear()
    pytest.importorskip("pandas")
    assert found.to_frame()["M max member"].tolist() == ["girder2"]


@pytest.mark.parametrize("traffic", [sw.Traffic(model="LM1"), sw.Traffic(model="HL-93")])
def test_of_mirrored_girders_the_first_is_named(traffic):
    found = deck([-4.5, -1.5, 1.5, 4.5], carriageway=[-5.5, 5.5]).envelope(traffic, effects=["M", "V", "w", "R"])
    for effect in found.effects:
        names = {*getattr(found, effect).max_member, *getattr(found, effect).min_member}
        names |= {peak.member for peak in vars(getattr(found.peaks, effect)).values()}
        assert names <= {"girder1", "girder2"}
    at_ends = deck(carriageway=[0, 4]).envelope(traffic, [0, 28], effects="w").w  # where all are zero but for rounding
    assert {*at_ends.max_member, *at_ends.min_member} == {"girder1"}


def test_a_floor_says_that_its_main_girders_are_not_covered():
    found = floor().envelope("load", 6)
    assert found.not_covered == ("girder", "girder2") and "Not covered: girder, girder2." in str(found)
    assert "Not covered" in rows(found)[0]["note"] and found.peaks.R.max.member is None
    assert floor().envelope("load", 6, member="stringer2").not_covered == ()


def test_the_second_main_girder_of_a_floor_can_lift():
    assert {bearing.of for bearing in floor(loading="antisymmetric").solve("dead").uplift} == {"girder2"}


def test_an_envelope_at_a_pier_gives_the_left_side_too_where_that_is_worse():
    model = sw.Model(structure=sw.Beam(spans=[10, 10], EI=1e6))
    found = model.envelope(AXLE, [4, 10], effects=["M", "V"])
    assert found.V.max[1] == pytest.approx(100) and found.V.min[1] == pytest.approx(0, abs=1e-9)
    assert found.V.left.x.tolist() == [10] and found.V.left.min == pytest.approx([-100]) and found.M.left is None
    assert found.to_dict()["V"]["left"]["min"] == pytest.approx([-100]) and "left" not in found.to_dict()["M"]
    assert rows(found)[0]["left V min [kN]"] == "" and float(rows(found)[1]["left V min [kN]"]) == pytest.approx(-100)
    assert model.envelope(AXLE, 10, side="right").V.left is model.envelope(AXLE).V.left is None


# Sweeps


@pytest.mark.parametrize("count", [2, 60], ids=["one by one", "in a family"])
def test_a_sweep_at_a_jump_takes_the_worse_side(count, monkeypatch):
    loads = {"dead": [sw.Uniform(value=8)], "wheel": [sw.Point(value=50, at=3)]}
    cases = [sw.Case(name=name, loads=these) for name, these in loads.items()]
    model = sw.Model(structure=sw.Beam(spans=[12, 8], EI=1e6), cases=cases, traffic=[AXLE])
    spans, asked = np.linspace(6, 15, count), {"at": [3, 12], "effects": "V"}
    solved, envelope = [], sw.Model.envelope
    monkeypatch.setattr(sw.Model, "envelope", lambda *a, **k: solved.append(1) or envelope(*a, **k))
    study = sw.sweep(model, {"structure.spans[1]": spans}, **asked)
    assert len(solved) < 60
    over_pier = 8 * (12**3 + spans**3) / (8 * (12 + spans))  # by the equation of three moments
    left, right = -8 * 12 / 2 - over_pier / 12, 8 * spans / 2 + over_pier / spans
    np.testing.assert_allclose(study["dead V at 12"], np.where(spans > 12, right, left))
    assert (study["wheel V at 3"] > 25).all()
    np.testing.assert_allclose([study["axle V max at 12"], -study["axle V min at 12"]], 100, rtol=0.02)
    np.testing.assert_allclose(
        sw.sweep(model, {"structure.spans[1]": spans}, side="right", **asked)["dead V at 12"], right
    )


@pytest.mark.parametrize("model", [drawn_deck(5), floor(shares=[0.2, 0.4, 1, 0.7])], ids=["deck", "floor"])
@pytest.mark.parametrize("name", ["study.csv", "study.parquet"])
def test_a_sweep_covers_and_names_every_member(model, name, tmp_path):
    if name.endswith("parquet"):
        pytest.importorskip("pyarrow")
    asked = {"cases": "dead", "traffic": "load", "effects": ["M", "V", "R"]}
    peaks = sw.sweep(model, {"title": ["a"]}, **asked, out=tmp_path / name)
    at = sw.sweep(model, {"title": ["a"]}, **asked, at=6)
    covered = model.envelope("load", []).members
    for load in ("dead", "load"):
        every = {row["member"]: row["M"]["max"] for row in model.forces(load).rows}
        for prefix, is_covered in ((load, True), (f"{load} others", False)):
            among = {name: value for name, value in every.items() if (name in covered) == is_covered}
            assert peaks[f"{prefix} M max"] == pytest.approx([max(among.values())])
            assert among[peaks[f"{prefix} M max member"][0]] == pytest.approx(max(among.values()))
    shears = [(v, m) for m in covered for v in model.solve("dead", [6, 6], side=["left", "right"], member=m).V]
    value, member = max(shears, key=lambda pair: abs(pair[0]))
    assert (at["dead V at 6"][0], at["dead V at 6 member"][0]) == (pytest.approx(value), member)
    assert at["load R max"][0] == pytest.approx(model.envelope("load").R.max.max())


@pytest.mark.parametrize(
    ("file", "case", "other"), [("spilker", "track", "girder"), ("stiffened-arch", "half", "arch")]
)
def test_a_sweep_at_sections_has_the_other_members_along_the_bridge(file, case, other):
    model = sw.load(EXAMPLES / f"{file}.toml")
    study = sw.sweep(model, {"title": ["a"]}, cases=case, effects="M", at=7)
    assert study[f"{case} others M at 7"] == pytest.approx(model.solve(case, 7, member=other).M)
    assert study[f"{case} others M at 7 member"].tolist() == [other]


def test_a_sweep_of_a_truss_has_its_compressed_bars():
    model = sw.load(EXAMPLES / "truss.toml")
    least = min(model.forces("train").rows, key=lambda row: row["N"]["min"])
    study = sw.sweep(model, {"title": ["a"]}, traffic="train")
    assert study["train others N min"] == pytest.approx([least["N"]["min"]])
    assert (study["train others N min member"][0], study["train N max member"][0]) == (least["member"], "bottom")


# Run


@pytest.mark.parametrize("model", [floor(), sw.load(EXAMPLES / "stiffened-arch.toml"), drawn_deck(1)], ids=lambda _: "")
def test_run_has_every_member_in_every_format(model):
    run = Run(model)
    data, every = run.to_dict(), [member.name for member in model.structure.described().members]
    along = [name for name in every if not name.startswith("cross")]
    for name, found in data["cases"].items():
        for member, own in ({found["member"]: found} | found["other_members"]).items():
            assert own["w"] == model.solve(name, member=member).w.tolist()
        assert [found["member"], *found["other_members"]] == along
    for name, found in data["envelopes"].items():
        assert [*found["members"], *found.get("other_members", ())] == along and "not_covered" not in found
        for member, own in found.get("other_members", {}).items():
            assert own["M"]["max"] == model.envelope(name, member=member).M.max.tolist()
        assert [row["member"] for row in found["forces"]] == every
        assert [row["M"] for row in found["forces"]] == [pytest.approx(row["M"]) for row in model.forces(name).rows]
    assert {row["member"] for row in rows(run)} >= set(every)
    assert all(f"of {name}, peaks" in str(run) for name in along)


def test_the_report_has_the_last_of_many_girders():
    model = deck(range(10), [AXLE.model_copy(update={"offset": 9.0})], spans=[20])
    html, peak = page(Run(model)), model.envelope("axle").peaks.M.max
    assert all(f"<h3>girder{number}</h3>" in html for number in range(1, 11))
    assert peak.member == "girder10" and f"{peak.value:.4g} (girder10)" in html and "Dynamic factor: none" in html


@pytest.mark.parametrize(("mass", "status"), [(2, 1), (200, 0)])
def test_an_exceeded_acceleration_is_a_failed_check(mass, status, tmp_path, capsys):
    structure = f'type = "beam"\nspans = [15]\nEI = {5e5 * mass}\nmass = {mass}\ndamping = 0.01'
    traffic = 'name = "fast"\naxles = [200, 200, 200]\nspacings = [12, 12]\nspeeds = [60]'
    (file := tmp_path / "a.toml").write_text(f"[structure]\n{structure}\n[[traffic]]\n{traffic}\n")
    found, out, err = command(capsys, "run", file, "--format", "json", "--report", tmp_path / "a.html")
    assert found == status and json.loads(out)["dynamics"]["fast"]["within_limit"] == (not status)
    for text in (err, (tmp_path / "a.html").read_text()):
        assert ("exceeds its limit" in text) == bool(status)


# One state


@pytest.mark.parametrize(
    ("model", "member"), [(floor(), "stringer1"), (drawn_deck(1), "girder1")], ids=["floor", "deck"]
)
def test_one_state_names_its_member_in_every_format(model, member):
    results = [model.solve("dead", 5), model.influence("M", 5, 5), model.solve_patches(1, 0, 5, 5)]
    if member == "girder1":
        results += [model.influence("R", 0, 5), model.influence("M", 5, 5, offset=[0, 1])]
        assert [row["member"] for row in rows(results[0])] == [member] * 4  # a section and three bearings
    for result in results:
        assert result.member == result.to_dict()["member"] == member
        assert member in str(result) and member in as_csv(result.tables())


@pytest.mark.parametrize("offset", [0.0, 1.5])
@pytest.mark.parametrize("model", [deck(), sw.load(EXAMPLES / "curved.toml")], ids=["deck", "curved"])
def test_one_state_names_its_offset_in_every_format(model, offset):
    for result in (model.influence("M", 5, 5, offset=offset), model.solve_patches(1, 0, 5, 5, offset=offset)):
        assert result.offset == result.to_dict()["offset"] == float(rows(result)[0]["offset [m]"]) == offset
        assert f"at offset {offset:g} m" in str(result)


def test_a_plain_beam_names_neither():
    data = sw.Model(structure=sw.Beam(spans=[10], EI=1)).influence("M", 5, 5).to_dict()
    assert "member" not in data and "offset" not in data


def test_a_buckling_mode_names_its_member():
    found = sw.load(EXAMPLES / "portal.toml").stability(case="dead")
    assert found.member and found.member == found.to_dict()["member"] == rows(found)[-1]["member"]


# Dynamic factors


@pytest.mark.parametrize("keys", [{}, {"impact": 0.25}, {"dynamic_factor": "phi2"}], ids=["none", "impact", "phi2"])
def test_results_state_the_dynamic_factor_that_they_include(keys):
    both = [
        sw.Traffic(name="slow", model="LM71", offset=1),
        sw.Traffic(name="fast", model="LM71", offset=1, **keys),
    ]
    model = deck(traffic=both, combinations=[{"name": "sum", "terms": [{"traffic": "fast", "factor": 2}]}], spans=[16])
    ratio = model.envelope("fast", 8).M.max[0] / model.envelope("slow", 8).M.max[0]
    study = sw.sweep(model, {"title": ["a"]}, traffic="fast", at=8)
    results = [model.envelope("fast", 8), model.envelope("sum", 8), model.forces("sum"), model.distribution("fast")]
    words = f"Dynamic factor: {ratio:.4g} on fast" if keys else "Dynamic factor: none"
    for result in (*results, study):
        assert [found["value"] for found in result.to_dict()["dynamic_factors"]] == pytest.approx([ratio] * bool(keys))
        assert words in str(result) and (result is study or words in rows(result)[0]["note"])
    assert words in str(run := Run(model)) and words in page(run)
