"""The lowest load at which a structure buckles, and the shape that it takes.

A count of the roots below a trial load decides which side of the lowest it is on, so no root is
skipped and no pole is taken for one. A residual only proposes where to try next.
"""

from collections.abc import Callable
from math import inf, isfinite
from typing import NamedTuple

import numpy as np

from ..engine.mesh import Outcome
from ..engine.network import CompiledLoads
from ..engine.state import CompiledState
from ..errors import InputError, located
from .buckling import TOO_MANY_SEGMENTS, unstable_modes
from .network import Actions, Floats
from .peaks import peak
from .sections import Sections, sections
from .system import System

_TOLERANCE = 4e-13
_GROWTH = 3.7  # not a square, as the ratio of two roots often is


class Trial(NamedTuple):
    buckled: bool
    residual: float
    """Passes through zero at the lowest root, and may do so elsewhere."""


def lowest_root(trial: Callable[[float], Trial], guess: float, ceiling: float = inf) -> float:
    """The positive load at which `buckled` turns true. It is known to be true at the `ceiling`."""
    low, high, load = 0.0, ceiling, min(guess, ceiling / 2)
    before, steps, least_step = (inf, 0.0), [inf, inf], _TOLERANCE / 2
    while 1e-250 < load < 1e250:
        buckled, residual = trial(load)
        low, high = (low, load) if buckled else (load, high)
        secant = inf if residual else load
        if residual and before[0] < inf and before[1] != residual:
            secant = load - residual * (load - before[0]) / (residual - before[1])
        before, middle = (load, residual), (low + high) / 2
        if high - low <= _TOLERANCE * load:
            return secant if low <= secant <= high else middle
        if abs(secant - load) < least_step * load:  # step across, and further each time that this fails
            proposal = load * (1 - least_step if buckled else 1 + least_step)
            least_step = 16 * least_step if least_step < 1e-9 else 0.0
        elif low == 0 or high > _GROWTH**2 * low:
            proposal = low * _GROWTH if low else high / _GROWTH
        else:  # Brent's safeguard: a secant step must be less than half of the step before last
            proposal = secant if abs(secant - load) < steps[-2] / 2 else middle
            steps.append(abs((proposal if low < proposal < high else middle) - load))
        load = proposal if low < proposal < high else middle
    raise InputError("no critical load was found; check the sizes of the loads and stiffnesses", "structure")


class _Nudged:
    """A system under forces with no symmetry, so that they excite every mode."""

    def __init__(self, system: System) -> None:
        self.system, bars = system, system.network.members[0]
        turns = np.arange(1, len(bars) + 1)
        self.forces = np.cos(turns**2)
        self.x = np.array([bar.start + (bar.end - bar.start) * 2**-1.5 for bar in bars])
        cause = system.network.kernels.ORDER_OF_EQUATION // 2
        actions = Actions(points=[(0, x, cause, force) for x, force in zip(self.x, self.forces, strict=True)])
        self.state = CompiledState(system.compiled, CompiledLoads(system.compiled, actions), 0.0)
        if self.state.outcome == Outcome.TOO_MANY_SEGMENTS:
            raise InputError(TOO_MANY_SEGMENTS, "structure")
        self.singular = self.state.outcome == Outcome.SINGULAR

    def w(self, where: Sections) -> Floats:
        return self.system.values("w", where, self.state)

    def stiffness(self) -> float:
        """The inverse of the forces' work, which vanishes where the system buckles."""
        work = 0.0 if self.singular else float(self.forces @ self.w(sections(self.x, None, self.system.length, 0)))
        return 1 / work if work and isfinite(work) else 0.0


def is_singular(system: System) -> bool:
    return _Nudged(system).singular


def is_stable(system: System, state: CompiledState | None = None) -> bool:
    """`state` is any that was sought for the system. One that has too many waves to follow is not vouched for."""
    if (state or _Nudged(system).state).outcome != Outcome.SOLVED:
        return False
    return _unstable_modes(system) == 0


def _unstable_modes(system: System) -> int:
    with located("structure"):
        return unstable_modes(system.network, 0.0, system.compiled)


def critical_factor(system_at: Callable[[float], System], guess: float, ceiling: float = inf) -> float:
    """`system_at` builds the system under a multiple of its loads. Its springs have no pole below `ceiling`."""

    def trial(factor: float) -> Trial:
        nudged = _Nudged(system_at(factor))
        return Trial(_unstable_modes(nudged.system) > 0, nudged.stiffness())

    return lowest_root(trial, guess, ceiling)


def critical_mode(system_at: Callable[[float], System], factor: float, where: Sections) -> Floats:
    """Just below the critical load, the mode is all that is seen of any deflection. Its peak is 1."""
    attempts = (_Nudged(system_at(factor * (1 - 10.0**-digits))) for digits in range(12, 3, -1))
    nudged = next((attempt for attempt in attempts if not attempt.singular), None)
    if nudged is None:
        raise InputError("the structure is too near a mechanism for its mode to be found", "structure")
    network = nudged.system.network
    breaks = [0.0, *(bar.end for bar in network.members[0])]
    up, up_at = peak(nudged.w, breaks, 0, network.tolerance)
    down, down_at = peak(lambda at: -nudged.w(at), breaks, 0, network.tolerance)
    twins = abs(up - down) < 1e-6 * up  # the left one is then positive, whatever the rounding
    upright = up_at.x[0] < down_at.x[0] if twins else up > down
    return nudged.w(where) / (max(up, down) * (1 if upright else -1))


def past_buckling(factor: float, key: str, what: str = "the structure") -> InputError:
    how = "exactly to" if factor > 1 - 1e-11 else "past"
    return InputError(f"{what} is loaded {how} buckling: its critical load factor is {factor:.6g}", key)
