"""A deck as a network of the bars of derivations/grillage.py."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from math import cos, sin, tan
from typing import TYPE_CHECKING, NamedTuple

from ...core.girders import Chain, Node, span_ends
from ...core.network import RESOLUTION, Network, Strand
from ...core.positions import distinct
from ...core.width import Bay, Width
from ...errors import InputError, located
from ...generated import grillage, grillage_description
from ...generated.loads import lever
from ...inputs import limits
from ...inputs.quantities import each
from ...members.description import Generated
from ...members.hinges import join, releases
from ...members.laying import Laid
from ...members.profile import Profile, Section
from ...members.structure import Hinge

if TYPE_CHECKING:
    from .structure import Deck, Transverse

GRILLAGE = Generated(grillage, grillage_description)
# The deck reaches so many tolerances past its ends, so that an axle can stand on an end, and also beside it.
_END_MARGIN = 16


class CrossMember(NamedTuple):
    """A cross beam, or a strip of the slab. `at` is along the girders."""

    name: str
    at: float
    EI: float
    GJ: float
    stations: Sequence[float]
    """Its own place and its two neighbours', between which it takes loads; none if it takes none."""


def cross_members(deck: Deck) -> list[CrossMember]:
    found = []
    if beams := deck.cross_beams:
        places = _places(deck, beams, "cross_beams")
        for n, stations in enumerate(_with_neighbours(places), 1):
            found.append(CrossMember(f"cross{n}", stations[1], beams.EI, beams.GJ, stations if beams.loaded else ()))
    if slab := deck.slab:
        places = _places(deck, slab, "slab")
        for n, stations in enumerate(_with_neighbours(places), 1):
            width = (min(stations[2], places[-1]) - max(stations[0], places[0])) / 2 * cos(deck.skew)
            found.append(CrossMember(f"strip{n}", stations[1], slab.EI * width, slab.GJ * width, stations))
    return found


def _with_neighbours(places: Sequence[float]) -> Iterator[tuple[float, float, float]]:
    """The first and the last get a neighbour on the approach, where no load counts."""
    every = [2 * places[0] - places[1], *places, 2 * places[-1] - places[-2]]
    return zip(every, every[1:], every[2:], strict=False)


def _places(deck: Deck, members: Transverse, key: str) -> list[float]:
    ends, panels = span_ends(deck.spans), each(members.panels, len(deck.spans), f"{key}.panels")
    if (joints := (sum(panels) + 1) * len(deck.girders)) > limits.GRILLAGE_JOINTS:
        cause = f"they make {joints:,} joints with the girders; the most is {limits.GRILLAGE_JOINTS:,}"
        raise InputError(cause, f"{key}.panels")
    spans = zip(pairwise(ends), panels, strict=True)
    return [*(start + (end - start) * i / count for (start, end), count in spans for i in range(count)), ends[-1]]


