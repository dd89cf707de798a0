"""Frames with every kind of member, joint and load, under both theories; and their critical loads in closed form."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.polynomial import Polynomial

from ...derivations.claim import Claim
from ...model import Model
from .comparison import agree
from .girders import Loads, Table, without_tendons
from .members import Floats
from .rods import Rod, Structure

_HELD = {"free": "", "roller": "y", "pin": "xy", "fixed": "xya"}
_SPRINGS = {"x": "horizontal_spring", "y": "spring", "a": "rotational_spring"}
_SHARES = (0.0, 0.43, 0.9)  # of each link: the sections that are compared


def _give(member: Table, before: float, s: Floats) -> list[Any]:
    gives = {key: 1 / member.get(key, np.inf) + 0 * s for key in ("EI", "EA", "GA")}
    for taper in member.get("tapers", ()):
        for key in gives.keys() & taper.keys():
            places, roots = (
                np.linspace(taper["from"], taper["to"], len(taper[key])),
                np.power(taper[key], 1 / taper["power"]),
            )
            inside = (taper["from"] < s + before) & (s + before < taper["to"])
            gives[key] = np.where(
                inside, np.abs(Polynomial.fit(places, roots, len(roots) - 1)(s + before)) ** -taper["power"], gives[key]
            )
    return list(gives.values())


def _rods(member: Table, nodes: dict[str, complex]) -> list[Rod]:
    rods, before = list[Rod](), 0.0
    for first, last in pairwise(member["nodes"]):
        rod = Rod(
            first,
            last,
            EA=member.get("EA", np.inf),
            dead=member.get("initial_force", 0.0),
            weight=member.get("weight", 0.0),
            bed=member.get("foundation", 0.0),
        )
        if "EI" in member:
            rod.give, rod.turns = partial(_give, member, before), [np.inf, np.inf]
            rod.breaks = [taper[end] - before for taper in member.get("tapers", ()) for end in ("from", "to")]
        for release in member.get("releases", ()):
            if release["node"] == last or (release["node"] == first and not rods):
                if release["type"] == "moment":
                    rod.turns[release["node"] == last] = release.get("rotational_spring", 0.0)  # type: ignore[index]
                else:
                    rod.slides = 1 if release["type"] == "axial" else 1j, release.get("spring", 0.0)
        rods.append(rod)
        before += abs(nodes[last] - nodes[first])
    return rods


def load_rod(structure: Structure, rod: Rod, load: Table, before: float, per_length: float, whole: float) -> None:
    """Positions of the load start at `before` on this rod, and grow by `per_length`."""
    length = abs(chord := structure.chord(rod))
    way = {"down": -1j, "forward": 1, "along": chord / length, "across": -1j * chord / length}[
        load.get("direction", "down")
    ]
    start, end = load.get("at", load.get("from", 0.0)), load.get("at", load.get("to", whole))
    low, high = max((start - before) / per_length, 0.0), min((end - before) / per_length, length)
    if "at" in load and low == high:
        sizes = {"point": (way, 0, 0), "couple": (0, -1, 0), "kink": (0, 0, -1)}[load["type"]]
        rod.points.append((low, *(load["value"] * size for size in sizes)))  # type: ignore[arg-type]
    elif low < high and load["type"] in ("curvature", "gradient"):
        rod.bent.append((low, high, load["value"] * (-load["expansion"] / load["depth"] if "depth" in load else 1)))
    elif low < high:
        first, last = load.get("values", [load.get("value", 0.0)] * 2)
        intensity = Polynomial(load.get("coefficients", [first, (last - first) / (end - start)]))
        rod.spread.append((low, high, lambda s: way * per_length * intensity(before + per_length * s - start)))
    if rod.give is None:  # by the lever rule
        for low, high, spread in rod.spread:
            s, weights = np.polynomial.legendre.leggauss(8)
            s = (low + high + (high - low) * s) / 2
            rod.points += [
                (at, force, 0, 0) for at, force in zip(s, spread(s) * weights * (high - low) / 2, strict=True)
            ]
        for at, force, *_ in rod.points:
            structure.loads[rod.first][0] += force * (1 - at / length)
            structure.loads[rod.last][0] += force * at / length
        rod.spread, rod.points = [], []


def _apply(structure: Structure, members: dict[str, list[Rod]], deck: str, load: Table) -> None:
    kind, rods = load["type"], members[load.get("member", deck)]
    if kind == "tendon":  # whose force falls linearly, in a straight member
        (first, last), on = load["value"], {key: load[key] for key in ("member", "from", "to")}
        pushes = [{"type": "point", "at": load[end], "value": v} for end, v in (("from", first), ("to", -last))]
        pushes.append({"type": "uniform", "value": (last - first) / (load["to"] - load["from"])})
        for direction, parts in (("across", without_tendons([load])), ("along", pushes)):
            for part in parts:
                _apply(structure, members, deck, {**on, **part, "direction": direction})
    elif kind == "nodal":
        structure.loads[load["node"]][0] += load["forward"] - 1j * load["down"]
        structure.loads[load["node"]][1] -= load.get("couple", 0.0)
    elif kind in ("movement", "settlement", "shift"):
        node = load.get("node") or next(n for n in structure.held if structure.nodes[n].real == load["at"])
        moves = load if kind == "movement" else {"down" if kind == "settlement" else "forward": load["value"]}
        for hold, key, sign in zip(structure.held[node], ("forward", "down", "rotation"), (1, -1, -1), strict=True):
            if key in moves:
                hold[1] += sign * moves[key]
    elif kind in ("temperature", "shortening"):
        whole = sum(abs(structure.chord(rod)) for rod in rods)
        for rod in rods if "member" in load else structure.rods:
            rod.strain += load["value"] * load.get("expansion", -1 / whole)
    else:
        widths = [abs(chord) if "member" in load else chord.real for chord in map(structure.chord, rods)]
        for rod, width, after in zip(rods, widths, np.cumsum(widths), strict=True):
            load_rod(structure, rod, load, after - width, width / abs(structure.chord(rod)), sum(widths))


def sections(structure: Structure, state: dict[Any, Any], rods: Sequence[Rod]) -> dict[str, list[float]]:
    """The places along a member, as "x", and its effects there."""
    rows, before = [], 0.0
    for rod in rods:
        own, length = state[next(i for i, r in enumerate(structure.rods) if r is rod)], abs(structure.chord(rod))
        for share in _SHARES:
            if rod.give:
                moved, angle, force, couple = structure.section(rod, own, share * length)
                inner = structure.resolved(rod, force, angle)
                row = {"N": inner.real, "V": -inner.imag, "M": couple, "rotation": -angle}
            else:
                moved, row = (1 - share) * state[rod.first][0] + share * state[rod.last][0], {"N": own, "V": 0, "M": 0}
            rows.append(row | {"x": before + share * length, "w": -moved.imag, "u": moved.real})
        before += length
    return {key: [float(np.ravel(row[key])[0]) for row in rows] for key in rows[0]}


def witness(keys: Table, loads: Loads) -> dict[str, dict[str, Any]]:
    """By member, with the reactions in each."""
    nodes = {name: complex(*place) for name, place in keys["nodes"].items()}
    members = {member["name"]: _rods(member, nodes) for member in keys["members"]}
    held = {
        node: [
            [1 / s[_SPRINGS[i]], 0.0] if _SPRINGS[i] in s else [0.0, 0.0] if i in _HELD[s["type"]] else None
            for i in "xya"
        ]
        for node, s in keys["supports"].items()
    }
    rods, on_nodes = [rod for some in members.values() for rod in some], {node: [0j, 0.0] for node in nodes}
    structure = Structure(nodes, rods, held, keys["theory"] != "linear", on_nodes)
    for load in loads:
        _apply(structure, members, keys["deck"], load)
    state = structure.solved()
    reactions = np.array([state[node, "reactions"] for node in sorted(held, key=lambda node: nodes[node].real)])[..., 0]
    at_supports = dict(zip(("R_horizontal", "R", "R_rotation"), reactions.T, strict=True))
    return {name: sections(structure, state, some) | at_supports for name, some in members.items()}


@dataclass(frozen=True)
class Frame:
    """`name` completes "On ..."."""

    name: str
    keys: Table
    cases: dict[str, Loads]
    witness: Callable[[Table, Loads], dict[str, dict[str, Any]]] = witness

    @property
    def model(self) -> Any:
        return Model(structure=self.keys)

    def _compare(self, expected: dict[str, dict[str, Any]], found: Callable[..., Any], tolerance: float = 1e-8) -> bool:
        for member, effects in expected.items():
            for effect in sorted(effects.keys() - {"x"}):
                size = max(np.abs(other.get(effect, 0.0)).max() for other in expected.values())
                at = None if len(effects[effect]) != len(effects["x"]) or effect[0] in "RH" else effects["x"]
                agree(f"{effect} of {member}", found(member, effect, at), effects[effect], at, size, tolerance)
        return True

    def _solves(self, loads: Loads) -> bool:
        expected, model = self.witness(self.keys, loads), self.model
        solutions = {member: model.solve(loads, effects["x"], member=member) for member, effects in expected.items()}
        return self._compare(expected, lambda member, effect, _: getattr(solutions[member], effect))

    def _has_lines(self, load_at: float, state: Loads) -> bool:
        """By a difference of the fourth order."""
        steps, model = {2.0: -1 / 12, 1.0: 2 / 3, -1.0: -2 / 3, -2.0: 1 / 12}, self.model
        found = [self.witness(self.keys, [*state, {"type": "point", "value": size, "at": load_at}]) for size in steps]
        expected = {
            member: {
                e: v if e == "x" else np.dot([*steps.values()], [f[member][e] for f in found])
                for e, v in effects.items()
            }
            for member, effects in found[0].items()
        }
        lines = partial(model.influence, load_at=[load_at], state=state)
        return self._compare(expected, lambda member, effect, at: lines(effect, at, member=member).values, 1e-6)

    def claims(self) -> list[Claim]:
        checks = {
            f"every effect of {case} is that of an independent model": partial(self._solves, loads)
            for case, loads in self.cases.items()
        }
        lines = partial(self._has_lines, 5.3, next(iter(self.cases.values())))
        checks["every influence line gives what a further load does to an independent model"] = lines
        return [
            Claim(self.keys["type"], f"On {self.name}, {statement}", "numeric", check)
            for statement, check in checks.items()
        ]


_MEMBERS: list[dict[str, Any]] = [
    {
        **{"name": "deck", "nodes": ["B", "C", "D"], "EI": 4e4, "EA": 9e5, "GA": 2e5, "initial_force": -150.0},
        "tapers": [
            {"from": 6.0, "to": 15.0, "EI": [4e4, 9e4, 5e4], "EA": [9e5, 1.3e6, 8e5], "GA": [2e5, 3e5], "power": 3}
        ],
        "releases": [{"node": "D", "type": "moment", "rotational_spring": 2e4}],
    },
    {"name": "left", "nodes": ["A", "B"], "EI": 3e4, "initial_force": -90.0},
    {"name": "right", "nodes": ["E", "D", "F"], "EI": 6e4, "EA": 2e6, "initial_force": -200.0},
    {
        "name": "prop",
        "nodes": ["C", "E"],
        "EI": 9e3,
        "EA": 4e5,
        "releases": [{"node": "C", "type": "moment"}],
        "initial_force": 20.0,
    },
    {"name": "stay", "nodes": ["C", "F"], "EA": 8e4, "initial_force": 300.0, "weight": 4.0, "cable": False},
    {"name": "back", "nodes": ["F", "G"], "EA": 1e5, "initial_force": 250.0, "cable": False},
]
_KEYS: dict[str, Any] = {
    "type": "plane-frame",
    "theory": "linear",
    "deck": "deck",
    "nodes": {
        "A": [-1.5, -6],
        "B": [0, 0],
        "C": [11, 1.5],
        "D": [20, 0.5],
        "E": [21, -7],
        "F": [19.5, 7],
        "G": [28, -1],
    },
    "members": _MEMBERS,
    "supports": {
        "A": {"type": "fixed"},
        "E": {"type": "pin", "horizontal_spring": 2e4, "rotational_spring": 5e4},
        "G": {"type": "pin", "spring": 3e4},
    },
}
_SLIDING = [
    _MEMBERS[0] | {"releases": [{"node": "C", "type": "shear", "spring": 900.0}]},
    *_MEMBERS[1:3],
    _MEMBERS[3] | {"releases": [{"node": "E", "type": "axial"}]},
    *_MEMBERS[4:],
]
_CASES: dict[str, Loads] = {
    "loads on the deck": [
        {"type": "uniform", "value": 60.0, "from": 2.0, "to": 14.0},
        {"type": "polynomial", "coefficients": [9.0, 4.0, -0.3], "from": 7.0, "to": 19.0, "direction": "forward"},
        {"type": "point", "value": 250.0, "at": 16.0},
        {"type": "couple", "value": 300.0, "at": 4.0},
    ],
    "loads on members and nodes": [
        {"type": "linear", "values": [50.0, -20.0], "from": 3.0, "to": 17.0, "member": "deck", "direction": "across"},
        {"type": "uniform", "value": 40.0, "member": "left", "direction": "along"},
        {"type": "point", "value": 200.0, "at": 4.0, "member": "right", "direction": "forward"},
        {"type": "linear", "values": [5.0, 9.0], "from": 1.0, "to": 8.0, "member": "back", "direction": "across"},
        {"type": "point", "value": 70.0, "at": 3.0, "member": "stay", "direction": "along"},
        {"type": "nodal", "node": "C", "down": 120.0, "forward": -80.0, "couple": 150.0},
    ],
    "imposed strains": [
        {"type": "temperature", "value": 40.0, "expansion": 1.1e-5},
        {"type": "temperature", "value": -25.0, "expansion": 1e-5, "member": "prop"},
        {"type": "shortening", "member": "stay", "value": 0.05},
        {"type": "curvature", "value": 1e-3, "from": 3.0, "to": 13.0},
        {"type": "gradient", "value": 20.0, "depth": 0.6, "expansion": 1e-5, "member": "right"},
        {"type": "kink", "value": 0.01, "at": 8.0},
    ],
    "supports that move": [
        {"type": "movement", "node": "A", "down": 0.04, "forward": -0.03, "rotation": 0.006},
        {"type": "settlement", "at": 21.0, "value": 0.05},
        {"type": "shift", "at": 28.0, "value": 0.02},
    ],
}
_TENDON = {
    "type": "tendon",
    "member": "left",
    "from": 1.0,
    "to": 5.0,
    "value": [900.0, 700.0],
    "eccentricities": [0.2, -0.3, 0.1],
}
_BEDDED = [_MEMBERS[0] | {"foundation": 2.0}, _MEMBERS[1] | {"foundation": 20.0}, *_MEMBERS[2:]]
_LINEAR = Frame("a frame with tapers, springs, hinges and stays", _KEYS, _CASES)
FRAMES = [
    _LINEAR,
    Frame("that frame with ends that slide", _KEYS | {"members": _SLIDING}, dict([next(iter(_CASES.items()))])),
    Frame("that frame on a foundation", _KEYS | {"members": _BEDDED}, {"a tendon": [_TENDON]}),
    Frame(
        "that frame on a foundation, with large displacements",
        _KEYS | {"members": _BEDDED, "theory": "large-displacement"},
        dict([next(iter(_CASES.items()))]),
    ),
    replace(_LINEAR, name="that frame with large displacements", keys=_KEYS | {"theory": "large-displacement"}),
]


def _critical(members: Sequence[Table], nodes: Table, supports: Table, load: Table) -> float:
    keys = {"type": "plane-frame", "members": members, "nodes": nodes, "supports": supports}
    model: Any = Model(structure=keys)
    return float(model.stability(case=[load]).load_factor)


def _cantilever_buckles() -> bool:
    """It slants, and is pushed along its axis."""
    EI, GA, dead, euler = 900.0, 400.0, 12.0, np.pi**2 * 900.0 / (4 * 5.0**2)
    column = {"name": "column", "nodes": ["A", "B"], "EI": EI, "EA": 5e3, "GA": GA, "initial_force": -dead}
    push = {"type": "point", "member": "column", "at": 5.0, "direction": "along", "value": -1.0}
    agree(
        "load_factor",
        _critical([column], {"A": [0, 0], "B": [3, 4]}, {"A": "fixed"}, push),
        euler / (1 + euler / GA) - dead,
    )
    return True


def _strut_tips() -> bool:
    """A pin-ended strut of length 5, whose head a spring holds square to it."""
    bars = [{"name": "strut", "nodes": ["A", "B"], "EA": 1e13}, {"name": "spring", "nodes": ["B", "C"], "EA": 70.0}]
    nodes, push = (
        {"A": [0, 0], "B": [3, 4], "C": [11, -2]},
        {"type": "nodal", "node": "B", "down": 0.8, "forward": -0.6},
    )
    agree("load_factor", _critical(bars, nodes, {"A": "pin", "C": "pin"}, push), 70.0 / 10 * 5)
    return True


def claims() -> list[Claim]:
    closed = {
        "A slanting cantilever with shear strain and an initial force buckles at Engesser's load": _cantilever_buckles,
        "A pin-ended strut on a spring tips at the spring's stiffness times its length": _strut_tips,
    }
    found = [claim for frame in FRAMES for claim in frame.claims()]
    return found + [Claim("plane-frame", statement, "numeric", check) for statement, check in closed.items()]
