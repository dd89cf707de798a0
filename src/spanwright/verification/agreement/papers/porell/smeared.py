"""His closed forms for smeared piers, put into the girder's equation."""

from sympy import Expr, bernoulli, cos, cosh, factorial, pi, sin, sinh, symbols, tan, tanh

from .....derivations import girder
from .....derivations.amplification import smeared
from .....derivations.claim import Claim, Erratum
from .....derivations.proofs.zero import equals, vanishes
from .....derivations.theory import x
from .....derivations.variation import variation
from .notation import EI, OURS, PLAIN, A, H, M, T, b, h, l, lam, p, phi, q, q_kr, s, symbolic, y


def _unbalanced(deflection: Expr, k: Expr) -> list[Expr]:
    """What a deflection, in phi = x / s, leaves of the girder's equation and of the conditions at the abutments."""
    w = deflection.subs(phi, x / s)
    equation = variation(girder.THEORY.energy, girder.w, 0).subs(
        {girder.N: 0, girder.kappa: 0, girder.k: k, girder.EI: EI}
    )
    at_ends = [value.subs(x, side * lam * s) for value in (w, w.diff(x, 2)) for side in (-1, 1)]
    return [equation.subs(girder.w, w).doit() - p, *at_ends]


def _moment(deflection: Expr) -> Expr:
    M = girder.M.subs({girder.kappa: 0, girder.EI: EI}).subs(girder.w, deflection.subs(phi, x / s))
    return M.doit().subs(x, phi * s)


def smeared_pendulums() -> list[Claim]:
    in_s = {q: EI * h / s**4, l: 2 * lam * s}  # his eqs. 24 and 27
    deflection = p * h / q * (-1 + cosh(phi) / (2 * cosh(lam)) + cos(phi) / (2 * cos(lam)))
    w, k = deflection.subs(in_s), -in_s[q] / h
    middle = p * h / (2 * q) * (2 - 1 / cosh(lam) - 1 / cos(lam))
    moment = p * l**2 / (8 * lam**2) * (1 / cos(lam) - 1 / cosh(lam))
    shear = p * l / (4 * lam) * (sin(phi) / cos(lam) + sinh(phi) / cosh(lam))
    reaction, critical = p * l / (4 * lam) * (tan(lam) + tanh(lam)), pi**4 * EI * h / l**4
    series = PLAIN["R"] * sum(
        (4**n - 1) * 2 * abs(bernoulli(2 * n)) / (3 * factorial(2 * n) * bernoulli(2)) * (2 * lam) ** (2 * n - 2)
        for n in (1, 3, 5)
    )
    halved = p * b * (1 - cosh(phi) / (2 * cosh(lam)) - cos(phi) / (2 * cos(lam)))
    whole = p * b * (1 - cosh(phi) / cosh(lam) - cos(phi) / cos(lam))
    slope_at_end = w.diff(phi).subs(phi, lam)
    return [
        symbolic(
            "Eq. 29 solves the girder's equation between hinged abutments.", y, deflection, lambda: _unbalanced(w, k)
        ),
        Claim(
            "porell",
            "The condition before eq. 27: the deck is free to turn at the abutments.",
            "symbolic",
            lambda: vanishes(_moment(w).subs(phi, lam)) and not vanishes(slope_at_end),
            erratum=Erratum(
                "dy/dx = 0", "d²y/dx² = 0", "As transcribed, it clamps the ends; his constants are for hinges."
            ),
        ),
        Claim(
            "porell",
            "Eq. 29a: the deflection in the middle.",
            "symbolic",
            lambda: vanishes(deflection.subs(phi, 0) + middle) and not vanishes(deflection.subs(phi, 0) - middle),
            erratum=Erratum(equals(y, middle), equals(y, -middle), "As transcribed, it has the wrong sign."),
        ),
        symbolic(
            "Eq. 30: the critical load on smeared pendulums.",
            q_kr,
            critical,
            lambda: smeared().stiffness.subs(OURS) * h - critical,
        ),
        symbolic("Eq. 31: the moment in the middle.", M, moment, lambda: _moment(w).subs(phi, 0) - moment.subs(in_s)),
        symbolic("Eq. 32: the shear, which is -dM/dx.", T, shear, lambda: _moment(w).diff(phi) / s + shear.subs(in_s)),
        symbolic(
            "Eq. 33: the reaction.", A, reaction, lambda: _moment(w).diff(phi).subs(phi, -lam) / s - reaction.subs(in_s)
        ),
        symbolic(
            "Eq. 38: the first three terms of eq. 33's series.",
            A,
            series,
            lambda: reaction.series(lam, 0, 10).removeO() - series,
        ),
        Claim(
            "porell",
            "Eq. 65: the force on smeared frames above their own critical load.",
            "symbolic",
            lambda: vanishes(_unbalanced(halved / (b * k), k)) and not vanishes(_unbalanced(whole / (b * k), k)),
            erratum=Erratum(equals(H, whole), equals(H, halved), "As transcribed, it lacks the halves of eq. 29."),
        ),
    ]


def smeared_frames() -> list[Claim]:
    psi_1, psi_2 = symbols("psi_1 psi_2")
    force = b * p * (1 - psi_1 * sinh(phi) * sin(phi) - psi_2 * cosh(phi) * cos(phi))
    moment = p * l**2 / (8 * lam**2) * (psi_1 * cosh(phi) * cos(phi) - psi_2 * sinh(phi) * sin(phi))
    shear = p * l / (4 * lam) * ((psi_1 - psi_2) * sinh(phi) * cos(phi) - (psi_1 + psi_2) * cosh(phi) * sin(phi))
    divisor, k, span = cosh(2 * lam) + cos(2 * lam), 4 * EI / s**4, {l: 2 * lam * s}
    psi = {psi_1: 2 * sinh(lam) * sin(lam) / divisor, psi_2: 2 * cosh(lam) * cos(lam) / divisor}
    w = force / (b * k)
    return [
        symbolic(
            "Eq. 60: the force on smeared frames solves the girder's equation.",
            H,
            force,
            lambda: _unbalanced(w.subs(psi), k),
        ),
        symbolic("Eq. 61: the moment on smeared frames.", M, moment, lambda: _moment(w) - moment.subs(span)),
        symbolic(
            "Eq. 62: the shear, which here is +dM/dx.", T, shear, lambda: _moment(w).diff(phi) / s - shear.subs(span)
        ),
    ]
