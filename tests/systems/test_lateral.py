"""A deck on every kind of pier, against finite elements and Porell's closed forms."""

import json
import tomllib

import mpmath
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from references.sideways import Deck, Pier
from scipy.optimize import brentq
from support import EXAMPLES, assert_close, command

import spanwright as sw

PENDULUM, FIXED = {"type": "pendulum", "height": 20.0}, {"type": "fixed"}
FRAME = {"type": "frame", "height": 20.0, "width": 12.0, "leg_EI": 1e6, "beam_EI": 5e5}
STEPPED = FRAME | {"leg_steps": [{"from": 0.0, "to": 6.0, "EI": 3e5}, {"from": 14.0, "to": 20.0, "EI": 4e6}]}
TAPERED = FRAME | {"height": 26.0, "leg_EI": [4e5, 3e6]}
SMEARED = {"smeared": True}
FREE_LOAD = 2e6 / 20**2 * float(mpmath.findroot(lambda m: 1 - 0.2 * m * mpmath.tan(m), 1.3)) ** 2  # of FRAME
WIND = [sw.Uniform(value=3.0)]


def keys(spans, piers, vertical_load=100.0, EI=2e8, **more):
    return {"type": "lateral", "spans": spans, "EI": EI, "vertical_load": vertical_load, "piers": piers} | more


def model(structure):
    return sw.Model(structure=structure)


DECKS = {
    "one pendulum": keys([50.0, 70.0], PENDULUM),
    "unequal pendulums": keys([30.0, 50.0, 40.0, 30.0], [PENDULUM | {"height": h} for h in (9.0, 25.0, 14.0)]),
    "frames below their own load": keys([40.0, 50.0, 40.0], FRAME),
    "a frame at its own load": keys([60.0, 60.0], FRAME, FREE_LOAD / 75, EI=2e7),
    "frames above their own load": keys([40.0, 50.0, 40.0], FRAME, 330.0),
    "stepped legs": keys([60.0, 50.0], STEPPED, EI=2e7),
    "tapered legs": keys([60.0, 50.0, 40.0], [TAPERED, TAPERED | {"leg_EI": [2e6, 7e5], "leg_taper": 2}], EI=4e7),
    "a frame that lifts": keys([60.0, 10.0, 20.0, 60.0], [PENDULUM, FRAME, FRAME], EI=9e7),
    "mixed": keys(
        [40.0, 50.0, 60.0, 50.0, 40.0],
        [PENDULUM, TAPERED, FIXED, STEPPED],
        [150.0, 180.0, 100.0, 220.0, 150.0],
        EI=[5e7, 7e7, 9e7, 7e7, 5e7],
        vertical_EI=[1.0, 2.0, 3.0, 2.0, 1.0],
        steps=[{"from": 30.0, "to": 65.0, "EI": 2e8}],
    ),
    "smeared pendulums": keys([150.0], PENDULUM | SMEARED),
    "smeared frames below their own load": keys([200.0], FRAME | SMEARED | {"spacing": 20.0}),
    "smeared frames above their own load": keys([130.0], TAPERED | SMEARED | {"spacing": 30.0}, 400.0),
    "smeared among others": keys(
        [40.0, 50.0, 30.0, 50.0, 40.0, 60.0],
        [PENDULUM | SMEARED, FRAME | SMEARED, FIXED, PENDULUM | SMEARED, FRAME],
        [150.0, 180.0, 100.0, 220.0, 150.0, 90.0],
    ),
    "a pendulum buckles first": keys([40.0, 40.0, 40.0], [PENDULUM, PENDULUM | {"leg_EI": [1e5, 5e5]}]),
    "a frame buckles first": keys([40.0, 40.0], FRAME, EI=5e9),
}
each_deck = pytest.mark.parametrize("structure", DECKS.values(), ids=DECKS)


def at_supports(reference, values):
    """Of values at the span ends, those where no pier is smeared."""
    inner = [not table.get("smeared") for table in reference.tables][: len(reference.ends) - 2]
    return values[[True, *inner, True]]


@each_deck
def test_wind_against_finite_elements(structure):
    reference = Deck(structure)
    x = reference.x[:-1]
    expected = reference.solve(3.0 * (x < x[-6]), [(x[7], 40.0)])
    solution = model(structure).solve([sw.Uniform(value=3.0, end=x[-6]), sw.Point(value=40.0, at=x[7])], at=x)
    for name in ("w", "slope", "M", "V"):
        assert_close(getattr(solution, name), expected[name], 2e-5)
    assert_close(solution.R, at_supports(reference, expected["R"]), 2e-5)
    if (k := reference.terms(1.0)[1]).any():
        assert_close(solution.R_smeared, k * expected["w"], 2e-5)


