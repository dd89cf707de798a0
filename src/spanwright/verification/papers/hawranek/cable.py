"""What the cable and its supports give way (eq. 27a). His sum along the cable is compared by its summand."""

from sympy import Expr, Symbol, sqrt, symbols

from ....derivations import suspension
from ....derivations.claim import Claim, Erratum
from ....derivations.proofs.work import outputs
from ....derivations.proofs.zero import equals, vanishes
from .derived import F4, E, J, h

s1, hp, E1, Fk, F1, F3, bend = symbols("s_1 h_p E_1 F_k F_1 F_3 bend", positive=True)
tan0, tan1, tan_end = symbols("tanα₀ tanα₁ tanα′", positive=True)  # noqa: RUF001
sec0, sec1 = sqrt(1 + tan0**2), sqrt(1 + tan1**2)

CABLE_LS, CABLE_LT = sec0**3 * E * J / (E1 * Fk), sec0**2  # for a unit of span
SUPPORTS_LS = 2 * s1 * sec1**2 * E * J / (E1 * F3) + 2 * hp * (tan1 + tan_end) ** 2 * J / F1 + 2 * h * tan1**2 * J / F4


def _supports_lt(pylon_sign: int) -> Expr:
    return 2 * s1 * sec1 + pylon_sign * 2 * hp * (tan1 + tan_end) - 2 * h * tan1


def _supports(output: str) -> Expr:
    """A pylon bears the downward pull of cable and backstay; the girder lifts the cable's share off the leg."""
    backstay = outputs(suspension.stay(), tan1)["force"]
    bars = [(backstay, s1, E1 * F3), (-tan1 - tan_end, hp, E * F1), (-tan1, h, E * F4)]
    return 2 * sum(outputs(suspension.bar_work(), *bar)[output] for bar in bars)


def _cable_agrees() -> bool:
    """The slope changes by `bend` along a unit of span, and is zero at the lowest point."""
    curve = outputs(suspension.curve_work(), tan0, bend, E1 * Fk)
    sums = [(E * J * curve["flexibility"], CABLE_LS), (curve["thermal_length"], CABLE_LT)]
    return vanishes(*((bend * total.diff(tan0) - summand, total.subs(tan0, 0)) for total, summand in sums))


def claims() -> list[Claim]:
    def lt_agrees(pylon_sign: int) -> bool:
        return vanishes(_supports("thermal_length") - _supports_lt(pylon_sign))

    return [
        Claim("hawranek", "The cable's terms of Ls and Lt (eq. 27a)", "symbolic", _cable_agrees),
        Claim(
            "hawranek",
            "The terms of Ls for backstays, pylons and legs (eq. 27a)",
            "symbolic",
            lambda: vanishes(E * J * _supports("flexibility") - SUPPORTS_LS),
            SUPPORTS_LS,
        ),
        Claim(
            "hawranek",
            "The terms of Lt for backstays, pylons and legs (eq. 27a)",
            "symbolic",
            lambda: lt_agrees(-1) and not lt_agrees(+1),
            erratum=Erratum(
                equals(Symbol("L_t"), Symbol("L_cable") + _supports_lt(+1)),
                equals(Symbol("L_t"), Symbol("L_cable") + _supports_lt(-1)),
                "The cable's pull compresses the pylons as it does the legs, so their term is negative too.",
            ),
        ),
    ]
