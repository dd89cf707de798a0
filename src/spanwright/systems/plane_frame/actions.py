"""The loads of a case on a frame, in the engine's terms.

A load that names a member is placed and measured along it. One that names none is on the deck, as traffic is: at
horizontal positions, and for a unit of horizontal length.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

import numpy as np
from numpy.polynomial import Polynomial as Powers

from ...core.girders import span_index
from ...core.network import ON_DISLOCATION, ON_FORCE, ON_SHARES, Actions, Patch, PointAction
from ...core.sections import position
from ...errors import InputError, spelt, unknown
from ...generated import frame_description
from ...generated.loads import lever
from ...loads import Applied, Couple, Curvature, Gradient, Kink, Load, Point, Spread
from .framework import ROTATION, U, W
from .layout import Layout

DIRECTIONS = dict.fromkeys(frame_description.DESCRIPTION["directions"], False)
_AXIAL_STRAIN = 1  # among the kernels' free strains


def stretch(layout: Layout, member: int, strain: float, actions: Actions, links: Iterable[int] | None = None) -> None:
    """Give a member a free strain; if it is of pin-ended bars, only those `links`."""
    framework = layout.framework
    if framework.members[member].is_beam:
        end = framework.loaded_joints(member)[-1]
        actions.patches.append(Patch(layout.carriers[member], 0.0, end, (), strain, strain=_AXIAL_STRAIN))
        return
    for number in range(len(framework.links[member])) if links is None else links:
        chord = layout.pin_bars[layout.first_bar[member] + number].chord
        actions.on_dofs.append((chord.force, strain * chord.length))


class MemberLoads:
    """`joints` are the positions of the member's nodes, as its loads measure them."""

    def __init__(self, layout: Layout, member: int, joints: Sequence[float], what: str) -> None:
        self.layout, self.member, self.joints, self.what = layout, member, joints, what
        self.is_beam, self.loaded = layout.framework.members[member].is_beam, layout.framework.loaded_joints(member)

    def apply(self, load: Load, actions: Actions) -> None:
        if isinstance(load, Couple | Kink | Curvature | Gradient) and not self.is_beam:
            raise InputError(f"{self.what} has no `EI`, so it takes no {load.type}", "type")
        if isinstance(load, Couple | Kink):
            cause = (ON_FORCE if isinstance(load, Couple) else ON_DISLOCATION) + ROTATION
            self._add_point(self._position(load.at, "at"), cause, load.value, actions)
        elif isinstance(load, Point):
            self._add_force(self._position(load.at, "at"), _direction(load), load.value, actions)
        else:
            assert isinstance(load, Spread)
            start = self._position(load.start or 0.0, "from")
            end = self.joints[-1] if load.end is None else self._position(load.end, "to")
            direction = _direction(load) if isinstance(load, Applied) else 0
            if end - start > self.layout.network.tolerance:
                self._add_spread(start, end, load.powers(end - start), load.imposed_curvature(), direction, actions)

    def _position(self, at: float, key: str) -> float:
        return position(at, self.joints[-1], key, self.what)

    def _x(self, at: float) -> float:
        return at if self.joints == self.loaded else float(np.interp(at, self.joints, self.loaded))

    def _add_point(self, at: float, cause: int, value: float, actions: Actions) -> None:
        actions.points.append(PointAction(self.layout.carriers[self.member], self._x(at), cause, value))

    def _add_force(self, at: float, direction: int, value: float, actions: Actions) -> None:
        if self.is_beam:
            self._add_point(at, ON_SHARES + 2 * direction, value, actions)
            return
        link = span_index(self.joints, at)
        shares = lever(self.joints[link + 1] - self.joints[link])
        self._pass_on(link, direction, [value * Powers(share)(at - self.joints[link]) for share in shares], actions)

    def _add_spread(
        self, start: float, end: float, powers: Sequence[float], curvature: float, direction: int, actions: Actions
    ) -> None:
        carrier = self.layout.carriers.get(self.member, -1)
        if self.is_beam and self.joints == self.loaded:
            actions.patches.append(Patch(carrier, start, end, powers, curvature, 2 * direction))
            return
        intensity = Powers(powers or [0.0])
        for link, first, last in self._parts(start, end):
            if self.is_beam:
                scale = (self.joints[link + 1] - self.joints[link]) / (self.loaded[link + 1] - self.loaded[link])
                own = scale * intensity(Powers([first - start, scale]))
                actions.patches.append(Patch(carrier, self._x(first), self._x(last), own.coef, curvature, 2 * direction))
                continue
            own, before = intensity(Powers([first - start, 1.0])), Powers([first - self.joints[link], 1.0])
            shares = lever(self.joints[link + 1] - self.joints[link])
            self._pass_on(link, direction, [(own * Powers(s)(before)).integ()(last - first) for s in shares], actions)

    def _parts(self, start: float, end: float) -> Iterator[tuple[int, float, float]]:
        """Of a length, on each link."""
        links = range(span_index(self.joints, start), span_index(self.joints, end) + 1)
        for link, (first, last) in zip(links, pairwise(self.joints[links[0] :]), strict=False):
            if min(last, end) > max(first, start):
                yield link, max(first, start), min(last, end)

    def _pass_on(self, number: int, direction: int, on_ends: Sequence[float], actions: Actions) -> None:
        """To the nodes of a pin-ended bar."""
        link = self.layout.framework.links[self.member][number]
        right, down = link.run / link.length, link.drop / link.length
        vectors = {"down": (0.0, 1.0), "forward": (1.0, 0.0), "along": (right, down), "across": (-down, right)}
        right, down = vectors[list(DIRECTIONS)[direction]]
        for node, force in zip(link[:2], on_ends, strict=True):
            actions.on_dofs += (self.layout.dofs[node][U], force * right), (self.layout.dofs[node][W], force * down)


def _direction(load: Applied) -> int:
    if load.offset:
        raise InputError("this structure has no width: its loads stand in its plane", "offset")
    if (name := spelt(load.direction or "down", DIRECTIONS)) is None:
        raise InputError(unknown("direction", load.direction, DIRECTIONS), "direction")
    return list(DIRECTIONS).index(name)
