"""Numeric claims about a theory's compiled solutions: the series, and each closed form.

Derivative k of a state is held to the tolerance times r**k and the state's size, where 1/r is the
length over which it changes.
"""

import math
import random
from collections.abc import Callable, Sequence
from functools import cached_property, partial
from itertools import cycle

import mpmath
from mpmath import mpf
from sympy import Matrix, symbols

from ..codegen.segment import LAYERED
from ..codegen.stable import Layers, from_start, to_end
from ..derivations.claim import Claim
from ..derivations.solutions import Regime, a, b, rates
from ..engine.inspection import LONGEST_SERIES, MOST_LOAD_TERMS, terms_summed
from .outcomes import Disagreement
from .rewrites import closed_regimes
from .sampling import in_mpmath, precisely, require_close
from .tables import Specimen, Specimens

# The largest root times the length.
SERIES_REACHES = (1e-9, 1e-6, 1e-3, 0.1, 1.0, LONGEST_SERIES)
CLOSED_REACHES = (LONGEST_SERIES, 10.0, 1e2, 1e3, 1e6)
STATED_REMAINDER = 1e-17

Numbers = Sequence[float] | Sequence[mpf]


def _derivatives(coefficients: Numbers, x: float, count: int) -> list[mpf]:
    """Of a polynomial."""
    falling, values = list(coefficients)[::-1], []
    for _ in range(count):
        values.append(mpf(mpmath.polyval(falling, mpf(x))))
        falling = [c * (len(falling) - 1 - i) for i, c in enumerate(map(mpf, falling[:-1]))]
    return values


def _continued(operator: Numbers, state: Numbers, load: Numbers, x: float) -> list[mpf]:
    """Differentiate the equation again and again at 0, and sum Taylor's series far past rounding."""
    order, known, count = len(state), [mpf(value) for value in state], 48
    lower = [(k, c) for k, c in enumerate(operator[:-1]) if c]
    for n in range(count):
        forcing = mpf(load[n]) * math.factorial(n) if n < len(load) else 0
        known.append((forcing - mpmath.fdot((c, known[n + k]) for k, c in lower)) / operator[-1])
    powers = [mpf(x) ** n / math.factorial(n) for n in range(count)]
    return [mpmath.fdot(known[k : k + count], powers) for k in range(order)]


def _polynomial_answer(operator: Numbers, load: Numbers) -> list[mpf]:
    """Take the load's highest power away, one at a time."""
    lowest = next(k for k, c in enumerate(operator) if c)
    rest, answer = [mpf(c) for c in load], [mpf(0)] * (len(load) + lowest)
    for power in reversed(range(lowest, len(answer))):
        answer[power] = rest[power - lowest] / (operator[lowest] * math.perm(power, lowest))
        for k in range(lowest, min(power + 1, len(operator))):
            rest[power - k] -= answer[power] * operator[k] * math.perm(power, k)
    return answer


def _require_state(name: str, got: Numbers, exact: Numbers, wave: float, where: str, least: float = 0) -> None:
    size = max(least, *(abs(value) / mpf(wave) ** k for k, value in enumerate(exact)))
    for k, (value, wanted) in enumerate(zip(got, exact, strict=True)):
        require_close(f"derivative {k} of {name}", value, wanted, size * mpf(wave) ** k, where)


def _load(chance: random.Random, specimen: Specimen, size: float, length: float) -> list[float]:
    """Of any degree, or none. `size` is that of the highest derivative that it causes."""
    terms = chance.randint(0, MOST_LOAD_TERMS)
    return [chance.uniform(-1, 1) * size / specimen.tables["compliance"] * (2 / length) ** n for n in range(terms)]


def _operator(specimens: Specimens) -> Callable[..., list[mpf]]:
    return in_mpmath(specimens.symbols, specimens.segment.operator.all_coeffs()[::-1])


@precisely
def _series_agrees(specimens: Specimens) -> bool:
    order, operator, chance = specimens.segment.order, _operator(specimens), random.Random(0)
    for specimen, reach in zip(specimens.all, cycle(SERIES_REACHES)):
        length = reach / (specimen.tables["rate"] or 1)
        wave, x = max(specimen.tables["rate"], 2 / length), chance.choice((-0.5, 0.5)) * length
        state = [chance.uniform(-1, 1) * wave**k for k in range(order)]
        load = _load(chance, specimen, wave**order, length)
        exact = _continued(operator(*specimen.parameters), state, load, x)
        got = specimen.material.state(False, length, state, load, x)
        _require_state("the series", got, exact, wave, f"{specimen.where}, length {length:.6g}", 1)
    return True


@precisely
def _enough_terms(specimens: Specimens) -> bool:
    """The state's highest derivative has the fewest terms. A source's series reaches twice as far as a segment's."""
    order = specimens.segment.order
    for reach in (LONGEST_SERIES * 10 ** (-step / 8) for step in range(100)):
        summed = terms_summed(order, reach) - (order - 1)
        if (left_out := mpmath.fsum(mpf(reach) ** n / math.factorial(n) for n in range(summed, 80))) > STATED_REMAINDER:
            raise Disagreement(f"at r x = {reach:.6g} the terms left out add up to {float(left_out):.3g}")
    return True


