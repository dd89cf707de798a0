"""Girders that are curved in plan, against the equations of equilibrium, a grillage and closed forms."""

import mpmath as mp
import numpy as np
import pytest
from girder_checks import assert_envelopes_are_reached, assert_lines_are_solutions, assert_solves, every_load
from hypothesis import given, settings
from hypothesis import strategies as st
from references.grillage import axis, middle_loaded
from support import assert_close, beam, quarters

import spanwright as sw

USUAL = {"spans": [30, 40, 25], "radius": [0, 80, -60], "EI": 1e7, "GJ": 4e6}
SPRUNG = ["fixed", {"type": "pin", "spring": 5e4}, {"spring_twist": 2e5}, {"rotational_spring": 3e5}]
HAUNCH = {"from": 20, "to": 45, "power": 3, "EI": [1e7, 4e7, 1e7], "GJ": [4e6, 9e6, 4e6]}
GIRDERS = {
    "straight, right, left": {},
    "left, straight, right": {"radius": [-45, 0, 200], "supports": ["fork", "pin", "pin", "fork"]},
    "on points alone": {"radius": 50, "supports": ["pin"] * 4},
    "sprung": {"supports": SPRUNG},
    "cantilever": {"radius": [25, 0, -12], "supports": ["fixed", "free", "free", "free"]},
    "open section": {"GJ": 2e3},
    "stiff in torsion": {"GJ": 1e11},
    "haunched": {"tapers": [HAUNCH], "steps": [{"from": 60, "to": 80, "GJ": 1e6}]},
    "hinged": {
        "supports": ["fixed", "fork", "fork", "fixed"],
        "hinges": [12.0, {"at": 50, "type": "shear"}, {"at": 80, "type": "torque", "spring_twist": 3e4}],
    },
    "warping": {"ECw": 3e7, "supports": SPRUNG},
    "warping where the radius changes": {"ECw": [3e7, 9e7, 2e7], "supports": ["fork", "free", "pin", "fixed"]},
    "warping alone": {"ECw": 1e8, "GJ": 1e-3},
    "rigid against warping": {"ECw": 1e14},
    "warping haunch": {"ECw": 3e7, "tapers": [HAUNCH | {"ECw": [3e7, 2e8, 3e7]}]},
    "warping released": {"ECw": 3e7, "hinges": [{"at": 50, "type": "torque"}, 80.0]},
}
each_girder = pytest.mark.parametrize("name", GIRDERS)


def curved(**keys):
    return sw.Curved(**USUAL | keys)


@each_girder
def test_every_load_is_carried_as_the_equations_say(name):
    structure = curved(**GIRDERS[name])
    loads = [*every_load(structure), sw.Couple(value=300.0, at=64.0, on="twist")]
    loads += [sw.Settlement(value=0.002, at=0, on="twist")] * (name != "on points alone")
    assert_solves(structure, loads)


@each_girder
def test_influence_lines_agree_with_loading_each_position(name):
    assert_lines_are_solutions(curved(**GIRDERS[name]), offset=-2.0)


@each_girder
def test_envelopes_are_reached_by_their_governing_loads(name):
    assert_envelopes_are_reached(curved(**GIRDERS[name]), offset=0.0 if name == "warping released" else 2.5)


def test_an_axle_on_the_tip_of_a_torque_release_gives_its_extreme():
    assert_envelopes_are_reached(curved(**GIRDERS["warping released"]), offset=2.5)


def test_a_polygon_of_straight_bars_tends_to_it():
    structure = curved(radius=[0, 45, -30], supports=["fork", "pin", "fork", "fixed"])
    coarse, medium, fine = (middle_loaded(structure, 1, 2.0, parts) for parts in (16, 32, 64))
    limit = (64 * fine - 20 * medium + coarse) / 45  # Richardson, for the second and the fourth order
    found = sw.Model(structure=structure).solve([sw.Point(value=1.0, at=50, offset=2.0)], at=50)
    for got, expected in zip((found.w, found.twist, found.R, found.R_twist), np.split(limit, [1, 2, 6]), strict=True):
        assert_close(got, expected, 1e-7)


@pytest.mark.parametrize("radius", [20.0, -20.0])
def test_a_quarter_circle_as_a_cantilever(radius):
    structure = curved(spans=[10 * np.pi], radius=radius, supports=["fixed", "free"])
    found = sw.Model(structure=structure).solve([sw.Point(value=1.0, at=10 * np.pi)], at=[0, 10 * np.pi])
    assert_close([found.M[0], found.T[0], *found.R_twist], [-20, radius, radius], 1e-14)
    assert_close(found.w[1], 20**3 * (np.pi / 4 / 1e7 + (3 * np.pi / 4 - 2) / 4e6), 1e-14)


def test_one_span_on_forks_under_a_uniform_load():
    radius, half = 50.0, 0.4
    found = sw.Model(structure=curved(spans=[40], radius=radius)).solve([sw.Uniform(value=1.0)], at=[0, 20])
    assert_close(found.M[1], radius**2 * (1 / np.cos(half) - 1), 1e-13)
    assert_close(found.T[0], -(radius**2) * (np.tan(half) - half), 1e-13)


