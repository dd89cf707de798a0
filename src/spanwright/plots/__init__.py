"""Results as pictures.

`diagrams` turns a result into `curves`, `axes` draws one on a Matplotlib `Axes`, and `figure` stacks them under the
bridge. Nothing imports this package until a picture is asked for.
"""

from typing import Any

from matplotlib.axes import Axes

from ..errors import InputError, unknown
from ..results.base import Result
from .axes import draw, literal
from .diagrams import diagrams
from .fonts import make_legible


def plot(result: Result, effect: str | None, ax: Axes | None, style: dict[str, Any]) -> Axes:
    if not (ax is None or isinstance(ax, Axes)):
        raise InputError(f"must be one Matplotlib Axes, not {type(ax).__name__}", "ax")
    if not (drawable := diagrams(result)):
        raise InputError("this result has no curve to draw", "effect")
    if effect is not None and effect not in list(drawable):
        raise InputError(unknown("effect", effect, drawable), "effect")
    diagram = drawable[effect or next(iter(drawable))]()
    texts = []
    if ax is None:
        from matplotlib import pyplot

        _, ax = pyplot.subplots(figsize=(8, 3), layout="constrained")
        texts.append(ax.set_title(literal(diagram.title)))
    draw(diagram, ax, style)
    legend = ax.get_legend()
    make_legible([*texts, ax.xaxis.label, ax.yaxis.label, *(legend.get_texts() if legend else ())])
    return ax
