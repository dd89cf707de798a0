"""Diagrams as SVG, in points. The classes are styled in `report.css`."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from html import escape
from itertools import cycle, groupby
from math import ceil, floor, log10
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..core.sketch import FILLS, INKS
from ..drawing import Curve, Diagram, thinned
from ..errors import printable
from ..plots.stack import ARROW, BOTTOM, COLOURS, GAP, LEFT, RIGHT, WIDTH, Y_MARGIN, Limits, Loading, Stack, marks
from ..results.tables import width_of

_INCH = 72
_WIDTH, _LEFT, _RIGHT = _INCH * WIDTH, _INCH * LEFT, _INCH * (WIDTH - RIGHT)
_HEAD, _CHART_HEIGHT, _TITLE_X, _TICK = 7, 200, 16, 3.5
_LEGEND_ROW, _LEGEND_LINE, _LETTER = 14, 18, 5.6  # a letter is taken wide, since the reader's font is unknown
_LONGEST_NAME = 48  # letters
_X_STEPS, _POINTS_A_Y_STEP = 9, 18
# Ten trains of a load model each get a colour and a name. A larger family gets shades of one, and a few names.
_COLOURS = (*COLOURS, "#1d2b3a", "#3aa9c4", "#7fae2e", "#e07fb0", "#7a4a26", "#8b98a6")
_SHADES_NAMED = 6


class _Pen(NamedTuple):
    """`kind` is a class: "curve", "thin", "other" for another theory, or "limit"."""

    name: str
    kind: str
    colour: str

    def path(self, d: str) -> str:
        return f'<path class="{self.kind}" stroke="{self.colour}" d="{d}"/>'


class _Axes(NamedTuple):
    """A row of the figure. `y_limits` are the values at its bottom and at its top."""

    top: float
    height: float
    x_limits: Limits
    y_limits: Limits

    @property
    def bottom(self) -> float:
        return self.top + self.height

    def x(self, x: Any) -> Any:
        first, last = self.x_limits
        return _LEFT + (_RIGHT - _LEFT) * (x - first) / (last - first)

    def y(self, y: Any) -> Any:
        low, high = self.y_limits
        return self.bottom - self.height * (y - low) / (high - low)

    def through(self, x: ArrayLike, y: ArrayLike) -> str:
        """The data of a path, which is broken where a value is missing."""
        points = np.column_stack([self.x(np.asarray(x, float)), self.y(np.asarray(y, float))])
        known = np.isfinite(points).all(axis=1)
        moves = np.where(np.append(False, known)[:-1], "L%.2f %.2f", "M%.2f %.2f")[known]
        return "".join(moves.tolist()) % tuple(points[known].ravel().tolist())

    def uprights(self, x: Iterable[float], start: float, ends: Iterable[float]) -> str:
        pairs = zip(x, ends, strict=True)
        return "".join(f"M{self.x(at):.2f} {self.y(start):.2f}V{self.y(end):.2f}" for at, end in pairs if end != start)


def chart(diagram: Diagram, limits: Mapping[str, float] | None = None) -> str:
    """One diagram, with a legend if it has several lines. `limits` are level lines, each under its name."""
    levels = dict(limits or {})
    pens, level_pens = _pens(diagram), [_Pen(name, "limit", "#b3261e") for name in levels]
    named = [pens[i] for i in thinned(len(pens), _SHADES_NAMED)] if len(pens) > len(_COLOURS) else pens
    legend, top = _legend(named if _is_family(diagram) else [])
    first, last = _range(curve.x for curve in diagram.curves)
    margin = 0.01 * (last - first or abs(last)) or 1
    y_limits = _y_limits([*(curve.y for curve in diagram.curves), list(levels.values())], diagram.downwards, 0.1)
    axes = _Axes(top, _CHART_HEIGHT, (first - margin, last + margin), y_limits)
    shapes = [*legend, *_grid(axes, diagram.y_label), *_x_axis(axes, diagram.x_label), *_curves(axes, diagram, pens)]
    for pen, level in zip(level_pens, levels.values(), strict=True):
        shapes.append(pen.path(axes.through(axes.x_limits, [level, level])))
        shapes.append(_text(_LEFT + 4, axes.y(level) - 3, pen.name, "start", "value limit"))
    return _svg([*shapes, *_extremes(axes, diagram)], axes.bottom, diagram.title)


def stacked(stack: Stack, theory: str, others: Mapping[str, Mapping[str, Diagram]]) -> str:
    """`others` are the same panels by other theories, which are drawn dashed."""
    dashed = [_Pen(name, "other", colour) for name, colour in zip(others, cycle(COLOURS[1:]))]
    shapes, top = _legend([_Pen(theory, "curve", COLOURS[0]), *dashed] if others else [])
    heights = [_INCH * height for height in stack.heights]
    rows = [(top + sum(heights[:row]) + _INCH * GAP * row, height) for row, height in enumerate(heights)]
    if stack.loading:
        shapes += _loads(_Axes(*rows.pop(0), stack.x_limits, stack.loading.y_limits), stack.loading)
    shapes += _bridge(_Axes(*rows.pop(0), stack.x_limits, stack.y_limits), stack)
    for row, (name, diagram) in zip(rows, stack.panels.items(), strict=True):
        beside = {pen: others[pen.name][name] for pen in dashed if name in others[pen.name]}
        values = [curve.y for drawn in (diagram, *beside.values()) for curve in drawn.curves]
        axes = _Axes(*row, stack.panel_limits, _y_limits(values, diagram.downwards, Y_MARGIN))
        shapes += [*_grid(axes, diagram.y_label), *_curves(axes, diagram, _pens(diagram))]
        for pen, other in beside.items():
            shapes += [shape for curve in other.curves for shape in _curve(axes, curve, other.kind, pen)]
        shapes += _extremes(axes, diagram)
    return _svg([*shapes, *_x_axis(axes, diagram.x_label)], axes.bottom, diagram.title)


def ticks(limits: Limits, steps: int) -> dict[float, str]:
    """Round values that part the range into at most this many steps, each with its text."""
    low, high = sorted(limits)
    exponent = floor(log10((high - low) / steps))
    factor = next(f for f in (1, 2, 2.5, 5, 10) if f * 10.0**exponent * steps >= (high - low) * (1 - 1e-9))
    step, decimals = factor * 10.0**exponent, max({2.5: 1, 10: -1}.get(factor, 0) - exponent, 0)
    values = [step * count for count in range(ceil(low / step - 1e-9), floor(high / step + 1e-9) + 1)]
    if 1e-4 <= max(-low, high) < 1e7:  # beyond, the digits would reach the axis's title
        texts = [f"{value:.{decimals}f}" for value in values]
    else:
        texts = [
            np.format_float_scientific(v, 8, trim="-", exp_digits=1).replace("+", "") if v else "0" for v in values
        ]
    return {value: text.replace("-", "\N{MINUS SIGN}") for value, text in zip(values, texts, strict=True)}


def _svg(shapes: Iterable[str], bottom: float, title: str) -> str:
    box, label = f"0 0 {_WIDTH:g} {bottom + _INCH * BOTTOM:.1f}", escape(printable(title))
    return f'<svg class="chart" viewBox="{box}" role="img" aria-label="{label}">{"".join(shapes)}</svg>'


def _text(x: float, y: float, text: str, anchor: str, kind: str, upright: bool = False) -> str:
    place = f'transform="translate({x:.1f} {y:.1f}) rotate(-90)"' if upright else f'x="{x:.1f}" y="{y:.1f}"'
    return f'<text class="{kind}" {place} text-anchor="{anchor}">{escape(printable(text))}</text>'


def _dot(axes: _Axes, x: float, y: float, radius: float, colour: str) -> str:
    return f'<circle cx="{axes.x(x):.2f}" cy="{axes.y(y):.2f}" r="{radius}" fill="{colour}"/>'


def _range(arrays: Iterable[ArrayLike]) -> Limits:
    values = np.concatenate([[], *arrays])
    known = values[np.isfinite(values)]
    return (float(known.min()), float(known.max())) if len(known) else (0.0, 0.0)


def _y_limits(values: Iterable[ArrayLike], downwards: bool, share: float) -> Limits:
    low, high = _range([*values, [0.0]])
    margin = share * (high - low) if high - low > 1e-300 else 1.0  # a step of anything less would underflow
    return (high + margin, low - margin) if downwards else (low - margin, high + margin)


def _is_family(diagram: Diagram) -> bool:
    return diagram.kind == "lines" and len(diagram.curves) > 1


def _pens(diagram: Diagram) -> list[_Pen]:
    names = [curve.label for curve in diagram.curves]
    if not _is_family(diagram):
        return [_Pen(name, "curve", COLOURS[0]) for name in names]
    if len(names) <= len(_COLOURS):
        return [_Pen(name, "curve", colour) for name, colour in zip(names, _COLOURS, strict=False)]
    shares = np.linspace(0, 1, len(names))
    return [
        _Pen(n, "thin", f"hsl({280 - 200 * s:.0f},60%,{25 + 25 * s:.0f}%)") for n, s in zip(names, shares, strict=True)
    ]


def _legend(pens: Sequence[_Pen]) -> tuple[list[str], float]:
    """In rows that end at the right. Also returns where the figure goes on below it."""
    rows: list[list[tuple[_Pen, float]]] = []
    for pen in pens:
        name = pen.name if len(pen.name) <= _LONGEST_NAME else f"{pen.name[:_LONGEST_NAME]}..."
        width = _LEGEND_LINE + 14 + _LETTER * width_of(printable(name))
        if not rows or sum(taken for _, taken in rows[-1]) + width > _RIGHT - _LEFT:
            rows.append([])
        rows[-1].append((pen._replace(name=name), width))
    shapes = []
    for number, row in enumerate(rows):
        x, y = _RIGHT + 10 - sum(width for _, width in row), _HEAD + _LEGEND_ROW * number
        for pen, width in row:
            shapes.append(pen.path(f"M{x:.1f} {y}h{_LEGEND_LINE}"))
            shapes.append(_text(x + _LEGEND_LINE + 4, y + 3, pen.name, "start", "legend"))
            x += width
    return shapes, _HEAD + _LEGEND_ROW * len(rows)


def _grid(axes: _Axes, y_label: str) -> Iterator[str]:
    """The y axis is drawn too. The x axis has its numbers only under the last row."""
    xs = [axes.x(x) for x in ticks(axes.x_limits, _X_STEPS)]
    levels = ticks(axes.y_limits, min(round(axes.height / _POINTS_A_Y_STEP), 8))
    ys, top, bottom = [axes.y(y) for y in levels], f"{axes.top:.2f}", f"{axes.bottom:.2f}"
    lines = [*(f"M{x:.2f} {top}V{bottom}" for x in xs), *(f"M{_LEFT:g} {y:.2f}H{_RIGHT:g}" for y in ys)]
    stubs = [*(f"M{x:.2f} {bottom}v{_TICK}" for x in xs), *(f"M{_LEFT:g} {y:.2f}h{-_TICK}" for y in ys)]
    yield f'<path class="grid" d="{"".join(lines)}"/>'
    yield f'<path class="axis" d="M{_LEFT:g} {top}V{bottom}H{_RIGHT:g}{"".join(stubs)}"/>'
    yield f'<path class="zero" d="M{_LEFT:g} {axes.y(0):.2f}H{_RIGHT:g}"/>'
    yield from (_text(_LEFT - 2 * _TICK, axes.y(y) + 3, text, "end", "tick y") for y, text in levels.items())
    yield _text(_TITLE_X, axes.top + axes.height / 2, y_label, "middle", "title", upright=True)


def _x_axis(axes: _Axes, label: str) -> Iterator[str]:
    for x, text in ticks(axes.x_limits, _X_STEPS).items():
        yield _text(axes.x(x), axes.bottom + 14, text, "middle", "tick x")
    yield _text((_LEFT + _RIGHT) / 2, axes.bottom + 28, label, "middle", "title")


def _curves(axes: _Axes, diagram: Diagram, pens: Sequence[_Pen]) -> Iterator[str]:
    if diagram.curves and diagram.kind != "stems" and not _is_family(diagram):
        _, x, y = diagram.curves[0]
        other = diagram.curves[1].y if diagram.kind == "band" else np.zeros(len(x))
        known = np.isfinite(y + other)
        outline = axes.through(np.append(x[known], x[known][::-1]), np.append(y[known], other[known][::-1]))
        yield f'<path class="area" d="{outline}"/>'
    for curve, pen in zip(diagram.curves, pens, strict=True):
        yield from _curve(axes, curve, diagram.kind, pen)


def _curve(axes: _Axes, curve: Curve, kind: str, pen: _Pen) -> Iterator[str]:
    known = np.isfinite(curve.y)
    x, y = curve.x[known], curve.y[known]
    yield pen.path(axes.uprights(x, 0, y) if kind == "stems" else axes.through(curve.x, curve.y))
    if kind == "stems" or len(x) == 1:
        yield from (_dot(axes, *point, 3, pen.colour) for point in zip(x, y, strict=True))


def _extremes(axes: _Axes, diagram: Diagram) -> Iterator[str]:
    for mark in marks(diagram):
        anchor = ("end", "middle", "start")[mark.side + 1]
        yield _dot(axes, mark.x, mark.y, 1.7, "#262626")
        yield _text(axes.x(mark.x), axes.y(mark.y) + (-4.5 if mark.above else 10), mark.text, anchor, "value")


def _bridge(axes: _Axes, stack: Stack) -> Iterator[str]:
    for kind, strokes in groupby(stack.outlines, lambda stroke: stroke.kind):
        (colour, width), gap = INKS.get(kind, INKS["pier"]), (np.nan, np.nan)
        d = axes.through(*np.transpose([point for stroke in strokes for point in (*stroke.points, gap)]))
        yield f'<path stroke="{colour}" stroke-width="{width}" fill="{FILLS.get(kind, "none")}" d="{d}"/>'
    if not stack.is_to_scale:
        yield _text(_TITLE_X, axes.top + axes.height / 2, "heights reduced", "middle", "aside", upright=True)


def _loads(axes: _Axes, loading: Loading) -> Iterator[str]:
    is_loaded = np.pad(loading.height != 0, 1)
    for start, end in np.flatnonzero(np.diff(is_loaded)).reshape(-1, 2):
        x, height = loading.x[start:end], loading.height[start:end]
        yield f'<path class="spread" d="{axes.through([x[0], *x, x[-1]], [0, *height, 0])}Z"/>'
    yield f'<path class="comb" d="{axes.uprights(loading.comb[0], 0, loading.comb[1])}"/>'
    foot, top = map(axes.y, ARROW)
    for places, tail, tip, back in ((loading.pressing, top, foot, -4.5), (loading.lifting, foot, top, 4.5)):
        for x in map(axes.x, places):
            yield f'<path class="arrow" d="M{x:.2f} {tail:.2f}V{tip:.2f}l-2 {back}h4L{x:.2f} {tip:.2f}"/>'
