"""The railway floor against a grillage of Hermite elements, which is exact at its nodes."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from references.framed_bridges import Grillage
from references.plane_frame import rolled
from support import assert_close, quarters

import spanwright as sw

SPAN = {"panels": 4, "panel_length": 3.0, "girder_EI": 4e5, "stringer_EI": 5e3}
SINGLE = SPAN | {"width": 4.0, "stringers": [1.1, 2.9], "crossbeam_EI": 2e4}
DOUBLE = SPAN | {"width": 8.5, "stringers": [1.6, 3.4, 5.1, 6.9], "crossbeam_EI": 1.6e5}
STEPS = {"steps": [{"from": 1.5, "to": 9.0, "EI": 7e5}]}
UNEVEN = {"stringers": [1.0, 4.25, 6.0], "stringer_EI": [4e3, 9e3, 6e3]}
TYPES = {
    "single track": (SINGLE, [1, 1]),
    "double track": (DOUBLE | STEPS, [1, 1, 1, 1]),
    "antisymmetric": (DOUBLE | {"loading": "antisymmetric"}, [1, 1, -1, -1]),
    "one track": (DOUBLE | STEPS | {"loading": "one-track"}, [1, 1, 0, 0]),
    "odd and uneven": (DOUBLE | UNEVEN | {"loading": "one-track", "shares": [0.6, 0.8, 1.0]}, [0.6, 0.4, 0]),
    "far track": (DOUBLE | {"shares": [0.0, 0.0, 0.5, 0.5]}, [0, 0, 0.5, 0.5]),
}
X = np.array([0, 1.5, 3, 3, 4.5, 4.5, 6, 6, 9.75, 12.0])
LEFT = np.append(X[1:] == X[:-1], True)
SIDES = np.where(LEFT, "left", "right")
CASES = [
    [{"type": "uniform", "value": 3.0, "from": 1.5, "to": 9.0}, {"type": "point", "value": 8.0, "at": 4.5}],
    [{"type": "uniform", "value": 2.0, "member": "girder"}, {"type": "settlement", "value": 0.01, "at": 12.0}],
    [{"type": "couple", "value": 4.0, "at": 4.5, "member": "stringer2"}],
    [{"type": "settlement", "value": 0.01, "at": 0.0, "member": "girder2"}, {"type": "uniform", "value": 1.0}],
]


def floor(**keys):
    return sw.Model.from_dict({"structure": {"type": "floor", **keys}})


def units(positions):
    return [[{"type": "point", "value": 1.0, "at": at}] for at in positions]


@pytest.mark.parametrize("name", TYPES)
def test_cases_and_influence_lines_match_a_grillage(name):
    (keys, shares), load_at = TYPES[name], [0.75, 3.75, 7.5, 9.0, 11.25]
    model, grillage = floor(**keys), Grillage(keys, shares, 4)
    for member in grillage.members:
        expected = grillage.results(CASES + units(load_at), X, LEFT, member)
        solutions = [model.solve(case, X, side=SIDES, member=member) for case in CASES]
        for effect in expected.keys() - {"N", "Q"}:
            values = expected[effect]
            assert_close(np.transpose([getattr(s, effect) for s in solutions]), values[:, : len(CASES)], 1e-9)
            where = {"at": X, "side": SIDES, "member": member} if len(values) == len(X) else {}
            assert_close(model.influence(effect, load_at=load_at, **where).values, values[:, len(CASES) :], 1e-9)


@pytest.mark.parametrize("member", ["stringer1", "girder2"])
@pytest.mark.parametrize("name", TYPES)
def test_envelopes_match_a_vehicle_rolled_over_a_grillage(name, member):
    (keys, shares), positions, x = TYPES[name], np.linspace(0, 12, 97), [1.5, 3.0, 7.5]
    lines = Grillage(keys, shares, 24).results(units(positions), x, member=member)
    effects = lines.keys() - {"V", "N", "Q"}  # V jumps between two steps
    traffic = sw.Traffic(axles=[8.0, 10.0, 9.0], spacings=[1.5, 1.5], lane=4.0)
    envelope = floor(**keys).envelope(traffic, x, effects=list(effects), member=member)
    for effect in effects:
        found = getattr(envelope, effect)
        assert_close([found.max, found.min], rolled(positions, lines[effect], [8, 10, 9], 1.5, 4.0), 3e-3)


@pytest.mark.parametrize("name", ["single track", "double track"])
def test_half_a_deck_matches_the_whole_grillage(name):
    keys, shares = TYPES[name]
    width, EI, near = keys["width"], keys["crossbeam_EI"], keys["stringers"][: len(shares) // 2]
    four_point = [
        [min(a, b) * (3 * max(a, b) * (width - max(a, b)) - min(a, b) ** 2) / (6 * EI) for b in near] for a in near
    ]
    half = floor(**SPAN, steps=keys.get("steps", ()), crossbeam_flexibility=four_point)
    load_at = [0.0, 2.25, 6.0, 10.5]
    for member in ("stringer1", f"stringer{len(near)}", "girder"):
        expected = Grillage(keys, shares, 4).results(units(load_at), X, LEFT, member)
        assert_close(half.influence("M", X, load_at, side=SIDES, member=member).values, expected["M"], 1e-9)
    for gauge in ("R", "C1"):
        assert_close(half.influence(gauge, load_at=load_at).values, expected[gauge], 1e-9)


@given(st.integers(1, 9), quarters(1, 6), st.floats(0, 1))
def test_one_track_is_the_mean_of_symmetric_and_antisymmetric(panels, panel_length, share):
    keys, load = DOUBLE | {"panels": panels, "panel_length": panel_length}, share * panels * panel_length
    one, even, odd = (
        floor(**keys, loading=loading).influence("M", load_at=load, member="stringer2").values
        for loading in ("one-track", "symmetric", "antisymmetric")
    )
    assert_close(one, (even + odd) / 2, 1e-11, panel_length)


def test_rigid_cross_girders_on_a_rigid_girder_leave_a_continuous_beam():
    rigid = floor(**SPAN | {"girder_EI": 1e20}, crossbeam_flexibility=[[0.0]])
    beam = sw.Model(structure=sw.Beam(spans=[3.0] * 4, EI=5e3))
    assert_close(rigid.influence("M").values, beam.influence("M").values, 1e-12)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        (SPAN, "crossbeam_flexibility: give either"),
        (SINGLE | {"crossbeam_flexibility": [[1e-4]]}, "give either"),
        (SPAN | {"crossbeam_flexibility": [[1e-4, 1e-5]]}, "must have 1 row"),
        (SPAN | {"crossbeam_flexibility": [[1e-4, 1e-5], [2e-5, 1e-4]]}, "must be symmetric"),
        (SPAN | {"crossbeam_flexibility": [[1e-4, 2e-4], [2e-4, 1e-4]]}, "not positive definite"),
        (SPAN | {"crossbeam_flexibility": [[1e-4]], "loading": "one-track"}, "width: is required"),
        (SINGLE | {"stringers": [1.0, 4.0]}, "stringers: must ascend, and lie between"),
        (SINGLE | {"stringers": [2.0], "loading": "antisymmetric"}, "loading: leaves every stringer unloaded"),
        (SINGLE | {"shares": [1.0] * 3}, r"shares: .* one per stringer \(2\)"),
    ],
)
def test_bad_input_is_named(keys, message):
    with pytest.raises(sw.InputError, match=message):
        floor(**keys)


def test_only_main_girders_settle():
    with pytest.raises(sw.InputError, match="only a main girder"):
        floor(**SINGLE).solve([sw.Settlement(value=0.01, at=0.0, member="stringer1")])


@pytest.mark.parametrize("keys", [{"loading": "one-track"}, {"loading": "antisymmetric"}, {"shares": [1.0, 0.0, 0.0]}])
@pytest.mark.parametrize(
    "load", [sw.Gradient(value=15.0, depth=0.5), sw.Curvature(value=1e-4, end=5.0), sw.Kink(value=1e-3, at=4.0)]
)
def test_every_stringer_takes_an_imposed_deformation_wherever_the_trains_run(keys, load):
    sizes = {"panels": 3, "panel_length": 3.0, "girder_EI": 8e5, "stringer_EI": 5e3, "crossbeam_EI": 1e5}
    model = sw.Model(structure=sw.Floor(**sizes, width=8.0, stringers=[1.5, 4.0, 6.0], **keys))
    names = ["stringer1", "stringer2", "stringer3"]
    on_each = [load.model_copy(update={"member": name}) for name in names]
    for name in names:
        assert_close(model.solve([load], member=name).M, model.solve(on_each, member=name).M, 1e-12)
