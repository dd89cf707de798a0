"""Decks, against the equilibrium of their girders and cross beams, each in its own axes."""

from collections.abc import Callable, Iterable
from functools import partial
from itertools import pairwise
from types import SimpleNamespace

import numpy as np

from ...derivations.claim import Claim
from . import girders
from .comparison import Bridge, agree, girder_cases, movement, tendon, together
from .girders import BENDING, Effects, Loads, Sections, Table, along, each, of_type, span_ends
from .members import ONE, Equations, Floats, Member

_PAIRS = BENDING | {"twist": "T"}


def _shares(keys: Table, girder: int, y: Floats | float) -> Floats:
    """The force and the torque that a girder takes of a unit load."""
    places = np.array(keys["girders"])
    force = np.interp(y, places, np.eye(len(places))[girder])
    return np.array([force, force * (y - np.clip(y, places[0], places[-1]))])


def _between(keys: Table, girder: int, left: Floats, right: Floats) -> Floats:
    """Of a unit pressure. The midpoint rule is exact between girders."""
    edges = [np.clip(y, left, right) for y in (-np.inf, *keys["girders"], np.inf)]
    return np.sum([(b - a) * _shares(keys, girder, (a + b) / 2) for a, b in pairwise(edges)], axis=0)


def _sides(load: Table) -> list[tuple[Floats, Floats]]:
    points = np.array(load.get("points") or [*load["corners"], load["corners"][0]])
    return [(a, b) if a[0] < b[0] else (b, a) for a, b in pairwise(points)]


def _gauss(breaks: Iterable[float]) -> tuple[Floats, Floats]:
    """Return points and weights that integrate a polynomial of degree 7 between each two breaks."""
    edges, (points, weights) = np.unique(list(breaks))[:, None], np.polynomial.legendre.leggauss(4)
    halves = np.diff(edges, axis=0) / 2
    return (edges[:-1] + halves * (1 + points)).ravel(), (halves * weights).ravel()


def _distributed(keys: Table, loads: Loads, girder: int, x: Floats) -> Floats:
    """By the deck's x. Its polygons are convex, and its lines not square across. Only its rectangles leave the deck."""
    total = np.zeros((2, *x.shape))
    for load in loads:
        if "across" in load:
            on_deck = np.sort([x - sum(keys["spans"]), x] / np.tan(keys["skew"]), axis=0)
            left, right = (np.clip(y, *on_deck) for y in load["across"])
            total += load["value"] * girders.within(load, x) * _between(keys, girder, left, right)
        elif load["type"] in ("area", "line"):
            sides = _sides(load)
            y = [np.interp(x, (a[0], b[0]), (a[1], b[1]), np.nan, np.nan) for a, b in sides]
            if load["type"] == "area":
                left, right = (np.nan_to_num(pick.reduce(y)) for pick in (np.fmin, np.fmax))
                total += load["value"] * _between(keys, girder, left, right)
            for (a, b), at in zip(sides, y, strict=True) if load["type"] == "line" else ():
                total += load["value"] * np.hypot(*(b - a)) / (b - a)[0] * np.nan_to_num(_shares(keys, girder, at))
        else:
            total += girders.intensity([load], x) * _shares(keys, girder, np.full_like(x, load.get("offset", 0.0)))
    return total


def _kinks(keys: Table, loads: Loads) -> list[float]:
    """The deck's x at which a girder's load changes its form."""
    found = [load[key] for load in loads for key in ("from", "to") if key in load]
    offsets = [*keys["girders"], *(y for load in loads for y in load.get("across", ()))]
    found += [end + y * np.tan(keys["skew"]) for y in offsets for end in (0.0, sum(keys["spans"]))]
    for a, b in (side for load in loads if "points" in load or "corners" in load for side in _sides(load)):
        found += [a[0], b[0], *(a[0] + (b[0] - a[0]) * (y - a[1]) / (b[1] - a[1]) for y in keys["girders"])]
    return found


def _rates(
    EI: Callable[[Floats], Floats], GJ: Callable[[Floats], Floats], state: SimpleNamespace, x: Floats
) -> Effects:
    return {"w": state.rotation, "rotation": state.hogging / EI(x), "twist": state.T / GJ(x), "hogging": -state.shear}


