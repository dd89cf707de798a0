"""Numeric claims about the engine's series on a theory's kernels, with constant and with varying coefficients.

A trial has one cause: a unit of one entry of the state, an imposed strain, or a load. An entry's *size* is what
it would grow to if no term cancelled another. So each is held to digits of its own, however unlike their scales.
"""

import math
import random
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import cycle, product

import mpmath
import numpy as np
from mpmath import mpf

from ...core.network import Course, Floats, Patch
from ...derivations.claim import Claim
from ...derivations.theory import span
from ...engine.inspection import LONGEST_SERIES, MOST_LOAD_TERMS, terms_summed
from ..outcomes import Disagreement
from ..sampling import TOLERANCE, Point, in_mpmath, precisely, require_close
from .integration import Sparse, Vector, by_extrapolation, by_taylor, times
from .specimens import Specimens

# The largest root times the length. Half of the trials are at the longest, where the series is cut shortest.
REACHES = (1e-9, 1e-6, 1e-3, 0.1, 1.0, *[LONGEST_SERIES * (1 - 1e-9)] * 5)
STATED_REMAINDER = 1e-17
# The engine follows a coefficient to 1e-11 at worst.
VARYING_TOLERANCE = 1e-10

_NO_POINT = "no point was found at which the engine follows the derived coefficients"


def shifted(coefficients: Sequence[float], by: mpf) -> list[mpf]:
    """Of a polynomial, in powers of the distance from `by`."""
    moved = list(map(mpf, coefficients))
    for lowest in range(len(moved)):
        for n in reversed(range(lowest, len(moved) - 1)):
            moved[n] += by * moved[n + 1]
    return moved


@dataclass(frozen=True)
class _Trial:
    """A bar under one patch, and the state at the centre of one of its segments. `origin` is that of the theory's x."""

    point: Point
    patch: Patch
    state: list[float]
    origin: float = 0.0
    courses: Sequence[Course] = ()

    def point_at(self, place: mpf) -> list[mpf]:
        point = [*map(mpf, self.point[:-1]), place - self.origin]
        for course in self.courses:
            root = mpmath.polyval(list(course.root)[::-1], (place - course.centre) / course.half_length)
            point[course.parameter] = root**course.power
        return point


