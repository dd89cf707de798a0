"""His constants and his two main equations, against what is derived."""

from collections.abc import Callable, Sequence
from functools import partial

from sympy import Basic, Expr, Integer, Matrix, Symbol, sqrt

from .....derivations import girder
from .....derivations.claim import Claim, Erratum
from .....derivations.member import Member
from .....derivations.proofs.zero import equals, vanishes
from .....derivations.solutions import alpha
from .....derivations.theory import x
from ....statement import Stretch, integral, summed
from . import derived, printed
from .derived import F4, H1, H2, Case, E, J, cos_beta, h, k, l, n, p, r, w
from .printed import C1, C2, C

FULL, HALF, FROM_END, PATCH = Case(Integer(0), l), Case(Integer(0), l / 2), Case(Integer(0), k), Case(k, w)
LEVEL = {n: 0, cos_beta: 1}


def _with_constants(case: Case, expression: Expr) -> Expr:
    return expression.xreplace(dict(zip(C, case.constants, strict=False)))


def _moments(case: Case) -> list[Stretch]:
    """Eq. 18."""
    return [
        (-printed.plus(C[2 * i], C[2 * i + 1], x) - (printed.R1 if start == case.start else printed.R2), start, end)
        for i, (_, start, end) in enumerate(case.moments)
    ]


def _constants_agree(case: Case, given: Sequence[Expr]) -> bool:
    return vanishes([found - his for found, his in zip(case.constants, given, strict=False)])


def _fields_agree() -> bool:
    residuals, y2 = [], x * (l - x) / (2 * r)
    for parts in zip(_moments(PATCH), PATCH.moments, PATCH.simple_moments, PATCH.deflections, strict=True):
        given, M, M0, deflection = (function for function, _, _ in parts)
        eq_15 = (M0 - H1 * h - H2 * y2 - given) / (E * J * alpha**2)
        residuals += [_with_constants(PATCH, given - M), _with_constants(PATCH, eq_15 - deflection)]
    return vanishes(residuals)


def _numerator(case: Case, level: bool) -> Expr:
    """Of H1: the simple beam's moment under the girder's share of the load, times the axis's height."""
    (left, _, _), (right, _, _) = derived.axis()
    *before, (last, start, _) = shares = [(M + H1 * h, start, end) for M, start, end in _moments(case)]
    if level:
        return h * integral(shares)
    on_left = [(M * left, a, b) for M, a, b in [*before, (last, start, l / 2)]]
    return integral([*on_left, (last * right, l / 2, l)])


def _numerator_agrees(case: Case, given: Expr) -> bool:
    return vanishes(_with_constants(case, given - _numerator(case, level=False)))


def _thrust_agrees(case: Case, given: Expr) -> bool:
    level = not given.has(n)
    thrust = _numerator(case, level) / derived.denominator().xreplace(LEVEL if level else {})
    return vanishes(_with_constants(case, given.subs({1 / F4: 0, printed.Z: printed.eq_56(l / 2)}) - thrust))


def _is_our_equation_ii() -> bool:
    his = _with_constants(PATCH, _numerator(PATCH, level=True)) - H1 * derived.denominator().xreplace(LEVEL)
    return vanishes(his - E * J * derived.unclosed(derived.frame(0), H1, PATCH.deflections))


def _is_our_printed_equation_ii() -> bool:
    his = _with_constants(FROM_END, printed.eq_56(l / 2)) - H1 * printed.PITCHED.subs(cos_beta, 1 / sqrt(1 + n**2))
    return vanishes(his - E * J * derived.unclosed(derived.printed_frame(), H1, FROM_END.deflections))


def _load_integral_agrees() -> bool:
    return vanishes(integral([*FROM_END.simple_moments, (-p / alpha**2, 0, k)]) - printed.EQ_49)


def _is_our_equation_i() -> bool:
    cable = summed(derived.curtain(), derived.terms("given cable", "pull", flexibility=printed.Ls / (E * J)))
    ours = derived.unclosed(cable, H2, FROM_END.deflections)
    return vanishes(_with_constants(FROM_END, printed.EQ_I) + r * alpha**2 * E * J * ours)


