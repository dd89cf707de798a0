"""Arches, stiffened arches and floors as plane frames. They read a model's keys, and share no code with it."""

from itertools import pairwise

import numpy as np

from references.plane_frame import Frame, Loading


def each(value, count):
    return list(value) if isinstance(value, list) else [value] * count


def circle(x, y):
    """The height and the gradient of the upper half of the circle through three points."""
    a, b, c = np.linalg.solve(np.column_stack([2 * x, 2 * y, np.ones(3)]), x**2 + y**2)

    def above_centre(at):
        return np.sqrt(c + a**2 + b**2 - (at - a) ** 2)

    return lambda at: b + above_centre(at), lambda at: (a - at) / above_centre(at)


class Member:
    """A chain of elements from left to right, and the gradient of the true axis at both ends of each."""

    def __init__(self):
        self.elements, self.gradients = [], []

    def extend(self, frame, node, x, y, gradient, EI, EA=None, constant=False):
        """EI and EA are the crown's. Returns the last node."""
        for a, b in pairwise(x):
            secant, following = 1 if constant else np.hypot(1, (y(b) - y(a)) / (b - a)), frame.dofs(3)
            stiffnesses = secant * (EI((a + b) / 2) if callable(EI) else EI), EA and secant * EA
            self.elements.append(frame.element(node, following, (a, y(a)), (b, y(b)), *stiffnesses))
            self.gradients.append((gradient(a), gradient(b)))
            node = following
        return node

    def find(self, x, left=False):
        """The element on one side of a node, and whether the node is its end."""
        for at_end in (bool(left), not left):
            for index, element in enumerate(self.elements):
                if abs(element.start[0] + at_end * element.chord[0] - x) < 1e-9:
                    return index, at_end
        raise LookupError(f"no node at {x}")

    def node(self, x, left=False):
        index, at_end = self.find(x, left)
        return self.elements[index].dofs[3 * at_end :][:3]

    def load(self, load, loading, share=1.0):
        kind, value = load["type"], share * load["value"]
        if kind == "kink":
            element = self.elements[self.find(load["at"])[0]]
            loading.on_elements[element.dofs] += value * element.stiffness[:, 2]
        elif "at" in load:
            axis, sign = {"horizontal": (0, 1), "point": (1, -1), "couple": (2, -1)}[kind]
            loading.nodal[self.node(load["at"])[axis]] += sign * value
        else:
            for element in self.elements:
                run = element.chord[0]
                if not load.get("from", 0) < element.start[0] + run / 2 < load.get("to", np.inf):
                    continue
                if kind == "curvature":
                    loading.bend(element, value * run / np.hypot(*element.chord))
                else:
                    loading.spread(element, {"uniform": (0, -value * run), "braking": (value * run, 0)}[kind])

    def fields(self, solved, x, left):
        rows = []
        for at, side in zip(x, left, strict=True):
            index, at_end = self.find(at, side)
            (H, upward, M), angle = (
                solved.section(self.elements[index], at_end),
                np.arctan(self.gradients[index][at_end]),
            )
            N, Q = -H * np.cos(angle) - upward * np.sin(angle), upward * np.cos(angle) - H * np.sin(angle)
            rows.append((M, Q / np.cos(angle), -solved.dofs[self.node(at, side)[1]], N, Q))
        return dict(zip(("M", "V", "w", "N", "Q"), np.swapaxes(rows, 0, 1), strict=True))


class Bridge:
    """`results` has a row a section or place, and a column a case."""

    def results(self, cases, x=(), left=None, member=None):
        loadings = [Loading() for _ in cases]
        for loading, loads in zip(loadings, cases, strict=True):
            for load in loads:
                self.load(load, loading)
        solved, chosen = self.frame.solve(loadings), self.members[member or next(iter(self.members))]
        fields = chosen.fields(solved, x, [False] * len(x) if left is None else left)
        return fields | {name: np.array(rows) for name, rows in self.gauges(solved).items() if len(rows)}


