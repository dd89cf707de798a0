"""Each of Beyer's types of arch against a plane frame of straight elements, and against closed forms."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from references.framed_bridges import Arches
from references.plane_frame import extrapolated, rolled
from scipy.integrate import quad_vec
from support import EXAMPLES, assert_close, quarters

import spanwright as sw

POST = {"type": "pin", "pier_height": 6.0, "top_EI": 2e4}
PIER = {"pier_height": 15.0, "top_EI": 9e4, "base_EI": 7e5}
HINGED_ROLLER = {"type": "roller", "hinge": True}
ROW = {"spans": [16.0, 24.0, 16.0], "rises": [3.0, 6.0, 4.0], "EI": [3e4, 5e4, 2e4]}
TYPES = {
    "1: hinged over rollers": {"supports": ["pin", HINGED_ROLLER, HINGED_ROLLER, "pin"]},
    "2: continuous over rollers": {"supports": ["pin", "roller", "roller", "pin"]},
    "3: on pins": {},
    "3: with crown hinges": {"crown_hinges": True},
    "4: on posts": {"supports": [POST, POST | {"pier_height": 8.0}, POST, POST], "shape": "pitched"},
    "5: on fixed piers": {"supports": ["fixed", PIER, PIER | {"pier_height": 9.0}, "fixed"]},
    "5: on hinged piers": {"supports": ["fixed", PIER | {"type": "pin"}, PIER | {"type": "pin"}, "pin"]},
    "5: unrotating heads": {"supports": ["fixed", PIER, PIER, "fixed"], "theory": "unrotating-heads"},
    "circles of constant section": {
        "supports": ["fixed", PIER, "pin", POST],
        "shape": "circular",
        "section": "constant",
    },
    "every shape and section": {
        "supports": ["fixed", "roller", PIER, "pin"],
        "shape": ["circular", "parabolic", "pitched"],
        "section": ["secant", "constant", "constant"],
        "crown_hinges": [True, False, False],
        "levels": [0.0, 2.0, 1.0, -1.0],
    },
    "everything": {
        "supports": [PIER | {"EA": 2e6}, PIER | {"hinge": True}, "fixed", POST | {"type": "roller"}],
        "shape": ["parabolic", "pitched", "parabolic"],
        "crown_hinges": [True, False, False],
        "levels": [0.0, 2.0, 1.0, -1.0],
    },
}
X = np.array([0, 4, 4, 8, 8, 16, 16, 22, 22, 28, 28, 34, 40, 40, 44, 52, 56.0])
LEFT = np.append(X[1:] == X[:-1], True)
SIDES = np.where(LEFT, "left", "right")
WARMING = {"type": "temperature", "value": 20.0, "expansion": 1e-5}


def arch(**keys):
    return sw.Model.from_dict({"structure": {"type": "arch", **keys}})


def cases(keys):
    supports = [s if isinstance(s, dict) else {"type": s} for s in keys.get("supports", ["pin"] * 4)]
    found = [
        [{"type": "uniform", "value": 3.0, "from": 4.0, "to": 34.0}, {"type": "point", "value": 20.0, "at": 44.0}],
        [{"type": "horizontal", "value": 5.0 + at, "at": at} for at in (0.0, 4.0, 16.0, 28.0, 34.0, 56.0)],
        [{"type": "braking", "value": 2.0, "from": 4.0, "to": 44.0}],
        [{"type": "couple", "value": 9.0, "at": 4.0}, {"type": "couple", "value": -5.0, "at": 40.0}],
        [{"type": "kink", "value": 0.002, "at": 4.0}, {"type": "curvature", "value": 1e-4, "from": 22.0, "to": 52.0}],
        [WARMING],
        [WARMING | {"member": "arch"}, WARMING | {"member": "piers", "value": -30.0}],
        [{"type": "settlement", "value": 0.01, "at": 16.0}, {"type": "shift", "value": 0.02, "at": 0.0}],
    ]
    for at, support in zip((0.0, 16.0, 40.0, 56.0), supports, strict=True):
        if "pier_height" in support:
            found.append([{"type": "pier-wind", "value": 0.75, "at": at}])
        if support.get("type", "fixed") == "fixed":
            found.append([{"type": "tilt", "value": 0.001, "at": at}])
    return found


@pytest.mark.parametrize("EA", [None, [4e5, 9e5, 2e5]], ids=["inextensible", "shortening"])
@pytest.mark.parametrize("name", TYPES)
def test_cases_and_influence_lines_match_a_frame(name, EA):
    keys = ROW | TYPES[name] | {"EA": EA}
    model, loads, load_at = arch(**keys), cases(keys), [2.0, 10.0, 19.0, 25.0, 31.0, 46.0, 54.0]
    units = [[{"type": "point", "value": 1.0, "at": at}] for at in load_at]
    coarsest = 16 if "section" in keys else 8
    expected = extrapolated(lambda parts: Arches(keys, parts).results(loads + units, X, LEFT), coarsest, steps=2)
    solutions = [model.solve(case, X, side=SIDES) for case in loads]
    for effect, values in expected.items():
        noise = 1e-4 if effect in ("w", "sway", "head_rotation") else 0.1
        for solution, column in zip(solutions, values.T, strict=False):
            assert_close(getattr(solution, effect), column, 5e-7, noise)
        where = {"at": X, "side": SIDES} if len(values) == len(X) else {}
        assert_close(
            model.influence(effect, load_at=load_at, **where).values, values[:, len(loads) :], 5e-7, noise / 100
        )


@pytest.mark.parametrize("name", TYPES)
def test_envelopes_match_a_vehicle_rolled_over_a_frame(name):
    keys = ROW | TYPES[name] | {"spans": [16.0] * 3, "EA": 6e5}
    positions, x = np.linspace(0, 48, 193), [4.0, 8.0, 16.0, 21.0, 43.0]
    lines = Arches(keys, 32).results([[{"type": "point", "value": 1.0, "at": at}] for at in positions], x)
    effects = lines.keys() - {"V", "Q", "N"}  # these jump between two steps
    traffic = sw.Traffic(axles=[40.0, 90.0, 70.0], spacings=[2.5, 2.5], lane=6.0)
    envelope = arch(**keys).envelope(traffic, x, effects=list(effects))
    for effect in effects:
        found = getattr(envelope, effect)
        assert_close([found.max, found.min], rolled(positions, lines[effect], [40, 90, 70], 2.5, 6.0), 3e-3, 1e-4)


@pytest.mark.parametrize("effect", ["N", "Q", "M_base", "thrust_unrotating"])
def test_the_governing_load_gives_the_extreme(effect):
    extremes = getattr(sw.load(EXAMPLES / "beyer.toml").envelope("lorry", [5.0, 30.0], effects=effect), effect)
    for sense in ("max", "min"):
        governing = extremes.governing(sense, 1)
        concurrent = getattr(governing.concurrent, effect)
        assert concurrent[0 if effect in ("N", "Q") else 1] == pytest.approx(governing.value, rel=1e-9, abs=1e-9)


def fixed_circle(l, f, EI, EA, at, warming):
    """The force method along the angle: the thrust, and M and N at the left springing, under a unit load."""
    radius = (l**2 / 4 + f**2) / (2 * f)
    opening, loaded = np.arcsin(l / 2 / radius), np.arcsin((at - l / 2) / radius)

    def forces(angle):
        """M and N under the springing's thrust, lift and moment, and under the load."""
        x, y, beyond = l / 2 + radius * np.sin(angle), radius * (np.cos(angle) - np.cos(opening)), angle > loaded
        N = [-np.cos(angle), np.sin(angle), 0, -np.sin(angle) * beyond]
        return np.array([-y, x, 1, (at - x) * beyond]), np.array(N)

    def work(angle):
        M, N = forces(angle)
        return radius * (np.outer(M, M) / EI + np.outer(N, N / EA + [0, 0, 0, warming]))

    delta = quad_vec(work, -opening, opening, epsrel=1e-13, points=[loaded])[0]
    redundants = np.append(np.linalg.solve(delta[:3, :3], -delta[:3, 3]), 1)
    return [redundants[0], *(row @ redundants for row in forces(-opening))]


