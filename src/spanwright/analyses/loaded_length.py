"""The search for the worst set of adverse areas, under a lane load that falls with its loaded length."""

import numpy as np

from ..core.network import Floats
from ..core.parallel import in_chunks
from ..core.sections import Sections
from ..core.system import System
from ..engine.loaded_length import CompiledLaw, extremes, governing
from ..engine.network import CompiledProbes
from ..engine.pattern import CompiledPattern
from ..loads import Load
from ..traffic.demand import deck_loads
from ..traffic.loaded_length import FallingLane


class FallingLaneSearch:
    def __init__(self, system: System, lane: FallingLane, threads: int) -> None:
        self.system, self.lane, self.threads = system.on_wheels(lane.carrier.offset, lane.wheel_track), lane, threads
        self.law, self.carrier = CompiledLaw(lane.law), CompiledPattern(lane.carrier)

    def extremes(self, effect: str, where: Sections, only: int | None = None) -> Floats:
        state, probes, out = self.system.rest, self._probes(effect, where), np.empty((2, len(where.x)))
        in_chunks(
            lambda i, j: extremes(state, probes, self.law, self.carrier, out, i, j),
            probes.count,
            self.threads,
            100_000 // state.segment_count,
        )
        return out

    def governing(self, effect: str, where: Sections, sense: int) -> list[Load]:
        loading = governing(self.system.rest, self._probes(effect, where), self.law, self.carrier, sense)
        wheels = sorted({self.lane.carrier.offset + side * self.lane.wheel_track / 2 for side in (-1, 1)})
        shared = [(start, end, value / len(wheels)) for start, end, value in loading]
        return [load for wheel in wheels for load in deck_loads(shared, wheel)]

    def _probes(self, effect: str, where: Sections) -> CompiledProbes:
        return CompiledProbes(self.system.probes(effect, where, self.system.rest))
