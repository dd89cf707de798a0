"""What there is to draw of each result. A diagram covers the whole bridge, whichever sections were asked for."""

from collections.abc import Callable, Sequence
from functools import cache, partial, singledispatch

import numpy as np

from ..analyses.influence import ordinates
from ..analyses.solve import Solved
from ..core.sections import with_both_sides
from ..results.base import Result
from ..results.envelope import Envelope, worst_of
from ..results.influence import Influence
from ..results.modes import Modes
from ..results.noise import Floors
from ..results.outline import of_member
from ..results.patches import Patches
from ..results.solution import Solution
from ..results.stability import Stability
from ..results.stream import Stream
from ..results.tables import Column, Table
from ..units import LENGTH
from .curves import Curve, Diagram, around, axis_label, fine, load_joints, system_of, thinned

Diagrams = dict[str, Callable[[], Diagram]]

_MOST_CURVES = 50


@singledispatch
def diagrams(result: Result) -> Diagrams:
    """By the name of the effect, each made when it is called. By default: columns against their table's first."""
    found: Diagrams = {}
    for table in result._tidy_tables():
        numeric = [column for column in table.columns if not column.is_text and not column.digits_each]
        if table.rows and not table.columns[0].is_text and not found:
            for column in numeric[1:]:
                name = column.name.partition(" at ")[0]
                kin = [other for other in numeric[1:] if other.name.partition(" at ")[0] == name]
                found.setdefault(name, partial(_of_columns, table, name, kin))
    return found


def _of_columns(table: Table, name: str, columns: Sequence[Column]) -> Diagram:
    first, x = table.columns[0], np.array(table.columns[0].values, float)
    order, shown = np.argsort(x, kind="stable"), [columns[i] for i in thinned(len(columns), _MOST_CURVES)]
    curves = [Curve(column.name, x[order], np.array(column.values, float)[order]) for column in shown]
    return Diagram(table.title, axis_label(first.name, first.unit), axis_label(name, columns[0].unit), curves)


@diagrams.register
def _of_solution(result: Solution) -> Diagrams:
    system, member, title = system_of(result), result._where.member, f"Case {result.case.name}"
    solved, floors, joints = Solved(system, result.case.loads), result._noise(), member.joints
    jumps = [*joints, *system.jumps(result.case.loads, member)]

    def diagram(effect: str) -> Diagram:
        if effect in member.gauges:
            where = member.places(effect)
        else:
            peaks = [found.x for found in vars(solved.peaks(effect, member)).values()]
            where = with_both_sides([*fine(joints), *peaks], jumps, member)
        own = of_member(title, result._where) if member.owns(effect) else title
        curves = [Curve(own, where.x, solved.values(effect, where))]
        return _along(result, own, member.axis, effect, curves, floors)

    return {effect: partial(diagram, effect) for effect in (*member.fields, *member.gauges)}


@diagrams.register
def _of_envelope(result: Envelope) -> Diagrams:
    system, searches, title = system_of(result), result._searches, f"Envelope {result.name}"
    joints, floors = (member := result._where.member).joints, cache(result._noise)
    jumps = [*joints, *(x for demand in searches.demands for m in result._members for x in demand.jumps(system, m))]

    def diagram(effect: str) -> Diagram:
        if effect in member.gauges:
            where = member.places(effect)
        else:
            peaks = [found.x for found in vars(getattr(result.peaks, effect)).values()]
            where = with_both_sides([*fine(joints), *peaks], jumps, member)
        members = result._extremes[effect]._members
        own = f"{title} of {result._covered}" if result.members and member.owns(effect) else title
        values = worst_of(np.array([searches.extremes(effect, where._replace(member=m)) for m in members]))
        along = result._covered if member.has_own_axis else ""
        found = _along(result, own, along, effect, [Curve(own, where.x, y) for y in values], floors())
        pair = getattr(result.peaks, effect, None) if len(members) > 1 else None
        return found._replace(owners=pair and (pair.max.member, pair.min.member))

    return {effect: partial(diagram, effect) for effect in result.effects}


