"""Suspension bridges with large displacements, as rods between nodes."""

from itertools import pairwise
from typing import Any

import numpy as np

from ...derivations.claim import Claim
from .girders import Loads, Table
from .plane_frame import Frame, load_rod, sections
from .rods import Rod, Structure


def _beam(first: str, last: str, EI: float, EA: float, dead: float = 0.0) -> Rod:
    return Rod(first, last, lambda s: (1 / EI, 1 / EA, 0.0), dead=dead)


def witness(keys: Table, loads: Loads) -> dict[str, dict[str, Any]]:
    """Of spans that are all suspended, on a frame or on bearings."""
    ends, frame, pull = np.cumsum([0.0, *keys["spans"]]), keys.get("frame"), keys["cable_tension"]
    x = np.linspace(0, ends[-1], round(ends[-1] / keys["hangers"]["spacing"]) + 1)
    spans = np.searchsorted(ends[1:-1], x, "right")
    share = (x - ends[spans]) / np.take(keys["spans"], spans)
    cable = x + 1j * (
        np.interp(x, ends, keys["tower_heights"]) - 4 * np.take(keys["sags"], spans) * share * (1 - share)
    )
    girder = x + 1j * (frame["crown_height"] - frame["leg_height"]) * (1 - np.abs(2 * share - 1)) if frame else x + 0j
    nodes = {f"g{i}": z for i, z in enumerate(girder)} | {f"c{i}": z for i, z in enumerate(cable)}
    chain, last = [f"c{i}" for i in range(len(x))], len(x) - 1
    if stay := keys.get("backstays"):
        reach = stay["length"] * (1 - 1j * stay["slope"]) / np.hypot(1, stay["slope"])
        nodes |= {"left": cable[0] - np.conj(reach), "right": cable[-1] + reach}
        chain = ["left", *chain, "right"]
    elif keys.get("self_anchored"):
        del nodes["c0"], nodes[f"c{last}"]
        chain[0], chain[-1] = "g0", f"g{last}"

    chords = np.diff([nodes[node] for node in chain])
    forces = pull * chords / chords.real
    lifts = dict(zip(chain[1:-1], np.diff(forces).imag, strict=True))
    EA, pressed = frame["girder_EA"] if frame else keys.get("girder_EA", np.inf), pull * keys.get("self_anchored", 0)
    deck = [_beam(f"g{i}", f"g{i + 1}", keys["EI"], EA, -pressed) for i in range(last)]
    links = [
        Rod(a, b, EA=keys["cable_EA"], dead=abs(force)) for (a, b), force in zip(pairwise(chain), forces, strict=True)
    ]
    held: dict[str, list[Any]] = {
        node: [[0.0, 0.0], [0.0, 0.0], None] for node in (chain[0], chain[-1]) if node[0] != "g"
    }
    hangers, pylons, legs, towers = [], [], [], np.flatnonzero(np.isin(x, ends))
    for i in range(len(x)):
        if i not in towers:
            is_clamp = keys.get("clamp") and 2 * i == last
            hanger = Rod(f"g{i}", f"c{i}", EA=keys["hangers"]["EA"], dead=lifts[f"c{i}"])
            hangers.append(_beam(f"g{i}", f"c{i}", 1e6 * keys["EI"], hanger.EA, hanger.dead) if is_clamp else hanger)
            continue
        if f"c{i}" in lifts:
            nodes[f"f{i}"], held[f"f{i}"] = (
                x[i] - 1j * (frame["leg_height"] if frame else 0),
                [[0.0, 0.0], [0.0, 0.0], None],
            )
            pylons.append(Rod(f"g{i}" if frame else f"f{i}", f"c{i}", EA=keys["pylon_EA"], dead=lifts[f"c{i}"]))
        if frame:
            legs.append(_beam(f"f{i}", f"g{i}", frame["leg_EI"], frame["leg_EA"], lifts[f"c{i}"]))
        else:
            held[f"g{i}"] = [[0.0, 0.0] if x[i] in keys.get("held_at", [0]) else None, [0.0, 0.0], None]
            if not keys.get("continuous") and 0 < i < last:
                deck[i - 1].turns = np.inf, 0.0

    structure = Structure(nodes, [*deck, *links, *hangers, *pylons, *legs], held, True)
    for load in loads:
        tower = int(np.searchsorted(x, load.get("at", 0.0)))
        if load["type"] == "temperature":
            for rod in [*deck, *legs] if load["member"] == "girder" else [*links, *hangers, *pylons]:
                rod.strain += load["value"] * load["expansion"]
        elif load["type"] == "settlement":
            for node in held.keys() & {f"{kind}{tower}" for kind in "fgc"}:
                held[node][1][1] -= load["value"]
        elif load["type"] == "shift":
            held[f"f{tower}"][0][1] += load["value"]
        elif load["type"] == "anchorage-slip":
            links[-bool(tower)].strain += load["value"] / abs(chords[-bool(tower)])
        else:
            for rod, before, width in zip(deck, x, np.diff(x), strict=False):
                load_rod(structure, rod, load, before, width / abs(structure.chord(rod)), ends[-1])

    state = structure.solved()
    found: dict[str, Any] = sections(structure, state, deck)
    found["slope"] = found.pop("rotation")
    found["x"] = np.interp(found["x"], np.cumsum([0, *np.abs(np.diff(girder))]), x)
    first = nodes[chain[1]] + state[chain[1]][0] - nodes[chain[0]] - state[chain[0]][0]
    found["H_cable"] = (links[0].dead + state[len(deck)]) * first.real / np.abs(first) - pull
    if frame:
        ends_of_girder = state[0][2], -structure.section(deck[-1], state[last - 1], abs(structure.chord(deck[-1])))[2]
        found |= {"H_frame": state["f0", "reactions"][0], "R": -np.imag(ends_of_girder).ravel()}
    else:
        found["R"] = np.ravel([state[f"g{i}", "reactions"][1] for i in towers])
    own = (state[len(deck) + len(links) + i] for i in range(len(hangers)))
    return {
        "girder": found
        | {"hanger_force": np.ravel([force[2].imag if isinstance(force, list) else force for force in own])}
    }