@each_deck
def test_buckling_against_finite_elements(structure):
    reference = Deck(structure)
    result, factor = model(structure).stability(at=reference.x), reference.critical()
    assert result.load_factor == pytest.approx(factor, rel=2e-5)
    if result.governs == "deck":
        mode = reference.mode(factor)
        assert_close(result.mode, mode * (result.mode @ mode) / (mode @ mode), 5e-5)
        assert 0.99 < result.mode.max() <= 1 + 1e-9
    else:
        assert not result.mode.any() and result.deck_factor > result.load_factor


@each_deck
def test_influence_lines_against_finite_elements(structure):
    reference = Deck(structure)
    lines, x = reference.lines(), reference.x
    for name in ("w", "M", "V"):
        assert_close(model(structure).influence(name, x[:-1:3], x).values, lines[name][::3], 2e-5)
    assert_close(model(structure).influence("R", None, x).values, at_supports(reference, lines["R"]), 2e-5)
    if (k := reference.terms(1.0)[1]).any():
        assert_close(model(structure).influence("R_smeared", x[:-1], x).values, k[:, None] * lines["w"], 2e-5)


@each_deck
def test_envelopes_against_finite_elements(structure):
    """The reference steps an axle from node to node and sums a lane by trapezoids, which bounds the agreement."""
    reference = Deck(structure, parts=80)
    lines, x, chosen = reference.lines(), reference.x, slice(30, None, 50)
    envelope = model(structure).envelope(sw.Traffic(axles=[100.0], lane=4.0), at=x[:-1][chosen])
    for name, rows in ("w", lines["w"][chosen]), ("M", lines["M"][chosen]), ("R", at_supports(reference, lines["R"])):
        harm = np.maximum([rows, -rows], 0)
        most, least = 100 * harm.max(axis=2) + 4 * (harm[..., 1:] + harm[..., :-1]) / 2 @ np.diff(x)
        assert_close([getattr(envelope, name).max, getattr(envelope, name).min], np.array([most, -least]), 5e-4)


@pytest.mark.parametrize("pier", [FRAME, STEPPED, TAPERED, PENDULUM | {"leg_EI": [9e5, 2e5], "leg_taper": 4}])
def test_a_pier_by_itself_against_finite_elements(pier):
    bridge, reference = model(keys([60.0, 60.0], pier, 50.0)), Pier(pier)
    (check,) = bridge.stability().piers
    assert check.load == pytest.approx(3750, rel=1e-13)
    assert check.own_factor * 3750 == pytest.approx(reference.critical(held=True), rel=2e-5)
    if pier["type"] == "frame":
        assert check.free_factor * 3750 == pytest.approx(reference.critical(held=False), rel=2e-6)
        solution = bridge.solve(WIND, at=60.0)
        assert_close(solution.M_leg, [0, reference.swayed(3750)[1] * solution.w[0], 0], 2e-6)


@pytest.mark.parametrize("m", ["1e-12", "1e-5", "0.3", "1.3", "2", "3.3"])
def test_a_frame_keeps_its_digits_at_any_load(m):
    """Porell's eq. 49, which cancels as the load vanishes."""
    with mpmath.workdps(60):
        m = mpmath.mpf(m)
        flexibility = 20**3 / (2e6 * m**3) * (mpmath.tan(m) / (1 - m * mpmath.tan(m) / 5) - m)
    solution = model(keys([60.0, 60.0], FRAME, float(2e6 * m**2 / 20**2 / 75), EI=1e9)).solve(WIND, at=60.0)
    assert solution.R[1] / solution.w[0] == pytest.approx(float(1 / flexibility), rel=1e-12)


@pytest.mark.parametrize("EI", [[1e3, 9e7], [3e2, 3e8], [3e8, 3e2]])
def test_a_tapered_pendulum_is_exact(EI):
    """With EI as the fourth power of the depth, Euler's load holds for the geometric mean of the ends."""
    pier = PENDULUM | {"leg_EI": EI, "leg_taper": 4}
    (check,) = model(keys([60.0, 60.0], pier)).stability().piers
    assert check.own_factor * check.load == pytest.approx(np.pi**2 * 3e5 / 20**2, rel=1e-11)


