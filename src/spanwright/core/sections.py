"""Positions along the bridge, as a caller gives them and as the engine needs them."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from math import isfinite
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..errors import InputError
from ..inputs import limits
from .network import RESOLUTION, Floats

Side = Literal["left", "right"]
Sides = Side | Sequence[Side] | None
_MOST_DEFAULT_POSITIONS = 2000
# A load on a sliding release is on its right side. So that one can stand on the left tip too, a section there is so
# many tolerances short of it: twice what the search moves an axle by, to set it beside a jump.
TIP_LENGTH = 8
BARS = -1  # in place of a member: all pin-ended bars of a frame


class Sections(NamedTuple):
    """Where results are wanted. For a reaction or a redundant, `x` names its place.

    In a frame, supports and bars may share their x. They are then told apart by their `numbers`.
    """

    x: Floats
    left: NDArray[np.bool_]
    member: int
    numbers: NDArray[np.intp] | None = None

    @property
    def sides(self) -> NDArray[np.str_]:
        return np.where(self.left, "left", "right")

    def at(self, index: int) -> "Sections":
        return self.among([index])

    def short_of(self, tips: Sequence[float], tolerance: float) -> Floats:
        """The positions, with each left side of a sliding release moved onto the tip before it."""
        on_tip = self.left & (np.abs(np.subtract.outer(self.x, tips)) <= tolerance).any(axis=1)
        return self.x - on_tip * TIP_LENGTH * tolerance

    def among(self, chosen: ArrayLike) -> "Sections":
        kept = np.asarray(chosen, np.intp)
        numbers = None if self.numbers is None else self.numbers[kept]
        return Sections(self.x[kept], self.left[kept], self.member, numbers)


def numbers(values: ArrayLike, key: str, copy: bool = True) -> Floats:
    """As an array of one dimension."""
    if _is_too_long(values):
        raise InputError(f"has too many values; the most is {limits.SECTIONS:,}", key)
    try:
        given = np.asarray(values)
    except (TypeError, ValueError):
        given = np.asarray(None)
    if given.dtype.kind not in "iuf":
        raise InputError("must be a number or a list of numbers", key)
    if given.ndim > 1:
        raise InputError(f"must have one dimension, not the shape {given.shape}", key)
    if given.size > limits.SECTIONS:
        raise InputError(f"has {given.size:,} values; the most is {limits.SECTIONS:,}", key)
    return given.astype(float, copy=copy).reshape(-1)


def _is_too_long(values: object) -> bool:
    """NumPy would lay a range out in full before it could be counted, even one in a list."""
    if isinstance(values, list | tuple) and values and isinstance(values[0], range):
        values = values[0]
    return isinstance(values, range) and bool(values[limits.SECTIONS :])


def position(x: float, length: float, key: str, what: str = "the bridge") -> float:
    if 0 <= x <= length:
        return x
    if not isfinite(x):
        raise InputError(f"must be finite, not {x}", key)
    if not -RESOLUTION * length <= x <= (1 + RESOLUTION) * length:
        raise InputError(f"{x:.12g} is off {what}, which runs from 0 to {length:.12g}", key)
    return min(max(x, 0.0), length)


def positions(values: ArrayLike, length: float, key: str, what: str = "the bridge") -> Floats:
    x = numbers(values, key)
    if x.size:
        position(x.item(x.argmin()), length, key, what)
        position(x.item(x.argmax()), length, key, what)
    return x


def sections(x: Floats, side: Side | Sequence[Side] | None, length: float, member: int) -> Sections:
    """At the ends of the bridge there is only one side."""
    if side is None:
        return Sections(x, x >= (1 - RESOLUTION) * length, member)
    is_too_long = _is_too_long(side) or getattr(side, "size", 0) > limits.SECTIONS
    sides = np.asarray(None if is_too_long else side, dtype=object)
    if sides.shape not in ((), x.shape) or not ((sides == "left") | (sides == "right")).all():
        raise InputError(f"must be 'left' or 'right', or one of them for each section, not {side!r:.60}", "side")
    left = ((sides == "left") & (x > RESOLUTION * length)) | (x >= (1 - RESOLUTION) * length)
    return Sections(x, left, member)


def distinct(x: Iterable[float], tolerance: float) -> list[float]:
    kept: list[float] = []
    for value in sorted(x):
        if not kept or value - kept[-1] > tolerance:
            kept.append(value)
    return kept


def divided(joints: Sequence[float], parts: int) -> Floats:
    """The joints, and equal parts between them: fewer on a bridge of very many spans."""
    parts = max(min(parts, _MOST_DEFAULT_POSITIONS // (len(joints) - 1)), 2)
    inner = [(start * (parts - i) + end * i) / parts for start, end in pairwise(joints) for i in range(1, parts)]
    return np.sort([*joints, *inner])


def with_both_sides(x: Iterable[float], jumps: Iterable[float], length: float, member: int) -> Sections:
    tolerance = RESOLUTION * length
    inside = distinct((jump for jump in jumps if tolerance < jump < length - tolerance), tolerance)
    grid = np.fromiter(x, float)
    grid = grid[np.searchsorted(inside, grid - tolerance) == np.searchsorted(inside, grid + tolerance)]
    all_x = np.concatenate([inside, inside, grid])
    left = (np.arange(len(all_x)) < len(inside)) | (all_x >= length - tolerance)
    order = np.argsort(all_x, kind="stable")
    return Sections(all_x[order], left[order], member)
