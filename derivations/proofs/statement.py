"""What a page states, with the numbers of a claim put in."""

from collections.abc import Sequence
from typing import Any

from sympy import Add, Expr, Lambda, S, Symbol, Tuple, sympify

from ..bridge import Bridge
from ..formula import Formula
from ..theory import Work, x


def outputs(formula: Formula, *arguments: Expr) -> dict[str, Any]:
    """A formula's results for these inputs, or else for its own."""
    given = dict(zip(formula.inputs, arguments or formula.inputs, strict=True))
    values = (Tuple(*value) if isinstance(value, Sequence) else value for value in formula.outputs.values())
    return dict(zip(formula.outputs, Tuple(*values).xreplace(given), strict=True))


def by_name(expression: Expr, **values: Expr) -> Expr:
    expression = sympify(expression)
    return expression.xreplace({s: sympify(values[s.name]) for s in expression.atoms(Symbol) if s.name in values})


def with_field(expression: Expr, unknown: Expr, function: Expr) -> Expr:
    """Also where the field stands at a point, or under an integral, which is left to do."""
    return sympify(expression).replace(unknown.func, Lambda(x, function)).doit(integrals=False)


def placed(bridge: Bridge, part: str, force: str, /, **values: Expr) -> Work:
    """A part's terms of one work equation. Nothing is imposed but what `values` names."""
    values = {cause.name: S.Zero for cause in bridge.imposed} | values
    terms = summed(*(work for work in bridge.parts[part].work if work.name == force))
    return Work(force, by_name(terms.gap, **values), by_name(terms.flexibility, **values))


def summed(*terms: Work) -> Work:
    return Work(terms[0].name, Add(*(t.gap for t in terms)), Add(*(t.flexibility for t in terms)))
