"""A frame's diagrams, drawn on its members, in the coordinates of the report's SVG."""

from collections.abc import Callable, Iterator
from itertools import repeat

import numpy as np

from ..analyses.curves import evenly
from ..analyses.envelope import searches_of
from ..analyses.solve import Solved
from ..core.network import Floats
from ..core.sections import Member, Sections, with_both_sides
from ..core.system import GIRDER_FIELDS
from ..drawing import axis_label
from ..results.envelope import Envelope
from ..results.solution import Solution
from ..systems.plane_frame.system import FrameSystem
from ..units import FORCE
from .drawing import Drawing
from .parts import OnFrame

_ORDINATE = 45  # the largest, in a width of 1000
_POINTS_A_BEAM, _FEWEST_A_LINK = 32, 4
# Tension and sagging are drawn on the right of a member, as one goes along it; a positive shear on its left.
_SIDES = {"N": 1.0, "V": -1.0, "M": 1.0}

Values = Callable[[str, Sections], Floats]  # a row for each curve: one of a case, and two of an envelope


def on_frame(result: Solution | Envelope, system: FrameSystem, drawing: Drawing) -> list[OnFrame]:
    if isinstance(result, Solution):
        solved = Solved(system, result.case.loads)
        painter = _Painter(
            system, drawing, lambda *asked: solved.values(*asked)[None], lambda m: system.jumps(solved.loads, m)
        )
    else:
        searches = searches_of(result)
        painter = _Painter(system, drawing, searches.extremes, searches.jumps)
    floors, label = result.noise_floors(), result.units.label
    units = {effect: label(GIRDER_FIELDS.get(effect, FORCE)) for effect in (*_SIDES, "w")}
    found = [painter.diagram(effect, units[effect], floors[units[effect]]) for effect in _SIDES]
    found += [painter.deflected(floors[units["w"]])] if isinstance(result, Solution) else []
    return [diagram for diagram in found if diagram]


class _Painter:
    def __init__(
        self, system: FrameSystem, drawing: Drawing, values: Values, jumps: Callable[[Member], list[float]]
    ) -> None:
        self.system, self.drawing, self.values, self.framework = system, drawing, values, system.framework
        self.sections = [self._sections(member, jumps(member)) for member in system.members]

    def _sections(self, member: Member, jumps: list[float]) -> Sections:
        joints = member.joints
        parts = 1 if member.is_straight else max(_POINTS_A_BEAM // (len(joints) - 1), _FEWEST_A_LINK)
        return with_both_sides(evenly(joints, repeat(parts)), [*joints, *jumps], member)

    def _by_link(self, effect: str) -> Iterator[tuple[Floats, Floats, Floats]]:
        """Yield the sections' points, the direction across, and the curves."""
        for where in self.sections:
            member = where.member
            if effect != "N" and member.is_straight:
                continue
            points = np.column_stack(self.drawing.placed(*self.framework.points(member.index, where.x)))
            values, nudge = self.values(effect, where), np.where(where.left, -2, 2) * self.system.network.tolerance
            numbers = np.searchsorted(member.joints[1:-1], where.x + nudge)
            for number, link in enumerate(self.framework.links[member.index]):
                own = numbers == number
                yield points[own], np.array([-link.drop, link.run]) / link.length, values[:, own]

    def diagram(self, effect: str, unit: str, floor: float) -> OnFrame | None:
        links = list(self._by_link(effect))
        size = max((np.abs(curves).max() for *_, curves in links), default=0.0)
        if size <= floor:
            return None
        shapes, extremes = [], []
        for points, across, curves in links:
            step = across * _SIDES[effect] * _ORDINATE / size
            for kind, side in (("positive", np.maximum(curves[0], 0)), ("negative", np.minimum(curves[-1], 0))):
                if np.abs(side).max() > 1e-3 * size:
                    shapes.append(
                        (kind, _listed(np.vstack([points[[0]], points + np.outer(side, step), points[[-1]]])))
                    )
                    index = np.abs(side).argmax()
                    extremes.append(
                        (side[index], *(points[index] + step * (side[index] + np.sign(side[index]) * size / 4)))
                    )
        signed = [pick for pick, sign in ((max(extremes), 1), (min(extremes), -1)) if sign * pick[0] > 0]
        labels = [(f"{value:.4g}".replace("-", "\N{MINUS SIGN}"), round(x, 1), round(y, 1)) for value, x, y in signed]
        return OnFrame(f"{axis_label(effect, unit)}: positive in blue, and negative in orange", shapes, labels)

    def deflected(self, floor: float) -> OnFrame | None:
        moved = [np.column_stack([self.values(name, where)[0] for name in "uw"]) for where in self.sections]
        if (size := max(np.abs(vectors).max() for vectors in moved)) <= floor:
            return None
        shapes = []
        for where, vectors in zip(self.sections, moved, strict=True):
            points = np.column_stack(self.drawing.placed(*self.framework.points(where.member.index, where.x)))
            shapes.append(("deflected", _listed(points + vectors * _ORDINATE / size)))
        return OnFrame(f"The displacements, {_ORDINATE / size / self.drawing.scale:.3g} times as large", shapes, [])


def _listed(points: Floats) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in points.tolist())
