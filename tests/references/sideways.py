"""A deck, its piers and their legs as cubic finite elements with geometric stiffness.

It reads the same tables as a model file, and shares nothing else with the package. Frames are built of
legs and a beam; loads are lumped or integrated by Gauss; buckling is where Cholesky's method fails.
"""

from itertools import pairwise

import numpy as np
from scipy.linalg import cho_factor, cho_solve, eigh

_T, _WEIGHTS = np.polynomial.legendre.leggauss(5)
_T, _WEIGHTS = (_T + 1) / 2, _WEIGHTS / 2
_HERMITE = np.array([[1, 0, -3, 2], [0, 1, -2, 1], [0, 0, 3, -2], [0, 0, -1, 1]], float).T
_SHAPES = [np.polynomial.polynomial.polyval(_T, np.polynomial.polynomial.polyder(_HERMITE, n)) for n in range(3)]
LEG_ELEMENTS = 20


def shapes(length, derivative):
    return _SHAPES[derivative] * np.array([[1], [length], [1], [length]]) / length**derivative


def integral(length, derivative, weight=1.0):
    values = shapes(length, derivative)
    return length * (values * _WEIGHTS * weight) @ values.T


def per_span(value, count):
    return np.broadcast_to(np.array(value, float), count)


def leg(pier):
    """The elastic stiffness, and the geometric one for a unit load."""
    height, steps, power = pier["height"], pier.get("leg_steps", []), pier.get("leg_taper", 3)
    cuts = sorted({0.0, height, *(step[end] for step in steps for end in ("from", "to"))})
    parts = [np.linspace(a, b, int(np.ceil(LEG_ELEMENTS * (b - a) / height)) + 1)[1:] for a, b in pairwise(cuts)]
    nodes = np.concatenate([[0.0], *parts])
    matrices = np.zeros((2, 2 * len(nodes), 2 * len(nodes)))
    for i, (a, b) in enumerate(pairwise(nodes)):
        EI = np.interp(a + (b - a) * _T, [0, height], per_span(pier["leg_EI"], 2) ** (1 / power)) ** power
        EI = next((step["EI"] for step in steps if step["from"] < (a + b) / 2 < step["to"]), EI)
        matrices[:, 2 * i : 2 * i + 4, 2 * i : 2 * i + 4] += [integral(b - a, 2, EI), integral(b - a, 1)]
    return matrices


class Pier:
    """Its stiffness is elastic - load * geometric. Dof 0 is the head's sway, 1 the foot's, and the others its own."""

    def __init__(self, pier):
        if "leg_EI" not in pier:
            self.matrices = np.array([np.zeros((2, 2)), np.array([[1, -1], [-1, 1]]) / pier["height"]])
            return
        one, legs = leg(pier), 2 if pier["type"] == "frame" else 1
        own = one.shape[1] - 2
        self.matrices = np.zeros((2, 2 + legs * own, 2 + legs * own))
        self.one, self.legs = one, []
        for first in range(2, 2 + legs * own, own):
            self.legs.append([1, *range(first, first + own - 1), 0, first + own - 1])
            self.matrices[np.ix_([0, 1], self.legs[-1], self.legs[-1])] += one / [[[1]], [[legs]]]
        if legs == 2:
            corners = [dofs[-1] for dofs in self.legs]
            self.matrices[0][np.ix_(corners, corners)] += integral(pier["width"], 2, pier["beam_EI"])[1::2, 1::2]

    def swayed(self, load):
        """The stiffness, and the moment at a leg's head, for a unit sway. Raises if it buckles with its head held."""
        K = self.matrices[0] - load * self.matrices[1]
        if len(K) == 2:
            return K[0, 0], 0.0
        u = np.concatenate([[1, 0], cho_solve(cho_factor(K[2:, 2:]), -K[2:, 0])])
        return u @ K @ u, -((self.one[0] - load / len(self.legs) * self.one[1]) @ u[self.legs[0]])[-1]

    def critical(self, held):
        elastic, geometric = self.matrices[:, 2:, 2:] if held else np.delete(np.delete(self.matrices, 1, 1), 1, 2)
        return 1 / eigh(geometric, elastic, eigvals_only=True)[-1]


