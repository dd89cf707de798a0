"""Whether loads that the linear theory solves are past buckling.

More compression never makes a frame more stable. So one count, with each link's greatest compression all along it,
clears most loads. Only the others need the frame of the second order.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from typing import TYPE_CHECKING, cast

import numpy as np

from ...core.buckling import unstable_modes
from ...core.network import POINT_LOAD, Actions, Floats, PointAction
from ...core.positions import divided
from ...core.sections import Member, Sections, with_both_sides
from ...core.system import System
from ...errors import InputError
from ...loads import Load
from ...units import FORCE
from .layout import Layout

if TYPE_CHECKING:
    from .buckling import Loaded
    from .system import FrameSystem

# A link's compression is sampled, and is that of the first order. The factor on it allows for both.
_MARGIN = 1.25
# So many sets of random signs give less than a third of the norm about once in a million times.
_TRIALS, _CAUTION = 20, 3.0
# It stands for all pin-ended bars of a frame, whose sections are told apart by their numbers.
ALL_BARS = Member(-1, "all bars", (0.0,), {"N": FORCE}, {}, role="apart", is_straight=True)
_ADVICE = "If its stiffnesses are only relative, give the structure `check_buckling = false`"


class BucklingCheck:
    """The `layout` is of the first order, and `second_order` builds the same frame in the second."""

    def __init__(self, layout: Layout, second_order: Callable[[], FrameSystem]) -> None:
        self._layout, self._second_order = layout, second_order

    def places(self, system: System, loads: Sequence[Load]) -> list[Sections]:
        """The sections at which a link's compression may be greatest."""
        found = [cast("FrameSystem", system).bars()] * bool(self._layout.pin_bars)
        for member in system.members:
            if not member.is_straight:
                breaks = [*member.joints, *system.jumps(loads, member), *system.load_edges(loads, member)]
                found.append(with_both_sides(divided(member.joints, 2), breaks, member))
        return found

    def reach(self, system: System, places: Sequence[Sections], weight: float, spread: float) -> list[Floats]:
        """A generous estimate of the greatest N that axles of this total weight and a load of this intensity cause.

        By Cauchy's inequality it is at most the norm of the influence ordinates times that of the loads. Unit loads
        of random signs give the first norm, for all places at once.
        """
        x, (deck,) = np.array(divided(system.joints, 3)), system.network.deck
        signs, squares = np.random.default_rng(0).choice([-1.0, 1.0], len(x)), [np.zeros(len(at.x)) for at in places]
        for first in range(_TRIALS):
            some = zip(x[first::_TRIALS].tolist(), signs[first::_TRIALS].tolist(), strict=True)
            actions = Actions(points=[PointAction(deck, at, POINT_LOAD, sign) for at, sign in some])
            state = cast("FrameSystem", system).fixed(actions, 0.0)
            for total, where in zip(squares, places, strict=True):
                total += system.values("N", where, state) ** 2
        loads = weight + spread * np.linalg.norm(np.diff(x))
        return [_CAUTION * loads * np.sqrt(total) for total in squares]

    def bears(self, places: Sequence[Sections], least: Sequence[Floats]) -> bool:
        """Whether it is stable with the least N of all those places at once. If not, it may still be stable."""
        framework, tolerance = self._layout.framework, self._layout.network.tolerance
        forces = [list(m.dead) or [0.0] * (len(m.nodes) - 1) for m in framework.members]
        for where, values in zip(places, least, strict=True):
            added = _MARGIN * np.minimum(values, 0.0)
            if where.member is ALL_BARS:
                for (member, link, _), force in zip(self._layout.pin_bars, added.tolist(), strict=True):
                    forces[member][link] += force
                continue
            inside, by_link = (
                where.x + np.where(where.left, -tolerance, tolerance),
                np.zeros(len(forces[where.member.index])),
            )
            np.minimum.at(by_link, np.searchsorted(where.member.joints[1:-1], inside), added)
            forces[where.member.index] = (by_link + forces[where.member.index]).tolist()
        for index, stated in enumerate(framework.members):
            if stated.is_beam:  # a slender one in tension would need many segments
                forces[index] = [min(force, 0.0) for force in forces[index]]
        if min(map(min, forces)) >= 0:
            return True
        try:
            return unstable_modes(self._layout.with_forces(forces)) == 0
        except InputError:  # it has more waves than can be followed
            return False

    @cached_property
    def _frame(self) -> FrameSystem:
        return self._second_order()

    @cached_property
    def _bears_initial_forces(self) -> bool:
        return not any(member.dead for member in self._layout.framework.members) or self.bears((), ())

    def require_stable_at_rest(self) -> None:
        if not self._bears_initial_forces:
            with _advising("structure"):
                self._frame.rest  # noqa: B018, which refuses a frame that its initial forces buckle

    def _loaded(self, loads: Sequence[Load]) -> Loaded:
        from .buckling import Loaded

        return Loaded(self._frame, loads)

    def buckles(self, loads: Sequence[Load]) -> bool:
        with _advising("structure"):
            return self._loaded(loads).buckles()

    def require_stable(self, loads: Sequence[Load], key: str) -> None:
        with _advising(key):
            if (loaded := self._loaded(loads)).buckles():
                factor = loaded.critical_factor()
                raise InputError(f"the frame is loaded past buckling: its critical load factor is {factor:.6g}")


@contextmanager
def _advising(key: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{error.cause}. {_ADVICE}", key) from None
