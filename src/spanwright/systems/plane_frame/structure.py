"""The keys of a plane frame."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import accumulate, pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from ...core import sections
from ...core.girders import Stretch
from ...core.masses import Massive
from ...core.sketch import Sketch
from ...core.system import Structure, System
from ...core.vibrating import Vibrating
from ...errors import InputError, located, spelt, unknown
from ...inputs import limits
from ...inputs.quantities import Name, Position, each
from ...inputs.spec import Named
from ...members.cross_sections import with_stresses
from ...members.profile import Profile, by_part, stretches
from ...members.structure import Converted
from .check import BucklingCheck
from .framework import Framework, Member, Node, Release, link_between
from .masses import put_at_node, put_on_member
from .system import FrameSystem
from .tables import FrameMember, FrameSupport, NodeMass

# A link shorter than this share of the frame has no direction to speak of.
_SHORTEST_LINK = 1e-9
# A taper may pass its member's end by this share of the length, since a slanting length is typed rounded.
_OVERHANG = 1e-3


def _of_its_theory(data: Any) -> Any:
    own = FrameMember._class_for(data)
    return data if own is FrameMember else own.from_dict(data)


class PlaneFrame(Massive):
    """Beams and pin-ended bars in one plane, such as a truss or a stayed bridge. docs/plane-frame.md has all its keys.

    Attributes:
        nodes: [x, height] by name.
        members: a `FrameMember` for each.
        supports: by node, "roller", "pin", "fixed" or a dict with springs.
        deck: the name of the member that takes the traffic. It runs from left to right.
        theory: "linear" or "large-displacement".
        check_buckling: whether loads past buckling are refused. Turn it off if the stiffnesses are only relative.
    """

    type: Literal["plane-frame"] = "plane-frame"
    theory: Literal["linear", "large-displacement"] = "linear"
    nodes: Annotated[dict[Name, tuple[Position, Position]], Field(max_length=limits.LINKS), AfterValidator(Named)]
    members: tuple[Annotated[FrameMember, BeforeValidator(_of_its_theory)], ...] = Field(
        min_length=1, max_length=limits.LINKS
    )
    supports: Annotated[dict[Name, Converted[FrameSupport]], Field(min_length=1), AfterValidator(Named)]
    deck: Name | None = None
    point_masses: tuple[NodeMass, ...] = Field((), max_length=limits.LINKS)
    check_buckling: bool = Field(True, strict=True)

    @model_validator(mode="after")
    def _fits_together(self) -> Self:
        if (count := sum(len(member.nodes) - 1 for member in self.members)) > limits.LINKS:
            raise InputError(f"have {count:,} links; the most is {limits.LINKS:,}", "members")
        if not self.check_buckling and self.theory != "linear":
            raise InputError(
                "cannot be false where displacements are large: that needs true stiffnesses", "check_buckling"
            )
        self.described()
        self._masses_by_link()
        self._masses_by_node()
        return self

    def system(self) -> FrameSystem:
        system = FrameSystem(self.framework(), self.theory)
        system.members = [self._with_stresses(member) for member in system.members]
        if self.check_buckling and system.superposes:
            system.buckling_check = BucklingCheck(
                system.layout, partial(FrameSystem, system.framework, "linear", "second")
            )
        return system

    def _with_stresses(self, member: sections.Member) -> sections.Member:
        if (given := self.members[member.index]).cross_section is None and not given.steps:
            return member
        with located(f"members[{member.index}]"):
            return with_stresses(member, given, _changes(given))

    def theories(self) -> list[Any]:
        return list(dict.fromkeys(member.own_theory for member in self.members if member.own_theory))

    @property
    def sinks(self) -> bool:  # type: ignore[override]
        return not self.theories()

    def framework(self) -> Framework:
        indices, deck = {name: index for index, name in enumerate(self.nodes)}, self._deck()
        first = None if deck is None else spelt(self.members[deck].nodes[0], indices)
        origin = 0.0 if first is None else self.nodes[first][0]
        nodes = [Node(name, x - origin, height) for name, (x, height) in self.nodes.items()]
        size = max((max(abs(node.x - nodes[0].x), abs(node.height - nodes[0].height)) for node in nodes), default=0.0)
        members: dict[str, Member] = {}
        for index, member in enumerate(self.members):
            with located(f"members[{index}]"):
                if member.name in members:
                    raise InputError(f"{member.name!r} is used twice", "name")
                members[member.name] = self._member(member, nodes, indices, _SHORTEST_LINK * size)
        if unused := set(range(len(nodes))).difference(*(member.nodes for member in members.values())):
            raise InputError("is on no member", f"nodes.{nodes[min(unused)].name}")
        supports = {}
        for name, support in self.supports.items():
            if (node := _index(name, indices, f"supports.{name}")) in supports:
                raise InputError("is given twice", f"supports.{name}")
            supports[node] = support.flexibilities()
        framework = Framework(nodes, list(members.values()), supports, deck)
        for link in () if deck is None else framework.links[deck]:
            if link.run <= _SHORTEST_LINK * size:
                between = f"{nodes[link.first].name} to {nodes[link.last].name}"
                raise InputError(f"must run from left to right, but does not from {between}", "deck")
        if any(member.dead for member in framework.members):
            from .dead import balanced

            return replace(framework, members=balanced(framework))
        return framework

    def _deck(self) -> int | None:
        names = [member.name for member in self.members]
        if self.deck is None:
            return None
        if (name := spelt(self.deck, names)) is None:
            raise InputError(unknown("member", self.deck, names), "deck")
        return names.index(name)

    def _member(self, given: FrameMember, nodes: Sequence[Node], indices: Mapping[str, int], shortest: float) -> Member:
        chain = [_index(name, indices, f"nodes[{place}]") for place, name in enumerate(given.nodes)]
        links = [link_between(nodes, *pair) for pair in pairwise(chain)]
        for place, link in enumerate(links, 1):
            if link.length <= shortest:
                raise InputError(f"is at the same place as {nodes[link.first].name}", f"nodes[{place}]")
        dead = each(given.initial_force, len(links), "initial_force", "link") if given.initial_force else ()
        member, by_link = Member(given.name, chain, dead=dead), by_part(given, given.parameter_keys, len(links), "link")
        if not given.is_beam:
            compliance = [row["compliance"] for row in by_link]
            return replace(member, compliance=compliance, weight=given.weight or 0.0, is_cable=given.is_cable)
        if given.own_theory and self.theory != "linear":
            raise InputError("needs the frame's linear theory, since its own displacements are small", "theory")
        by_link = by_link if given.own_theory else [{"k": 0.0} | row for row in by_link]
        ends = [0.0, *accumulate(link.length for link in links)]
        profile = Profile(given.parameter_keys, ends, by_link, _changes(given), "the member", _OVERHANG)
        return replace(
            member,
            section=profile.section,
            breaks=profile.breaks,
            releases=self._releases(given, chain, indices),
            theory=given.own_theory and given.placed_theory(),
            refuses_tendons=not given.takes_tendons(),
        )

    def _releases(self, given: FrameMember, chain: list[int], indices: Mapping[str, int]) -> dict[int, list[Release]]:
        found: dict[int, list[Release]] = {}
        for index, table in enumerate(given.releases):
            with located(f"releases[{index}]"):
                if chain.count(node := _index(table.node, indices, "node")) != 1:
                    raise InputError(f"the member must pass {table.node} exactly once", "node")
                if table.type != "moment" and self.theory != "linear":
                    raise InputError("must be 'moment' where displacements are large: no end may slide", "type")
                there = found.setdefault(chain.index(node), [])
                if any(release.type == table.type for release in there):
                    raise InputError(f"is a second {table.type} release at {table.node}")
                there.append(table.release())
        return found

    def _masses_by_link(self) -> dict[int, tuple[float, ...]]:
        """Of the members that have any, by index."""
        given = ((index, member) for index, member in enumerate(self.members) if member.mass is not None)
        return {i: each(member.mass or (), len(member.nodes) - 1, f"members[{i}].mass", "link") for i, member in given}

    def _masses_by_node(self) -> list[tuple[int, float]]:
        indices = {name: index for index, name in enumerate(self.nodes)}
        return [(_index(p.node, indices, f"point_masses[{i}].node"), p.mass) for i, p in enumerate(self.point_masses)]

    def put_masses(self, system: System, vibrating: Vibrating) -> None:
        assert isinstance(system, FrameSystem)
        for member, masses in self._masses_by_link().items():
            put_on_member(system.layout, member, masses, vibrating)
        for node, mass in self._masses_by_node():
            put_at_node(system.layout, node, mass, vibrating)

    def heaviest(self) -> tuple[str, float]:
        found = [(f"members[{index}].mass", max(member.mass or (0.0,))) for index, member in enumerate(self.members)]
        found.append(("point_masses", sum(point.mass for point in self.point_masses) / self.longest_span()))
        return max(found, key=lambda item: item[1])

    def longest_span(self) -> float:
        """Its width, or its height if that is greater."""
        return max(max(along) - min(along) for along in zip(*self.nodes.values(), strict=True))

    def counterparts(self) -> dict[str, Structure]:
        linear = {"theory": "linear", "check_buckling": False}  # it is only compared with states that are stable
        return {} if self.theory == "linear" else {"linear": self.model_copy(update=linear)}

    def sketch(self) -> Sketch:
        from .drawing import sketch

        return sketch(self.framework())

    def assumptions(self) -> list[str]:
        from .drawing import assumptions

        return assumptions(self)


def _changes(member: FrameMember) -> Iterator[tuple[str, Stretch]]:
    return stretches(steps=member.steps, tapers=member.tapers)


def _index(name: str, indices: Mapping[str, int], key: str) -> int:
    if (known := spelt(name, indices)) is None:
        raise InputError(unknown("node", name, indices), key)
    return indices[known]
