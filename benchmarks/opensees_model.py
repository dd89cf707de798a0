"""Suspension bridges in OpenSeesPy, with large displacements: what both theories are held against.

Cable, backstays, hangers and pendulum pylons are corotational bars that carry their dead-load forces from
the start. Girder and legs are corotational beams, in a chosen number of elements to a panel and to a leg.

`python -m benchmarks.opensees_model` prints the comparison in docs/suspension.md.
"""

from itertools import count, pairwise
from typing import NamedTuple

import numpy as np
import openseespy.opensees as ops
from numpy.typing import ArrayLike

import spanwright as sw
from spanwright.core.network import Floats

HAWRANEK = sw.Suspension(
    spans=[342.0],
    sags=[34.2],
    EI=[33897360.0],
    cable_tension=1592.24,
    cable_EA=1027900.0,
    tower_heights=[39.25, 39.25],
    pylon_EA=4178580.0,
    backstays={"length": 226.688, "slope": 0.3312, "EA": 1028280.0},
    hangers={"spacing": 14.25, "EA": 73024.0},
    frame={"leg_height": 30.0, "crown_height": 32.0, "leg_EI": 2851380.0, "girder_EA": 3403050.0, "leg_EA": 5159280.0},
)
THREE_SPANS = sw.Suspension(
    spans=[150.0, 450.0, 150.0],
    sags=[5.0, 45.0, 5.0],
    EI=[2e8, 3e8, 2e8],
    continuous=True,
    cable_tension=60000.0,
    cable_EA=3.3e7,
    tower_heights=[0.0, 50.0, 50.0, 0.0],
    pylon_EA=2e8,
    hangers={"spacing": 15.0, "EA": 6e5},
)
SLENDER = sw.Suspension(
    spans=[600.0],
    sags=[60.0],
    EI=[6e7],
    cable_tension=75000.0,
    cable_EA=4e7,
    tower_heights=[62.0, 62.0],
    pylon_EA=3e8,
    backstays={"length": 180.0, "slope": 0.4, "EA": 4e7},
    hangers={"spacing": 15.0, "EA": 6e5},
)
_GIRDER_EA = 1e13  # where the bridge gives none
CONVERGED = 32  # elements: doubling them changes no moment of the comparison by 1e-4 of the largest


class Response(NamedTuple):
    """What the patch adds to the dead-load state, at the girder's nodes `x`, with Spanwright's signs."""

    x: Floats
    M: Floats
    w: Floats
    H_cable: float
    H_frame: float
    sway: float


