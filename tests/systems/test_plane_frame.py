"""Linear plane frames against statics, the other systems, and a second model."""

import json
import pickle
from math import hypot, pi

import numpy as np
import pytest
from frames import frame, frames, warren
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import brentq
from support import EXAMPLES, assert_close, beam, command

import spanwright as sw
from spanwright.verification.witnesses.plane_frame import witness

TRUSS = sw.load(EXAMPLES / "truss.toml")
TRUCK = sw.Traffic(axles=[60, 140, 110], spacings=[3.5, [4, 7]], lane=8)
SQUARE = {"A": [0, 0], "B": [0, 4], "C": [6, 4], "D": [6, 0]}


def portal(EI=3e4, supports=None, **keys):
    members = {"deck": {"nodes": ["B", "C"], "EI": EI}, "left": {"nodes": ["A", "B"], "EI": 1e4}}
    members["right"] = {"nodes": ["D", "C"], "EI": 1e4}
    return frame(SQUARE, members, supports or {"A": "pin", "D": "pin"}, **keys)


def test_a_truss_has_the_lines_of_the_method_of_sections():
    x = np.linspace(0, 36, 49)
    moment_at_12 = np.minimum(x * 24, (36 - x) * 12) / 36
    shear_in_panel = np.interp(x, [0, 12, 18, 36], [0, -1 / 3, 1 / 2, 0])
    assert_close(TRUSS.influence("N", 15, x).values[0], moment_at_12 / 7, 1e-13)
    assert_close(TRUSS.influence("N", 1, x, member="U2L3").values[0], shear_in_panel * hypot(6, 7) / 7, 1e-13)
    assert_close(TRUSS.influence("R", load_at=x).values, [1 - x / 36, x / 36], 1e-13)


def test_one_table_has_the_extremes_of_every_bar():
    rows = {(row["member"], row["from"]): row["N"] for row in TRUSS.forces(sw.Traffic(lane=10)).rows}
    assert len(rows) == 21
    assert rows["bottom", "L2"] == pytest.approx({"max": 10 * 12 * 24 / 2 / 7, "min": 0})
    # The line of the shear in that panel crosses zero at 14.4.
    areas = {"max": 21.6 / 2 / 2, "min": -14.4 / 3 / 2}
    assert rows["U2L3", "U2"] == pytest.approx({sense: 10 * area * hypot(6, 7) / 7 for sense, area in areas.items()})


def test_that_table_has_the_peaks_of_a_beam():
    deck, *_ = portal().forces([sw.Uniform(value=12)]).rows
    corner = -12 * 6**2 / (4 * (2 * (3e4 * 4) / (1e4 * 6) + 3))
    assert deck["M"] == pytest.approx({"max": 12 * 6**2 / 8 + corner, "min": corner})
    assert deck["N"] == pytest.approx({"max": corner / 4, "min": corner / 4})
    (girder,) = beam([10]).forces(sw.Traffic(axles=[8])).rows
    assert girder == {
        "member": "girder",
        "V": pytest.approx({"max": 8, "min": -8}),
        "M": pytest.approx({"max": 20, "min": 0}),
    }


def test_a_level_deck_on_rollers_is_a_beam():
    keys = {"EI": 4e5, "GA": 3e5, "tapers": [{"from": 14, "to": 27, "EI": [4e5, 9e5, 4e5], "power": 3}]}
    nodes = {"A": [7, 2], "B": [27, 2], "H": [33, 2], "C": [57, 2]}
    members = {"deck": {"nodes": list(nodes), "releases": [{"node": "H", "rotational_spring": 1e4}], **keys}}
    framed = frame(nodes, members, {"A": "fixed", "B": {"type": "roller", "spring": 9e3}, "C": "roller"})
    girder = beam(
        [20, 30], supports=["fixed", {"spring": 9e3}, "pin"], hinges=[{"at": 26, "rotational_spring": 1e4}], **keys
    )
    ours, theirs = (model.envelope(TRUCK, [0, 9, 20, 31], effects=["M", "V", "w", "R"]) for model in (framed, girder))
    for effect in ours.effects:
        assert_close(getattr(ours, effect).max, getattr(theirs, effect).max, 1e-10)
        assert_close(getattr(ours, effect).min, getattr(theirs, effect).min, 1e-10)
        assert getattr(ours.peaks, effect).max.value == pytest.approx(getattr(theirs.peaks, effect).max.value, 1e-9)


