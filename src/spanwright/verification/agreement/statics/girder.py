"""The straight girders' energies against statics: a free body, drawn with the signs that results have."""

from collections.abc import Callable, Mapping
from functools import partial

from sympy import Dummy, Expr, Matrix, S, Symbol, integrate, limit, pi, sin, symbols

from ....derivations import girder, shearing
from ....derivations.claim import Claim
from ....derivations.girder import EI, N, k, kappa, slope, w
from ....derivations.member import Member
from ....derivations.proofs.zero import equals, vanishes
from ....derivations.shearing import GA, rotation
from ....derivations.theory import Theory, field, q, span, x
from ...statement import put

UNLOADED = {N: 0, k: 0, kappa: 0}


def holds_only(theory: Theory, held: Mapping[str, set[Expr]]) -> bool:
    return {kind: set(displacements) for kind, displacements in theory.supports.items()} == held


def _fibres(theory: Theory, turn: Expr) -> bool:
    """Of a rectangle. A fibre at the depth z moves back as its section turns, and a sagging strain stretches it."""
    z, depth = Dummy(real=True), Dummy(positive=True)
    stress = EI / integrate(z**2, (z, -depth, depth)) * ((-z * turn).diff(x) - kappa * z)
    return vanishes(theory.effects["M"] - integrate(stress * z, (z, -depth, depth)))


def _cantilever(theory: Theory, shear_flexibility: Expr) -> bool:
    """Under a load at its tip, statics give M and V, and Mohr's integrals the rest."""
    load = Symbol("P", real=True)
    moment = -load * (span - x)
    turn = integrate(-moment / EI, (x, 0, x))
    incline = turn + load * shear_flexibility
    fields = {w: integrate(incline, (x, 0, x)), rotation: turn}
    wanted = {"M": moment, "V": load, "w": fields[w], "slope": incline, "rotation": turn}
    residuals = [*Member(theory).equations, *(effect - wanted[name] for name, effect in theory.effects.items())]
    return vanishes(put(residual, fields).subs(UNLOADED) for residual in residuals)


def _slice(theory: Theory) -> bool:
    """Upright forces: the load, the foundation's push, V, and the part of N on each deflected face. Then moments.

    Where the section turns on its own, the second equation is the couple that holds the slice.
    """
    member, M, V = Member(theory), theory.effects["M"], theory.effects["V"]
    load, couple, *_ = *member.equations, S.Zero
    upright = member.forces[0]
    moments = upright - N * slope - M.diff(x) + couple
    return vanishes(upright.diff(x) - k * w + load, moments, V + N * slope - upright - couple)


def _ends(theory: Theory, turn: Expr) -> bool:
    member, M, V = Member(theory), theory.effects["M"], theory.effects["V"]
    _, couple, *_ = *member.equations, S.Zero
    free_of = {w: V + N * slope - couple, turn: -M}
    return holds_only(theory, {"free": set(), "pin": {w}, "fixed": {w, turn}}) and vanishes(
        free_of[d] - force for d, force in zip(member.displacements, member.forces, strict=True)
    )


def _moves_freely(theory: Theory) -> bool:
    drop, turn = symbols("drop turn", real=True)
    strained = [theory.energy, theory.effects["M"], theory.effects["V"]]
    return vanishes(put(each, {w: drop + turn * x, rotation: turn}).subs(UNLOADED) for each in strained)


def _buckles_as_engesser_found() -> bool:
    """A hinged column, in half a wave: 1 / load = 1 / Euler's + 1 / GA."""
    wave, load = sin(pi * x / span), 1 / (span**2 / (pi**2 * EI) + 1 / GA)
    fields = {w: wave, rotation: (1 - load / GA) * wave.diff(x)}
    return vanishes(put(e, fields).subs(UNLOADED | {N: -load}) for e in Member(shearing.THEORY).equations)


def _becomes_the_girder() -> bool:
    """Compared with whole forces, since only the girder's axis has a tie."""
    tables = []
    for member in Member(shearing.THEORY), Member(girder.THEORY):
        tying = Matrix.eye(5)
        tying[2:4, :2] = member.ties
        effects = member.rows(member.theory.effects[name] for name in girder.THEORY.effects)
        tables.append((tying[:4, :4] * member.system).col_join(effects) * tying.inv())
    return vanishes(limit(entry, GA, S.Infinity) for entry in tables[0] - tables[1])


def statics_claims(theory: Theory, turn: Expr, shear_flexibility: Expr) -> list[Claim]:
    """`turn` is that of a section."""
    moment, shear = field("M"), field("V")
    checks: dict[str, tuple[Callable[[], bool], Expr | None]] = {
        "M is the sagging moment of the stresses in plane sections": (
            partial(_fibres, theory, turn),
            equals(Symbol("M"), -EI * (turn.diff(x) + kappa)),
        ),
        "Every effect of a cantilever is that of statics and Mohr's integrals": (
            partial(_cantilever, theory, shear_flexibility),
            None,
        ),
        "The forces and moments on a deflected slice are in equilibrium": (
            partial(_slice, theory),
            equals(moment.diff(x, 2) + N * w.diff(x, 2) - k * w + q, 0),
        ),
        "An end that is free to turn has no moment, and one that is free to deflect no upright force": (
            partial(_ends, theory, turn),
            equals(shear + N * slope, 0),
        ),
        "Without N and k, a rigid motion stores no energy and causes no force": (partial(_moves_freely, theory), None),
    }
    return [Claim(theory.name, statement, "symbolic", *check) for statement, check in checks.items()]


def claims() -> list[Claim]:
    others = {
        ("shearing", "A hinged column buckles at Engesser's load"): _buckles_as_engesser_found,
        ("shearing", "As GA grows without bound, the system and the effects become the girder's"): _becomes_the_girder,
    }
    return [
        *statics_claims(girder.THEORY, slope, S.Zero),
        *statics_claims(shearing.THEORY, rotation, 1 / GA),
        *(Claim(topic, statement, "symbolic", check) for (topic, statement), check in others.items()),
    ]
