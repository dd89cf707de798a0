"""The quick way for patches on a plain single span: its closed form, a vector of patches at a time."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from ...core.network import Floats
from ...core.parallel import in_chunks
from ...core.sections import Sections
from ...engine.lockstep import solve_in_lockstep
from ...generated.patches import bearing

if TYPE_CHECKING:
    from .layout import Layout

_FIELDS = ("M", "V", "w", "slope")


def closed_form(layout: Layout) -> dict[str, float] | None:
    """The closed form's constants, read from the network; None if the bridge has anything that it lacks."""
    bridge, network = layout.bridge, layout.network
    extras = bridge.steps, bridge.tapers, bridge.without_hangers, bridge.hangers, bridge.arch, bridge.hinges
    if bridge.theory != "deflection" or len(bridge.spans) > 1 or len(network.members) > 1 or any(extras):
        return None
    bar, tower = network.members[0][0], layout.girder.node(0.0)
    (EI, dead_N, _), ((_, (cable_load,), _),) = bar.parameters, bar.unit_loads
    unit_loads: dict[tuple[int | None, int | None], float] = defaultdict(float)
    for row, column, stiffness in network.couplings:
        unit_loads[row, column] -= stiffness
    constants = {
        "EI": EI,
        "half": network.length / 2,
        "cable_load": cable_load,
        "crown_force": unit_loads[layout.thrust, layout.girder.chain.node(network.length / 2).w],
        "end_moment": unit_loads[layout.thrust, tower.slope],
        "end_force": unit_loads[layout.thrust, tower.w],
        "cable_flexibility": unit_loads[layout.pull, layout.pull],
        "frame_flexibility": unit_loads[layout.thrust, layout.thrust] if bridge.frame else 1.0,
        "dead_N": dead_N,
        "dead_pull": layout.dead.pull,
    }
    return constants if dead_N > 0 else None


def in_lockstep(
    layout: Layout, patches: tuple[Floats, Floats, Floats], where: Sections, rows: Mapping[str, Floats], threads: int
) -> NDArray[np.intp]:
    """Fill the rows of the patches that the closed form answers well, and return the indices of the others."""
    count, bridge = len(patches[0]), closed_form(layout)
    if bridge is None or not count or not rows.keys() <= {*_FIELDS, "R", "H_cable", "H_frame"}:
        return np.arange(count)
    wanted = len(where.x) if rows.keys() & _FIELDS else 0
    towers = [0.0, layout.network.length] if "R" in rows else []
    x, left = np.append(where.x[:wanted], towers), np.append(where.left[:wanted], [False] * len(towers))
    beyond = np.where(x + np.where(left, -1, 1) * layout.network.tolerance > bridge["half"], 1.0, -1.0)

    fields: dict[str, Any] = {name: rows.get(name) if wanted else None for name in _FIELDS}
    if towers:
        fields |= {name: np.empty((count, len(x))) for name in _FIELDS if name in {*rows, "V", "slope"}}
    pull, thrust = (rows[name][:, 0] if name in rows else np.empty(count) for name in ("H_cable", "H_frame"))
    solved = np.zeros(count, np.uint8)
    work = partial(solve_in_lockstep, bridge, *patches, x, beyond, pull, thrust, list(fields.values()), solved)
    in_chunks(work, count, threads, 2_000_000 // (4 + len(x)))

    if towers:
        for name in rows.keys() & _FIELDS:
            rows[name][:] = fields[name][:, :wanted]
        at_ends: Any = fields["V"][:, wanted:], fields["slope"][:, wanted:], thrust[:, None], beyond[wanted:]
        with np.errstate(all="ignore"):  # the rows of the others mean nothing yet
            rows["R"][:] = bearing(*at_ends, layout.dead.thrust, bridge["end_force"]).reaction  # type: ignore[call-arg]
    return np.flatnonzero(solved == 0)
