"""The parts of a strip of the deck on which an influence surface is adverse, as polygons.

Their edges are curves, on which the surface is zero. A chord that misses such a curve by d errs only by d squared.
"""

from collections.abc import Iterator, Sequence
from itertools import groupby

import numpy as np

from ..core.network import Floats, Network
from ..core.positions import distinct
from ..engine.surface import Profile
from ..inputs import limits

Corner = tuple[float, float]

# What one chord may miss, as a share of the strip's effect.
_TOLERANCE = 1e-9
_MOST_HALVINGS = 12
# Where in a slice the surface is read. At its very ends the line may jump, or be zero all across.
_INSET = 1e-7
_STATIONS = np.array([_INSET, 0.25, 0.5, 0.75, 1 - _INSET])
# An ordinate below this share of the largest is rounding.
_NOISE = 1e-13
# Corners closer than this share of the strip's width are one.
_SAME_CORNER = 1e-5
# An outline keeps room for one more trapezoid, and for the corners that the deck's skew ends cut into it.
_SPARE_CORNERS = 20


def adverse_outlines(profile: Profile, offsets: Sequence[float], sign: int, network: Network) -> list[list[Corner]]:
    """`profile` has the lines at the `offsets`, between which the surface is linear."""
    assert network.width
    y, extent = np.array(offsets), network.width.reach(network.length, offsets)
    breaks = np.clip([x for index in range(len(y)) for x in profile.breaks(index)], *extent)
    x = np.array(distinct(breaks.tolist(), 1e-9 * network.length))
    for halvings in range(_MOST_HALVINGS + 1):
        values = sign * _ordinates(profile, len(y), x)
        adverse = values[:, :, 2] > _NOISE * np.abs(values).max()
        zeros = _zeros(values, y)
        coarse = np.flatnonzero(_misses(values, zeros, adverse, x, y) > _TOLERANCE * _volume(values, x, y))
        if not len(coarse) or halvings == _MOST_HALVINGS:
            break
        x = np.insert(x, coarse + 1, (x[coarse] + x[coarse + 1]) / 2)
    outlines = (_outline(left, right) for left, right in _joined(_trapezoids(adverse, zeros, x, y), np.ptp(y)))
    return [kept for outline in outlines if len(kept := network.width.on_deck(outline, network.length)) > 2]


def _ordinates(profile: Profile, count: int, x: Floats) -> Floats:
    """By offset, slice and station."""
    stations = (x[:-1, None] + np.diff(x)[:, None] * _STATIONS).ravel()
    values = np.empty((count, len(stations)))
    for index, row in enumerate(values):
        profile.sample(index, stations, row)
    return values.reshape(count, len(x) - 1, len(_STATIONS))


def _zeros(values: Floats, y: Floats) -> Floats:
    """By bay, slice and station: the y of the zero, where the bay's two lines differ in sign."""
    sizes = np.abs(values)
    total = sizes[:-1] + sizes[1:]
    shares = np.divide(sizes[:-1], total, out=np.full_like(total, 0.5), where=total > 0)
    return y[:-1, None, None] + np.diff(y)[:, None, None] * shares


def _volume(values: Floats, x: Floats, y: Floats) -> float:
    """Roughly, of the adverse part; but not much less than that of the rest."""
    means = np.maximum(values, -0.01 * values).mean(axis=2)
    return float(np.diff(y) @ (means[:-1] + means[1:]) @ np.diff(x) / 2)


def _misses(values: Floats, zeros: Floats, adverse: np.ndarray, x: Floats, y: Floats) -> Floats:
    """By slice: the effect of what lies between the chords and the curves."""
    chords = zeros[..., :1] + (zeros[..., -1:] - zeros[..., :1]) * _STATIONS
    slopes = np.abs(np.diff(values, axis=0)) / np.diff(y)[:, None, None]
    wedges = (slopes * (zeros - chords) ** 2 / 2)[..., 1:-1].mean(axis=2)
    return np.asarray((wedges * (adverse[:-1] != adverse[1:])).sum(axis=0) * np.diff(x))


Trapezoid = tuple[list[Corner], list[Corner]]  # its left side and its right side, each from its start to its end


def _trapezoids(adverse: np.ndarray, zeros: Floats, x: Floats, y: Floats) -> Iterator[list[Trapezoid]]:
    """Those of each slice."""
    ends = zeros[..., [0, -1]].transpose(1, 0, 2).tolist()
    edges = [y.item(0)] * 2, [y.item(-1)] * 2
    for along, flags, inner in zip(np.column_stack([x[:-1], x[1:]]).tolist(), adverse.T.tolist(), ends, strict=True):
        borders, found, first = [edges[0], *inner, edges[1]], [], 0
        for is_adverse, run in groupby(flags):
            last = first + len(list(run))
            if is_adverse:
                found.append(
                    (list(zip(along, borders[first], strict=True)), list(zip(along, borders[last], strict=True)))
                )
            first = last
        yield found


def _joined(slices: Iterator[list[Trapezoid]], width: float) -> list[Trapezoid]:
    """Each goes on from the first in the slice before that it touches."""
    every: list[Trapezoid] = []
    open_ends: list[Trapezoid] = []
    for trapezoids in slices:
        continued = []
        for left, right in trapezoids:
            touching = (t for t in open_ends if max(t[0][-1][1], left[0][1]) < min(t[1][-1][1], right[0][1]))
            if (chain := next(touching, None)) and len(chain[0]) + len(chain[1]) + _SPARE_CORNERS <= limits.CORNERS:
                open_ends.remove(chain)
                is_even = all(
                    abs(a[-1][1] - b[0][1]) <= _SAME_CORNER * width for a, b in zip(chain, (left, right), strict=True)
                )
                for side, more in zip(chain, (left, right), strict=True):
                    side += more[is_even:]
            else:
                every.append(chain := (left, right))
            continued.append(chain)
        open_ends = continued
    return every


def _outline(left: list[Corner], right: list[Corner]) -> list[Corner]:
    """Without the corners that lie on a straight edge of the strip."""

    def bent(side: list[Corner]) -> list[Corner]:
        once = list(dict.fromkeys(side))
        inner = (b for a, b, c in zip(once, once[1:], once[2:], strict=False) if not a[1] == b[1] == c[1])
        return [once[0], *inner, once[-1]]

    return [*bent(left), *reversed(bent(right))]
