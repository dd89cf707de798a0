"""A stack of diagrams as a file, drawn by Matplotlib."""

import io
import warnings
from pathlib import Path
from typing import Any

from matplotlib import rcParams, style
from matplotlib.figure import Figure
from matplotlib.text import Text

from ..drawing import thinned
from ..drawing.axes import draw, literal
from ..drawing.fonts import make_legible
from ..files import write_atomically
from ..model import Model
from ..results.base import Result
from ..results.surface import Surface
from ..results.tables import width_of
from .axes import draw_bridge, draw_loads, draw_plan, mark_extremes
from .stack import BOTTOM, COLOURS, GAP, LEFT, RIGHT, WIDTH, Y_MARGIN, stack, whole_diagrams

_STYLE: dict[str, Any] = {
    "font.size": 9,
    "axes.prop_cycle": f"cycler(color={list(COLOURS)})",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.edgecolor": "#9aa7b4",
    "axes.formatter.limits": (-6, 7),
    "axes.formatter.useoffset": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.ymargin": Y_MARGIN,
    "grid.color": "#e8ecf0",
    "xtick.color": "#5b6b7c",
    "ytick.color": "#5b6b7c",
    "lines.linewidth": 1.4,
    "legend.edgecolor": "none",
    "svg.fonttype": "none",
    "svg.hashsalt": "spanwright",
    "pdf.fonttype": 42,
}
_ASIDE: dict[str, Any] = {"ha": "right", "va": "center", "color": "#5b6b7c", "fontsize": "small"}
_NO_DATES: dict[str, Any] = {"svg": dict.fromkeys(["Date", "Creator", "Format", "Type"]), "pdf": {"CreationDate": None}}
_HEAD, _PLAN, _PLAN_MARGIN = 0.6, 2.3, 0.35  # inches
_TITLE_COLUMNS = 95
_MOST_SURFACES, _SURFACE_HEIGHT = 4, 2.6  # in a file; and the inches of each


def save(result: Result, model: Model, path: Path) -> None:
    kind, content = path.suffix[1:].lower(), io.BytesIO()
    with style.context(["default", _STYLE]), warnings.catch_warnings():
        figure = _surfaces_figure(result) if isinstance(result, Surface) else _figure(result, model)
        if kind == "svg":  # the viewer's fonts draw its text
            warnings.filterwarnings("ignore", "Glyph .* missing")
        else:
            make_legible(texts := figure.findobj(Text))
            if any(len(text.get_fontfamily()) > 1 for text in texts):
                rcParams["pdf.fonttype"] = 3  # type 42 holds only TrueType outlines, which an added font may lack
        figure.savefig(content, format=kind, dpi=150, metadata=_NO_DATES.get(kind))
    write_atomically(path, content.getvalue())


def _surfaces_figure(result: Surface) -> Figure:
    shown = thinned(len(result.x), _MOST_SURFACES) or [0]
    figure = Figure(figsize=(WIDTH, _SURFACE_HEIGHT * len(shown)), layout="constrained")
    for index, (ax,) in zip(shown, figure.subplots(len(shown), squeeze=False), strict=True):
        result.plot_section(index, ax, {})
    return figure


def _shortened(title: str) -> str:
    """Cut it by its width, and not at a blank, since Chinese and Japanese have none."""
    line = " ".join(title.split())
    if width_of(line) <= _TITLE_COLUMNS:
        return line
    line = line[:_TITLE_COLUMNS]
    while width_of(f"{line} ...") > _TITLE_COLUMNS:
        line = line[:-1]
    return f"{line} ..."


def _figure(result: Result, model: Model) -> Figure:
    sketch = model.structure.sketch()
    layout = stack(result, model, whole_diagrams(result, model), sketch.outlines())
    head = _HEAD + _PLAN * bool(sketch.plan)
    height = head + sum(layout.heights) + GAP * (len(layout.heights) - 1) + BOTTOM
    figure, axes, y = Figure(figsize=(WIDTH, height)), [], height - head

    def box(foot: float, size: float) -> tuple[float, float, float, float]:
        return LEFT / WIDTH, foot / height, 1 - (LEFT + RIGHT) / WIDTH, size / height

    for size in layout.heights:
        axes.append(figure.add_axes(box(y - size, size), xlim=layout.x_limits))
        y -= size + GAP
    if sketch.plan:
        above = figure.add_axes(box(height - head + _PLAN_MARGIN, _PLAN - 2 * _PLAN_MARGIN))
        draw_plan(sketch.plan, model.units.length, above)
    if layout.loading:
        draw_loads(layout.loading, axes.pop(0))
    draw_bridge(layout.outlines, axes[0])
    axes[0].set_ylim(layout.y_limits)
    if not layout.is_to_scale:
        axes[0].text(-0.095, 0.5, "heights reduced", transform=axes[0].transAxes, rotation=90, **_ASIDE)

    for ax, panel in zip(axes[1:], layout.panels.values(), strict=True):
        draw(panel, ax, {})
        mark_extremes(panel, ax)
        ax.set_xlim(layout.panel_limits)
        ax.locator_params(axis="y", nbins=5)
        ax.yaxis.set_label_coords(-0.095, 0.5)
        if ax is not axes[-1]:
            ax.set_xlabel("")
            ax.tick_params(labelbottom=False)
    lines = [line for line in (model.title, next(iter(layout.panels.values())).title) if line]
    for row, line in enumerate(lines):
        text, weight = literal(_shortened(line)), "normal" if row else "bold"
        figure.text(LEFT / WIDTH, 1 - (0.25 + 0.2 * row) / height, text, fontsize=10, fontweight=weight)
    return figure
