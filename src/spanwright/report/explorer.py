"""The data behind the movable section: influence lines, and the loads that govern on them.

The page only draws. Every number in it was computed here, at the sections where the slider can stop.
"""

from collections.abc import Mapping, Sequence
from typing import Any, TypeGuard, cast

import numpy as np

from ..core.network import Floats
from ..core.sections import Sections, distinct, divided, with_both_sides
from ..core.system import System
from ..inputs.quantities import Units
from ..loads import Load, Point, Uniform
from ..plots.curves import around, axis_label, fine, main_effects, thinned
from ..results.envelope import SENSES, Envelope, Governing
from ..results.tables import printable, typeset
from ..run import Run
from ..units import FORCE, INTENSITY, LENGTH
from .drawing import Drawing
from .inputs import in_words

# These bound the size of the page, and the time to write it.
_SECTIONS, _MOST_SECTIONS, _MOST_ORDINATES, _MOST_IN_WORDS = 80, 200, 100_000, 8
_FEWEST_SECTIONS = 10
_FRAME_SECTIONS = 400  # over all its beams and their effects; a quarter of that under a nonlinear theory
_STEPS = 10_000  # of an ordinate, up to the greatest of its effect


def explorer(runs: Mapping[str, Run], drawing: Drawing) -> dict[str, Any]:
    """`runs` are by member. Those of a frame share one."""
    run = next(iter(runs.values()))
    system, label = run.model.structure.described(), run.units.label
    return {
        "length": system.length,
        "units": {"length": label(LENGTH), "force": label(FORCE), "intensity": label(INTENSITY)},
        "traffic": list(map(printable, run.envelopes)),
        "members": [_member(system.of_member(member), run, member, drawing) for member, run in runs.items()],
    }


def _member(system: System, run: Run, member: str, drawing: Drawing) -> dict[str, Any]:
    if not system.is_frame:
        return {"name": member, "effects": [_effect(system, run, member, effect) for effect in main_effects(system)]}
    index = system.member(member)
    joints, effects = system.joints_of(index), main_effects(system) if system.is_deck(index) else system.enveloped
    points = np.column_stack(drawing.placed(*cast(Any, system).framework.points(index, joints))).round(1).tolist()
    shown = [_effect(system, run, member, effect) for effect in effects]
    return {"name": printable(member), "effects": shown, "joints": list(joints), "points": points}


def _offsets(envelope: Envelope) -> list[float]:
    """Those of its traffic; or the axis, if none moves."""
    return [offset for demand in envelope._searches.demands for offset in demand.offsets()] or [0.0]


def _stops(system: System, run: Run, member: str, effect: str, most: int) -> tuple[Sections, list[int]]:
    """Evenly along the member, on both sides of each joint, and where an envelope peaks; and those to keep."""
    envelopes = [] if system.is_frame else run.envelopes.values()
    peaks = [found.x for e in envelopes for found in vars(getattr(e.peaks, effect)).values()]
    joints = system.joints_of(index := system.member(member))
    if effect in system.gauges:
        where = system.places(effect)
    else:
        grid = _on_frame_member(system, index) if system.is_frame else fine(joints, _SECTIONS)
        where = with_both_sides(distinct([*grid, *peaks], 1e-7 * system.length), joints, joints[-1], index)
    at_peaks = [int(index) for x in peaks for index in np.flatnonzero(np.abs(where.x - x) <= 1e-7 * system.length)]
    return where, sorted({*thinned(len(where.x), most), *at_peaks})


def _on_frame_member(system: System, member: int) -> Floats:
    joints = system.joints_of(member)
    if system.is_straight(member):
        return np.array(joints)
    links = sum(len(system.joints_of(i)) - 1 for i in system.members.values() if not system.is_straight(i))
    sections = _FRAME_SECTIONS // (len(system.enveloped) * (1 if system.superposes else 4))
    return divided(joints, 2 * max(min(sections // links, _SECTIONS // 4) // 2, 1))


def _effect(system: System, run: Run, member: str, effect: str) -> dict[str, Any]:
    is_trussed = system.is_straight(system.member(None))  # then its lines are straight between the deck's joints
    model, gauge = run.model, system.gauges.get(effect)
    grid = system.joints if is_trussed else fine(system.joints, *[_SECTIONS] * system.is_frame)
    offsets = list(dict.fromkeys(offset for whole in run.envelopes.values() for offset in _offsets(whole))) or [0.0]
    most = min(_MOST_SECTIONS, max(_MOST_ORDINATES // (len(grid) * len(offsets)), _FEWEST_SECTIONS))
    every, kept = _stops(system, run, member, effect, most)
    where = every.among(kept)
    keys: dict[str, Any] = {"member": member} | ({} if gauge else {"at": where.x, "side": where.sides.tolist()})
    load_at, rows = np.array(grid) if is_trussed else around(system, grid, where), kept if gauge else slice(None)
    lines = [model.influence(effect, load_at=load_at, offset=offset, **keys) for offset in offsets]
    ordinates = np.array([line.values[rows] for line in lines])
    unit, size = run.units.label(lines[0]._dimension), float(np.abs(ordinates).max())
    step = size / _STEPS if size > lines[0]._noise()[unit] else 0.0
    effect_unit, envelopes = run.units.label(system.dimension(effect)), []
    for name, whole in run.envelopes.items():
        floor, own = whole._noise()[effect_unit], _offsets(whole)
        extremes = getattr(model.envelope(name, effects=effect, **keys), effect)
        indices = kept if gauge else range(len(kept))  # an envelope has every place of a gauge
        envelopes.append(
            {
                sense: [_governing(extremes.governing(sense, i), own, run.units, floor) for i in indices]
                for sense in SENSES
            }
        )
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
        "loadAt": [_short(x, 12) for x in load_at],
        "step": step,
        "offsets": offsets,
        "lines": np.rint(ordinates / (step or np.inf)).astype(int).tolist(),  # by offset, section and load
        "envelopes": envelopes,
    }


def _governing(found: Governing, offsets: Sequence[float], units: Units, floor: float) -> dict[str, Any]:
    """The line is for the first of these offsets that is loaded. Loads that do not stand on it are told in words."""
    on_deck = [load for load in found.case.loads if _is_drawable(load)]
    offset = next((at for at in offsets if any((load.offset or 0.0) == at for load in on_deck)), offsets[0])
    axles, lengths, others, length = [], [], [], found.concurrent._system.length

    def place(x: float) -> float:
        return _short(x) if x > 1e-7 * length else 0.0

    for load in found.case.loads:
        is_on_line = _is_drawable(load) and (load.offset or 0.0) == offset
        if isinstance(load, Point) and is_on_line:
            axles.append([place(load.at), _short(load.value)])
        elif isinstance(load, Uniform) and is_on_line:
            lengths.append(
                [place(load.start or 0.0), place(length if load.end is None else load.end), _short(load.value)]
            )
        elif not load.is_zero:
            others.append(load)
    words = [printable(in_words(load, units)) for load in others[:_MOST_IN_WORDS]]
    words += [f"{len(others) - _MOST_IN_WORDS} more"] * (len(others) > _MOST_IN_WORDS)
    value = 0.0 if abs(found.value) < floor else _short(found.value)
    return {"value": value, "offset": offset, "axles": axles, "lengths": lengths, "others": words}


def _is_drawable(load: Load) -> TypeGuard[Point | Uniform]:
    return isinstance(load, Point | Uniform) and load.member is None and load.direction is None


def _short(value: float, digits: int = 7) -> float:
    return float(f"{value:.{digits}g}")
