"""The plain bridge against Melan's closed form, Hawranek's example, Newton's method, and the lines of other states."""

import mpmath as mp
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import EXAMPLES, assert_close
from suspension_bridges import (
    FRAME,
    HAWRANEK,
    HAWRANEK_PARTS,
    PLAIN,
    PLAIN_PARTS,
    SIDE_SPANS,
    SIDE_SPANS_PARTS,
    bridge,
    without,
)

import spanwright as sw

FULL, HALF = [sw.Uniform(value=2.38)], [sw.Uniform(value=2.38, end=171)]
DEAD_LOAD = 1592.24 * 8 * 34.2 / 342**2


def melan(EI, q, end, x, gap=0):
    """H, M and w of the plain bridge under q from 0 to `end`: M'' - a^2 M = H / r - q, in 60 digits."""
    l, f, dead, flexibility = map(mp.mpf, (342, "34.2", "1592.24", "8.605e-4"))

    def under(reach, a, x):
        """A unit load's moment on the taut girder and on a simple beam, and the area between the two."""
        if x <= reach:
            taut = 1 - (mp.sinh(a * (l - x)) + mp.sinh(a * x) * mp.cosh(a * (l - reach))) / mp.sinh(a * l)
        else:
            taut = (mp.cosh(a * reach) - 1) * mp.sinh(a * (l - x)) / mp.sinh(a * l)
        simple = reach * (l - reach / 2) * x / l - (x**2 - max(x - reach, 0) ** 2) / 2
        taut_area = reach - (mp.sinh(a * (reach - l / 2)) + mp.sinh(a * l / 2)) / (a * mp.cosh(a * l / 2))
        return mp.matrix([taut / a**2, simple, reach**2 * (3 * l - 2 * reach) / 12 - taut_area / a**2])

    def both(H, x):
        a = mp.sqrt((dead + H) / EI)
        return q * under(mp.mpf(end), a, mp.mpf(x)) - H * 8 * f / l**2 * under(l, a, mp.mpf(x))

    def misfit(H):
        return 8 * f / l**2 * both(H, 0)[2] - (dead + H) * (flexibility * H + gap)

    with mp.workdps(60):
        H = mp.findroot(misfit, (-0.9999 * dead, dead + abs(q) * l**2 / f), solver="illinois", maxsteps=400, tol=1e-50)
        rows = [both(H, at) for at in x]
        return (
            float(H),
            np.array([float(r[0]) for r in rows]),
            np.array([float((r[1] - r[0]) / (dead + H)) for r in rows]),
        )


@pytest.mark.parametrize("EI", [1e13, 3.4e7, 1e4, 1e-2])
@pytest.mark.parametrize(("q", "end"), [(2.38, 120), (400.0, 300), (-3.4, 342), (-6.0, 171)])
def test_newton_converges_from_a_stiff_girder_to_a_bare_cable(EI, q, end):
    x = [0, 40, 119, 171, 250]
    H, M, w = melan(EI, q, end, x)
    found = bridge(PLAIN, EI=EI).solve([sw.Uniform(value=q, end=end)], at=x)
    assert found.H_cable == pytest.approx(H, rel=1e-10)
    assert_close(found.M, M, 1e-9)
    assert_close(found.w, w, 1e-9)


def test_a_given_thermal_length_is_a_gap_in_the_cable():
    H, M, _ = melan(PLAIN["EI"], 2.38, 171, [85.5], gap=1.2e-5 * 25 * 800)
    found = bridge(PLAIN, cable_thermal_length=800).solve([*HALF, sw.Temperature(value=25)], at=85.5)
    assert (found.H_cable, found.M[0]) == pytest.approx((H, M[0]), rel=1e-10)


def test_the_cable_goes_slack():
    with pytest.raises(sw.InputError, match="loads: the cable goes slack"):
        bridge(PLAIN, EI=1e4).solve([sw.Uniform(value=-1.05 * DEAD_LOAD)])
    with pytest.raises(sw.InputError, match="loads: the cable goes slack"):
        bridge(HAWRANEK).solve([sw.Uniform(value=-8.0)])