def _girder(equations: Equations, keys: Table, loads: Loads, where: Sections, index: int) -> Member:
    origin, length = keys["girders"][index] * np.tan(keys["skew"]), sum(keys["spans"])
    own = {key: [s for s in keys[key] if index + 1 in s.get("girders", [index + 1])] for key in ("steps", "tapers")}
    own |= {"spans": keys["spans"]} | {key: each(keys[key], len(keys["girders"]))[index] for key in ("EI", "GJ")}
    loads = girders.without_tendons(loads)
    on_deck = [load for load in loads if "member" not in load]
    direct = [load for load in loads if load.get("member") == f"girder{index + 1}"]

    def rates(state: SimpleNamespace, x: Floats) -> Effects:
        found = dict(_rates(partial(along, own, "EI"), partial(along, own, "GJ"), state, x))
        force, torque = _distributed(keys, on_deck, index, x + origin)
        force = force * state.one - keys.get("foundation", 0.0) * state.w
        found["w"] = found["w"] + state.shear / keys.get("GA", np.inf)
        found["rotation"] = found["rotation"] - girders.free_curvature(loads, x) * state.one
        return found | {"shear": -force - girders.intensity(direct, x) * state.one, "T": -torque * state.one}

    cuts = [*girders.cuts(own, loads, where), *(x - origin for x in _kinks(keys, on_deck))]
    cuts += [hinge["at"] for hinge in keys.get("hinges", ())]
    girder = Member(equations, length, _PAIRS, rates, [x for x in cuts if 0 <= x <= length], steps=20)
    girders.concentrate(girder, direct)
    for hinge in (hinge for hinge in keys.get("hinges", ()) if index + 1 in hinge["girders"]):
        girder.release(hinge["at"], {"moment": "rotation", "shear": "w", "torque": "twist"}[hinge["type"]])
    # A share that misses the girder stands on its end.
    for end, far in ((0.0, -length), (length, 2 * length)):
        x, weights = _gauss(np.clip([end, *cuts], min(end, far), max(end, far)))
        for displacement, taken in zip(("w", "twist"), _distributed(keys, on_deck, index, x + origin), strict=True):
            girder.push(end, displacement, taken @ weights * ONE)
    for load in of_type(on_deck, "point"):
        for displacement, share in zip(("w", "twist"), _shares(keys, index, load.get("offset", 0.0)), strict=True):
            girder.push(np.clip(load["at"] - origin, 0, length), displacement, load["value"] * share * ONE)
    return girder


def _effects(member: Member, where: Sections, GA: float = np.inf) -> Effects:
    state, _ = member.sections(*where)
    return {
        "M": -state.hogging,
        "V": state.shear,
        "T": state.T,
        "w": state.w,
        "slope": state.rotation + state.shear / GA,
        "twist": state.twist,
    }


def _solved(keys: Table, loads: Loads, where: Sections) -> tuple[dict[str | None, Effects], list[Member]]:
    """The effects of the girders, and the cross beams."""
    equations, ends, beams = Equations(), span_ends(keys), keys["cross_beams"]
    members = [_girder(equations, keys, loads, where, index) for index in range(len(keys["girders"]))]
    reactions = []
    for index, girder in enumerate(members):
        moved = [load for load in loads if load.get("member", f"girder{index + 1}") == f"girder{index + 1}"]
        springs = [np.inf if line == "pin" else line["spring"][index] for line in keys["supports"]]
        sunk = [girders.given_at(moved, "settlement", x) * ONE for x in ends]
        reactions.append([girder.hold(x, "w", to, 1 / k) for x, to, k in zip(ends, sunk, springs, strict=True)])

    # A cross beam's slope and twist, from a girder's. Moments turn back by the same matrix, transposed.
    sine, cosine = np.sin(keys["skew"]), np.cos(keys["skew"])
    turned = np.array([[1, 0, 0], [0, sine, cosine], [0, -cosine, sine]])
    stations = np.unique([np.linspace(*span, beams["panels"] + 1) for span in pairwise(ends)])
    forces = np.array([[[equations.unknown() for _ in _PAIRS] for _ in members] for _ in stations])
    for x, on_beam in zip(stations, forces, strict=True):
        for girder, force in zip(members, on_beam, strict=True):
            for displacement, back in zip(_PAIRS, turned.T @ force, strict=True):
                girder.push(x, displacement, -back)
    across, cross = (np.array(keys["girders"]) - keys["girders"][0]) / cosine, []
    rates = partial(_rates, lambda _: beams["EI"], lambda _: beams["GJ"])
    for x, on_beam in zip(stations, forces, strict=True):
        cross.append(Member(equations, across[-1], _PAIRS, rates, np.linspace(across[:-1], across[1:], 11).ravel()))
        for at, girder, force in zip(across, members, on_beam, strict=True):
            for displacement, to, own in zip(_PAIRS, turned @ [girder.at(x, d) for d in _PAIRS], force, strict=True):
                cross[-1].follow(at, displacement, to, own)
    by_girder = zip(members, reactions, strict=True)
    found = [
        {**_effects(girder, where, keys.get("GA", np.inf)), "R": equations.value(held)} for girder, held in by_girder
    ]
    return {f"girder{number}": effects for number, effects in enumerate(found, 1)}, cross


def witness(keys: Table, loads: Loads, where: Sections) -> dict[str | None, Effects]:
    return _solved(keys, loads, where)[0]


