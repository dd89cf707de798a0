"""Lay a chain of bars along spans: the part that the descriptions of most systems share."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from itertools import accumulate
from math import fsum
from types import ModuleType
from typing import Annotated, Any, NamedTuple, Self

from pydantic import Field, model_validator

from ..errors import InputError
from ..inputs import limits
from ..inputs.quantities import BendingStiffness, Length, Position
from ..inputs.spec import Spec
from .network import Network
from .positions import distinct, position

Spans = Annotated[tuple[Length, ...], Field(min_length=1, max_length=limits.SPANS)]
_SHORTEST_SPAN = 1e-10
# Stretches may overlap by this share of the length, as rounded ends do.
OVERLAP = 1e-12


def span_ends(spans: Sequence[float]) -> list[float]:
    """The positions of the supports. The sums are rounded once, so they agree with what a user would type."""
    if min(spans) < _SHORTEST_SPAN * fsum(spans):
        raise InputError(f"a span must be at least {_SHORTEST_SPAN:g} of the whole length", "spans")
    if len(spans) < 50:
        return [fsum(spans[:count]) for count in range(len(spans) + 1)]
    from fractions import Fraction

    return [0.0, *map(float, accumulate(map(Fraction, spans)))]


def span_index(ends: Sequence[float], x: float) -> int:
    return bisect_right(ends, x, 1, len(ends) - 1) - 1


class Stretch(Spec):
    """A length along the bridge.

    Attributes:
        start: where it begins (`from` in a file).
        end: where it ends (`to` in a file).
    """

    start: Position = Field(alias="from")
    end: Position = Field(alias="to")

    @model_validator(mode="after")
    def _has_length(self) -> Self:
        if self.end <= self.start:
            raise InputError(f"must be greater than `from` ({self.start:g}), not {self.end:g}", "to")
        return self


class Step(Stretch):
    """A length of a girder with a constant bending stiffness of its own.

    Attributes:
        start: where it begins (`from` in a file).
        end: where it ends (`to` in a file).
        EI: in force length².
    """

    EI: BendingStiffness


Steps = Annotated[tuple[Step, ...], Field(max_length=10 * limits.SPANS)]


def stretch_ends(stretches: Sequence[Stretch], length: float, key: str) -> list[float]:
    """Their starts and ends, in order. They must be on the bridge and must not overlap."""
    ends: list[float] = []
    for index, stretch in sorted(enumerate(stretches), key=lambda item: item[1].start):
        if ends and stretch.start < ends[-1] - OVERLAP * length:
            raise InputError(f"overlaps another, which ends at {ends[-1]:g}", f"{key}[{index}]")
        ends += (
            position(stretch.start, length, f"{key}[{index}].from"),
            position(stretch.end, length, f"{key}[{index}].to"),
        )
    return ends


class Node(NamedTuple):
    """The displacements on each side of a section. They differ in what a hinge releases."""

    x: float
    left: tuple[int, ...]
    right: tuple[int, ...]

    @property
    def w(self) -> int:
        return self.right[0]

    @property
    def slope(self) -> int:
        return self.right[1]


class Chain:
    """The nodes of a member.

    `hinges` are positions, each with the displacements that it releases. Where one of the `joints` and one of
    the other `breaks` coincide, the joint's position is kept.
    """

    def __init__(
        self,
        network: Network,
        joints: Sequence[float],
        breaks: Iterable[float] = (),
        hinges: Sequence[tuple[float, Sequence[int]]] = (),
        kernels: ModuleType | None = None,
    ) -> None:
        self.network, self.x = network, list(joints)
        tolerance, given = network.tolerance, [*breaks, *(x for x, _ in hinges)]
        others = distinct((x for x in given if abs(self.x[self.index(x)] - x) > tolerance), tolerance)
        self.x = sorted([*joints, *others])
        released: dict[int, set[int]] = {}
        for x, displacements in hinges:
            if 0 < (index := self.index(x)) < len(self.x) - 1:
                released.setdefault(index, set()).update(displacements)
        self.nodes = []
        for index, x in enumerate(self.x):
            left = right = tuple(
                [network.displacement() for _ in range((kernels or network.kernels).DISPLACEMENT_COUNT)]
            )
            if index in released:
                right = tuple(network.displacement() if i in released[index] else dof for i, dof in enumerate(left))
            self.nodes.append(Node(x, left, right))

    @classmethod
    def through(cls, network: Network, nodes: Sequence[Node]) -> Self:
        """Return that of a member whose nodes have their dofs already."""
        chain = object.__new__(cls)
        chain.network, chain.nodes, chain.x = network, list(nodes), [node.x for node in nodes]
        return chain

    def index(self, x: float) -> int:
        return bisect_left(self.x, x - self.network.tolerance, 0, len(self.x) - 1)

    def node(self, x: float) -> Node:
        return self.nodes[self.index(x)]


def as_table(value: Any) -> Any:
    return {"type": value} if isinstance(value, str) else value