class Girder:
    """A `beam` on pins, clamps, springs and hinges, or a `lateral` deck; in `parts` elements a span."""

    def __init__(self, structure, parts=20):
        self.keys, spans = structure, structure["spans"]
        self.ends = np.cumsum([0.0, *spans])
        self.x = np.concatenate([[0.0], *(np.linspace(a, b, parts + 1)[1:] for a, b in pairwise(self.ends))])
        self.parts, self.lengths, middles = parts, np.diff(self.x), (self.x[:-1] + self.x[1:]) / 2
        self.dofs = np.array([np.arange(2 * i, 2 * i + 4) for i in range(len(middles))])
        for count, x in enumerate(structure.get("hinges", [])):
            self.dofs[self.node(x), 1] = 2 * len(self.x) + count
        self.size, self.EI = self.dofs.max() + 1, self.by_element("EI")
        for step in structure.get("steps", []):
            self.EI[self.node(step["from"]) : self.node(step["to"])] = step["EI"]
        self.unit = np.array([[integral(length, n) for length in self.lengths] for n in range(3)])
        self.unit_loads = np.array([length * shapes(length, 0) @ _WEIGHTS for length in self.lengths])

    def node(self, x):
        (index,) = np.flatnonzero(np.isclose(self.x, x))
        return index

    def by_element(self, key, default=0.0):
        return np.repeat(per_span(self.keys.get(key, default), len(self.ends) - 1), self.parts)

    def terms(self, factor):
        """N and k by element, and the spring on each dof that has one; infinite where it is held."""
        springs = {}
        for x, support in zip(self.ends, self.keys.get("supports", ["pin"] * len(self.ends)), strict=True):
            support = {"type": support} if isinstance(support, str) else support
            held = {"free": [0, 0], "pin": [np.inf, 0], "fixed": [np.inf, np.inf]}[support.get("type", "pin")]
            for i, key in enumerate(("spring", "rotational_spring")):
                springs[2 * self.node(x) + i] = support.get(key, held[i])
        N, k = self.by_element("axial_force"), self.by_element("foundation")
        return N * (factor if N.min() < 0 else 1), np.where(k < 0, factor * k, k), springs

    def assembled(self, factor):
        N, k, springs = self.terms(factor)
        elements = np.einsum("ne,neij->eij", [k, N, self.EI], self.unit)
        K = np.zeros((self.size, self.size))
        np.add.at(K, (self.dofs[:, :, None], self.dofs[:, None, :]), elements)
        free = [dof for dof in range(self.size) if springs.get(dof, 0) != np.inf]
        springs = np.array([springs.get(dof, 0.0) for dof in free])
        return elements, K, free, K[np.ix_(free, free)] + np.diag(springs)

    def solve(self, q=0.0, forces=()):
        """Under a load by element and (position, force) pairs: fields right of each node, and R at the span ends."""
        elements, K, free, held = self.assembled(1.0)
        spread, f, u = self.unit_loads * np.reshape(q, (-1, 1)), np.zeros(self.size), np.zeros(self.size)
        np.add.at(f, self.dofs, spread)
        for x, force in forces:
            f[2 * self.node(x)] += force
        u[free] = np.linalg.solve(held, f[free])
        ends = np.einsum("eij,ej->ei", elements, u[self.dofs]) - spread
        R = (f - K @ u)[: 2 * len(self.x) : 2 * self.parts]
        return {"w": u[self.dofs[:, 0]], "slope": u[self.dofs[:, 1]], "M": ends[:, 1], "V": -ends[:, 0], "R": R}

    def lines(self):
        """Each effect's influence lines, with a column for a unit force on each node."""
        elements, K, free, held = self.assembled(1.0)
        f = np.eye(self.size)[:, : 2 * len(self.x) : 2]
        u = np.zeros_like(f)
        u[free] = np.linalg.solve(held, f[free])
        ends = np.einsum("eij,ejp->iep", elements, u[self.dofs])
        R = (f - K @ u)[: 2 * len(self.x) : 2 * self.parts]
        return {"w": u[self.dofs[:, 0]], "M": ends[1], "V": -ends[0], "R": R}

    def is_stable(self, factor):
        try:
            np.linalg.cholesky(self.assembled(factor)[3])
        except np.linalg.LinAlgError:
            return False
        return True

    def critical(self):
        """The last stable factor, by bisection."""
        low, high = 0.0, 1.0
        while self.is_stable(high):
            low, high = high, 2 * high
        while high - low > 1e-8 * high:
            low, high = ((low + high) / 2, high) if self.is_stable((low + high) / 2) else (low, (low + high) / 2)
        return low

    def mode(self, factor):
        _, _, free, held = self.assembled(factor)
        u = np.zeros(self.size)
        u[free] = eigh(held, subset_by_index=[0, 0])[1][:, 0]
        return u[: 2 * len(self.x) : 2]


class Deck(Girder):
    def __init__(self, structure, parts=20):
        super().__init__(structure, parts)
        piers, self.q = structure["piers"], self.by_element("vertical_load")
        self.tables = piers if isinstance(piers, list) else [piers] * max(len(self.ends) - 2, 1)
        self.piers = [None if table["type"] == "fixed" else Pier(table) for table in self.tables]
        upright = {"spans": structure["spans"], "EI": structure.get("vertical_EI", 1.0)}
        self.loads = Girder(upright, 1).solve(self.q[::parts])["R"][1:-1]

    def smeared_over(self, index):
        """The elements that a pier is smeared over."""
        if len(self.ends) == 2:
            return slice(None)
        sways = [False, *(pier is not None for pier in self.piers), False]
        left, right = (self.parts // 2 if sways[i] else self.parts for i in (index, index + 2))
        return slice((index + 1) * self.parts - left, (index + 1) * self.parts + right)

    def terms(self, factor):
        k, springs = np.zeros(len(self.q)), {0: np.inf, 2 * len(self.q): np.inf}
        for index, (table, pier) in enumerate(zip(self.tables, self.piers, strict=True)):
            if table.get("smeared"):
                over, spacing = self.smeared_over(index), table.get("spacing", np.mean(self.keys["spans"][index:][:2]))
                by_load = {q: pier.swayed(factor * q * spacing)[0] / spacing for q in set(self.q[over])}
                k[over] = [by_load[q] for q in self.q[over]]
            else:
                springs[2 * (index + 1) * self.parts] = pier.swayed(factor * self.loads[index])[0] if pier else np.inf
        return 0 * k, k, springs
