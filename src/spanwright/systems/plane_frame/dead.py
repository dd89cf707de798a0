"""The forces of the dead-load state in the members that are given none."""

from dataclasses import replace
from itertools import pairwise

from ...core.network import Actions
from ...engine.network import CompiledLoads, CompiledNetwork
from ...engine.state import CompiledState
from ...errors import InputError
from ...generated.chord import chord
from .framework import Framework, Member, U, W
from .layout import Layout

# Every node rests on springs this weak against the bars. They take only what no axial force can.
_SPRING = 1e-7
# A node without a beam may be out of balance by this share of the greatest initial force, as typed forces are.
_IMBALANCE = 1e-2


def balanced(framework: Framework) -> list[Member]:
    """The frame is solved as a truss under the initial forces, with the deck held up or down by its dead load."""
    members, springs = framework.members, _springs(framework)
    layout = Layout(_as_truss(framework, springs), "first")
    actions = Actions()
    for index, number, bar in layout.pin_bars:
        if members[index].dead:
            direction = chord(bar.run, bar.drop, bar.length, 0.0, 0.0, 0.0, 0.0).direction
            for first, last, share in zip(bar.first, bar.last, direction, strict=True):
                actions.on_dofs += (
                    (first, share * members[index].dead[number]),
                    (last, -share * members[index].dead[number]),
                )
    compiled = CompiledNetwork(layout.network)
    state = CompiledState(compiled, CompiledLoads(compiled, actions))
    if state.outcome:
        raise InputError("no forces were found that balance the initial ones; give each member's", "members")
    dofs = state.dofs()

    allowed = _IMBALANCE * max(abs(force) for member in members for force in member.dead)
    bent = {node for member in members if member.is_beam for node in member.nodes}
    for node, displacement in springs:
        pushed = dofs[layout.reactions[node][displacement]]  # by the members: to the right, or down
        if node not in bent and (abs(pushed) if displacement == U else pushed) > allowed:
            way = "down" if displacement == W else "to the right" if pushed > 0 else "to the left"
            cause = f"the initial forces push node {framework.nodes[node].name} {way} with {abs(pushed):.4g}"
            raise InputError(f"{cause}, and no member, support or weight balances that", "members")
    found: list[list[float]] = [[] for _ in members]
    for index, _, bar in layout.pin_bars:
        found[index].append(dofs[bar.force])
    return [
        member if member.dead else replace(member, dead=forces) for member, forces in zip(members, found, strict=True)
    ]


def _springs(framework: Framework) -> list[tuple[int, int]]:
    """The displacements that neither a support holds, nor the deck's dead load. That does not act through a pylon."""
    members = framework.members
    deck = set() if framework.deck is None else set(members[framework.deck].nodes)
    pylons = (m.nodes for i, m in enumerate(members) if m.is_beam and not m.dead and i != framework.deck)
    weighed = deck.difference(*pylons)
    return [
        (node, displacement)
        for node in range(len(framework.nodes))
        for displacement in (W, U)
        if displacement not in framework.supports.get(node, ()) and not (displacement == W and node in weighed)
    ]


def _as_truss(framework: Framework, springs: list[tuple[int, int]]) -> Framework:
    """The members whose force is given are far weaker than the springs, so that it stays theirs."""
    compliances = [
        [member.section((a + b) / 2).parameters.get("compliance", 0.0) for a, b in pairwise(at)]
        if member.section
        else member.compliance
        for member, at in zip(framework.members, framework.joints, strict=True)
    ]
    softest = max(map(max, compliances)) or 1.0
    members = [
        Member(
            member.name,
            member.nodes,
            compliance=[softest / _SPRING**2 if member.dead else c or _SPRING * softest for c in own],
        )
        for member, own in zip(framework.members, compliances, strict=True)
    ]
    supports = {node: {W: 0.0, U: 0.0} for node in range(len(framework.nodes))}
    weak = softest * max(link.length for links in framework.links for link in links) / _SPRING
    for node, displacement in springs:
        supports[node][displacement] = weak
    return Framework(framework.nodes, members, supports, None)
