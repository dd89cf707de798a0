"""A result's diagrams, stacked under the bridge on one x axis: what stands where, whoever draws it."""

from collections.abc import Container, Iterator, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from ..analyses.curves import fine
from ..core.network import Floats
from ..core.sketch import Stroke, bounds
from ..core.system import System
from ..drawing import Diagram, Diagrams
from ..errors import InputError
from ..loads import Load, Point, Spread
from ..model import Model
from ..results.base import Result
from ..results.envelope import Envelope
from ..results.motion import Motion
from ..results.patches import Patches
from ..results.solution import Solution
from ..results.stability import Stability

COLOURS = ("#1f63a8", "#c2571a", "#2a8560", "#8a4fa3", "#a8861f", "#b23a5b")
LOAD = COLOURS[1]
# In inches. A fixed layout keeps the bridge to scale.
WIDTH, LEFT, RIGHT, BOTTOM, GAP, LOADS_HEIGHT = 9.0, 0.95, 0.15, 0.5, 0.16, 0.35
_TALLEST_BRIDGE = 2.2
Y_MARGIN = 0.22  # of a diagram's range, above and below: room for the values of its extremes
ARROW = (0.1, 0.95)  # the foot and the top of a point load, in a row that is 1 high

Limits = tuple[float, float]


class Loading(NamedTuple):
    """The sum of the spread loads as a profile, hatched at `comb`; and where point loads press or lift."""

    x: Floats
    height: Floats
    comb: tuple[Floats, Floats]
    pressing: list[float]
    lifting: list[float]

    @property
    def y_limits(self) -> Limits:
        return min(self.height.min(), 0) - 0.03, 1


class Stack(NamedTuple):
    """From the top: the loads, the bridge and the panels. Heights are in inches, and limits in the model's units."""

    loading: Loading | None
    outlines: Sequence[Stroke]
    x_limits: Limits
    y_limits: Limits
    bridge_height: float
    is_to_scale: bool
    panels: dict[str, Diagram]
    panel_limits: Limits
    panel_height: float

    @property
    def heights(self) -> list[float]:
        loads = [LOADS_HEIGHT] if self.loading else []
        return [*loads, self.bridge_height, *[self.panel_height] * len(self.panels)]


class Mark(NamedTuple):
    """An extreme, and its value in writing. The text runs to the left (-1), to the right (1), or both ways (0)."""

    x: float
    y: float
    text: str
    above: bool
    side: int


def whole_diagrams(result: Result, model: Model) -> Diagrams:
    """Each is computed once, however often it is called."""
    if isinstance(result, Stability):  # it has the mode only at the sections that were asked for
        joints = model.structure.described().member(result.member).joints
        result = model.stability(fine(joints), member=result.member, case=result.case)
    return {name: cache(diagram) for name, diagram in result.diagrams().items()}


def stack(result: Result, model: Model, every: Diagrams, outlines: Sequence[Stroke]) -> Stack:
    """`every` are the result's diagrams, and `outlines` those of the bridge."""
    system = model.structure.described()
    panels = _panels(result, every, system)
    left, right, bottom, top = bounds(outlines)
    margin = 0.01 * (right - left)
    left, right = left - margin, right + margin
    reach = [x for panel in panels.values() for curve in panel.curves if len(curve.x) for x in curve.x[[0, -1]]]
    loading = None
    along_member = system.members[0].has_own_axis and isinstance(result, Solution | Envelope | Stability | Patches)
    if along_member or isinstance(result, Motion):
        # The diagrams run along a member, or against speed or time, so their x is not the drawing's.
        panel_limits = min(reach) - 0.01 * np.ptp(reach), max(reach) + 0.01 * np.ptp(reach) + (not np.ptp(reach))
    else:
        panel_limits = left, right = min([left, *reach]), max([right, *reach])
        if isinstance(result, Solution):
            loading = _loading(result.case.loads, system.network.extent)
    to_scale = (top - bottom + 2 * margin) / (right - left) * (WIDTH - LEFT - RIGHT)
    return Stack(
        loading=loading,
        outlines=outlines,
        x_limits=(left, right),
        y_limits=(bottom - margin, top + margin),
        bridge_height=min(to_scale, _TALLEST_BRIDGE),
        is_to_scale=to_scale <= _TALLEST_BRIDGE,
        panels=panels,
        panel_limits=panel_limits,
        panel_height=max(1.3, 2.8 / len(panels)),
    )


def marks(diagram: Diagram) -> Iterator[Mark]:
    """Yield the greatest and the least value."""
    x, y = (np.concatenate([getattr(curve, axis) for curve in diagram.curves] or [[]]) for axis in "xy")
    size = np.nanmax(np.abs(y), initial=0)
    for sign in (1, -1):
        if (most := np.nanmax(sign * y, initial=0)) > 1e-3 * size:
            index = np.argmax(sign * y >= most * (1 - 1e-9))  # the first, if several are equal to rounding
            share = (x[index] - x.min()) / (np.ptp(x) or 1)
            text = format(y[index], ".0f" if 1e3 <= most < 1e7 else ".4g").replace("-", "\N{MINUS SIGN}")
            text += f" ({diagram.owners[sign < 0]})" if diagram.owners else ""
            side = 1 if share < 0.03 else -1 if share > 0.97 else 0
            yield Mark(x[index], y[index], text, (sign > 0) != diagram.downwards, side)


def _panels(result: Result, every: Diagrams, system: System) -> dict[str, Diagram]:
    """A case shows the fields that an envelope would. Reactions read better in tables, so are a last resort."""
    if not every:
        raise InputError("this result has no curve to draw", "--plot")
    fields: Container[str] = every
    if isinstance(result, Solution):
        fields = system.member(result.member).enveloped
    elif isinstance(result, Envelope):
        fields = system.member(next(iter(result.members), None)).fields
    return {name: every[name]() for name in [name for name in every if name in fields] or every}


def _loading(loads: Sequence[Load], extent: Limits) -> Loading | None:
    """Each kind of load has its own scale. Settlements, temperatures and the like have no picture."""
    first, last = extent
    points = [load for load in loads if isinstance(load, Point)]
    spreads = [
        (first if load.start is None else load.start, last if load.end is None else load.end, load)
        for load in loads
        if isinstance(load, Spread) and load.powers(1.0)
    ]
    if not (points or spreads):
        return None
    ends = [end + way * 1e-9 * (last - first) for *both, _ in spreads for end in both for way in (-1, 1)]
    x = np.unique([*np.linspace(first, last, 100), *ends])
    q = np.zeros_like(x)
    for start, end, load in spreads:
        if end > start:
            q += np.polyval(load.powers(end - start)[::-1], x - start) * ((x > start) & (x < end))
    height, comb = 0.55 * q / (np.abs(q).max() or 1), np.linspace(first, last, 80)
    pressing, lifting = ([load.at for load in points if way * load.value > 0] for way in (1, -1))
    return Loading(x, height, (comb, np.interp(comb, x, height)), pressing, lifting)
