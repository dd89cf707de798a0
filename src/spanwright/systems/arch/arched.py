"""What the systems with an arch share: horizontal loads, support movement, and the forces along the axis."""

from collections.abc import Mapping, Sequence

import numpy as np

from ...core.gauges import Gauge
from ...core.network import Actions, Floats, Probes
from ...core.sections import Sections, position
from ...core.system import GIRDER_FIELDS, System
from ...engine.network import CompiledLoads
from ...engine.state import CompiledState
from ...errors import InputError, spelt, unknown
from ...loads import Load, Shift, Temperature
from ...units import FORCE, LENGTH
from .loads import Braking, Horizontal, PierWind, Tilt
from .rib import Rib
from .supports import Footing, pier_gauges


class LoadedState(CompiledState):
    loads: Sequence[Load]


class Arched(System):
    """`footings` hold the rib's springings. `free_gaps` has, for each part that can warm, the gaps of a unit strain."""

    fields = {**GIRDER_FIELDS, "N": FORCE, "Q": FORCE}  # noqa: RUF012
    enveloped = ("M", "V", "w", "N")

    def __init__(
        self, rib: Rib, footings: Sequence[Footing], joints: Sequence[float], gauges: Mapping[str, Gauge]
    ) -> None:
        self.rib, self.footings = rib, footings
        self.free_gaps = {"arch": dict.fromkeys(rib.tensions, 1.0)}
        horizontal = [{} if footing.horizontal is None else {footing.horizontal: -1.0} for footing in footings]
        shared = {
            "R": Gauge(FORCE, [{footing.vertical: 1.0} for footing in footings], rib.ends),
            "R_horizontal": Gauge(FORCE, horizontal, rib.ends),
            "thrust": rib.thrust_gauge(),
        }
        if any(footing.pier or footing.horizontal is None for footing in footings):
            shared["sway"] = Gauge(LENGTH, [{sway: 1.0} for sway in rib.sways], rib.ends)
        super().__init__(rib.network, joints, {**shared, **pier_gauges(footings), **gauges})

    # Loads

    def actions(self, loads: Sequence[Load]) -> Actions:
        actions = super().actions(loads)
        self.rib.load_strains(actions)
        return actions

    def apply(self, load: Load, actions: Actions) -> None:
        if isinstance(load, Horizontal | Braking):
            if load.member is not None and self.member(load.member) != self.rib.member:
                raise InputError("only the arch takes horizontal loads", "member")
            self._push(load, actions)
        elif isinstance(load, PierWind | Shift | Tilt):
            at = np.array([position(load.at, self.length, "at")])
            (index,) = self.gauges["R"].indices(at, np.zeros(1, bool), self.network.tolerance)
            actions.on_dofs += self.footings[index].loaded(load)
        elif isinstance(load, Temperature):
            part = spelt(load.member, self.free_gaps)
            if load.member and not part:
                raise InputError(unknown("member", load.member, self.free_gaps), "member")
            for gaps in [self.free_gaps[part]] if part else self.free_gaps.values():
                actions.on_dofs += [(dof, load.expansion * load.value * gap) for dof, gap in gaps.items()]
        else:
            super().apply(load, actions)

    def _reach(self, load: Braking) -> tuple[float, float]:
        end = self.length if load.end is None else position(load.end, self.length, "to")
        return position(load.start or 0.0, self.length, "from"), end

    def _push(self, load: Horizontal | Braking, actions: Actions) -> None:
        """A horizontal load moves with its span's left springing, and with the arch from there up to itself."""
        rib = self.rib
        if isinstance(load, Horizontal):
            at = position(load.at, self.length, "at")
            span = int(np.searchsorted(rib.ends, at + self.network.tolerance)) - 1
            parts = [(span, at, at, load.value)]
        else:
            stretches = rib.overlaps(*self._reach(load))
            parts = [(rib.pieces[index].span, low, high, load.value * (high - low)) for index, low, high in stretches]
        for span, low, high, total in parts:
            actions.on_dofs.append((rib.sways[span], total))
            rib.pull(rib.ends[span], low, total, 0.0, actions)
            rib.pull(low, high, total, -load.value, actions)

    def solve(self, loads: Sequence[Load]) -> CompiledState:
        state = LoadedState(self.compiled, CompiledLoads(self.compiled, self.actions(loads)))
        state.loads = loads
        return self.checked(state)

    # Results

    def probes(self, effect: str, where: Sections, state: CompiledState) -> Probes:
        if effect in ("M", "N", "Q") and where.member == self.rib.member:
            return self.rib.probes(effect, where)
        return super().probes(effect, where, state)

    def values(self, effect: str, where: Sections, state: CompiledState) -> Floats:
        values = super().values(effect, where, state)
        if effect == "thrust":
            return values - self._pushed_ahead(where, state)
        if effect == "N" and where.member == self.rib.member:
            return values - self.rib.probes(effect, where).factors[:, 0] * self._pushed_ahead(where, state)
        return values

    def _pushed_ahead(self, where: Sections, state: CompiledState) -> Floats:
        """The horizontal load between each section and its span's right end, where the thrust's dof is measured."""
        total, tolerance = np.zeros(len(where.x)), self.network.tolerance
        loads = [load for load in getattr(state, "loads", ()) if isinstance(load, Horizontal | Braking)]
        ends = self.rib.span_ends_at(where) if loads else total
        for load in loads:
            if isinstance(load, Horizontal):
                ahead = load.at > where.x + np.where(where.left, -tolerance, tolerance)
                total += load.value * (ahead & (load.at < ends - tolerance))
            else:
                start, end = self._reach(load)
                total += load.value * (np.clip(ends, start, end) - np.clip(where.x, start, end))
        return total
