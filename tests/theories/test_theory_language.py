"""What a theory may state beyond a prismatic linear girder, each against statics, quadrature or another system."""

from math import cos, pi, sin, sqrt

import mpmath
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad
from scipy.optimize import brentq
from support import EXAMPLES, ROOT, assert_close, beam

import spanwright as sw

WORKED, OTHERS = EXAMPLES / "theories", ROOT / "tests" / "theories" / "files"


def builder(file):
    @pytest.fixture(scope="module")
    def fixture():
        structure = sw.load_theory(file)
        return lambda spans, **keys: sw.Model(structure=structure(spans=spans, **keys))

    return fixture


arch, melan = builder(WORKED / "circular_arch.py"), builder(WORKED / "melan.py")
twin, reddy, column = (builder(OTHERS / f"{name}.py") for name in ("twin", "reddy", "column"))
tipping, flat_arches = builder(OTHERS / "tipping.py"), builder(OTHERS / "flat_arches.py")


def exactly(value):
    return pytest.approx(value, rel=1e-10)


def integral(function, *bounds):
    return float(mpmath.quad(function, bounds))


# Coupled fields


@pytest.mark.parametrize("reach", [0, 1e-9, 1e-3, 1, 30, 1e4])
@pytest.mark.parametrize("key", ["k", "S"])
def test_lines_keep_their_digits_however_fields_are_coupled(twin, key, reach):
    """The sum of the girders is a plain beam. Their difference is one on a foundation, or under tension."""
    spans, EI, width, offset = [30.0, 36.0], 1e7, 8.0, 1.5
    coupling = EI * (reach / 30) ** (4 if key == "k" else 2)
    near = np.array([0.3, 2]) / max(reach / 30, 1)
    at, load_at = [15.0, 30.0], [5.0, *(15 - near), *(15 + near), *(30 - near), 45.0]
    model = twin(spans, EI=EI, width=width, **{key: coupling / 2})
    together = beam(spans, EI).influence("M", at, load_at).values / 2
    apart = beam(spans, EI, **{"foundation" if key == "k" else "axial_force": coupling})
    moment, deflection = (apart.influence(effect, at, load_at).values * offset / width for effect in ("M", "w"))
    assert_close(model.influence("M_left", at, load_at).values, together, 1e-10)
    assert_close(model.influence("M_right", at, load_at, offset=offset).values, together + moment, 1e-10)
    assert_close(model.influence("tilt", at, load_at, offset=offset).values, 2 * deflection / width, 1e-10)


@pytest.mark.parametrize("GA", [2e4, 1e9])
def test_a_relative_field_leaves_couples_and_clamps_as_they_are_stated(reddy, GA):
    """The kernels have phi - w' for phi. A cantilever is determinate."""
    model = reddy([4.0, 6.0], EI=[5e4, 2e4], GA=GA, supports=["fixed", "free", "free"])
    solved = model.solve([sw.Couple(value=3.0, at=7.0), sw.Point(value=2.0, at=10.0)], [0, 8])
    assert_close([*solved.M, solved.R_rotation[0] + solved.R_phi[0]], [-23, -4, 23], 1e-10)
    turned = model.solve([sw.Settlement(value=0.01, at=0, on=name) for name in ("rotation", "phi")], 10)
    assert turned.w[0] == exactly(0.1)


def test_a_second_field_has_loads_supports_springs_and_settlements(twin):
    keys, load = {"EI": 1e4, "width": 4.0}, [sw.Uniform(value=3.0, direction="on-right")]
    supports = ["pin", {"spring_right": 50.0}, "pin"]
    solved = twin([10, 10], supports=supports, **keys).solve([*load, sw.Settlement(value=0.1, at=0, on="right")], 5)
    alone = beam([10, 10], 1e4, supports=["pin", {"spring": 50.0}, "pin"])
    expected = alone.solve([sw.Uniform(value=3.0), sw.Settlement(value=0.1, at=0)], 5)
    assert_close([*solved.R_right, *solved.M_right, *solved.R], [*expected.R, *expected.M, 0, 0, 0], 1e-12)
    lines = twin([10, 10], **keys).influence("R_right", load_at=[3, 14], offset=2.0)
    assert_close(lines.values, beam([10, 10]).influence("R", load_at=[3, 14]).values, 1e-12)


def test_a_hinge_releases_what_the_theory_says(reddy):
    model = reddy([10.0, 10.0], EI=5e4, GA=2e4, hinges=[14.0])
    solved = model.solve([sw.Uniform(value=5.0)], [10, 14])
    assert_close(solved.M, [-(5 * 4**2 / 2 + 5 * 3 * 4), 0], 1e-12)


