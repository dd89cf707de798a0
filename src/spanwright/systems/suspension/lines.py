"""Influence lines of other states than the dead load's: tangent, at a fixed N, and by Stüssi's interpolation."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from ...core.network import Floats
from ...core.positions import numbers
from ...core.system import System
from ...errors import InputError, located
from ...inputs.quantities import LARGEST, Quantity
from ...loads import Load
from ...units import FORCE

if TYPE_CHECKING:
    from .system import SuspensionSystem


def linearised(
    system: SuspensionSystem, state: Sequence[Load] | None, N: float | None, between: tuple[float, float] | None
) -> System:
    if not system.nonlinearity:
        if N is not None or between is not None:
            raise InputError("has no effect in the elastic theory", "between" if N is None else "N")
        return system
    if state is not None and N is not None:
        raise InputError("cannot be given with a `state`, which has its own", "N")
    if N is not None:
        with located("N"):
            N = Quantity(FORCE).checked(N)
    if between is not None:
        N = system.dead_N + (0.0 if state is None else system.solve(state).drivers[0]) if N is None else N
        return _interpolated(system, N, numbers(between, "between"))
    if N is not None:
        return _at(system, N, "N")
    if state is None:
        return system
    return system.tangent_to(state)


def _at(system: SuspensionSystem, N: float, key: str) -> SuspensionSystem:
    assert system.nonlinearity
    view, least = system.held_at(N - system.dead_N), system.dead_N + system.nonlinearity.floor
    if least > N or (least == N and system.layout.thrust is not None):
        raise InputError(f"must be greater than {least:.6g}, not {N:.6g}", key)
    view.theory, view.stability_key = f"{system.theory}, at N = {N:.6g}", key
    return view


def _interpolated(system: SuspensionSystem, N: float, between: Floats) -> System:
    """Stüssi's method: the lines at two values of N, and a straight line between them."""
    if len(between) != 2 or not -LARGEST < between[0] < between[1] < LARGEST:
        raise InputError(f"must be two values of N, the smaller first, not {between.tolist()!r:.60}", "between")
    low, high = between.tolist()
    if not low <= N <= high:
        raise InputError(f"must enclose N, which is {N:.6g}", "between")
    share, first, last = (N - low) / (high - low), _at(system, low, "between"), _at(system, high, "between")
    view = system.drawing(lambda *asked: (1 - share) * first.ordinates(*asked) + share * last.ordinates(*asked))
    view.theory = f"{system.theory}, interpolated to N = {N:.6g} between {low:.6g} and {high:.6g} (Stüssi)"
    return view