def test_sections_are_along_a_slanting_deck_and_loads_are_horizontal():
    ramp = frame({"A": [0, 0], "B": [8, 6]}, {"ramp": {"nodes": ["A", "B"], "EI": 1e4}}, {"A": "pin", "B": "roller"})
    assert ramp.solve([sw.Uniform(value=3)], at=5).M[0] == pytest.approx(3 * 8**2 / 8)
    assert ramp.solve([sw.Uniform(value=3, member="ramp")], at=5).M[0] == pytest.approx(3 * 10 * 8 / 8)
    assert ramp.solve([sw.Uniform(value=3, member="ramp", direction="across")], at=5).M[0] == pytest.approx(3 * 100 / 8)
    under_load = ramp.solve([sw.Point(value=10, at=2)])
    assert under_load.V[under_load.x == 2.5] == pytest.approx([0.8 * 7.5, -0.8 * 2.5])
    peak = ramp.envelope(sw.Traffic(axles=[10]), effects="M").peaks.M.max
    assert (peak.value, peak.x, peak.case.loads[0].at) == pytest.approx((20, 5, 4), 1e-6)


LOADS = [
    {"type": "linear", "values": [30.0, -8.0], "from": 1.0, "to": 11.0},
    {"type": "point", "value": 90.0, "at": 7.0},
    {"type": "uniform", "value": 12.0, "member": "leg0", "direction": "across"},
    {"type": "temperature", "value": 20.0, "expansion": 1e-5},
]


@settings(max_examples=25)
@given(st.sampled_from(["linear", "large-displacement"]).flatmap(frames))
def test_any_frame_agrees_with_the_equilibrium_of_its_elements(keys):
    model, expected = sw.Model(structure=keys), witness(keys, LOADS)
    for member, effects in expected.items():
        found = model.solve(LOADS, effects.pop("x"), member=member)
        for effect, values in effects.items():
            scale = max(np.abs(other.get(effect, 0)).max() for other in expected.values())
            assert_close(getattr(found, effect), values, 1e-8, max(scale, 1.0 if effect[0] in "R" else 0))


@settings(max_examples=15)
@given(frames(), st.sampled_from([(1e3, 1e3), (1e-3, 1.0), (1e6, 1e-2)]))
def test_units_and_the_order_of_members_change_nothing(keys, factors):
    force, length = factors
    sizes = {
        "EI": force * length**2,
        "EA": force,
        "GA": force,
        "spring": force / length,
        "rotational_spring": force * length,
    }

    def scaled(table):
        return {key: value * sizes[key] if key in sizes else value for key, value in table.items()}

    other = keys | {
        "nodes": {name: [length * x, length * y] for name, (x, y) in reversed(keys["nodes"].items())},
        "members": list(map(scaled, reversed(keys["members"]))),
        "supports": {name: scaled(support) for name, support in keys["supports"].items()},
    }
    at = np.array([0.5, 2.0, 2.5])
    for member in ("deck", "leg0"):
        ours = sw.Model(structure=other).influence("M", length * at, length * 4 * at, member=member).values
        assert_close(ours / length, sw.Model(structure=keys).influence("M", at, 4 * at, member=member).values, 1e-10)
    factor = sw.Model(structure=other).stability(case=[sw.Uniform(value=force / length)]).load_factor
    assert factor == pytest.approx(sw.Model(structure=keys).stability(case=[sw.Uniform(value=1)]).load_factor, 1e-9)


@settings(max_examples=10)
@given(frames(), st.sampled_from(["M", "V", "N", "u", "R_horizontal"]), st.sampled_from(["deck", "leg0"]))
def test_the_governing_load_gives_the_extreme_again(keys, effect, member):
    model = sw.Model(structure=keys)
    extremes = getattr(model.envelope(TRUCK, [0, 3], effects=effect, member=member), effect)
    for sense in ("max", "min"):
        solution = model.solve(extremes.governing(sense, 1).case, [0, 3], member=member)
        assert_close(getattr(solution, effect)[1], getattr(extremes, sense)[1], 1e-9, np.abs(extremes.max).max())


