"""The routines of the closed forms that serve long segments of a member in bending."""

from dataclasses import dataclass

from sympy import Matrix, Poly, Symbol, factor, false, fraction, symbols

from ..derivations.bending import Bending
from ..derivations.member import Member
from ..derivations.solutions import OPERATOR, REGIMES, D, Regime, a, b, rates
from .printer import code
from .routine import Routine, entries, routine
from .stable import Layers, Recurrence, forcing, recurrence

# Layers are used only where they decay about as fast as they wave, and stay distinct.
LAYERED = {"taut": REGIMES["taut"].condition, "bedded": (b > 0) & (b > a**2)}


def closed_regimes(bending: Bending | None) -> list[Regime]:
    """Those that the member can reach, of the regimes that have a closed form."""
    return [REGIMES[name] for name, when in LAYERED.items() if bending and when.subs(bending.coefficients) != false]


def outer_operator(regime: Regime) -> Poly:
    return Poly(OPERATOR.subs({letter: 0 for letter, value in regime.coefficients.items() if value == 0}), D)


@dataclass(frozen=True)
class Outer:
    """One step of the polynomial solution."""

    offset: int
    known: dict[int, str]
    step: Routine

    @classmethod
    def of(cls, derived: Recurrence) -> "Outer":
        """The divisor is inverted apart from the terms, so that no term waits for a division."""
        above, below = fraction(derived.step.subs(forcing, forcing * Symbol("compliance")))
        step, scale = routine({"next": Symbol("scale") * above}), routine({"scale": 1 / below})
        shared, operations = [*scale.results, *step.shared], scale.operations + step.operations
        whole = Routine(shared, step.results, operations, scale.inputs | step.inputs)
        return cls(derived.offset, {k: code(c) for k, c in derived.known.items()}, whole)


@dataclass(frozen=True)
class ClosedForm:
    name: str
    condition: str
    basis: list[str]
    rates: list[str]
    outer_count: int
    prepare: Routine
    outer: Outer
    layers: Routine
    antiderivative: Routine

    @classmethod
    def of(cls, bending: Bending, regime: Regime) -> "ClosedForm":
        layers = Layers.of(regime.basis)
        roots = {rate: value.subs(bending.coefficients) for rate, value in rates(regime).items()}
        # In the parameters, what should cancel in a taut source does so before it is rounded.
        exact = roots if len(roots) == 1 else {}
        prepare = {f"form.roots[{i}]": rate for i, rate in enumerate(roots)} | {"form.decay": layers.decay}
        for i in range(bending.reciprocal_jumps.cols):
            source = layers.source(bending.reciprocal_jumps[:, i]).subs(exact).applyfunc(factor)
            prepare |= entries(f"form.sources[{i}]", source)

        first = len(layers.outer)
        constants = Matrix(symbols(f"c{first}:4", real=True))
        return cls(
            name=regime.name,
            condition=code(LAYERED[regime.name]),
            basis=[str(f) for f in [*layers.outer, *layers.decaying]],
            rates=[code(rate) for rate in roots],
            outer_count=first,
            prepare=routine({target: value.subs(roots) for target, value in prepare.items()}),
            outer=Outer.of(recurrence(outer_operator(regime))),
            layers=routine({f"derivatives[{k}]": e for k, e in enumerate(layers.states() * constants)}),
            antiderivative=routine(
                {f"constants[{first + i}]": e for i, e in enumerate(layers.antiderivative() * constants)}
            ),
        )


@dataclass(frozen=True)
class ClosedForms:
    """`common` fills what all of the forms read."""

    common: Routine
    forms: list[ClosedForm]

    @classmethod
    def of(cls, member: Member) -> "ClosedForms | None":
        bending = Bending.of(member)
        if bending is None or not (regimes := closed_regimes(bending)):
            return None
        common = {f"form.coefficients[{i}]": value for i, value in enumerate(bending.coefficients.values())}
        common |= {"form.compliance": 1 / bending.operator.LC(), **entries("form.states", bending.states)}
        return cls(routine(common), [ClosedForm.of(bending, regime) for regime in regimes])