def solve(
    value: float, start: ArrayLike, end: ArrayLike, bridge: sw.Suspension = HAWRANEK, elements: int = 1
) -> Response:
    """Build the model and solve a uniform load on one stretch, or on several."""
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.geomTransf("Corotational", 1)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    model = _Model(bridge, elements)
    # By the lever rule onto the nodes, since a load on an element would turn with it.
    before, after = model.x[:-1], model.x[1:]
    first, last = (np.clip(np.reshape(edge, (-1, 1)), before, after) for edge in (start, end))
    whole = value * (last - first)
    on_far = whole * ((first + last) / 2 - before) / (after - before)
    on_nodes = np.append((whole - on_far).sum(axis=0), 0) + np.append(0, on_far.sum(axis=0))
    for node, load in zip(model.deck, on_nodes, strict=True):
        if load:
            ops.load(node, 0.0, -load, 0.0)

    ops.constraints("Plain")
    ops.numberer("RCM")
    ops.system("BandGeneral" if elements < 8 else "SparseSYM")  # the quickest for each
    ops.test("NormDispIncr", 1e-5, 30)  # the error left is its square
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    if ops.analyze(1) != 0:
        raise RuntimeError("OpenSees did not converge")
    ops.reactions()
    forces = [ops.eleResponse(beam, "localForce") for beam in model.beams]
    return Response(
        x=model.x,
        M=np.array([*(-force[2] for force in forces), forces[-1][5]]),
        w=-np.array([ops.nodeDisp(node, 2) for node in model.deck]),
        H_cable=-ops.nodeReaction(model.anchorages[0], 1) - bridge.cable_tension,
        H_frame=ops.nodeReaction(model.feet[0], 1) if bridge.frame else 0.0,
        sway=ops.nodeDisp(model.deck[len(model.deck) // 2], 1),
    )


class _Model:
    """Of a continuous girder with single hangers. y points up, and the dead load stands at the panel points."""

    def __init__(self, bridge: sw.Suspension, elements: int) -> None:
        self.elements = elements
        self.bridge, self.tags, self.places = bridge, count(1), dict[int, tuple[float, float]]()
        frame, spacing, pull = bridge.frame, bridge.hangers.spacing, bridge.cable_tension
        ends = np.concatenate([[0.0], np.cumsum(bridge.spans)])
        x = np.linspace(0, ends[-1], round(ends[-1] / spacing) + 1)
        spans = np.searchsorted(ends[1:-1], x + spacing / 2)
        along = (x - ends[spans]) / np.take(bridge.spans, spans)
        heights = np.interp(x, ends, bridge.tower_heights) - 4 * np.take(bridge.sags, spans) * along * (1 - along)
        rise = frame.rise * (1 - np.abs(2 * along - 1)) if frame else 0 * x

        panel_points = [self.node(*place) for place in zip(x, rise, strict=True)]
        EA, self.deck, self.beams = frame.girder_EA if frame else bridge.girder_EA or _GIRDER_EA, panel_points[:1], []
        for pair, span in zip(pairwise(panel_points), spans, strict=False):
            chain = self.divided(*pair)
            self.deck += chain[1:]
            self.beams += [self.beam(*part, EA, bridge.EI[span % len(bridge.EI)]) for part in pairwise(chain)]
        self.x = np.array([self.places[node][0] for node in self.deck])
        cable = [self.node(*place) for place in zip(x, heights, strict=True)]
        self.anchorages, stays = [cable[0], cable[-1]], [[], []]
        for end, stay in enumerate(2 * bridge.backstays if bridge.backstays else ()):
            reach = stay.length / np.hypot(1, stay.slope)
            self.anchorages[end] = self.node(x[-end] + (2 * end - 1) * reach, heights[-end] - stay.slope * reach)
            stays[end] = [self.anchorages[end]]
        whole = [*stays[0], *cable, *stays[1]]
        slopes = np.divide(*np.diff([self.places[node] for node in whole], axis=0).T[::-1])
        for (a, b), slope in zip(pairwise(whole), slopes, strict=True):
            is_stay = a not in cable or b not in cable
            self.bar(a, b, bridge.backstays[0].EA if is_stay else bridge.cable_EA, pull * np.hypot(1, slope))
        lifts = dict(zip(whole[1:-1], pull * np.diff(slopes), strict=True))

        self.feet = []
        for i, (top, bottom) in enumerate(zip(cable, panel_points, strict=True)):
            if np.isclose(ends, x[i]).any():
                self.tower(top, bottom, lifts.get(top), holds_lengthwise=i == 0)
            else:
                self.bar(bottom, top, bridge.hangers.EA, lifts[top])
                ops.load(bottom, 0.0, -lifts[top], 0.0)
        for node in whole:
            ops.fix(node, *[int(node in self.anchorages)] * 2, 1)

    def tower(self, top: int, bearing: int, lift: float | None, holds_lengthwise: bool) -> None:
        """A pylon stands on the frame's corner, or else on the ground beside the girder's bearing."""
        frame, (x, y) = self.bridge.frame, self.places[bearing]
        self.feet.append(foot := self.node(x, y - (frame.leg_height if frame else 0.0)))
        ops.fix(foot, 1, 1, int(not frame))
        if frame:
            for part in pairwise(self.divided(foot, bearing)):
                self.beam(*part, frame.leg_EA, frame.leg_EI)
                self.bar(*part, 1e-9 * frame.leg_EA, lift)  # holds the leg's dead-load force
        else:
            ops.fix(bearing, int(holds_lengthwise), 1, 0)
        if lift is not None:
            self.bar(bearing if frame else foot, top, self.bridge.pylon_EA, lift)

    def divided(self, first: int, last: int) -> list[int]:
        inner = np.linspace(self.places[first], self.places[last], self.elements + 1)[1:-1].tolist()
        return [first, *(self.node(*place) for place in inner), last]

    def node(self, x: float, y: float) -> int:
        self.places[tag := next(self.tags)] = float(x), float(y)
        ops.node(tag, *self.places[tag])
        return tag

    def beam(self, first: int, last: int, EA: float, EI: float) -> int:
        ops.element("elasticBeamColumn", tag := next(self.tags), first, last, EA, 1.0, EI, 1)
        return tag

    def bar(self, first: int, last: int, EA: float, force: float) -> None:
        ops.uniaxialMaterial("Elastic", elastic := next(self.tags), EA)
        ops.uniaxialMaterial("InitStrainMaterial", stressed := next(self.tags), elastic, float(force) / EA)
        ops.element("corotTruss", next(self.tags), first, last, 1.0, stressed)


def comparison() -> list[str]:
    """Rows of a table: each moment by OpenSees, by large displacements, and by three deflection theories."""
    rows = []
    cases = [
        ("Frame, full load", HAWRANEK, (2.38, 0.0, 342.0), [171.0]),
        ("Frame, half load", HAWRANEK, (2.38, 0.0, 171.0), [0.0, 85.5, 256.5]),
        ("Three spans, 150 to 330 m", THREE_SPANS, (30.0, 150.0, 330.0), [75.0, 150.0, 240.0, 510.0]),
        ("Slender span, half load", SLENDER, (20.0, 0.0, 300.0), [150.0, 450.0]),
    ]
    for name, bridge, (value, start, end), sections in cases:
        peer, keys = solve(value, start, end, bridge, CONVERGED), bridge.to_dict()
        legs = [{"frame": keys["frame"] | {"second_order_legs": True}}] if bridge.frame else []
        changes = {"theory": "large-displacement"}, {"hangers": None}, {}, *legs
        models = (sw.Model(structure=keys | change) for change in changes)
        ours = [model.solve([sw.Uniform(value=value, start=start, end=end)], at=sections).M for model in models]
        for x, exact, large, *moments in zip(sections, np.interp(sections, peer.x, peer.M), *ours, strict=True):
            cells = [f"{M:.0f} ({100 * (M / exact - 1):+.1f} %)" for M in moments]
            rows.append(f"| {name} | {x:g} | {exact:.1f} | {large:.1f} | {' | '.join(cells)}{'' if legs else ' |'} |")
    return rows


if __name__ == "__main__":
    print("\n".join(comparison()))
