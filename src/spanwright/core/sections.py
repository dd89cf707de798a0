"""A structure's members, and the sections on them at which results are wanted."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..errors import InputError, spelt, unknown
from ..inputs import limits
from ..units import Dimension
from .gauges import Gauge
from .network import RESOLUTION, Floats
from .positions import distinct, divided, is_too_long, numbers, positions
from .stresses import Stresses

Side = Literal["left", "right"]
Sides = Side | Sequence[Side] | None
Role = Literal["side by side", "along", "apart"]
# A load on a sliding release is on its right side. So that one can stand on the left tip too, a section there is so
# many tolerances short of it: twice what the search moves an axle by, to set it beside a jump.
TIP_LENGTH = 8
# Positions of a frame's supports are typed as its nodes' are, and so agree to this share of the member's length.
_SAME_SUPPORT = 1e-9


@dataclass(frozen=True, eq=False)
class Member:
    """One row of a structure's table of members: where its sections lie, and which results it has. It is plain data.

    Attributes:
        index: its number, by which its system finds it in the network.
        joints: ascending positions, both ends among them, where an effect may jump.
        fields: the results that vary along it, by name.
        gauges: the results that do not, by name; "R" are the reactions.
        enveloped: the fields that an envelope includes unasked.
        role: girders and stringers are "side by side", and an extreme covers them all. Other members run "along" the
            bridge too, or lie "apart" from the traffic's path, as a pier or a cross beam does.
        is_only: whether the structure has no other member, so that results need not name it.
        has_own_axis: whether its sections are measured along itself, and not along the bridge.
        has_own_gauges: whether its gauges are its own, as a deck's girder has its bearings, or the whole structure's.
        is_straight: whether all its effects are straight between its joints.
        breaks: further positions at which its parameters change, where the network's bars do not tell them.
        span_ends: the positions between which its tenth points lie, where those are not its joints.
        tips: the positions of its releases at which the two sides may slide apart.
        stresses: its cross-sections, if some of its fields are the stresses at their fibres.
        only_solved: for each field that has no influence line, the message that says so.
    """

    index: int
    name: str
    joints: Sequence[float]
    fields: Mapping[str, Dimension]
    gauges: Mapping[str, Gauge]
    enveloped: Sequence[str] = ("M", "V", "w")
    role: Role = "along"
    is_only: bool = False
    has_own_axis: bool = False
    has_own_gauges: bool = False
    is_straight: bool = False
    breaks: Sequence[float] | None = None
    span_ends: Sequence[float] | None = None
    tips: Sequence[float] = ()
    stresses: Stresses | None = None
    only_solved: Mapping[str, str] = field(default_factory=dict)

    @property
    def length(self) -> float:
        return self.joints[-1]

    @property
    def runs_along(self) -> bool:
        """Whether moving loads pass its sections."""
        return self.role != "apart"

    @property
    def label(self) -> str | None:
        """What results call it. It is None where the structure has no other member."""
        return None if self.is_only else self.name

    @property
    def axis(self) -> str:
        """What its x runs along: its name, or nothing if that is the bridge."""
        return self.name if self.has_own_axis else ""

    def is_stress(self, effect: str) -> bool:
        return self.stresses is not None and effect in self.stresses.W

    def owns(self, effect: str) -> bool:
        """Whether the effect is this member's, and not the whole structure's."""
        return self.has_own_gauges or effect not in self.gauges

    def owner(self, effect: str) -> str | None:
        """Return the `label`, unless the effect is the whole structure's."""
        return self.label if self.owns(effect) else None

    def effect(self, name: str) -> str:
        """Return the name of an effect that has an influence line, as the member spells it."""
        if (known := spelt(name, [*self.fields, *self.gauges])) is None:
            raise InputError(unknown("effect", name, [*self.fields, *self.gauges]), "effect")
        if known in self.only_solved:
            raise InputError(self.only_solved[known], "effect")
        return known

    def effects(self, names: str | Sequence[str] | None) -> list[str]:
        """Return those named, or by default those that an envelope includes unasked."""
        if names is None:
            return [*self.enveloped, *(name for name, gauge in self.gauges.items() if gauge.enveloped)]
        several = isinstance(names, Iterable) and not isinstance(names, str) and getattr(names, "ndim", 1) == 1
        return [self.effect(name) for name in (names if several else [str(names)])]

    def dimension(self, effect: str) -> Dimension:
        return self.gauges[effect].dimension if effect in self.gauges else self.fields[effect]

    def sections(self, at: ArrayLike | None = None, side: Sides = None, jumps: Sequence[float] = ()) -> Sections:
        """Return those asked for, or by default the tenth points and both sides of every joint and jump."""
        if at is not None:
            return sections(positions(at, self.length, "at", self.axis or "the bridge"), side, self)
        if side is None and self.is_straight:
            return with_both_sides(self.joints, self.joints, self)
        x = divided(self.span_ends or self.joints, 10)
        jumps = [*jumps, *(self.stresses.edges.tolist() if self.stresses else ())]
        return with_both_sides(x, [*self.joints, *jumps], self) if side is None else sections(x, side, self)

    def places(self, gauge: str) -> Sections:
        """Return all places of a gauge. Those with names are numbered, since they may share their x."""
        x = self.gauges[gauge].x
        if self.gauges[gauge].names is None:
            return sections(x, None, self)
        return Sections(x, np.zeros(len(x), bool), self, np.arange(len(x)))

    def sections_for(self, effect: str, at: ArrayLike | None, side: Sides) -> Sections:
        """Return the sections of one effect. A gauge is by default at all its places."""
        gauge = self.gauges.get(effect)
        if gauge and at is None:
            return self.places(effect)
        if gauge is None or at is None or gauge.names is None:
            return self.sections(at, side)
        x, every, tolerance = numbers(at, "at"), self.places(effect), _SAME_SUPPORT * self.length
        found = gauge.indices(x, np.zeros(len(x), bool), tolerance)
        for index in found.tolist():
            if index + 1 < len(gauge.names) and every.x[index + 1] - every.x[index] <= 2 * tolerance:
                cause = f"{gauge.names[index]} and {gauge.names[index + 1]} are both at {every.x[index]:.12g}"
                raise InputError(f"{cause}; leave it out, to get every support", "at")
        return every.among(found)


