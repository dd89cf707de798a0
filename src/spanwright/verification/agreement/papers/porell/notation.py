"""His symbols, and what the claims about his paper share."""

from collections.abc import Callable, Iterable
from math import isclose
from typing import Any

from sympy import (
    Expr,
    symbols,
)

from .....derivations import amplification
from .....derivations.claim import Claim
from .....derivations.proofs.zero import equals, vanishes
from .....model import Model

p, q, l, h, b, s, EI, EI_s, m, alpha, lam = symbols("p q l h b s EI EI_s m alpha lambda", positive=True)
y, M, T, A, H, z_0, q_kr, delta, Gamma, mu = symbols("y M T A H z_0 q_kr delta Gamma mu")
phi = symbols("phi", real=True)
OURS = {amplification.wind: p, amplification.length: l, amplification.EI: EI}
PLAIN = {"w": 5 * p * l**4 / (384 * EI), "M": p * l**2 / 8, "R": p * l / 2}


def symbolic(statement: str, left: Expr, right: Expr, residuals: Callable[[], Any]) -> Claim:
    return Claim("porell", statement, "symbolic", lambda: vanishes(residuals()), equals(left, right))


def rounds_to(value: Any, printed: str) -> bool:
    return bool(abs(float(value) - float(printed)) <= 0.5 * 10.0 ** -len(printed.partition(".")[2]))


def agree(pairs: Iterable[tuple[Any, Any]], tolerance: float = 1e-10) -> bool:
    return all(isclose(float(found), float(expected), rel_tol=tolerance) for found, expected in pairs)


def model(spans: list[float], pier: dict[str, Any], load: float = 1.0, EI: float = 1.0) -> Model:
    return Model.from_dict(
        {"structure": {"type": "lateral", "spans": spans, "EI": EI, "vertical_load": load, "piers": pier}}
    )
