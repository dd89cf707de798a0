"""Warmth and the movement of foundations, as gaps in the work equations."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ...core.network import KINK, Patch, PointAction
from ...core.sections import position
from ...errors import InputError, spelt, unknown
from ...generated.suspension import stay, warm_arch, warm_frame

if TYPE_CHECKING:
    from ...core.network import Actions
    from ...loads import Temperature
    from .layout import Layout

_WARMED = {"cable": "cable", "girder": "girder", "frame": "girder", "arch": "girder"}


def settle(layout: Layout, tower: int, value: float, actions: Actions) -> None:
    """The tower sinks with the support, and slackens the cable."""
    actions.on_dofs += [(layout.supports[tower], value), (layout.pull, value * layout.cable.kink(tower))]


def shift(layout: Layout, at: float, value: float, actions: Actions) -> None:
    if layout.thrust < 0:
        raise InputError("only a `frame` or an `arch` resists a shift of its footings", "type")
    actions.on_dofs.append((layout.thrust, value if _end(layout, at, "footings") else -value))


def slip(layout: Layout, at: float, value: float, actions: Actions) -> None:
    cable, end = layout.cable, _end(layout, at, "anchorages")
    if cable.backstays:
        slope = cable.backstays[end].slope
    else:
        need_heights(layout, "`backstays` or ")
        piece = cable.pieces[-end]
        slope = cable.chord_slope(piece.span) + piece.at(cable.ends[-end])[1]
    actions.on_dofs.append((layout.pull, value * stay(slope).force))


def need_heights(layout: Layout, alternative: str = "") -> None:
    if layout.bridge.tower_heights is None:
        raise InputError(f"this load depends on the cable's course; give the structure {alternative}`tower_heights`")


def _end(layout: Layout, at: float, what: str) -> int:
    length, tolerance = layout.network.length, layout.network.tolerance
    if tolerance < position(at, length, "at") < length - tolerance:
        raise InputError(f"the {what} are at 0 and {length:.12g}, not at {at:.12g}", "at")
    return int(at > length / 2)


def warm(layout: Layout, load: Temperature, actions: Actions) -> None:
    """As Hawranek has it, pylons and hangers warm with the cable, and legs with the girder."""
    name = None if load.member is None else spelt(load.member, _WARMED)
    if load.member is not None and name is None:
        raise InputError(unknown("member", load.member, ("cable", "girder")), "member")
    for part, apply in (("cable", _warm_cable), ("girder", _warm_girder)):
        if name is None or _WARMED[name] == part:
            apply(layout, load.expansion * load.value, actions)


def _warm_cable(layout: Layout, strain: float, actions: Actions) -> None:
    cable, given = layout.cable, layout.bridge.cable_thermal_length
    if given is not None:
        actions.on_dofs.append((layout.pull, strain * given))
        return
    need_heights(layout, "`cable_thermal_length` or ")
    actions.on_dofs.append((layout.pull, strain * cable.thermal_length))
    # Against the chord that the pylons lift, a hanger is shorter by the cable's drop and the girder's height.
    for dof, (x, _, piece) in zip(layout.hangers, cable.hangers, strict=True):
        actions.on_dofs.append((dof, -strain * (piece.at(x)[0] + cable.girder_height(x))))
    for piece in layout.curtains:
        actions.on_dofs.append(
            (layout.pull, -strain * piece.bend * (piece.at(piece.end)[2] + cable.girder_area(piece)))
        )
        if layout.warmth >= 0:
            actions.patches.append(Patch(0, piece.start, piece.end, [layout.warm_load(piece.bend, strain)]))
    if layout.warmth >= 0:
        actions.on_dofs.append((layout.warmth, strain))


def _warm_girder(layout: Layout, strain: float, actions: Actions) -> None:
    frame, arch, span = layout.bridge.frame, layout.bridge.arch, layout.network.length
    if arch:
        grown = warm_arch(span, arch.rise, strain)
        actions.patches.append(Patch(0, 0.0, span, (), grown.curvature))
        actions.on_dofs.append((layout.thrust, grown.gap))
    if frame:
        rise = 0.0 if layout.printed else frame.rise
        pitched = warm_frame(span, rise, rise + (0.0 if frame.second_order_legs else frame.leg_height), strain)
        actions.points.append(PointAction(0, span / 2, KINK, pitched.crown_kink))
        actions.on_dofs.append((layout.thrust, pitched.gap))
        for side in range(2):
            settle(layout, side, -strain * frame.leg_height, actions)
            if frame.second_order_legs:
                leg = len(layout.network.members) - 2 + side
                actions.points.append(PointAction(leg, frame.leg_height, KINK, (1 - 2 * side) * pitched.corner_kink))
