"""How a system describes itself to the engine: bars between degrees of freedom, and what ties them.

A *dof* is a displacement or a redundant force. Each has one equation: a displacement's is equilibrium,
and a force's is its work equation,

    -(work of its unit loads on the displacements) - flexibility * force = imposed gap.

Reactions are redundants too, so one symmetric system gives them, and their influence lines.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from types import ModuleType
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..engine import network as compiled

if TYPE_CHECKING:
    from .width import Width

Floats = NDArray[np.float64]
Terms = Mapping[int, float]  # a factor for each of some dofs

# Positions closer than this share of the bridge's length are one position.
RESOLUTION = 2e-14


class UnitLoad(NamedTuple):
    """What a unit of a redundant puts on one displacement of a bar, in powers of the distance from its start."""

    dof: int
    intensity: Sequence[float]
    displacement: int = 0


class Dependence(NamedTuple):
    """A parameter, by index, grows at this rate with one of the forces that drive a nonlinear network."""

    driver: int
    parameter: int
    rate: float


class Course(NamedTuple):
    """A parameter, by index, is `root(t) ** power`, where the polynomial's t is (x - centre) / half_length."""

    parameter: int
    centre: float
    half_length: float
    power: float
    root: Sequence[float]


class Bar(NamedTuple):
    """A stretch of a member along which the parameters are constant, or follow their `courses`."""

    start: float
    end: float
    parameters: Sequence[float]
    dofs: Sequence[int]
    """The displacements of its start, then of its end."""
    unit_loads: Sequence[UnitLoad] = ()
    dependences: Sequence[Dependence] = ()
    courses: Sequence[Course] = ()
    origin: float = 0.0
    """Where the x of its theory is zero."""
    kernels: ModuleType | None = None
    """By default the network's. Those of one member must list the same effects."""
    follows: bool = False
    """Whether its kernels' followers take their values from a reference. Else they stay as given."""
    inertia: Sequence[float] = ()
    """Its mass matrix for a unit of x, row by row. It acts times the network's last driver, the frequency squared."""


class Strand(NamedTuple):
    """On a deck with a width: a member, as it takes one row of its theory's shares."""

    member: int
    share: int
    origin: float = 0.0
    """The deck's x where the member's is zero."""
    is_free: tuple[bool, bool] = (False, False)
    """By end: whether no bearing is there, so that a load beyond it brings its moment too."""


class Chord(NamedTuple):
    """A pin-ended bar whose geometry is exact. The dofs of each end are to the right, and down."""

    first: Sequence[int]
    last: Sequence[int]
    force: int
    run: float
    drop: float
    length: float
    dead: float
    """Its force under dead load."""
    weight: float
    """Of a unit of its length, if it sags."""


class Geometry(NamedTuple):
    """What a network has whose displacements are large. The two sizes are those that Newton's steps count against."""

    chords: Sequence[Chord]
    dead_force: float
    least_stiffness: float
    """Of any member, as a force for a unit of strain or of turn."""


class Network:
    """`members` are chains of bars from left to right. `deck` says what share of a moving load each takes.

    Attributes:
        offset: of a moving load, across the deck.
        wheel_track: of that load, if the `deck` is empty and it goes to the strands.
        width: how loads beside the axis reach the strands, if there are any.
        strands: where the deck has a width, the lines that an influence surface is made of.
        extent: the least and the greatest x of a moving load.
        driver_count: of the forces that the bars' parameters depend on.
        driven_couplings: row, column, one of those drivers, and the stiffness for a unit of it.
        geometry: None unless displacements are large.
        sizes: of each dof in a deflection of unit energy, where the bars do not tell. Pivots are chosen by them.
    """

    def __init__(self, kernels: ModuleType, length: float) -> None:
        self.kernels = kernels
        self.length = length
        self.tolerance = RESOLUTION * length
        self.members: list[list[Bar]] = []
        self.deck: dict[int, float] = {0: 1.0}
        self.couplings: list[tuple[int, int, float]] = []
        self.driven_couplings: list[tuple[int, int, int, float]] = []
        self.redundants: list[int] = []
        self.offset = self.wheel_track = 0.0
        self.width: Width | None = None
        self.strands: list[Strand] = []
        self.extent = (0.0, length)
        self.driver_count = 0
        self.dof_count = 0
        self.geometry: Geometry | None = None
        self.sizes: list[float] | None = None

    def displacement(self) -> int:
        self.dof_count += 1
        return self.dof_count - 1

    def redundant(self, flexibility: float, loads: Terms) -> int:
        """A force, with the loads that a unit of it puts on displacements. Bars list its other loads."""
        force = self.displacement()
        self.redundants.append(force)
        self.couple(force, force, -flexibility)
        for dof, load in loads.items():
            self.couple(force, dof, -load)
        return force

    def support(self, dof: int, flexibility: float = 0.0) -> int:
        """The reaction against a displacement. An imposed gap on it is a settlement."""
        return self.redundant(flexibility, {dof: -1.0})

    def recorder(self) -> int:
        """A dof that equals whatever is put on it, so that a state knows that number."""
        dof = self.displacement()
        self.couple(dof, dof, 1.0)
        return dof

    def flexibility(self, force: int) -> float:
        return -sum(value for row, column, value in self.couplings if row == column == force)

    def couple(self, first: int, second: int, stiffness: float) -> None:
        """Add to the symmetric matrix. With one dof twice it is a spring to the ground, of either sign."""
        self.couplings.append((first, second, stiffness))
        if first != second:
            self.couplings.append((second, first, stiffness))


