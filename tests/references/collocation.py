"""A girder from the textbook's equations of equilibrium, by Gauss collocation on short intervals.

A state holds the displacements, and then the forces that the right part puts on the left, in the same order:
(w, rotation; V + N w', -M) of a beam, and (w, slope, twist[, warping]; V, -M, T[, -B]) of a curved girder.
The unknowns are the states at the start of each interval.
"""

from itertools import pairwise
from math import fsum

import numpy as np
from numpy.polynomial import Legendre, Polynomial

STAGES = 12
NODES, WEIGHTS = np.polynomial.legendre.leggauss(STAGES)
_VALUES = np.polynomial.legendre.legvander(NODES, STAGES - 1)
_AREAS = np.transpose([Legendre.basis(n).integ(lbnd=-1)(NODES) for n in range(STAGES)])
INTEGRALS = _AREAS @ np.linalg.inv(_VALUES)  # from -1 to each node
NAMES = ("w", "slope", "twist", "warping")
HELD = {"free": [], "pin": [0], "fork": [0, 2], "fixed": [0, 1, 2, 3]}
RELEASED = {"shear": [0], "moment": [1], "torque": [2, 3]}
SPRINGS = {"spring": 0, "rotational_spring": 1, "spring_twist": 2}


class Girder:
    """`cuts` are more ends of intervals, for the sections and wherever the solution changes quickly."""

    def __init__(self, structure, loads, cuts=(), parts=40):
        self.structure, self.loads = structure, loads
        self.ends = [fsum(structure.spans[:count]) for count in range(len(structure.spans) + 1)]
        self.is_curved = structure.type == "curved"
        self.n = 2 if not self.is_curved else 3 if structure.ECw is None else 4
        tables = structure.to_dict()
        usual = {"type": "fork" if self.is_curved else "pin"}
        self.supports = dict(zip(self.ends, tables.get("supports") or [usual] * len(self.ends), strict=True))
        hinges = [h if isinstance(h, dict) else {"at": h, "type": "moment"} for h in tables.get("hinges", ())]
        self.hinges = {hinge["at"]: hinge for hinge in hinges}
        items = (*structure.steps, *structure.tapers, *loads)
        given = {getattr(item, key, None) for item in items for key in ("start", "end", "at")} - {None}
        given = np.array(sorted({*self.ends, *self.hinges, *given, *map(float, cuts)}))
        even = np.linspace(0, self.ends[-1], parts + 1)
        self.x = sorted([*given, *(x for x in even if np.abs(given - x).min() > 1e-6 * self.ends[-1])])
        self.transfers = [self._transfer(start, end) for start, end in pairwise(self.x)]
        self.starts = self._solve()

    def _parameter(self, key, x, inside):
        """At x, in the interval that has the point `inside`."""
        for taper in self.structure.tapers:
            if (values := getattr(taper, key, None)) and taper.start < inside < taper.end:
                places = np.linspace(taper.start, taper.end, len(values))
                return Polynomial.fit(places, np.power(values, 1 / taper.power), len(values) - 1)(x) ** taper.power
        for step in self.structure.steps:
            if getattr(step, key, None) is not None and step.start < inside < step.end:
                return getattr(step, key) + 0 * x
        values = getattr(self.structure, key) or [np.inf]
        return values[(np.searchsorted(self.ends, inside) - 1) % len(values)] + 0 * x

    def _spread(self, x, inside):
        """The load, its torque, and the imposed curvature."""
        q, torque, curvature = 0 * x, 0 * x, 0 * x
        for load in (load for load in self.loads if hasattr(load, "end")):
            start, end = load.start or 0.0, load.end or self.ends[-1]
            if not start < inside < end:
                continue
            if load.type == "curvature":
                curvature = curvature + load.value
            elif load.type == "gradient":
                curvature = curvature - load.expansion * load.value / load.depth
            else:
                if load.type == "linear":
                    here = np.interp(x, [start, end], load.values)
                else:
                    here = Polynomial(getattr(load, "coefficients", None) or [load.value])(x - start)
                q, torque = q + here, torque + here * (load.offset or 0.0)
        return q, torque, curvature

    def _rates(self, y, x, inside):
        """The last entry of y is the factor on the loads."""
        *state, factor = y
        q, torque, curvature = (factor * value for value in self._spread(x, inside))

        def of(key):
            return self._parameter(key, x, inside)

        if not self.is_curved:
            w, rotation, Q, hogging = state
            V = (Q - of("axial_force") * rotation) / (1 + of("axial_force") / of("GA"))
            return [rotation + V / of("GA"), hogging / of("EI") - curvature, of("foundation") * w - q, -V, 0 * q]
        bend = 1 / np.where(of("radius") == 0, np.inf, of("radius"))
        (_, slope, twist), (V, hogging, T) = state[:3], state[self.n : self.n + 3]
        rate_of_twist = T / of("GJ") if self.n == 3 else state[3]
        moves = [slope + 0 * q, hogging / of("EI") - curvature + bend * twist, rate_of_twist - bend * slope]
        forces = [-q, bend * T - V, -bend * hogging - torque]
        if self.n == 4:
            moves.append(state[7] / of("ECw"))
            forces.append(of("GJ") * rate_of_twist - T)
        return [*moves, *forces, 0 * q]

    def _transfer(self, start, end):
        size, half, middle = 2 * self.n + 1, (end - start) / 2, (start + end) / 2
        A = np.array(self._rates(np.eye(size)[:, :, None], middle + half * NODES, middle)).transpose(2, 0, 1)
        stages = np.eye(STAGES * size) - half * np.einsum("ij,iab->iajb", INTEGRALS, A).reshape(STAGES * size, -1)
        rates = solved(stages, A.reshape(-1, size)).reshape(STAGES, size, size)
        return np.eye(size) + half * np.tensordot(WEIGHTS, rates, 1)

    def _given(self, x):
        """The forces on each displacement, its settlement, and its jump."""
        forces, settlements, jumps = np.zeros((3, 4))
        for load in (load for load in self.loads if getattr(load, "at", None) == x):
            if load.type == "point":
                forces += load.value * np.array([1, 0, load.offset or 0.0, 0])
            elif load.type == "kink":
                jumps[1] += load.value
            else:
                on = load.on or ("slope" if load.type == "couple" else "w")
                (forces if load.type == "couple" else settlements)[NAMES.index(on.replace("rotation", "slope"))] += (
                    load.value
                )
        return forces, settlements, jumps

    def _solve(self):
        """A load on a release acts on its right side."""
        n, count = self.n, len(self.transfers)
        one, rows = np.eye(1, 2 * n * count + 1, 2 * n * count)[0], []
        for index, x in enumerate(self.x):
            left, right = np.zeros((2, 2 * n, len(one)))
            if index > 0:
                left[:, 2 * n * (index - 1) : 2 * n * index] = self.transfers[index - 1][:-1, :-1]
                left[:, -1] = self.transfers[index - 1][:-1, -1]
            if index < count:
                right[:, 2 * n * index : 2 * n * (index + 1)] = np.eye(2 * n)
            support, hinge = self.supports.get(x, {"type": "free"}), self.hinges.get(x)
            forces, settlements, jumps = self._given(x)
            for i in range(n):
                moved = (right if index < count else left)[i] - settlements[i] * one
                reaction = right[n + i] - left[n + i] + forces[i] * one
                if (spring := stiffness(support, i)) or i not in HELD[support["type"]]:
                    rows.append(reaction - spring * moved)
                else:
                    rows.append(moved)
                gap = right[i] - left[i] - jumps[i] * one
                if hinge and i in RELEASED[hinge["type"]]:
                    rows.append(left[n + i] - stiffness(hinge, i) * gap)
                elif 0 < index < count:
                    rows.append(gap)
        rows = np.array(rows)
        return solved(rows[:, :-1], -rows[:, -1:]).reshape(count, -1)

    def _state(self, x, side):
        """And a point of its interval."""
        index = self.x.index(x)
        if (side == "left" and index > 0) or index == len(self.starts):
            return self.transfers[index - 1] @ [*self.starts[index - 1], 1], (self.x[index - 1] + x) / 2
        return np.array([*self.starts[index], 1]), (x + self.x[index + 1]) / 2

    def _effects(self, x, side):
        y, inside = self._state(x, side)
        rates, n = self._rates(y, x, inside), self.n
        found = {"w": y[0], "slope": rates[0], "M": -y[n + 1]}
        if not self.is_curved:
            return found | {"V": -rates[3], "rotation": y[1]}
        found |= {"V": y[n], "twist": y[2], "T": y[n + 2]}
        return found if n == 3 else found | {"B": -y[7], "T_warping": -rates[7]}

    def fields(self, positions, side="right"):
        rows = [self._effects(x, side) for x in positions]
        return {name: np.array([row[name] for row in rows]) for name in rows[0]}

    def reactions(self, displacement, places):
        i = self.n + displacement
        return np.array(
            [
                self._state(x, "right")[0][i] * (x < self.ends[-1])
                - self._state(x, "left")[0][i] * (x > 0)
                + self._given(x)[0][displacement]
                for x in places
            ]
        )


def stiffness(table, displacement):
    return sum(table.get(key, 0.0) for key, index in SPRINGS.items() if index == displacement)


def solved(matrix, sides):
    """Refined in extended precision, since a state's entries differ by many orders."""
    rows = 1 / np.abs(matrix).max(axis=1, keepdims=True)
    inverse, x = np.linalg.inv(rows * matrix) * rows.T, np.zeros(sides.shape, np.longdouble)
    for _ in range(3):
        x += inverse @ (sides - matrix @ x).astype(float)
    return x.astype(float)
