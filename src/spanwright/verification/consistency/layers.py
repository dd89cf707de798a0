"""Numeric claims about the closed forms of a member in bending: a polynomial, and layers that decay from each end.

Derivative k of the field is held to the tolerance times r**k and the field's size, where 1/r is the
length over which it changes. An entry of the state is held to the sum of that over the derivatives in it.
"""

import math
import random
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import cycle
from typing import Any

import mpmath
from mpmath import mpf
from sympy import Matrix, symbols

from ...codegen.closed import LAYERED, closed_regimes
from ...codegen.stable import Layers, from_start, to_end
from ...core.network import Patch
from ...derivations.bending import Bending
from ...derivations.claim import Claim
from ...derivations.solutions import Regime, a, b, rates
from ...engine.inspection import LONGEST_SERIES, MOST_LOAD_TERMS, CompiledKernels
from ..outcomes import Disagreement
from ..sampling import Point, Reference, in_mpmath, precisely, require_close
from .series import shifted
from .specimens import WELL_ROUNDED, Specimens, Tables, compiled_entries, entries
from .tables import agree

# The largest root times the length, either side of the change-over and beyond it.
JUST_SHORT, JUST_LONG = LONGEST_SERIES * (1 - 1e-9), LONGEST_SERIES * (1 + 1e-9)
REACHES = (JUST_LONG, 10.0, 1e2, 1e3, 1e6)
# Ties can set the engine's rate far above the decay. It then keeps to series until the layers fade by half of this.
LEAST_FADING = 1.0

Numbers = Sequence[float] | Sequence[mpf]


def _derivatives(coefficients: Numbers, x: float) -> list[mpf]:
    """The first four of a polynomial."""
    moved = shifted([*coefficients, 0, 0, 0, 0], mpf(x))
    return [moved[k] * math.factorial(k) for k in range(4)]


def _polynomial_answer(operator: Numbers, load: Numbers) -> list[mpf]:
    """Take the load's highest power away, one at a time."""
    lowest = next(k for k, c in enumerate(operator) if c)
    rest, answer = [mpf(c) for c in load], [mpf(0)] * (len(load) + lowest)
    for power in reversed(range(lowest, len(answer))):
        answer[power] = rest[power - lowest] / (operator[lowest] * math.perm(power, lowest))
        for k in range(lowest, min(power + 1, len(operator))):
            rest[power - k] -= answer[power] * operator[k] * math.perm(power, k)
    return answer


def _sizes(derivatives: Numbers, wave: float, least: float = 0) -> list[mpf]:
    size = max(least, *(abs(value) / mpf(wave) ** k for k, value in enumerate(derivatives)))
    return [size * mpf(wave) ** k for k in range(len(derivatives))]


def _require_derivatives(name: str, got: Numbers, exact: Numbers, wave: float, where: str) -> None:
    for k, (value, wanted, size) in enumerate(zip(got, exact, _sizes(exact, wave), strict=True)):
        require_close(f"derivative {k} of {name}", float(value), wanted, size, where)


def _common(bending: Bending) -> Tables:
    coefficients, compliance = Matrix([list(bending.coefficients.values())]), Matrix([1 / bending.operator.LC()])
    return {"coefficients": coefficients, "compliance": compliance, "states": bending.states}


def _compiled_common(compiled: CompiledKernels) -> dict[str, Any]:
    return {name: compiled.closed_form()[name] for name in ("coefficients", "compliance", "states")}


def _applies(regime: Regime, compiled: CompiledKernels) -> bool:
    """In doubles, as the kernel decides it: either form is right at the boundary."""
    first, second = compiled.closed_form()["coefficients"]
    return bool(LAYERED[regime.name].xreplace({a: first, b: second}))


