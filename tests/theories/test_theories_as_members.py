"""A user's theory as a frame's member or a deck's girder."""

import pickle
from pathlib import Path

import numpy as np
import pytest

import spanwright as sw
from spanwright.cli import main

FILES = Path(__file__).parent / "files"
EXAMPLES = Path(__file__).parents[2] / "examples" / "theories"
BEDDED, LAGGING = FILES / "bedded.py", FILES / "lagging.py"
OF_LAGGING = {"B": 9e5, "flanges": 6e5, "shear": 2e4}
NODES = {"A": [0, -6], "B": [0, 0], "M": [9, 1.5], "C": [20, 0.5], "D": [22, -8]}
PORTAL = """
[structure]
type = "plane-frame"
deck = "deck"
supports = { A = "fixed", D = "pin" }
nodes = { A = [0, -6], B = [0, 0], C = [20, 0], D = [20, -8] }
members = [
  { name = "deck", nodes = ["B", "C"], EA = 2e7, theory = "lagging", B = 9e5, flanges = 6e5, shear = "20 MN" },
  { name = "left", nodes = ["A", "B"], EI = 4e5, EA = 1e7 },
  { name = "right", nodes = ["D", "C"], theory = "bedded", EI = 4e5, GA = 1e6 },
]
[[case]]
name = "dead"
loads = [{ type = "uniform", value = 10 }]
[[traffic]]
name = "truck"
axles = [100, 60]
spacings = [3]
"""


def portal(**more):
    members = [
        {"name": "deck", "nodes": ["B", "M", "C"], "EI": [9e5, 7e5], "GA": 2e5, "EA": 2e6, "mass": 3.0},
        {"name": "left", "nodes": ["A", "B"], "EI": 4e5, "GA": 3e5, "foundation": 300.0, "mass": 1.0},
        {"name": "right", "nodes": ["D", "C"], "EI": 4e5, "GA": 3e5, "EA": 1e6, "mass": 2.0},
    ]
    members[2]["releases"] = [{"node": "C", "type": "shear", "spring": 2e4}]
    members[0]["tapers"] = [{"from": 2, "to": 12, "EA": [1e6, 3e6], "EI": [9e5, 5e5]}]
    frame = sw.PlaneFrame(
        nodes=NODES, members=[m | more for m in members], supports={"A": "fixed", "D": "pin"}, deck="deck"
    )
    return sw.Model(structure=frame)


def test_a_frame_of_a_user_s_theory_equals_the_built_in_one_in_every_analysis():
    built_in, own = portal(), portal(theory=sw.load_theory(BEDDED))
    loads = [
        sw.Uniform(value=30),
        sw.Temperature(value=20),
        sw.Point(value=40, at=2, member="left", direction="forward"),
    ]
    for member in ("deck", "left", "right"):
        expected, found = (model.solve(loads, member=member) for model in (built_in, own))
        for name in ("N", "V", "M", "w", "u", "rotation", "R", "R_horizontal"):
            wanted = getattr(expected, name)
            assert getattr(found, name) == pytest.approx(wanted, abs=1e-10 * np.abs(wanted).max())
    truck = sw.Traffic(axles=[100, 60], spacings=[3], lane=5)
    assert own.envelope(truck).peaks.M.min.value == pytest.approx(built_in.envelope(truck).peaks.M.min.value, rel=1e-10)
    assert own.modes(3).frequencies == pytest.approx(built_in.modes(3).frequencies, rel=1e-9)
    assert own.stability(case=loads).load_factor == pytest.approx(built_in.stability(case=loads).load_factor, rel=1e-7)


@pytest.mark.parametrize("angle", [0.0, 0.5])
def test_a_further_displacement_runs_through_nodes_and_is_held_and_released_as_the_theory_says(angle):
    lagging, x = sw.load_theory(LAGGING), [0, 4, 12, 15, 22, 30]
    girder = lagging(spans=[12, 18], supports=["fixed", "pin", "pin"], hinges=[16], **OF_LAGGING)
    expected = sw.Model(structure=girder).solve([sw.Uniform(value=10)], x)
    nodes = {name: [at * np.cos(angle), at * np.sin(angle)] for name, at in zip("ABCD", [0, 12, 16, 30], strict=True)}
    member = sw.FrameMember(name="deck", nodes=list(nodes), theory=lagging, EA=1e7, releases=["C"], **OF_LAGGING)
    frame = sw.PlaneFrame(nodes=nodes, members=[member], supports={"A": "fixed", "B": "pin", "D": "pin"}, deck="deck")
    found = sw.Model(structure=frame).solve([sw.Uniform(value=10, member="deck", direction="across")], x)
    assert pytest.approx(expected.M, abs=1e-8) == found.M
    assert found.lag == pytest.approx(expected.lag, abs=1e-13)


