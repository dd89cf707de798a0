"""The curved girders against statics and kinematics in space, in fixed axes: forward, to the right, and down.

A section turns by a vector, and carries a force and a moment vector. No curvature term is written here: each
comes from the turning of the section's axes along the circle.
"""

from collections.abc import Callable
from functools import partial

from sympy import Dummy, Expr, Matrix, S, cos, sin, symbols

from ....derivations import curved, girder, warping
from ....derivations.claim import Claim
from ....derivations.curved import EI, GJ, bend, kappa, twist, w
from ....derivations.member import Member
from ....derivations.proofs.zero import vanishes
from ....derivations.theory import Theory, offset, x
from ....derivations.warping import ECw
from ...statement import put
from .girder import holds_only

POSITION = Matrix([sin(bend * x), 1 - cos(bend * x), 0]) / bend
ALONG, DOWN = POSITION.diff(x), Matrix([0, 0, 1])
RIGHT = DOWN.cross(ALONG)

# Of a section that stays square to the deflected axis.
TURN = twist * ALONG + ALONG.cross(w.diff(x) * DOWN)
TWISTING = TURN.diff(x).dot(ALONG)


def _compatible(*expressions: Expr) -> list[Expr]:
    """A section that warps does so by the rate of twist. Its torque is St Venant's and that of the bimoment."""
    fields = {warping.warping: TWISTING.simplify()}
    fields[warping.T] = GJ * fields[warping.warping] - ECw * fields[warping.warping].diff(x, 2)
    return [put(expression, fields) for expression in expressions]


def _forces(theory: Theory) -> tuple[Matrix, Matrix]:
    """On a section's forward face. A sagging moment points to the right."""
    effects = theory.effects
    return effects["V"] * DOWN, effects["T"] * ALONG + effects["M"] * RIGHT


def _slice(theory: Theory) -> bool:
    force, moment = _forces(theory)
    load, torque, *others = Member(theory).equations
    balances = [*(force.diff(x) + load * DOWN), *(moment.diff(x) + ALONG.cross(force) + torque * ALONG)]
    return vanishes(balances, _compatible(*others))


def _elastic(theory: Theory) -> bool:
    effects = theory.effects
    st_venant = effects["T"] - effects.get("T_warping", 0)
    laws = effects["M"] - EI * (TURN.diff(x).dot(RIGHT) - kappa), st_venant - GJ * TWISTING
    return vanishes(_compatible(*laws))


def _moves_freely(theory: Theory) -> bool:
    drop, roll, pitch = symbols("drop roll pitch", real=True)
    turn = Matrix([roll, pitch, 0])

    def sinking(point: Matrix) -> Expr:
        return drop + turn.cross(point).dot(DOWN)

    moved = {"w": sinking(POSITION), "slope": turn.cross(ALONG).dot(DOWN), "twist": turn.dot(ALONG)}
    residuals = [effect - moved.get(name, 0) for name, effect in theory.effects.items()]
    residuals += [theory.energy, theory.loads["down"] - sinking(POSITION + offset * RIGHT)]
    fields = {w: moved["w"], twist: moved["twist"]}
    return vanishes(put(residual, fields).subs(kappa, 0) for residual in _compatible(*residuals))


def _ends(theory: Theory) -> bool:
    """The forces of the energy do the work of the force and the moment, and of the bimoment on the warping."""
    member, (force, moment) = Member(theory), _forces(theory)
    work = force.dot(w * DOWN) + moment.dot(TURN) - theory.effects.get("B", 0) * warping.warping
    held = {"free": set(), "pin": {w}, "fork": {w, twist}, "fixed": set(member.displacements)}
    return holds_only(theory, held) and vanishes(Matrix(member.forces).dot(Matrix(member.displacements)) - work)


def _becomes_the_girder(theory: Theory) -> bool:
    ours = [Member(theory).equations[0], *(theory.effects[name] for name in girder.THEORY.effects)]
    straight = [*Member(girder.THEORY).equations, *girder.THEORY.effects.values()]
    return vanishes(
        (one - other).subs({bend: 0, girder.N: 0, girder.k: 0}) for one, other in zip(ours, straight, strict=True)
    )


def _flanges() -> bool:
    """Each flange of a straight I-section is a girder that bends sideways as the section twists."""
    theory, depth = warping.THEORY, Dummy(positive=True)
    flange = {EI: 2 * ECw / depth**2, kappa: 0}
    M, V = (put(girder.THEORY.effects[name].subs(flange), {w: twist * depth / 2}) for name in "MV")
    couples = _compatible(theory.effects["B"] - M * depth, theory.effects["T_warping"] - V * depth)
    return vanishes(couple.subs(bend, 0) for couple in couples)


def _becomes_curved() -> bool:
    def results(theory: Theory) -> Matrix:
        effects = (theory.effects[name] for name in curved.THEORY.effects)
        return Matrix(_compatible(theory.energy, *Member(theory).equations[:2], *effects))

    return vanishes(results(warping.THEORY).subs(ECw, S.Zero) - results(curved.THEORY))


def statics_claims(theory: Theory) -> list[Claim]:
    checks: dict[str, Callable[[Theory], bool]] = {
        "The force and moment vectors on a curved slice are in equilibrium with its load and torque": _slice,
        "M and St Venant's torque follow the rate at which the sections turn": _elastic,
        "A rigid motion causes no strain, and moves the axis and an offset load as in space": _moves_freely,
        "The forces at an end do the work of its force and moment, and each support holds what it should": _ends,
        "Without a bend, the equation for w and its effects are the girder's": _becomes_the_girder,
    }
    return [Claim(theory.name, statement, "symbolic", partial(check, theory)) for statement, check in checks.items()]


def claims() -> list[Claim]:
    return [
        *statics_claims(curved.THEORY),
        *statics_claims(warping.THEORY),
        Claim("warping", "The bimoment and the warping torque are the couples of two flanges", "symbolic", _flanges),
        Claim(
            "warping",
            "Without ECw, the energy, equations and effects are those of `curved`",
            "symbolic",
            _becomes_curved,
        ),
    ]