def test_buckling_is_named():
    arch = bridge(PLAIN, EI=1e6, arch={"rise": 30.0}, cable_flexibility=0.1)
    assert arch.solve([sw.Uniform(value=3.0)]).H_frame > 1000
    with pytest.raises(sw.InputError, match="past buckling"):
        arch.solve([sw.Uniform(value=6.0)])
    with pytest.raises(sw.InputError, match="the frame is loaded past buckling"):
        bridge(HAWRANEK_PARTS, frame=FRAME | {"second_order_legs": True}).solve([sw.Uniform(value=30.0)])
    with pytest.raises(sw.InputError, match="where the printed equations end"):
        bridge(HAWRANEK, theory="hawranek-1935", frame=FRAME | {"dead_thrust": 1600.0})


def test_newtons_method_says_where_it_gives_up():
    with pytest.raises(sw.InputError, match="loads: no convergence"):
        bridge(HAWRANEK, frame=FRAME | {"crown_height": 320.0}).solve([sw.Uniform(value=1e40, end=171)])


@pytest.mark.parametrize(
    ("pull", "loads", "forces"), [(1592.24, FULL, (93.10, 729.17)), (1424.12, HALF, (47.77, 369.68))]
)
def test_hawraneks_equations_as_printed(pull, loads, forces):
    """Against his equations I and II, solved by quadrature."""
    frame = FRAME | {"leg_EA": 21e6 * 0.24568}
    found = bridge(HAWRANEK, theory="hawranek-1935", cable_tension=pull, frame=frame).solve(loads)
    assert (found.H_frame, found.H_cable) == pytest.approx(forces, abs=0.0051)


def test_hawraneks_table_one_with_his_forces_put_in():
    system = bridge(HAWRANEK, theory="hawranek-1935").structure.system()
    state, where = system.with_forces(FULL, 91.8, 730.0), system.girder.sections([0, 42.75, 85.5, 171])
    printed = {
        "p_t": ([0.850, 0.639, 0.504, 0.404], 0.0005),
        "p_k": ([1.530, 1.741, 1.876, 1.976], 0.0005),
        "V": ([93.063, 61.540, 37.356, 0.0], 0.001),
        "M": ([-2753.944, 518.540, 2611.870, 4148.799], 0.1),
        "w": ([0.0, 0.449, 0.876, 1.253], 0.0011),
    }
    for effect, (values, tolerance) in printed.items():
        assert system.values(effect, where, state).round(3) == pytest.approx(values, abs=tolerance)


def test_the_crown_kinks_the_shear_and_not_the_deflection():
    sides = {"at": [171, 171], "side": ["left", "right"]}
    ours, printed = (bridge(HAWRANEK, theory=t).solve(HALF, **sides) for t in ("deflection", "hawranek-1935"))
    assert np.diff(ours.V) == pytest.approx(2 * 2 / 171 * ours.H_frame)
    assert np.diff(ours.slope) == pytest.approx(0, abs=1e-15)
    assert np.diff(printed.V) == pytest.approx(0, abs=1e-11)
    assert np.diff(printed.slope) == pytest.approx(
        2 * 2 / 171 * printed.H_frame / (1552.15 + printed.H_cable - printed.H_frame)
    )


def test_the_example_by_its_parts_has_hawraneks_figures():
    found = sw.load(EXAMPLES / "hawranek-parts.toml").solve("full")
    assert found.cable_flexibility * 33897360 == pytest.approx(29169, rel=1e-4)
    # The cable alone carries 2.94, and the elastic theory shares 1.0 as it does 2.38: 795.76 and 98.84,
    # by his equations, whose term 2h/F4 moves H1 by 0.13 % and H2 by 0.02 %.
    assert found.cable_tension - 2.94 * 427.5 == pytest.approx(795.76 / 2.38 * (1 - 2e-4), rel=5e-5)
    assert found.dead_thrust == pytest.approx(98.84 / 2.38 * 1.0013, rel=1e-4)


@pytest.mark.parametrize(
    "keys", [HAWRANEK_PARTS, SIDE_SPANS_PARTS | {"sags": [0, 45, 5]}, PLAIN_PARTS | {"theory": "elastic"}]
)
def test_the_shares_add_up_to_the_load_and_the_girders_bends_it(keys):
    loads = [sw.Linear(values=[1, 3], start=20, end=200), sw.Gradient(value=15, depth=4), sw.Temperature(value=30)]
    x, step = np.array([10.0, 90, 180, 300]), 1e-3
    found, before, after = (bridge(keys).solve(loads, at=x + shift) for shift in (0, -step, step))
    assert_close(found.p_t + found.p_k, [0, 1 + 70 / 90, 1 + 160 / 90, 0], 1e-13)
    thrust = FRAME["dead_thrust"] + found.H_frame if "frame" in keys else 0
    assert_close(found.p_t, (before.V - after.V + thrust * (after.slope - before.slope)) / (2 * step), 1e-7)


