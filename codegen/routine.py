"""Related expressions as one block of assignments, with their common parts computed once."""

from collections.abc import Mapping
from dataclasses import dataclass

from sympy import Expr, Matrix, count_ops, cse, numbered_symbols, sympify

from .printer import code


@dataclass(frozen=True)
class Routine:
    shared: list[tuple[str, str]]
    results: list[tuple[str, str]]
    operations: int
    inputs: frozenset[str]
    """The names that it reads."""


def routine(outputs: Mapping[str, Expr]) -> Routine:
    """The keys are the targets of the assignments, as they should be printed."""
    expressions = [sympify(e) for e in outputs.values()]
    shared, reduced = cse(expressions, symbols=numbered_symbols("t"), order="canonical")
    return Routine(
        shared=[(code(name), code(value)) for name, value in shared],
        results=[(target, code(value)) for target, value in zip(outputs, reduced, strict=True)],
        operations=int(count_ops([*(value for _, value in shared), *reduced])),
        inputs=frozenset(code(symbol) for e in expressions for symbol in e.free_symbols),
    )


def entries(target: str, matrix: Matrix) -> dict[str, Expr]:
    """The assignments that fill a zeroed array of two dimensions."""
    return {f"{target}[{i}][{j}]": value for (i, j), value in sorted(matrix.todok().items())}
