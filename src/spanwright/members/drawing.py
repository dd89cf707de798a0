"""A girder from the side, with its axis laid straight; and from above."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, pairwise
from typing import TYPE_CHECKING, Any

import numpy as np

from ..core.girders import span_ends
from ..core.network import Bar, Floats
from ..core.plan import Alignment
from ..core.sketch import Label, Marker, Sketch, Stroke
from ..core.tapers import value_along

if TYPE_CHECKING:
    from .description import Generated
    from .structure import Hinge, MemberStructure, Support

# The greatest depth that is drawn, as shares of the whole length and of the longest span.
_DEPTH_BY_LENGTH, _DEPTH_BY_SPAN = 1 / 36, 1 / 10
# So many points outline a taper, and so many springs stand for a foundation under the whole length.
_TAPER_POINTS, _BED_SPRINGS = 25, 50
_DRAWN_TURN = 0.03  # radians between the points of an arc
# Of the whole length: a span that is shorter has no room for its labels.
_LABELLED_SHARE = 0.08


def elevation(structure: Any, supports: Sequence[tuple[str, bool]], hinges: Iterable[Hinge]) -> Sketch:
    """Draw the first member of a girder or a deck. Where EI varies, the depth follows its cube root.

    `supports` are the kind of each, and whether it has a rotational spring.
    """
    theory, ends, bars = structure.generated(), span_ends(structure.spans), structure.described().network.members[0]
    names = {key.parameter: key.name for key in structure.parameter_keys}
    keys = list(map(names.get, theory.parameter_names))
    strokes = [Stroke("girder", [(0.0, 0.0), (ends[-1], 0.0)])]
    x, depths = np.array([0.0, ends[-1]]), np.zeros(2)
    if "EI" in keys:
        places, EI = np.hstack([_along(bar, keys.index("EI")) for bar in bars])
        if EI.max() > EI.min() > 0:
            deepest = min(_DEPTH_BY_LENGTH * ends[-1], _DEPTH_BY_SPAN * max(structure.spans))
            x, depths = places, deepest * np.cbrt(EI / EI.max())
            soffit = list(zip(x.tolist(), (-depths).tolist(), strict=True))
            strokes.insert(0, Stroke("web", [*soffit, (ends[-1], 0.0), (0.0, 0.0), soffit[0]]))

    def depth(at: float) -> float:
        """At a step, the greater."""
        return float(np.interp(at + np.array([-1e-9, 1e-9]) * ends[-1], x, depths).max())

    markers = []
    for at, (kind, is_sprung) in zip(ends, supports, strict=True):
        if kind == "fixed" and at in (0.0, ends[-1]):
            markers.append(Marker(kind, at, -depth(at) / 2, down=(1.0 if at else -1.0, 0.0)))
        elif kind != "free":
            markers.append(Marker(kind, at, -depth(at)))
        if is_sprung:
            markers.append(Marker("spiral", at, -depth(at) / 2))
    if "foundation" in keys:
        markers += [Marker("bed", at, -depth(at)) for at in _bed(bars, keys.index("foundation"), ends[-1])]
    for hinge in hinges:
        markers += [Marker(kind, hinge.at, -depth(hinge.at) / 2) for kind in _hinge_kinds(hinge, theory)]
    return Sketch(strokes, markers)


def _along(bar: Bar, parameter: int) -> Floats:
    """A row of positions, and a row of the parameter's values there."""
    for course in bar.courses:
        if course.parameter == parameter:
            x = np.linspace(bar.start, bar.end, _TAPER_POINTS)
            return np.array([x, value_along(course, x)])
    return np.array([[bar.start, bar.end], [bar.parameters[parameter]] * 2])


def _bed(bars: Sequence[Bar], parameter: int, length: float) -> Iterator[float]:
    for is_bedded, group in groupby(bars, lambda bar: bool(_along(bar, parameter)[1].any())):
        if is_bedded:
            stretch = list(group)
            start, end = stretch[0].start, stretch[-1].end
            count = max(round(_BED_SPRINGS * (end - start) / length), 1)
            yield from (start + (end - start) * (index + 0.5) / count for index in range(count))


def support_kind(support: Support, theory: Generated) -> str:
    held = support.flexibilities(theory)
    if 0 not in held:
        return "roller" if 0.0 in held.values() else "free"
    if held[0]:
        return "spring"
    return "fixed" if held.get(theory.description["rotation"] or -1) == 0 else "pin"


def _hinge_kinds(hinge: Hinge, theory: Generated) -> list[str]:
    kind = {"shear": "slide", "torque": "swivel"}.get(hinge.type, "hinge")
    return [kind, "spiral"] if hinge.springs(theory) else [kind]


def plan(structure: MemberStructure, axis: Alignment) -> Sketch:
    """Turned so that the line from the first end to the last runs to the right."""
    theory, ends = structure.generated(), axis.ends.tolist()
    turn = np.exp(-1j * np.angle(axis.at(ends[-1])[0]))

    def placed(x: float) -> tuple[float, float, tuple[float, float]]:
        """On the page, whose y runs up; and the direction of the girder's right side, right and down."""
        point, tangent = (complex(turn * z) for z in axis.at(x))
        return point.real, -point.imag, (-tangent.imag, tangent.real)

    points, markers, labels = [], [], []
    for (start, end), bend in zip(pairwise(ends), axis.bends.tolist(), strict=True):
        parts = int(abs(bend) * (end - start) / _DRAWN_TURN) + 1
        points += [placed(x)[:2] for x in np.linspace(start, end, parts + 1)]
        if bend and end - start > _LABELLED_SHARE * ends[-1]:
            x, y, (right, down) = placed((start + end) / 2)
            labels.append(Label(f"radius {1 / bend:.6g}", x, y, (-right, -down)))
    labelled = -np.inf
    for at, support in zip(ends, structure.all_supports(), strict=True):
        held = support.flexibilities(theory)
        if held.get(theory.description["rotation"] or -1) == 0:
            markers.append(Marker("clamp", *placed(at)))
        elif theory.displacement("twist") in held:
            markers.append(Marker("fork", *placed(at)))
        elif 0 in held:
            markers.append(Marker("bearing", *placed(at)))
        if at - labelled > _LABELLED_SHARE * ends[-1]:
            labels.append(Label(f"x = {at:.6g}", *placed(at)))
            labelled = at
    for hinge in structure.all_hinges():
        markers += [Marker(kind, *placed(hinge.at)) for kind in _hinge_kinds(hinge, theory)]
    return Sketch([Stroke("girder", points)], markers, labels)