class _Series:
    def __init__(self, specimens: Specimens) -> None:
        self.specimens, self.member = specimens, specimens.member
        self.half, self.order = self.member.half, self.member.order
        self.places = [(name, i, j) for name, table in specimens.equation.items() for i, j in sorted(table.todok())]
        self.exact = in_mpmath(specimens.symbols, [specimens.equation[name][i, j] for name, i, j in self.places])
        self.chance = random.Random(0)
        loads = [("load", row) for row in range(self.member.shares.rows) if any(self.member.shares[row, :])]
        imposed = [
            ("imposed", i) for i in range(len(self.member.free_strains)) if any(self.member.system[:, self.order + i])
        ]
        self.causes = [*loads, *imposed, *(("state", i) for i in range(self.order))]

    def tables(self, point: Sequence[float] | Vector) -> list[Sparse]:
        """The system, the ties and the shares."""
        found: dict[str, list[list[tuple[int, mpf]]]]
        found = {name: [[] for _ in range(table.rows)] for name, table in self.specimens.equation.items()}
        for (name, i, j), value in zip(self.places, self.exact(*point), strict=True):
            found[name][i].append((j, value))
        return list(found.values())

    def trial(self, point: Point, start: float, end: float, cause: tuple[str, int]) -> _Trial:
        kind, index = cause
        terms = self.chance.choice((MOST_LOAD_TERMS, self.chance.randint(1, MOST_LOAD_TERMS))) if kind == "load" else 0
        intensity = [self.chance.uniform(-1, 1) / (end - start) ** n for n in range(terms)]
        patch = Patch(0, start, end, intensity, share=index if terms else 0)
        if kind == "imposed":
            patch = patch._replace(imposed=1.0, strain=index)
        return _Trial(point, patch, [float(cause == ("state", i)) for i in range(self.order)])

    def sizes(self, trial: _Trial, samples: Sequence[list[Sparse]], length: float) -> Floats:
        """The solution for the largest magnitudes that the tables take. A tie may vary by all of itself."""
        system, ties, shares = bounds = [np.zeros(table.shape) for table in self.specimens.equation.values()]
        for sample in samples:
            for bound, table in zip(bounds, sample, strict=True):
                for i, j, value in ((i, j, value) for i, row in enumerate(table) for j, value in row):
                    bound[i, j] = max(bound[i, j], abs(value))
        if len(samples) > 1:
            system[self.half :, : self.half] += ties / length
        patch, forcing = trial.patch, system[:, self.order + trial.patch.strain] * trial.patch.imposed
        load = sum(abs(c) * (patch.end - patch.start) ** n for n, c in enumerate(patch.intensity))
        forcing[self.half :] += shares[patch.share] * load
        term = length * (system[:, : self.order] @ trial.state + forcing)
        total: Floats = trial.state + term
        for n in range(2, 2 * self.order + 8):
            term = system[:, : self.order] @ term * (length / n)
            total += term
        return total

    def compare(self, trial: _Trial, got: Sequence[float], exact: Vector, sizes: Floats, tolerance: float) -> None:
        where = f"{self.specimens.where(trial.point)}, length {trial.patch.end - trial.patch.start:.6g}"
        for i, (value, wanted, size) in enumerate(zip(got, exact, sizes, strict=True)):
            require_close(f"entry {i} of the state", value, wanted, size, where, tolerance)

    def constant_trials(self) -> Iterator[_Trial]:
        for (point, rate), cause in zip(self.specimens.engine_rates.items(), cycle(self.causes)):
            length = self.chance.choice(REACHES) / (rate or 1)
            yield self.trial(point, -length / 2, length / 2, cause)

    def check_constant(self, trial: _Trial) -> None:
        patch, (system, _, shares) = trial.patch, (tables := self.tables(trial.point))
        x, load = self.chance.choice((patch.start, patch.end)), shifted(patch.intensity, -mpf(patch.start))
        taken = [0] * self.half + [dict(shares[patch.share]).get(i, 0) for i in range(self.half)]
        forcing = [[-share * c for share in taken] for c in load] or [
            [dict(r).get(self.order + patch.strain, 0) * patch.imposed for r in system]
        ]
        matrix, sizes = (
            [[item for item in row if item[0] < self.order] for row in system],
            self.sizes(trial, [tables], patch.end),
        )
        got = self.specimens.cut(patch.start, patch.end, trial.point, [patch]).state(0, trial.state, x)
        if (exact := by_taylor(matrix, list(map(mpf, trial.state)), forcing, mpf(x), sizes.tolist())) is None:
            raise Disagreement(f"the segment is far too long for a series, at {self.specimens.where(trial.point)}")
        self.compare(trial, got, exact, sizes, TOLERANCE)

    def _tapered(self, trial: _Trial) -> _Trial:
        """Each parameter but the span changes by up to a third along the bar, linearly or as a haunch's EI does."""
        centre, half = (trial.patch.start + trial.patch.end) / 2, (trial.patch.end - trial.patch.start) / 2
        courses = []
        for i, (symbol, value) in enumerate(zip(self.member.parameters, trial.point, strict=False)):
            if symbol != span and value:
                power = self.chance.choice((1, 3))
                root = [
                    np.cbrt(value) if power == 3 else value,
                    *(self.chance.uniform(-0.1, 0.1) / power for _ in "12"),
                ]
                courses.append(Course(i, centre, half, power, [root[0], root[0] * root[1], root[0] * root[2]]))
        return replace(trial, courses=courses)

    def varying_trials(self, index: int) -> Iterator[_Trial]:
        """For one cause: bars within the span, from a point of its own on, and then shorter ones.

        A theory that varies by itself is tapered for every other cause.
        """
        points = list(self.specimens.engine_rates.items())
        for share, (point, rate) in product((0.5, 1e-2, 1e-4), points[index:] + points[:index]):
            place = point[-1]
            length = min(share * place, LONGEST_SERIES / rate if rate else place)
            trial = replace(self.trial(point, 2 * place - length, 2 * place, self.causes[index]), origin=place)
            yield trial if self.specimens.kernels.VARIES and index % 2 == 0 else self._tapered(trial)

    def _slope(self, trial: _Trial, place: mpf, whole: Vector) -> Vector:
        """With whole forces, which need no slope of the ties."""
        (system, ties, shares), patch = self.tables(trial.point_at(place)), trial.patch
        strains = [mpf(patch.imposed if i == patch.strain else 0) for i in range(len(self.member.free_strains))]
        slopes = self._tied(ties, times(system, [*self._tied(ties, whole, -1), *strains]), 1)
        load = mpmath.polyval(list(patch.intensity)[::-1], place - patch.start)
        for i, share in shares[patch.share]:
            slopes[self.half + i] -= share * load
        return slopes

    def _tied(self, ties: Sparse, state: Vector, sign: int) -> list[mpf]:
        forces = zip(state[self.half :], times(ties, state), strict=True)
        return [*state[: self.half], *(force + sign * tie for force, tie in forces)]

    def check_varying(self, trial: _Trial) -> bool:
        """False where the bar has a pole or a kink, or its coefficients lose digits."""
        patch = trial.patch
        cut = self.specimens.cut(
            patch.start, patch.end, trial.point, [patch], origin=trial.origin, courses=trial.courses
        )
        if not (segments := cut.segments):
            return False
        index = self.chance.randrange(len(segments))
        start, end, *_ = segments[index]
        centre, x = 0.5 * (start + end), self.chance.choice((start, end))
        points = [trial.point_at(mpf(place)) for place in np.linspace(start, end, 5)]
        if not all(self.specimens.is_well_rounded(tuple(map(float, point))) for point in points):
            return False
        sizes = self.sizes(trial, list(map(self.tables, points)), end - centre)
        first, last = (self.tables(trial.point_at(mpf(place)))[1] for place in (centre, x))
        state = self._tied(first, list(map(mpf, trial.state)), 1)
        whole = by_extrapolation(partial(self._slope, trial), state, mpf(centre), mpf(x), sizes.tolist())
        if whole is not None:
            self.compare(trial, cut.state(index, trial.state, x), self._tied(last, whole, -1), sizes, VARYING_TOLERANCE)
        return whole is not None


