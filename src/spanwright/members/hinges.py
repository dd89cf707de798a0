"""The hinges and releases of a member that runs along x."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING

from ..core.positions import position
from ..errors import InputError, located
from .description import Generated
from .laying import Laid

if TYPE_CHECKING:
    from .structure import Hinge


def freed_by(theory: Generated, kind: str) -> Sequence[int]:
    """Return the displacements that may jump at a hinge of this kind."""
    releases = theory.description["releases"]
    if not releases:
        names = ", ".join(theory.displacement_names)
        what = "no rotation" if theory.description["rotation"] is None else "more than one rotation"
        cause = f"this theory's sections have {what}, so it must say in `releases` which of {names} a hinge frees"
        raise InputError(cause, "hinges")
    if kind not in releases:
        raise InputError(f"this theory has no {kind} release; it has {', '.join(releases)}", "hinges")
    return releases[kind]


def releases(theory: Generated, hinges: Mapping[int, "Hinge"], length: float) -> list[tuple[float, Sequence[int]]]:
    """Return each hinge as a `Chain` takes it. `hinges` are by their index in the model."""
    return [(position(h.at, length, f"hinges[{index}]"), freed_by(theory, h.type)) for index, h in hinges.items()]


def join(member: Laid, hinges: Mapping[int, "Hinge"], held: Mapping[int, Collection[float]]) -> None:
    """Check the hinges' places, and put in their springs. `held` has the supports' positions, by displacement."""
    theory, first = member.theory, dict[tuple[float, str], "Hinge"]()
    for index, hinge in hinges.items():
        with located(f"hinges[{index}]"):
            node, released, springs = member.chain.node(hinge.at), freed_by(theory, hinge.type), hinge.springs(theory)
            if node.left == node.right:
                raise InputError(f"{hinge.at:g} is an end of the bridge; choose its support instead")
            for displacement in released:
                if node.x in held.get(displacement, ()):
                    name = theory.displacement_names[displacement]
                    raise InputError(f"{hinge.at:g} is at a support that resists {name}; move it to one side")
            other = first.setdefault((hinge.at, hinge.type), hinge)
            if other is not hinge and (springs or other.springs(theory)):
                raise InputError(f"is a second {hinge.type} hinge at {hinge.at:g}; give one, with its spring")
            for displacement, (key, stiffness) in springs.items():
                if displacement not in released:
                    raise InputError(f"acts on what a {hinge.type} hinge does not release", key)
                member.network.redundant(1 / stiffness, {node.left[displacement]: 1.0, node.right[displacement]: -1.0})


def tips(hinges: Iterable["Hinge"]) -> list[float]:
    """Return the positions of the releases at which the two sides may slide apart."""
    return [hinge.at for hinge in hinges if hinge.type != "moment"]
