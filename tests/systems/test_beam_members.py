"""Haunches, shear strain, releases and foundations, against the equations of equilibrium and closed forms."""

import mpmath as mp
import numpy as np
import pytest
from girder_checks import SIDES, assert_envelopes_are_reached, assert_lines_are_solutions, assert_solves, every_load
from hypothesis import given, settings
from hypothesis import strategies as st
from support import assert_close, beam, quarters

import spanwright as sw


def taper(start, end, power=1, **values):
    return {"from": start, "to": end, "power": power, **values}


HAUNCHES = [taper(18, 30, 3, EI=[2e6, 4e6, 1.6e7]), taper(30, 44, 3, EI=[1.6e7, 4e6, 2e6])]
ACROSS = [taper(7, 61, 2.5, EI=[1e6, 9e6, 3e6, 5e6])]
SPRUNG = [{"rotational_spring": 3e5}, {"spring": 4e4}, "fixed"]
CLAMPED = ["fixed", "pin", "fixed"]
BEAMS = {
    "haunches": {"tapers": HAUNCHES},
    "across a support": {"tapers": ACROSS, "supports": SPRUNG},
    "power 0.1": {"tapers": [taper(0, 70, 0.1, EI=[2e6, 2.4e6])]},
    "power 100": {"tapers": [taper(0, 70, 100, EI=[2e5, 3e7, 1e6])]},
    "nine values": {"tapers": [taper(0, 70, EI=[2e6 + 1e6 * np.sin(i) for i in range(9)])]},
    "pulled": {"tapers": ACROSS, "axial_force": [3e5, 2e3]},
    "pushed": {"tapers": HAUNCHES, "axial_force": -9e3},
    "bedded": {"tapers": ACROSS, "foundation": 2e4, "supports": ["free"] * 3},
    "bed under part of a span": {"steps": [{"from": 41, "to": 58, "foundation": 5e3}]},
    "bed that fades": {"tapers": [taper(35, 70, foundation=[0, 8e3]), *HAUNCHES], "supports": ["pin", "pin", "free"]},
    "force in part of a span": {"steps": [{"from": 10, "to": 50, "axial_force": -4e3}]},
    "shearing": {"GA": [2e5, 5e4], "supports": SPRUNG},
    "shearing, pushed and bedded": {"GA": 1e5, "axial_force": -8e3, "foundation": 300.0, "supports": CLAMPED},
    "shearing haunch": {"GA": 3e5, "tapers": [*ACROSS, taper(20, 40, GA=[3e5, 9e5, 3e5])], "axial_force": 2e4},
    "shearing step": {"GA": 3e5, "steps": [{"from": 25, "to": 36, "GA": 2e4, "EI": 5e6}]},
    "hardly shearing": {"GA": 1e18, "foundation": 100.0, "axial_force": 1e3},
    "shear release": {"hinges": [{"at": 42, "type": "shear"}], "supports": CLAMPED},
    "sprung shear release": {"hinges": [{"at": 42, "type": "shear", "spring": 900.0}], "tapers": HAUNCHES},
    "sprung hinge": {"hinges": [{"at": 42, "rotational_spring": 5e4}, 9.0], "supports": CLAMPED, "tapers": ACROSS},
    "sprung hinge on a support": {"hinges": [{"at": 30, "rotational_spring": 2e5}]},
    "releases, shearing and pulled": {
        "hinges": [{"at": 42, "type": "shear"}, {"at": 12, "rotational_spring": 1e4}],
        "supports": CLAMPED,
        "GA": 2e5,
        "axial_force": 5e3,
    },
}
each_beam = pytest.mark.parametrize("name", BEAMS)


def built(name):
    return sw.Beam(spans=[30, 40], EI=2e6, **BEAMS[name])


@each_beam
def test_every_load_is_carried_as_the_equations_say(name):
    assert_solves(built(name), every_load(built(name)))


@each_beam
def test_influence_lines_agree_with_loading_each_position(name):
    assert_lines_are_solutions(built(name))


@each_beam
def test_envelopes_are_reached_by_their_governing_loads(name):
    assert_envelopes_are_reached(built(name))


@pytest.mark.parametrize(("ratio", "power"), [(1e2, 1), (1e6, 1), (1e6, 2), (1e12, 3), (1e12, 100), (30, 0.5)])
@pytest.mark.parametrize("is_stiff_at_clamp", [True, False])
def test_a_steep_taper_against_the_force_method(ratio, power, is_stiff_at_clamp):
    EI = [ratio, 1.0] if is_stiff_at_clamp else [1.0, ratio]
    model = beam([10.0], tapers=[taper(0, 10, power, EI=EI)], supports=["fixed", "pin"])
    with mp.workdps(25):
        first, last = (mp.mpf(value) ** (1 / mp.mpf(power)) for value in EI)
        cuts = [0, 1e-5, 1e-3, 0.1, 1, 5, 9, 9.9, 10 - 1e-3, 10 - 1e-5, 10]  # from the pin
        squares, cubes = (
            mp.quad(lambda s, n=n: s**n / (last + (first - last) * s / 10) ** power, cuts, method="gauss-legendre")
            for n in (2, 3)
        )
    found = model.solve([sw.Uniform(value=2.0)], at=0)
    assert_close(found.R[1], float(cubes / squares), 1e-10)
    assert_close(found.M, float(10 * cubes / squares - 100), 1e-10, 100)


