"""The routines of a theory's segment kernels. `templates/abi.pxd.j2` says what each one is for."""

from dataclasses import dataclass

from sympy import Expr, Matrix, Min, Poly, Symbol, factor, false, fraction, symbols

from ..derivations.segment import D, Segment
from ..derivations.solutions import REGIMES, Regime, a, b, rates
from ..derivations.theory import Theory
from .names import with_safe_names
from .printer import code
from .routine import Routine, entries, routine
from .stable import Layers, Recurrence, forcing, recurrence, root_bound

# The sizes of the arrays that kernels and engine share.
LIMITS = {"ORDER": 8, "HALF_ORDER": 4, "PARAMETERS": 16, "EFFECTS": 16}

# Layers are used only where they decay about as fast as they wave, and stay distinct.
LAYERED = {"taut": REGIMES["taut"].condition, "bedded": b > a**2}


@dataclass(frozen=True)
class Series:
    offset: int
    known: dict[int, str]
    step: Routine

    @classmethod
    def of(cls, derived: Recurrence) -> "Series":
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
    outer: Series
    layers: Routine
    antiderivative: Routine


class SegmentKernels:
    """What the template `segment.pyx.j2` prints."""

    def __init__(self, theory: Theory) -> None:
        self.theory, theory = theory, with_safe_names(theory)
        self.segment = segment = Segment(theory)
        self.parameters = [code(parameter) for parameter in theory.parameters]
        self.drifts = [f"{name}_drift" for name in self.parameters]
        self.order = order = segment.order
        self.equation = f"({segment.operator.as_expr()}) psi = q"
        self.effects = list(theory.effects)
        self.supports = {
            kind: tuple(segment.displacements.index(d) for d in held) for kind, held in theory.supports.items()
        }

        # The monic equation is  D**4 - a D**2 + b,  and likewise for other orders.
        self.letters = symbols("a:d", real=True)[: order // 2]
        powers = {letter: (-1) ** (i + 1) * D ** (order - 2 * i - 2) for i, letter in enumerate(self.letters)}
        lead = segment.operator.LC()
        self.values = {
            letter: factor(segment.operator.as_expr().coeff(D, order - 2 * i - 2) / lead * power.subs(D, 1))
            for i, (letter, power) in enumerate(powers.items())
        }
        self.monic = Poly(D**order + sum(c * power for c, power in powers.items() if self.values[c] != 0), D)
        self.reciprocal_jumps = [segment.reciprocal_jump(e) for e in theory.effects.values()]

        self.prepare = routine(self._material(lead))
        self.series = Series.of(recurrence(self.monic, upward=True))
        self.energy_rate = self._energy_rate()
        possible = [name for name, when in LAYERED.items() if order == 4 and when.subs(self.values) != false]
        self.forms = [self._closed_form(REGIMES[name]) for name in possible]

    def _material(self, lead: Expr) -> dict[str, Expr]:
        segment = self.segment
        outputs = {
            "material.compliance": 1 / lead,
            **{f"material.coefficients[{i}]": value for i, value in enumerate(self.values.values())},
            "material.rate": root_bound(self.monic).subs(self.values),
            "material.least_modulus": Min(*segment.moduli),
            **entries("material.ends", segment.table(segment.displacements).col_join(segment.untied_forces)),
            **entries("material.ties", segment.ties),
            **entries("material.effects", segment.table(segment.theory.effects.values())),
            **entries("material.jumps", segment.jumps),
        }
        return outputs | entries("material.series_sources", Matrix.hstack(*self.reciprocal_jumps).T)

    def _energy_rate(self) -> Routine:
        drift = dict(zip(self.segment.theory.parameters, map(Symbol, self.drifts), strict=True))
        return routine(entries("rate", self.segment.mutual_energy_rate(drift)))

    def _closed_form(self, regime: Regime) -> ClosedForm:
        layers = Layers.of(regime.basis)
        roots = {rate: value.subs(self.values) for rate, value in rates(regime).items()}
        # In the parameters, what should cancel in a taut source does so before it is rounded.
        exact = roots if len(roots) == 1 else {}
        prepare = {"material.decay": layers.decay}
        for i, jump in enumerate(self.reciprocal_jumps):
            source = layers.source(jump).subs(exact).applyfunc(factor)
            prepare |= entries(f"material.layer_sources[{i}]", source)
        prepare = {f"material.roots[{i}]": rate for i, rate in enumerate(roots)} | prepare

        first = len(layers.outer)
        constants = Matrix(symbols(f"c{first}:{self.order}", real=True))
        vanishing = {letter: 0 for letter, value in regime.coefficients.items() if value == 0}
        return ClosedForm(
            name=regime.name,
            condition=code(LAYERED[regime.name]),
            basis=[str(f) for f in [*layers.outer, *layers.decaying]],
            rates=[code(rate) for rate in roots],
            outer_count=first,
            prepare=routine({target: value.subs(roots) for target, value in prepare.items()}),
            outer=Series.of(recurrence(Poly(self.monic.as_expr().subs(vanishing), D), upward=False)),
            layers=routine({f"state[{k}]": e for k, e in enumerate(layers.states() * constants)}),
            antiderivative=routine(
                {f"constants[{first + i}]": e for i, e in enumerate(layers.antiderivative() * constants)}
            ),
        )
