"""What our derivations give for Hawranek's bridge, in his symbols. His three load cases are one patch."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property

from sympy import Add, Dummy, Expr, Integer, Matrix, expand, integrate, symbols

from ....derivations import girder, suspension
from ....derivations.proofs.work import outputs
from ....derivations.solutions import REGIMES, Regime, alpha
from ....derivations.theory import x

l, h, r, k, w, E, J, J4, F, F4, cos_beta = symbols("l h r k w E J J_4 F F_4 cosβ", positive=True)
n, p, H1, H2 = symbols("n p H_1 H_2", real=True)

Stretch = tuple[Expr, Expr, Expr]  # a function, and from where to where it holds


@cache
def _antiderivative(term: Expr) -> Expr:
    return integrate(term, x)


def integral(stretches: Sequence[Stretch]) -> Expr:
    """Term by term, with constant sums kept whole, which is far quicker."""
    total = []
    masks = {part: Dummy() for function, _, _ in stretches for part in function.atoms(Add) if not part.has(x)}
    for function, start, end in stretches:
        for part in Add.make_args(expand(function.xreplace(masks))):
            factor, term = part.as_independent(x, as_Add=False)
            total.append(factor * (_antiderivative(term).subs(x, end) - _antiderivative(term).subs(x, start)))
    return Add(*total).xreplace({mask: part for part, mask in masks.items()})


def moment(deflection: Expr) -> Expr:
    return girder.M.subs({girder.kappa: 0, girder.EI: E * J}).subs(girder.w, deflection).doit()


def pinned(regime: Regime, load: Expr, start: Expr, end: Expr, couples: tuple[Expr, Expr]) -> list[Expr]:
    """The deflection before, under and beyond the patch p, with a uniform load and a couple on each end."""
    slope, curving, shearing = unknowns = symbols("s1:4")
    step = regime.from_rest(Integer(1)) / (E * J)
    before = regime.unit_solutions.dot([0, slope, curving, shearing]) + load * step
    under = before + p * step.subs(x, x - start)
    beyond = under - p * step.subs(x, x - end)
    conditions = Matrix([moment(before).subs(x, 0) - couples[0], moment(beyond) + couples[1], beyond]).subs(x, l)
    found = conditions.jacobian(unknowns).expand().LUsolve(-conditions.xreplace(dict.fromkeys(unknowns, 0)))
    return [part.xreplace(dict(zip(unknowns, found, strict=True))) for part in (before, under, beyond)]


def frame_loads(pitch: Expr) -> dict[str, Expr]:
    return outputs(suspension.frame_work(), l, h, pitch * l / 2)


def cable_load() -> Expr:
    return outputs(suspension.cable_work(), l, l**2 / (8 * r))["load"]


def frame_flexibility() -> tuple[Expr, Expr]:
    """Of the legs, which only bend, and of the girder as it shortens."""
    legs, girder = outputs(suspension.leg_work(), h, E * J4), outputs(suspension.bar_work(), 1, l, E * F)
    return legs["flexibility"], girder["flexibility"]


def axis() -> list[Stretch]:
    left, right = (y.subs(suspension.span, l) for y in suspension.girder_axis(h, h + n * l / 2))
    return [(left, 0, l / 2), (right, l / 2, l)]


@cache
def denominator() -> Expr:
    """Of H1, times E J cos(beta): the girder's bending and shortening count along its slope, as he has it."""
    legs, shortening = frame_flexibility()
    return integral([(y**2, start, end) for y, start, end in axis()]) + E * J * (legs * cos_beta + shortening)


@cache
def _general() -> list[Expr]:
    loads = frame_loads(0)
    return pinned(REGIMES["taut"], H2 * cable_load(), k, w, (H1 * loads["left_couple"], H1 * loads["right_couple"]))


@dataclass(frozen=True)
class Case:
    """The level girder under p from `start` to `end`, with the axial force E J alpha^2."""

    start: Expr
    end: Expr

    def _stretches(self, functions: Sequence[Expr]) -> list[Stretch]:
        edges, placed = [0, self.start, self.end, l], {k: self.start, w: self.end}
        return [(f.xreplace(placed), a, b) for f, a, b in zip(functions, edges, edges[1:], strict=False) if a != b]

    @cached_property
    def deflections(self) -> list[Stretch]:
        return self._stretches(_general())

    @cached_property
    def moments(self) -> list[Stretch]:
        return [(moment(deflection), start, end) for deflection, start, end in self.deflections]

    @cached_property
    def simple_moments(self) -> list[Stretch]:
        """His M0."""
        return self._stretches([moment(part) for part in pinned(REGIMES["plain"], 0, k, w, (0, 0))])

    @cached_property
    def constants(self) -> list[Expr]:
        """The girder's share of the load, -M'', is alpha^2 (C1 exp(alpha x) + C2 exp(-alpha x)) on each stretch."""
        shares = (-M.diff(x, 2) / alpha**2 for M, _, _ in self.moments)
        return [((share + sign * share.diff(x) / alpha) / 2).subs(x, 0) for share in shares for sign in (1, -1)]