class Arches(Bridge):
    """`parts` elements make half a span."""

    def __init__(self, keys, parts):
        self.frame, self.arch, self.warming = Frame(), Member(), []
        self.members, count = {"arch": self.arch}, len(keys["spans"])
        self.ends = np.cumsum([0, *keys["spans"]])
        supports = [s if isinstance(s, dict) else {"type": s} for s in each(keys.get("supports", "pin"), count + 1)]
        defaults = {"rises": 0, "EI": 0, "EA": None, "shape": "parabolic", "crown_hinges": False, "section": ""}
        by_span = zip(*(each(keys.get(key, default), count) for key, default in defaults.items()), strict=True)
        self.levels, node = each(keys.get("levels", 0.0), count + 1), self.frame.dofs(3)
        for span, values in enumerate(by_span):
            if span and supports[span].get("hinge"):
                node = self.hinged(node)
            node = self.span(node, span, parts, *values)
        exact = keys.get("theory", "exact") == "exact"
        self.supports = [self.support(index, support, parts, exact) for index, support in enumerate(supports)]

    def hinged(self, node):
        return node[:2] + self.frame.dofs(1)

    def span(self, node, span, parts, rise, EI, EA, shape, hinge, section):
        x = np.linspace(*self.ends[span : span + 2], 3)
        y = np.linspace(*self.levels[span : span + 2], 3) + np.array([0, rise, 0])
        for half in range(2):
            fitted = slice(half, half + 2) if shape == "pitched" else slice(3)
            axis = np.polynomial.Polynomial.fit(x[fitted], y[fitted], len(x[fitted]) - 1)
            axis, gradient = circle(x, y) if shape == "circular" else (axis, axis.deriv())
            node = self.hinged(node) if half and hinge else node
            along = np.linspace(x[half], x[half + 1], parts + 1)
            node = self.arch.extend(self.frame, node, along, axis, gradient, EI, EA, section == "constant")
        return node

    def support(self, index, keys, parts, head_turns):
        x, level, height = self.ends[index], self.levels[index], keys.get("pier_height")
        node, pier = self.arch.node(x), []
        if height:
            node = self.hinged(node) if keys.get("hinge") else node
            if not head_turns and not keys.get("hinge"):
                self.frame.tie([(node[2], 1)])
            ratio = keys["top_EI"] / keys.get("base_EI", keys["top_EI"])
            for a, b in pairwise(np.linspace(0, height, 2 * parts + 1)):
                EI, below = keys["top_EI"] / (1 - (1 - ratio) * ((a + b) / 2 / height) ** 2), self.frame.dofs(3)
                pier.append(self.frame.element(node, below, (x, level - a), (x, level - b), EI, keys.get("EA")))
                node = below
        held = {"roller": [1], "pin": [0, 1], "fixed": [0, 1, 2]}[keys.get("type", "fixed" if height else "pin")]
        return {axis: self.frame.tie([(node[axis], 1)]) for axis in held}, pier

    def load(self, load, loading):
        kind, value = load["type"], load["value"]
        if kind == "temperature":
            warmed = {"arch": self.arch.elements, "piers": [e for _, pier in self.supports for e in pier]}
            for element in warmed.get(load.get("member"), warmed["arch"] + warmed["piers"]):
                loading.nodal[element.tension] += value * load["expansion"] * np.hypot(*element.chord)
        elif kind in ("settlement", "shift", "tilt", "pier-wind"):
            ties, pier = self.supports[list(self.ends).index(load["at"])]
            for element in pier if kind == "pier-wind" else ():
                loading.spread(element, (-value * element.chord[1], 0))
            if kind != "pier-wind":
                axis, sign = {"shift": (0, 1), "settlement": (1, -1), "tilt": (2, -1)}[kind]
                loading.nodal[ties[axis]] += sign * value
        else:
            self.arch.load(load, loading)

    def gauges(self, solved):
        piers, crowns = [pier for _, pier in self.supports if pier], (self.ends[1:] + self.ends[:-1]) / 2
        found = {
            "R": [-solved.dofs[ties[1]] for ties, _ in self.supports],
            "R_horizontal": [-solved.dofs[ties[0]] if 0 in ties else 0 * solved.dofs[0] for ties, _ in self.supports],
            "thrust": [solved.section(self.arch.elements[self.arch.find(x)[0]], False)[0] for x in crowns],
            # Seen from the head, the sagging side is the left one.
            "M_head": [-solved.section(pier[0], False)[2] for pier in piers],
            "M_base": [-solved.section(pier[-1], True)[2] for pier in piers],
            "head_rotation": [-solved.dofs[pier[0].dofs[2]] for pier in piers],
        }
        if piers or any(0 not in ties for ties, _ in self.supports):
            found["sway"] = [solved.dofs[self.arch.node(x)[0]] for x in self.ends]
        return found


