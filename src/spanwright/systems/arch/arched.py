"""What the systems with an arch share: where the rib of derivations/rib.py and its supports are, and their loads."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise
from math import inf

from ...core.gauges import Gauge
from ...core.girders import span_index
from ...core.network import ON_SHARES, Actions, Patch, PointAction, Probes
from ...core.positions import position
from ...core.sections import Role, Sections, sections
from ...engine.state import CompiledState
from ...errors import InputError, spelt, unknown
from ...generated import arch_arch_description
from ...loads import Load, Settlement, Shift, Temperature
from ...members.parameters import built_in_keys
from ...members.profile import Profile, Section
from ...parts.assembly import Assembly, Placed, impose
from ...parts.system import LinearBridge
from ...units import FORCE, LENGTH, MOMENT, NUMBER, Dimension
from .axis import Piece
from .loads import Braking, Horizontal, PierWind, Tilt
from .supports import ArchSupport

_OF_AXIS = ("gradient", "bend", "circular", "constant")
LAID_OUT = ("EI", "compliance", "one_over_GA", *_OF_AXIS)
KEYS = built_in_keys(arch_arch_description.DESCRIPTION)[:3]

# For each load on a support: the part that it needs, what it imposes, and what the support is without that part.
_ON_SUPPORTS = {
    "settlement": ("bearing", "settlement", ""),
    "shift": ("pin", "shift", "is free to slide, so a shift does nothing"),
    "tilt": ("clamp", "tilt", "is free to turn, so a tilt does nothing"),
    "pier-wind": ("pier", "wind", "has no pier"),
}
_OF_PIERS = {
    "M_head": (MOMENT, "head_moment"),
    "M_base": (MOMENT, "base_moment"),
    "head_rotation": (NUMBER, "head_rotation"),
}


class Rib:
    """`constant` says of each span whether its section is. `supports` has the parts at each springing."""

    def __init__(
        self,
        assembly: Assembly,
        pieces: Sequence[Piece],
        profile: Profile,
        constant: Sequence[bool],
        hinges: Iterable[float],
        breaks: Iterable[float] = (),
    ) -> None:
        self.assembly, self.edges = assembly, [0.0, *(piece.end for piece in pieces)]
        self.supports: dict[float, dict[str, Placed]] = {}

        def section(x: float) -> Section:
            piece, (given, courses, _) = pieces[span_index(self.edges, x)], profile.section(x)
            axis = zip(_OF_AXIS, (piece.gradient, piece.bend, piece.circular, constant[piece.span]), strict=True)
            return Section({"compliance": 0.0, **given, **dict(axis)}, courses, piece.start)

        theory = assembly.theory.member("arch")
        if theory.displacement_names[:3] != ["w", "rotation", "u"] or "thrust" not in theory.effects:
            raise InputError("the theory's arch must begin with the fields w, rotation and u, and give the `thrust`")
        if "one_over_GA" in profile.by_span[0] and "one_over_GA" not in theory.parameter_names:
            raise InputError("needs a parameter `one_over_GA` in the theory's arch", "GA")
        self.laid = assembly.member("arch", section, self.edges, [*profile.breaks, *breaks], hinges)
        assembly.place("warming", (self.laid, 0.0, self.edges[-1]))

    def sway(self, x: float) -> int:
        return self.laid.node(x).right[2]

    def support(self, x: float, support: ArchSupport, head_turns: bool = True) -> None:
        place, node = self.assembly.place, self.laid.node(x)
        parts = self.supports[x] = {"bearing": place("bearing", sinking=node.w)}
        foot = {"foot_sway": self.sway(x), "foot_rotation": node.slope}
        if support.pier_height and support.top_EI:
            head = {"head_sway": self.sway(x)} | ({} if support.hinge else {"head_rotation": node.slope})
            numbers = {"top_EI": support.top_EI, "base_EI": support.base_EI or support.top_EI}
            numbers |= {"height": support.pier_height, "pier_EA": support.EA or inf}
            foot = {joint: self.assembly.network.displacement() for joint in foot}
            parts["pier"] = place("pier", reaction=parts["bearing"].dofs["reaction"], **head, **foot, **numbers)
            if not head_turns and not support.hinge:
                place("unrotating head", **head)
        if support.bearing != "roller":
            parts["pin"] = place("pin", **foot)
        if support.bearing == "fixed":
            parts["clamp"] = place("clamp", **foot)

    def gauges(self) -> dict[str, Gauge]:
        ends, supports = list(self.supports), self.supports.values()
        piers = {x: parts["pier"] for x, parts in self.supports.items() if "pier" in parts}
        horizontal = [{parts["pin"].dofs["horizontal_reaction"]: 1.0} if "pin" in parts else {} for parts in supports]
        gauges = {
            "R": Gauge(FORCE, [{parts["bearing"].dofs["reaction"]: 1.0} for parts in supports], ends),
            "R_horizontal": Gauge(FORCE, horizontal, ends),
            "thrust": Gauge(FORCE, [{} for _ in ends[1:]], [(a + b) / 2 for a, b in pairwise(ends)], "span", ends),
        }
        if piers or not all(horizontal):
            gauges["sway"] = Gauge(LENGTH, [{self.sway(x): 1.0} for x in ends], ends)
        for name, (dimension, dof) in _OF_PIERS.items() if piers else ():
            gauges[name] = Gauge(dimension, [{pier.dofs[dof]: 1.0} for pier in piers.values()], list(piers), "pier")
        return gauges


class Arched(LinearBridge):
    """`warmed` has the free strain of each `member` that a temperature load may name."""

    warmed: Mapping[str, str]

    def __init__(
        self,
        rib: Rib,
        joints: Sequence[float],
        gauges: Mapping[str, Gauge],
        names: Sequence[str],
        more_fields: Mapping[str, Dimension] | None = None,
    ) -> None:
        roles: dict[str, Role] = dict.fromkeys(names, "along")
        super().__init__(rib.assembly, joints, {**rib.gauges(), **gauges}, roles, ("M", "V", "w", "N"), more_fields)
        self.rib, self.supports = rib.laid, list(rib.supports.items())

    def apply(self, load: Load, actions: Actions) -> None:
        if isinstance(load, Horizontal | Braking):
            self._push(load, actions)
        elif isinstance(load, Settlement | Shift | Tilt | PierWind):
            (x, parts), (needed, cause, lack) = self.supports[self.support_at(load.at)], _ON_SUPPORTS[load.type]
            if needed not in parts:
                raise InputError(f"the support at {x:g} {lack}", "at")
            impose(parts.values(), actions, **{cause: load.value})
        elif isinstance(load, Temperature):
            name = spelt(load.member, self.warmed)
            if load.member and not name:
                raise InputError(unknown("member", load.member, self.warmed), "member")
            strains = [self.warmed[name]] if name else self.warmed.values()
            impose(self.parts, actions, **dict.fromkeys(strains, load.strain()))
        else:
            super().apply(load, actions)

    def _push(self, load: Horizontal | Braking, actions: Actions) -> None:
        member, directions = self.rib.index, list(self.rib.theory.description["directions"])
        if load.member is not None and self.member(load.member).index != member:
            raise InputError("only the arch takes horizontal loads", "member")
        if "forward" not in directions:
            raise InputError('the theory\'s arch has no "forward" among its `loads`', "type")
        row = 2 * directions.index("forward")
        if isinstance(load, Horizontal):
            actions.points.append(
                PointAction(member, position(load.at, self.length, "at"), ON_SHARES + row, load.value)
            )
            return
        start = position(load.start or 0.0, self.length, "from")
        end = self.length if load.end is None else position(load.end, self.length, "to")
        if end - start > self.network.tolerance:
            actions.patches.append(Patch(member, start, end, (load.value,), share=row))

    def probes(self, effect: str, where: Sections, state: CompiledState) -> Probes:
        if effect != "thrust":
            return super().probes(effect, where, state)
        spans = where.member.gauges[effect]
        crowns = spans.x[spans.indices(where.x, where.left, self.network.tolerance)]
        return self.field_probes(effect, sections(crowns, None, where.member), self.rib.index, crowns)
