"""What the report shows of a plane frame: its sketch, and its theory's assumptions."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ...core.sketch import Marker, Sketch, Stroke
from .framework import ROTATION, Framework, U, W

if TYPE_CHECKING:
    from .structure import PlaneFrame

# A release is drawn so far from its node, as a share of its link, to show which member it frees.
_BESIDE = 0.06


def sketch(framework: Framework) -> Sketch:
    points, strokes, markers = [node[1:] for node in framework.nodes], [], []
    for index, member in enumerate(framework.members):
        kind = "girder" if index == framework.deck else "arch" if member.is_beam else "cable"
        strokes.append(Stroke("hanger" if member.is_cable else kind, [points[node] for node in member.nodes]))
        for place, releases in member.releases.items():
            (x, y), (other_x, other_y) = (points[member.nodes[i]] for i in (place, place - 1 if place else 1))
            at = x + _BESIDE * (other_x - x), y + _BESIDE * (other_y - y)
            markers += [Marker("hinge" if release.type == "moment" else "slide", *at) for release in releases]
    for node, held in framework.supports.items():
        rigid = {displacement for displacement, flexibility in held.items() if not flexibility}
        if W in rigid:
            markers.append(Marker("fixed" if len(rigid) == 3 else "pin" if U in rigid else "roller", *points[node]))
        elif U in rigid:
            markers.append(Marker("roller", *points[node], (-1.0, 0.0)))
        for displacement, kind, way in ((W, "spring", None), (U, "spring", (-1.0, 0.0)), (ROTATION, "spiral", None)):
            if held.get(displacement):
                markers.append(Marker(kind, *points[node], way))
    return Sketch(strokes, markers)


def assumptions(frame: PlaneFrame) -> list[str]:
    members = frame.members
    theory = {
        "linear": "Displacements are small, and equilibrium holds on the undeflected frame. "
        + ("No load reaches the buckling load in its plane." if frame.check_buckling else "Buckling is not checked."),
        "large-displacement": "Equilibrium holds on the deflected frame, so loads cannot be superposed. Strains are "
        "small, and loads keep their directions. Influence lines are those of the dead-load state.",
    }
    found = {
        theory[frame.theory]: True,
        "Members are straight between nodes and linearly elastic. Nothing moves out of the plane.": True,
        "Pin-ended bars do not bend or buckle, and hand their loads to their nodes.": not all(
            m.is_beam for m in members
        ),
        "A beam without EA does not stretch, and one without GA does not shear.": any(member.EI for member in members),
        **{f"{m.name} follows the theory {m.theory!r}.": True for m in members if m.theory},
        "Results are what a load adds to the dead-load state, in which members have their initial forces.": any(
            member.initial_force for member in members
        ),
        "A stay with a weight hangs as a flat parabola.": any(member.weight for member in members),
        "Supports and cables act both ways: nothing lifts off or goes slack. A cable in compression is named.": True,
        "Along a member, x is the distance from its first node. M stretches the side on the right of one who goes "
        "that way, N is tension, and u is to the right.": True,
    }
    return [sentence for sentence, applies in found.items() if applies]
