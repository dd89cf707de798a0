"""Natural modes, against closed forms, transfer matrices in many digits, and finite elements."""

import json
import warnings
from copy import copy
from itertools import pairwise
from math import pi, sqrt, tau

import mpmath
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from references.vibrating import Elements, beam_determinant
from scipy.optimize import brentq
from support import EXAMPLES, assert_close, beam, beams, command

import spanwright as sw
from spanwright.analyses.modes import damping_ratio, natural_modes
from spanwright.core.vibrating import Vibrating
from spanwright.verification.outcomes import Disagreement
from spanwright.verification.witnesses import vibration

L, EI, MASS = 30.0, 1e7, 12.0
WAVES = np.arange(1, 7) * pi / L
EULER = EI * (pi / L) ** 2


def span(**keys):
    return beam([L], EI, **{"mass": MASS} | keys)


def assert_frequencies(model, expected, tolerance=1e-12):
    modes = model.modes(len(expected))
    np.testing.assert_allclose(modes.frequencies, expected, rtol=tolerance)
    return modes


def changed(name, **keys):
    table = sw.load(EXAMPLES / f"{name}.toml").to_dict()
    return sw.Model.from_dict(table | {"structure": table["structure"] | keys})


def modes_of(model, count=None):
    return natural_modes(model.structure.described(), model.structure, model.units, count)


# Beams


@pytest.mark.parametrize(
    "keys",
    [
        {},
        {"axial_force": 1e5 * EULER},
        {"axial_force": -0.9 * EULER},
        {"foundation": 1e7},
        {"foundation": -20.0, "axial_force": -0.2 * EULER, "GA": 4e6},
        {"steps": [{"from": 10.0, "to": 10.0 + 1e-9, "EI": EI}]},
        {"tapers": [{"from": 3.0, "to": 20.0, "EI": [EI, EI], "power": 3}]},
    ],
)
def test_a_simple_span_vibrates_in_sines(keys):
    bending = 1 / (1 / (EI * WAVES**4) + 1 / (keys.get("GA", np.inf) * WAVES**2))
    stiffness = bending + keys.get("axial_force", 0) * WAVES**2 + keys.get("foundation", 0)
    modes = assert_frequencies(span(**keys), np.sqrt(stiffness / MASS) / tau)
    assert_close(modes.shapes["w"], sqrt(2 / (MASS * L)) * np.sin(np.outer(WAVES, modes.x)), 1e-11)
    assert_close(modes.effective_masses, [8 * MASS * L / (n * pi) ** 2 * (n % 2) for n in range(1, 7)], 1e-11)
    assert modes.total_mass == pytest.approx(MASS * L)


@pytest.mark.parametrize(
    ("supports", "equation", "guesses"),
    [
        (["fixed", "free"], lambda b: mpmath.cos(b) + mpmath.sech(b), [1.9, 4.7, 7.9, 11.0]),
        (["fixed", "fixed"], lambda b: mpmath.cos(b) - mpmath.sech(b), [4.7, 7.9, 11.0, 14.1]),
        (["fixed", "pin"], lambda b: mpmath.tan(b) - mpmath.tanh(b), [3.9, 7.1, 10.2, 13.4]),
    ],
)
def test_clamped_ends_give_the_roots_of_their_equations(supports, equation, guesses):
    roots = np.array([float(mpmath.findroot(equation, guess)) for guess in guesses])
    assert_frequencies(span(supports=supports), (roots / L) ** 2 * sqrt(EI / MASS) / tau)


def test_a_beam_with_all_its_keys_has_the_roots_of_its_transfer_matrices_and_no_others():
    supports = [{"spring": 4e4, "rotational_spring": 2e6}, {"spring": 9e4}, "free"]
    keys = {"axial_force": [-9e3, 2e3], "foundation": [0.0, 150.0], "mass": [12.0, 7.0], "supports": supports}
    lumps = [{"at": 11.0, "mass": 60.0}, {"at": 39.0, "mass": 15.0}]
    found = beam([30.0, 9.0], [1e7, 4e6], point_masses=lumps, **keys).modes(5).frequencies
    stretches = [(11, 1e7, -9e3, 0, 12), (19, 1e7, -9e3, 0, 12), (9, 4e6, 2e3, 150, 7)]
    nodes = [(4e4, 2e6, 0), (0, 0, 60), (9e4, 0, 0), (0, 0, 15)]
    with mpmath.workdps(30):
        trials = [found[0] / 100, *np.outer(found, [1 - 1e-12, 1 + 1e-12]).flat]
        signs = [mpmath.sign(beam_determinant(mpmath.mpf(f), stretches, nodes)) for f in trials]
    assert [a != b for a, b in pairwise(signs)] == [False, True] * 5