class Patch(NamedTuple):
    member: int
    start: float
    end: float
    intensity: Sequence[float]
    """In powers of the distance from the start."""
    imposed: float = 0.0
    share: int = 0
    """The row of the theory's shares: twice the direction, and one more for a load times its offset."""
    strain: int = 0
    """Which of the theory's free strains is `imposed`."""


class PointAction(NamedTuple):
    member: int
    x: float
    cause: int
    """ON_DISLOCATION or ON_FORCE plus the index of a displacement, or ON_SHARES plus a row of the shares."""
    value: float


ON_DISLOCATION, ON_FORCE, ON_SHARES = compiled.ON_DISLOCATION, compiled.ON_FORCE, compiled.ON_SHARES
# The causes on a girder, whose displacements are w and its slope.
KINK, POINT_LOAD, COUPLE = ON_DISLOCATION + 1, ON_SHARES, ON_FORCE + 1


@dataclass
class Actions:
    """A load case in the engine's terms."""

    patches: list[Patch] = field(default_factory=list)
    points: list[PointAction] = field(default_factory=list)
    on_dofs: list[tuple[int, float]] = field(default_factory=list)
    """A force on a displacement, or a gap imposed on a redundant."""

    def add(self, other: "Actions", factor: float) -> None:
        for patch in other.patches:
            intensity = [factor * coefficient for coefficient in patch.intensity]
            self.patches.append(patch._replace(intensity=intensity, imposed=factor * patch.imposed))
        self.points += [point._replace(value=factor * point.value) for point in other.points]
        self.on_dofs += [(dof, factor * value) for dof, value in other.on_dofs]


class Tents(NamedTuple):
    """What loads do directly to sections of a cross beam. `engine/network.pxd` describes one."""

    stations: Sequence[float]
    across: Floats
    """It has a column for each section, as the `heights` have."""
    heights: Floats
    jumps: bool


class Probes(NamedTuple):
    """Results to measure or draw lines for. Each is the sum of weights * effects at x, plus that of factors * dofs."""

    member: int
    effects: tuple[int, ...]
    """Indices among the theory's effects. A measure, but no line, may count on into the displacements."""
    x: Floats
    left: NDArray[np.bool_]
    weights: Floats
    """It has a row for each probe, and a column for each of the `effects`."""
    dofs: NDArray[np.intp]
    """It has a row for each probe, as the `factors` have."""
    factors: Floats
    tents: Tents | None = None
    """They count in influence lines only."""

    @classmethod
    def of_effect(cls, member: int, effect: int, x: Floats, left: NDArray[np.bool_]) -> "Probes":
        """Return the probes of one of the theory's effects, by its index."""
        count = len(x)
        return cls(member, (effect,), x, left, np.ones((count, 1)), np.empty((count, 0), np.intp), np.empty((count, 0)))

    @classmethod
    def of_dofs(cls, x: Floats, left: NDArray[np.bool_], dofs: NDArray[np.intp], factors: Floats) -> "Probes":
        """Return the probes of sums of dofs, which belong to no member."""
        return cls(0, (), x, left, np.empty((len(x), 0)), dofs, factors)

    def without_effects(self) -> "Probes":
        return self._replace(effects=(), weights=self.weights[:, :0])

    def times(self, weight: float | Floats) -> "Probes":
        """Return these results times one weight, or times a weight for each."""
        column = np.reshape(weight, (-1, 1))
        tents = self.tents and self.tents._replace(heights=self.tents.heights * weight)
        return self._replace(weights=self.weights * column, factors=self.factors * column, tents=tents)

    def plus(self, other: "Probes") -> "Probes":
        """Return the sums of these results and the others. If both have effects, their sections must be the same."""
        placed = other if other.effects and not self.effects else self
        if other.effects and not (
            other.member == placed.member and np.array_equal(other.x, placed.x) and (other.left == placed.left).all()
        ):
            raise ValueError("effects at different sections do not make one probe")
        tents = self.tents or other.tents
        if self.tents and other.tents:
            heights, jumps = self.tents.heights + other.tents.heights, self.tents.jumps or other.tents.jumps
            tents = self.tents._replace(heights=heights, jumps=jumps)
        return placed._replace(
            effects=self.effects + other.effects,
            weights=np.hstack([self.weights, other.weights]),
            dofs=np.hstack([self.dofs, other.dofs]),
            factors=np.hstack([self.factors, other.factors]),
            tents=tents,
        )
