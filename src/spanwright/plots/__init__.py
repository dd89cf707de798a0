"""Results as pictures.

`diagrams` turns a result into `curves`, and `stack` lays those out under the bridge. These three need no Matplotlib,
and the report draws them itself. `axes` draws a diagram on a Matplotlib `Axes`, and `figure` a stack into a file.
Likewise `surfaces` has an influence surface as data, and `contours` draws it.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ..errors import InputError, unknown
from ..results.base import Result
from ..results.surface import Surface
from . import dynamics  # noqa: F401, which registers its diagrams
from .diagrams import diagrams

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def _new_axes() -> Axes:
    from matplotlib import pyplot

    return pyplot.subplots(figsize=(8, 3), layout="constrained")[1]


def plot(result: Result, effect: str | None, ax: Axes | None, style: dict[str, Any]) -> Axes:
    from matplotlib.axes import Axes

    from .axes import draw, literal
    from .fonts import make_legible

    if not (ax is None or isinstance(ax, Axes)):
        raise InputError(f"must be one Matplotlib Axes, not {type(ax).__name__}", "ax")
    if isinstance(result, Surface):
        from .contours import draw_surface

        if effect not in (None, result.effect):
            raise InputError(unknown("effect", effect, [result.effect]), "effect")
        draw_surface(result, 0, ax := ax or _new_axes(), style)
        return ax
    if not (drawable := diagrams(result)):
        raise InputError("this result has no curve to draw", "effect")
    if effect is not None and effect not in list(drawable):
        raise InputError(unknown("effect", effect, drawable), "effect")
    diagram = drawable[effect or next(iter(drawable))]()
    texts = []
    if ax is None:
        ax = _new_axes()
        owners = ": max in {}, min in {}".format(*diagram.owners) if diagram.owners else ""
        texts.append(ax.set_title(literal(diagram.title + owners)))
    draw(diagram, ax, style)
    legend = ax.get_legend()
    make_legible([*texts, ax.xaxis.label, ax.yaxis.label, *(legend.get_texts() if legend else ())])
    return ax