def test_a_hinge_is_refused_where_two_things_rotate(twin):
    with pytest.raises(sw.InputError, match=r"hinges: .*more than one rotation, so it must say in `releases`"):
        twin([10, 10], EI=1, width=1, hinges=[12.0])


@pytest.mark.parametrize(
    ("load", "message"),
    [
        (sw.Point(value=1, at=1, direction="up"), "direction: unknown direction 'up'; choose from down, on-right"),
        (sw.Point(value=1, at=1, direction="on-right", offset=1), "offset: .*stand on its axis"),
        (sw.Settlement(value=1, at=0, on="middle"), "on: unknown displacement 'middle'"),
        (sw.Settlement(value=1, at=0, on="right_x"), "at: no support at 0 holds right_x"),
        (sw.Couple(value=1, at=1, on="right"), "on: right is not an angle"),
    ],
)
def test_a_load_that_has_no_meaning_is_named(twin, load, message):
    with pytest.raises(sw.InputError, match=message):
        twin([10], EI=1, width=1).solve([load])


# Coefficients and shares that vary


@pytest.mark.parametrize("direction", ["down", "forward"])
def test_an_arch_under_loads_of_one_direction(arch, direction):
    """By the force method, with the thrust of two pins as the redundant."""
    length, radius, EI, EA, loaded = 70.0, 45.0, 3e6, 2.5e7, 21.0
    half = length / 2 / radius

    def place(s):
        angle = s / radius - half
        return radius * (sin(angle) + sin(half)), radius * (cos(angle) - cos(half)), angle

    (load_x, load_y, _), chord = place(loaded), place(length)[0]
    down, forward = float(direction == "down"), float(direction == "forward")
    lift = down - (down * load_x + forward * load_y) / chord

    def forces(s, thrust, load=1.0):
        (x, y, angle), passed = place(s), load * (s > loaded)
        M = load * lift * x - thrust * y - passed * (down * (x - load_x) + forward * (y - load_y))
        return M, (load * lift - passed * down) * sin(angle) - (thrust + passed * forward) * cos(angle)

    def work(first, second):
        def density(s):
            return np.dot(np.array(forces(s, *first)) / [EI, EA], forces(s, *second))

        return sum(quad(density, *part, epsabs=0, epsrel=1e-13)[0] for part in ((0, loaded), (loaded, length)))

    thrust, at = -work((0, 1), (1, 0)) / work((1, 0), (1, 0)), [9.0, 35.0, 58.0]
    M, N = np.transpose([forces(s, thrust) for s in at])
    model = arch([length], radius=radius, EI=EI, EA=EA)
    solved = model.solve([sw.Point(value=1, at=loaded, direction=direction)], at)
    assert_close(solved.M, M, 1e-10)
    assert_close(solved.N, N, 1e-10)
    assert solved.R[0] * cos(half) - solved.R_u[0] * sin(half) == exactly(lift)
    if direction == "down":
        assert_close(model.influence("M", at, loaded).values[:, 0], M, 1e-10)


def test_an_arch_carries_its_weight_and_its_lane(arch):
    model, lane = arch([70.0], radius=45.0, EI=3e6, EA=2.5e7, hinges=[35.0]), sw.Traffic(lane=2.0)
    solved, half = model.solve([sw.Uniform(value=2.0)], 35.0), 35 / 45
    assert solved.R[0] * cos(half) - solved.R_u[0] * sin(half) == exactly(70.0)
    thrust = (70 * 45 * sin(half) - 2 * 45**2 * (1 - cos(half))) / (45 * (1 - cos(half)))
    assert [solved.N[0], model.envelope(lane, 35.0).N.min[0]] == exactly([-thrust] * 2)


@given(st.sampled_from([-0.9, -0.5, 0.0, 0.3, 1.0, 4.0, 50.0]), st.floats(0.5, 19.5))
def test_a_haunch_in_the_energy(column, haunch, loaded):
    """A propped cantilever, by the force method."""
    length = 20.0

    def over_EI(function, *bounds):
        return integral(lambda x: function(x) / (1 + haunch * x**2 / length**2) ** 3, *bounds)

    prop = over_EI(lambda x: x * (x - loaded), loaded, length) / over_EI(lambda x: x * x, 0, 2, length)
    at = np.linspace(0, length, 8)
    expected = prop * at - np.maximum(at - loaded, 0)
    model = column([length], EI=1e4, haunch=haunch, supports=["pin", "fixed"])
    assert_close(model.solve([sw.Point(value=1, at=loaded)], at).M, expected, 1e-10)
    assert_close(model.influence("M", at, loaded).values[:, 0], expected, 1e-10)
    assert_close(model.influence("V", 0, loaded).values, [[prop]], 1e-10, 1)


