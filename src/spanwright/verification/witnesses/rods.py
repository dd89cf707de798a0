"""Beams and bars between nodes, by the equilibrium of their deflected elements and of each node.

Each beam is integrated from its first end, and Newton's method, with differences for slopes, closes the conditions.
A vector is a complex number, to the right and upwards, and angles and couples are anticlockwise.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.polynomial import legendre

from .members import Floats

_NODES, _WEIGHTS = legendre.leggauss(16)
_INTEGRALS = legendre.legval(_NODES, legendre.legint(np.eye(16), lbnd=-1)).T @ np.linalg.inv(
    legendre.legvander(_NODES, 15)
)
_SWEEPS = 14  # of Picard's iteration. Each gains two orders in the length of the stretch
_STEPS = 9  # of Newton's method


@dataclass
class Rod:
    """One link. Its functions take the distance from its first end.

    Attributes:
        give: 1 / EI, 1 / EA and 1 / GA. None for a pin-ended bar, which has an `EA`.
        bed: the modulus of a foundation across it.
        turns: at each end, the stiffness of the joint against turning: infinite if it is rigid.
        slides: the direction, against the chord's, in which its last end may slide, and the spring against that.
        spread: loads, each with its start and end; `bent` likewise, for anticlockwise curvatures.
        points: each a position, a force, a couple and a kink.
    """

    first: str
    last: str
    give: Callable[[Floats], Sequence[Any]] | None = None
    EA: float = np.inf
    dead: float = 0.0
    weight: float = 0.0
    strain: float = 0.0
    bed: float = 0.0
    turns: Sequence[float] = (np.inf, np.inf)
    slides: tuple[complex, float] | None = None
    breaks: list[float] = field(default_factory=list)
    spread: list[tuple[float, float, Callable[[Floats], Any]]] = field(default_factory=list)
    bent: list[tuple[float, float, float]] = field(default_factory=list)
    points: list[tuple[float, complex, float, float]] = field(default_factory=list)


@dataclass
class Structure:
    """`held` has, by node, the flexibility and the movement of the ground in x, y and the angle, or None where free."""

    nodes: dict[str, complex]
    rods: list[Rod]
    held: dict[str, list[Any]]
    is_large: bool
    loads: dict[str, list[Any]] = field(default_factory=dict)

    def chord(self, rod: Rod) -> complex:
        return self.nodes[rod.last] - self.nodes[rod.first]

    def _turned(self, angle: Any) -> Any:
        """What turning adds to a unit vector along x."""
        return np.expm1(1j * angle) if self.is_large else 1j * angle

    def resolved(self, rod: Rod, force: Any, angle: Any) -> Any:
        """What a force adds to the dead load's, along the turned section's normal and to the left of that."""
        local = force * abs(self.chord(rod)) / self.chord(rod)
        return local + (local + rod.dead) * np.conj(self._turned(angle)) * self.is_large

    def section(self, rod: Rod, start: Sequence[Any], to: float) -> list[Any]:
        """The displacement, angle, force and couple just before a place. The last two act on what lies before it."""
        assert rod.give
        along, (moved, angle, force, couple) = self.chord(rod) / abs(self.chord(rod)), start
        places = [
            *rod.breaks,
            *(at for load in (*rod.spread, *rod.bent) for at in load[:2]),
            *(p[0] for p in rod.points),
        ]
        for a, b in pairwise(sorted({0.0, to, *(at for at in places if 0 < at < to)})):
            for _, pushed, turned, kink in (point for point in rod.points if point[0] == a):
                force, couple, angle = force - pushed, couple - turned, angle + kink
            s, half = (a + b + (b - a) * _NODES[:, None]) / 2, (b - a) / 2
            given = sum((q(s) for low, high, q in rod.spread if low <= a < high), 0 * s)
            curvature, gives = sum(k for low, high, k in rod.bent if low <= a < high), rod.give(s)
            angles, moves = angle + 0 * s, moved + 0 * s
            for _ in range(_SWEEPS if self.is_large or rod.bed else 2):
                load = given - rod.bed * 1j * along * (moves / along).imag
                forces = force - half * _INTEGRALS @ load
                inner = self.resolved(rod, forces, angles)
                strain = rod.strain + gives[1] * inner.real + 1j * gives[2] * inner.imag
                change = along * (strain + self._turned(angles) * (1 + strain * self.is_large))
                turning = (
                    -(np.conj(along) * forces).imag
                    - (np.conj(change) * (forces + rod.dead * along)).imag * self.is_large
                )
                bending = gives[0] * (couple + half * _INTEGRALS @ turning) + curvature
                angles, moves = angle + half * _INTEGRALS @ bending, moved + half * _INTEGRALS @ change
            rates = change, bending, -load, turning
            moved, angle, force, couple = (
                y + half * _WEIGHTS @ rate for y, rate in zip((moved, angle, force, couple), rates, strict=True)
            )
        return [moved, angle, force, couple]

    def _bar(self, rod: Rod, moved: Any, N: Any) -> tuple[Any, Any]:
        """What its pull on its first node gains, and by how much it fails to fit."""
        chord, length = self.chord(rod), abs(self.chord(rod))
        free = length * (rod.strain + N / rod.EA)
        hanging = (rod.weight * chord.real) ** 2 * length / 24  # over the square of its force
        if not self.is_large:
            return N * chord / length, (moved / chord).real * length - free - 2 * hanging * N / (rod.dead or 1) ** 3
        free = free + (hanging and hanging * (rod.dead**-2 - (rod.dead + N) ** -2))
        now = np.abs(chord + moved)
        elongation = (2 * (moved * np.conj(chord)).real + np.abs(moved) ** 2) / (now + length)
        return (rod.dead + N) * (chord + moved) / now - rod.dead * chord / length, elongation - free

    def conditions(self, unknowns: Floats) -> tuple[Floats, dict[Any, Any]]:
        """For columns of unknowns. Also the state: of each node and rod, and each node's reactions."""
        take, found, conditions = iter(unknowns), dict[Any, Any](), []
        acting = {node: list(self.loads.get(node, (0j, 0.0))) for node in self.nodes}
        for node in self.nodes:
            found[node] = next(take) + 1j * next(take), next(take)
        for index, rod in enumerate(self.rods):
            (first, first_angle), (last, last_angle) = found[rod.first], found[rod.last]
            if rod.give is None:
                found[index] = next(take)
                pull, misfit = self._bar(rod, last - first, found[index])
                conditions.append(misfit)
                ends = (pull, 0.0), (-pull, 0.0)
            else:
                found[index] = start = [first, next(take), next(take) + 1j * next(take), next(take)]
                moved, angle, force, couple = self.section(rod, start, abs(self.chord(rod)))
                way, spring = rod.slides or (1, np.inf)
                way *= self.chord(rod) / abs(self.chord(rod))
                gaps = start[1] - first_angle, last_angle - angle, ((last - moved) / way).real
                for gap, stress, stiffness in zip(
                    gaps, (start[3], couple, (force / way).real), (*rod.turns, spring), strict=True
                ):
                    conditions.append(gap - stress / stiffness if stiffness else stress)
                conditions.append(((last - moved) / way).imag)
                ends = (start[2], start[3]), (-force, -couple)
            for node, (force, couple) in zip((rod.first, rod.last), ends, strict=True):
                acting[node] = [acting[node][0] + force, acting[node][1] + couple]
        jointed = {
            node for rod in self.rods if rod.give for node, k in zip((rod.first, rod.last), rod.turns, strict=True) if k
        }
        for node, (force, couple) in acting.items():
            (moved, angle), held = found[node], self.held.get(node, [None] * 3)
            found[node, "reactions"] = sums = [-force.real, -force.imag, -couple + 0 * angle]
            for i, (displacement, reaction, hold) in enumerate(
                zip((moved.real, moved.imag, angle), sums, held, strict=True)
            ):
                is_idle = i == 2 and node not in jointed
                conditions.append(
                    angle if is_idle else displacement - hold[1] + hold[0] * reaction if hold else reaction
                )
        return np.array(conditions), found

    def solved(self) -> dict[Any, Any]:
        count = 3 * len(self.nodes) + sum(4 if rod.give else 1 for rod in self.rods)
        sizes = np.array(
            [1e-7] * 3 * len(self.nodes)
            + [d for r in self.rods for d in ((1e-7, 1e-2, 1e-2, 1e-1) if r.give else (1e-2,))]
        )
        unknowns = np.zeros((count, 1))
        for _ in range(_STEPS if self.is_large else 3):
            values = self.conditions(unknowns + np.column_stack([np.diag(sizes), 0 * sizes]))[0]
            step = np.linalg.solve(values[:, :-1] - values[:, -1:], values[:, -1:])
            unknowns -= sizes[:, None] * step
            if np.abs(step).max() < 1e-6:
                break
        return self.conditions(unknowns)[1]
