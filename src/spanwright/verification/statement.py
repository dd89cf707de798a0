"""What a page states, with the numbers of a claim put in."""

from collections.abc import Sequence
from functools import cache
from typing import Any

from sympy import Add, Derivative, Dummy, Expr, Lambda, S, Symbol, Tuple, expand, integrate, sympify

from ..derivations.bridge import Bridge
from ..derivations.formula import Formula
from ..derivations.theory import Work, x

Stretch = tuple[Expr, Expr, Expr]  # a function, and from where to where it holds


@cache
def _antiderivative(term: Expr) -> Expr:
    return integrate(term, x)


def integral(stretches: Sequence[Stretch]) -> Expr:
    """Term by term, with constant sums kept whole, which is far quicker."""
    total = []
    masks = {part: Dummy() for function, _, _ in stretches for part in function.atoms(Add) if not part.has(x)}
    for function, start, end in stretches:
        for product in Add.make_args(expand(function.xreplace(masks))):
            factor, term = product.as_independent(x, as_Add=False)
            total.append(factor * (_antiderivative(term).subs(x, end) - _antiderivative(term).subs(x, start)))
    return Add(*total).xreplace({mask: part for part, mask in masks.items()})


def outputs(formula: Formula, *arguments: Expr) -> dict[str, Any]:
    """A formula's results for these inputs, or else for its own."""
    given = dict(zip(formula.inputs, arguments or formula.inputs, strict=True))
    values = (Tuple(*value) if isinstance(value, Sequence) else value for value in formula.outputs.values())
    return dict(zip(formula.outputs, Tuple(*values).xreplace(given), strict=True))


def by_name(expression: Expr, **values: Expr) -> Expr:
    expression = sympify(expression)
    return expression.xreplace({s: sympify(values[s.name]) for s in expression.atoms(Symbol) if s.name in values})


def put(expression: Expr, fields: dict[Expr, Expr]) -> Expr:
    """With other functions of x in place of the fields."""
    slopes = {d: fields[d.expr].diff(x, d.derivative_count) for d in expression.atoms(Derivative) if d.expr in fields}
    return expression.xreplace(fields | slopes)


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
