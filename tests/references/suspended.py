"""A suspension bridge as a plane framework, by finite elements. It knows no work equation.

Girder and legs are beams along their true axes, and the cable is a chain of bars with its own nodes.
Equilibrium is taken on the deflected shape as far as the deflection theory does: the cable's pull and
the thrust act through vertical movements, and a leg's load through its sway. y and v point down.
"""

from itertools import pairwise
from types import SimpleNamespace

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.linalg import spsolve

RIGID = 1e6  # times the cable's EA


def bending(length):
    l = length
    rows = [[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]
    return np.array(rows) * np.outer([1, l, 1, l], [1, l, 1, l]) / l**3


def stringing(length):
    l = length
    rows = [[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]
    return np.array(rows) * np.outer([1, l, 1, l], [1, l, 1, l]) / (30 * l)


class Framework:
    """`keys` are those of a model file that gives the cable by its parts, and `EI(x)` is the girder's.

    A curtain of hangers is one at every node, `step` apart; all other positions must be nodes too.
    """

    def __init__(self, keys, step, EI=None):
        self.keys, self.step, self.numbers = keys, step, {}
        self.ends = np.concatenate([[0], np.cumsum(keys["spans"])])
        self.x = np.linspace(0, self.ends[-1], round(self.ends[-1] / step) + 1)
        self.towers = [self.node(x) for x in self.ends]
        self.frame, self.arch = keys.get("frame"), keys.get("arch")
        by_span = np.broadcast_to(keys["EI"], len(keys["spans"]))
        self.EI = EI or (lambda x: by_span[np.searchsorted(self.ends, x) - 1])
        along = self.x / self.ends[-1]
        self.y = 0 * along
        if self.frame:
            rise = self.frame.get("crown_height", self.frame["leg_height"]) - self.frame["leg_height"]
            self.y = -rise * (1 - abs(2 * along - 1))
        if self.arch:
            self.y = -4 * self.arch["rise"] * along * (1 - along)
        self.cable = self.hang()

    def node(self, x):
        assert abs(x / self.step - round(x / self.step)) < 1e-9
        return round(x / self.step)

    def hang(self):
        """The y of the cable at each node where it has a joint: a funicular polygon."""
        keys, count = self.keys, len(self.keys["spans"])
        tops = -np.broadcast_to(keys["tower_heights"], count + 1)
        cable, panel = dict(zip(self.towers, tops, strict=True)), keys.get("hangers", {}).get("spacing", self.step)
        for span, sag in enumerate(np.broadcast_to(keys["sags"], count)):
            a, b = self.ends[span : span + 2]
            points = np.arange(a, b + panel / 2, panel)
            weights = np.zeros(len(points))
            for i, middle in enumerate((points[1:] + points[:-1]) / 2):
                if not any(s["from"] < middle < s["to"] for s in keys.get("without_hangers", ())):
                    weights[i : i + 2] += 1
            at = np.append(points, (a + b) / 2)
            moments = (np.minimum.outer(at, points) - a) * (b - np.maximum.outer(at, points)) @ weights
            for x, moment, weight in zip(points[1:-1], moments[1:-2], weights[1:-1], strict=True):
                if weight and sag:
                    cable[self.node(x)] = np.interp(x, (a, b), tops[span : span + 2]) + sag * moment / moments[-1]
        return dict(sorted(cable.items()))

    def dof(self, *name):
        return self.numbers.setdefault(name, len(self.numbers))

    def girder(self, node, side):
        hinged = node in self.towers[1:-1] and not self.keys.get("continuous")
        return [self.dof("u", node), self.dof("v", node), self.dof("turn", node, side * hinged)]

    def head(self, node):
        stretches = self.keys.get("hangers", {}).get("EA") or node in self.towers
        return [self.dof("cable u", node), self.dof("cable v" if stretches else "v", node)]

    def bar(self, dofs, dx, dy, EA, strain):
        length = np.hypot(dx, dy)
        along = np.array([-dx, -dy, dx, dy]) / length
        return [dofs, EA / length * np.outer(along, along), EA * strain * along]

    def beam(self, dofs, dx, dy, EI, EA, strain, curvature=0.0):
        length = np.hypot(dx, dy)
        c, s = dx / length, dy / length
        along = np.array([-c, -s, 0, c, s, 0])
        across = np.kron(np.eye(2), [[-s, c, 0], [0, 0, 1]])
        stiffness = EA / length * np.outer(along, along) + EI * across.T @ bending(length) @ across
        return [dofs, stiffness, EA * strain * along + EI * curvature * np.array([0, 0, 1, 0, 0, -1])]

    def elements(self, case, forces):
        """Each is its dofs, its stiffness and its loads."""
        keys, rigid, found = self.keys, RIGID * self.keys["cable_EA"], {}
        pull, thrust, *legs = forces
        part = self.frame or self.arch or {}
        for i, (dx, dy) in enumerate(zip(np.diff(self.x), np.diff(self.y), strict=True)):
            middle, secant = self.x[i] + dx / 2, np.hypot(dx, dy) / dx if self.arch else 1
            EA = part.get("girder_EA") or part.get("EA") or rigid / 10
            dofs = self.girder(i, 1) + self.girder(i + 1, -1)
            beam = self.beam(dofs, dx, dy, self.EI(middle) * secant, EA * secant, case.girder, case.curvature)
            q, upright = sum(value for value, a, b in case.patches if a < middle < b), [1, 2, 4, 5]
            beam[1][np.ix_(upright, upright)] -= thrust * stringing(dx)
            beam[2][upright] += q * dx * np.array([1 / 2, dx / 12, 1 / 2, -dx / 12])
            found["girder", i] = beam
        for side, load in enumerate(legs if self.frame else ()):
            foot, height = [self.dof(name, "foot", side) for name in ("u", "v", "turn")], self.frame["leg_height"]
            dofs = foot + self.girder(self.towers[side], 0)
            found["leg", side] = leg = self.beam(dofs, 0, -height, self.frame["leg_EI"], rigid, case.girder)
            leg[1][np.ix_([0, 2, 3, 5], [0, 2, 3, 5])] -= load * stringing(height)
        for (i, y), (j, next_y) in pairwise(self.cable.items()):
            dx = self.x[j] - self.x[i]
            link = self.bar(self.head(i) + self.head(j), dx, next_y - y, keys["cable_EA"], case.cable)
            link[1][np.ix_([1, 3], [1, 3])] += pull / dx * np.array([[1, -1], [-1, 1]])
            found["cable", i] = link
        for i, y in self.cable.items():
            EA = keys.get("pylon_EA", rigid) if i in self.towers else keys.get("hangers", {}).get("EA")
            length, dofs = max(self.y[i] - y, 1e-3), [self.head(i)[1], self.dof("v", i)]
            stiffness = EA / length * np.array([[1, -1], [-1, 1]]) if EA else np.zeros((2, 2))
            assert EA or not case.cable, "rigid hangers cannot warm"
            found["hanger", i] = [dofs, stiffness, stiffness[1] * case.cable * (self.y[i] - y)]
        for side in range(2 if "backstays" in keys else 0):
            stay, anchor = keys["backstays"], [self.dof(name, "anchor", side) for name in "uv"]
            dx = stay["length"] / np.hypot(1, stay["slope"])
            dofs, EA = self.head(self.towers[-side]) + anchor, stay.get("EA", keys["cable_EA"])
            found["stay", side] = self.bar(dofs, (2 * side - 1) * dx, stay["slope"] * dx, EA, case.cable)
        return found

    def held(self, case):
        held = {}
        for index, tower in enumerate(self.towers):
            place = ("foot", index) if self.frame else (tower,)
            held[self.dof("v", *place)] = case.settlements.get(index, 0.0)
            if self.frame or self.arch or index == 0:
                held[self.dof("u", *place)] = case.shifts.get(index, 0.0)
        for side in range(2):
            if "backstays" in self.keys:
                slope = self.keys["backstays"]["slope"]
                towards = np.array([1 - 2 * side, -slope]) * case.slips.get(side, 0.0) / np.hypot(1, slope)
                held |= {self.dof(name, "anchor", side): value for name, value in zip("uv", towards, strict=True)}
            else:
                held[self.head(self.towers[-side])[0]] = 0.0
        return held

    def solve(self, patches=(), *, leg_load=0.0, **imposed):
        """`girder` and `cable` are free strains. `leg_load` is the dead load on a leg, if it bends in second order."""
        nothing = {"girder": 0.0, "cable": 0.0, "curvature": 0.0, "settlements": {}, "shifts": {}, "slips": {}}
        case = SimpleNamespace(patches=patches, **nothing | imposed)
        dead_thrust = (self.frame or self.arch or {}).get("dead_thrust", 0.0)
        dead, added = np.array([self.keys["cable_tension"], dead_thrust, leg_load, leg_load]), np.zeros(4)
        for _ in range(50):
            elements = self.elements(case, (dead + added) * (self.keys.get("theory") != "elastic"))
            u = self.displacements(elements.values(), self.held(case))
            ends = {name: stiffness @ u[dofs] - loads for name, (dofs, stiffness, loads) in elements.items()}
            legs = [-ends["leg", side][1] if leg_load else 0.0 for side in range(2)]
            before, added = added, np.array([-ends["cable", 0][0], ends["girder", 0][0], *legs])
            if np.abs(added - before).max() < 1e-6 * dead[0]:
                break
        else:
            raise AssertionError("the reference did not converge")
        girder = np.array([ends["girder", i] for i in range(len(self.x) - 1)])
        return SimpleNamespace(
            H_cable=added[0],
            H_frame=added[1],
            M=np.append(girder[:, 2], -girder[-1, 5]),
            w=u[[self.dof("v", i) for i in range(len(self.x))]],
            hanger_force=np.array([ends["hanger", i][1] for i in self.cable if i not in self.towers]),
            R=np.array(
                [-(girder[i, 1] if i < len(girder) else 0) - (girder[i - 1, 4] if i else 0) for i in self.towers]
            ),
        )

    def displacements(self, elements, held):
        size = len(self.numbers)
        rows = np.concatenate([np.repeat(dofs, len(dofs)) for dofs, _, _ in elements])
        columns = np.concatenate([np.tile(dofs, len(dofs)) for dofs, _, _ in elements])
        values = np.concatenate([stiffness.ravel() for _, stiffness, _ in elements])
        matrix, loads, u = coo_array((values, (rows, columns)), (size, size)).tocsr(), np.zeros(size), np.zeros(size)
        for dofs, _, load in elements:
            np.add.at(loads, dofs, load)
        u[list(held)] = list(held.values())
        free = np.setdiff1d(np.arange(size), list(held))
        u[free] = spsolve(matrix[free][:, free], (loads - matrix @ u)[free])
        return u