@settings(max_examples=20)
@given(st.floats(-6, 6), st.floats(0.05, 3.0), st.floats(-3, 3))
def test_a_frame_on_conical_legs_is_exact(digits, phase, beam_digits):
    """Where EI is the fourth power of the depth d, the moment is d sin(phase * x d(h) / (h d)), with d(0) = 1."""
    depth, beam_EI = 10 ** (digits / 4), 1e6 * 10**beam_digits
    load = 1e6 * (phase * depth / 20) ** 2  # on one leg
    moment, rate = depth * np.sin(phase), ((depth - 1) * np.sin(phase) + phase * np.cos(phase)) / 20
    force = rate - load * moment * 12 / (6 * beam_EI)
    sway = (moment - force * 20) / load
    pier = FRAME | {"leg_EI": [1e6, 1e6 * depth**4], "leg_taper": 4, "beam_EI": beam_EI}
    solution = model(keys([60.0, 60.0], pier, 2 * load / 75, EI=1e16)).solve(WIND, at=60.0)
    assert solution.M_leg[1] / solution.w[0] == pytest.approx(moment / sway, rel=1e-10)
    assert_close(solution.R[1] / solution.w[0], 2 * force / sway, 1e-10, scale=2 * moment / sway / 20)


@pytest.mark.parametrize("leg_EI", [1e4, 1.0, 1e-6])
def test_a_lifted_frame_whose_legs_are_strings(leg_EI):
    """Eq. 49 with an imaginary m."""
    bridge = model(keys([60.0, 10.0, 20.0, 60.0], [FIXED, FRAME | {"leg_EI": leg_EI}, PENDULUM]))
    load, solution = bridge.stability().piers[1].load, bridge.solve(WIND, at=70.0)
    m, alpha = 20 * np.sqrt(-load / 2 / leg_EI), leg_EI / 5e6
    flexibility = 20**3 / (2 * leg_EI * m**3) * (m - np.tanh(m) / (1 + alpha * m * np.tanh(m)))
    assert solution.R[2] / solution.w[0] == pytest.approx(1 / flexibility, rel=1e-11)


def test_a_deck_that_buckles_within_rounding_of_a_pole():
    """The beam is so soft that the legs buckle between hinges, and the deck stands until then."""
    pier = FRAME | {"leg_EI": [1e9, 1e5], "leg_taper": 4, "beam_EI": 1e-9}
    result = model(keys([60.0, 60.0], pier, EI=1e18)).stability()
    assert result.deck_factor == pytest.approx(2 * np.pi**2 * 1e7 / 20**2 / 7500, rel=1e-10)


def test_of_equal_piers_the_first_is_named_however_far_past_buckling():
    for span, load in (20.43735989, 1e3), (33.3, 1e3), (47.1, 1e25):
        with pytest.raises(sw.InputError, match=f"the pier at {span} is loaded past"):
            model(keys([span] * 3, PENDULUM | {"leg_EI": [1e5, 3e5]}, load)).solve(WIND)


@pytest.mark.parametrize(("ratio", "sign"), [(0.5, 1), (1.0, 0), (1.5, -1)])
def test_a_frame_relieves_the_deck_only_below_its_own_critical_load(ratio, sign):
    solution = model(keys([60.0, 60.0], FRAME, ratio * FREE_LOAD / 75, EI=2e7)).solve(WIND)
    assert np.sign(round(solution.R[1], 9)) == sign
    held = 1 + (20**3 * 1.6 / 6e6) / (120**3 / (48 * 2e7))  # his eq. 58, in units of the free load
    assert solution.R_mid_porell == pytest.approx(5 * 3 * 120 / 8 * (1 - ratio) / (held - ratio), abs=1e-9)


@pytest.mark.parametrize("EI", 10.0 ** np.arange(2, 15, 2))
def test_no_pole_is_taken_for_a_root(EI):
    """Eq. 57, cleared of fractions. Its root runs from the free frame's to the held frame's as the deck stiffens."""
    ratio, sin, cos = 24 * (20 / 120) ** 3 * EI / 1e6, np.sin, np.cos
    pole = brentq(lambda m: sin(m) - m * (cos(m) - m * sin(m) / 5), 3, 4.5, xtol=1e-15)
    m = brentq(lambda m: (m**3 - ratio * m) * (cos(m) - m * sin(m) / 5) + ratio * sin(m), 1, pole, xtol=1e-15)
    result = model(keys([60.0, 60.0], FRAME, EI=EI)).stability()
    assert result.deck_factor == pytest.approx(2e6 * m**2 / 20**2 / 7500, rel=1e-11)


@pytest.mark.parametrize(
    ("count", "critical"), [(1, 384 / 5), (2, 972 / 11), (3, 21504 * min(np.roots([728, -232, 1])))]
)
def test_porells_first_table(count, critical):
    bridge = model(keys([1 / (count + 1)] * (count + 1), PENDULUM | {"height": 1.0}, 1.0, EI=1.0))
    assert bridge.stability().load_factor == pytest.approx(critical, rel=1e-12)


