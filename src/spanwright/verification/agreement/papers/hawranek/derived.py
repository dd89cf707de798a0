"""What our derivations give for Hawranek's bridge, in his symbols. His three load cases are one patch."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property, partial

from sympy import Expr, Integer, Integral, Matrix, symbols

from .....derivations import girder, suspension
from .....derivations.redundants import unit_loads
from .....derivations.solutions import REGIMES, Regime, alpha
from .....derivations.theory import Work, x
from ....statement import Stretch, integral, placed, summed, with_field

l, h, r, k, w, E, J, J4, F, F4, cos_beta = symbols("l h r k w E J J_4 F F_4 cosβ", positive=True)
n, p, H1, H2 = symbols("n p H_1 H_2", real=True)

terms = partial(placed, suspension.THEORY)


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


def frame(pitch: Expr) -> Work:
    """Equation II: the girder and its two legs, which turn with its ends."""
    numbers = {"span": l, "rise": pitch * l / 2, "EA": E * F, "leg_height": h, "leg_EI": E * J4}
    corners = {"left_slope": girder.slope.subs(x, 0), "right_slope": girder.slope.subs(x, l)}
    return summed(terms("frame", "thrust", **numbers), terms("legs", "thrust", **numbers, **corners))


def printed_frame() -> Work:
    numbers = {"span": l, "rise": n * l / 2, "leg_height": h, "leg_EI": E * J4, "leg_EA": E * F4, "girder_EI": E * J}
    return summed(frame(0), terms("printed", "thrust", **numbers))


def curtain() -> Work:
    return terms("curtain", "pull", span=l, bend=1 / r)


def frame_load(pitch: Expr, displacement: Expr, position: Expr) -> Expr:
    return unit_loads(frame(pitch), [girder.w]).points[displacement, position]


def cable_load() -> Expr:
    (patch,) = unit_loads(curtain(), [girder.w]).patches
    return patch.load


def _is_before(first: Expr, second: Expr) -> bool:
    """His patch lies left of the crown."""
    return bool(((second - first) / l).subs({k: l / 4, w: l / 3}) > 0)


def unclosed(work: Work, force: Expr, deflections: Sequence[Stretch]) -> Expr:
    """What a deflection leaves of a work equation: the gap, less what the force takes up."""
    integrals = {}
    for whole in work.gap.atoms(Integral):
        (_, first, last), pieces = whole.limits[0], []
        for deflection, start, end in deflections:
            start, end = first if _is_before(start, first) else start, end if _is_before(end, last) else last
            if _is_before(start, end):
                pieces.append((with_field(whole.function, girder.w, deflection), start, end))
        integrals[whole] = integral(pieces)
    at_ends = {girder.slope.subs(x, at): deflections[i][0].diff(x).subs(x, at) for i, at in ((0, 0), (-1, l))}
    return work.gap.xreplace(integrals | at_ends) - work.flexibility * force


def axis() -> list[Stretch]:
    """Eq. 3."""
    return [(h + n * x, 0, l / 2), (h + n * (l - x), l / 2, l)]


@cache
def denominator() -> Expr:
    """Of H1, times E J cos(beta): the girder's bending and shortening count along its slope, as he has it."""
    legs = terms("legs", "thrust", leg_height=h, leg_EI=E * J4).flexibility
    shortening = frame(0).flexibility - legs
    return integral([(y**2, start, end) for y, start, end in axis()]) + E * J * (legs * cos_beta + shortening)


@cache
def _general() -> list[Expr]:
    left, right = (H1 * frame_load(0, girder.slope, end) for end in (0, l))
    return pinned(REGIMES["taut"], H2 * cable_load(), k, w, (left, right))


@dataclass(frozen=True)
class Case:
    """The level girder under p from `start` to `end`, with the axial force E J alpha^2."""

    start: Expr
    end: Expr

    def _stretches(self, functions: Sequence[Expr]) -> list[Stretch]:
        edges, renamed = [0, self.start, self.end, l], {k: self.start, w: self.end}
        return [(f.xreplace(renamed), a, b) for f, a, b in zip(functions, edges, edges[1:], strict=False) if a != b]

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
