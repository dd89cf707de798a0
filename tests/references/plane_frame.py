"""A plane frame of straight Hermite elements, in x to the right, y upwards and anticlockwise rotation.

Axial forces and reactions are Lagrange multipliers, so that a member may be exactly inextensible.
"""

from collections import Counter, defaultdict
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.linalg import splu


class Element(NamedTuple):
    dofs: tuple
    start: np.ndarray
    chord: np.ndarray
    EI: float
    stiffness: np.ndarray
    stretching: np.ndarray
    tension: int


class Loading:
    """`nodal` holds forces on dofs and imposed movements on multipliers."""

    def __init__(self):
        self.nodal, self.on_elements = Counter(), defaultdict(lambda: np.zeros(6))

    def spread(self, element, total):
        """A force (x, y) that is spread evenly over an element."""
        couple = (element.chord[0] * total[1] - element.chord[1] * total[0]) / 12
        self.on_elements[element.dofs] += [*np.divide(total, 2), couple, *np.divide(total, 2), -couple]

    def bend(self, element, curvature):
        self.on_elements[element.dofs] += element.EI * curvature * np.array([0, 0, -1, 0, 0, 1])


class Frame:
    def __init__(self):
        self.size, self.entries = 0, []

    def dofs(self, count):
        self.size += count
        return tuple(range(self.size - count, self.size))

    def tie(self, terms, flexibility=0.0):
        """Hold a sum of dofs. The multiplier is the tension in the tie, and a load on it is the sum's free value."""
        (force,) = self.dofs(1)
        self.entries += [entry for dof, c in terms for entry in ((force, dof, c), (dof, force, c))]
        self.entries.append((force, force, -flexibility))
        return force

    def add(self, dofs, matrix):
        self.entries += [(i, j, value) for i, row in zip(dofs, matrix) for j, value in zip(dofs, row)]  # noqa: B905

    def element(self, first, second, start, end, EI, EA=None):
        chord = np.subtract(end, start)
        l = np.hypot(*chord)
        c, s = chord / l
        across = np.array([[-s, c, 0, 0, 0, 0], [0, 0, l, 0, 0, 0], [0, 0, 0, -s, c, 0], [0, 0, 0, 0, 0, l]])
        hermite = EI / l**3 * np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
        dofs, stiffness, stretching = first + second, across.T @ hermite @ across, np.array([-c, -s, 0, c, s, 0])
        self.add(dofs, stiffness)
        tension = self.tie(list(zip(dofs, stretching, strict=True)), l / EA if EA else 0.0)
        return Element(dofs, np.array(start), chord, EI, stiffness, stretching, tension)

    def matrix(self):
        rows, columns, values = zip(*self.entries, strict=True)
        return coo_array((values, (rows, columns)), shape=(self.size, self.size)).tocsc()

    def solve(self, loadings):
        right = np.zeros((self.size, len(loadings)))
        for column, loading in zip(right.T, loadings, strict=True):
            for dofs, loads in [*loading.nodal.items(), *loading.on_elements.items()]:
                column[np.array(dofs)] += loads
        matrix = self.matrix()
        factors = splu(matrix)
        found = factors.solve(right)
        return Solved(found + factors.solve(right - matrix @ found), loadings)


class Solved(NamedTuple):
    """Every result has a value for each loading."""

    dofs: np.ndarray
    loadings: list

    def section(self, element, at_end):
        """The force (x, y) that the part before a section puts on the part after, and the sagging moment."""
        own = np.array([loading.on_elements.get(element.dofs, np.zeros(6)) for loading in self.loadings]).T
        axial = np.outer(element.stretching, self.dofs[element.tension])
        forces = element.stiffness @ self.dofs[list(element.dofs)] + axial - own
        horizontal, vertical, couple = -forces[3:] if at_end else forces[:3]
        return horizontal, vertical, -couple


def extrapolated(results, parts, steps=1):
    """Richardson's steps on `results(parts)`, a dict, whose error has only even powers of the elements' length."""
    found = [results(parts * 2**halvings) for halvings in range(steps + 1)]
    for gain in 4 ** np.arange(1, steps + 1):
        found = [
            {name: (gain * np.array(fine[name]) - coarse[name]) / (gain - 1) for name in fine}
            for coarse, fine in pairwise(found)
        ]
    return found[0]


def rolled(positions, lines, axles, spacing, lane):
    """The greatest and least effects of a vehicle that steps along equally spaced ordinates, and of a lane."""
    step = positions[1] - positions[0]
    vehicle = np.zeros(round(spacing / step) * (len(axles) - 1) + 1)
    vehicle[:: round(spacing / step)] = axles
    on_bridge = [np.arange(len(positions)) != end for end in (0, len(positions) - 1)]  # an axle may be just off an end
    ways = list(product(on_bridge, (vehicle, vehicle[::-1])))
    effects = np.array([[np.convolve(line * on, way) for on, way in ways] for line in lines])
    most = np.maximum(effects.max(axis=(1, 2)), 0) + lane * np.trapezoid(np.maximum(lines, 0), positions)
    least = np.minimum(effects.min(axis=(1, 2)), 0) + lane * np.trapezoid(np.minimum(lines, 0), positions)
    return most, least