def test_real_spans_smear_to_the_same_deck_as_one_span():
    whole = sw.load(EXAMPLES / "skanstull.toml")
    divided = model(whole.structure.to_dict() | {"spans": [42.5] * 13})
    for bridge in whole, divided:
        result = bridge.stability()
        assert result.load_factor == pytest.approx(np.pi**4 * 2.0685e9 * 26 / 552.5**4 / 46.2, rel=1e-12)
        assert_close(result.mode, np.sin(np.pi * result.x / 552.5), 1e-10)


@pytest.mark.parametrize(
    ("spans", "pier", "critical", "M", "R"),
    [
        ([60.0] * 2, PENDULUM, 76.8, 0.25, -0.375),
        ([40.0] * 3, PENDULUM, 88.36, -0.022, -0.267),
        ([15.0] * 8, PENDULUM, 97.41, 0.032, -0.1894),
        ([120.0], PENDULUM | SMEARED, 97.41, 0.032, -0.1894),
    ],
)
def test_his_amplification_stands_beside_the_exact_values(spans, pier, critical, M, R):
    """Against his coefficients, to the digits that he prints."""
    solution, nu = model(keys(spans, pier, 900.0)).solve(WIND, at=60.0), 900 * 120**4 / (critical * 2e8 * 20)
    assert (solution.w_mid, solution.M_mid, solution.R_end) == (solution.w[0], solution.M[0], solution.R[0])
    assert solution.nu_porell == pytest.approx(nu, rel=1e-4)
    assert solution.M_mid_porell == pytest.approx(3 * 120**2 / 8 * (1 + M * nu) / (1 - nu), rel=3e-4)
    assert solution.R_end_porell == pytest.approx(3 * 120 / 2 * (1 + R * nu) / (1 - nu), rel=3e-4)
    for name in ("w_mid", "M_mid", "R_end", "R_mid") if len(spans) in (2, 3) else ():
        assert getattr(solution, f"{name}_porell") == pytest.approx(getattr(solution, name), rel=1e-13)


@pytest.mark.parametrize("smeared", [False, True])
def test_his_amplification_on_many_frames_with_stepped_legs(smeared):
    """Eqs. 67 to 70, with the constant EI that he puts for a varying one."""
    EI = 20**3 / (6**3 / 3e5 + (14**3 - 6**3) / 1e6 + (20**3 - 14**3) / 4e6)
    alpha, load = 12 * EI / (6 * 20 * 5e5), 400.0 * 30
    free = 2 * EI / 20**2 * brentq(lambda m: 1 - alpha * m * np.tan(m), 0, 1.57, xtol=1e-15) ** 2
    held = free * (1 + np.pi**4 * 2e8 * 30 / 120**4 * 20**3 * (1 + 3 * alpha) / (6 * EI))
    solution = model(keys([30.0] * 4, STEPPED | {"smeared": smeared}, 400.0)).solve(WIND)
    assert solution.R_mid_porell == pytest.approx(3 * (1 if smeared else 30) * (free - load) / (held - load), rel=1e-10)
    assert solution.M_mid_porell == pytest.approx(3 * 120**2 / 8 * (held - free) / (held - load), rel=1e-10)
    assert solution.R_end_porell == pytest.approx(3 * 120 / 2 * (held - free) / (held - load), rel=1e-10)


def test_his_formulas_are_not_offered_where_they_do_not_apply():
    regular = keys([40.0] * 3, PENDULUM)
    assert "nu_porell" in model(regular).solve(WIND).to_dict()
    assert "nu_porell" not in model(regular).solve([sw.Uniform(value=1.0, end=50.0)]).to_dict()
    for change in (
        {"spans": [30.0, 60.0, 30.0]},
        {"EI": [2e8, 3e8, 2e8]},
        {"piers": [PENDULUM, FRAME]},
        {"piers": FIXED},
    ):
        assert "nu_porell" not in model(regular | change).solve(WIND).to_dict()


def test_a_pendulum_out_of_plumb_pushes_on_the_deck():
    solution = model(keys([60.0, 60.0], PENDULUM)).solve([sw.Settlement(value=0.1, at=60.0)], at=60.0)
    push, deck = 7500 / 20, 48 * 2e8 / 120**3
    assert_close(solution.w, [-0.1 * push / (deck - push)], 1e-13)
    assert_close(solution.R[1], push * (0.1 - solution.w[0]), 1e-13)