@dataclass(frozen=True)
class _Case:
    """A point with the engine's rate there. The rest is exact: the roots and last the decay, and the tables."""

    point: Point
    where: str
    wave: float
    roots: list[mpf]
    operator: list[mpf]
    states: list[mpf]
    share: mpf

    def patch(self, chance: random.Random, size: float, length: float) -> Patch:
        """A load of any degree, or none. `size` is that of the fourth derivative that it causes."""
        scale = float(size * self.operator[-1] / (self.share or 1))
        intensity = [chance.uniform(-1, 1) * scale / length**n for n in range(chance.randint(0, MOST_LOAD_TERMS))]
        return Patch(0, -length / 2, length / 2, intensity, imposed=chance.uniform(-1, 1) * self.wave**2)

    def answer(self, patch: Patch) -> list[mpf]:
        """The polynomial that answers its load, about its centre."""
        return _polynomial_answer(self.operator, [self.share * c for c in shifted(patch.intensity, mpf(patch.end))])

    def state(self, derivatives: Numbers, imposed: float) -> list[mpf]:
        return [mpmath.fdot(self.states[5 * i : 5 * i + 5], [*derivatives, imposed]) for i in range(4)]

    def require_state(self, got: Numbers, exact: Numbers, sizes: Numbers, patch: Patch) -> None:
        where = f"{self.where}, length {patch.end - patch.start:.6g}"
        for i in range(4):
            size = mpmath.fdot(map(abs, self.states[5 * i : 5 * i + 5]), [*sizes, abs(patch.imposed)])
            require_close(f"entry {i} of the state", got[i], exact[i], size, where)


class _ClosedForm:
    """The checks of one regime, at the points that lie in it."""

    def __init__(self, specimens: Specimens, bending: Bending, regime: Regime) -> None:
        self.specimens, self.bending, self.regime, self.layers = specimens, bending, regime, Layers.of(regime.basis)
        self.first, self.roots = len(self.layers.outer), rates(regime)

    @cached_property
    @precisely
    def points(self) -> list[Point]:
        """By the exact coefficients, so that no fault of a kernel can make its claims go away."""
        exact = in_mpmath(self.specimens.symbols, list(self.bending.coefficients.values()))
        condition = LAYERED[self.regime.name]
        return [p for p in self.specimens.points if condition.xreplace(dict(zip((a, b), exact(*p), strict=True)))]

    @cached_property
    def cases(self) -> list[_Case]:
        specimens, bending = self.specimens, self.bending
        roots = Matrix([*self.roots, self.layers.decay]).subs(self.roots).subs(bending.coefficients, simultaneous=True)
        tables = roots, bending.operator.all_coeffs()[::-1], bending.states
        exact = [in_mpmath(specimens.symbols, list(table)) for table in tables]
        share = in_mpmath(specimens.symbols, [specimens.member.shares[0, 0]])
        common = Reference(specimens.symbols, entries(_common(bending)))
        cases = [
            _Case(
                p, specimens.where(p), specimens.engine_rates[p], exact[0](*p), exact[1](*p), exact[2](*p), share(*p)[0]
            )
            for p in self.points
            if p in specimens.engine_rates
            and _applies(self.regime, compiled := specimens.compiled(p))
            and compiled.closed_form()["decay"] * JUST_SHORT > LEAST_FADING * specimens.engine_rates[p]
            and common.is_met(p, compiled_entries(_compiled_common(compiled)), WELL_ROUNDED)
        ]
        if not cases:
            raise Disagreement("no point was found at which the kernels give the derived coefficients")
        return cases

    @cached_property
    def _layer_derivatives(self) -> Callable[..., list[mpf]]:
        constants = symbols(f"c:{4 - self.first}")
        return in_mpmath([*self.roots, from_start, to_end, *constants], self.layers.states() * Matrix(constants))

    def derivatives(self, case: _Case, constants: Numbers, polynomial: Numbers, x: float, half: float) -> list[mpf]:
        layers = self._layer_derivatives(*case.roots[:-1], mpf(x) + half, half - mpf(x), *constants[self.first : 4])
        parts = layers, _derivatives(constants[: self.first], x), _derivatives(polynomial, x)
        return [mpmath.fsum(terms) for terms in zip(*parts, strict=True)]

    def _engine(
        self, case: _Case, length: float, patch: Patch, closed: bool
    ) -> Callable[[Numbers, float], list[float]]:
        cut = self.specimens.cut(-length / 2, length / 2, case.point, [patch])
        if [is_closed for *_, is_closed in cut.segments] != [closed]:
            raise Disagreement(f"the engine takes the wrong form at {case.where}, length {length:.6g}")
        return partial(cut.state, 0)

    @precisely
    def solution_agrees(self) -> bool:
        chance = random.Random(1)
        for case, reach in zip(self.cases, cycle(REACHES)):
            wave, form = case.wave, self.specimens.compiled(case.point).closed_form()
            for got, root in zip([*form["roots"][: len(self.roots)], form["decay"]], case.roots, strict=True):
                require_close("a root", got, root, root, case.where)
            length, constants = reach / wave, [chance.uniform(-1, 1) for _ in range(4)]
            constants[: self.first] = [c / length**k for k, c in enumerate(constants[: self.first])]
            patch = case.patch(chance, wave**4 / reach**self.first, length)
            polynomial, state = case.answer(patch), self._engine(case, length, patch, closed=True)
            for x in (-length / 2, 0.7 / wave - length / 2, 0.0, length / 2 - 1.3 / wave, length / 2):
                exact = self.derivatives(case, constants, polynomial, x, length / 2)
                case.require_state(state(constants, x), case.state(exact, patch.imposed), _sizes(exact, wave, 1), patch)
        return True

    @precisely
    def meets_the_series(self) -> bool:
        chance = random.Random(2)
        for case in self.cases:
            long, short, constants = (
                JUST_LONG / case.wave,
                JUST_SHORT / case.wave,
                [chance.uniform(-1, 1) for _ in range(4)],
            )
            constants[: self.first] = [c * case.wave**k for k, c in enumerate(constants[: self.first])]
            patch = case.patch(chance, case.wave**4, long)
            sizes = _sizes(_derivatives(case.answer(patch), 0), case.wave, 1)
            closed, series = (
                self._engine(case, long, patch, closed=True),
                self._engine(case, short, patch, closed=False),
            )
            for x in (-short / 2, short / 2):
                case.require_state(closed(constants, x), series(closed(constants, 0), x), sizes, patch)
        return True

    @precisely
    def sources_and_integrals_agree(self) -> bool:
        chance, fading = random.Random(3), 4 - len(self.layers.decaying)
        jumps = in_mpmath(self.specimens.symbols, list(self.bending.reciprocal_jumps.T))
        for case in self.cases:
            # The engine's rate counts the ties, and so may be far above the roots.
            wave, where = float(max(case.roots)), case.where
            compiled, exact = self.specimens.compiled(case.point), jumps(*case.point)
            sources = zip(self.specimens.member.theory.effects, compiled.closed_form()["sources"], strict=False)
            for i, (name, (left, right)) in enumerate(sources):
                if any([*left[:fading], *right[fading:]]):
                    raise Disagreement(f"the source of {name} grows away from its jump, at {where}")
                made = self.derivatives(case, [mpf(r) - l for l, r in zip(left, right, strict=True)], [], 0, 0)
                _require_derivatives(f"the jump of {name}", made, exact[4 * i : 4 * i + 4], wave, where)
            constants = [0] * self.first + [chance.uniform(-1, 1) for _ in range(self.first, 4)]
            integral = self.derivatives(case, compiled.antiderivative(constants), [], 0.3 / wave, 1 / wave)
            layers = self.derivatives(case, constants, [], 0.3 / wave, 1 / wave)
            _require_derivatives("the layers, once integrated", integral[1:], layers[:-1], wave, where)
        return True