@given(quarters(10, 200), st.floats(0.02, 0.49), st.floats(0.05, 0.95), st.floats(0.002, 0.05))
def test_a_fixed_circle_follows_the_force_method(l, steepness, share, slenderness):
    f, EA = steepness * l, 1e6 / (slenderness * l) ** 2
    model = arch(spans=[l], rises=f, EI=1e6, EA=EA, supports="fixed", shape="circular", section="constant")
    found = model.solve([sw.Point(value=1.0, at=share * l), WARMING], 0.0)
    thrust, M, N = fixed_circle(l, f, 1e6, EA, share * l, 2e-4)
    assert_close([found.thrust[0], found.M[0] / l, found.N[0]], [thrust, M / l, N], 1e-10)


def test_a_span_with_no_rise_is_a_bar_and_a_beam():
    for shape in ("parabolic", "pitched", "circular"):
        model = arch(spans=[12.0], rises=0.0, EI=1e4, EA=5e5, shape=shape)
        found = model.solve([sw.Uniform(value=2.0), WARMING], 6.0)
        assert_close([found.M[0], found.N[0]], [36.0, -100.0], 1e-12)


def test_the_slope_is_that_of_the_deflection():
    model, step = arch(**ROW | TYPES["every shape and section"], EA=2e4), 1e-4
    for at in (3.0, 21.0, 51.0):
        found = model.solve([sw.Uniform(value=3.0), WARMING], [at - step, at, at + step])
        assert found.slope[1] == pytest.approx((found.w[2] - found.w[0]) / (2 * step), rel=1e-7)