def _crown_is_kinked() -> bool:
    """His eq. 15 takes a kink from y1, and his eq. 19 no step."""
    (left, _, _), (right, _, _) = derived.axis()
    his_kink = -H1 * (right - left).diff(x) / (E * J * alpha**2)
    member, effects = Member(girder.THEORY), girder.THEORY.effects
    per_force = member.rows([effects["slope"], effects["V"]])[:, :-1] * member.jumps[:, 2]
    return vanishes(per_force * H1 * derived.frame_load(n, girder.w, l / 2) - Matrix([0, 2 * n * H1])) and his_kink != 0


def _claim(statement: str, holds: Callable[[], bool], shown: Basic | None = None) -> Claim:
    return Claim("hawranek", statement, "symbolic", holds, shown)


def _erratum(statement: str, agrees: Callable[[Expr], bool], name: Symbol, forms: tuple[Expr, Expr], why: str) -> Claim:
    given, corrected = forms
    erratum = Erratum(equals(name, given), equals(name, corrected), why)
    return Claim("hawranek", statement, "symbolic", lambda: agrees(corrected) and not agrees(given), None, erratum)


def claims() -> list[Claim]:
    thrusts = {
        "under full load (eq. 36)": (FULL, printed.EQ_36),
        "of a level girder under full load (eq. 37)": (FULL, printed.EQ_37),
        "under a load from one end, with Z corrected (eq. 57)": (FROM_END, printed.Z / printed.PITCHED),
        "of a level girder under half load (eq. 59)": (HALF, printed.EQ_59),
        "of a level girder under a patch (eq. 62)": (PATCH, printed.EQ_62),
    }
    crown = Erratum(
        "the shear is smooth, and the deflection has a kink",
        "the deflection is smooth, and the shear jumps by 2 n H1",
        "The axis has a kink, so the thrust puts a force on the crown. He carries one pair of constants across it.",
    )
    return [
        _claim("The deflection and the moment of a level girder (eqs. 15 and 18)", _fields_agree),
        _erratum(
            "C1 under full load (eq. 23)",
            lambda first: _constants_agree(FULL, [first]),
            C1,
            (printed.EQ_23, printed.EQ_24[0]),
            "As transcribed, the exponent has the wrong sign. Eq. 24 and the example have it right.",
        ),
        _claim(
            "The constants under full load (eq. 24)",
            partial(_constants_agree, FULL, printed.EQ_24),
            equals(C2, printed.EQ_24[1]),
        ),
        _claim(
            "The four constants under a load from one end (eq. 42)", partial(_constants_agree, FROM_END, printed.EQ_42)
        ),
        _claim("The six constants under a patch (eq. 47)", partial(_constants_agree, PATCH, printed.EQ_47)),
        _claim("The load's integral in equation I (eq. 49)", _load_integral_agrees, printed.EQ_49),
        _claim("For a level girder, equation I is the sum of the parts' terms for the pull", _is_our_equation_i),
        _claim("For a level girder, equation II is the sum of the parts' terms for the thrust", _is_our_equation_ii),
        _claim(
            "With the part `printed`, that sum is his equation II for a pitched girder (eq. 57)",
            _is_our_printed_equation_ii,
        ),
        _erratum(
            "The denominator of H1 (eqs. 36, 37, 57, 59 and 62)",
            lambda given: vanishes(given - derived.denominator()),
            Symbol("denominator"),
            (printed.PITCHED, printed.PITCHED - printed.LEG_FORCE),
            "A unit thrust puts no axial force in an upright leg, so the term with the legs' area F4 does not belong.",
        ),
        *(
            _claim(f"But for the legs' term, H1 {name}", partial(_thrust_agrees, case, given), equals(H1, given))
            for name, (case, given) in thrusts.items()
        ),
        _erratum(
            "The numerator of H1 under a load from one end (eq. 56)",
            partial(_numerator_agrees, FROM_END),
            printed.Z,
            (printed.eq_56(l), printed.eq_56(l / 2)),
            "As transcribed, the term with the factor 2 n is taken at the end, v, and not at the crown, v/2.",
        ),
        _erratum(
            "The numerator of H1 under half load (eq. 58)",
            partial(_numerator_agrees, HALF),
            printed.Z,
            (printed.EQ_58, printed.eq_56(l / 2).subs(k, l / 2)),
            "As transcribed, it has v for v/2 at the crown, and lacks the terms n/alpha^2 of the unloaded half.",
        ),
        Claim("hawranek", "The crown of a pitched girder (eqs. 15 and 19)", "symbolic", _crown_is_kinked, None, crown),
    ]