def test_a_taper_has_the_frequencies_of_eulers_equation():
    """With EI = (1 + x)**4, the deflection is a sum of powers of 1 + x. Both ends are clamped."""

    def determinant(root):
        powers = [mpmath.sqrt(1.25 + sign * mpmath.sqrt(1 + root)) for sign in (1, -1)]
        powers = [side * power - 0.5 for power in powers for side in (1, -1)]
        rows = [[p**order * end**p for p in powers] for end in (1, 3) for order in (0, 1)]
        return mpmath.det(mpmath.matrix(rows)).imag

    taper = {"from": 0.0, "to": 2.0, "EI": [1e4, 81e4], "power": 4}
    found = beam([2.0], EI, mass=1.0, tapers=[taper], supports=["fixed"] * 2).modes(3).frequencies
    with mpmath.workdps(30):
        for root in (tau * found) ** 2 / 1e4:
            assert determinant(mpmath.mpf(root) * (1 - 1e-11)) * determinant(mpmath.mpf(root) * (1 + 1e-11)) < 0


def test_moments_and_reactions_of_a_shape_are_those_of_its_inertia():
    model = span()
    system, (first,) = model.structure.described(), modes_of(model, 1)
    peak = sqrt(2 / (MASS * L))
    assert first.values("M", system.members[0].sections([15.0])) == pytest.approx(EULER * peak, rel=1e-11)
    assert first.values("R", system.members[0].places("R")) == pytest.approx(
        first.omega**2 * MASS * peak * L / pi, rel=1e-11
    )


@pytest.mark.parametrize("difference", [0.0, 1e-13, 1e-10, 1e-7, 1e-4])
def test_double_and_close_roots_have_orthogonal_shapes(difference):
    masses = MASS * (1 + difference * np.array([2.0, 1.0, 0.0]))
    model = beam([L] * 3, EI, mass=masses, hinges=[L, 2 * L])
    assert_frequencies(model, np.sqrt(np.outer(EI * WAVES[:2] ** 4, 1 / masses)).ravel() / tau)
    peaks = model.modes(3, [15.0, 45.0, 75.0]).shapes["w"] * np.sqrt(masses * L / 2)
    assert_close(peaks @ peaks.T, np.eye(3), 1e-10)


def test_a_free_beam_on_a_foundation_sinks_and_rocks_at_one_frequency():
    modes = assert_frequencies(span(supports=["free", "free"], foundation=900.0), [sqrt(900 / MASS) / tau] * 2)
    assert modes.effective_masses.sum() == pytest.approx(MASS * L, rel=1e-11)


def test_masses_at_points_alone_have_so_many_modes():
    lumps = [{"at": 15.0, "mass": 4.0}, {"at": 15.0, "mass": 6.0}, {"at": L, "mass": 9.0}]
    modes = span(mass=None, point_masses=lumps).modes(6, [15.0])
    assert modes.frequencies == pytest.approx([sqrt(48 * EI / L**3 / 10) / tau], rel=1e-12)
    assert modes.shapes["w"][0] == pytest.approx([1 / sqrt(10)], rel=1e-12)


def test_the_cut_off_is_the_greatest_of_30_hz_and_the_third_mode_and_splits_no_root():
    assert len(modes_of(span())) == 4  # at 1.59 n**2 Hz
    assert len(modes_of(beam([5.0], EI, mass=MASS))) == 3
    assert len(modes_of(beam([5.0] * 2, EI, mass=MASS, hinges=[5.0]))) == 4
    assert len(modes_of(beam([5.0] * 2, EI, mass=MASS, hinges=[5.0]), 1)) == 2
    assert len(modes_of(beam([5.0] * 12, EI, mass=MASS))) == 6  # those within 1.5 times the first, of the twelve