@pytest.mark.parametrize("fading", [1e-3, 0.1, 3.0, 1e3])
def test_a_torque_on_a_straight_span_is_carried_as_vlasov_has_it(fading):
    model, r = sw.Model(structure=curved(spans=[20], radius=0, ECw=4e6 * fading**2)), mp.mpf(1) / fading
    found = model.solve([sw.Couple(value=2.0, at=10, on="twist")], at=10, side="left")
    with mp.workdps(40):
        expected = [float(mp.tanh(10 * r) / r), float((10 - mp.tanh(10 * r) / r) / 4e6), 1.0]
    assert np.allclose([*found.B, *found.twist, *found.T_warping], expected, rtol=1e-10, atol=0)


def test_slight_warping_tends_to_none():
    loads, x = [sw.Uniform(value=1.0, offset=1.0)], [5.0, 50.0, 80.0]
    none, slight, slighter = (sw.Model(structure=curved(ECw=ECw)).solve(loads, at=x).T for ECw in (None, 1e4, 1e2))
    assert_close(10 * (slighter - none), slight - none, 0.02)  # in proportion to the length in which it fades


@pytest.mark.parametrize("ECw", [None, 3e7])
def test_a_huge_radius_gives_the_straight_girder(ECw):
    x, straight = np.linspace(0, 95, 20), sw.Model(structure=curved(radius=0, ECw=ECw))
    huge, large = (sw.Model(structure=curved(radius=radius, ECw=ECw)) for radius in (1e9, 1e8))
    for name in ("M", "V", "w"):
        assert_close(huge.influence(name, x, x).values, beam([30, 40, 25], 1e7).influence(name, x, x).values, 1e-13)
    assert_close(*(model.influence("T", x, x, offset=2.0).values for model in (huge, straight)), 1e-7)
    # What little torque there is keeps its digits.
    assert_close(10 * huge.influence("T", x, x).values, large.influence("T", x, x).values, 1e-11)


def test_other_units_give_the_same_girder():
    def solved(units):
        structure = {
            "type": "curved",
            "spans": ["30 m", "40 m"],
            "radius": ["0 m", "-80 m"],
            "EI": "1e7 kN m^2",
            "GJ": "4e6 kN m^2",
            "ECw": "3e7 kN m^4",
            "supports": ["fixed", {"spring_twist": "2e5 kN m"}, "fork"],
            "hinges": [{"at": "50 m", "type": "torque", "spring_twist": "1e5 kN m"}],
            "tapers": [{"from": "5 m", "to": "35 m", "ECw": ["3e7 kN m^4", "9e7 kN m^4"], "power": 5}],
        }
        case = {"name": "a", "loads": [{"type": "uniform", "value": "10 kN/m", "offset": "2 m"}]}
        return sw.Model.from_dict({"units": units, "structure": structure, "case": [case]}).solve("a")

    usual, small = solved({}), solved({"force": "N", "length": "mm"})
    for name, factor in {"w": 1e3, "twist": 1, "V": 1e3, "M": 1e6, "T": 1e6, "R_twist": 1e6, "B": 1e9}.items():
        assert_close(getattr(small, name), factor * getattr(usual, name), 1e-12)


@st.composite
def girders(draw):
    """Keys, with a fork somewhere."""
    spans = draw(st.lists(quarters(5, 40), min_size=1, max_size=3))
    kinds = st.sampled_from(["pin", "fork", "fixed", {"spring": 4e4}, {"type": "pin", "spring_twist": 1e5}])
    supports = draw(st.permutations(["fork", *(draw(kinds) for _ in spans)]))
    radius = [draw(st.sampled_from([0, 45, -45, 300, -1e6])) for _ in spans]
    return {"spans": spans, "radius": radius, "supports": supports, "ECw": draw(st.sampled_from([None, 2e7]))}


@settings(max_examples=40)
@given(girders(), quarters(-4, 4), quarters(-4, 4))
def test_deflections_off_the_axis_are_reciprocal(keys, first, second):
    model, x = sw.Model(structure=curved(**keys)), np.linspace(0, sum(keys["spans"]), 8)

    def sinking(at, under):
        return (
            model.influence("w", x, x, offset=under).values + at * model.influence("twist", x, x, offset=under).values
        )

    assert_close(sinking(first, second), sinking(second, first).T, 1e-11)


