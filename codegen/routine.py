"""Related expressions as one block of assignments, with their common parts computed once."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass

from sympy import Expr, Float, Matrix, Pow, Symbol, count_ops, cse, default_sort_key, numbered_symbols, sympify

from .printer import code


@dataclass(frozen=True)
class Routine:
    shared: list[tuple[str, str]]
    results: list[tuple[str, str]]
    operations: int
    inputs: frozenset[str]
    """The names that it reads."""


def routine(outputs: Mapping[str, Expr], few_divisions: bool = False) -> Routine:
    """The keys are the targets of the assignments, as they should be printed."""
    expressions = [sympify(e) for e in outputs.values()]
    shared, reduced = cse(expressions, symbols=numbered_symbols("t"), order="canonical")
    if few_divisions:
        steps = _with_reciprocals([*shared, *((None, value) for value in reduced)])
        steps = [(name, _with_decimal_factors(value)) for name, value in steps]
        shared, reduced = [step for step in steps if step[0] is not None], [v for name, v in steps if name is None]
    return Routine(
        shared=[(code(name), code(value)) for name, value in shared],
        results=[(target, code(value)) for target, value in zip(outputs, reduced, strict=True)],
        operations=int(count_ops([*(value for _, value in shared), *reduced])),
        inputs=frozenset(code(symbol) for e in expressions for symbol in e.free_symbols),
    )


def _with_reciprocals(steps: list[tuple[Symbol | None, Expr]]) -> list[tuple[Symbol | None, Expr]]:
    """Divide once by each symbol that is a divisor several times. A vector division costs ten products."""

    def divisions(value: Expr) -> list[Pow]:
        powers = (p for p in value.atoms(Pow) if p.base.is_Symbol and p.exp.is_Integer and p.exp < 0)
        return sorted(powers, key=default_sort_key)

    uses = Counter(power.base for _, value in steps for power in divisions(value))
    rewritten: list[tuple[Symbol | None, Expr]] = []
    reciprocals: dict[Symbol, Symbol] = {}
    for name, value in steps:
        repeated = [power for power in divisions(value) if uses[power.base] > 1]
        for base in (power.base for power in repeated if power.base not in reciprocals):
            reciprocals[base] = name if value == 1 / base and name else Symbol(f"over_{base}")
            rewritten.append((reciprocals[base], 1 / base))
        if name not in reciprocals.values():
            rewritten.append((name, value.xreplace({p: reciprocals[p.base] ** -p.exp for p in repeated})))
    return rewritten


def _with_decimal_factors(value: Expr) -> Expr:
    """A compiler turns a division into a product only if the divisor is a power of two."""

    def divides(term: Expr) -> bool:
        return bool(term.is_Mul and term.args[0].is_Rational and term.args[0].q.bit_count() > 1)

    return value.replace(divides, lambda term: term.func(Float(float(term.args[0])), *term.args[1:]))


def entries(target: str, matrix: Matrix) -> dict[str, Expr]:
    """The assignments that fill a zeroed array of two dimensions."""
    return {f"{target}[{i}][{j}]": value for (i, j), value in sorted(matrix.todok().items())}
