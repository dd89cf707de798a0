"""One diagram on Matplotlib axes."""

from typing import Any

from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.cbook import normalize_kwargs
from matplotlib.lines import Line2D

from ..errors import InputError, printable
from . import Diagram, thinned
from .fonts import make_legible

_MOST_NAMED = 6


def check_axes(ax: object) -> None:
    if not (ax is None or isinstance(ax, Axes)):
        raise InputError(f"must be one Matplotlib Axes, not {type(ax).__name__}", "ax")


def new_axes() -> Axes:
    from matplotlib import pyplot

    return pyplot.subplots(figsize=(8, 3), layout="constrained")[1]


def plot(diagram: Diagram, ax: Axes | None, style: dict[str, Any]) -> Axes:
    """Draw on a user's axes, or else on new ones, which also get the title."""
    texts = []
    if ax is None:
        ax = new_axes()
        owners = ": max in {}, min in {}".format(*diagram.owners) if diagram.owners else ""
        texts.append(ax.set_title(literal(diagram.title + owners)))
    draw(diagram, ax, style)
    legend = ax.get_legend()
    make_legible([*texts, ax.xaxis.label, ax.yaxis.label, *(legend.get_texts() if legend else ())])
    return ax


def literal(text: str) -> str:
    """Users' text is never read as mathematics."""
    return printable(text).replace("$", r"\$")


def draw(diagram: Diagram, ax: Axes, style: dict[str, Any]) -> None:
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
    if curves and not is_family and diagram.kind != "stems":
        other = curves[1].y if diagram.kind == "band" else 0
        ax.fill_between(curves[0].x, curves[0].y, other, color=colour, alpha=0.12, linewidth=0)
    if is_family:
        named = [lines[index] for index in thinned(len(lines), _MOST_NAMED)]
        ax.legend(handles=named, fontsize="small", ncols=_MOST_NAMED, columnspacing=1, handlelength=1.2)
    ax.axhline(0, color="0.35", linewidth=0.6, zorder=1.9)
    ax.set(xlabel=literal(diagram.x_label), ylabel=literal(diagram.y_label))
    if diagram.downwards:
        ax.yaxis.set_inverted(True)