@settings(max_examples=40)
@given(girders(), quarters(-4, 4))
def test_a_mirror_image_has_mirrored_lines(keys, offset):
    length = sum(keys["spans"])
    x, load_at = length * np.array([0.13, 0.41, 0.87]), length * np.array([0.07, 0.53, 0.79])
    model = sw.Model(structure=curved(**keys))
    other_hand = sw.Model(structure=curved(**keys | {"radius": [-radius for radius in keys["radius"]]}))
    backwards = sw.Model(structure=curved(**keys | {key: keys[key][::-1] for key in ("spans", "radius", "supports")}))
    for name, across, along in (("M", 1, 1), ("V", 1, -1), ("T", -1, -1), ("w", 1, 1), ("twist", -1, 1)):
        lines, scale = model.influence(name, x, load_at, offset=offset).values, 1e-8 if name in ("w", "twist") else 1
        assert_close(across * other_hand.influence(name, x, load_at, offset=-offset).values, lines, 1e-11, scale)
        reverse = backwards.influence(name, length - x, length - load_at, offset=offset).values
        assert_close(along * reverse, lines, 1e-11, scale)


@settings(max_examples=40)
@given(girders(), quarters(-4, 4), st.integers(0, 4))
def test_the_reactions_balance_the_load_in_plan(keys, offset, quarter):
    structure = curved(**keys)
    found = sw.Model(structure=structure).solve([sw.Point(value=1.0, at=keys["spans"][0] * quarter / 4, offset=offset)])
    points, tangents = axis(structure, 4)
    couples = getattr(found, "R_rotation", 0) + 1j * found.R_twist
    assert_close(found.R.sum(), 1, 1e-11)
    moment = found.R @ points[::4] + couples @ tangents[::4]
    assert_close(moment, points[quarter] + 1j * offset * tangents[quarter], 1e-10, sum(keys["spans"]))


def test_its_plan_has_its_shape_and_its_bearings():
    plan = curved(spans=[20, 10 * np.pi], radius=[0, 20], supports=["fixed", "pin", "fork"]).sketch().plan
    assert [marker.kind for marker in plan.markers] == ["clamp", "bearing", "fork"]
    # The end is 40 ahead and 20 to the right, and its chord is level; a right turn bulges up the page.
    expected = [(0, 0), (40 / 5**0.5, 20 / 5**0.5), (20 * 5**0.5, 0)]
    assert_close([(marker.x, marker.y) for marker in plan.markers], expected, 1e-14)
    assert_close(np.hypot(*np.diff(plan.strokes[0].points, axis=0).T).sum(), 20 + 10 * np.pi, 1e-4)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"radius": 1 / 80}, "radius: 0.0125 winds a span of 30 round more than a full circle"),
        ({"radius": [80, 80]}, "radius: has 2 values"),
        ({"radius": 0, "supports": ["pin"] * 4}, "supports: .*roll over"),
        ({"radius": 1e6, "supports": ["pin"] * 4}, "supports: .*roll over"),
        ({"spans": [30], "radius": 50, "supports": ["pin"] * 2}, "supports: .*roll over"),
        ({"spans": [30, 30], "radius": [50, -50], "supports": ["pin"] * 3}, "supports: .*roll over"),
        ({"spans": [62.83], "radius": 20}, "supports: .*roll over"),
        ({"supports": ["free"] * 4}, "supports: .*mechanism"),
        ({"hinges": [{"at": 5, "type": "torque"}, {"at": 9, "type": "torque"}]}, "supports: .*mechanism"),
        ({"hinges": [{"at": 30, "type": "torque"}]}, r"hinges\[0\]: 30 is at a support that resists twist"),
        ({"hinges": [{"at": 5, "spring_twist": 1}]}, "spring_twist: acts on what a moment hinge does not release"),
        ({"steps": [{"from": 1, "to": 2}]}, r"steps\[0\].EI: is required, unless"),
        ({"tapers": [{"from": 1, "to": 2}]}, r"tapers\[0\].EI: is required, unless"),
        ({"steps": [{"from": 1, "to": 2, "ECw": 1e6}]}, r"steps\[0\].ECw: needs `ECw` for the rest of the length"),
        ({"ECw": 1e-3}, "ECw: is so small against GJ"),
    ],
)
def test_what_is_no_girder_is_refused(keys, message):
    with pytest.raises(sw.InputError, match=message):
        sw.Model(structure=curved(**keys)).solve([sw.Uniform(value=1.0)])


def test_an_offset_stays_short_of_the_centre():
    model = sw.Model(structure=curved())
    with pytest.raises(sw.InputError, match=r"loads\[0\].offset: 80 is at or beyond the centre .* radius 80"):
        model.solve([sw.Point(value=1.0, at=50, offset=80)])
    with pytest.raises(sw.InputError, match=r"offset: -70 is at or beyond the centre .* radius -60"):
        model.influence("T", offset=-70)
    with pytest.raises(sw.InputError, match=r"traffic\[0\].offset: 90 is at or beyond the centre"):
        sw.Model(structure=curved(), traffic=[sw.Traffic(axles=[1.0], offset=90)])


def test_lines_off_the_axis_say_so():
    lines = sw.Model(structure=curved()).influence("T", 50, offset=2.5)
    assert lines.offset == lines.to_dict()["offset"] == 2.5 and "offset 2.5 m" in lines.tables()[0].title
