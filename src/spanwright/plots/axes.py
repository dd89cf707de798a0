"""Bridges, their loads and the values of extremes on Matplotlib axes."""

from collections.abc import Sequence

from matplotlib.axes import Axes
from matplotlib.collections import LineCollection

from ..core.sketch import FILLS, INKS, Sketch, Stroke
from ..drawing import Diagram
from .stack import ARROW, LOAD, Loading, marks

_LABEL_POINTS = 18  # from the axis of a plan to a label


def mark_extremes(diagram: Diagram, ax: Axes) -> None:
    """Write the greatest and the least value beside their places."""
    for mark in marks(diagram):
        ax.plot(mark.x, mark.y, "o", color="0.15", markersize=2.5)
        ax.annotate(
            mark.text,
            (mark.x, mark.y),
            (0, 3 if mark.above else -4),
            textcoords="offset points",
            ha=("right", "center", "left")[mark.side + 1],
            va="bottom" if mark.above else "top",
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


def draw_loads(loading: Loading, ax: Axes) -> None:
    x, height = loading.x, loading.height
    ax.fill_between(x, height, where=height != 0, facecolor=(LOAD, 0.15), edgecolor=LOAD, linewidth=0.6)
    ax.vlines(loading.comb[0], 0, loading.comb[1], color=LOAD, linewidth=0.4)
    for at, tip, head in ((loading.pressing, 0.12, "v"), (loading.lifting, 0.9, "^")):
        ax.vlines(at, *ARROW, color=LOAD, linewidth=1.1)
        ax.plot(at, [tip] * len(at), head, color=LOAD, markersize=4.5)
    ax.set_ylim(loading.y_limits)
    ax.set_axis_off()