_KEYS = {
    "type": "deck",
    "spans": [20.0, 26.0],
    "girders": [-3.0, 0.5, 2.5],
    "skew": 0.35,
    "EI": [5e6, 4e6, 4.5e6],
    "GJ": 6e5,
    "cross_beams": {"panels": 2, "EI": 3e5, "GJ": 9e4},
    "supports": ["pin", {"spring": [4e5, 3e5, 5e5]}, "pin"],
    "steps": [{"from": 36.0, "to": 41.0, "GJ": 9e5, "girders": [1]}],
    "tapers": [{"from": 14.0, "to": 26.0, "EI": [4e6, 9e6, 4e6], "power": 3, "girders": [2, 3]}],
}
_CASES: dict[str, Loads] = {
    name: [{**load, "member": "girder2"} if load["type"] in ("couple", "kink") else load for load in loads]
    for name, loads in girder_cases(46.0, 12.0, offset=-3.8).items()
}
_CASES |= {
    "loads between girders": [*movement("point", (0.6, 90.0), (31.0, 70.0), offset=1.1)],
    "a rectangle": [{"type": "area", "value": 4.0, "from": -0.5, "to": 27.0, "across": [-4.0, 1.5]}],
    "a triangle": [{"type": "area", "value": 5.0, "corners": [[4.0, -3.9], [38.0, -1.0], [17.0, 3.6]]}],
    "an oblique line": [{"type": "line", "value": 9.0, "points": [[8.0, 3.3], [15.0, -3.5], [33.0, 1.0]]}],
    **tendon(2.0, 35.0, member="girder2"),
    "a settlement": [*movement("settlement", (20.0, 0.02)), *movement("settlement", (0.0, 0.01), member="girder3")],
}
_PLACES = [5.0, 10.0, 20.0, 24.5, 33.0, 39.0]
_HINGES = [{"at": 27.5, "type": kind, "girders": [n]} for n, kind in enumerate(("moment", "shear", "torque"), 1)]
_RELEASED = _KEYS | {"GA": 4e5, "foundation": 150.0, "hinges": _HINGES}
_UNSTRESSED = {name: loads for name, loads in _CASES.items() if not of_type(loads, "tendon")}
BRIDGES = [
    Bridge("a skew deck with haunches and springs", _KEYS, witness, _CASES, _PLACES),
    Bridge(
        "that deck with shear strain, a foundation and releases", _RELEASED, witness, together(_UNSTRESSED), _PLACES
    ),
]


def _carried(keys: Table, area: Table, number: int, at: float, is_left: bool) -> dict[str, float]:
    """Return the M and V of a convex area's share on a cross beam, by the statics of the bay with the section."""
    skew, cosine, ys = np.tan(keys["skew"]), np.cos(keys["skew"]), np.array(keys["girders"])
    stations = np.unique([np.linspace(*span, keys["cross_beams"]["panels"] + 1) for span in pairwise(span_ends(keys))])
    section = ys[0] + at * cosine
    left, right = ys[np.searchsorted(ys, section + (-1e-9 if is_left else 1e-9)) - 1 :][:2]
    sides = [np.array(sorted([(y, x - skew * y) for x, y in side])) for side in _sides(area)]
    breaks = [y for a, b in sides for y in a[0] + (b - a)[0] * np.clip((stations - a[1]) / (b - a)[1], 0, 1)]
    found = {"M": 0.0, "V": 0.0, "T": 0.0}
    for y, breadth in zip(*_gauss(np.clip([left, section, right, *breaks], left, right)), strict=True):
        edges = [np.interp(y, *side.T) for side in sides if side[0, 0] < y < side[1, 0]] or [0.0]
        x, lengths = _gauss(np.clip(stations, min(edges), max(edges)))
        force = area["value"] * breadth * lengths @ np.interp(x, stations, np.eye(len(stations))[number - 1])
        reaction, is_before = force * (right - y) / (right - left), y < section
        found["V"] += reaction - is_before * force
        found["M"] += (reaction * (section - left) - is_before * force * (section - y)) / cosine
    return found


def _cross_beams_agree(bridge: Bridge) -> bool:
    loads = bridge.cases["a triangle"]
    for number, beam in enumerate(_solved(bridge.keys, loads, bridge.where)[1], 1):
        solution = bridge.model.solve(loads, member=f"cross{number}")
        expected = _effects(beam, Sections(solution.x, solution.side == "left"))
        sections = zip(solution.x, solution.side == "left", strict=True)
        carried = [_carried(bridge.keys, loads[0], number, *section) for section in sections]
        for effect in ("M", "V", "T"):
            whole = expected[effect] + [direct[effect] for direct in carried]
            agree(f"{effect} of cross{number}", getattr(solution, effect), whole, solution.x)
    return True


def claims() -> list[Claim]:
    bridge, released = BRIDGES
    cross = bridge.claim(
        "the cross beams' forces are those of an independent model", partial(_cross_beams_agree, bridge)
    )
    return [
        *bridge.claims(),
        *released.claims(),
        cross,
        bridge.line_claim(27.0, offset=3.1),
    ]
