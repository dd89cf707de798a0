"""Influence surfaces on Matplotlib axes."""

from collections.abc import Sequence
from typing import Any

from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import BoundaryNorm, ListedColormap

from ..core.sketch import INKS
from . import axis_label
from .axes import literal
from .surfaces import Relief


def draw_surface(
    surface: Relief,
    girders: Sequence[tuple[float, float, float]],
    title: str,
    units: tuple[str, str],
    ax: Axes,
    style: dict[str, Any],
) -> None:
    """`units` are those of a length and of an ordinate. `style` goes to the contour lines."""
    (x, y, ordinates, levels, colours), (length, unit) = surface, units
    for low, high, colour in surface.bands():
        ax.contourf(x, y, ordinates, [low, high], colors=[colour])
    bands = ScalarMappable(BoundaryNorm(levels, len(colours)), ListedColormap(colours))
    if ordinates.any():
        lines: dict[str, Any] = {"colors": "0.45", "linewidths": 0.4, "linestyles": "-"}
        ax.contour(x, y, ordinates, levels[1:-1], **(lines | style))
    for start, end, at in girders:
        ax.plot([start, end], [at, at], color=INKS["girder"][0], linewidth=0.9)
    ax.figure.colorbar(bands, ax=ax, pad=0.01, label=axis_label("ordinate", unit))
    ax.set(xlabel=axis_label("x", length), ylabel=axis_label("y", length), ylim=(y[-1], y[0]))
    ax.set_title(literal(title), fontsize="medium")
    ax.grid(False)