def _along(
    result: Solution | Envelope, title: str, member: str, effect: str, curves: list[Curve], floors: Floors
) -> Diagram:
    """`member` is what x runs along, or is empty if that is the bridge."""
    own, label = result._where.member, result.units.label
    unit, gauge = label(own.dimension(effect)), own.gauges.get(effect)
    curves = [curve._replace(y=np.where(np.abs(curve.y) < floors[unit], 0.0, curve.y)) for curve in curves]
    if gauge and gauge.places is None:
        curves = [Curve(curve.label, np.array([0, system_of(result).length]), curve.y.repeat(2)) for curve in curves]
    along = f"x along {member}" if member and not gauge else "x"
    diagram = Diagram(
        title, axis_label(along, label(LENGTH)), axis_label(effect, unit), curves, downwards=effect == "w"
    )
    return diagram._replace(kind="stems" if gauge and gauge.places else "band" if len(curves) == 2 else "lines")


@diagrams.register
def _of_stability(result: Stability) -> Diagrams:
    title = f"Buckling at load factor {result.load_factor:.5g}" + ", of a pier by itself" * (result.governs == "pier")
    along = f"x along {result.member}" if result.member else "x"
    order, x_label = np.argsort(result.x), axis_label(along, result.units.label(LENGTH))
    curve = Curve(title, result.x[order], result.mode[order])
    return {"mode": lambda: Diagram(title, x_label, axis_label("mode", "-"), [curve], downwards=True)}


@diagrams.register
def _of_modes(result: Modes) -> Diagrams:
    (x, shapes), x_label = result._drawn, axis_label("x", result.units.label(LENGTH))

    def diagram(name: str) -> Diagram:
        curves = [Curve(f"{f:.4g} Hz", x, y) for f, y in zip(result.frequencies, shapes[name], strict=False)]
        return Diagram("Natural modes", x_label, f"{name}, mass-normalised", curves, downwards=name == "w")

    return {name: partial(diagram, name) for name in shapes}


@diagrams.register
def _of_patches(result: Patches) -> Diagrams:
    fields, label, order = result._where.member.fields, result.units.label, np.argsort(result.x, kind="stable")
    rows = {i: f"{result.start[i]:.4g} to {result.end[i]:.4g}" for i in thinned(len(result.start), _MOST_CURVES)}

    def diagram(effect: str) -> Diagram:
        curves = [Curve(name, result.x[order], getattr(result, effect)[row, order]) for row, name in rows.items()]
        axes = axis_label("x", label(LENGTH)), axis_label(effect, label(fields[effect]))
        return Diagram(
            result._title(f"Patches, {of_member(effect, result._where)}" if result.member else "Patches"),
            *axes,
            curves,
            downwards=effect == "w",
        )

    return {effect: partial(diagram, effect) for effect in result.effects if effect in fields}


@diagrams.register
def _of_stream(result: Stream) -> Diagrams:
    spectra = list(zip(result._labels, result.ranges, result.cycles, strict=True))
    curves = [Curve(label, ranges, np.cumsum(cycles)) for label, ranges, cycles in spectra]  # ranges descend
    shown = [curves[index] for index in thinned(len(curves), _MOST_CURVES)]
    x_label = axis_label(f"range of {result.effect}", result._unit)
    diagram = Diagram(f"Rainflow count of {result.count} vehicles", x_label, "cycles of this range or more [-]", shown)
    return {result.effect: lambda: diagram}


@diagrams.register
def _of_influence(result: Influence) -> Diagrams:
    system, label, labels = system_of(result), result.units.label, result.labels()
    rows, unit = thinned(len(result.x), _MOST_CURVES), label(result._dimension)
    where = result._where.among(rows)
    load_at = around(system, fine(load_joints(system)), where)
    lines = ordinates(system, result.effect, where, load_at, 1)
    lines[np.abs(lines) < result._noise()[unit]] = 0.0
    title = f"Influence lines of {result.effect}" + f", {len(rows)} of {len(labels)}" * (len(rows) < len(labels))
    title = result._title(f"Influence line of {labels[0]}" if len(labels) == 1 else title)
    curves = [Curve(labels[row], load_at, line) for row, line in zip(rows, lines, strict=True)]
    diagram = Diagram(title, axis_label("load at", label(LENGTH)), axis_label(result.effect, unit), curves)
    return {result.effect: lambda: diagram}
