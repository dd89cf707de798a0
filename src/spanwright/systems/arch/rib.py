"""Arches as one member of a network: a girder with a thrust for each span and a strain for each piece."""

from bisect import bisect_left
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from ...core.gauges import Gauge
from ...core.girders import Chain, moment_hinges, span_index
from ...core.network import (
    COUPLE,
    KINK,
    POINT_LOAD,
    Actions,
    Bar,
    Floats,
    Network,
    Patch,
    PointAction,
    Probes,
    UnitLoad,
)
from ...core.sections import Sections
from ...generated.arch import axis_point, pull_work, section_forces, section_rotation, strain_energy
from ...units import FORCE
from .axis import Piece


class Rib:
    """Every piece has end slopes of its own, and `rotation` ties them to a joint.

    Attributes:
        sways: each springing's movement to the right.
        thrusts: each span's, at its right end.
        strains, tensions: each piece's axial strain and the force that holds it. A gap on that is a free strain.
    """

    def __init__(
        self,
        network: Network,
        pieces: Sequence[Piece],
        EI: Sequence[float],
        EA: Sequence[float] | None,
        hinged_crowns: Collection[int],
        breaks: Iterable[float] = (),
    ) -> None:
        self.network, self.pieces = network, pieces
        self.edges = [0.0, *(piece.end for piece in pieces)]
        crowns = {left.end: left.span for left, right in pairwise(pieces) if left.span == right.span}
        self.ends = [x for x in self.edges if x not in crowns]
        self.chain = Chain(network, self.edges, breaks, moment_hinges(self.edges))
        self.sways = [network.displacement() for _ in self.ends]
        self.thrusts = [network.redundant(0.0, {left: -1.0, right: 1.0}) for left, right in pairwise(self.sways)]
        self.energies = [strain_energy(p.gradient, p.bend, p.length, EI[p.span]) for p in pieces]
        self.strains = [network.displacement() for _ in pieces]
        self.tensions = [
            network.support(strain, 1 / (EA[piece.span] * energy.stiffness_per_EA) if EA else 0.0)
            for piece, strain, energy in zip(pieces, self.strains, self.energies, strict=True)
        ]
        unit_loads = [self._couple(index) for index in range(len(pieces))]

        def bar(start: float, end: float, dofs: tuple[int, ...]) -> Bar:
            span = pieces[index := span_index(self.edges, (start + end) / 2)].span
            return Bar(start, end, (EI[span], 0.0, 0.0), dofs, [UnitLoad(self.thrusts[span], [unit_loads[index]])])

        self.member = self.chain.add_member(bar)
        for x, span in crowns.items():
            if span not in hinged_crowns:
                self.rotation(x)

    def _couple(self, index: int) -> float:
        """Tie a piece to its thrust and its strain. Returns the uniform load of a unit thrust."""
        piece, strain, energy = self.pieces[index], self.strains[index], self.energies[index]
        start, end = self.chain.node(piece.start), self.chain.node(piece.end)
        work = pull_work(piece.gradient, piece.bend, piece.length, -1.0, 0.0)
        for dof, load in ((start.w, work.start_force), (end.w, work.end_force), (strain, work.on_strain)):
            self.network.couple(self.thrusts[piece.span], dof, -load)
        self.network.couple(strain, strain, energy.with_itself)
        self.network.couple(strain, start.right[1], -energy.with_end_slope)
        self.network.couple(strain, end.left[1], energy.with_end_slope)
        return work.load[0]

    def rotation(self, x: float) -> int:
        """Join the pieces that meet at x rigidly, and return the joint's clockwise rotation."""
        joint, node, edge = self.network.displacement(), self.chain.node(x), bisect_left(self.edges, x)
        for index, slope in ((edge - 1, node.left[1]), (edge, node.right[1])):
            if 0 <= index < len(self.pieces):
                turn = section_rotation(self.pieces[index].gradient_at(x))
                self.network.redundant(0.0, {slope: turn.per_slope, self.strains[index]: turn.per_strain, joint: -1.0})
        return joint

    def thrust_gauge(self) -> Gauge:
        crowns = [(start + end) / 2 for start, end in pairwise(self.ends)]
        return Gauge(FORCE, [{thrust: 1.0} for thrust in self.thrusts], crowns, "span", self.ends)

    # Loads

    def piece_at(self, x: float) -> int:
        return span_index(self.edges, x + self.network.tolerance)

    def overlaps(self, start: float, end: float) -> Iterator[tuple[int, float, float]]:
        """Each piece that a stretch reaches into, and the stretch's part on it."""
        for index in range(self.piece_at(start), self.piece_at(end) + 1):
            low, high = max(start, self.edges[index]), min(end, self.edges[index + 1])
            if high - low > self.network.tolerance:
                yield index, low, high

    def pull(self, start: float, end: float, pull: float, rate: float, actions: Actions) -> None:
        """Do the work of a horizontal tension, which is `pull` at the start and grows at this `rate`."""
        for index, low, high in self.overlaps(start, end):
            piece = self.pieces[index]
            work = pull_work(piece.gradient_at(low), piece.bend, high - low, pull + rate * (low - start), rate)
            actions.patches.append(Patch(self.member, low, high, work.load))
            actions.points += [PointAction(self.member, low, POINT_LOAD, work.start_force)]
            actions.points += [PointAction(self.member, high, POINT_LOAD, work.end_force)]
            actions.on_dofs.append((self.strains[index], work.on_strain))

    def load_strains(self, actions: Actions) -> None:
        """Add the work that a case's couples, kinks and imposed curvatures do on the strains."""
        for member, start, end, _, imposed, _ in actions.patches:
            for index, low, high in self.overlaps(start, end) if member == self.member and imposed else ():
                bent = imposed * (high - low)
                actions.on_dofs.append((self.strains[index], -self.energies[index].with_imposed * bent))
        for member, at, cause, value in actions.points:
            index = self.piece_at(at)
            if member == self.member and cause == KINK:
                actions.on_dofs.append((self.strains[index], self.energies[index].with_imposed * value))
            elif member == self.member and cause == COUPLE:
                turn = section_rotation(self.pieces[index].gradient_at(at))
                actions.on_dofs.append((self.strains[index], turn.per_strain * value))

    # Results

    def pieces_at(self, where: Sections) -> NDArray[np.intp]:
        tolerance = self.network.tolerance
        return np.searchsorted(self.edges[1:-1], where.x + np.where(where.left, -tolerance, tolerance))

    def probes(self, effect: str, where: Sections) -> Probes:
        """Of M, N or Q: a field of the girder, and one dof."""
        chosen, names = self.pieces_at(where), self.network.kernels.EFFECT_NAMES
        weights, factors = np.ones(len(chosen)), np.empty(len(chosen))
        if effect == "M":
            dofs, factors[:] = np.array(self.strains)[chosen], np.array([e.moment for e in self.energies])[chosen]
        else:
            span, start, _, _, gradient, bend = np.array(self.pieces)[chosen].T
            gradient = axis_point(gradient, bend, where.x - start).gradient
            dofs = np.array(self.thrusts)[span.astype(np.intp)]
            weights[:], factors[:] = getattr(section_forces(gradient, np.hypot(1, gradient)), effect)
        field = names.index("M" if effect == "M" else "V")
        return Probes(self.member, field, where.x, where.left, weights, dofs[:, None], factors[:, None])

    def span_ends_at(self, where: Sections) -> Floats:
        """The right end of each section's span."""
        return np.array([self.ends[piece.span + 1] for piece in self.pieces])[self.pieces_at(where)]
