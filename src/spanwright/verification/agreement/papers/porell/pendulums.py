"""Part I: critical loads and amplification on pendulum piers."""

import numpy as np
from sympy import Expr, Float, Rational, sympify

from .....derivations import lateral
from .....derivations.amplification import amplified, discrete, nu, smeared
from .....derivations.claim import Claim, Erratum
from .....derivations.proofs.zero import equals
from .notation import EI, OURS, PLAIN, A, M, h, l, model, p, q_kr, rounds_to, symbolic, y


def _critical_load(count: int | None) -> float:
    """The critical load of a deck with l = h = EI = 1, on so many piers or on smeared ones."""
    spans = [1 / (count + 1)] * (count + 1) if count else [1.0]
    return float(model(spans, {"type": "pendulum", "height": 1.0, "smeared": not count}).stability(0).load_factor)


def _coefficient(count: int | None, effect: str) -> Expr:
    """c, where we derive that the effect is amplified by (1 + c nu) / (1 - nu)."""
    factor = amplified(discrete(count) if count else smeared())[effect].subs(OURS) / PLAIN[effect]
    return ((factor * (1 - nu) - 1) / nu).cancel()


def on_pendulums() -> list[Claim]:
    def critical(count: int) -> Expr:
        """The piers' share of a vertical load is the force that holds them, as it would against the wind."""
        mode = discrete(count)
        pier = lateral.pendulum.values["stiffness"]
        return (-p * mode.stiffness / sympify(pier).subs({lateral.load: mode.amount, lateral.height: h})).subs(OURS)

    def amplifies(number: int, count: int | None, effect: str, left: Expr, printed: str) -> Claim:
        statement = f"Eq. {number}: the derived amplification has his coefficient, to the digits that he prints."
        shown = equals(left, PLAIN[effect] * (1 + Float(printed, 4) * nu) / (1 - nu))
        return Claim("porell", statement, "numeric", lambda: rounds_to(_coefficient(count, effect), printed), shown)

    one, two = 384 * EI * h / (5 * l**4), 30 * 162 * EI * h / (11 * 5 * l**4)
    return [
        symbolic("Eq. 7: the critical load on one pendulum pier.", q_kr, one, lambda: critical(1) - one),
        symbolic(
            "Eq. 8: the moment over one pier.",
            M,
            PLAIN["M"] * (1 + nu / 4) / (1 - nu),
            lambda: _coefficient(1, "M") - Rational(1, 4),
        ),
        symbolic(
            "Eq. 9: the reaction beside one pier.",
            A,
            PLAIN["R"] * (1 - 3 * nu / 8) / (1 - nu),
            lambda: _coefficient(1, "R") + Rational(3, 8),
        ),
        symbolic("Eq. 10: the critical load on two pendulum piers.", q_kr, two, lambda: critical(2) - two),
        amplifies(11, 2, "M", M, "-0.022"),
        amplifies(12, 2, "R", A, "-0.267"),
        amplifies(36, None, "w", y, "0.0039"),
        amplifies(37, None, "M", M, "0.032"),
        amplifies(39, None, "R", A, "-0.1894"),
        Claim(
            "porell",
            "Table I: 76.80, 88.36 and 97.41 for one, two and smeared piers.",
            "numeric",
            lambda: all(rounds_to(_critical_load(n), v) for n, v in ((1, "76.80"), (2, "88.36"), (None, "97.41"))),
        ),
        Claim(
            "porell",
            "Eq. 20 and Table I: the critical load on three piers is the least root of his quadratic.",
            "numeric",
            lambda: (
                abs((found := _critical_load(3)) / (56 * 384 * min(np.roots([728, -232, 1]))) - 1) < 1e-11
                and rounds_to(found, "93.98")
            ),
            erratum=Erratum("94.62", "93.98", "As transcribed, the root 0.00437 is rounded to 0.00440."),
        ),
    ]


def skanstull() -> list[Claim]:
    def critical() -> float:
        pier = {"type": "pendulum", "height": 26.0, "smeared": True}
        return float(46.2 * model([552.5], pier, 46.2, 98.5 * 21e6).stability(0).load_factor)

    statement = "Skanstull buckles at 56.22 t/m, against the 46.2 t/m that it was to carry."
    return [Claim("porell", statement, "numeric", lambda: rounds_to(critical(), "56.22"))]