def test_x_starts_anew_in_each_span(column):
    tapers = [{"from": a, "to": b, "EI": [1, 1.25**3, 8], "power": 3} for a, b in ((0, 10), (10, 26))]
    models = column([10, 16], EI=1, haunch=1), beam([10, 16], tapers=tapers)
    assert_close(*(model.influence("w", [4, 20], [3, 12, 22]).values for model in models), 1e-11)


@pytest.mark.parametrize("haunch", [-1.0, -2.0])
def test_a_stiffness_that_falls_to_zero_is_refused(column, haunch):
    with pytest.raises(sw.InputError, match="a stiffness falls to zero"):
        column([20], EI=1, haunch=haunch).solve([sw.Uniform(value=1)])


# Stability


def test_a_column_buckles_under_its_own_weight(column):
    """Greenhill's root is the first zero of a Bessel function."""
    zero = float(mpmath.findroot(lambda z: mpmath.besselj(mpmath.mpf(-1) / 3, z), 1.87))
    model = column([10.0], EI=500.0, weight=2.0, supports=["free", "fixed"])
    found = model.stability([0, 10])
    assert [found.load_factor, *found.mode] == pytest.approx([9 / 4 * zero**2 * 500 / (2 * 10**3), 1, 0], abs=1e-9)
    assert found.multiplied == ("weight",)


def test_a_varying_axial_force_keeps_a_slice_in_equilibrium(column):
    """With a free head, the moment at the foot is that of the side load, and of the weight on the deflected axis."""
    model, (nodes, weights) = column([10.0], EI=900.0, weight=2, P=5, supports=["free", "fixed"]), legendre(10.0)
    solved = model.solve([sw.Point(value=1.0, at=0)], [0, *nodes, 10])
    assert solved.M[-1] == exactly(-10 - 5 * solved.w[0] - 2 * weights @ solved.w[1:-1])
    assert solved.V[-1] == exactly(-1)


def legendre(length, count=30):
    nodes, weights = np.polynomial.legendre.leggauss(count)
    return (nodes + 1) * length / 2, weights * length / 2


def test_past_buckling_there_is_no_solution(column):
    with pytest.raises(sw.InputError, match=r"structure\.P: .*past buckling: its critical load factor is 0\.49348"):
        column([10.0], EI=5.0, P=1.0).solve([sw.Uniform(value=1)])
    with pytest.raises(sw.InputError, match="nothing can buckle"):
        column([10.0], EI=5.0, P=-1.0).stability()


@pytest.mark.parametrize("moment", [3.0, -3.0])
def test_a_beam_tips_under_a_moment_of_either_sign(tipping, moment):
    found = tipping([12.0], GA=1e3, EI=400.0, GJ=90.0, moment=moment).stability([3, 6])
    assert [found.load_factor, *found.mode] == pytest.approx([pi * sqrt(400 * 90) / 12 / 3, sqrt(0.5), 1], rel=1e-8)
    assert found.field == "sideways"


# Redundants in the energy

BRIDGE = {"EI": 8e7, "sag": 50.0, "dead_pull": 9e4, "flexibility": 1.5e-5}
BUILT_IN = sw.Model(structure=sw.Suspension(spans=[500], sags=50, EI=8e7, cable_tension=9e4, cable_flexibility=1.5e-5))
HALF = [sw.Uniform(value=90.0, end=250.0), sw.Point(value=2e3, at=410.0)]


def test_melans_equation_is_the_built_in_bridge(melan):
    model, at = melan([500.0], **BRIDGE), [0.0, 120.0, 250.0, 410.0]
    got, expected = model.solve(HALF, at), BUILT_IN.solve(HALF, at)
    assert exactly(expected.H_cable) == got.H
    for effect in ("M", "V", "w"):
        assert_close(getattr(got, effect), getattr(expected, effect), 1e-11)
        lines = (m.influence(effect, at, [30, 200, 444], state=HALF).values for m in (model, BUILT_IN))
        assert_close(*lines, 1e-9)
    patches = (m.solve_patches([90, -60], [0, 100], [250, 480], at, effects="M").M for m in (model, BUILT_IN))
    assert_close(*patches, 1e-10)
    traffic = sw.Traffic(lane=60.0, axles=[900, 1500], spacings=[7.0])
    got, expected = (m.envelope(traffic, at[1:], effects="M").M for m in (model, BUILT_IN))
    assert_close([got.max, got.min], [expected.max, expected.min], 1e-6)