@pytest.mark.parametrize("ratio", [1.5, 16.0, 1e4])
def test_a_tapered_strut_buckles_as_the_closed_forms_say(ratio):
    def factor(power, **keys):
        tapers = [taper(0, 10, power, EI=[1.0, ratio])]
        return beam([10.0], axial_force=-1.0, tapers=tapers, **keys).stability().load_factor

    assert factor(4) == pytest.approx(np.pi**2 * ratio**0.5 / 100, rel=1e-10)
    growth = ratio**0.5  # with power 2, the mode is sqrt(s) sin(c log s), for s from 1 to this
    assert factor(2) == pytest.approx(((np.pi / np.log(growth)) ** 2 + 0.25) * (growth - 1) ** 2 / 100, rel=1e-10)


@pytest.mark.parametrize("GA", [1e-3, 0.1, 10.0, 1e14])
@pytest.mark.parametrize(("supports", "waves"), [(["pin", "pin"], 1), (["fixed", "free"], 0.5), (["fixed"] * 2, 2)])
def test_shear_lowers_the_critical_load_as_engesser_has_it(GA, supports, waves):
    euler = (waves * np.pi / 10) ** 2
    found = beam([10.0], GA=GA, axial_force=-1.0, supports=supports).stability().load_factor
    assert found == pytest.approx(euler / (1 + euler / GA), rel=1e-10)


@pytest.mark.parametrize("GA", [1e-3, 1.0, 1e30])
def test_shear_adds_its_own_deflection(GA):
    found = beam([8.0], EI=5.0, GA=GA).solve([sw.Uniform(value=3.0)], at=[0, 4])
    assert_close(found.w[1], 5 * 3 * 8**4 / (384 * 5) + 3 * 64 / (8 * GA), 1e-13)
    assert_close(found.rotation[0], 3 * 8**3 / 120, 1e-12)


def test_a_huge_shear_stiffness_gives_the_plain_lines():
    x, keys = np.linspace(0, 70, 15), {"tapers": HAUNCHES, "axial_force": 4e3, "foundation": 20.0, "supports": SPRUNG}
    for name in ("M", "V", "w", "slope"):
        stiff, plain = (beam([30, 40], 2e6, GA=GA, **keys).influence(name, x, x).values for GA in (1e30, None))
        assert_close(stiff, plain, 1e-12)


def test_a_sprung_hinge_buckles_as_the_closed_form_says():
    """Each half bends as sin(r x), and the spring takes the moment: r tan(r l / 2) = 2 spring / EI."""
    model = beam([10.0], axial_force=-1.0, hinges=[{"at": 5.0, "rotational_spring": 0.1 * np.tan(1)}])
    assert model.stability().load_factor == pytest.approx(0.2**2, rel=1e-10)


def test_lines_and_envelopes_jump_at_a_shear_release():
    """Each half is clamped at one end, and they share only their slope."""
    model = beam([10.0], supports=["fixed"] * 2, hinges=[{"at": 5.0, "type": "shear"}])
    assert_close(model.influence("M", 0, [5 - 1e-12, 5, 5 + 1e-12]).values, [[-3.75, 1.25, 1.25]], 1e-11)
    envelope = model.envelope(sw.Traffic(axles=[1.0]), [0, 5, 5], side=["right", *SIDES])
    assert_close([envelope.M.min[0], envelope.M.max[0]], [-3.75, 1.25], 1e-11)
    assert_close(envelope.w.max[1:], [125 / 3 - 125 / 8] * 2, 1e-11)
    assert_close([envelope.V.max[1], envelope.V.min[2]], [1, -1], 1e-11)  # an axle on either tip


@st.composite
def haunched(draw):
    """Keys, and those of the mirror image."""
    spans = draw(st.lists(quarters(4, 30), min_size=1, max_size=3))
    length, shares = sum(spans), draw(st.lists(st.integers(0, 16), min_size=2, max_size=2, unique=True))
    start, end = (length * share / 16 for share in sorted(shares))
    values, power = draw(st.lists(st.sampled_from([1e5, 2e5, 4e5]), min_size=2, max_size=3)), draw(quarters(1, 4))
    hinge = draw(st.sampled_from([{"rotational_spring": 2e3}, {"type": "shear", "spring": 50.0}]))
    supports = [draw(st.sampled_from(["pin", "fixed", {"spring": 300.0}])) for _ in range(len(spans) + 1)]
    keys = {"EI": 1e5, "GA": draw(st.sampled_from([None, 2e4])), "axial_force": draw(st.sampled_from([0, 800, -5]))}
    return [
        keys
        | {
            "spans": spans[::way],
            "supports": supports[::way],
            "tapers": [taper(*sorted([abs(origin - start), abs(origin - end)]), power, EI=values[::way])],
            "hinges": [hinge | {"at": abs(origin - 1.5)}],
        }
        for way, origin in ((1, 0), (-1, length))
    ]


