"""Lay a member of any theory into a network. Every structure lays its members so.

A member's nodes have the displacements that its theory states, which supports, hinges and other members act on. Its
kernels may work in others: in relative fields, or in the axes of a slanting member. Its bars then have dofs of their
own, and constraints tie those to the nodes.
"""

from collections.abc import Callable, Mapping
from copy import copy
from itertools import pairwise
from typing import Any

import numpy as np

from ..core.girders import Chain, Node
from ..core.network import ON_DISLOCATION, ON_FORCE, Actions, Bar, Floats, PointAction
from ..errors import InputError
from ..loads import Couple, Kink
from .description import Generated, evaluated
from .profile import Section


class Laid:
    """A member in the network.

    Attributes:
        index: its place among the network's members.
        chain: its nodes.
        bar_chain: the same nodes, with the dofs of its bars.
    """

    def __init__(
        self, name: str, theory: Generated, chain: Chain, section: Callable[[float], Section], **of_bars: Any
    ) -> None:
        """`section(x)` describes the bar whose middle is at x, and `of_bars` are further fields of every `Bar`."""
        self.name, self.theory, self.chain, self.network = name, theory, chain, chain.network
        sections = [section((first + last) / 2) for first, last in pairwise(chain.x)]
        values = [theory.values(section.parameters, name) for section in sections]
        self._stated = list(map(self._stated_by, values)) if theory.has_own_dofs else None
        self.bar_chain = chain if self._stated is None else self._tied_chain(self._stated)
        self.index = len(self.network.members)
        self.bars = [
            Bar(
                a.x,
                b.x,
                own,
                a.right + b.left,
                courses=self._courses(s),
                origin=s.origin,
                kernels=theory.kernels,
                **of_bars,
            )
            for (a, b), s, own in zip(pairwise(self.bar_chain.nodes), sections, values, strict=True)
        ]
        self.network.members.append(self.bars)

    def _courses(self, section: Section) -> Any:
        if not section.courses:
            return ()
        names = self.theory.parameter_names
        if unknown := [name for name in section.courses if name not in names]:
            raise InputError(f"the theory's {self.name} and the layout disagree about the parameter {unknown[0]}")
        return [course._replace(parameter=names.index(name)) for name, course in section.courses.items()]

    def _stated_by(self, values: list[float]) -> Floats:
        """Return the stated displacements (rows) in terms of the kernels'."""
        own = values[: len(self.theory.parameter_names)]
        factors = evaluated(self.theory.formulas.stated, own, "a coupling of the fields").factors
        return np.reshape(factors, (len(self.theory.displacement_names), -1))

    def _tied_chain(self, by_bar: list[Floats]) -> Chain:
        """Neighbouring bars share their dofs where they can, so that a stiff coupling meets no rounded difference."""
        bars = copy(self.chain)
        bars.nodes = []
        for node, before, after in zip(self.chain.nodes, [by_bar[0], *by_bar], [*by_bar, by_bar[-1]], strict=True):
            left = right = self._tied(node.left, before)
            if node.left != node.right or (before != after).any():
                right = self._tied(node.right, after)
            bars.nodes.append(Node(node.x, left, right))
        return bars

    def _tied(self, stated: tuple[int, ...], factors: Floats) -> tuple[int, ...]:
        dofs = tuple(self.network.displacement() for _ in stated)
        for dof, row in zip(stated, factors.tolist(), strict=True):
            self.network.redundant(0.0, {own: f for own, f in zip(dofs, row, strict=True) if f} | {dof: -1.0})
        return dofs

    def node(self, x: float) -> Node:
        node = self.chain.node(x)
        if abs(node.x - x) > 2 * self.network.tolerance:
            raise InputError(f"a part of the theory works on the {self.name} at {x:g}, where the layout has no joint")
        return node

    def bars_within(self, start: float, end: float) -> range:
        return range(self.chain.index(self.node(start).x), self.chain.index(self.node(end).x))

    # Actions on the stated displacements, which are given by their indices

    def push(self, x: float, forces: Mapping[int, float], actions: Actions, on_left: bool = False) -> None:
        """Apply forces at a point. At a release they act on its right side, unless they are `on_left`."""
        node = self.chain.node(x)
        if on_left and node.left != node.right and abs(node.x - x) <= self.network.tolerance:
            actions.on_dofs += [(node.left[displacement], force) for displacement, force in forces.items()]
        else:
            self._at_point(x, ON_FORCE, forces, np.transpose, actions)

    def turn(self, load: Couple | Kink, x: float, actions: Actions, lever: float = 1.0) -> None:
        """Put a couple or a kink on the rotation. `lever` is the deflection for a unit of the first field."""
        if (rotation := self.theory.description["rotation"]) is None:
            raise InputError(f"this theory's sections have no rotation for a {load.type} to act on", "type")
        if isinstance(load, Couple):
            self.push(x, {rotation: load.value * lever}, actions)
        else:
            self._at_point(x, ON_DISLOCATION, {rotation: load.value / lever}, np.linalg.inv, actions)

    def _at_point(
        self, x: float, cause: int, sizes: Mapping[int, float], change: Callable[[Floats], Any], actions: Actions
    ) -> None:
        """`change` makes of the `stated` matrix the one that takes these sizes to the kernels'."""
        if self._stated is not None:
            bar = min(self.chain.index(x + 2.5 * self.network.tolerance), len(self.bars)) - 1
            sizes = dict(enumerate((change(self._stated[max(bar, 0)])[:, list(sizes)] @ list(sizes.values())).tolist()))
        actions.points += [PointAction(self.index, x, cause + index, size) for index, size in sizes.items() if size]
