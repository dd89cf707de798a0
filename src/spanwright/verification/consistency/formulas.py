"""Claims about any derivation's `formulas()` and `kernels()`: as installed, and in their dimensions."""

import importlib
import inspect
import re
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from itertools import islice
from types import ModuleType
from typing import Any

from sympy import Expr, Piecewise, Symbol, sympify
from sympy.core.relational import Relational

from ... import generated
from ...codegen.printer import code
from ...derivations.claim import Claim
from ...derivations.dimensions import Dimensions
from ...derivations.formula import Formula
from ...derivations.theory import FORCE, LENGTH
from ..outcomes import Disagreement, disagreeing
from ..sampling import Point, Reference, beside_zeros, flattened, log_grid, precisely

POINTS, FEWEST_POINTS, DECADES = 48, 8, 6
TOLERANCE = 1e-12

# A formula states no dimensions, but these names of inputs do. The others' are inferred.
NAMED_DIMENSIONS = {
    r"(\w+_)?(span|sag|rise|length|height|depth|width|spacing)": LENGTH,
    r"(\w+_)?EI": FORCE * LENGTH**2,
    r"(\w+_)?EA": FORCE,
}

Installed = Callable[[Formula, Point], Mapping[str, Any]]


def derived_formulas(module: ModuleType) -> dict[str, list[Formula]]:
    """By where they run."""
    kinds = {"Generated": "formulas", "Compiled": "kernels"}
    return {kind: getattr(module, source)() for kind, source in kinds.items() if hasattr(module, source)}


def _in_python(topic: str, formula: Formula, point: Point) -> Mapping[str, Any]:
    function = getattr(importlib.import_module(f"{generated.__name__}.{topic}"), formula.name)
    if (names := list(inspect.signature(function).parameters)) != list(map(code, formula.inputs)):
        raise Disagreement(f"it takes {', '.join(names)}")
    return dict(function(*point)._asdict())


def _in_c(topic: str, formula: Formula, point: Point) -> Mapping[str, Any]:
    return dict(getattr(importlib.import_module(f"{generated.__name__}.inline"), f"{topic}_{formula.name}")(*point))


def _change_overs(formula: Formula, grid: list[Point]) -> Iterator[Point]:
    choices = {choice for e in flattened(formula.outputs).values() for choice in sympify(e).atoms(Piecewise)}
    for relation in sorted({relation for choice in choices for relation in choice.atoms(Relational)}, key=str):
        yield from beside_zeros(relation.lhs - relation.rhs, formula.inputs, grid)


@precisely
def _agrees(formula: Formula, installed: Installed) -> bool:
    reference = Reference(formula.inputs, flattened(formula.outputs))
    points = list(islice(filter(reference.at, log_grid(formula.inputs, 20 * POINTS, DECADES)), POINTS))
    if len(points) < (FEWEST_POINTS if formula.inputs else 1):
        raise Disagreement(f"its expression is real and finite at only {len(points)} points of the grid")
    for point in [*points, *filter(reference.at, _change_overs(formula, points))]:
        got = flattened(installed(formula, point))
        if got.keys() != set(reference.names):
            raise Disagreement(f"it returns {', '.join(got)}")
        reference.check(point, got, TOLERANCE)
    return True


def _named_dimensions(inputs: list[Symbol]) -> dict[Symbol, Expr]:
    return {s: d for s in inputs for pattern, d in NAMED_DIMENSIONS.items() if re.fullmatch(pattern, s.name)}


def _homogeneous(formulas: list[Formula]) -> bool:
    for formula in formulas:
        found = Dimensions(_named_dimensions(list(formula.inputs)))
        with disagreeing(f"in `{formula.name}`, "):
            for expression in flattened(formula.outputs).values():
                found.alike(expression)
    return True


def formula_claims(topic: str, formulas: Mapping[str, list[Formula]]) -> list[Claim]:
    installed: dict[str, Installed] = {"Generated": partial(_in_python, topic), "Compiled": partial(_in_c, topic)}
    claims = [
        Claim(
            topic,
            f"{kind} `{formula.name}` equals its expression on a log grid, to 1e-12",
            "numeric",
            partial(_agrees, formula, installed[kind]),
        )
        for kind, some in formulas.items()
        for formula in some
    ]
    homogeneous = partial(_homogeneous, [formula for some in formulas.values() for formula in some])
    return claims and [Claim(topic, "Every sum in the formulas adds like dimensions", "symbolic", homogeneous), *claims]
