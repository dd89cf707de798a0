"""What the cable and its supports give way (eq. 27a). His sum along the cable is compared by its summand."""

from sympy import Expr, Symbol, integrate, sqrt, symbols

from .....derivations import girder
from .....derivations.claim import Claim, Erratum
from .....derivations.proofs.zero import equals, vanishes
from .....derivations.theory import Work, x
from ....statement import summed, with_field
from .derived import F4, E, J, h, terms

s1, hp, E1, Fk, F1, F3, bend = symbols("s_1 h_p E_1 F_k F_1 F_3 bend", positive=True)
tan0, tan1, tan_end = symbols("tanα₀ tanα₁ tanα′", positive=True)  # noqa: RUF001
sec0, sec1 = sqrt(1 + tan0**2), sqrt(1 + tan1**2)

CABLE_LS, CABLE_LT = sec0**3 * E * J / (E1 * Fk), sec0**2  # for a unit of span
SUPPORTS_LS = 2 * s1 * sec1**2 * E * J / (E1 * F3) + 2 * hp * (tan1 + tan_end) ** 2 * J / F1 + 2 * h * tan1**2 * J / F4


def _supports_lt(pylon_sign: int) -> Expr:
    return 2 * s1 * sec1 + pylon_sign * 2 * hp * (tan1 + tan_end) - 2 * h * tan1


def _supports(strain: Expr) -> Work:
    """At one end. A pylon bears the downward pull of cable and backstay, and a leg that of the backstay."""
    warm = {"cable_strain": strain, "girder_strain": strain}
    tower = {"height": hp, "pylon_EA": E * F1, "leg_height": h, "leg_EA": E * F4}
    return summed(
        terms("backstay", "pull", slope=tan1, length=s1, EA=E1 * F3, **warm),
        terms("tower", "pull", kink=tan1 + tan_end, chord_kink=tan1, **tower, **warm),
    )


def _thermal_length() -> Expr:
    """The girder rises with its legs. The hangers have a term of their own (eq. 5), which is no part of his Lt."""
    level = dict.fromkeys(["drop", "height", "gradient", "arching"], 0)
    curtain = terms("curtain", "pull", span=2 * tan_end / bend, bend=bend, slope=tan_end, cable_strain=1, **level)
    hangers = integrate(bend * (hp - tan_end * x + bend * x**2 / 2), (x, 0, 2 * tan_end / bend))
    return -2 * _supports(1).gap - with_field(curtain.gap, girder.w, -h).doit() - hangers


def _cable_agrees() -> bool:
    """The slope changes by `bend` along a unit of span, and is zero at the lowest point."""
    curve = terms("curve", "pull", slope=tan0, bend=bend, EA=E1 * Fk, cable_strain=1)
    sums = [(E * J * curve.flexibility, CABLE_LS), (-curve.gap, CABLE_LT)]
    return vanishes(*((bend * total.diff(tan0) - summand, total.subs(tan0, 0)) for total, summand in sums))


def claims() -> list[Claim]:
    def lt_agrees(pylon_sign: int) -> bool:
        return vanishes(_thermal_length() - _supports_lt(pylon_sign))

    return [
        Claim("hawranek", "The cable's terms of Ls and Lt (eq. 27a)", "symbolic", _cable_agrees),
        Claim(
            "hawranek",
            "The terms of Ls for backstays, pylons and legs (eq. 27a)",
            "symbolic",
            lambda: vanishes(2 * E * J * _supports(0).flexibility - SUPPORTS_LS),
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