@pytest.mark.filterwarnings("ignore:the first frequency")
@given(beams(), st.floats(0.0, 1.0))
def test_more_mass_lowers_each_frequency_but_not_below_the_one_before(structure, share):
    """Rayleigh's theorem, which a missed root would break. Four times all the mass halves each frequency."""

    def frequencies(**keys):
        return sw.Model(structure=structure.to_dict() | keys).modes(5, [0.0]).frequencies

    own = frequencies(mass=0.2)
    loaded = frequencies(mass=0.2, point_masses=[{"at": share * sum(structure.spans), "mass": 3.0}])
    assert (loaded <= own * (1 + 1e-10)).all() and (loaded[1:] >= own[:-1] * (1 - 1e-10)).all()
    np.testing.assert_allclose(frequencies(mass=0.8), own / 2, rtol=1e-10)


# Other structures


@pytest.mark.parametrize("radius", [0.0, 60.0])
def test_a_curved_span_on_forks_couples_bending_and_twist(radius):
    GJ, rotary, bend, roots = 3e6, 150.0, radius and 1 / radius, []
    for wave in WAVES:
        curvature, twisting = np.array([wave**2, bend]), wave * np.array([bend, 1.0])
        stiffness = EI * np.outer(curvature, curvature) + GJ * np.outer(twisting, twisting)
        roots += list(np.linalg.eigvalsh(stiffness / np.sqrt(np.outer([MASS, rotary], [MASS, rotary]))))
    girder = {"type": "curved", "spans": [L], "radius": radius, "EI": EI, "GJ": GJ}
    girder |= {"mass": MASS, "rotary_inertia": "150 t m2/m"}
    assert_frequencies(sw.Model(structure=girder), np.sqrt(sorted(roots)[:6]) / tau, 1e-11)


def test_a_suspended_span_has_the_frequencies_of_bleichs_equation():
    """An antisymmetric mode does not stretch the cable. A symmetric one is a sum of odd sines."""
    length, sag, stiffness, pull, flexibility, mass = 446.0, 45.0, 9.009e7, 33482.0, 5.8355e-5, 6.166
    waves = np.arange(1, 4000) * pi / length
    own = (stiffness * waves**4 + pull * waves**2) / mass
    lifts = (8 * sag / length**2 * 2 / waves[::2]) ** 2 / (mass * length / 2)

    def gap(root):
        return flexibility + np.sum(lifts / (own[::2] - root))

    symmetric = [brentq(gap, a * (1 + 1e-9), b * (1 - 1e-9), xtol=1e-15) for a, b in pairwise(own[:8:2])]
    keys = {"spans": [length], "sags": sag, "EI": stiffness, "cable_tension": pull, "cable_flexibility": flexibility}
    expected = np.sqrt(sorted([*symmetric, *own[1:6:2]])) / tau
    assert_frequencies(sw.Model(structure=sw.Suspension(**keys, mass=mass)), expected, 1e-11)


@pytest.mark.parametrize("held_at", [[0.0], []])
def test_a_suspension_bridge_with_large_displacements_agrees_with_finite_elements(held_at):
    model = changed("lysefjord", hangers={"spacing": 446 / 12, "EA": 2e6}, girder_EA=7e7, pylon_EA=9e7, held_at=held_at)
    bridge, mesh, x = model.structure, Elements(), np.linspace(0, 446, 13)
    cable = x + 1j * (48 - 4 * 45 * x * (446 - x) / 446**2)
    first, last = (stay.length * (1 + 1j * stay.slope) / abs(1 + 1j * stay.slope) for stay in bridge.backstays)
    chain = [cable[0] - first, *cable, cable[-1] + last.conjugate()]
    for a, b in pairwise(chain):
        secant = abs(b - a) / (b - a).real
        mesh.bar(a, b, bridge.cable_EA, 0.816 / secant, bridge.cable_tension * secant)
    lifts = bridge.cable_tension * np.diff(np.diff(chain).imag / np.diff(chain).real)
    for index, (foot, head, lift) in enumerate(zip(x, cable, lifts, strict=True)):
        is_pylon = index in (0, 12)
        mesh.bar(foot + 1e-7j * is_pylon, head, 9e7 if is_pylon else 2e6, force=lift)  # apart from the bearing
    mesh.beam(0j, 446 + 0j, 120, 9.009e7, 7e7, 5.35)
    for point in (chain[0], chain[-1], 1e-7j, 446 + 1e-7j):
        mesh.hold(point, "x", "y")
    mesh.hold(0j, "y", *"x" * len(held_at)), mesh.hold(446 + 0j, "y")
    assert_frequencies(model, mesh.frequencies(6), 1e-6)