def test_corner_moments_are_the_thrust_on_the_legs():
    found = bridge(HAWRANEK).solve(HALF)
    assert_close(found.M_corner, [-30 * found.H_frame] * 2, 1e-12)


LINES = {
    "frame": HAWRANEK,
    "printed": HAWRANEK | {"theory": "hawranek-1935"},
    "soft spans": SIDE_SPANS | {"EI": 1e6, "cable_tension": 6000.0, "without_hangers": [{"from": 0, "to": 30}]},
    "four forces": HAWRANEK_PARTS
    | {"frame": FRAME | {"second_order_legs": True}, "hangers": {"spacing": 28.5, "EA": 7e4}},
}


@pytest.mark.parametrize("name", LINES)
@pytest.mark.parametrize("loads", [[], [*HALF, sw.Point(value=90, at=250), sw.Gradient(value=10, depth=5)]])
def test_tangent_lines_are_the_derivatives_of_solutions(name, loads):
    model, x, load_at, size = bridge(LINES[name]), [0, 60, 171, 280], [12, 100, 200, 320], 0.02
    changed = [[model.solve([*loads, sw.Point(value=s * size, at=a)], at=x) for s in (1, -1)] for a in load_at]
    for effect in ("M", "V", "w", "slope", "p_k", "R", "H_cable", *(["M_corner"] if "frame" in LINES[name] else [])):
        expected = np.array([np.atleast_1d(getattr(more, effect) - getattr(less, effect)) for more, less in changed])
        at = x if expected.shape[1] == len(x) and effect != "R" else None
        for state in [loads] if loads else [None, []]:
            assert_close(model.influence(effect, at, load_at, state=state).values, expected.T / (2 * size), 2e-7)


@pytest.mark.parametrize("keys", [SIDE_SPANS, HAWRANEK | {"theory": "hawranek-1935"}])
def test_lines_at_the_states_own_N_superpose_exactly(keys):
    model, x, load_at, axles = bridge(keys), [40, 171, 260], [100, 200], np.array([700.0, 300.0])
    found = model.solve([sw.Point(value=p, at=a) for p, a in zip(axles, load_at, strict=True)], at=x)
    N = keys["cable_tension"] + found.H_cable - (40.09 + found.H_frame if "frame" in keys else 0)
    for effect in ("M", "V", "w", "p_k"):
        assert_close(model.influence(effect, x, load_at, N=N).values @ axles, getattr(found, effect), 1e-11)


def test_stuessis_interpolation_meets_the_exact_lines_at_its_ends_and_errs_with_its_square():
    model = bridge(SIDE_SPANS)

    def lines(**keys):
        return model.influence("M", [150, 240], **keys).values

    for N in (6e4, 7e4):
        assert_close(lines(N=N, between=(6e4, 7e4)), lines(N=N), 1e-14)
    wide, narrow = (np.abs(lines(N=65e3, between=(65e3 - d, 65e3 + d)) - lines(N=65e3)).max() for d in (4e3, 2e3))
    assert wide / narrow == pytest.approx(4, rel=0.01)
    patch = [sw.Uniform(value=30, start=150, end=330)]
    own = 6e4 + model.solve(patch).H_cable
    assert_close(lines(state=patch, between=(6e4, 7e4)), lines(N=own, between=(6e4, 7e4)), 1e-13)
    assert_close(lines(N=0), bridge(SIDE_SPANS, theory="elastic").influence("M", [150, 240]).values, 1e-13)