def test_all_analyses_reach_a_bar():
    axle, line = sw.Traffic(axles=[50]), TRUSS.influence("N", 1, [9, 15], member="U2L3").values[0]
    assert_close(TRUSS.history(axle, "N", 1, [9, 15], member="U2L3").values[0], 50 * line, 1e-12)
    patch = TRUSS.solve_patches(4, 6, 12, at=1, member="U2L3", effects=["N", "R"])
    assert (patch.N[0, 0], patch.R.sum()) == pytest.approx((24 * line[0], 24))
    assert TRUSS.stream(EXAMPLES / "vehicles.csv", "N", 1, member="U2L3").max.min() > 0


def test_a_long_truss_keeps_its_digits():
    solution = warren(2000).solve([sw.Uniform(value=1.0)], at=4002)
    assert solution.R[100] == pytest.approx(40, 1e-11)


def test_supports_above_each_other_are_told_apart():
    nodes = {"A": [0, 0], "B": [0, 3], "C": [4, 0]}
    bracket = frame(
        nodes,
        {"deck": {"nodes": ["A", "C"], "EA": 1e5}, "tie": {"nodes": ["B", "C"], "EA": 1e5}},
        {"B": "pin", "A": "pin"},
    )
    lines = bracket.influence("R", load_at=[0, 4])
    assert lines.labels() == ["R at A", "R at B"]
    assert_close(lines.values, np.eye(2), 1e-13)
    assert bracket.envelope(sw.Traffic(axles=[3])).to_dict()["peaks"]["R_horizontal"]["min"]["node"] == "B"
    with pytest.raises(sw.InputError, match="at: A and B are both at 0"):
        bracket.influence("R", 0)


# Initial forces and sag


def stayed(**stay):
    nodes = {"A": [0, 0], "B": [40, 0], "P": [0, 30]}
    members = {"deck": {"nodes": ["A", "B"], "EI": 1e6}, "stay": {"nodes": ["P", "B"], "EA": 2e5, **stay}}
    return frame(nodes, members, {"A": "pin", "P": "pin"})


def test_a_sagging_stay_has_ernsts_modulus():
    ernst = 2e5 / (1 + (0.9 * 40) ** 2 * 2e5 / (12 * 300.0**3))
    w = stayed(initial_force=300, weight=0.9).solve([sw.Point(value=1, at=40)], at=40).w[0]
    assert w == pytest.approx(50 / ernst / 0.6**2, 1e-12)


def test_the_forces_that_balance_the_initial_ones_are_found():
    rows = sw.load(EXAMPLES / "stayed.toml").forces([]).rows
    stays = {row["member"]: row["initial_force"] for row in rows}
    slants = [(stays[f"fore{i}"], 20 * i, 26 + 4 * i) for i in range(1, 5)]
    assert stays["deck"] == pytest.approx(-sum(force * run / hypot(run, rise) for force, run, rise in slants), 1e-5)
    assert stays["pylon"] == pytest.approx(
        -2 * sum(force * rise / hypot(run, rise) for force, run, rise in slants), 1e-5
    )


def test_initial_forces_that_nothing_balances_are_refused():
    nodes = {"A": [0, 0], "B": [10, 0], "C": [30, 0], "P": [10, 10]}
    members = {"deck": {"nodes": ["A", "B", "C"], "EI": 1e5}, "mast": {"nodes": ["B", "P"], "EA": 1e6}}
    members["stays"] = {"nodes": ["A", "P", "C"], "EA": 1e5, "initial_force": 100}
    with pytest.raises(sw.InputError, match=r"members: the initial forces push node P to the right with 18\.73"):
        frame(nodes, members, {"A": "pin", "B": "roller", "C": "roller"})


# Buckling


def test_a_portal_sways_at_the_root_of_its_equation():
    loads = [sw.Nodal(node="B", down=1), sw.Nodal(node="C", down=1)]
    root = brentq(lambda kh: kh * np.tan(kh) - 6 * (3e4 * 4) / (1e4 * 6), 0.1, pi / 2 - 1e-9)
    found = portal().stability([0, 2, 4], member="left", case=loads)
    assert found.load_factor == pytest.approx(root**2 * 1e4 / 4**2, 1e-10)
    assert found.field == "u"
    assert found.mode == pytest.approx(np.sin(root * np.array([0, 0.5, 1])) / np.sin(root), abs=1e-7)


def test_a_column_buckles_under_its_own_weight_as_greenhill_found():
    column = frame({"A": [0, 0], "B": [0, 10]}, {"mast": {"nodes": ["A", "B"], "EI": 1e3}}, {"A": "fixed"}, deck=None)
    assert column.stability(case=[sw.Uniform(value=1, member="mast")]).load_factor == pytest.approx(7.837347439, 1e-9)