class Sections(NamedTuple):
    """Where results are wanted. For a reaction or a redundant, `x` names its place.

    In a frame, supports and bars may share their x. They are then told apart by their `numbers`.
    """

    x: Floats
    left: NDArray[np.bool_]
    member: Member
    numbers: NDArray[np.intp] | None = None

    @property
    def sides(self) -> NDArray[np.str_]:
        return np.where(self.left, "left", "right")

    def at(self, index: int) -> Sections:
        return self.among([index])

    def for_effect(self, effect: str) -> Sections:
        """Return these sections for a field, and for a gauge its own places."""
        return self.member.places(effect) if effect in self.member.gauges else self

    def weights(self, stress: str, tolerance: float) -> dict[str, Floats]:
        """Return a stress at each section for a unit of N, and for a unit of M."""
        assert self.member.stresses
        return self.member.stresses.weights(stress, self.x + np.where(self.left, -2, 2) * tolerance)

    def on_tips(self, tolerance: float) -> Floats:
        """Return the positions, with each left side of a sliding release moved onto the tip before it."""
        if not (tips := self.member.tips):
            return self.x
        on_tip = self.left & (np.abs(np.subtract.outer(self.x, tips)) <= tolerance).any(axis=1)
        return self.x - on_tip * TIP_LENGTH * tolerance

    def among(self, chosen: ArrayLike) -> Sections:
        kept = np.asarray(chosen, np.intp)
        numbers = None if self.numbers is None else self.numbers[kept]
        return Sections(self.x[kept], self.left[kept], self.member, numbers)


def sections(x: Floats, side: Sides, member: Member) -> Sections:
    """At the ends of a member there is only one side."""
    length = member.length
    if side is None:
        return Sections(x, x >= (1 - RESOLUTION) * length, member)
    is_refused = is_too_long(side) or getattr(side, "size", 0) > limits.SECTIONS
    sides = np.asarray(None if is_refused else side, dtype=object)
    if sides.shape not in ((), x.shape) or not ((sides == "left") | (sides == "right")).all():
        raise InputError(f"must be 'left' or 'right', or one of them for each section, not {side!r:.60}", "side")
    left = ((sides == "left") & (x > RESOLUTION * length)) | (x >= (1 - RESOLUTION) * length)
    return Sections(x, left, member)


def with_both_sides(x: Iterable[float], jumps: Iterable[float], member: Member) -> Sections:
    length = member.length
    tolerance = RESOLUTION * length
    inside = distinct((jump for jump in jumps if tolerance < jump < length - tolerance), tolerance)
    grid = np.fromiter(x, float)
    grid = grid[np.searchsorted(inside, grid - tolerance) == np.searchsorted(inside, grid + tolerance)]
    all_x = np.concatenate([inside, inside, grid])
    left = (np.arange(len(all_x)) < len(inside)) | (all_x >= length - tolerance)
    order = np.argsort(all_x, kind="stable")
    return Sections(all_x[order], left[order], member)