def test_a_deck_s_girders_keep_their_theory_s_effects():
    lagging, keys = sw.load_theory(LAGGING), {"spans": [12, 18], **OF_LAGGING}
    deck = sw.Deck(girders=[0, 3], GJ=1e4, cross_beams={"panels": 3, "EI": 1e5}, girder_theory=lagging, **keys)
    model, x = pickle.loads(pickle.dumps(sw.Model(structure=deck))), [3, 11, 20]
    expected = sw.Model(structure=lagging(**keys)).solve([sw.Uniform(value=6)], x)
    assert model.solve([sw.Area(value=4, across=[0, 3])], x).lag == pytest.approx(expected.lag, rel=1e-9)
    shares = model.distribution(sw.Traffic(axles=[100], offset=0.0), at=[6], member="girder1").rows
    assert 0.5 < shares[0]["factor"] < 1 and {row["effect"] for row in shares} == {"M", "R"}


def test_one_model_takes_several_theories_in_every_command(tmp_path, capsys):
    (file := tmp_path / "portal.toml").write_text(PORTAL)
    model, both = sw.load(file, [LAGGING, BEDDED]), ["--theory", str(LAGGING), "--theory", str(BEDDED)]
    moment = model.solve("dead", 10).M[0]
    assert pickle.loads(pickle.dumps(model)).solve("dead", 10).M[0] == moment
    assert main(["run", str(file), *both, "--report", str(tmp_path / "page.html")]) == 0
    assert "follows the theory" in (tmp_path / "page.html").read_text()
    table = sw.sweep(model, {"structure.members.deck.B": [9e5, 2e6]}, cases="dead", at=[10], effects="M", processes=2)
    assert table["dead M at 10"][0] == pytest.approx(moment) and table["dead M at 10"][1] > moment


@pytest.mark.parametrize(
    ("old", "new", "theories", "message"),
    [
        ("", "", [LAGGING], r"members\[2\].theory: no theory is called 'bedded'; the theories given are lagging"),
        ("", "", [], r"members\[0\].theory: no theory is called 'lagging'; give its file with --theory"),
        ('theory = "bedded", ', "", [LAGGING, BEDDED], "does not use the theory 'bedded' that was given"),
        ("B = 9e5", "B = 9e5, EI = 1", [LAGGING, BEDDED], r"members\[0\].EI: is no parameter of the theory 'lagging'"),
        ("B = 9e5, ", "", [LAGGING, BEDDED], r"members\[0\].B: is required"),
        (
            'deck = "deck"',
            'deck = "deck"\ntheory = "large-displacement"',
            [LAGGING, BEDDED],
            "needs the frame's linear",
        ),
        ('"uniform", value = 10', '"curvature", value = 1', [LAGGING, BEDDED], "names no `imposed` curvature"),
        ('"bedded", EI = 4e5, GA = 1e6', '"melan"', [LAGGING, EXAMPLES / "melan.py"], "has `work` equations"),
    ],
)
def test_what_a_theory_cannot_take_is_refused_by_name(tmp_path, old, new, theories, message):
    (file := tmp_path / "portal.toml").write_text(PORTAL.replace(old, new))
    with pytest.raises(sw.InputError, match=message):
        sw.load(file, theories)


@pytest.mark.parametrize(
    "edit",
    [("w.diff(x) - phi", "w.diff(x) + phi"), ('"M": EI', '"moment": EI')],
    ids=["its rotation has the other sign", "it has no M"],
)
def test_a_theory_whose_sections_cannot_be_joined_takes_no_tendon_and_is_no_member(tmp_path, edit):
    (file := tmp_path / "odd.py").write_text(BEDDED.read_text().replace(*edit))
    odd = sw.load_theory(file)
    with pytest.raises(sw.InputError, match="takes no 'tendon'"):
        sw.Model(structure=odd(spans=[9], EI=1, GA=1)).solve([sw.Tendon(value=1, eccentricities=[1])])
    with pytest.raises(sw.InputError, match="cannot be a frame's member"):
        portal(theory=odd)
