"""The shapes by which peaks are found quickly, against the equilibrium of an element."""

from ....derivations import curved, girder
from ....derivations.claim import Claim
from ....derivations.concavity import shape_of
from ....derivations.member import Member


def _of_girder() -> bool:
    """V' = k w - N w'' - q and M' = V. So without N and k, V falls and M is concave; and w may do anything."""
    member, zeros = Member(girder.THEORY), [girder.N, girder.k]
    found = {name: shape_of(member, effect) for name, effect in girder.THEORY.effects.items()}
    return found == {"M": ("concave", zeros), "V": ("falling", zeros), "w": None, "slope": None}


def _of_curved() -> bool:
    """M' = V - T / radius, so M is concave only where the axis is straight."""
    return shape_of(Member(curved.THEORY), curved.M) == ("concave", [curved.bend])


def claims() -> list[Claim]:
    return [
        Claim(
            "girder",
            "Under downward loads, with no N and no foundation, V falls and M is concave",
            "symbolic",
            _of_girder,
        ),
        Claim(
            "curved",
            "Under downward loads, M is concave only where the axis is straight",
            "symbolic",
            _of_curved,
        ),
    ]
