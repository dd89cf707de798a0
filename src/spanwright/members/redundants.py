"""The redundant forces of a theory's work equations."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from ..core.gauges import Gauge
from ..core.girders import Chain, span_index
from ..core.network import RESOLUTION, UnitLoad
from ..errors import InputError
from ..units import Dimension
from .description import Generated, evaluated


class Redundant:
    """The force of one work equation: in each span, or through them all.

    Attributes:
        spans: each span's unit loads, as `derivations/redundants.py` lists them.
        dofs: the force's dof in each span, once it is attached.
    """

    def __init__(
        self, theory: Generated, index: int, ends: Sequence[float], by_span: Sequence[Sequence[float]]
    ) -> None:
        self.described = theory.description["redundants"][index]
        self.formula, self.ends, self.by_span = getattr(theory.formulas, f"work{index}"), ends, by_span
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
        return evaluated(self.formula, (about - start, end - start, *self.by_span[span]), self.what)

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

    def unit_loads(self, start: float, end: float) -> list[UnitLoad]:
        """On the bar from start to end."""
        span = span_index(self.ends, middle := (start + end) / 2)
        loads, x = self._loads(span, start), middle - self.ends[span]
        by_field: dict[int, Any] = defaultdict(float)
        intensities = np.reshape(loads.loads, (len(loads.fields), -1)) if loads.fields else ()
        for field, low, high, intensity in zip(loads.fields, loads.starts, loads.ends, intensities, strict=True):
            if low < x < high:
                by_field[int(field)] += intensity
        return [UnitLoad(self.dofs[span], intensity.tolist(), field) for field, intensity in by_field.items()]
