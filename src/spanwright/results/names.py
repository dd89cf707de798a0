"""The names that an effect must not have, since results use them."""

from .envelope import Envelope
from .solution import Solution

_KEYS = {"R", "x", "side", "supports", "case", "traffic", "theory", "units", "name", "effects"}


def taken_names() -> set[str]:
    return {*_KEYS, *dir(Solution), *dir(Envelope)}
