"""Dimensions, and the units in which a model's numbers are meant."""

import re
from dataclasses import dataclass

GRAVITY = 9.80665  # m/s², the standard one
_POUND, _FOOT = 4.4482216152605, 0.3048
NEWTONS = {"N": 1.0, "kN": 1e3, "MN": 1e6, "tf": 9806.65, "lbf": _POUND, "kip": 1e3 * _POUND}
METRES = {"mm": 1e-3, "cm": 1e-2, "m": 1.0, "in": _FOOT / 12, "ft": _FOOT}


@dataclass(frozen=True)
class Dimension:
    """The powers of force, of length and of time, which is always in seconds."""

    force: int = 0
    length: int = 0
    time: int = 0

    def per_force(self) -> "Dimension":
        return Dimension(self.force - 1, self.length, self.time)

    def size(self, force: str, length: str) -> float:
        """Of this dimension's unit, in newtons and metres."""
        return float(NEWTONS[force] ** self.force * METRES[length] ** self.length)

    def label(self, force: str, length: str) -> str:
        powers = ((force, self.force), ("s", self.time), (length, self.length))
        above = " ".join(unit + (f"^{n}" if n > 1 else "") for unit, n in powers if n > 0)
        below = "".join(f"/{unit}" + (f"^{-n}" if n < -1 else "") for unit, n in powers if n < 0)
        return f"{above or '1'}{below}" if above or below else "-"


NUMBER, FORCE, LENGTH = Dimension(), Dimension(force=1), Dimension(length=1)
MOMENT, INTENSITY = Dimension(1, 1), Dimension(1, -1)
MASS, MASS_PER_LENGTH = Dimension(1, -1, 2), Dimension(1, -2, 2)


_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def typeset(unit: str) -> str:
    """Write the powers in a unit's label as superscripts."""
    return re.sub(r"\^(\d+)", lambda power: power[1].translate(_RAISED), unit)
