"""The system of a layout whose network is linear."""

from collections.abc import Mapping, Sequence

import numpy as np

from ..core.gauges import Gauge
from ..core.network import Probes
from ..core.sections import Sections, position
from ..core.system import System
from ..engine.state import CompiledState
from ..errors import InputError
from .assembly import Assembly


class LinearBridge(System):
    """Its fields are the effects that all its members have. `theories` are those members', by index."""

    def __init__(self, assembly: Assembly, joints: Sequence[float], gauges: Mapping[str, Gauge]) -> None:
        if assembly.finish() or not assembly.symmetric:
            cause = "this layout needs linear and reciprocal work equations: no force may change a stiffness"
            raise InputError(f"{cause}, and two forces must enter each other's gaps alike", "type")
        super().__init__(assembly.network, joints, gauges)
        self.parts, self.theories = assembly.placed, [member.theory for member in assembly.members]
        self.fields = {
            name: dimension
            for name, dimension in self.theories[0].effects.items()
            if name not in gauges and all(name in theory.effects for theory in self.theories)
        }

    def support_at(self, at: float) -> int:
        x = np.array([position(at, self.length, "at")])
        return int(self.gauges["R"].indices(x, np.zeros(1, bool), self.network.tolerance)[0])

    def probes(self, effect: str, where: Sections, state: CompiledState) -> Probes:
        return super().probes(effect, where, state) if effect in self.gauges else self.member_probes(effect, where)

    def member_probes(self, effect: str, where: Sections) -> Probes:
        index, count = self.theories[where.member].kernels.EFFECT_NAMES.index(effect), len(where.x)
        no_dofs, no_factors = np.empty((count, 0), np.intp), np.empty((count, 0))
        return Probes(where.member, index, where.x, where.left, np.ones(count), no_dofs, no_factors)