_COMMON: dict[str, Any] = {
    "type": "suspension",
    "theory": "large-displacement",
    "cable_tension": 900.0,
    "cable_EA": 5e5,
}
_COMMON |= {"EI": 2e5, "pylon_EA": 2e6, "hangers": {"spacing": 15.0, "EA": 6e4}}
_ONE_SPAN = _COMMON | {
    "spans": [60.0],
    "sags": [7.0],
    "tower_heights": [11.0, 11.0],
    "backstays": {"length": 25.0, "slope": 0.5},
}
_FRAME = {"leg_height": 8.0, "crown_height": 9.0, "leg_EI": 6e4, "girder_EA": 3e6, "leg_EA": 4e6}
_THREE_SPANS = _COMMON | {
    "spans": [30.0, 60.0, 30.0],
    "sags": [1.75, 7.0, 1.75],
    "tower_heights": [0.0, 10.0, 10.0, 0.0],
}
_LOADS: Loads = [
    {"type": "uniform", "value": 9.0, "from": 8.0, "to": 41.0},
    {"type": "point", "value": 60.0, "at": 49.0},
    {"type": "temperature", "value": 30.0, "expansion": 1.2e-5, "member": "cable"},
    {"type": "temperature", "value": 20.0, "expansion": 1e-5, "member": "girder"},
    {"type": "settlement", "value": 0.03, "at": 0.0},
    {"type": "anchorage-slip", "value": 0.02, "at": 0.0},
]
BRIDGES = [
    Frame(f"{name}, with large displacements", keys, {"loads, warmth and movements": [*_LOADS, *more]}, witness)
    for name, keys, more in [
        ("a frame", _ONE_SPAN | {"frame": _FRAME}, [{"type": "shift", "value": 0.02, "at": 60.0}]),
        ("a floating girder with a clamp", _ONE_SPAN | {"clamp": True, "held_at": []}, []),
        ("three hinged spans", _THREE_SPANS | {"held_at": [30.0, 120.0], "girder_EA": 2e6}, []),
        ("a self-anchored bridge", _THREE_SPANS | {"self_anchored": True, "continuous": True, "girder_EA": 4e6}, []),
    ]
]


def claims() -> list[Claim]:
    """The lines only of the first, since each takes four solutions."""
    return [*BRIDGES[0].claims(), *(bridge.claims()[0] for bridge in BRIDGES[1:])]
