"""Count the ways in which a network is unstable, after Wittrick and Williams (1971).

The count is that of the negative eigenvalues of the exact stiffness, once segments are short enough
not to buckle by themselves. Short segments enter by their flexibility, with the forces at their
far end as extra unknowns, since their stiffness would swamp their neighbours'. Each such force, like
each redundant, adds one negative eigenvalue, which is taken off again.
"""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from .engine.network import CompiledNetwork
from .engine.tables import end_tables
from .errors import InputError
from .network import Floats, Network

TOO_MANY_SEGMENTS = "the axial force or the foundation is too large against EI: the deflection waves too fast to follow"
_FRONT = 24


class _Symmetric:
    """A sparse matrix whose unknowns are numbered as they are first met."""

    def __init__(self) -> None:
        self.numbers: dict[object, int] = {}
        self.sizes: list[float] = []
        self.blocks: list[tuple[list[int], Floats]] = []

    def unknown(self, name: object, size: float) -> int:
        if name not in self.numbers:
            self.numbers[name] = len(self.sizes)
            self.sizes.append(size)
        return self.numbers[name]

    def entries(self) -> tuple[NDArray[np.intp], NDArray[np.intp], Floats]:
        """Scaled so that units do not matter. An unknown of no known size follows its largest entry."""
        rows = np.concatenate([np.repeat(numbers, len(numbers)) for numbers, _ in self.blocks])
        columns = np.concatenate([np.tile(numbers, len(numbers)) for numbers, _ in self.blocks])
        values = np.concatenate([block.ravel() for _, block in self.blocks])
        sizes = np.array(self.sizes)
        for _ in range(3):
            largest, own = np.zeros((2, len(sizes)))
            np.maximum.at(largest, rows, np.abs(values) * sizes[columns])
            np.maximum.at(own, rows, np.sqrt(np.abs(values)) * (rows == columns))
            largest = np.maximum(largest, own)
            np.divide(1, largest, out=sizes, where=(sizes == 0) & (largest > 0))
        sizes[sizes == 0] = 1  # of a held dof that nothing else is tied to
        return rows, columns, values * sizes[rows] * sizes[columns]


def unstable_modes(network: Network, driver: float = 0.0) -> int:
    """How many independent deflections release energy. The network must not be exactly singular."""
    bars = [bar for member in network.members for bar in member]
    tables = end_tables(CompiledNetwork(network), driver, max(bar.end - bar.start for bar in bars))
    if tables is None:
        raise InputError(TOO_MANY_SEGMENTS)
    half = network.kernels.ORDER_OF_EQUATION // 2
    matrix, forces = _Symmetric(), len(network.redundants)
    for item in network.sequence():
        if item < 0:
            matrix.unknown(-1 - item, 0.0)
            continue
        bar, start = bars[item], list[object](bars[item].dofs[:half])
        for index, (closed, moved, held, typical) in enumerate(tables[item]):
            sizes = np.array(typical) / np.sqrt(typical[0] * typical[half])
            end = [*bar.dofs[half:]] if index + 1 == len(tables[item]) else [(item, index, i) for i in range(half)]
            near = [matrix.unknown(name, sizes[i]) for i, name in enumerate(start)]
            far = [matrix.unknown(name, sizes[i]) for i, name in enumerate(end)]
            if not closed:
                pulls = [matrix.unknown((item, index, half + i), sizes[half + i]) for i in range(half)]
                rows = slice(half, 2 * half)
                moved[rows], held[rows] = held[rows].copy(), -moved[rows]
                matrix.blocks.append(([*far, *pulls], np.roll(np.eye(2 * half), half, axis=0)))
                far, forces = pulls, forces + half
            redundants = [matrix.unknown(dof, 0.0) for dof, _ in bar.shapes]
            matrix.blocks.append(([*near, *far, *redundants], np.linalg.solve(moved.T, held.T).T))
            start = list(end)
    for row, column, value in network.couplings:
        numbers = sorted({matrix.numbers[row], matrix.numbers[column]})
        matrix.blocks.append((numbers, value * (np.ones((1, 1)) if row == column else (1 - np.eye(2)) / 2)))
    return sum(int(np.count_nonzero(pivots < 0)) for pivots in _pivots(*matrix.entries())) - forces


def _pivots(rows: NDArray[np.intp], columns: NDArray[np.intp], values: Floats) -> Iterator[Floats]:
    """Eliminate a front at a time, along its eigenvectors. One too weak to be a pivot waits for the next."""
    count = rows.max() + 1
    last_neighbour = np.arange(count)
    np.maximum.at(last_neighbour, rows, columns)
    arrival = np.maximum(rows, columns)
    by_arrival = np.argsort(arrival, kind="stable")
    bounds = np.searchsorted(arrival[by_arrival], np.arange(0, count + _FRONT, _FRONT))
    front, unfinished, slot = np.zeros((0, 0)), np.zeros(0, np.intp), np.zeros(count, np.intp)
    for step, first in enumerate(range(0, count, _FRONT)):
        last = min(first + _FRONT, count)
        waiting, unfinished = len(front) - len(unfinished), np.concatenate([unfinished, np.arange(first, last)])
        front = np.pad(front, (0, last - first))
        slot[unfinished] = waiting + np.arange(len(unfinished))
        new = by_arrival[bounds[step] : bounds[step + 1]]
        np.add.at(front, (slot[rows[new]], slot[columns[new]]), values[new])

        open_ = np.concatenate([np.zeros(waiting, bool), last_neighbour[unfinished] >= last])
        eigenvalues, vectors = np.linalg.eigh(front[~open_][:, ~open_])
        ties = vectors.T @ front[~open_][:, open_]
        strong = np.abs(eigenvalues) > 0.01 * np.abs(ties).max(axis=1, initial=0)
        weak = ~strong & ties.any(axis=1)
        rest = front[open_][:, open_] - ties[strong].T @ (ties[strong] / eigenvalues[strong, None])
        front = np.block([[np.diag(eigenvalues[weak]), ties[weak]], [ties[weak].T, rest]])
        unfinished = unfinished[open_[waiting:]]
        yield eigenvalues[strong]
