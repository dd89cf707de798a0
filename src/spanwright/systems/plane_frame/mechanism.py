"""Why a frame's equations are singular, and forces that move every mode of it."""

from dataclasses import replace

import numpy as np

from ...core.network import ON_FORCE, Actions, PointAction
from ...engine.network import CompiledLoads, CompiledNetwork
from ...engine.outcome import Outcome
from ...engine.state import CompiledState
from ...errors import InputError
from .framework import ROTATION, U, W
from .layout import Layout

# Springs this weak against the members hold what can move, and hardly anything else.
_SPRING = 1e-7
# A node that moves by less than this share of its turn times the longest link only turns.
_LEAST_MOVE = 1e-3


def nudges(layout: Layout) -> Actions:
    """Unit forces on the nodes and inside the beams, with no symmetry."""
    actions = Actions(on_dofs=[(dofs[i], 0.0) for dofs in layout.dofs for i in (W, U)])
    for index, carrier in layout.carriers.items():
        for bar in layout.network.members[carrier] if layout.framework.members[index].is_beam else ():
            x = bar.start + (bar.end - bar.start) * 2**-1.5
            actions.points += (PointAction(carrier, x, ON_FORCE + i, 0.0) for i in (W, U))
    sizes = iter(np.cos(np.arange(1, len(actions.on_dofs) + len(actions.points) + 1) ** 2.0).tolist())
    points = [point._replace(value=next(sizes)) for point in actions.points]
    return Actions(points=points, on_dofs=[(dof, next(sizes)) for dof, _ in actions.on_dofs])


def why_singular(layout: Layout) -> InputError:
    framework = layout.framework
    length = max(link.length for links in framework.links for link in links)
    give = length / (_SPRING * layout.least_stiffness)
    springs = {W: give, U: give, ROTATION: give / length**2}
    supports = {node: springs | dict(framework.supports.get(node, {})) for node in range(len(framework.nodes))}
    held = Layout(replace(framework, supports=supports), "first")
    compiled, actions = CompiledNetwork(held.network), nudges(held)
    actions.on_dofs += [(dofs[ROTATION], length * 0.9**i) for i, dofs in enumerate(held.dofs) if ROTATION in dofs]
    state = CompiledState(compiled, CompiledLoads(compiled, actions))
    if state.outcome != Outcome.SOLVED:
        return _within_members(layout)
    values = state.dofs()
    moves = [
        (abs(values[dof]) * (_LEAST_MOVE * length if displacement == ROTATION else 1), node, displacement)
        for node, dofs in enumerate(held.dofs)
        for displacement, dof in dofs.items()
    ]
    _, node, displacement = max(moves)
    way = {W: "move up and down", U: "move sideways", ROTATION: "turn"}[displacement]
    cause = f"the structure is a mechanism: node {framework.nodes[node].name} can {way} with nothing to resist it"
    return InputError(f"{cause}; add a member or a support, or take away a release", "structure")


def _within_members(layout: Layout) -> InputError:
    """No spring on a node helps."""
    framework = layout.framework
    for member in framework.members:
        freed = [release.type for end in (0, 1) for release in member.releases.get(end, ()) if not release.spring]
        if freed.count("axial") == 2 or freed.count("shear") == 2 or len(freed) - freed.count("axial") == 3:
            cause = f"the structure is a mechanism: the releases let {member.name} move between its first two nodes"
            return InputError(cause, "structure")
    cause = "members that do not stretch are held at both ends, so nothing decides their forces; give them an EA"
    return InputError(cause, "structure")