def test_unloaded_pendulums_leave_a_plain_span():
    bridge = model(keys([50.0, 70.0], PENDULUM, 0.0))
    assert_close(bridge.solve(WIND, at=60.0).M, [3 * 120**2 / 8], 1e-14)
    with pytest.raises(sw.InputError, match="nothing can buckle"):
        bridge.stability()


@settings(max_examples=15)
@given(st.lists(st.tuples(st.integers(10, 70), st.sampled_from([PENDULUM, FRAME, TAPERED, FIXED])), max_size=4))
def test_solve_refuses_exactly_the_loads_past_the_critical_one(more):
    spans, piers = [40.0, 45.0, *(float(span) for span, _ in more)], [FRAME, *(pier for _, pier in more)]
    factor = model(keys(spans, piers)).stability().load_factor
    assert model(keys(spans[::-1], piers[::-1])).stability().load_factor == pytest.approx(factor, rel=1e-11)
    assert model(keys(spans, piers, 100 * factor * (1 - 1e-9))).solve(WIND).R.sum() == pytest.approx(
        3 * sum(spans), rel=1e-5
    )
    for excess in (1 + 1e-9, 3.0, 40.0):
        past = model(keys(spans, piers, 100 * factor * excess))
        with pytest.raises(sw.InputError, match=r"structure.vertical_load: .* past buckling"):
            past.solve(WIND)
    assert past.stability().load_factor == pytest.approx(1 / 40, rel=1e-11)


@pytest.mark.parametrize(
    ("structure", "message"),
    [
        (keys([0.5, 0.5], PENDULUM | {"height": 1.0}, 76.8, EI=1.0), "the structure is loaded exactly to buckling"),
        (keys([40.0, 40.0], FRAME, 2000.0, EI=5e9), "the pier at 40 is loaded past buckling"),
        (keys([40.0, 40.0], PENDULUM | {"leg_EI": 1e5}), r"the pier at 40 .* factor is 0.49348"),
    ],
)
def test_every_analysis_says_what_has_buckled(structure, message):
    bridge = model(structure)
    for analysis in (lambda: bridge.influence("M"), lambda: bridge.envelope(sw.Traffic(lane=1.0))):
        with pytest.raises(sw.InputError, match=message):
            analysis()


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"piers": [PENDULUM] * 3}, "structure.piers: has 3 values; give one, or one per pier"),
        ({"piers": "pendulum"}, "height: is required"),
        ({"piers": PENDULUM | {"width": 3.0}}, "piers.width: does not belong to a pendulum"),
        ({"piers": FIXED | SMEARED}, "piers.smeared: does not belong"),
        ({"piers": ["fixed", PENDULUM | {"type": "frame"}]}, r"piers\[1\].width: is required"),
        ({"piers": PENDULUM | {"spacing": 3.0}}, "spacing: belongs to smeared piers"),
        ({"piers": FRAME | {"leg_EI": [1.0, 2.0, 3.0]}}, "leg_EI: has 3 values"),
        ({"piers": FRAME | {"leg_EI": [1.0, 1e9]}}, "leg_EI: may differ"),
        ({"piers": FRAME | {"leg_taper": 2}}, "leg_taper: needs two values"),
        ({"piers": STEPPED | {"height": 15.0}}, r"leg_steps\[1\]: is off the leg"),
        ({"piers": PENDULUM | {"leg_steps": STEPPED["leg_steps"]}}, "leg_EI: is required"),
        ({"spans": [90.0]}, "one span has no place for a pier"),
        ({"spans": [90.0], "piers": FRAME | SMEARED}, "piers.spacing: is required"),
        (
            {"spans": [60.0, 10.0, 20.0, 60.0], "piers": [FIXED, FRAME | {"leg_EI": [1e-9, 2e-9]}, FIXED]},
            "structure.piers: a pier's uplift is too large",
        ),
        ({"vertical_load": -1.0}, "vertical_load: must not be negative"),
    ],
)
def test_bad_input_is_named(change, message):
    with pytest.raises(sw.InputError, match=message):
        model(keys([30.0] * 3, PENDULUM) | change)


def test_the_command_reports_the_piers(capsys):
    status, out, _ = command(capsys, "stability", EXAMPLES / "viaduct.toml", "--at", "0,90", "--format", "json")
    result, reference = json.loads(out), Deck(tomllib.loads((EXAMPLES / "viaduct.toml").read_text())["structure"])
    assert (status, result["x"]) == (0, [0, 90])
    assert result["load_factor"] == pytest.approx(reference.critical(), rel=2e-5)
    assert_close([pier["load"] for pier in result["piers"]], reference.loads, 1e-12)
    assert [pier["free_factor"] is None for pier in result["piers"]] == [True, False, False, True]
