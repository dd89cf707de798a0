"""Positions along the bridge: checked as a caller gives them, and spread out as a default."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from math import isfinite

import numpy as np
from numpy.typing import ArrayLike

from ..errors import InputError
from ..inputs import limits
from .network import RESOLUTION, Floats

_MOST_DEFAULT_POSITIONS = 2000


def numbers(values: ArrayLike, key: str, copy: bool = True) -> Floats:
    """As an array of one dimension."""
    if is_too_long(values):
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


def is_too_long(values: object) -> bool:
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
