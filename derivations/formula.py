"""A derived result in the form that the generator takes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from sympy import Expr, Symbol


@dataclass(frozen=True)
class Formula:
    """Related outputs of the same inputs. An output is one expression or a sequence of them."""

    name: str
    summary: str
    inputs: Sequence[Symbol]
    outputs: Mapping[str, Expr | Sequence[Expr]]
