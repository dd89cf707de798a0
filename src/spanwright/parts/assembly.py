"""A layout says where a theory's members and parts are, and with which numbers. This makes a network of that."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

from ..core.girders import Chain
from ..core.network import (
    ON_DISLOCATION,
    Actions,
    Dependence,
    Network,
    Patch,
    PointAction,
    Terms,
    UnitLoad,
)
from ..core.polynomials import shifted
from ..errors import InputError
from ..members.laying import Laid
from ..members.profile import Section
from .description import PartDescription
from .drivers import Drivers
from .structure import BridgeStructure


@dataclass
class _Additions:
    """What the parts along one bar put on it."""

    unit_loads: list[UnitLoad] = field(default_factory=list)
    constants: dict[str, float] = field(default_factory=lambda: defaultdict(float))
    forces: dict[str, dict[int, float]] = field(default_factory=lambda: defaultdict(lambda: defaultdict(float)))


@dataclass
class Placed:
    """A part in the network. `unit_actions` are what a unit of each imposed cause does to it."""

    dofs: dict[str, int]
    values: dict[str, float]
    unit_actions: dict[str, Actions] = field(default_factory=lambda: defaultdict(Actions))


def impose(parts: Iterable[Placed], actions: Actions, **causes: float) -> None:
    for part in parts:
        for cause, size in causes.items():
            if cause in part.unit_actions:
                actions.add(part.unit_actions[cause], size)


class Assembly:
    """Lay the members, place the parts, and then `finish`.

    `numbers` serve every part. With `first_order`, no force changes a stiffness.
    """

    def __init__(self, structure: BridgeStructure, length: float, first_order: bool = False, **numbers: float) -> None:
        self.theory, self.first_order = structure.stated, first_order
        self.numbers = numbers | structure.numbers()
        self.network = Network(self.theory.member(next(iter(self.theory.description["members"]))).kernels, length)
        self.members: list[Laid] = []
        self._additions: dict[tuple[int, int], _Additions] = defaultdict(_Additions)  # by member and bar
        self.placed: list[Placed] = []
        self.symmetric = True
        self._driven: dict[tuple[int, int], dict[int, float]] = defaultdict(lambda: defaultdict(float))

    def force(self) -> int:
        """One that several parts share."""
        return self.network.redundant(0.0, {})

    def member(
        self,
        name: str,
        section: Callable[[float], Section],
        joints: Sequence[float],
        breaks: Iterable[float] = (),
        hinges: Iterable[float] = (),
    ) -> Laid:
        """The network lists members in the order in which they are laid. A hinge is of the theory's first kind."""
        theory, released = self.theory.member(name), []
        for x in hinges:
            if not theory.description["releases"]:
                raise InputError(f"the theory's {name} must say in `releases` what a hinge frees")
            released.append((x, next(iter(theory.description["releases"].values()))))
        chain = Chain(self.network, joints, breaks, released, theory.kernels)

        def with_numbers(x: float) -> Section:
            own = section(x)
            return own._replace(parameters={**self.numbers, **own.parameters})

        self.members.append(Laid(name, theory, chain, with_numbers))
        return self.members[-1]

    def values(self, name: str, /, **numbers: Any) -> dict[str, Any]:
        return self.theory.values(name, self.numbers | numbers)

    def place(self, name: str, on: tuple[Laid, float, float] | None = None, /, **given: float) -> Placed:
        """`on` is the member that it lies along, from a start to an end. `given` are its numbers, and the dofs of
        its forces and joints; any other of those is its own."""
        part, sizes = self.theory.part(name, self.numbers | ({"span": on[2] - on[1]} if on else {}) | given)
        if part["along"] and (on is None or on[0].name != part["along"]):
            raise InputError(f"the layout does not put the part {name!r} along the {part['along']}")
        dofs = {force: int(given[force]) if force in given else self.force() for force in part["forces"]}
        dofs |= {j: int(given[j]) if j in given else self.network.displacement() for j in part["joints"]}
        placed = Placed(dofs, dict(zip(part["values"], sizes.values, strict=True)))
        if on and part["along"]:
            self._attach(placed, part, sizes, *on)
        for (row, cause, factor), size in zip(part["terms"], sizes.terms, strict=True):
            if not size:
                continue
            if cause not in dofs:
                placed.unit_actions[cause].on_dofs.append((dofs[row], -size))
            elif factor is None:
                self.network.couplings.append((dofs[row], dofs[cause], size))
            elif not self.first_order:
                self._driven[dofs[row], dofs[cause]][dofs[factor]] += size
        self.symmetric &= part["symmetric"]
        self.placed.append(placed)
        return placed

    def _attach(
        self, placed: Placed, part: PartDescription, sizes: Any, member: Laid, start: float, end: float
    ) -> None:
        last = member.node(end)
        for (point, displacement), x in zip(part["points"], sizes.points, strict=True):
            node = member.node(start + x)
            placed.dofs[point] = (node.left if node is last else node.right)[displacement]

        numbers = iter(sizes.spreads)
        for cause, displacement, count in part["spreads"]:
            low, high, *intensity = (next(numbers) for _ in range(2 + count))
            if cause in placed.dofs:
                for index in member.bars_within(start + low, start + high):
                    load = UnitLoad(placed.dofs[cause], shifted(intensity, member.chain.x[index] - start), displacement)
                    self._additions[member.index, index].unit_loads.append(load)
            elif displacement:
                raise InputError(f"{cause} may spread a load only on the first displacement of the {member.name}")
            elif any(intensity):
                patch = Patch(member.index, start + low, start + high, shifted(intensity, low))
                placed.unit_actions[cause].patches.append(patch)

        for (parameter, force), size in zip(part["additions"], sizes.additions, strict=True):
            for index in member.bars_within(start, end):
                if force is None:
                    self._additions[member.index, index].constants[parameter] += size
                elif not self.first_order:
                    self._additions[member.index, index].forces[parameter][placed.dofs[force]] += size

        places = zip(part["impositions"], sizes.impositions[::2], sizes.impositions[1::2], strict=True)
        for (cause, index, at_point), x, size in places:
            actions = placed.unit_actions[cause]
            if at_point:
                actions.points.append(PointAction(member.index, start + x, ON_DISLOCATION + index, size))
            else:
                actions.patches.append(Patch(member.index, start, end, (), size, strain=index))

    def finish(self, first_driver: Terms | None = None) -> Sequence[Terms]:
        """Returns the network's drivers, as sums of forces: none if it is linear."""
        drivers = Drivers(first_driver)
        for (member, index), added in sorted(self._additions.items()):
            self._add_to_bar(self.members[member], index, added, drivers)
        for (row, column), forces in self._driven.items():
            self.network.driven_couplings += [(row, column, *rate) for rate in drivers.rates(forces)]
        if self._driven or any(added.forces for added in self._additions.values()):
            self.network.driver_count = len(drivers.sums)
        return drivers.sums[: self.network.driver_count]

    @staticmethod
    def _add_to_bar(member: Laid, index: int, added: _Additions, drivers: Drivers) -> None:
        bar, names = member.bars[index], member.theory.parameter_names
        if any(names[course.parameter] in added.constants for course in bar.courses):
            raise InputError(f"a part of the theory adds to a parameter of the {member.name} that tapers")
        values = [value + added.constants.get(name, 0.0) for name, value in zip(names, bar.parameters, strict=False)]
        dependences = [
            Dependence(driver, names.index(name), rate)
            for name, forces in added.forces.items()
            for driver, rate in drivers.rates(forces)
        ]
        member.bars[index] = bar._replace(parameters=values, unit_loads=added.unit_loads, dependences=dependences)
