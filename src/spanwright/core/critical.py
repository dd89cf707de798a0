"""The lowest load at which a structure buckles, and the shape that it takes.

A count of the roots below a trial load decides which side of the lowest it is on, so no root is
skipped and no pole is taken for one. A residual only proposes where to try next.
"""

from collections.abc import Callable, Sequence
from functools import partial
from math import inf, isfinite
from typing import NamedTuple

import numpy as np

from ..engine.network import CompiledLoads, CompiledProbes
from ..engine.outcome import Outcome
from ..engine.state import CompiledState
from ..engine.stiffness import COUNTLESS
from ..errors import InputError
from .buckling import unstable_modes
from .network import ON_FORCE, Actions, Floats, PointAction, Probes
from .outcomes import require_cut
from .peaks import peak
from .sections import Sections, sections
from .system import System

_TOLERANCE = 4e-13
_GROWTH = 3.7  # not a square, as the ratio of two roots often is
# A field that moves by less than this share of the most, in like dimensions, is no part of the mode.
_LEAST_SHARE = 1e-5


class Trial(NamedTuple):
    buckled: bool
    residual: float
    """Passes through zero at the lowest root, and may do so elsewhere."""


def lowest_root(trial: Callable[[float], Trial], guess: float, ceiling: float = inf, floor: float = 0.0) -> float:
    """The load at which `buckled` turns true. It is known to be false at the `floor`, and true at the `ceiling`."""
    low, high, load = floor, ceiling, min(guess, (floor + ceiling) / 2)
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


class ModeField(NamedTuple):
    """A displacement in which a mode may show: its index, and the power of length in its dimension."""

    name: str
    displacement: int
    length_power: int


DEFLECTION = (ModeField("w", 0, 1),)


class _Nudged:
    """A system under forces with no symmetry, so that they excite every mode."""

    def __init__(self, system: System, fields: Sequence[ModeField] = DEFLECTION) -> None:
        self.system, bars = system, system.network.members[0]
        self.forces = np.cos(np.arange(1, len(bars) + 1) ** 2)
        self.x = np.array([bar.start + (bar.end - bar.start) * 2**-1.5 for bar in bars])
        points = [
            PointAction(
                0, x, ON_FORCE + field.displacement, force * 0.7**rank * system.length ** (1 - field.length_power)
            )
            for rank, field in enumerate(fields)
            for x, force in zip(self.x, self.forces, strict=True)
        ]
        self.state = CompiledState(system.compiled, CompiledLoads(system.compiled, Actions(points=points)))
        require_cut(self.state.outcome)
        self.singular = self.state.outcome == Outcome.SINGULAR

    def moved(self, displacement: int, where: Sections) -> Floats:
        effect, out = len(self.system.network.kernels.EFFECT_NAMES) + displacement, np.empty(len(where.x))
        self.state.measure(CompiledProbes(Probes.of_effect(0, effect, where.x, where.left)), out, 0, len(out))
        return out

    def at_forces(self, displacement: int) -> Floats:
        return self.moved(displacement, sections(self.x, None, self.system.members[0]))

    def stiffness(self) -> float:
        """The inverse of the forces' work, which vanishes where the system buckles."""
        work = 0.0 if self.singular else float(self.forces @ self.at_forces(0))
        return 1 / work if work and isfinite(work) else 0.0


def is_singular(system: System) -> bool:
    return _Nudged(system).singular


def is_stable(system: System, state: CompiledState | None = None) -> bool:
    """`state` is any that was sought for the system. One that has too many waves to follow is not vouched for."""
    if (state or _Nudged(system).state).outcome != Outcome.SOLVED:
        return False
    return _unstable_modes(system) == 0


def _unstable_modes(system: System) -> int:
    return unstable_modes(system.network, (), system.compiled)


def critical_factor(system_at: Callable[[float], System], guess: float, ceiling: float = inf) -> float:
    """`system_at` builds the system under a multiple of its loads. Its springs have no pole below `ceiling`."""

    def trial(factor: float) -> Trial:
        system = system_at(factor)
        buckled = _unstable_modes(system)
        return Trial(buckled > 0, 1.0 if buckled >= COUNTLESS else _Nudged(system).stiffness())

    return lowest_root(trial, guess, ceiling)


def critical_mode(
    system_at: Callable[[float], System], factor: float, where: Sections, fields: Sequence[ModeField] = DEFLECTION
) -> tuple[str, Floats]:
    """The first of the fields that the mode moves, and its values, with a peak of 1.

    Just below the critical load, the mode is all that is seen of any deflection.
    """
    attempts = (_Nudged(system_at(factor * (1 - 10.0**-digits)), fields) for digits in range(12, 3, -1))
    nudged = next((attempt for attempt in attempts if not attempt.singular), None)
    if nudged is None:
        raise InputError("the structure is too near a mechanism for its mode to be found", "structure")
    length = nudged.system.length
    sizes = [np.abs(nudged.at_forces(field.displacement)).max() / length**field.length_power for field in fields]
    field = next(field for field, size in zip(fields, sizes, strict=True) if size >= _LEAST_SHARE * max(sizes))
    moved = partial(nudged.moved, field.displacement)
    network = nudged.system.network
    breaks = [0.0, *(bar.end for bar in network.members[0])]
    up, up_at = peak(moved, breaks, where.member, network.tolerance)
    down, down_at = peak(lambda at: -moved(at), breaks, where.member, network.tolerance)
    twins = abs(up - down) < 1e-6 * up  # the left one is then positive, whatever the rounding
    upright = up_at.x[0] < down_at.x[0] if twins else up > down
    return field.name, moved(where) / (max(up, down) * (1 if upright else -1))


def past_buckling(factor: float, key: str, what: str = "the structure") -> InputError:
    how = "exactly to" if factor > 1 - 1e-11 else "past"
    return InputError(f"{what} is loaded {how} buckling: its critical load factor is {factor:.6g}", key)