def test_a_circle_is_drawn_on_its_circle():
    (left, right) = (
        arch(spans=[16.0], rises=4.0, EI=1.0, shape="circular", crown_hinges=True).structure.sketch().strokes
    )
    x, y = np.transpose([*left.points, *right.points])
    assert_close(np.hypot(x - 8, y + 6), np.full(len(x), 10.0), 1e-14)


def test_the_approximation_stands_beside_the_exact_thrust():
    keys, loads = ROW | TYPES["5: on fixed piers"], cases(ROW)[2]
    exact, approximate = arch(**keys), arch(**keys, theory="unrotating-heads")
    assert_close(exact.solve(loads).thrust_unrotating, approximate.solve(loads).thrust, 1e-14)
    assert_close(exact.influence("thrust_unrotating").values, approximate.influence("thrust").values, 1e-14)
    assert np.abs(exact.solve(loads).thrust - approximate.solve(loads).thrust).max() > 0.5
    patch = exact.solve_patches(1.0, 0.0, 16.0, effects="thrust_unrotating").thrust_unrotating
    assert_close(patch[0], approximate.solve([sw.Uniform(value=1.0, end=16.0)]).thrust, 1e-13)
    assert exact.structure.counterparts() == {"unrotating-heads": approximate.structure}


@given(quarters(5, 200), quarters(1, 40), st.floats(0.01, 0.99))
def test_single_arches_have_their_textbook_thrusts(l, f, t):
    def thrust(**keys):
        return arch(spans=[l], rises=f, EI=7.0, **keys).influence("thrust", load_at=t * l).values[0, 0]

    assert thrust(crown_hinges=True) == pytest.approx(min(t, 1 - t) * l / (2 * f), rel=1e-10)
    assert thrust() == pytest.approx(5 * l / (8 * f) * (t - 2 * t**3 + t**4), rel=1e-10)
    assert thrust(supports="fixed") == pytest.approx(15 * l / (4 * f) * (t * (1 - t)) ** 2, rel=1e-10)


