"""The loads of a case on a frame, in the engine's terms.

A load that names a member is placed and measured along it. One that names none is on the deck, as traffic is: at
horizontal positions, and for a unit of horizontal length.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.polynomial.legendre import leggauss
from numpy.polynomial.polynomial import polyval
from numpy.typing import NDArray

from ...core.girders import span_index
from ...core.network import ON_SHARES, Actions, Floats, Patch, PointAction
from ...core.polynomials import shifted
from ...core.positions import position
from ...errors import InputError, spelt, unknown
from ...generated import frame, frame_description
from ...generated.chord import elastic
from ...generated.loads import lever
from ...inputs import limits
from ...loads import Applied, Couple, Curvature, Gradient, Kink, Load, Point, Spread, Tendon
from ...members.description import Description, Generated
from ...members.tendons import anchors, equivalent, no_tendon, trimmed
from .framework import U, W
from .layout import Layout

DIRECTIONS = Generated(frame, frame_description).description["directions"]
_NAMES = list(DIRECTIONS)
# They sum any load times a lever exactly.
_GAUSS_NODES, _GAUSS_WEIGHTS = leggauss(limits.POLYNOMIAL_DEGREE // 2 + 1)
_AXIAL_STRAIN = 1  # among the kernels' free strains


def stretch(layout: Layout, member: int, strain: float, actions: Actions, links: Iterable[int] | None = None) -> None:
    """Give a member a free strain; if it is of pin-ended bars, only those `links`."""
    framework = layout.framework
    if framework.members[member].is_beam:
        if not layout.beams[member].theory.description["takes_strain"]:
            raise InputError(f"the theory of {framework.members[member].name} names no free `strain`", "type")
        end = framework.loaded_joints(member)[-1]
        actions.patches.append(Patch(layout.carriers[member], 0.0, end, (), strain, strain=_AXIAL_STRAIN))
        return
    for number in range(len(framework.links[member])) if links is None else links:
        chord = layout.pin_bars[layout.first_bar[member] + number].chord
        actions.on_dofs.append((chord.force, elastic(chord.length, 0.0, strain).imposed))


class MemberLoads:
    """`joints` are the positions of the member's nodes, as its loads measure them."""

    def __init__(self, layout: Layout, member: int, joints: Sequence[float], what: str) -> None:
        self.layout, self.member, self.joints, self.what = layout, member, joints, what
        self.is_beam, self.loaded = layout.framework.members[member].is_beam, layout.framework.loaded_joints(member)

    def apply(self, load: Load, actions: Actions) -> None:
        if isinstance(load, Couple | Kink | Curvature | Gradient | Tendon) and not self.is_beam:
            raise InputError(f"{self.what} has no `EI`, so it takes no {load.type}", "type")
        if isinstance(load, Curvature | Gradient) and not self._description["takes_curvature"]:
            raise InputError(f"the theory of {self.what} names no `imposed` curvature", "type")
        if isinstance(load, Couple | Kink):
            self.layout.beams[self.member].turn(load, self._x(self._position(load.at, "at")), actions)
        elif isinstance(load, Tendon):
            self._add_tendon(load, actions)
        elif isinstance(load, Point):
            self._add_force(self._position(load.at, "at"), _direction(load), load.value, actions)
        else:
            assert isinstance(load, Spread)
            start = self._position(load.start or 0.0, "from")
            end = self.joints[-1] if load.end is None else self._position(load.end, "to")
            direction = _direction(load) if isinstance(load, Applied) else 0
            if end - start > self.layout.network.tolerance:
                self._add_spread(start, end, load.powers(end - start), load.imposed_curvature(), direction, actions)

    @property
    def _description(self) -> Description:
        return self.layout.beams[self.member].theory.description

    def _add_tendon(self, load: Tendon, actions: Actions) -> None:
        """Each link has its own piece. At a corner, the anchors of two pieces add up to the deviation force.

        Both act on one side of a release there, since the tendon runs through it.
        """
        framework, beam = self.layout.framework, self.layout.beams[self.member]
        if self.layout.order == "any":
            raise InputError("with large displacements, this structure takes no 'tendon' load", "type")
        if framework.members[self.member].refuses_tendons:
            raise no_tendon()
        (start, end), (down, turn, right) = anchors(load, self.joints[-1], self.what), self._description["joints"]
        for link, (low, high) in zip(framework.links[self.member], pairwise(self.joints), strict=True):
            first, last = max(low, start), min(high, end)
            if last - first <= self.layout.network.tolerance:
                continue
            loads = equivalent(load, self.joints[-1], first, last)
            for direction, powers in (("across", loads.load), ("along", loads.axial_load)):
                self._add_spread(first, last, trimmed(powers), 0.0, _NAMES.index(direction), actions)
            axes = np.array([link.direction("across"), link.direction("along")])
            for at, couple, *forces in zip((first, last), loads.couples, loads.forces, loads.pushes, strict=True):
                on_right, on_down = (forces @ axes).tolist()
                beam.push(self._x(at), {down: on_down, turn: couple, right: on_right}, actions, on_left=at == end)

    def _position(self, at: float, key: str) -> float:
        return position(at, self.joints[-1], key, self.what)

    def _x(self, at: float) -> float:
        return at if self.joints == self.loaded else float(np.interp(at, self.joints, self.loaded))

    def _add_force(self, at: float, direction: int, value: float, actions: Actions) -> None:
        if self.is_beam:
            carrier = self.layout.carriers[self.member]
            actions.points.append(PointAction(carrier, self._x(at), ON_SHARES + 2 * direction, value))
            return
        self._pass_on(
            np.array([span_index(self.joints, at)]), np.array([[at]]), np.array([[value]]), direction, actions
        )

    def _add_spread(
        self, start: float, end: float, powers: Sequence[float], curvature: float, direction: int, actions: Actions
    ) -> None:
        carrier = self.layout.carriers.get(self.member, -1)
        if self.is_beam and self.joints == self.loaded:
            actions.patches.append(Patch(carrier, start, end, powers, curvature, 2 * direction))
            return
        joints = np.array(self.joints)
        firsts, lasts = joints[:-1].clip(start, end), joints[1:].clip(start, end)
        links = np.flatnonzero(lasts > firsts)
        if not self.is_beam:
            x = (firsts + lasts + (lasts - firsts) * _GAUSS_NODES[:, None])[:, links] / 2
            forces = polyval(x - start, powers) * _GAUSS_WEIGHTS[:, None] * (lasts - firsts)[links] / 2
            self._pass_on(links, x, forces, direction, actions)
            return
        for link, first, last in zip(links.tolist(), firsts[links].tolist(), lasts[links].tolist(), strict=True):
            scale = (self.joints[link + 1] - self.joints[link]) / (self.loaded[link + 1] - self.loaded[link])
            own = [c * scale ** (n + 1) for n, c in enumerate(shifted(powers, first - start))]
            actions.patches.append(Patch(carrier, self._x(first), self._x(last), own, curvature, 2 * direction))

    def _pass_on(self, links: NDArray[np.intp], x: Floats, forces: Floats, direction: int, actions: Actions) -> None:
        """To the nodes of pin-ended bars. The forces and their positions have a column for each link."""
        joints, dofs = np.array(self.joints), self.layout.dofs
        shares: Any = lever(joints[links + 1] - joints[links])
        on_ends = [(forces * (constant + rate * (x - joints[links]))).sum(axis=0).tolist() for constant, rate in shares]
        totals = defaultdict[int, float](float)
        for number, *on_nodes in zip(links.tolist(), *on_ends, strict=True):
            link = self.layout.framework.links[self.member][number]
            right, down = link.direction(_NAMES[direction])
            for node, force in zip(link[:2], on_nodes, strict=True):
                totals[dofs[node][U]] += force * right
                totals[dofs[node][W]] += force * down
        actions.on_dofs += [(dof, force) for dof, force in totals.items() if force]


def _direction(load: Applied) -> int:
    if load.offset:
        raise InputError("this structure has no width: its loads stand in its plane", "offset")
    if (name := spelt(load.direction or "down", DIRECTIONS)) is None:
        raise InputError(unknown("direction", load.direction, DIRECTIONS), "direction")
    return _NAMES.index(name)
