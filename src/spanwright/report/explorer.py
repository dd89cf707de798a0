"""The data behind the movable section: influence lines, and the loads that govern on them.

The page only draws. Every number in it was computed here, at the sections where the slider can stop.
"""

from collections.abc import Mapping
from itertools import repeat
from typing import Any, cast

import numpy as np

from ..analyses.curves import around, coarse, evenly, fine, load_joints, main_effects
from ..core.network import Floats
from ..core.positions import distinct
from ..core.progress import counted
from ..core.sections import Member, Sections, with_both_sides
from ..core.system import System
from ..drawing import axis_label, thinned
from ..errors import printable
from ..run import Run
from ..units import FORCE, INTENSITY, LENGTH, typeset
from .drawing import Drawing
from .governing import governing, offsets_of, short

# These bound the size of the page, and the time to write it.
_MOST_SECTIONS, _MOST_ORDINATES = 200, 100_000
_FEWEST_SECTIONS, _MOST_A_LINK = 10, 20
_FRAME_SECTIONS = 400  # over all its beams and their effects; a quarter of that under a nonlinear theory
_STEPS = 10_000  # of an ordinate, up to the greatest of its effect


def explorer(runs: Mapping[str, Run], drawing: Drawing) -> dict[str, Any]:
    """`runs` are by member. Those of a frame share one."""
    run = next(iter(runs.values()))
    system, label = run.model.structure.described(), run.units.label
    gauges: dict[str, dict[str, Any]] = {}  # they are the same for every member

    def described(member: Member, effect: str) -> dict[str, Any]:
        if effect not in member.gauges:
            return _effect(system, runs[member.name], member, effect)
        if effect not in gauges:
            gauges[effect] = _effect(system, runs[member.name], member, effect)
        return gauges[effect]

    members = []
    for member in map(system.member, counted(runs, "members")):
        effects = [described(member, e) for e in (main_effects(member) if member.runs_along else member.enveloped)]
        members.append({"name": printable(member.name), "effects": effects, **_on_drawing(system, member, drawing)})
    return {
        "length": system.length,
        "extent": system.network.extent,
        "units": {"length": label(LENGTH), "force": label(FORCE), "intensity": label(INTENSITY)},
        "traffic": list(map(printable, run.envelopes)),
        "members": members,
    }


def _on_drawing(system: System, member: Member, drawing: Drawing) -> dict[str, Any]:
    """Return where a frame's member runs, so that it can be clicked on."""
    if not system.is_frame:
        return {}
    joints = member.joints
    points = np.column_stack(drawing.placed(*cast(Any, system).framework.points(member.index, joints)))
    return {"joints": list(joints), "points": points.round(1).tolist()}


def _stops(system: System, run: Run, member: Member, effect: str, most: int) -> tuple[Sections, list[int]]:
    """Return sections along the member, with both sides of each joint and every peak; and the indices to keep."""
    envelopes = [] if system.is_frame else run.envelopes.values()
    peaks = [found.x for e in envelopes for found in vars(getattr(e.peaks, effect)).values()]
    joints = member.joints
    if effect in member.gauges:
        where = member.places(effect)
    else:
        grid = _on_frame_member(system, member) if system.is_frame else coarse(joints)
        where = with_both_sides(distinct([*grid, *peaks], 1e-7 * system.length), joints, member)
    at_peaks = [int(index) for x in peaks for index in np.flatnonzero(np.abs(where.x - x) <= 1e-7 * system.length)]
    return where, sorted({*thinned(len(where.x), most), *at_peaks})


def _on_frame_member(system: System, member: Member) -> Floats:
    joints = member.joints
    if member.is_straight:
        return np.array(joints)
    links = sum(len(beam.joints) - 1 for beam in system.members if not beam.is_straight)
    sections = _FRAME_SECTIONS // (len(member.enveloped) * (1 if system.superposes else 4))
    return evenly(joints, repeat(2 * max(min(sections // links, _MOST_A_LINK) // 2, 1)))


def _effect(system: System, run: Run, member: Member, effect: str) -> dict[str, Any]:
    is_trussed = system.member(None).is_straight  # then its lines are straight between the deck's joints
    model, gauge = run.model, member.gauges.get(effect)
    grid = system.joints if is_trussed else (coarse if system.is_frame else fine)(load_joints(system))
    offsets = list(dict.fromkeys(offset for whole in run.envelopes.values() for offset in offsets_of(whole))) or [0.0]
    most = min(_MOST_SECTIONS, max(_MOST_ORDINATES // (len(grid) * len(offsets)), _FEWEST_SECTIONS))
    every, kept = _stops(system, run, member, effect, most)
    where = every.among(kept)
    keys: dict[str, Any] = {"member": member.name, "threads": run.threads}
    keys |= {} if gauge else {"at": where.x, "side": where.sides.tolist()}
    load_at, rows = np.array(grid) if is_trussed else around(system, grid, where), kept if gauge else slice(None)
    lines = [model.influence(effect, load_at=load_at, offset=offset, **keys) for offset in offsets]
    ordinates = np.array([line.values[rows] for line in lines])
    unit, size = run.units.label(member.dimension(effect).per_force()), float(np.abs(ordinates).max())
    step = size / _STEPS if size > lines[0].noise_floors()[unit] else 0.0
    effect_unit = run.units.label(member.dimension(effect))
    return {
        "name": effect,
        "unit": typeset(effect_unit),
        "axis": axis_label(effect, effect_unit),
        "lineAxis": axis_label("ordinate", unit),
        "per": "section" if gauge is None else gauge.per if gauge.places else None,
        "isCurve": gauge is None and len(kept) == len(every.x),
        "x": where.x.tolist(),
        "nodes": [printable(gauge.names[i]) for i in kept] if gauge and gauge.names else None,
        "side": where.sides.tolist(),
        "loadAt": [short(x, 12) for x in load_at],
        "step": step,
        "offsets": offsets,
        "lines": np.rint(ordinates / (step or np.inf)).astype(int).tolist(),  # by offset, section and load
        "envelopes": [
            governing(whole, effect, where, whole.noise_floors()[effect_unit]) for whole in run.envelopes.values()
        ],
    }