@pytest.mark.parametrize("theory", ["linear", "large-displacement"])
def test_a_braced_portal_agrees_with_finite_elements(theory):
    A, B, C, D = points = 0j, 6j, 14 + 8j, 14 + 0j
    members = [
        {"name": "deck", "nodes": ["B", "C"], "EI": 9e4, "EA": 2e6, "mass": 1.5},
        {"name": "left", "nodes": ["A", "B"], "EI": 4e4, "EA": 1e6, "mass": 0.6, "initial_force": -2500.0},
        {"name": "right", "nodes": ["D", "C"], "EI": 4e4, "EA": 1e6, "mass": 0.8, "initial_force": -1500.0},
        {"name": "brace", "nodes": ["A", "C"], "EA": 2e4, "mass": 0.3},
    ]
    nodes = {name: [point.real, point.imag] for name, point in zip("ABCD", points, strict=True)}
    keys = {"nodes": nodes, "members": members, "supports": {"A": "fixed", "D": "pin"}, "deck": "deck"}
    frame = sw.PlaneFrame(**keys, theory=theory, point_masses=[{"node": "B", "mass": 5.0}])
    dead = [member.dead_force(0) * (theory != "linear") for member in frame.framework().members]
    mesh = Elements()
    mesh.beam(B, C, 60, 9e4, 2e6, 1.5, dead[0])
    mesh.beam(A, B, 24, 4e4, 1e6, 0.6, dead[1])
    mesh.beam(D, C, 30, 4e4, 1e6, 0.8, dead[2])
    mesh.bar(A, C, 2e4, 0.3, dead[3])
    mesh.lump(B, 5.0), mesh.hold(A, "x", "y", "turn"), mesh.hold(D, "x", "y")
    assert_frequencies(sw.Model(structure=frame), mesh.frequencies(5), 1e-6)


def test_a_truss_has_a_mode_for_each_free_displacement():
    nodes, mesh = {"A": [0, 0], "B": [4, 3], "C": [9, 0]}, Elements()
    members = [{"name": "bars", "nodes": ["A", "B", "C", "A"], "EA": 5e5, "mass": [0.1, 0.2, 0.3]}]
    for (a, b), mass in zip(pairwise([0j, 4 + 3j, 9 + 0j, 0j]), members[0]["mass"], strict=True):
        mesh.bar(a, b, 5e5, mass)
    mesh.hold(0j, "x", "y"), mesh.hold(9 + 0j, "y")
    truss = sw.PlaneFrame(nodes=nodes, members=members, supports={"A": "pin", "C": "roller"})
    np.testing.assert_allclose(sw.Model(structure=truss).modes(8).frequencies, mesh.frequencies(3), rtol=1e-11)


def test_a_point_mass_gives_its_new_dofs_a_size():
    network = beam([L, L], EI).structure.described().network
    sized = copy(network)
    sized.sizes = [1.0] * network.dof_count
    vibrating = Vibrating(sized)
    vibrating.at_point(0, 7.0, lambda _: [1.0, 0.0, 0.0, 0.0])
    assert len(vibrating.network.sizes) == network.dof_count + 2 and len(network.members[0]) == 2


@pytest.mark.parametrize("claim", vibration.claims(), ids=lambda claim: claim.statement.partition(",")[0])
def test_the_modes_agree_with_their_witness(claim):
    assert claim.holds()


def test_the_witness_finds_a_wrong_kinetic_energy(monkeypatch):
    from spanwright.generated import curved_description as formulas

    right = formulas.inertia
    monkeypatch.setattr(formulas, "inertia", lambda mass, rotary, *others: right(mass, 1.001 * rotary, *others))
    with pytest.raises(Disagreement, match="modal mass"):
        next(claim for claim in vibration.claims() if claim.topic == "curved").holds()


# Keys and messages


@pytest.mark.parametrize("units", [{"force": "N", "length": "mm"}, {"force": "kip", "length": "ft"}, {"force": "tf"}])
@pytest.mark.parametrize("mass", ["12000 kg/m", "12 t/m", "12 kN s^2/m^2", "117.6798 kN/m", "120 kg/cm"])
def test_a_mass_with_its_unit_is_the_same_in_any_units(units, mass):
    model = sw.Model(units=units, structure={"type": "beam", "spans": ["30 m"], "EI": "1e7 kN m2", "mass": mass})
    assert_frequencies(model, [sqrt(EI / MASS) * WAVES[0] ** 2 / tau])


