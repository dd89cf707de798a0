"""The roots of the exact dynamic stiffness, and their shapes. A *root* is the square of a circular frequency.

As for buckling, the count of the roots below a trial one (Wittrick and Williams 1971) lets none be missed. Beside a
root, its mode is all that is seen of the response to any forces.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import groupby
from math import cos, inf, isfinite, sqrt
from typing import NamedTuple

import numpy as np
from numpy.polynomial.legendre import leggauss

from ..engine.cuts import segments_of
from ..engine.network import CompiledLoads, CompiledNetwork, CompiledProbes
from ..engine.outcome import Outcome
from ..engine.state import CompiledState
from ..errors import InputError
from .buckling import unstable_modes
from .critical import Trial, lowest_root
from .network import ON_FORCE, Actions, Floats, PointAction, Probes
from .outcomes import require_cut
from .vibrating import Vibrating, square

# Roots closer than this share are one multiple root.
MULTIPLE = 1e-9
# Roots closer than this share show in each other's responses, and are parted by Rayleigh and Ritz's method.
_CLUSTER = 1e-4
_NEIGHBOURS = 8  # the most of a cluster's roots that are found only for that
# If all mass is at points, the roots are few. None is sought beyond this multiple of the last.
_WIDEST_GAP = 1e14
_GROWTH = 3.7  # not a square, as the ratio of two roots often is
# Shares of a root by which a trial stands beside it. The next is taken while the matrix counts as singular.
_STEPS_ASIDE = [10.0**-digits for digits in range(10, 2, -1)]
# Enough for the product of two series, each of the greatest reach, to rounding.
_NODES, _WEIGHTS = leggauss(16)
_GOLDEN = (sqrt(5) - 1) / 2
# For the sign of a shape: a wave is large from this share of the peak, and a deflection counts from this share of
# the kinetic energy.
_LARGE_WAVE, _LEAST_DEFLECTING = 0.5, 1e-6


class Shape(NamedTuple):
    """A root, and the states whose sum, with these factors, has a modal mass of 1."""

    root: float
    parts: list[tuple[float, CompiledState]]
    participation: float
    """Its mutual mass with a unit deflection of everything."""


class _Gauge(NamedTuple):
    """One displacement of a member, at several places."""

    probes: CompiledProbes

    @classmethod
    def of(cls, vibrating: Vibrating, member: int, displacement: int, x: Sequence[float] | Floats) -> _Gauge:
        network, count = vibrating.network, len(x)
        effect = len((network.members[member][0].kernels or network.kernels).EFFECT_NAMES) + displacement
        places, right = np.asarray(x, float), np.zeros(count, bool)
        return cls(CompiledProbes(Probes.of_effect(member, effect, places, right)))

    def read(self, state: CompiledState) -> Floats:
        out = np.empty(self.probes.count)
        state.measure(self.probes, out, 0, len(out))
        return out


class _Nudge:
    """Forces with no symmetry on all that has mass, so that they excite every mode. Each `pattern` has others."""

    def __init__(self, vibrating: Vibrating, compiled: CompiledNetwork, pattern: int) -> None:
        # The root of a mass gives forces and couples their like sizes in any units.
        def force(mass: float) -> float:
            return sqrt(mass) * cos(((len(points) + len(on_dofs) + 1) * (1 + pattern * _GOLDEN)) ** 2)

        points: list[PointAction] = []
        on_dofs: list[tuple[int, float]] = []
        share = 0.1 + 0.8 * ((2**-1.5 + pattern * _GOLDEN) % 1)
        for member, bar in vibrating.massive_bars():
            length = bar.end - bar.start
            for i, mass in enumerate(square(bar.inertia).diagonal().tolist()):
                if mass:
                    points.append(PointAction(member, bar.start + share * length, ON_FORCE + i, force(mass * length)))
        for lump in vibrating.lumps:
            for dof, mass in zip(lump.dofs, lump.matrix.diagonal().tolist(), strict=True):
                on_dofs.append((dof, force(mass)))
        self.loads, self.on_dofs = CompiledLoads(compiled, Actions(points=points, on_dofs=on_dofs)), on_dofs
        self.gauges = []
        for (member, cause), group in groupby(sorted(points, key=_line_of), _line_of):
            _, x, _, forces = zip(*group, strict=True)
            self.gauges.append((_Gauge.of(vibrating, member, cause - ON_FORCE, x), np.array(forces)))

    def work(self, state: CompiledState) -> float:
        on_bars = sum(float(forces @ gauge.read(state)) for gauge, forces in self.gauges)
        return on_bars + sum(force * state.dof(dof) for dof, force in self.on_dofs)


def _line_of(point: PointAction) -> tuple[int, int]:
    return point.member, point.cause


class Spectrum:
    """Of a network that is stable at rest. `roots` are those found so far, ascending, each as often as it counts."""

    def __init__(self, vibrating: Vibrating) -> None:
        self.vibrating, self.compiled = vibrating, CompiledNetwork(vibrating.network)
        self.roots: list[float] = []
        self._counts = {0.0: 0}
        self._nudges: list[_Nudge] = []
        self._shapes: dict[tuple[float, ...], list[Shape]] = {}
        self._copies: dict[tuple[int, float], CompiledState] = {}

    # Roots

    def count_below(self, root: float) -> int:
        if root not in self._counts:
            self._counts[root] = unstable_modes(self.vibrating.network, self.vibrating.drivers(root), self.compiled)
        return self._counts[root]

    def find(self, count: int) -> None:
        """Until there are so many roots, or all that there are."""
        while (known := len(self.roots)) < count and (ceiling := self._ceiling(known)) < inf:

            def trial(root: float, known: int = known) -> Trial:
                return Trial(self.count_below(root) > known, self._residual(root))

            floor = max(root for root, below in self._counts.items() if below <= known and root < ceiling)
            found = lowest_root(trial, inf, ceiling, floor)
            self.roots += [found] * (self._counts[self._ceiling(known)] - known)

    def _ceiling(self, known: int) -> float:
        """The least trial with more roots below it than are known; infinite if there are no more."""
        if above := [root for root, below in self._counts.items() if below > known]:
            return min(above)
        root, last = max(self._counts), self.roots[-1] if self.roots else self._first_guess
        is_endless = any(True for _ in self.vibrating.massive_bars())
        while 0 < (root := max(_GROWTH * root, last)) < (inf if is_endless else _WIDEST_GAP * last):
            if self.count_below(root) > known:
                return root
        return inf

    @cached_property
    def _first_guess(self) -> float:
        """The forces' stiffness at rest, or zero if they move nothing."""
        state = self._response(0, 0.0)
        work = 0.0 if state is None else self._nudge(0).work(state)
        return 1 / work if work > 0 else 0.0

    def _residual(self, root: float) -> float:
        """The inverse of the forces' work, which vanishes at a root."""
        state = self._response(0, root)
        work = 0.0 if state is None else self._nudge(0).work(state)
        return 1 / work if work and isfinite(work) else 0.0

    def _nudge(self, pattern: int) -> _Nudge:
        while len(self._nudges) <= pattern:
            self._nudges.append(_Nudge(self.vibrating, self.compiled, len(self._nudges)))
        return self._nudges[pattern]

    def _response(self, pattern: int, root: float) -> CompiledState | None:
        """None where the matrix is singular."""
        state = CompiledState(self.compiled, self._nudge(pattern).loads, self.vibrating.drivers(root))
        require_cut(state.outcome)
        return state if state.outcome == Outcome.SOLVED else None

    # Shapes

    def shapes(self, count: int) -> list[Shape]:
        """Of the first so many roots that are found."""
        near = min(self.count_below(self.roots[:count][-1] * (1 + _CLUSTER)), count + _NEIGHBOURS)
        self.find(near)
        clusters: list[list[float]] = []
        for root in self.roots[: max(near, count)]:
            if not clusters or root > (1 + _CLUSTER) * clusters[-1][-1]:
                clusters.append([])
            clusters[-1].append(root)
        for cluster in clusters:
            if tuple(cluster) not in self._shapes:
                self._shapes[tuple(cluster)] = self._parted(cluster)
        return [shape for cluster in clusters for shape in self._shapes[tuple(cluster)]][:count]

    def copied(self, parts: Sequence[tuple[float, CompiledState]]) -> list[tuple[float, CompiledState]]:
        """The parts of a shape, solved on this network, which differs from their own only in its moving load."""
        keys = [(index // 2, float(state.drivers[-1])) for index, (_, state) in enumerate(parts)]
        for pattern, root in keys:
            if (pattern, root) not in self._copies:
                loads = self._nudge(pattern).loads
                self._copies[pattern, root] = CompiledState(self.compiled, loads, self.vibrating.drivers(root))
        return [(factor, self._copies[key]) for (factor, _), key in zip(parts, keys, strict=True)]

    def _astride(self, pattern: int, root: float) -> list[tuple[float, CompiledState]]:
        """The responses just below and just above a root, each with its trial root.

        Its own mode changes its sign between them. All else stays, and so leaves their difference to the second order.
        """
        for share in _STEPS_ASIDE:
            trials = root * (1 - share), root * (1 + share)
            found = [(trial, state) for trial in trials if (state := self._response(pattern, trial)) is not None]
            if len(found) == len(trials):
                return found
        raise InputError("the structure is too near a mechanism, or buckling, for its modes to be found", "structure")

    def _parted(self, roots: list[float]) -> list[Shape]:
        """By Rayleigh and Ritz, which also gives a root the digits that a count loses sooner than a solve does.

        A response u to the forces f at the trial root r has K u = r M u + f. In a difference of two, f cancels.
        """
        trials, states = zip(*(side for i, root in enumerate(roots) for side in self._astride(i, root)), strict=True)
        motions, momenta, down = (np.hstack(part) for part in zip(*self._samples(states), strict=True))
        restoring = (np.array(trials) - roots[0])[:, None] * momenta  # less the first root times the momenta
        motions, momenta, restoring = (rows[::2] - rows[1::2] for rows in (motions, momenta, restoring))
        mass, stiffness = motions @ momenta.T, motions @ restoring.T

        sizes = np.sqrt(mass.diagonal())
        masses, axes = np.linalg.eigh(mass / sizes / sizes[:, None])
        if not masses[0] > 0:
            raise InputError("the shapes of a multiple frequency could not be told apart", "structure")
        basis = axes / np.sqrt(masses) / sizes[:, None]
        shifts, turned = np.linalg.eigh(basis.T @ (stiffness + stiffness.T) @ basis / 2)
        shapes = []
        for shift, factors in zip(shifts.tolist(), (basis @ turned).T, strict=True):
            motion, momentum = factors @ motions, factors @ momenta
            sign = _upright(motion, momentum, down)
            parts = list(zip(np.kron(sign * factors, [1.0, -1.0]).tolist(), states, strict=True))
            shapes.append(Shape(roots[0] + shift, parts, float(sign * momentum @ down)))
        return shapes

    def _samples(self, states: Sequence[CompiledState]) -> Iterator[tuple[Floats, Floats, Floats]]:
        """The displacements and the momenta of small masses, a row a state; and which of them are deflections."""
        vibrating = self.vibrating
        for member in dict.fromkeys(member for member, _ in vibrating.massive_bars()):
            bars = vibrating.network.members[member]
            segments = [segment for segment in segments_of(states[-1], member) if bars[segment[0]].inertia]
            indices, starts, ends = map(np.array, zip(*segments, strict=True))
            halves = (ends - starts)[:, None] / 2
            x, inertia = (starts[:, None] + halves * (1 + _NODES)).ravel(), [bars[i].inertia for i in indices]
            half = len(bars[0].dofs) // 2
            gauges = [_Gauge.of(vibrating, member, i, x) for i in range(half)]
            moved = np.reshape(
                [gauge.read(s) for s in states for gauge in gauges], (len(states), half, len(starts), -1)
            )
            momenta = np.einsum("bij,sjbn->sibn", np.reshape(inertia, (-1, half, half)), moved) * halves * _WEIGHTS
            down = np.arange(half * len(x)) < len(x)
            yield moved.reshape(len(states), -1), momenta.reshape(len(states), -1), down.astype(float)
        for lump in vibrating.lumps:
            moved = np.array([[state.dof(dof) for dof in lump.dofs] for state in states])
            yield moved, moved @ lump.matrix, np.array(lump.down, float)


def _upright(motion: Floats, momentum: Floats, down: Floats) -> float:
    """The sign with which the first large wave of a mode is positive: that of its deflection, if it has any."""
    energy = motion * momentum
    sizes = np.abs(motion) * down if energy @ down > _LEAST_DEFLECTING else energy
    return float(np.sign(motion[np.argmax(sizes > _LARGE_WAVE * sizes.max())]))