class Layout:
    """The girders are the network's first members, from the left; the cross members follow.

    Attributes:
        joints: of each member, along it.
        reactions: for each girder, the dof by the position of its bearing.
    """

    def __init__(self, deck: Deck) -> None:
        self.deck, self.ends = deck, span_ends(deck.spans)
        self.origins = [y * tan(deck.skew) for y in deck.girders]
        self.network = network = Network(grillage, self.ends[-1])
        network.tolerance = RESOLUTION * (self.ends[-1] + max(map(abs, self.origins)))
        self.cross_members = cross_members(deck)
        stations = distinct([*self.ends, *(member.at for member in self.cross_members)], network.tolerance)

        self.theory = deck.generated()
        self.hinges = [deck.hinges_of(index) for index in range(len(deck.girders))]
        self.girders = [
            self._lay_girder(profile, hinges, stations)
            for profile, hinges in zip(deck.profiles(), self.hinges, strict=True)
        ]
        self.chains = [girder.chain for girder in self.girders]
        across = [(y - deck.girders[0]) / cos(deck.skew) for y in deck.girders]
        for member in self.cross_members:
            self._lay_cross_member(member, across)
        self.joints = [
            distinct([*stations, *(chain.node(hinge.at).x for hinge in own.values())], 0.0)
            for chain, own in zip(self.chains, self.hinges, strict=True)
        ]
        self.joints += [across] * len(self.cross_members)
        self.reactions = self._put_on_bearings()
        network.width = self.width = self._width()
        network.extent = self.width.reach(network.length, self.width.edges)

    def _lay_girder(self, profile: Profile, hinges: Mapping[int, Hinge], stations: Sequence[float]) -> Laid:
        freed = releases(self.theory, hinges, self.ends[-1])
        chain = Chain(self.network, stations, profile.breaks, freed, self.theory.kernels)
        return Laid("girder", self.theory, chain, profile.section_in_span)

    def _lay_cross_member(self, member: CrossMember, across: Sequence[float]) -> None:
        """One with no torsional stiffness gets a nominal one and a torque release, so it carries no torque."""
        forward, right, nodes = sin(self.deck.skew), cos(self.deck.skew), list[Node]()
        for at, chain in zip(across, self.chains, strict=True):
            on_girder = chain.node(member.at).right  # at a hinge, it is joined to what follows
            arriving = w, tilt_x, tilt_y = tuple(on_girder[index] for index in self.theory.description["joints"])
            if nodes and not member.GJ:
                arriving = (w, self.network.displacement(), self.network.displacement())
                self.network.redundant(
                    0.0, {arriving[1]: forward, tilt_x: -forward, arriving[2]: right, tilt_y: -right}
                )
            nodes.append(Node(at, arriving, (w, tilt_x, tilt_y)))
        section = Section({"EI": member.EI, "GJ": member.GJ or member.EI, "forward": forward, "right": right})
        Laid(member.name, GRILLAGE, Chain.through(self.network, nodes), lambda _: section)

    def _put_on_bearings(self) -> list[dict[float, int]]:
        """A bearing holds w, and as a diaphragm would, whatever else within a girder its usual support holds."""
        usual = next(filter(None, self.theory.kernels.SUPPORTS.values()))
        within = [index for index in usual if index not in self.theory.description["joints"]]
        lines, reactions = self.deck.all_supports(), [dict[float, int]() for _ in self.chains]
        if len(lines) != len(self.ends):
            cause = f"has {len(lines)} entries, but {len(self.ends) - 1} span(s) have {len(self.ends)} ends"
            raise InputError(cause, "supports")
        for index, (x, line) in enumerate(zip(self.ends, lines, strict=True)):
            with located(f"supports[{index}]"):
                flexibilities = line.flexibilities(len(self.chains))
            for chain, held, flexibility in zip(self.chains, reactions, flexibilities or (), strict=False):
                held[x] = self.network.support(chain.node(x).w, flexibility)
                for displacement in within:
                    self.network.support(chain.node(x).right[displacement])
        for girder, hinges, held in zip(self.girders, self.hinges, reactions, strict=True):
            join(girder, hinges, dict.fromkeys([0, *within], held))
        if len(reactions[0]) < 2:
            raise InputError("the deck can roll over: it needs two lines of bearings at least", "supports")
        return reactions

    def _width(self) -> Width:
        """A strand for each girder's w; then one for each outer girder's share of an offset."""
        girders, last = self.deck.girders, len(self.deck.girders) - 1
        self.network.deck = {}
        is_free = self.ends[0] not in self.reactions[0], self.ends[-1] not in self.reactions[0]
        if any(is_free) and self.deck.skew and (self.deck.own_theory or self.deck.GA):
            cause = "a skew deck with a free end needs girders whose sections stay square to their axis"
            raise InputError(cause, "girder_theory" if self.deck.own_theory else "GA")
        self.network.strands = [Strand(index, 0, origin, is_free) for index, origin in enumerate(self.origins)]
        self.network.strands += [Strand(index, 1, self.origins[index]) for index in (0, last)]
        bays = [Bay(girders[0], {0: (1.0, 0.0), last + 1: (0.0, 1.0)})]
        for index, (left, right) in enumerate(pairwise(girders)):
            (a, a_rate), (b, b_rate) = lever(right - left)
            bays.append(Bay(left, {index: (a, a_rate), index + 1: (b, b_rate)}))
        bays.append(Bay(girders[-1], {last: (1.0, 0.0), last + 2: (0.0, 1.0)}))
        strips = sorted(self.deck.carriageway), sorted(self.deck.footways)
        return Width(girders, bays, *strips, tan(self.deck.skew), _END_MARGIN * self.network.tolerance)