def test_a_slack_cable_ends_the_theory(melan):
    with pytest.raises(sw.InputError, match="H falls to its `least` value"):
        melan([500.0], **BRIDGE).solve([sw.Uniform(value=-150.0)])


def second_order_arch(q, span, EI, rise, tie):
    """The thrust and the moment at the crown, from the closed form of a compressed simple beam."""

    def left_over(thrust):
        return q - 8 * rise * thrust / span**2

    def gap(thrust):
        k = mpmath.sqrt(mpmath.mpf(thrust) / EI)
        area = left_over(thrust) / thrust * (2 * mpmath.tan(k * span / 2) / k**3 - span / k**2 - span**3 / 12)
        return float(8 * rise / span**2 * area - tie * thrust)

    with mpmath.workdps(40):
        thrust = brentq(gap, 1e-3, q * span**2 / (8 * rise), xtol=1e-13, rtol=1e-15)
    return thrust, left_over(thrust) * EI / thrust * (1 / cos(sqrt(thrust / EI) * span / 2) - 1)


ARCHES = {"EI": 2e5, "rise": 2.0, "tie": 2e-5}


@pytest.mark.parametrize("count", [1, 2, 7])
def test_each_span_has_a_thrust_of_its_own(flat_arches, count):
    loads = [sw.Uniform(value=10.0 + 3 * i, start=30 * i, end=30 * i + 30) for i in range(count)]
    model = flat_arches([30.0] * count, hinges=[30.0 * i for i in range(1, count)], **ARCHES)
    solved = model.solve(loads, [30 * i + 15 for i in range(count)])
    thrusts, moments = np.transpose([second_order_arch(load.value, 30.0, **ARCHES) for load in loads])
    assert_close(solved.thrust, thrusts, 1e-11)
    assert_close(solved.M, moments, 1e-10)


@pytest.mark.parametrize("effect", ["M", "V", "thrust"])
def test_a_tangent_line_is_the_effect_of_a_little_more_load(flat_arches, effect):
    model, state = flat_arches([30.0, 24.0, 33.0], **ARCHES), [sw.Uniform(value=25.0, end=41.0)]
    at, load_at = [15.0, 42.0, 70.0], [8.0, 36.0, 75.0]

    def solved(x, more):
        return getattr(model.solve([*state, sw.Point(value=more, at=x)], at), effect)

    slopes = [(solved(x, 0.01) - solved(x, -0.01)) / 0.02 for x in load_at]
    assert_close(model.influence(effect, at, load_at, state=state).values.T, slopes, 1e-8)


@pytest.mark.parametrize("spans", [[30.0], [30.0, 30.0]])
def test_a_thrust_past_buckling_is_refused(flat_arches, spans):
    """The antisymmetric mode buckles under a thrust of 4 pi^2 EI / l^2, which 170 a unit length exceeds."""
    model = flat_arches(spans, **ARCHES)
    with pytest.raises(sw.InputError, match="buckling"):
        model.solve([sw.Uniform(value=400.0)])
    assert model.solve_patches([10, 400], 0, sum(spans), 15, failures="mask").M.mask.tolist() == [[False], [True]]


def test_an_axle_stands_on_either_tip_of_a_shear_release():
    model = beam([30, 40], 2e6, hinges=[{"at": 42, "type": "shear"}], supports=["fixed", "pin", "fixed"])
    shear = model.envelope(sw.Traffic(axles=[1]), [42, 42], side=["left", "right"]).V
    assert_close([shear.max, shear.min], [[1, 0], [0, -1]], 1e-12)
    assert model.solve(shear.governing("max", 0).case, 42, side="left").V[0] == exactly(1)


def test_layers_that_hardly_fade_are_not_used():
    structure, load = sw.load_theory(OTHERS / "null_term.py"), [sw.Uniform(value=1)]
    for P in 1e-10, 1e-6, 2e-3, 3e-3, 1.0:
        with mpmath.workdps(50):
            rate = mpmath.sqrt(P)
            expected = float(100 / (8 * rate**2) - (1 - mpmath.sech(5 * rate)) / rate**4)
        assert sw.Model(structure=structure(spans=[10], EI=1, a=10, P=P)).solve(load, at=5).w[0] == exactly(expected)
