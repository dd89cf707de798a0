"""How a system describes itself to the engine: bars between degrees of freedom, and what ties them.

A *dof* is a displacement or a redundant force. Each has one equation: a displacement's is equilibrium,
and a force's is its work equation,

    -(work of its unit loads on the displacements) - flexibility * force = imposed gap.

Reactions are redundants too, so one symmetric system gives them, and their influence lines.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from types import ModuleType
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Terms = Mapping[int, float]  # a factor for each of some dofs

# Positions closer than this share of the bridge's length are one position.
RESOLUTION = 2e-14


class Bar(NamedTuple):
    """A stretch of a member with constant parameters."""

    start: float
    end: float
    parameters: Sequence[float]
    dofs: Sequence[int]
    """The displacements of its start, then of its end."""
    shapes: Sequence[tuple[int, Sequence[float]]] = ()
    """Each redundant that loads it, with the load of a unit in powers of the distance from `start`."""
    drift: Sequence[float] = ()
    """The change of each parameter per unit of the force that drives a nonlinear system."""


class Network:
    """`members` are chains of bars from left to right. `deck` says what share of a moving load each takes."""

    def __init__(self, kernels: ModuleType, length: float) -> None:
        self.kernels = kernels
        self.length = length
        self.tolerance = RESOLUTION * length
        self.members: list[list[Bar]] = []
        self.deck: dict[int, float] = {0: 1.0}
        self.couplings: list[tuple[int, int, float]] = []
        self.redundants: list[int] = []
        self.dof_count = 0

    def displacement(self) -> int:
        self.dof_count += 1
        return self.dof_count - 1

    def redundant(self, flexibility: float, loads: Terms) -> int:
        """A force, with the loads that a unit of it puts on displacements. Bars list its other loads."""
        force = self.displacement()
        self.redundants.append(force)
        self.couple(force, force, -flexibility)
        for dof, load in loads.items():
            self.couple(force, dof, -load)
        return force

    def support(self, dof: int, flexibility: float = 0.0) -> int:
        """The reaction against a displacement. An imposed gap on it is a settlement."""
        return self.redundant(flexibility, {dof: -1.0})

    def couple(self, first: int, second: int, stiffness: float) -> None:
        """Add to the symmetric matrix. With one dof twice it is a spring to the ground, of either sign."""
        self.couplings.append((first, second, stiffness))
        if first != second:
            self.couplings.append((second, first, stiffness))

    def sequence(self) -> list[int]:
        """An order of elimination that keeps the band narrow: bars by position, each dof after its last bar.

        A bar is given as its index, a dof as -1 minus its index.
        """
        bars = [bar for member in self.members for bar in member]
        by_position = sorted(range(len(bars)), key=lambda index: bars[index].start)
        last = [-1] * self.dof_count
        for rank, index in enumerate(by_position):
            for dof in bars[index].dofs:
                last[dof] = rank
            for dof, _ in bars[index].shapes:
                last[dof] = rank
        loose = {dof for dof, rank in enumerate(last) if rank < 0}
        for _ in range(2):
            for row, column, _ in self.couplings:
                if row in loose and last[column] > last[row]:
                    last[row] = last[column]
        steps = [[index] for index in by_position]
        for dof, rank in enumerate(last):
            steps[rank].append(-1 - dof)
        return [item for step in steps for item in step]


@dataclass
class Actions:
    """A load case in the engine's terms."""

    patches: list[tuple[int, float, float, Sequence[float], float]] = field(default_factory=list)
    """Member, start, end, the load in powers of the distance from the start, and the imposed strain."""
    points: list[tuple[int, float, int, float]] = field(default_factory=list)
    """Member, position, cause and size. Causes count the theory's dislocations and then its forces."""
    on_dofs: list[tuple[int, float]] = field(default_factory=list)
    """A force on a displacement, or a gap imposed on a redundant."""


class Probes(NamedTuple):
    """Results to measure or draw lines for: weights * (an effect at x) + the sum of factors * dofs."""

    member: int
    effect: int
    """Its index among the theory's effects, or -1 for none."""
    x: Floats
    left: NDArray[np.bool_]
    weights: Floats
    dofs: NDArray[np.intp]
    """A row a probe, like `factors`."""
    factors: Floats