@pytest.mark.parametrize(("force", "length"), [(1e4, 1e3), (1e-3, 1.0), (1e6, 1e-3)])
def test_units_do_not_matter(force, length):
    def solved(force, length):
        pier = {"pier_height": 15 * length, "top_EI": 9e4 * force * length**2, "EA": 3e6 * force}
        keys = {"spans": [16 * length] * 3, "rises": 3 * length, "EI": 3e4 * force * length**2, "EA": 5e5 * force}
        model = arch(**keys, supports=["fixed", pier, "roller", pier], crown_hinges=[True, False, False])
        return model.solve([sw.Point(value=force, at=5 * length), WARMING])

    assert_close(solved(force, length).M / (force * length), solved(1, 1).M, 1e-11)


BEARINGS = ["pin", "roller", "roller", "fixed", HINGED_ROLLER, POST, POST | {"hinge": True}, PIER | {"hinge": True}]


@settings(max_examples=150)
@given(st.data(), st.lists(st.floats(8, 40), min_size=1, max_size=3))
def test_mechanisms_are_refused_and_nothing_else(data, spans):
    def some(strategy, more=0):
        return [data.draw(strategy) for _ in range(len(spans) + more)]

    keys = {"spans": spans, "rises": some(st.floats(2, 9)), "EI": 3e4, "crown_hinges": some(st.booleans())}
    keys["supports"] = some(st.sampled_from(BEARINGS), more=1)
    values = np.linalg.svd(Arches(keys, 1).frame.matrix().toarray(), compute_uv=False)
    if values[-1] < 1e-15 * values[0]:
        with pytest.raises(sw.InputError, match="mechanism"):
            arch(**keys).solve([sw.Uniform(value=1.0)])
    else:
        assert arch(**keys).solve([sw.Uniform(value=1.0)]).R.sum() == pytest.approx(sum(spans))


@pytest.mark.parametrize(
    ("keys", "load", "message"),
    [
        ({"rises": [1.0, 2.0]}, None, "rises: has 2 values"),
        ({"supports": ["pin", "pin"]}, None, r"supports: .* one per span end \(4\)"),
        ({"supports": {"pier_height": 3.0}}, None, "top_EI: is required for a pier"),
        ({"supports": {"top_EI": 3.0}}, None, "pier_height: is required for a pier"),
        ({"supports": {"type": "fixed", "hinge": True}}, None, "hinge: undoes a fixed support"),
        ({"supports": ["pin", "pin", "rolller", "pin"]}, None, r"supports\[2\].*'roller'"),
        ({"rises": 0.0}, {"type": "uniform"}, "needs an `EA`"),
        ({"rises": 0.0, "shape": "circular"}, {"type": "uniform"}, "needs an `EA`"),
        ({"rises": 8.0, "shape": "circular"}, None, "rises: .* span 1 meet a springing at 90 degrees"),
        ({"rises": 7.5, "shape": "circular", "levels": [0, 0, 0, 8]}, None, "span 3 .* less than a semicircle"),
        ({"section": "constnat"}, None, "section.*'constant'"),
        ({}, {"type": "pier-wind", "at": 16.0}, "at: the support at 16 has no pier"),
        ({}, {"type": "tilt", "at": 16.0}, "free to turn"),
        (TYPES["2: continuous over rollers"], {"type": "shift", "at": 16.0}, "free to slide"),
        ({}, {"type": "shift", "at": 5.0}, "there is no support at 5"),
        ({}, {"type": "horizontal", "at": 57.0}, "off the bridge"),
        ({}, {"type": "temperature", "member": "pier"}, "did you mean 'piers'"),
    ],
)
def test_bad_input_is_named(keys, load, message):
    with pytest.raises(sw.InputError, match=message):
        arch(**ROW | keys).solve([load | {"value": 1.0}] if load else [])


def test_default_sections_have_both_sides_of_a_horizontal_load():
    model = arch(spans=[20.0], rises=4.0, EI=1e4, crown_hinges=True)
    solution = model.solve([{"type": "horizontal", "value": 8.0, "at": 5.0}])
    assert_close(solution.R_horizontal, [-5.0, -3.0], 1e-12)
    assert_close(np.diff(solution.N[solution.x == 5.0]), [-8.0 / np.hypot(1, 0.4)], 1e-12)