def level_beam(frame, x, EI, steps=()):
    def stepped(at):
        return next((step["EI"] for step in steps if step["from"] < at < step["to"]), EI)

    member, first = Member(), frame.dofs(3)
    member.extend(frame, first, x, np.zeros_like, np.zeros_like, stepped)
    frame.tie([(first[0], 1)])
    return member


class Stiffened(Arches):
    def __init__(self, keys, parts):
        span, rise = keys["span"], keys["rise"]
        arch = {"spans": [span], "rises": rise, "EI": keys["arch_EI"], "EA": keys.get("arch_EA")}
        arch |= {"supports": keys.get("springings", "pin"), "crown_hinges": keys.get("crown_hinge", False)}
        super().__init__(arch, parts)
        self.girder = level_beam(
            self.frame, np.linspace(0, span, 2 * parts + 1), keys["girder_EI"], keys.get("steps", ())
        )
        self.members, self.posts, count = {"girder": self.girder, "arch": self.arch}, {}, keys["panels"] + 1
        for x, EA in zip(np.linspace(0, span, count), each(keys.get("post_EA", np.inf), count), strict=True):
            above = keys.get("deck_height", rise) - 4 * rise * x * (span - x) / span**2
            self.posts[self.frame.tie([(self.girder.node(x)[1], 1), (self.arch.node(x)[1], -1)], abs(above) / EA)] = (
                above
            )

    def load(self, load, loading):
        if load["type"] == "temperature" and load.get("member", "posts") == "posts":
            loading.nodal.update({tie: load["value"] * load["expansion"] * above for tie, above in self.posts.items()})
        if load["type"] in ("uniform", "point", "couple", "kink", "curvature") and load.get("member") != "arch":
            self.girder.load(load, loading)
        elif load.get("member") != "posts":
            super().load(load, loading)

    def gauges(self, solved):
        return super().gauges(solved) | {"post": [-solved.dofs[post] for post in self.posts]}


class Grillage(Bridge):
    """A whole floor. Cross girders are Hermite elements too, and nothing resists torsion."""

    def __init__(self, keys, shares, parts):
        self.frame, self.shares, length = Frame(), shares, keys["panels"] * keys["panel_length"]
        x, across = np.linspace(0, length, keys["panels"] * parts + 1), [0, *keys["stringers"], keys["width"]]
        self.stringers = [level_beam(self.frame, x, EI) for EI in each(keys["stringer_EI"], len(shares))]
        near, far = (level_beam(self.frame, x, keys["girder_EI"], keys.get("steps", ())) for _ in range(2))
        self.members = {f"stringer{i + 1}": s for i, s in enumerate(self.stringers)} | {"girder": near, "girder2": far}
        self.seats = []
        for at in x[::parts]:
            crossbeam = level_beam(self.frame, across, keys["crossbeam_EI"])
            beams = zip([near, *self.stringers, far], across, strict=True)
            ties = [self.frame.tie([(beam.node(at)[1], 1), (crossbeam.node(z)[1], -1)]) for beam, z in beams]
            self.seats.append(ties[1:-1])
        self.bearings = {
            name: {at: self.frame.tie([(self.members[name].node(at)[1], 1)]) for at in (0, length)}
            for name in ("girder", "girder2")
        }

    def load(self, load, loading):
        if load["type"] == "settlement":
            for name in [load["member"]] if "member" in load else self.bearings:
                loading.nodal[self.bearings[name][load["at"]]] -= load["value"]
        elif "member" in load:
            self.members[load["member"]].load(load, loading)
        else:
            for stringer, share in zip(self.stringers, self.shares, strict=True):
                stringer.load(load, loading, share)

    def gauges(self, solved):
        near, far = (-solved.dofs[list(ties.values())] for ties in self.bearings.values())
        return {"R": near, "R2": far} | {
            f"C{i + 1}": -solved.dofs[ties] for i, ties in enumerate(np.transpose(self.seats))
        }
