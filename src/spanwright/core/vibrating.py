"""A network with its masses. Its last driver is the square of the circular frequency."""

from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from copy import copy
from itertools import product
from math import isqrt
from typing import NamedTuple

import numpy as np

from .network import Bar, Floats, Network
from .polynomials import shifted

Inertia = Callable[[Bar], Sequence[float]]  # a bar's mass matrix, row by row


class Lump(NamedTuple):
    """A mass matrix between some dofs. `down` says which of them are deflections."""

    dofs: Sequence[int]
    matrix: Floats
    down: Sequence[bool]


class Vibrating:
    """The members and the dofs keep their indices, so the probes of the network at rest serve this one."""

    def __init__(self, at_rest: Network) -> None:
        self.network = network = copy(at_rest)
        network.members = [list(bars) for bars in at_rest.members]
        network.driven_couplings = list(at_rest.driven_couplings)
        network.driver_count += 1
        self.lumps: list[Lump] = []

    def drivers(self, frequency_squared: float) -> list[float]:
        """The others are zero, as in the dead-load state."""
        return [0.0] * (self.network.driver_count - 1) + [frequency_squared]

    def spread(self, member: int, inertia: Inertia) -> None:
        """Give each bar of a member its mass for a unit of x."""
        bars = self.network.members[member]
        for index, bar in enumerate(bars):
            if any(matrix := inertia(bar)):
                bars[index] = bar._replace(inertia=matrix)

    def at_point(self, member: int, x: float, inertia: Inertia) -> None:
        """Put a mass on a member. Where its displacements jump, that is on the right side."""
        bars, tolerance = self.network.members[member], self.network.tolerance
        index = bisect_right(bars, x + tolerance, 1, key=lambda bar: bar.start) - 1
        if bars[index].start + tolerance < x < bars[index].end - tolerance:
            self._split(member, index, x)
        bar = bars[index]
        half = len(bar.dofs) // 2
        dofs = bar.dofs[:half] if x <= bar.start + tolerance else bar.dofs[half:]
        self.lump(dofs, inertia(bar), [i == 0 for i in range(half)])

    def lump(self, dofs: Sequence[int], inertia: Sequence[float], down: Sequence[bool]) -> None:
        """Put a mass matrix, row by row, between dofs."""
        if any(inertia):
            self.lumps.append(Lump(dofs, square(inertia), down))
            driver, entries = self.network.driver_count - 1, zip(product(dofs, dofs), inertia, strict=True)
            self.network.driven_couplings += [(row, column, driver, -mass) for (row, column), mass in entries if mass]

    def massive_bars(self) -> Iterator[tuple[int, Bar]]:
        """Each with the index of its member."""
        for member, bars in enumerate(self.network.members):
            yield from ((member, bar) for bar in bars if bar.inertia)

    def _split(self, member: int, index: int, x: float) -> None:
        network, bar = self.network, self.network.members[member][index]
        half = len(bar.dofs) // 2
        node = [network.displacement() for _ in range(half)]
        loads = [load._replace(intensity=shifted(load.intensity, x - bar.start)) for load in bar.unit_loads]
        network.members[member][index : index + 1] = (
            bar._replace(end=x, dofs=[*bar.dofs[:half], *node]),
            bar._replace(start=x, dofs=[*node, *bar.dofs[half:]], unit_loads=loads),
        )
        if network.sizes is not None:
            network.sizes = [*network.sizes, *(network.sizes[dof] for dof in bar.dofs[:half])]


def square(entries: Sequence[float]) -> Floats:
    return np.reshape(entries, (isqrt(len(entries)), -1))