def _forms_are_chosen(specimens: Specimens, regimes: list[Regime]) -> bool:
    for point in specimens.points:
        compiled = specimens.compiled(point)
        if (compiled.closed_form()["decay"] > 0) != any(_applies(regime, compiled) for regime in regimes):
            raise Disagreement(f"the wrong form is chosen at {specimens.where(point)}")
    return True


def layer_claims(specimens: Specimens) -> list[Claim]:
    bending = specimens.bending
    if bending is None or not (regimes := closed_regimes(bending)):
        return []
    checks: dict[str, Callable[[], bool]] = {
        "Compiled `closed_form` equals its expressions on a log grid": partial(
            agree, specimens, _common(bending), _compiled_common
        ),
        "Compiled `closed_form` chooses a form just where one applies": partial(_forms_are_chosen, specimens, regimes),
    }
    forms = [_ClosedForm(specimens, bending, regime) for regime in regimes]
    for form in (form for form in forms if form.points):
        name = form.regime.name
        checks |= {
            f"The compiled {name} form equals its expression, from the change-over to r l = 1e6": form.solution_agrees,
            f"The compiled {name} form meets the engine's series at the change-over": form.meets_the_series,
            f"The compiled {name} sources make their jumps, and its layers integrate": form.sources_and_integrals_agree,
        }
    return [Claim(specimens.member.theory.name, statement, "numeric", check) for statement, check in checks.items()]
