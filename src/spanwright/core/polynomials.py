"""Polynomials as their coefficients, from the constant up."""

from collections.abc import Sequence


def shifted(coefficients: Sequence[float], by: float) -> list[float]:
    """A polynomial about another origin."""
    moved = list(coefficients)
    for finished in range(len(moved) - 1):
        for n in reversed(range(finished, len(moved) - 1)):
            moved[n] += by * moved[n + 1]
    return moved


def integral(coefficients: Sequence[float], end: float) -> float:
    """Integrate it from 0 to the end."""
    return sum(c * end ** (n + 1) / (n + 1) for n, c in enumerate(coefficients))
