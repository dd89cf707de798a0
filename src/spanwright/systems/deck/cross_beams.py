"""What a cross beam or a strip carries directly, on top of the grillage's forces.

It takes a share of each load along the deck by the lever rule, and carries that as a simple beam in each bay.
"""

from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise
from math import cos, hypot

import numpy as np

from ...core.network import Actions, Floats, Network, Strand, Tents
from ...core.sections import Sections
from ...core.spreading import Spreader
from ...core.system import System
from ...core.width import Bay, Pair, Width
from ...engine.network import CompiledLoads
from ...engine.state import CompiledState
from ...generated.loads import lever, simple_span
from ..beam import Beam

CARRIED_EFFECTS = ("M", "V")


class CrossBeams:
    """The bays that all cross members of a deck span. `joints` are the girders' places along one of them."""

    def __init__(self, deck: Network, skew: float, joints: Sequence[float]) -> None:
        assert deck.width
        self.deck, self.width, self.cosine, self.joints = deck, deck.width, cos(skew), joints

    def along(self, y: float) -> float:
        """Return the place along a cross member that lies at this y."""
        return (y - self.width.knots[0]) / self.cosine

    def tents(self, stations: Sequence[float], effect: str, where: Sections) -> Tents:
        # A load on the section is to the left of a right section, and to the right of a left one.
        parting = where.x + np.where(where.left, -1.0, 1.0) * self.simple_beams.network.tolerance
        joints, girders = np.array(self.joints), np.array(self.width.knots)
        bays = np.searchsorted(joints[1:-1], parting)
        lines = simple_span(np.diff(joints)[bays], where.x - joints[bays])  # type: ignore[arg-type]
        across = np.array([girders[bays], girders[0] + self.cosine * parting, girders[bays + 1]])
        return Tents(stations, across, np.array(getattr(lines, effect)), jumps=effect == "V")

    @cached_property
    def simple_beams(self) -> System:
        spans = [end - start for start, end in pairwise(self.joints)]
        return Beam.from_dict({"spans": spans, "EI": 1.0, "hinges": self.joints[1:-1]}).system()

    def values(self, actions: Actions, effect: str, where: Sections) -> Floats:
        """`actions` are those that a `CrossSpreader` has gathered."""
        beams = self.simple_beams
        state = CompiledState(beams.compiled, CompiledLoads(beams.compiled, actions))
        return beams.values(effect, where._replace(member=beams.members[0]), state)


class CrossSpreader:
    """Takes loads as a `Spreader` does, and gathers the share of the cross member at the second of the `stations`.

    Seen from that member, x runs along it and y along the girders. It is then the one strand of a square deck.
    """

    def __init__(self, beams: CrossBeams, stations: Sequence[float], actions: Actions) -> None:
        self.beams, (before, own, after), deck = beams, stations, beams.deck
        knots = [max(before, -beams.width.margin - deck.tolerance), own, min(after, deck.length + beams.width.margin)]
        rising, falling = lever(own - before).on_end, lever(after - own).on_start
        bays = [Bay(before, {0: (rising[0], rising[1])}), Bay(own, {0: (falling[0], falling[1])})]
        seen = Network(deck.kernels, beams.simple_beams.length)
        seen.strands, seen.width = [Strand(0, 0)], Width(knots, [Bay(0.0, {}), *bays, Bay(0.0, {})], (), ())
        self.spreader = Spreader(seen, actions)

    def _seen(self, x: float, y: float) -> Pair:
        return self.beams.along(y), x - self.beams.width.skew * y

    def point(self, x: float, y: float, value: float) -> None:
        if self.beams.width.holds(x, y, self.beams.deck):
            self.spreader.point(*self._seen(x, y), value)

    def along(self, start: float, end: float, y: float, powers: Sequence[float]) -> None:
        self.spreader.across(*self._seen(start, y), self._seen(end, y)[1], powers)

    def line(self, first: Pair, last: Pair, value: float) -> None:
        a, b = self._seen(*first), self._seen(*last)
        if length := hypot(b[0] - a[0], b[1] - a[1]):
            self.spreader.line(a, b, value * hypot(last[0] - first[0], last[1] - first[1]) / length)

    def area(self, corners: Sequence[Pair], value: float) -> None:
        self.spreader.area([self._seen(*corner) for corner in corners], value * self.beams.cosine)
