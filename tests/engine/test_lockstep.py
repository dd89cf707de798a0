"""The closed form of one suspended span against the general solver, which shares none of its formulas."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import EXAMPLES, FIELDS, assert_close, command
from suspension_bridges import FRAME, HAWRANEK_PARTS, PLAIN, PLAIN_PARTS

import spanwright as sw
from spanwright.core import single_span
from spanwright.core.network import Dependence, UnitLoad
from spanwright.core.nonlinear import Limit
from spanwright.generated import girder, shearing

X = np.array([0, 20, 85.5, 171, 171, 230, 300, 342])
SIDES = ["right"] * 3 + ["left"] + ["right"] * 4


def bridge(**keys):
    model = sw.load(EXAMPLES / "hawranek.toml")
    return sw.Model(structure=model.structure.to_dict() | keys)


def patches(count):
    random = np.random.default_rng(5)
    start = random.uniform(0, 342, count)
    end = np.minimum(start + 342 * 10 ** random.uniform(-7, 0.3, count), 342)
    return random.uniform(-1, 8, count), np.array([0, 171, 0, *start[3:]]), np.array([342, 342, 171, *end[3:]])


def quickly(system, loads, effects=("M",)):
    """The patches that the closed form leaves, and its rows."""
    widths = {name: len(system.members[0].sections(X).for_effect(name).x) for name in effects}
    rows = {name: np.empty((len(loads[0]), width)) for name, width in widths.items()}
    return system.solve_quickly(loads, system.members[0].sections(X, SIDES), rows, 1), rows


def left_over(model, loads, effects=("M",)):
    return len(quickly(model.structure.system(), loads, effects)[0])


LOADS = np.array([2.38, -1.0, 5.0]), np.array([0.0, 150.0, 90.0]), np.array([171.0, 190.0, 342.0])


def assert_routes_agree(model, effects, is_quick=True):
    assert left_over(model, LOADS, effects) == (0 if is_quick else 3)
    batch = model.solve_patches(*LOADS, at=X, side=SIDES, effects=effects)
    cases = [[sw.Uniform(value=q, start=a, end=b)] for q, a, b in zip(*LOADS, strict=True)]
    solved = [model.solve(case, X, side=SIDES) for case in cases]
    for name in effects:
        assert_close(getattr(batch, name), [getattr(solution, name) for solution in solved], 1e-11)
    return batch


@pytest.mark.parametrize("EI", [1e8, 33897360.0, 1e6, 3e4])
@pytest.mark.parametrize("keys", [{}, {"frame": None}], ids=["frame", "plain"])
def test_each_patch_is_its_own_solution(EI, keys):
    model, loads = bridge(EI=EI, **keys), patches(40)
    assert left_over(model, loads) < 12
    forces = ["H_cable"] if keys else ["H_cable", "H_frame"]
    batch = model.solve_patches(*loads, at=X, side=SIDES, effects=[*FIELDS, "R", *forces], threads=2)
    for i, (value, start, end) in enumerate(zip(*loads, strict=True)):
        # Under the patch too, so that each field's largest value is seen.
        solution = model.solve([sw.Uniform(value=value, start=start, end=end)], at=[*X, start], side=[*SIDES, "right"])
        for name in FIELDS:
            expected = getattr(solution, name)
            assert_close(getattr(batch, name)[i], expected[:-1], 1e-12, np.abs(expected).max())
        assert_close(batch.R[i], solution.R, 1e-12, np.abs(solution.V).max())
        assert_close([getattr(batch, name)[i] for name in forces], [getattr(solution, name) for name in forces], 1e-12)


@given(st.floats(5, 8), st.floats(10, 60), st.floats(-5, -2), st.floats(0, 8), st.floats(5, 8))
def test_the_routes_agree_on_any_frame(stiffness, sag, flexibility, rise, leg_stiffness):
    frame = FRAME | {"crown_height": 30 + rise, "leg_EI": 10**leg_stiffness}
    keys = {"EI": 10**stiffness, "sags": sag, "cable_flexibility": 10**flexibility, "frame": frame}
    assert_routes_agree(sw.Model(structure=sw.Suspension(**PLAIN | keys)), [*FIELDS, "R", "H_cable", "p_k"])


@pytest.mark.parametrize(
    "keys", [HAWRANEK_PARTS, PLAIN_PARTS, PLAIN | {"steps": [{"from": 9, "to": 99, "EI": PLAIN["EI"]}]}]
)
def test_it_is_the_network_that_qualifies_and_not_the_keys(keys):
    effects = [*FIELDS, "R", "H_cable", "p_k", *(["H_frame", "M_corner"] if "frame" in keys else [])]
    assert_routes_agree(sw.Model(structure=sw.Suspension(**keys)), effects)


@pytest.mark.parametrize(
    "keys",
    [
        {"EI": 1e11},
        {"EI": 10.0},
        {"theory": "elastic"},
        {"theory": "hawranek-1935"},
        {"steps": [{"from": 0, "to": 9, "EI": 1e7}]},
        {"tapers": [{"from": 0, "to": 342, "EI": [3e7, 4e7]}]},
        {"hinges": [171], "frame": None},
        {"hangers": {"spacing": 28.5}},
        {"without_hangers": [{"from": 100, "to": 242}], "frame": None},
        {"frame": FRAME | {"second_order_legs": True}},
        {"spans": [171, 171], "frame": None},
    ],
    ids=str,
)
def test_what_the_closed_form_cannot_do_well_goes_to_the_general_loop(keys):
    assert left_over(sw.Model(structure=sw.Suspension(**HAWRANEK_PARTS | keys)), patches(20)) == 20


def test_a_result_that_holds_the_load_goes_to_the_general_loop():
    assert_routes_agree(bridge(), ["M", "p_t"], is_quick=False)


def _load_bars(system, *load):
    bars = system.network.members[0]
    bars[:] = [bar._replace(unit_loads=[*bar.unit_loads, UnitLoad(*load)]) for bar in bars]


def _changed(system, **keys):
    system.nonlinearity = system.nonlinearity._replace(**keys)


# Of the system, its network, the dofs of the pull and the thrust, and the nodes at the left end and the crown.
ADDITIONS = {
    "spring": lambda s, n, pull, thrust, end, crown: n.couple(crown.w, crown.w, 5.0),
    "rotational spring": lambda s, n, pull, thrust, end, crown: n.couple(end.slope, end.slope, 5.0),
    "prop": lambda s, n, pull, thrust, end, crown: n.support(crown.w),
    "soft bearing": lambda s, n, pull, thrust, end, crown: n.couple(*[s.layout.supports[0]] * 2, -1e-6),
    "one leg longer": lambda s, n, pull, thrust, end, crown: n.couple(thrust, end.slope, 1.0),
    "couple at the crown": lambda s, n, pull, thrust, end, crown: n.couple(thrust, crown.slope, 1.0),
    "cable on the crown": lambda s, n, pull, thrust, end, crown: n.couple(pull, crown.w, 0.1),
    "one-sided coupling": lambda s, n, pull, thrust, end, crown: n.couplings.append((pull, thrust, 1e-5)),
    "negative flexibility": lambda s, n, pull, thrust, end, crown: n.couple(pull, pull, 1.0),
    "driven coupling": lambda s, n, pull, thrust, end, crown: n.driven_couplings.append((crown.w, crown.w, 0, 1.0)),
    "loose dof": lambda s, n, pull, thrust, end, crown: n.displacement(),
    "offset": lambda s, n, pull, thrust, end, crown: setattr(n, "offset", 1.0),
    "sloping load": lambda s, n, pull, thrust, end, crown: _load_bars(s, pull, [0.0, 1e-6]),
    "spread couple": lambda s, n, pull, thrust, end, crown: _load_bars(s, pull, [1e-3], 1),
    "spread thrust": lambda s, n, pull, thrust, end, crown: _load_bars(s, thrust, [1e-3]),
    "limit on a deflection": lambda s, n, pull, thrust, end, crown: _changed(s, limits=[Limit({crown.w: 1.0}, -9.0)]),
    "limit passed": lambda s, n, pull, thrust, end, crown: _changed(s, limits=[Limit({thrust: 1.0}, 1e3)]),
    "floor passed": lambda s, n, pull, thrust, end, crown: _changed(s, floor=1e4),
}


@pytest.mark.parametrize("name", ADDITIONS)
def test_nothing_in_a_network_is_overlooked(name):
    system = bridge().structure.system()
    layout = system.layout
    ADDITIONS[name](system, system.network, layout.pull, layout.thrust, *map(layout.girder.node, (0.0, 171.0)))
    assert len(quickly(system, LOADS)[0]) == 3


@pytest.mark.parametrize(
    ("kernels", "given", "driven", "left"),
    [
        (girder, {}, {"N": 1.0}, 0),
        (girder, {"k": 1e-3}, {"N": 1.0}, 3),
        (girder, {}, {"N": 1.0, "k": 1e-6}, 3),
        (girder, {}, {"N": 1.0, "EI": 1.0}, 3),
        (shearing, {"GA": 1e6}, {"N": 1.0}, 3),
    ],
    ids=["plain", "foundation", "driven foundation", "driven stiffness", "shear"],
)
def test_it_is_the_kernels_that_say_whether_a_member_qualifies(kernels, given, driven, left):
    system, names = bridge().structure.system(), kernels.PARAMETER_NAMES
    bars = system.network.members[0]
    values = dict(zip(girder.PARAMETER_NAMES, bars[0].parameters, strict=True)) | given
    dependences = [Dependence(0, names.index(name), rate) for name, rate in driven.items()]
    changed = {"kernels": kernels, "parameters": [values[name] for name in names], "dependences": dependences}
    bars[:] = [bar._replace(**changed) for bar in bars]
    assert len(quickly(system, LOADS)[0]) == left


def own_theory(folder, text, *edits):
    for old, new in edits:
        assert text.count(old) == 1
        text = text.replace(old, new)
    (folder / "edited.py").write_text(text, "utf-8")
    return sw.load_theory(folder / "edited.py")


@pytest.mark.long
def test_an_edit_of_the_girder_and_the_legs_moves_both_routes(tmp_path, capsys):
    assert command(capsys, "new", "theory", "--from", "suspension", "--out", tmp_path / "copy.py")[0] == 0
    stiffer = """from dataclasses import replace