class _ClosedForm:
    """The checks of one regime, on the specimens that lie in it."""

    def __init__(self, specimens: Specimens, regime: Regime) -> None:
        self.specimens, self.regime, self.layers = specimens, regime, Layers.of(regime.basis)
        self.first, self.roots = len(self.layers.outer), rates(regime)

    def applies(self, specimen: Specimen) -> bool:
        """In doubles, as the kernel decides it: either form is right at the boundary."""
        first, second = specimen.tables["coefficients"][:2]
        return bool(LAYERED[self.regime.name].xreplace({a: first, b: second}))

    @cached_property
    def cases(self) -> list[tuple[Specimen, list[mpf]]]:
        """With the exact roots, and last the decay."""
        exact = Matrix([*self.roots, self.layers.decay]).subs(self.roots)
        roots = in_mpmath(self.specimens.symbols, exact.subs(self.specimens.coefficients, simultaneous=True))
        return [(s, roots(*s.parameters)) for s in self.specimens.all if self.applies(s)]

    @cached_property
    def _layer_states(self) -> Callable[..., list[mpf]]:
        constants = symbols(f"c:{4 - self.first}")
        return in_mpmath([*self.roots, from_start, to_end, *constants], self.layers.states() * Matrix(constants))

    def state(self, roots: Numbers, constants: Numbers, polynomial: Numbers, x: float, half: float) -> list[mpf]:
        layers = self._layer_states(*roots[:-1], mpf(x) + half, half - mpf(x), *constants[self.first : 4])
        parts = layers, _derivatives(constants[: self.first], x, 4), _derivatives(polynomial, x, 4)
        return [mpmath.fsum(terms) for terms in zip(*parts, strict=True)]

    @precisely
    def solution_agrees(self) -> bool:
        operator, chance = _operator(self.specimens), random.Random(1)
        for (specimen, roots), reach in zip(self.cases, cycle(CLOSED_REACHES)):
            wave, tables = specimen.tables["rate"], specimen.tables
            for got, root in zip([*tables["roots"][: len(self.roots)], tables["decay"]], roots, strict=True):
                require_close("a root", got, root, root, specimen.where)
            length, constants = reach / wave, [chance.uniform(-1, 1) for _ in range(4)]
            constants[: self.first] = [c / length**k for k, c in enumerate(constants[: self.first])]
            load = _load(chance, specimen, wave**4 / reach**self.first, length)
            polynomial = _polynomial_answer(operator(*specimen.parameters), load)
            for x in (-length / 2, 0.7 / wave - length / 2, 0.0, length / 2 - 1.3 / wave, length / 2):
                got = specimen.material.state(True, length, constants, load, x)
                exact = self.state(roots, constants, polynomial, x, length / 2)
                _require_state("the closed form", got, exact, wave, f"{specimen.where}, length {length:.6g}", 1)
        return True

    @precisely
    def meets_the_series(self) -> bool:
        chance = random.Random(2)
        for specimen, _ in self.cases:
            wave, state = specimen.tables["rate"], specimen.material.state
            length, constants = LONGEST_SERIES / wave, [chance.uniform(-1, 1) for _ in range(4)]
            constants[: self.first] = [c * wave**k for k, c in enumerate(constants[: self.first])]
            load = _load(chance, specimen, wave**4, length)
            centre = state(True, length, constants, load, 0)
            for x in (-length / 2, length / 2):
                closed, series = state(True, length, constants, load, x), state(False, length, centre, load, x)
                _require_state("the closed form", closed, series, wave, specimen.where, 1)
        return True

    @precisely
    def sources_and_integrals_agree(self) -> bool:
        segment, chance = self.specimens.segment, random.Random(3)
        effects = segment.theory.effects
        jumps = {name: in_mpmath(self.specimens.symbols, segment.reciprocal_jump(e)) for name, e in effects.items()}
        fading = 4 - len(self.layers.decaying)
        for specimen, roots in self.cases:
            wave, where = specimen.tables["rate"], specimen.where
            for (name, jump), (left, right) in zip(jumps.items(), specimen.tables["layer_sources"], strict=False):
                if any([*left[:fading], *right[fading:]]):
                    raise Disagreement(f"the source of {name} grows away from its jump, at {where}")
                made = self.state(roots, [mpf(r) - l for l, r in zip(left, right, strict=True)], [], 0, 0)
                _require_state(f"the jump of {name}", list(map(float, made)), jump(*specimen.parameters), wave, where)
            constants = [0] * self.first + [chance.uniform(-1, 1) for _ in range(self.first, 4)]
            integral = self.state(roots, specimen.material.antiderivative(constants), [], 0.3 / wave, 1 / wave)
            exact = self.state(roots, constants, [], 0.3 / wave, 1 / wave)
            _require_state("the layers, once integrated", list(map(float, integral[1:])), exact[:-1], wave, where)
        return True


@precisely
def _forms_are_chosen(specimens: Specimens, forms: list[_ClosedForm]) -> bool:
    for specimen in specimens.all:
        if (specimen.tables["decay"] > 0) != any(form.applies(specimen) for form in forms):
            raise Disagreement(f"the wrong form is chosen at {specimen.where}")
    return True


def state_claims(specimens: Specimens) -> list[Claim]:
    regimes = [regime for regime in closed_regimes(specimens.segment) if specimens.reach(LAYERED[regime.name])]
    forms = [_ClosedForm(specimens, regime) for regime in regimes]
    checks: dict[str, Callable[[], bool]] = {
        "Compiled `series` solves the equation, from r l = 1e-9 to the change-over": partial(_series_agrees, specimens),
        f"The terms of exp(r x) that the engine leaves out add up to less than {STATED_REMAINDER}": partial(
            _enough_terms, specimens
        ),
        "Compiled `prepare` chooses a closed form just where one applies": partial(_forms_are_chosen, specimens, forms),
    }
    for form in forms:
        name = form.regime.name
        checks |= {
            f"The compiled {name} form equals its expression, from the change-over to r l = 1e6": form.solution_agrees,
            f"The compiled {name} form meets the compiled series at the change-over": form.meets_the_series,
            f"The compiled {name} sources make their jumps, and its layers integrate": form.sources_and_integrals_agree,
        }
    return [Claim(specimens.segment.theory.name, statement, "numeric", check) for statement, check in checks.items()]
