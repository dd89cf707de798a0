"""One girder by a user's theory, with the forces of its work equations."""

from __future__ import annotations

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from itertools import pairwise
from typing import TYPE_CHECKING, Any

import numpy as np

from ..core.gauges import Gauge
from ..core.girders import Chain, Layout, span_ends, span_index, stretch_ends
from ..core.network import RESOLUTION, Actions, Bar
from ..core.sections import distinct
from ..core.system import System
from ..errors import InputError
from ..inputs.quantities import each
from ..loads import Couple, Curvature, Gradient, Kink, Load, Settlement
from ..units import Dimension
from .description import Built, Redundant

if TYPE_CHECKING:
    from .structure import TheoryStructure

Values = tuple[float, ...]  # of the parameters


def _evaluated(formula: Callable[..., Any], inputs: Sequence[float], what: str) -> Any:
    try:
        result = formula(*inputs)
        if np.isrealobj(numbers := np.hstack(result)) and np.isfinite(numbers).all():
            return result
    except (ArithmeticError, ValueError, TypeError):
        pass
    raise InputError(f"{what} has no real, finite value with these parameters")


class _Force:
    """The redundant of one work equation: in each span, or through them all."""

    def __init__(self, built: Built, index: int, ends: Sequence[float], by_span: Sequence[Values]) -> None:
        self.described: Redundant = built.description["redundants"][index]
        self.formula, self.ends, self.by_span = getattr(built.formulas, f"work{index}"), ends, by_span
        self.what = f"the work equation of {self.described['name']}"
        self.spans = [self._loads(span, start) for span, start in enumerate(ends[:-1])]
        self.dofs: list[int] = []
        for (start, end), loads in zip(pairwise(ends), self.spans, strict=True):
            margin = RESOLUTION * ends[-1]
            inside = all(-margin <= x <= end - start + margin for x in (*loads.starts, *loads.ends, *loads.positions))
            if not inside or any(low > high for low, high in zip(loads.starts, loads.ends, strict=True)):
                raise InputError(f"{self.what} runs backwards, or reaches beyond the span from {start:g} to {end:g}")
            if loads.flexibility < 0:
                raise InputError(f"{self.what} has a negative flexibility with these parameters")

    def _loads(self, span: int, about: float) -> Any:
        start, end = self.ends[span : span + 2]
        return _evaluated(self.formula, (about - start, end - start, *self.by_span[span]), self.what)

    def breaks(self) -> list[float]:
        spans = zip(pairwise(self.ends), self.spans, strict=True)
        return [min(max(a + x, a), b) for (a, b), on in spans for x in (*on.starts, *on.ends, *on.positions)]

    def attach(self, chain: Chain) -> Gauge:
        count, dimension = len(self.spans), Dimension(*self.described["dimension"])
        shared = self.described["per"] == "bridge"
        for group in [range(count)] if shared else [range(span, span + 1) for span in range(count)]:
            on_dofs: dict[int, float] = defaultdict(float)
            for span in group:
                loads, last = self.spans[span], chain.node(self.ends[span + 1])
                for displacement, x, size in zip(loads.displacements, loads.positions, loads.sizes, strict=True):
                    node = chain.node(self.ends[span] + x)
                    on_dofs[(node.left if node is last else node.right)[int(displacement)]] += size
            flexibility = sum(self.spans[span].flexibility for span in group)
            self.dofs += [chain.network.redundant(flexibility, on_dofs)] * len(group)
        if shared:
            return Gauge(dimension, [{self.dofs[0]: 1.0}])
        middles = [(start + end) / 2 for start, end in pairwise(self.ends)]
        return Gauge(dimension, [{dof: 1.0} for dof in self.dofs], middles, "span", self.ends)

    def shapes(self, start: float, end: float) -> list[tuple[int, Sequence[float]]]:
        span = span_index(self.ends, middle := (start + end) / 2)
        loads, x = self._loads(span, start), middle - self.ends[span]
        covers = [low < x < high for low, high in zip(loads.starts, loads.ends, strict=True)]
        if not any(covers):
            return []
        return [(self.dofs[span], np.reshape(loads.loads, (len(covers), -1))[covers].sum(axis=0).tolist())]


