"""A diagram as data, and the positions at which its curves are computed."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Literal, NamedTuple, cast

import numpy as np

from ..core.network import Floats
from ..core.positions import distinct
from ..core.sections import Member, Sections
from ..core.system import System
from ..results.envelope import Envelope
from ..results.influence import Influence
from ..results.solution import Solution
from ..results.tables import typeset

_POINTS, _COARSE_POINTS = 240, 80


class Curve(NamedTuple):
    label: str
    x: Floats
    y: Floats


class Diagram(NamedTuple):
    """A "band" has two curves, the most and the least. "stems" are values at places, such as reactions."""

    title: str
    x_label: str
    y_label: str
    curves: Sequence[Curve]
    kind: Literal["lines", "band", "stems"] = "lines"
    downwards: bool = False
    owners: tuple[str, str] | None = None
    """The members that have the greatest and the least value, where the curves are over several."""


def axis_label(name: str, unit: str) -> str:
    return f"{name} [{typeset(unit) or '-'}]"


def system_of(result: Solution | Influence | Envelope) -> System:
    """A result knows only its outline. A diagram needs it whole, to compute curves between the result's sections."""
    return cast(System, result._system)


def main_effects(member: Member) -> list[str]:
    return [*member.enveloped, *(name for name, gauge in member.gauges.items() if gauge.enveloped and len(gauge.x))]


def fine(joints: Sequence[float]) -> Floats:
    """For a curve: evenly spread, with the joints, the middles, and a few in the shortest span too.

    They include the `coarse` ones, so that an envelope searches those only once.
    """
    pairs = zip(_parts(joints, _POINTS), _parts(joints, _COARSE_POINTS), strict=True)
    return evenly(joints, [few * round(many / few) for many, few in pairs])


def coarse(joints: Sequence[float]) -> Floats:
    return evenly(joints, _parts(joints, _COARSE_POINTS))


def evenly(joints: Sequence[float], parts: Iterable[int]) -> Floats:
    """So many equal parts of each span. The same share of a span gives the same position, to the last bit."""
    shares = (np.arange(count + 1) / count for count in parts)
    spans = zip(pairwise(joints), shares, strict=False)
    return np.unique(np.concatenate([start * (1 - share) + end * share for (start, end), share in spans]))


def _parts(joints: Sequence[float], total: int) -> list[int]:
    """An even number for each span, and about `total` in all."""
    fewest = 4 if len(joints) - 1 <= _POINTS else 1
    return [2 * max(round(total * span / (joints[-1] - joints[0]) / 2), fewest) for span in np.diff(joints).tolist()]


def load_joints(system: System) -> list[float]:
    """The joints, and the ends of a load's way, which on a skew deck lie beyond them."""
    return distinct([*system.joints, *system.network.extent], system.network.tolerance)


def around(system: System, grid: Iterable[float], where: Sections) -> Floats:
    """Positions for a load, with one just either side of where a line may jump: each section, and any release."""
    x = where.x if where.member.runs_along and where.numbers is None else where.x[:0]
    if system.is_frame and len(x):
        x = np.interp(x, where.member.joints, system.joints)
    x = x + next((strand.origin for strand in system.network.strands if strand.member == where.member), 0.0)
    if len(system.joints) <= _POINTS:  # more are too close together for a slanted jump to show
        x = np.append(x, system.joints[1:-1])
    nudge = 1e-9 * system.length
    return np.unique(np.clip([*grid, *(x - nudge), *(x + nudge)], *system.network.extent))


def thinned(count: int, most: int) -> list[int]:
    """Evenly spread indices."""
    return np.linspace(0, count - 1, min(count, most)).round().astype(int).tolist()
