"""A pier's leg under its vertical load, for any run of EI from foot to head."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import inf, sqrt
from typing import NamedTuple

from ...core.girders import Step
from ...errors import InputError
from ...generated.lateral import bow_series, leg_moment

# What one series may cover: the change of the leg's depth, and the phase of its wave.
# Together they keep it well inside its radius of convergence, and below half a wave.
_MOST_GROWTH, _MOST_PHASE = 0.25, 1.5


class Bow(NamedTuple):
    """The bow of derivations/lateral.py at the head, and the moment there."""

    value: float
    slope: float
    moment: float
    hinged_modes: int
    """How many loads at which the leg would buckle between two hinges lie below this one."""


class Leg:
    """EI is the power `taper` of a depth that runs straight from foot to head, except along the `steps`."""

    def __init__(self, height: float, EI: Sequence[float], taper: int, steps: Sequence[Step]) -> None:
        self.height, self.foot_EI, self.taper, self.steps = height, EI[0], taper, steps
        self.deepening = ((EI[-1] / EI[0]) ** (1 / taper) - 1) / height
        self.breaks = sorted({0.0, height, *(min(max(x, 0.0), height) for s in steps for x in (s.start, s.end))})
        self.least_EI = min([*EI, *(step.EI for step in steps)])

    def bow(self, load: float) -> Bow | None:
        """None past the second of the hinged modes, where every pier has long buckled."""
        value, slope, moment, modes = 0.0, 0.0, 0.0, 0
        for start, length, EI, growth in self._stretches(load):
            terms, n = [0.0, 0.0, value, slope * length], 0
            while n < 2 or sum(map(abs, terms[-4:])) > 1e-18 * sum(map(abs, terms[:6])):
                a, b, c, d = terms[-4:]
                terms.append(bow_series(n, load, start, length, EI, growth, self.taper, a, b, c, d).term)
                n += 1
            value, slope = sum(terms), sum(power * term for power, term in enumerate(terms[2:])) / length
            moment = leg_moment(load, start + length, value).M
            modes += (moment <= 0) != (modes == 1)
            if modes == 2:
                return None
            if not abs(moment) < 1e100 * self.height:
                raise InputError("a pier's uplift is too large against the EI of its legs", "piers")
        return Bow(value, slope, moment, modes)

    def _stretches(self, load: float) -> Iterator[tuple[float, float, float, float]]:
        """The start and the length of each, its EI at the start, and the growth of its depth."""
        for start, end in pairwise(self.breaks):
            step = next((step for step in self.steps if step.start < (start + end) / 2 < step.end), None)
            x = start
            while x < end:
                depth = 1 + self.deepening * x
                EI, rate = (step.EI, 0.0) if step else (self.foot_EI * depth**self.taper, self.deepening / depth)
                reach = min(
                    _MOST_GROWTH / abs(rate) if rate else inf, _MOST_PHASE * sqrt(EI / abs(load)) if load else inf
                )
                length = min(reach, end - x)
                yield x, length, EI, rate * length
                x = end if reach >= end - x else x + length
