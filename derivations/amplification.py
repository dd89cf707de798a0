"""Porell's amplification formulas, for a deck between two abutments under a uniform wind.

The piers push on with a load that has the shape of the first buckling mode. That part of the wind
is amplified by 1 / (1 - nu), and the rest is not. With one or two piers this is exact. With smeared
piers it neglects the amplification of the higher modes.
"""

from dataclasses import dataclass
from functools import cache

from sympy import Eq, Expr, Rational, factor, integrate, pi, sin, solve, symbols

from .formula import Formula
from .theory import x

length, EI = symbols("length EI", positive=True)
wind, nu, load, free_load, rest_stiffness = symbols("wind nu load free_load rest_stiffness", real=True)
MIDDLE = length / 2


@dataclass(frozen=True)
class Bending:
    """The left half of a symmetrically loaded deck: its moment, as pieces that each end at a position."""

    pieces: tuple[tuple[Expr, Expr], ...]

    def w(self, at: Expr) -> Expr:
        """By virtual work with a unit force at `at` and its mirror image, whose moment is min(x, at)."""
        total, start = 0, 0
        for M, end in self.pieces:
            cut = length * min(max(at / length, start / length), end / length)
            total += integrate(M * x, (x, start, cut)) + integrate(M * at, (x, cut, end))
            start = end
        return total / EI

    def effects(self) -> dict[str, Expr]:
        first, last = self.pieces[0][0], self.pieces[-1][0]
        return {"w": self.w(MIDDLE), "M": last.subs(x, MIDDLE), "R": first.diff(x).subs(x, 0)}


def under_spread(intensity: Expr) -> Bending:
    """M'' = -q, with no shear in the middle and no moment at the abutment."""
    shear = integrate(intensity, (x, x, MIDDLE))
    return Bending(((integrate(shear, (x, 0, x)), MIDDLE),))


def under_piers(count: int) -> Bending:
    """A unit force at each of one or two equally spaced piers."""
    first, reaction = length / (count + 1), Rational(count, 2)
    return Bending(((reaction * x, first), (reaction * first, MIDDLE)))


@dataclass(frozen=True)
class Mode:
    """The piers' load in the first mode, and the amount of it that stands for the wind."""

    bending: Bending
    amount: Expr
    stiffness: Expr
    """Of the deck against that load: the negative stiffness of the piers at which it buckles."""


@cache
def discrete(count: int) -> Mode:
    """The forces that move the piers as far as the wind does."""
    forces, first = under_piers(count), length / (count + 1)
    return Mode(forces, under_spread(wind).w(first) / forces.w(first), 1 / forces.w(first))


@cache
def smeared() -> Mode:
    """The first term of the wind's Fourier series."""
    wave = sin(pi * x / length)
    amount = wind * integrate(wave, (x, 0, length)) / integrate(wave**2, (x, 0, length))
    return Mode(under_spread(wave), amount, EI * wave.diff(x, 4) / wave)


def gain() -> Expr:
    """The piers add nu times the whole load in the mode, their own included."""
    added = symbols("added")
    return solve(Eq(added, nu * (1 + added)), added)[0]


def amplified(mode: Mode) -> dict[str, Expr]:
    """w and M in the middle, R at an abutment, and the force H that a pier takes (eqs. 6 to 12, 36 to 39, 54)."""
    plain, added = under_spread(wind).effects(), mode.amount * gain()
    effects = {name: factor(plain[name] + added * value) for name, value in mode.bending.effects().items()}
    return effects | {"H": factor(-added)}


def amplified_whole() -> dict[str, Expr]:
    """On smeared frames he amplifies all of the wind, as if it had the mode's shape (eqs. 68 to 70)."""
    plain = under_spread(wind).effects()
    return {name: factor(value * (1 + gain())) for name, value in plain.items()} | {"H": factor(-wind * gain())}


def straight_frame() -> Formula:
    """Eq. 41: a frame's stiffness is taken to fall in a straight line, to zero at its own critical load."""
    rate = symbols("rate")
    line = rest_stiffness + rate * load
    outputs = {"stiffness": factor(line.subs(rate, solve(line.subs(load, free_load), rate)[0]))}
    summary = "Porell's approximation to a frame's sway stiffness."
    return Formula("straight_frame", summary, (load, free_load, rest_stiffness), outputs)


def formulas() -> list[Formula]:
    stiffness = symbols("stiffness", real=True)

    def on(name: str, mode: Mode, effects: dict[str, Expr]) -> Formula:
        ratio = -stiffness / mode.stiffness
        outputs = {"nu": ratio} | {effect: value.subs(nu, ratio) for effect, value in effects.items()}
        summary = f"Porell's formulas for a deck on {name.replace('_', ' ')} of this stiffness."
        return Formula(f"on_{name}", summary, (wind, length, EI, stiffness), outputs)

    return [
        on("one_pier", discrete(1), amplified(discrete(1))),
        on("two_piers", discrete(2), amplified(discrete(2))),
        on("smeared_pendulums", smeared(), amplified(smeared())),
        on("smeared_frames", smeared(), amplified_whole()),
        straight_frame(),
    ]
