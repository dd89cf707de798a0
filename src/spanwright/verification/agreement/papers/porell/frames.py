"""Part II: the two-hinged frame, alone and under a deck."""

from functools import cache

import numpy as np
from sympy import Expr, S, cos, dsolve, expand, pi, sin, solve, symbols, tan

from .....derivations import girder, lateral
from .....derivations.amplification import discrete, smeared
from .....derivations.claim import Claim, Erratum
from .....derivations.theory import x
from .....derivations.variation import variation
from .....model import Model
from .notation import EI, OURS, EI_s, Gamma, H, agree, alpha, b, delta, h, l, m, model, mu, rounds_to, symbolic, z_0

TABLE_II = [2.000, 2.198, 2.391, 2.575, 2.751, 2.920, 3.077, 3.229, 3.374, 3.514, 3.653]  # for alpha = 0, 0.1, ...


def _from_a_hinge(stiffness: Expr, N: Expr, tilt: Expr, rate: Expr, length: Expr) -> list[Expr]:
    """A girder leaves a hinge with a tilt and a rate of its moment. At its end: w, the slope, and their forces."""
    w, energy = girder.w, girder.THEORY.energy.subs({girder.EI: stiffness, girder.N: N, girder.k: 0, girder.kappa: 0})
    starts = {w.diff(x, n).subs(x, 0): value for n, value in enumerate((0, tilt, 0, -rate / stiffness))}
    shape = dsolve(variation(energy, w, 0), w, ics=starts).rhs
    ends = w, w.diff(x), variation(energy, w, 1), variation(energy, w, 2)
    return [expand(value.subs(w, shape).doit().subs(x, length)) for value in ends]


@cache
def _frame(loaded: bool = True) -> dict[str, Expr]:
    """The bars that the evaluator joins, with legs of constant stiffness, in his m and alpha (eq. 48).

    As the frame sways, its beam takes no moment in the middle.
    """
    unknowns = tilt, beam_tilt, beam_rate = symbols("tilt beam_tilt beam_rate")
    beam_EI, load = symbols("beam_EI", positive=True), 2 * m**2 * EI_s / h**2 * int(loaded)
    N = lateral.loaded_leg.adds[girder.N].subs({lateral.pressure: load, lateral.legs: 2})
    sway, turn, force, couple = _from_a_hinge(EI_s, N, tilt, S.One, h)
    lift, beam_turn, _, beam_couple = _from_a_hinge(
        beam_EI, S.Zero, beam_tilt, beam_rate, 3 * alpha * h * beam_EI / EI_s
    )
    joined = solve([lift, turn - beam_turn, couple + beam_couple], unknowns)
    return {name: expand(v.subs(joined)) for name, v in {"sway": sway, "force": 2 * force, "M": -couple}.items()}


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


def _free_m(alpha: float) -> float:
    return float(np.sqrt(_free_load(alpha) / 2))


def _swayed(alpha: float, load: float) -> tuple[float, float]:
    """The evaluator's force on the frame and moment in its legs, in a unit sway."""
    deck = _unit_frame(alpha, load)
    w, force, moment = (float(deck.influence(effect, 0.8, 0.8).values[0, 0]) for effect in ("w", "R", "M_leg"))
    return force / w, moment / w


def _gamma(alpha: float) -> float:
    """At half the frame's own critical load."""
    return _swayed(alpha, 0.0)[0] / _swayed(alpha, _free_load(alpha) / 2)[0]


def _evaluator_follows(flexibility: Expr) -> bool:
    """On both sides of the frame's own critical load. A leg's moment is that of its forces about its head."""
    pairs: list[tuple[float, Expr]] = []
    for his_alpha, his_m in (0.0, 0.4), (0.3, 1.0), (0.3, 1.6), (2.0, 0.3), (2.0, 1.4):
        his = 1 / flexibility.subs({h: 1, EI_s: 1, alpha: his_alpha, m: his_m})
        pairs += zip(_swayed(his_alpha, 2 * his_m**2), (his, his / 2 + his_m**2), strict=True)
    return agree(pairs)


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
        Claim(
            "porell",
            "Eq. 49 gives the evaluator's force on a frame, and the moment in its legs.",
            "numeric",
            lambda: _evaluator_follows(sway / H),
        ),
        Claim(
            "porell",
            "Eq. 50 holds at the load at which the evaluator's frame has no stiffness left.",
            "numeric",
            lambda: agree((a * _free_m(a) * np.tan(_free_m(a)), 1) for a in (0.1, 1.0, 30.0)),
        ),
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
            lambda: all(abs(np.pi / _free_m(i / 10) - v) <= 0.003 for i, v in enumerate(TABLE_II)),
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