def test_a_trial_past_the_shear_stiffness_counts_as_buckled():
    """The column is so stocky that it fails in shear, at its foot."""
    mast = {"nodes": ["A", "B"], "EI": 1e5, "GA": 50}
    supports = {"A": "fixed", "B": {"type": "free", "horizontal_spring": 9}}
    column = frame({"A": [0, 0], "B": [0, 10]}, {"mast": mast}, supports, deck=None)
    found = column.stability(case=[sw.Uniform(value=1, member="mast")])
    assert found.load_factor == pytest.approx(50 / 10, 1e-3)


def test_stability_needs_a_case_that_compresses(capsys):
    with pytest.raises(sw.InputError, match="case: nothing buckles"):
        frame({"A": [0, 0], "B": [5, 0]}, {"b": {"nodes": ["A", "B"], "EI": 1}}, {"A": "fixed"}).stability(
            case=[sw.Uniform(value=1)]
        )
    status, _, error = command(capsys, "stability", EXAMPLES / "portal.toml")
    assert (status, "case: is required" in error, "dead, earth, summer" in error) == (2, True, True)
    assert command(capsys, "stability", EXAMPLES / "portal.toml", "--case", "dead")[0] == 0
    with pytest.raises(sw.InputError, match="only a frame buckles under a case"):
        beam([5], axial_force=-0.01).stability(case=[])


# Bad input


BARS = {
    "deck": {"nodes": ["B", "C"], "EA": 1e5},
    "legs": {"nodes": ["A", "B"], "EA": 1e5},
    "other": {"nodes": ["D", "C"], "EA": 1e5},
}
SLANT = {"A": [0, 0], "M": [0.7, 0.3], "B": [2.1, 0.9]}


@pytest.mark.parametrize("theory", ["linear", "large-displacement"])
@pytest.mark.parametrize(
    ("nodes", "members", "supports", "cause"),
    [
        (SQUARE, BARS, {"A": "pin", "D": "pin"}, "mechanism: node [BC] can move sideways"),
        (
            SLANT,
            {"bars": {"nodes": ["A", "M", "B"], "EA": 1e5}},
            {"A": "pin", "B": "pin"},
            "node M can move up and down",
        ),
        (
            SLANT,
            {"beam": {"nodes": ["A", "M", "B"], "EI": 1, "EA": 9, "releases": ["M"]}},
            {"A": "pin", "B": "roller"},
            "node M can",
        ),
        (SLANT, {"beam": {"nodes": ["A", "M", "B"], "EI": 1}}, {"A": "roller", "B": "roller"}, "can move sideways"),
        (SLANT, {"beam": {"nodes": ["A", "M", "B"], "EI": 1}}, {"A": "pin", "B": "pin"}, "give them an EA"),
    ],
)
def test_a_mechanism_is_refused_with_the_node_that_can_move(theory, nodes, members, supports, cause):
    with pytest.raises(sw.InputError, match=cause):
        frame(nodes, members, supports, theory=theory).solve([sw.Uniform(value=1)])


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"nodes": ["B", "X"]}, r"members\[0\].nodes\[1\]: unknown node 'X'"),
        ({"nodes": ["B", "B"]}, r"members\[0\].nodes\[1\]: is at the same place as B"),
        ({"nodes": ["C", "B"]}, "deck: must run from left to right"),
        ({"EI": None}, r"members\[0\].EA: is required"),
        ({"EI": [1, 2]}, r"EI: has 2 values; give one, or one per link \(1\)"),
        ({"EI": None, "EA": 1, "GA": 1}, "GA: needs `EI`"),
        ({"EI": None, "EA": 1, "weight": 1}, "weight: needs a positive `initial_force`"),
        ({"weight": 1}, "weight: is for a member without `EI`"),
        ({"name": "left"}, "'left' is used twice"),
        ({"releases": ["A"]}, r"releases\[0\].node: the member must pass A exactly once"),
        ({"releases": ["B", "B"]}, "is a second moment release at B"),
        ({"releases": [{"node": "B", "spring": 1}]}, "give `rotational_spring`"),
        ({"tapers": [{"from": 1, "to": 7, "EI": [1, 2]}]}, r"tapers\[0\].to: 7 is off the member"),
        ({"tapers": [{"from": 1, "to": 3, "EA": [1, 2]}]}, "needs `EA` for the rest of the length"),
        ({"tapers": [{"from": 1, "to": 3, "EI": [1, 2]}, {"from": 2, "to": 4, "EI": [1, 2]}]}, "overlaps"),
    ],
)
def test_a_bad_member_is_named(change, cause):
    keys = portal().structure.to_dict()
    members = [keys["members"][0] | change, *keys["members"][1:]]
    with pytest.raises(sw.InputError, match=cause):
        sw.Model(structure=keys | {"members": members, "deck": members[0]["name"]})


