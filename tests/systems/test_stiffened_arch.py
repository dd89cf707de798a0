"""The stiffened arch against a plane frame of straight elements, and against its limits."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from references.framed_bridges import Stiffened
from references.plane_frame import extrapolated, rolled
from support import assert_close, quarters

import spanwright as sw

BRIDGE = {"span": 48.0, "rise": 8.0, "panels": 6, "arch_EI": 4e5, "girder_EI": 1.5e6}
TYPES = {
    "rigid posts": {},
    "elastic posts": {"post_EA": 2e5, "deck_height": 9.0, "arch_EA": 6e6},
    "fixed": {"post_EA": [9e5, 1e5, 2e5, 3e5, 4e5, 5e5, 6e5], "deck_height": 10.0, "springings": "fixed"},
    "hinge between posts": {"panels": 3, "crown_hinge": True, "arch_EA": 6e6, "post_EA": 3e5},
    "hinge at a post": {"crown_hinge": True, "springings": "fixed", "steps": [{"from": 4.0, "to": 20.0, "EI": 4e6}]},
    "half-through": {"deck_height": 5.0, "post_EA": 1e5, "arch_EA": 6e6},
}
X = np.array([0, 4, 8, 8, 16, 16, 20, 20, 24, 24, 36, 48.0])
LEFT = np.append(X[1:] == X[:-1], True)
SIDES = np.where(LEFT, "left", "right")
WARMING = {"type": "temperature", "value": 20.0, "expansion": 1e-5}
CASES = [
    [{"type": "uniform", "value": 30.0, "to": 20.0}, {"type": "point", "value": 90.0, "at": 36.0, "member": "arch"}],
    [{"type": "horizontal", "value": 50.0, "at": 20.0}, {"type": "braking", "value": 2.0, "from": 12.0}],
    [{"type": "curvature", "value": 1e-4}, {"type": "curvature", "value": -2e-4, "to": 28.0, "member": "arch"}],
    [WARMING],
    [WARMING | {"member": "posts"}, WARMING | {"member": "arch", "value": -5.0}],
    [{"type": "settlement", "value": 0.01, "at": 0.0}, {"type": "shift", "value": 0.02, "at": 48.0}],
]


def stiffened(**keys):
    return sw.Model.from_dict({"structure": {"type": "stiffened-arch", **keys}})


@pytest.mark.parametrize("member", ["girder", "arch"])
@pytest.mark.parametrize("name", TYPES)
def test_cases_and_influence_lines_match_a_frame(name, member):
    keys, load_at = BRIDGE | TYPES[name], [2.0, 10.0, 22.0, 32.0, 46.0]
    model, units = stiffened(**keys), [[{"type": "point", "value": 1.0, "at": at}] for at in load_at]
    expected = extrapolated(lambda parts: Stiffened(keys, parts).results(CASES + units, X, LEFT, member), 12, 2)
    solutions = [model.solve(case, X, side=SIDES, member=member) for case in CASES]
    for effect, values in expected.items():
        noise = 1e-4 if effect == "w" else 1.0
        for solution, column in zip(solutions, values.T, strict=False):
            assert_close(getattr(solution, effect), column, 2e-8, noise)
        where = {"at": X, "side": SIDES, "member": member} if len(values) == len(X) else {}
        assert_close(
            model.influence(effect, load_at=load_at, **where).values, values[:, len(CASES) :], 2e-8, noise / 100
        )


@pytest.mark.parametrize("member", ["girder", "arch"])
@pytest.mark.parametrize("name", TYPES)
def test_envelopes_match_a_vehicle_rolled_over_a_frame(name, member):
    keys, positions, x = BRIDGE | TYPES[name], np.linspace(0, 48, 193), [4.0, 16.0, 21.0]
    units = [[{"type": "point", "value": 1.0, "at": at}] for at in positions]
    lines = Stiffened(keys, 96).results(units, x, member=member)
    effects = lines.keys() - {"V", "Q"} if member == "girder" else ["M", "V", "w", "N", "Q"]  # V jumps between steps
    traffic = sw.Traffic(axles=[40.0, 90.0, 70.0], spacings=[2.5, 2.5], lane=6.0)
    envelope = stiffened(**keys).envelope(traffic, x, effects=list(effects), member=member)
    for effect in effects:
        found = getattr(envelope, effect)
        assert_close([found.max, found.min], rolled(positions, lines[effect], [40, 90, 70], 2.5, 6.0), 1e-3, 1e-4)


@given(quarters(10, 200), quarters(2, 30), st.integers(1, 12), st.floats(0.01, 100), st.booleans())
def test_both_members_and_the_thrust_carry_the_simple_moment(span, rise, panels, ratio, hinge):
    keys = {"span": span, "rise": rise, "panels": panels, "arch_EI": 1e5, "girder_EI": ratio * 1e5}
    model = stiffened(**keys, crown_hinge=hinge, post_EA=1e5, arch_EA=1e6)
    x = np.linspace(0, span, 14)
    girder, arch = (model.solve([sw.Uniform(value=2.0)], x, member=member) for member in ("girder", "arch"))
    simple = x * (span - x)
    assert_close(girder.M + arch.M + arch.thrust[0] * 4 * rise * simple / span**2, simple, 1e-10)
    assert_close(girder.post.sum(), 2 * span, 1e-10)


@pytest.mark.parametrize(
    ("keys", "load", "message"),
    [
        ({"post_EA": [1.0, 2.0]}, None, r"post_EA: .* one per post \(7\)"),
        ({"panels": 0}, None, "panels: must be at least 1"),
        ({"rise": 0.0}, None, "rise: must be positive"),
        ({}, {"type": "horizontal", "at": 3.0, "member": "girder"}, "only the arch takes horizontal loads"),
        ({}, {"type": "temperature", "member": "post"}, "did you mean 'posts'"),
    ],
)
def test_bad_input_is_named(keys, load, message):
    with pytest.raises(sw.InputError, match=message):
        stiffened(**BRIDGE | keys).solve([load | {"value": 1.0}] if load else [])