@settings(max_examples=40)
@given(haunched())
def test_any_beam_is_reciprocal_balanced_and_like_its_mirror_image(both):
    (model, mirrored), length = (beam(**keys) for keys in both), sum(both[0]["spans"])
    x = length * np.array([0.013, 0.297, 0.611, 0.983])
    deflections = model.influence("w", x, x).values
    assert_close(deflections, deflections.T, 1e-11)
    assert_close(model.influence("R", None, x).values.sum(axis=0), 1, 1e-11)
    assert_close(mirrored.influence("M", length - x, length - x).values, model.influence("M", x, x).values, 1e-10)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"steps": [{"from": 1, "to": 9}]}, r"steps\[0\].EI: is required, unless"),
        ({"tapers": [taper(1, 9)]}, r"tapers\[0\].EI: is required, unless"),
        ({"tapers": [taper(1, 9, EI=[1])]}, "EI: must have at least 2"),
        ({"tapers": [taper(1, 90, EI=[1, 2])]}, r"tapers\[0\].to: 90 is off the bridge"),
        ({"tapers": [taper(1, 9, EI=[1, 2]), taper(5, 12, EI=[1, 2])]}, r"tapers\[1\]: overlaps another, tapers\[0\]"),
        ({"tapers": [taper(1, 9, EI=[1, 2])], "steps": [{"from": 5, "to": 12, "EI": 1}]}, r"steps\[0\]: overlaps"),
        ({"tapers": [taper(1, 9, EI=[1, 1, 100])]}, "EI: the curve through these values falls to zero near 3"),
        ({"tapers": [taper(1, 9, 0.1, EI=[1, 10])]}, "EI: the values differ too much.* 7.94 times"),
        ({"tapers": [taper(1, 9, 0.1, EI=[1e35, 2e35])]}, "power: is too small for values of this size"),
        ({"tapers": [taper(0, 30, foundation=[0, 0, 1e3])]}, "foundation: the curve .* is negative near 7.5"),
        ({"tapers": [taper(1, 9, GA=[1, 2])]}, r"tapers\[0\].GA: needs `GA` for the rest of the length"),
        ({"hinges": [{"at": 3, "spring": 1}]}, r"hinges\[0\].spring: acts on what a moment hinge does not release"),
        ({"hinges": [{"at": 3, "type": "shear", "rotational_spring": 1}]}, "what a shear hinge does not release"),
        ({"hinges": [3, {"at": 3, "rotational_spring": 1}]}, r"hinges\[1\]: is a second moment hinge at 3"),
        ({"hinges": [{"at": 30, "type": "shear"}]}, "30 is at a support that resists w"),
        ({"hinges": [{"at": x, "type": "shear"} for x in (3, 5)]}, "mechanism"),
        ({"GA": 100, "axial_force": -200}, "axial_force: .*past buckling"),
    ],
)
def test_what_is_no_beam_is_refused(keys, message):
    with pytest.raises(sw.InputError, match=message):
        beam([30, 40], 2e6, **keys).solve([sw.Uniform(value=1.0)])


def test_its_drawing_shows_haunches_a_foundation_and_the_kinds_of_hinge():
    hinges = [5.0, {"at": 12, "type": "shear"}, {"at": 50, "rotational_spring": 1.0}]
    steps = [{"from": 56, "to": 70, "foundation": 1.0}]
    sketch = sw.Beam(spans=[30, 40], EI=2e6, tapers=HAUNCHES, steps=steps, hinges=hinges).sketch()
    places = {kind: [m.x for m in sketch.markers if m.kind == kind] for kind in ("hinge", "slide", "spiral", "bed")}
    assert (places["hinge"], places["slide"], places["spiral"]) == ([5, 50], [12], [50])
    assert 56 < min(places["bed"]) < 58 and 68 < max(places["bed"]) < 70
    (web,) = (stroke.points for stroke in sketch.strokes if stroke.kind == "web")
    bearings = [(m.x, m.y) for m in sketch.markers if m.kind == "pin"]
    assert_close(bearings[1], min(web, key=lambda point: point[1]), 1e-8)
    assert bearings[1][1] == pytest.approx(2 * bearings[0][1])  # eight times the EI


def test_its_assumptions_are_those_of_its_keys():
    plain, shearing = (" ".join(built(name).assumptions()) for name in ("bed under part of a span", "shearing haunch"))
    assert "shear strain is neglected" in plain and "taper" not in plain and "axial" not in plain
    assert "neglected" not in shearing and "taper" in shearing and "axial force" in shearing