@pytest.mark.parametrize(
    ("load", "cause"),
    [
        ({"type": "point", "value": 1, "at": 10, "member": "U1L2"}, "10 is off U1L2, which runs from 0 to 9.2195"),
        ({"type": "point", "value": 1, "at": 1, "direction": "up"}, "unknown direction 'up'"),
        ({"type": "point", "value": 1, "at": 1, "offset": 1}, "has no width"),
        ({"type": "couple", "value": 1, "at": 1}, "the deck has no `EI`, so it takes no couple"),
        ({"type": "nodal", "node": "U1", "couple": 1}, "couple: no beam is joined rigidly at U1"),
        ({"type": "nodal", "node": "U1"}, "down: is required"),
        ({"type": "nodal", "node": "U9", "down": 1}, "unknown node 'U9'"),
        ({"type": "movement", "node": "L6", "forward": 1}, "no support holds node L6 horizontally"),
        ({"type": "settlement", "at": 6, "value": 1}, "there is no support at 6"),
        ({"type": "shortening", "member": "stay", "value": 1}, "unknown member 'stay'"),
    ],
)
def test_a_bad_load_is_named(load, cause):
    with pytest.raises(sw.InputError, match=cause):
        TRUSS.solve([load])


def test_moving_loads_need_a_deck():
    model = portal(deck=None)
    for analysis in (lambda: model.influence("M"), lambda: model.envelope(TRUCK), lambda: model.solve_patches(1, 0, 1)):
        with pytest.raises(sw.InputError, match="needs a deck"):
            analysis()
    with pytest.raises(sw.InputError, match="member: is required"):
        model.solve([sw.Uniform(value=1)])
    assert model.solve([sw.Nodal(node="B", forward=3)]).R.tolist() == pytest.approx([-2, 2])


def test_a_frame_is_immutable_and_comes_back_whole():
    with pytest.raises(TypeError, match="immutable"):
        TRUSS.structure.nodes["L0"] = (1.0, 1.0)
    assert pickle.loads(pickle.dumps(TRUSS)) == TRUSS == sw.Model.from_dict(json.loads(json.dumps(TRUSS.to_dict())))
    assert sw.Model.from_dict(json.loads(TRUSS.model_dump_json(by_alias=True, exclude_none=True))) == TRUSS


def test_a_sweep_varies_a_node_and_a_member():
    vary = {"structure.nodes.U3[1]": [7.0, 8.0], "structure.members[0].EA": [4e6]}
    swept = sw.sweep(TRUSS, vary, cases="dead", effects=["N"], at=[1], member="L3U3", progress=False)
    assert swept["dead N at 1"] == pytest.approx([0, 2 * 35 * 36**2 / 8 / 8 / 6], abs=1e-9)
    buckled = sw.sweep(
        sw.load(EXAMPLES / "portal.toml"),
        {"structure.members[1].EI": [1.2e7]},
        cases="dead",
        stability=True,
        progress=False,
    )
    assert buckled["load factor"][0] == sw.load(EXAMPLES / "portal.toml").stability(case="dead").load_factor


def test_the_command_prints_the_table_of_forces(capsys):
    status, out, _ = command(capsys, "forces", EXAMPLES / "truss.toml", "--case", "dead", "--format", "json")
    assert status == 0
    assert json.loads(out)["rows"][0] == {
        "member": "bottom",
        "from": "L0",
        "to": "L1",
        "N": pytest.approx({"max": 450, "min": 450}),
    }
    assert "Forces under train" in command(capsys, "forces", EXAMPLES / "truss.toml")[1]
    assert "unknown traffic 'dead'" in command(capsys, "forces", EXAMPLES / "truss.toml", "--traffic", "dead")[2]
