"""What the edit loop says has moved."""

from dataclasses import replace

from sympy import symbols

from spanwright import generation
from spanwright.codegen import render
from spanwright.derivations import loads
from spanwright.derivations.formula import Formula
from spanwright.rederive import moved_kernels, moved_results


def test_only_the_kernels_that_changed_are_named():
    patch, gradient = loads.linear_patch(), loads.temperature_gradient()
    edited = replace(gradient, outputs={"curvature": gradient.outputs["curvature"] + gradient.inputs[2] ** 2})
    before = generation.present(generation.FOLDER) | {"a.py": render.python_formulas([patch, gradient], "")}
    after = before | {
        "a.py": render.python_formulas([edited, replace(patch, name="ramp")], ""),
        "abi.pxd": before["abi.pxd"] + "# more",
        "girder.pyx": before["girder.pyx"].replace("constants[2] = -", "constants[2] = ", 1),
    }
    assert list(moved_kernels(before, before)) == []
    assert list(moved_kernels(before, after)) == [
        "a.py: linear_patch: gone",
        "a.py: temperature_gradient: 3 -> 4 operations",
        "a.py: ramp: new, 2 operations",
        "abi.pxd: its declarations",
        "girder.pyx: taut_antiderivative: 4 -> 4 operations",
    ]


def test_results_move_by_more_than_rounding():
    before = {"one": {"M": [1e-15, 8.0], "w": [1.0, -4.0], "H": 2.0, "side": ["left"]}, "two": {"H": 1.0}}
    after = {"one": {"M": [-1e-15, 8.0], "w": [1.5, -5.0], "H": 2.0, "side": ["left"]}, "two": "a mechanism"}
    assert list(moved_results(before, after)) == [
        "one.w: -4 -> -5 (2.0e-01 of the largest)",
        "two: {'H': 1.0} -> a mechanism",
    ]


def test_a_folded_routine_is_the_same_routine():
    inputs = symbols("length:40")
    formula = Formula("long", "", inputs, {"total": sum((-2) ** i * s**2 for i, s in enumerate(inputs))})
    text, names = render.python_formulas([formula], ""), {}
    exec(text, names)
    assert max(map(len, text.splitlines())) <= 120
    assert names["long"](*range(40)).total == sum((-2) ** i * i**2 for i in range(40))
    assert next(moved_kernels({}, {"a.py": text})).startswith("a.py: long: new")
