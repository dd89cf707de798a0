"""Part II: the two-hinged frame, alone and under a deck."""

from functools import cache

import numpy as np
from sympy import Expr, cos, dsolve, pi, sin, tan

from ....derivations import lateral
from ....derivations.amplification import discrete, smeared
from ....derivations.claim import Claim, Erratum
from ....derivations.theory import x
from ....model import Model
from .notation import EI, OURS, EI_s, Gamma, H, alpha, b, delta, h, l, m, model, mu, rounds_to, symbolic, z_0

TABLE_II = [2.000, 2.198, 2.391, 2.575, 2.751, 2.920, 3.077, 3.229, 3.374, 3.514, 3.653]  # for alpha = 0, 0.1, ...


@cache
def _frame(loaded: bool = True) -> dict[str, Expr]:
    """Our frame with legs of constant stiffness, in his m and alpha (eq. 48)."""
    terms = {
        lateral.load: m**2 * EI_s / h**2 * int(loaded),
        lateral.height: h,
        lateral.width: 6 * alpha * h * lateral.beam_EI / EI_s,
    }
    foot = {lateral.bow.subs(x, 0): 0, lateral.bow.diff(x).subs(x, 0): 0}
    bow = dsolve(lateral.bow_equation(EI_s).subs(terms), lateral.bow, ics=foot).rhs
    terms |= {lateral.head_bow: bow.subs(x, h), lateral.head_slope: bow.diff(x).subs(x, h)}
    return {name: value.subs(terms) for name, value in lateral.head(-1).items()}


def _flexibility(loaded: bool = True) -> Expr:
    return _frame(loaded)["sway"] / _frame(loaded)["force"]


def _unit_frame(alpha: float, load: float) -> Model:
    """h = EI_s = 1, under a stiff deck. No beam is rigid, but this one is to rounding."""
    pier = {"type": "frame", "height": 1.0, "width": 6.0, "leg_EI": 1.0, "beam_EI": 1 / max(alpha, 1e-20)}
    return model([0.8, 0.8], pier, load)


def _free_load(alpha: float) -> float:
    (pier,) = _unit_frame(alpha, 1.0).stability(0).piers
    assert pier.free_factor
    return float(pier.load * pier.free_factor)


def _gamma(alpha: float) -> float:
    """At half the frame's own critical load."""

    def stiffness(load: float) -> float:
        deck = _unit_frame(alpha, load)
        return float(deck.influence("R", 0.8, 0.8).values[0, 0] / deck.influence("w", 0.8, 0.8).values[0, 0])

    return stiffness(0.0) / stiffness(_free_load(alpha) / 2)


def on_frames() -> list[Claim]:
    bracket = (tan(m) / (1 - alpha * m * tan(m)) - m) / m**3
    sway, rest, growth = (
        H * h**3 / (2 * EI_s) * bracket,
        h**3 * (1 + 3 * alpha) / (6 * EI_s),
        3 / (1 + 3 * alpha) * bracket,
    )
    one = 1 + 24 * (h / l) ** 3 * EI / EI_s * bracket
    many = 1 + pi**4 / 2 * b / l * (h / l) ** 3 * EI / EI_s * bracket
    return [
        symbolic("Eq. 49: the sway of a two-hinged frame.", z_0, sway, lambda: H * _flexibility() - sway),
        symbolic(
            "Eq. 50: where a frame has no stiffness left.",
            1 - alpha * m * tan(m),
            0,
            lambda: _frame()["force"] / (2 * cos(m)) - (1 - alpha * m * tan(m)),
        ),
        symbolic(
            "Eq. 51: a leg's moment is a sine, whose half wave is mu h long.",
            mu,
            pi / m,
            lambda: _frame()["M"] - h * sin(m) / m,
        ),
        symbolic("Eq. 52: the sway of a frame that carries no load.", delta, rest, lambda: _flexibility(False) - rest),
        symbolic(
            "Eq. 53: how the load amplifies the sway.",
            Gamma,
            growth,
            lambda: _flexibility() / _flexibility(False) - growth,
        ),
        symbolic(
            "Eq. 57: a deck buckles on one frame.",
            one,
            0,
            lambda: 1 + discrete(1).stiffness.subs(OURS) * _flexibility() - one,
        ),
        symbolic(
            "Eq. 66: a deck buckles on smeared frames.",
            many,
            0,
            lambda: 1 + smeared().stiffness.subs(OURS) * b * _flexibility() - many,
        ),
        Claim(
            "porell",
            "After eq. 66: its coefficient for l = 2 b, beside the 24 of eq. 57.",
            "numeric",
            lambda: (
                rounds_to(found := smeared().stiffness.subs(OURS).subs({l: 1, EI: 1}) / 4, "24.35")
                and found == pi**4 / 4
            ),
            erratum=Erratum(pi**4 / 8, pi**4 / 4, "As transcribed, the divisor is wrong; the value 24.35 is right."),
        ),
        Claim(
            "porell",
            "Table II: the effective lengths of a frame's legs, to 0.003.",
            "numeric",
            lambda: all(abs(np.pi / np.sqrt(_free_load(i / 10) / 2) - v) <= 0.003 for i, v in enumerate(TABLE_II)),
        ),
        Claim(
            "porell",
            "Table III: the amplification at half of a frame's own critical load.",
            "numeric",
            lambda: all(rounds_to(_gamma(a), v) for a, v in ((0, "1.986"), (0.5, "1.997"), (1, "1.999"))),
            erratum=Erratum(
                "1.987, 1.996, 1.996", "1.986, 1.997, 1.999", "As transcribed, the last digits are not those of eq. 53."
            ),
        ),
    ]