leg, w, EI = GIRDER, GIRDER.fields[0], GIRDER.parameters[0]
girder = replace(GIRDER, energy=GIRDER.energy + EI * (w.diff(x, 2) + GIRDER.imposed) ** 2 / 20)"""
    edits = (
        ("girder = leg = GIRDER", stiffer),
        ("corners_turn, legs_flexibility)", "corners_turn, 2 * legs_flexibility)"),
    )
    structure = own_theory(tmp_path, (tmp_path / "copy.py").read_text("utf-8"), *edits)
    model = sw.Model(structure=structure(**PLAIN, frame=FRAME))
    edited = assert_routes_agree(model, [*FIELDS, "R", "H_cable", "H_frame"])

    # The same bridge by the built-in theory. The edit left the effect M at -EI w''.
    same = sw.Suspension(**PLAIN | {"EI": 1.1 * PLAIN["EI"]}, frame=FRAME | {"leg_EI": FRAME["leg_EI"] / 2})
    expected = sw.Model(structure=same).solve([sw.Uniform(value=2.38, end=171)], X, side=SIDES)
    assert_close(edited.w[0], expected.w, 1e-11)
    assert_close(1.1 * edited.M[0], expected.M, 1e-11)


MELAN = EXAMPLES / "theories" / "melan.py"
MELAN_KEYS = {"spans": [342.0], "EI": 3e7, "dead_pull": 1600.0, "sag": 34.2, "flexibility": 9e-4}


def test_a_theory_of_one_member_has_the_quick_route_with_its_own_effects_and_limit(tmp_path):
    effect = '"w": w}', '"w": w, "Q": M.diff(x) + (dead_pull + H) * w.diff(x)}'
    structure = own_theory(tmp_path, MELAN.read_text("utf-8"), effect, ("least=-dead_pull", "least=-dead_pull / 2"))
    model = sw.Model(structure=structure(**MELAN_KEYS))
    assert_routes_agree(model, ["M", "V", "w", "Q", "R", "H"])
    assert list(model.solve_patches([-1.0, -3.5], 0, 342, failures="mask").failures) == [1]
    assert_routes_agree(sw.Model(structure=structure(**MELAN_KEYS, supports=["pin", {"spring": 1e4}])), ["M"], False)


def test_a_tension_that_is_not_in_proportion_goes_to_the_general_loop(tmp_path):
    edit = "(dead_pull + H)", "(dead_pull + H + H**2 / dead_pull / 1000)"
    structure = own_theory(tmp_path, MELAN.read_text("utf-8"), edit)
    assert_routes_agree(sw.Model(structure=structure(**MELAN_KEYS)), ["M", "w", "H"], is_quick=False)


def test_a_member_with_the_same_equation_but_other_end_forces_goes_to_the_general_loop(monkeypatch):
    class Tied(single_span.CompiledKernels):
        def equation(self):
            found = super().equation()
            found["ties"][1][1] = 100.0  # as from a term in w' w''
            return found

    monkeypatch.setattr(single_span, "CompiledKernels", Tied)
    assert left_over(bridge(), LOADS) == 3


def test_couplings_and_shares_that_no_key_gives_are_followed():
    system = bridge().structure.system()
    network, layout = system.network, system.layout
    network.couple(layout.pull, layout.thrust, 2e-4)
    network.couple(layout.pull, layout.girder.node(342.0).w, 0.3)
    network.deck = {0: 0.7}
    left, rows = quickly(system, LOADS, ["M", "R"])
    assert not len(left)
    for i, (q, a, b) in enumerate(zip(*LOADS, strict=True)):
        state = system.solve([sw.Uniform(value=q, start=a, end=b)])
        assert_close(rows["M"][i], system.values("M", system.members[0].sections(X, SIDES), state), 1e-11)
        assert_close(rows["R"][i], system.values("R", system.members[0].places("R"), state), 1e-11)


def test_a_slack_cable_among_good_patches_is_reported():
    batch = bridge(frame=None).solve_patches([2.0, -50.0, 1.0], 0, 342, at=85.5, failures="mask")
    assert list(batch.failures) == [1] and "slack" in batch.failures[1]
    assert list(batch.M.mask[:, 0]) == [False, True, False]
