"""Diagrams and bridges on Matplotlib axes."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.cbook import normalize_kwargs
from matplotlib.collections import LineCollection
from matplotlib.lines import Line2D

from ..core.sketch import FILLS, INKS, Sketch, Stroke
from ..loads import Load, Point, Spread
from ..results.tables import printable
from .curves import Diagram, thinned

LOAD = "#c2571a"
_MOST_NAMED = 6
_LABEL_POINTS = 18  # from the axis of a plan to a label


def literal(text: str) -> str:
    """Users' text is never read as mathematics."""
    return printable(text).replace("$", r"\$")


def draw(diagram: Diagram, ax: Axes, style: dict[str, Any], filled: bool = True) -> None:
    """Colours come from the axes' own cycle, so that results drawn on the same axes differ."""
    curves, colour, lines = diagram.curves, None, []
    is_family = diagram.kind == "lines" and len(curves) > 1
    for index, curve in enumerate(curves):
        own: dict[str, Any] = {"label": literal(curve.label)}
        if diagram.kind == "stems":
            own |= {"linestyle": "none", "marker": "o"}
        if len(curves) > _MOST_NAMED:
            own |= {"color": colormaps["viridis"](0.9 * index / len(curves)), "linewidth": 0.8}
        own = own | normalize_kwargs(style, Line2D)
        if index and not is_family:
            own |= {"color": colour, "label": None}
        lines += ax.plot(curve.x, curve.y, **own)
        colour = lines[-1].get_color()
        if diagram.kind == "stems":
            ax.vlines(curve.x, 0, curve.y, color=colour)
    if filled and curves and not is_family and diagram.kind != "stems":
        other = curves[1].y if diagram.kind == "band" else 0
        ax.fill_between(curves[0].x, curves[0].y, other, color=colour, alpha=0.12, linewidth=0)
    if is_family:
        named = [lines[index] for index in thinned(len(lines), _MOST_NAMED)]
        ax.legend(handles=named, fontsize="small", ncols=_MOST_NAMED, columnspacing=1, handlelength=1.2)
    ax.axhline(0, color="0.35", linewidth=0.6, zorder=1.9)
    ax.set(xlabel=literal(diagram.x_label), ylabel=literal(diagram.y_label))
    if diagram.downwards:
        ax.yaxis.set_inverted(True)


def mark_extremes(diagram: Diagram, ax: Axes) -> None:
    """Write the greatest and the least value beside their places."""
    x, y = (np.concatenate([getattr(curve, axis) for curve in diagram.curves] or [[]]) for axis in "xy")
    size = np.nanmax(np.abs(y), initial=0)
    for sign in (1, -1):
        if (most := np.nanmax(sign * y, initial=0)) > 1e-3 * size:
            index = np.argmax(sign * y >= most * (1 - 1e-9))  # of twins, the first
            above, share = (sign > 0) != diagram.downwards, (x[index] - x.min()) / (np.ptp(x) or 1)
            ax.plot(x[index], y[index], "o", color="0.15", markersize=2.5)
            ax.annotate(
                format(y[index], ".0f" if 1e3 <= most < 1e7 else ".4g").replace("-", "\N{MINUS SIGN}"),
                (x[index], y[index]),
                (0, 3 if above else -4),
                textcoords="offset points",
                ha="left" if share < 0.03 else "right" if share > 0.97 else "center",
                va="bottom" if above else "top",
                fontsize="small",
                bbox={"facecolor": "white", "alpha": 0.8, "linewidth": 0, "pad": 0.4},
            )


def draw_bridge(outlines: Sequence[Stroke], ax: Axes) -> None:
    colours, widths = zip(*(INKS.get(stroke.kind, INKS["pier"]) for stroke in outlines), strict=True)
    fills = [FILLS.get(stroke.kind, "none") for stroke in outlines]
    lines = [stroke.points for stroke in outlines]
    ax.add_collection(LineCollection(lines, colors=colours, linewidths=widths, facecolors=fills, clip_on=False))
    ax.set_axis_off()


def draw_plan(plan: Sketch, unit: str, ax: Axes) -> None:
    draw_bridge(plan.outlines(), ax)
    ax.set_aspect("equal")
    ax.margins(0.04)
    for label in plan.labels:
        ax.annotate(
            f"{label.text} {unit}",
            (label.x, label.y),
            (_LABEL_POINTS * label.away[0], -_LABEL_POINTS * label.away[1]),
            textcoords="offset points",
            ha=("right", "center", "left")[label.side + 1],
            va="center",
            color=INKS["pier"][0],
            fontsize="small",
        )


def drawable(loads: Sequence[Load]) -> list[Point | Spread]:
    """The loads that press on the bridge. Settlements, temperatures and the like have no picture."""
    return [load for load in loads if isinstance(load, Point) or (isinstance(load, Spread) and load.powers(1.0))]


def draw_loads(loads: Sequence[Point | Spread], length: float, ax: Axes) -> None:
    """The sum of the spread loads as a profile, and point loads as arrows; each kind to its own scale."""
    spreads = [(s.start or 0.0, length if s.end is None else s.end, s) for s in loads if isinstance(s, Spread)]
    ends = [end + way * 1e-9 * length for *both, _ in spreads for end in both for way in (-1, 1)]
    x = np.unique([*np.linspace(0, length, 100), *ends])
    q = np.zeros_like(x)
    for start, end, load in spreads:
        if end > start:
            q += np.polyval(load.powers(end - start)[::-1], x - start) * ((x > start) & (x < end))
    height = 0.55 * q / (np.abs(q).max() or 1)
    ax.fill_between(x, height, where=q != 0, facecolor=(LOAD, 0.15), edgecolor=LOAD, linewidth=0.6)
    ax.vlines(comb := np.linspace(0, length, 80), 0, np.interp(comb, x, height), color=LOAD, linewidth=0.4)
    points = [load for load in loads if isinstance(load, Point) and load.value]
    for way, head in ((1, "v"), (-1, "^")):
        at = [load.at for load in points if way * load.value > 0]
        ax.vlines(at, 0.1, 0.95, color=LOAD, linewidth=1.1)
        ax.plot(at, [0.12 if way > 0 else 0.9] * len(at), head, color=LOAD, markersize=4.5)
    ax.set_ylim(min(height.min(), 0) - 0.03, 1)
    ax.set_axis_off()
