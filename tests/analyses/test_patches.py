"""A batch of patches against one solve each, on every system."""

import json

import numpy as np
import pytest
from support import EXAMPLES, assert_close
from suspension_bridges import FRAME, HAWRANEK, HAWRANEK_PARTS, SIDE_SPANS, bridge

import spanwright as sw

MODELS = {path.stem: lambda path=path: sw.load(path) for path in sorted(EXAMPLES.glob("*.toml"))} | {
    "printed": lambda: bridge(HAWRANEK, theory="hawranek-1935"),
    "hangers": lambda: bridge(HAWRANEK_PARTS, hangers={"spacing": 28.5, "EA": 7e4}),
}


@pytest.mark.parametrize("name", MODELS)
def test_each_row_is_a_solution(name):
    model = MODELS[name]()
    system = model.structure.system()
    start, end = system.length * np.array([[0, 0.1, 0.37, 0.6], [1, 0.55, 0.38, 0.6]])
    effects, values = [*system.members[0].fields, *system.members[0].effects(None)], [2.0, -1.0, 7.0, 3.0]
    effects += [name for name in ("M_corner", "hanger_force") if name in system.members[0].gauges]
    found = model.solve_patches(values, start, end, effects=effects, threads=2)
    solved = [model.solve([sw.Uniform(value=q, start=a, end=b)]) for q, a, b in zip(values, start, end, strict=True)]
    for effect in effects:
        assert_close(getattr(found, effect), [getattr(solution, effect) for solution in solved], 1e-11, 1e-3)
    assert found.M.shape == (4, len(found.x))


def test_a_failed_patch_is_named_or_masked():
    model, values = bridge(SIDE_SPANS), [30, -900, 10, -800]
    with pytest.raises(sw.InputError, match=r"patch 1: the cable goes slack.*1 more"):
        model.solve_patches(values, 0, 750)
    found = model.solve_patches(values, 0, 750, at=[100, 375], failures="mask")
    assert list(found.failures) == [1, 3]
    assert found.H_cable.mask.tolist() == found.M.mask.all(axis=1).tolist() == [False, True, False, True]
    assert np.isnan(found.M.data[1]).all()
    assert found.M[2, 1] == pytest.approx(model.solve([sw.Uniform(value=10)], at=375).M[0])
    assert json.loads(json.dumps(found.to_dict(), allow_nan=False))["M"][1] == [None, None]
    assert "slack" in str(found)


def test_just_the_patches_past_buckling_fail():
    model, values = bridge(HAWRANEK_PARTS, frame=FRAME | {"second_order_legs": True}), np.linspace(0, 30, 16)
    found = model.solve_patches(values, 0, 342, at=171, failures="mask")
    first = min(found.failures)
    assert list(found.failures) == list(range(first, 16))
    model.solve([sw.Uniform(value=values[first - 1])])
    with pytest.raises(sw.InputError, match=found.failures[first]):
        model.solve([sw.Uniform(value=values[first])])


def test_no_patches_and_no_sections():
    model = bridge(SIDE_SPANS)
    assert model.solve_patches(1, [], [], at=[1, 2]).M.shape == (0, 2)
    assert model.solve_patches(1, [0, 9], 99, at=[]).M.shape == (2, 0)


@pytest.mark.parametrize(
    ("arguments", "keys", "message"),
    [
        ((1, [0, 5], [1, 6, 7]), {}, "end: has 3 values"),
        ((1, [0, 5], [1, 4]), {}, r"end\[1\]: must not be less than `start`"),
        ((1, [0, -5], 9), {}, r"start\[1\]: must be on the bridge"),
        (([1, np.nan], 0, 9), {}, r"value\[1\]: must be at most"),
        (("heavy", 0, 9), {}, "value: must be a number"),
        ((1, 0, 9), {"failures": "ignore"}, "failures: must be 'raise' or 'mask'"),
        ((1, 0, 9), {"effects": "torque"}, "unknown effect"),
    ],
)
def test_bad_patches_are_named(arguments, keys, message):
    with pytest.raises(sw.InputError, match=message):
        bridge(SIDE_SPANS).solve_patches(*arguments, **keys)
