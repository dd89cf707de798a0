"""Hangers and stays that a load would put in compression. They would go slack, so the result does not hold.

Nor does it hold if a frame buckles, so the same loads are checked for that here.
"""

import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path
from sys import _getframe
from typing import TypeVar

import numpy as np

from ..core.network import Floats
from ..core.system import System, Ties
from ..errors import InputError
from ..results.base import Result
from ..traffic.demand import LEAST, MOST, Demand
from ..traffic.patterns import Pattern
from .envelope import search_for
from .solve import Solved
from .stability import require_stable, require_stable_state
from .superposed import Superposed

Told = TypeVar("Told", bound=Result)

UNIT_AXLE, _UNIT_LANE = Pattern(axles=((0, 0.0, 1.0),)), Pattern(lane=1.0)
# Under a nonlinear theory, a tie is searched only if it loses this share of its force on the dead load's lines.
_SUSPECT = 0.25
# A compression below this share of the greatest force in the ties is rounding.
_ROUNDING = 1e-9
_MOST_NAMED = 3

_collected: ContextVar[list[str] | None] = ContextVar("collected", default=None)
_unwatched = ContextVar("unwatched", default=False)


@contextmanager
def collected() -> Iterator[list[str]]:
    """Within it, complaints go to the list, and not to Python's `warnings`."""
    token = _collected.set(found := list[str]())
    try:
        yield found
    finally:
        _collected.reset(token)


@contextmanager
def unwatched() -> Iterator[None]:
    """For loads that have been checked already."""
    token = _unwatched.set(True)
    try:
        yield
    finally:
        _unwatched.reset(token)


def watched(system: System) -> Ties | None:
    return None if _unwatched.get() else system.ties


def told(result: Told, messages: Sequence[str]) -> Told:
    if not messages:
        return result
    result.warnings = tuple(messages)
    if (found := _collected.get()) is not None:
        found += messages
        return result
    level, package = 1, str(Path(__file__).parents[1])
    while _getframe(level).f_code.co_filename.startswith(package) and _getframe(level).f_back:
        level += 1
    for message in messages:
        warnings.warn(message, stacklevel=level + 1)  # at the user's call
    return result


def complaints(ties: Ties, least: Floats, load: str | Callable[[int], str]) -> list[str]:
    """None, or one that names the worst. `load` may depend on the index of that tie."""
    lack = ties.least - least
    slack = np.flatnonzero(lack > _ROUNDING * max(np.abs(ties.least).max(), np.abs(least).max()))
    if not len(slack):
        return []
    worst, *others = slack[np.argsort(-lack[slack], kind="stable")].tolist()
    message = f"under {load if isinstance(load, str) else load(worst)}, {ties.names[worst]} goes slack"
    message += f": it would be in compression, as {ties.effect} falls {lack[worst]:.4g} below what keeps it in tension"
    if others:
        message += "; so do " + ", ".join(ties.names[tie] for tie in others[:_MOST_NAMED])
    if len(others) > _MOST_NAMED:
        message += f", {len(others) - _MOST_NAMED} more"
    return [f"{message}. The result counts on that compression."]


def in_case(solved: Solved, name: str) -> list[str]:
    if not _unwatched.get():
        require_stable_state(solved)
    if not (ties := watched(solved.system)):
        return []
    if ties.effect in ties.where.member.fields and ties.where.numbers is None:  # a curtain
        ties = solved.system.ties_under(solved.loads) or ties
    return complaints(ties, solved.values(ties.effect, ties.where), f"case {name!r}")


def least_on_lines(system: System, ties: Ties, pattern: Pattern, sense: int = LEAST) -> Floats:
    demand = Demand([[pattern._replace(offset=system.network.offset)]])
    return Superposed(system, demand, 1).extremes(ties.effect, ties.where)[sense]


def _among(system: System, ties: Ties, least: Floats) -> Ties | None:
    chosen = np.flatnonzero(least < ties.least * (1.0 if system.superposes else _SUSPECT))
    return ties.among(chosen) if len(chosen) else None


def at_risk(system: System, demand: Demand) -> Ties | None:
    """Those that the demand may make slack, by the dead load's lines."""
    if not _unwatched.get():
        require_stable(system, demand)
    if not (ties := watched(system)):
        return None
    try:
        return _among(system, ties, Superposed(system, demand, 1).extremes(ties.effect, ties.where)[LEAST])
    except InputError:  # one of its loads has no equilibrium without the others
        return ties


def at_risk_between(system: System, low: float, high: float) -> Ties | None:
    """Likewise, for any distributed load within these bounds."""
    if not (ties := watched(system)):
        return None
    least = max(high, 0.0) * least_on_lines(system, ties, _UNIT_LANE)
    if low < 0:
        least += low * least_on_lines(system, ties, _UNIT_LANE, MOST)
    return _among(system, ties, least)


def under(system: System, demands: Sequence[Demand], name: str, threads: int) -> list[str]:
    """Whether or not the load that does it governs the result."""
    for demand in demands:
        if ties := at_risk(system, demand):
            least = search_for(system, demand, threads).extremes(ties.effect, ties.where, LEAST)[LEAST]
            if found := complaints(ties, least, repr(name)):
                return found
    return []