@given(st.floats(-2, 10), st.floats(0, 0.9), st.floats(0.05, 1), st.sampled_from([1e3, 2e8]), st.booleans())
def test_a_mirrored_load_gives_mirrored_results(q, start, share, EI, continuous):
    model, x = bridge(SIDE_SPANS, EI=EI, continuous=continuous), np.array([70.0, 150, 310])
    a, b = 750 * start, 750 * (start + share * (1 - start))
    one = model.solve([sw.Uniform(value=20 * q, start=a, end=min(b, 750))], at=x)
    other = model.solve([sw.Uniform(value=20 * q, start=max(750 - b, 0), end=750 - a)], at=750 - x)
    assert_close(one.w, other.w, 1e-10, 1e-3)
    assert_close(one.R, other.R[::-1], 1e-9, 100)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        (without(PLAIN, "cable_tension"), "cable_tension: is required, unless `dead_load`"),
        (PLAIN | {"cable_EA": 1e6}, "cable_EA: cannot be given with `cable_flexibility`"),
        (without(HAWRANEK_PARTS, "tower_heights"), "cable_EA: needs `tower_heights`"),
        (without(PLAIN, "cable_tension") | {"dead_load": 2, "dead_load_after_erection": 2}, "must be less than 2"),
        (SIDE_SPANS | {"frame": FRAME}, "frame: stiffens a bridge of one span"),
        (HAWRANEK | {"arch": {"rise": 5}}, "arch: cannot be given with a `frame`"),
        (PLAIN | {"sags": 0}, "sags: must be positive in at least one span"),
        (SIDE_SPANS | {"sags": [5, 45]}, "sags: has 2 values"),
        (SIDE_SPANS | {"without_hangers": [{"from": 0, "to": 160}]}, "leaves span 1 with no hangers"),
        (PLAIN | {"theory": "hawranek-1935"}, "needs a `frame`"),
        (HAWRANEK | {"theory": "hawranek-1935", "hangers": {"spacing": 9}}, "hangers: is not in the equations"),
        (PLAIN | {"hangers": {"spacing": 1e-9}}, "hangers.spacing: gives more than 2000"),
        (PLAIN | {"hangers": {"spacing": 300}}, "hangers.spacing: leaves no hanger"),
        (PLAIN | {"hangers": {"spacing": 9, "EA": 1e5}}, "hangers.EA: needs `tower_heights`"),
        (PLAIN | {"hangers": {"spacing": 9, "EA": 1e5}, "tower_heights": 30}, "tower_heights: are too low"),
        (PLAIN | {"tapers": [{"from": 0, "to": 90, "EI": [1e3, 1e3, 1e7]}]}, r"tapers\[0\].EI: .* falls to zero"),
        (PLAIN | {"tapers": [{"from": 0, "to": 90, "EI": [1e7, 2e7], "power": 500}]}, r"tapers\[0\].power: must be"),
        (
            PLAIN | {"tapers": [{"from": 0, "to": 90, "EI": [1e7, 2e7]}], "steps": [{"from": 80, "to": 99, "EI": 1e7}]},
            r"steps\[0\]: overlaps another, tapers\[0\]",
        ),
    ],
)
def test_bad_keys_are_named(keys, message):
    with pytest.raises(sw.InputError, match=message):
        bridge(keys)


@pytest.mark.parametrize(
    ("ask", "message"),
    [
        (lambda m: m.solve([sw.Temperature(value=9)]), "`cable_thermal_length` or `tower_heights`"),
        (lambda m: m.solve([sw.Temperature(value=9, member="deck")]), "unknown member 'deck'"),
        (lambda m: m.solve([sw.Settlement(value=0.1, at=0)]), "`tower_heights`"),
        (lambda m: m.solve([sw.Shift(value=0.1, at=0)]), "only a `frame` or an `arch`"),
        (lambda m: m.solve([sw.AnchorageSlip(value=0.1, at=150)]), "anchorages are at 0 and 750"),
        (lambda m: m.influence("p_t"), "no influence line"),
        (lambda m: m.envelope(sw.Traffic(lane=1), effects="p_t"), "no envelope"),
        (lambda m: m.influence("M", N=-1), "N: must be greater than 0"),
        (lambda m: m.influence("M", N=float("nan")), "N: must be a finite number"),
        (lambda m: m.influence("M", N=7e4, state=FULL), "N: cannot be given with a `state`"),
        (lambda m: m.influence("M", N=9e4, between=(6e4, 7e4)), "between: must enclose N"),
        (lambda m: m.influence("M", between=(7e4, 6e4)), "between: must be two values"),
    ],
)
def test_bad_requests_are_named(ask, message):
    with pytest.raises(sw.InputError, match=message):
        ask(bridge(SIDE_SPANS))


@pytest.mark.parametrize("keys", [HAWRANEK_PARTS, SIDE_SPANS, SIDE_SPANS_PARTS, PLAIN | {"arch": {"rise": 9}}])
def test_the_sketch_hangs_the_cable_over_the_girder(keys):
    structure = bridge(keys).structure
    hangers = [stroke.points for stroke in structure.sketch().strokes if stroke.kind == "hanger"]
    assert len(hangers) > 20
    assert all(top > foot for (_, foot), (_, top) in hangers)
    assert structure.counterparts()["elastic"].assumptions()[0].startswith("Elastic theory")