class TheorySystem(System):
    def __init__(self, structure: TheoryStructure) -> None:
        self.built = built = structure.built
        description, ends = built.description, span_ends(structure.spans)
        self.theory, self.enveloped = description["name"], list(description["effects"])
        self.fields = {name: Dimension(*powers) for name, powers in description["effects"].items()}

        by_span = _by_span(structure)
        values_at = _stepped(structure, ends, by_span)
        member = cache(lambda values: _evaluated(built.formulas.member, values, "the theory"))
        forces = [_Force(built, index, ends, by_span) for index in range(len(description["redundants"]))]
        pushed = [x for force in forces for x in force.breaks()]
        breaks = [*stretch_ends(structure.steps, ends[-1], "steps"), *pushed]
        layout = Layout(built.kernels, ends, structure.all_supports(), structure.hinges, breaks)
        gauges = {force.described["name"]: force.attach(layout.chain) for force in forces}

        def bar(start: float, end: float, dofs: tuple[int, ...]) -> Bar:
            if not all(member(values := values_at((start + end) / 2)).divisors):
                cause = "make the theory degenerate: a stiffness or a coupling that it needs is zero"
                raise InputError(f"the parameters from {start:g} to {end:g} {cause}")
            return Bar(start, end, values, dofs, [shape for force in forces for shape in force.shapes(start, end)])

        layout.chain.add_member(bar)
        self.lever = layout.network.deck[0] = member(by_span[0]).lever
        if self.lever == 0:
            raise InputError("the lever of the loads is zero, so they would do nothing")
        # Effects other than the end forces may jump wherever a parameter does.
        joints = distinct([*layout.joints, *(layout.chain.node(x).x for x in breaks)], 0.0)
        super().__init__(layout.network, joints, {"R": layout.reactions(Dimension(*description["reaction"])), **gauges})

    def apply(self, load: Load, actions: Actions) -> None:
        if isinstance(load, Couple | Kink) and not self.built.rotates:
            raise InputError(f"this theory's sections have no rotation for a {load.type} to act on", "type")
        if isinstance(load, Curvature | Gradient) and not self.built.description["takes_curvature"]:
            raise InputError("this theory names no `imposed` curvature", "type")
        super().apply(load.scaled(1 / self.lever) if isinstance(load, Kink | Settlement) else load, actions)

    def loaded_members(self, load: Load) -> Mapping[int, float]:
        return dict.fromkeys(super().loaded_members(load), self.lever)

    def singular(self) -> InputError:
        cause = "too few conditions: the structure is a mechanism, or is loaded exactly to buckling"
        return InputError(cause, "structure.supports")


def _by_span(structure: TheoryStructure) -> list[Values]:
    names = (parameter["name"] for parameter in structure.built.description["parameters"])
    given = (getattr(structure, attribute) for attribute in structure.attributes)
    count = len(structure.spans)
    columns = (each(v if isinstance(v, tuple) else (v,), count, name) for v, name in zip(given, names, strict=True))
    return list(zip(*columns, strict=True))


def _stepped(structure: TheoryStructure, ends: Sequence[float], by_span: Sequence[Values]) -> Callable[[float], Values]:
    """The parameters as a function of x: a step's where it gives them, and else the span's."""
    steps = sorted(structure.steps, key=lambda step: step.start)
    starts = [step.start for step in steps]

    def values_at(x: float) -> Values:
        index, usual = bisect_right(starts, x) - 1, by_span[span_index(ends, x)]
        if index < 0 or x >= steps[index].end:
            return usual
        own = (getattr(steps[index], attribute, None) for attribute in structure.attributes)
        return tuple(value if given is None else given for given, value in zip(own, usual, strict=True))

    return values_at
