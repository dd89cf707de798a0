"""A result's diagrams, stacked under the bridge on one x axis."""

import io
import warnings
from collections.abc import Container, Mapping
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib import rcParams, style
from matplotlib.figure import Figure
from matplotlib.text import Text

from ..core.sketch import bounds
from ..errors import InputError
from ..files import write_atomically
from ..model import Model
from ..results.base import Result
from ..results.envelope import Envelope
from ..results.patches import Patches
from ..results.solution import Solution
from ..results.stability import Stability
from ..results.tables import width_of
from .axes import draw, draw_bridge, draw_loads, draw_plan, drawable, literal, mark_extremes
from .curves import Diagram, fine, system_of
from .diagrams import diagrams
from .fonts import make_legible

_STYLE: dict[str, Any] = {
    "font.size": 9,
    "axes.prop_cycle": "cycler(color=['#1f63a8', '#c2571a', '#2a8560', '#8a4fa3', '#a8861f', '#b23a5b'])",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.edgecolor": "#9aa7b4",
    "axes.formatter.limits": (-6, 7),
    "axes.formatter.useoffset": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.ymargin": 0.22,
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
# In inches. A fixed layout keeps the bridge to scale, and takes half the time of one that Matplotlib finds.
_WIDTH, _LEFT, _RIGHT, _BOTTOM, _GAP, _TALLEST_BRIDGE = 9.0, 0.95, 0.15, 0.5, 0.16, 2.2
_PLAN, _PLAN_MARGIN = 2.3, 0.35
_TITLE_COLUMNS = 95


def save(result: Result, model: Model, path: Path) -> None:
    write_atomically(path, picture(result, model, path.suffix[1:].lower(), titled=True))


def picture(
    result: Result, model: Model, kind: str, titled: bool = False, others: Mapping[str, Result] | None = None
) -> bytes:
    """The content of a file of this kind. `others` are the same result by other theories, drawn dashed."""
    if isinstance(result, Stability):  # it has the mode only at the sections that were asked for
        system = model.structure.described()
        result = model.stability(fine(system.joints_of(system.member(result._asked.get("member")))), **result._asked)
    content = io.BytesIO()
    with style.context(["default", _STYLE]), warnings.catch_warnings():
        figure = _figure(result, model, titled, others or {})
        if kind == "svg":  # the viewer's fonts draw its text
            warnings.filterwarnings("ignore", "Glyph .* missing")
        else:
            make_legible(texts := figure.findobj(Text))
            if any(len(text.get_fontfamily()) > 1 for text in texts):
                rcParams["pdf.fonttype"] = 3  # type 42 holds only TrueType outlines, which an added font may lack
        figure.savefig(content, format=kind, dpi=150, metadata=_NO_DATES.get(kind))
    return content.getvalue()


def _panels(result: Result) -> dict[str, Diagram]:
    """A case shows the fields that an envelope would. Reactions read better in tables, so are a last resort."""
    if not (every := diagrams(result)):
        raise InputError("this result has no curve to draw", "--plot")
    fields: Container[str] = every
    if isinstance(result, Solution | Envelope):
        fields = system_of(result).enveloped if isinstance(result, Solution) else result._system.fields
    return {name: every[name]() for name in [name for name in every if name in fields] or every}


def _is_along_member(result: Result, model: Model) -> bool:
    """Then a diagram's x is not the drawing's."""
    return model.structure.described().is_frame and isinstance(result, Solution | Envelope | Stability | Patches)


def _shortened(title: str) -> str:
    """By its width, and not at a blank, since Chinese and Japanese have none."""
    line = " ".join(title.split())
    if width_of(line) <= _TITLE_COLUMNS:
        return line
    line = line[:_TITLE_COLUMNS]
    while width_of(f"{line} ...") > _TITLE_COLUMNS:
        line = line[:-1]
    return f"{line} ..."


def _figure(result: Result, model: Model, titled: bool, others: Mapping[str, Result]) -> Figure:
    panels, sketch = _panels(result), model.structure.sketch()
    outlines, plan = sketch.outlines(), sketch.plan if titled else None  # a report has the plan at its head
    left, right, bottom, top = bounds(outlines)
    reach = [x for panel in panels.values() for curve in panel.curves if len(curve.x) for x in curve.x[[0, -1]]]
    margin = 0.01 * (right - left)
    is_apart = _is_along_member(result, model)
    left, right = min([left - margin, *reach * (not is_apart)]), max([right + margin, *reach * (not is_apart)])
    bridge = (top - bottom + 2 * margin) / (right - left) * (_WIDTH - _LEFT - _RIGHT)
    loads = drawable(result.case.loads) if isinstance(result, Solution) and not is_apart else []

    heights = [0.35] * bool(loads) + [min(bridge, _TALLEST_BRIDGE)] + [max(1.3, 2.8 / len(panels))] * len(panels)
    head = 0.1 + 0.5 * titled + 0.2 * bool(others) + _PLAN * bool(plan)
    height = head + sum(heights) + _GAP * (len(heights) - 1) + _BOTTOM
    figure, axes, y = Figure(figsize=(_WIDTH, height)), [], height - head
    for size in heights:
        box = (_LEFT / _WIDTH, (y - size) / height, 1 - (_LEFT + _RIGHT) / _WIDTH, size / height)
        axes.append(figure.add_axes(box, xlim=(left, right)))
        y -= size + _GAP
    if plan:
        foot, size = height - head + _PLAN_MARGIN, _PLAN - 2 * _PLAN_MARGIN
        box = (_LEFT / _WIDTH, foot / height, 1 - (_LEFT + _RIGHT) / _WIDTH, size / height)
        draw_plan(plan, model.units.length, figure.add_axes(box))
    if loads:
        draw_loads(loads, model.structure.described().length, axes.pop(0))
    draw_bridge(outlines, axes[0])
    axes[0].set_ylim(bottom - margin, top + margin)
    if bridge > _TALLEST_BRIDGE:
        axes[0].text(-0.095, 0.5, "heights reduced", transform=axes[0].transAxes, rotation=90, **_ASIDE)

    beside = {theory: diagrams(other) for theory, other in others.items()}
    for ax, (name, panel) in zip(axes[1:], panels.items(), strict=True):
        draw(panel, ax, {"label": literal(getattr(result, "theory", ""))} if others else {})
        for theory, every in beside.items():
            if name in every:
                draw(every[name](), ax, {"label": literal(theory), "ls": "--", "lw": 1.0}, filled=False)
        mark_extremes(panel, ax)
        if is_apart:
            ax.set_xlim(min(reach) - 0.01 * np.ptp(reach), max(reach) + 0.01 * np.ptp(reach) + (not np.ptp(reach)))
        ax.locator_params(axis="y", nbins=5)
        ax.yaxis.set_label_coords(-0.095, 0.5)
        if ax is not axes[-1]:
            ax.set_xlabel("")
            ax.tick_params(labelbottom=False)
    if others:
        figure.legend(*axes[1].get_legend_handles_labels(), loc="upper right", ncols=4)
    if titled:
        lines = [line for line in (model.title, next(iter(panels.values())).title) if line]
        for row, line in enumerate(lines):
            text, weight = literal(_shortened(line)), "normal" if row else "bold"
            figure.text(_LEFT / _WIDTH, 1 - (0.25 + 0.2 * row) / height, text, fontsize=10, fontweight=weight)
    return figure