@pytest.mark.parametrize(
    ("damping", "spans", "ratio"),
    [
        (0.015, ["10 m"], 0.015),
        ("2 %", ["10 m"], 0.02),
        ("steel", ["12 m"], 0.015),
        ("Prestressed", ["8 m", "10 m"], 0.017),
        ("reinforced", ["15 m"], 0.0185),
        ("reinforced", ["45 m"], 0.015),
    ],
)
def test_damping_is_a_ratio_or_follows_the_material_and_the_span(damping, spans, ratio):
    model = sw.Model(units={"length": "ft"}, structure={"type": "beam", "spans": spans, "EI": EI, "damping": damping})
    assert damping_ratio(model.structure, model.units) == pytest.approx(ratio)
    assert sw.Model.from_dict(model.to_dict()) == model


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: span(mass=None).modes(), r"structure.mass: is required for vibration"),
        (lambda: span(mass=12000.0).modes(), r'structure.mass: .* is 12000 t/m, heavier .* "15000 kg/m"'),
        (lambda: span(mass=-1.0), "mass: must not be negative"),
        (lambda: span(mass=[1.0, 2.0]), "mass: has 2 values"),
        (lambda: changed("strut", mass="12 t"), "mass: has the wrong dimension: it is in t, but must be in kg/m"),
        (lambda: span(damping=2), 'damping: is a ratio of at most 0.3, not 2; for 2 %, write 0.02 or "2 %"'),
        (lambda: span(damping="steal"), "damping: .*did you mean 'steel'"),
        (lambda: damping_ratio(span().structure, span().units), "structure.damping: is required"),
        (lambda: span(axial_force=-2 * EULER).modes(), "past buckling: its critical load factor is 0.5"),
        (lambda: span(hinges=[9.0]).modes(), "mechanism"),
        (lambda: span(point_masses=[{"at": 31.0, "mass": 1.0}]), r"point_masses\[0\].at: 31 is off the bridge"),
        (lambda: span(mass=0, point_masses=[{"at": L, "mass": 1.0}]).modes(), "all the mass is on supports"),
        (lambda: span().modes(0), "count: must be a whole number from 1"),
        (lambda: span().modes(2.5), "count: must be a whole number from 1"),
        (lambda: changed("beyer").modes(), "structure.type: 'arch' takes no mass"),
        (lambda: changed("hawranek", mass=0.4, theory="hawranek-1935").modes(), "structure.theory: .* not reciprocal"),
        (lambda: changed("lysefjord", cable_mass=7.0), "cable_mass: is a part of `mass`"),
        (lambda: changed("portal").modes(), r"structure.members\[0\].mass: is required"),
        (lambda: changed("portal", point_masses=[{"node": "Z", "mass": 1.0}]), r"point_masses\[0\].node: unknown"),
    ],
)
def test_what_has_no_answer_says_why(call, message):
    with pytest.raises(sw.InputError, match=message):
        call()


def test_a_mass_that_is_unlikely_is_warned_of():
    with pytest.warns(UserWarning, match="sagged by .* spans under its own weight"):
        assert beam([L], 1e5, mass=150.0).modes(1).to_dict()["warnings"]
    with pytest.warns(UserWarning, match="very light .* is 0.012 t/m"):
        sw.Model(units={"force": "N"}, structure=sw.Beam(spans=[L], EI=1e10, mass=12.0)).modes(1)
    with warnings.catch_warnings(action="error"):
        changed("lysefjord", theory="deflection").modes(1), span().modes(1)


def test_the_command_prints_frequencies_and_shapes(capsys):
    arguments = "modes", EXAMPLES / "lysefjord.toml", "--count", 2, "--at", "111.5,334.5"
    status, out, _ = command(capsys, *arguments, "--format", "json")
    found = json.loads(out)
    assert status == 0 and found["periods"] == pytest.approx(np.reciprocal(found["frequencies"]))
    (first, opposite), (second, same) = found["shapes"]["w"]
    assert first > 0 and opposite == pytest.approx(-first, rel=0.05) and same == pytest.approx(second, rel=0.5)
    assert "frequency [Hz]" in command(capsys, *arguments)[1]
