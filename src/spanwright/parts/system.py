"""The system of a layout whose network is linear."""

from collections.abc import Mapping, Sequence

import numpy as np

from ..core.gauges import Gauge
from ..core.positions import position
from ..core.sections import Member, Role
from ..core.system import System
from ..errors import InputError
from ..units import Dimension
from .assembly import Assembly


class LinearBridge(System):
    """Its members run along the whole bridge, and have the fields that all their `theories` have."""

    def __init__(
        self,
        assembly: Assembly,
        joints: Sequence[float],
        gauges: Mapping[str, Gauge],
        roles: Mapping[str, Role],
        enveloped: Sequence[str] = ("M", "V", "w"),
        more_fields: Mapping[str, Dimension] | None = None,
    ) -> None:
        """`roles` names the assembly's members, in their order. The system itself probes the `more_fields`."""
        if assembly.finish() or not assembly.symmetric:
            cause = "this layout needs linear and reciprocal work equations: no force may change a stiffness"
            raise InputError(f"{cause}, and two forces must enter each other's gaps alike", "type")
        self.parts, self.theories = assembly.placed, [member.theory for member in assembly.members]
        fields = {
            name: dimension
            for name, dimension in self.theories[0].effects.items()
            if name not in gauges and all(name in theory.effects for theory in self.theories)
        } | dict(more_fields or {})
        members = [
            Member(index, name, joints, fields, gauges, enveloped, role, is_only=len(roles) == 1)
            for index, (name, role) in enumerate(roles.items())
        ]
        super().__init__(assembly.network, joints, members)

    def support_at(self, at: float) -> int:
        x = np.array([position(at, self.length, "at")])
        return int(self.members[0].gauges["R"].indices(x, np.zeros(1, bool), self.network.tolerance)[0])