@precisely
def _constant_agrees(specimens: Specimens) -> bool:
    if not specimens.engine_rates:
        raise Disagreement(_NO_POINT)
    series = _Series(specimens)
    for trial in series.constant_trials():
        series.check_constant(trial)
    return True


@precisely
def _varying_agrees(specimens: Specimens) -> bool:
    series = _Series(specimens)
    for index in range(len(series.causes)):
        if not any(map(series.check_varying, series.varying_trials(index))):
            raise Disagreement(_NO_POINT)
    return True


def _enough_terms(specimens: Specimens) -> bool:
    """An entry of the state may begin with the power order - 1. A source's series reaches across its segment."""
    order = specimens.member.order
    for reach in (LONGEST_SERIES * 10 ** (-step / 8) for step in range(100)):
        summed = terms_summed(order, reach) - (order - 1)
        if (left_out := math.fsum(reach**n / math.factorial(n) for n in range(summed, 80))) > STATED_REMAINDER:
            raise Disagreement(f"at r x = {reach:.6g} the terms left out add up to {left_out:.3g}")
    return True


def series_claims(specimens: Specimens) -> list[Claim]:
    constant = {
        "The engine's series solves the system, from r l = 1e-9 to the change-over": _constant_agrees,
        f"The terms of exp(r x) that the engine leaves out add up to less than {STATED_REMAINDER}": _enough_terms,
    }
    checks = {} if specimens.kernels.VARIES else constant
    checks["The engine's series solves the system where its coefficients vary, to 1e-10"] = _varying_agrees
    topic = specimens.member.theory.name
    return [Claim(topic, statement, "numeric", partial(check, specimens)) for statement, check in checks.items()]
