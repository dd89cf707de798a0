"""F. Stüssi, Zur allgemeinen Formänderungstheorie der verankerten Hängebrücke, Schweizerische Bauzeitung 117 (1941).

At a fixed axial force N the deflection is that of the load, eta_0, and H times that of a unit pull, eta_1.
"""

from math import isclose, sqrt

from sympy import Expr, Integral, Symbol, symbols

from ....derivations import girder
from ....derivations.claim import Claim, Erratum
from ....derivations.member import Member
from ....derivations.proofs.zero import equals, vanishes
from ....derivations.solutions import REGIMES, alpha
from ....derivations.theory import field, q, span, x
from ....loads import Temperature, Uniform
from ....model import Model
from ...statement import integral
from .hawranek import derived

H, strain, Lt, L, EF = symbols("H strain L_t L EF", positive=True)
y, eta0, eta1 = field("y"), field("eta_0"), field("eta_1")
f = Symbol("f", positive=True)
CABLE = 4 * f * x * (span - x) / span**2
CURVATURE = CABLE.diff(x, 2)

A10, A11 = Integral(y.diff(x, 2) * eta0, (x, 0, span)), L / EF + Integral(y.diff(x, 2) * eta1, (x, 0, span))
EQ_8 = -(A10 + strain * Lt) / A11


def _cable_load() -> Expr:
    return derived.cable_load().subs(derived.r, -1 / CURVATURE)


def _eq_4(cable_term: Expr) -> Expr:
    return q + H * cable_term + H * girder.w.diff(x, 2) - girder.EI * girder.w.diff(x, 4)


def _is_our_equation(cable_term: Expr) -> bool:
    equation = Member(girder.THEORY).equations[0].subs({girder.N: H, girder.k: 0})
    load = q + H * _cable_load()
    return vanishes(_eq_4(cable_term).subs(y, CABLE).doit() + equation - load)


def _on_areas(expression: Expr, areas: dict[Expr, Expr]) -> Expr:
    """y'' is constant, so only the area under each deflection counts."""
    return expression.xreplace({Integral(y.diff(x, 2) * eta, (x, 0, span)): CURVATURE * a for eta, a in areas.items()})


def _solves_our_work_equation() -> bool:
    areas = {eta0: Symbol("A_0"), eta1: Symbol("A_1")}
    taken_up = -_cable_load() * (areas[eta0] + H * areas[eta1])
    cable = derived.terms("given cable", "pull", flexibility=L / EF, thermal_length=Lt, cable_strain=strain)
    given = cable.flexibility * H - cable.gap
    return vanishes((taken_up - given).subs(H, _on_areas(EQ_8, areas)))


def _solver_agrees() -> bool:
    """The solver's own H fixes N, and eq. 8 must give that H back."""
    length, sag, EI, dead, flexibility, thermal_length, load, end = 300.0, 33.0, 4e7, 2e4, 6e-5, 700.0, 25.0, 110.0
    keys = {"spans": [length], "sags": sag, "EI": EI, "cable_tension": dead, "cable_flexibility": flexibility}
    bridge = Model.from_dict({"structure": {"type": "suspension", "cable_thermal_length": thermal_length, **keys}})
    pull = bridge.solve([Uniform(value=load, end=end), Temperature(value=30.0, expansion=1e-5, member="cable")]).H_cable

    data = {span: length, f: sag, L: flexibility, EF: 1, Lt: thermal_length, strain: 30.0 * 1e-5}
    data |= {derived.l: length, derived.E: EI, derived.J: 1, alpha: sqrt((dead + pull) / EI), derived.p: load}
    _, loaded, beyond = derived.pinned(REGIMES["taut"], H * CURVATURE, 0, end, (0, 0))
    parts = (part.xreplace(data) for part in (loaded, beyond))
    area = integral(list(zip(parts, (0, end), (end, length), strict=True)))
    return isclose(_on_areas(EQ_8, {eta0: area.subs(H, 0), eta1: area.diff(H)}).xreplace(data), pull, rel_tol=1e-9)


def claims() -> list[Claim]:
    printed, corrected = y.diff(x), y.diff(x, 2)
    return [
        Claim(
            "stuessi",
            "The basic equation (eq. 4)",
            "symbolic",
            lambda: _is_our_equation(corrected) and not _is_our_equation(printed),
            erratum=Erratum(
                equals(_eq_4(printed), 0),
                equals(_eq_4(corrected), 0),
                "As transcribed, the cable's curvature has lost a prime. Eqs. 1 and 6 have it right.",
            ),
        ),
        Claim(
            "stuessi",
            "H at a fixed N solves the cable's work equation (eq. 8)",
            "symbolic",
            _solves_our_work_equation,
            equals(H, EQ_8),
        ),
        Claim(
            "stuessi",
            "For a part load and a warm cable, eq. 8 returns the solver's H, to 1e-9",
            "numeric",
            _solver_agrees,
        ),
    ]
