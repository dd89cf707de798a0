"""What the results of a dynamic analysis share."""

from collections.abc import Mapping
from typing import Any, Generic, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from ..core.network import Floats
from ..core.sections import Sections
from ..inputs.quantities import Units
from ..traffic import speeds
from ..traffic.dynamic_factors import DynamicFactor
from .base import Result
from .dynamic_factors import factor_keys, factor_sentence
from .envelope import first_greatest
from .outline import member_keys

ACCELERATION = "acceleration"

Each = TypeVar("Each")


def first_worst(values: Floats) -> NDArray[np.intp]:
    """Return the index of the maximum along the first axis; the first, if several are equal to rounding."""
    return first_greatest(values, np.abs(values).max(initial=0.0))


class Origin(NamedTuple):
    """Where across the bridge a value arises. Each part is None where the structure leaves no choice."""

    member: str | None
    offset: float | None
    """This is the offset of the loaded track."""
    y: float | None
    """This is the offset of the track under which an acceleration is read, if it is not the member's own."""

    def in_words(self, units: Units) -> list[str]:
        member, offset, y = self
        loaded = [] if offset is None else [f"train at offset {offset:g} {units.length}"]
        under = [] if y is None else [f"acceleration under the track at {y:g} {units.length}"]
        return [*([member] if member else []), *loaded, *under]


class Worst(NamedTuple):
    """Both are by sense, row and speed. `origins` are indices of the result's list of them."""

    values: Floats
    origins: NDArray[np.intp]


class Setting(NamedTuple):
    """What a traffic ran over. `places` are the sections of each effect, and last those of the acceleration."""

    places: Mapping[str, Sections]
    units: Units
    name: str
    frequencies: Floats
    damping: float
    mode_counts: dict[str, int]


class Motion(Result, Generic[Each]):
    """Each effect is an attribute, and so is `acceleration`: that of w, or that under a track beside the axis.

    Attributes:
        x, side: the sections.
        supports: the positions that `R` belongs to.
        effects: the names of those computed, and last "acceleration".
        frequencies: of the modes that were taken for the acceleration, in Hz.
        mode_counts: how many modes were taken for each effect.
        damping: the ratio of each mode.
        dynamic_factors: none, since the vibration that they stand for is computed.
    """

    _each: dict[str, Each]
    dynamic_factors: tuple[DynamicFactor, ...] = ()

    def __init__(self, setting: Setting) -> None:
        self._places, self.units, self.name, self.frequencies, self.damping, self.mode_counts = setting
        self._where, self.effects = self._places[ACCELERATION], tuple(self._places)
        self.x, self.side, self.supports = self._where.x, self._where.sides, self._where.member.gauges["R"].x
        self._rows, start = {}, 0
        for effect, where in self._places.items():
            self._rows[effect] = slice(start, start + len(where.x))
            start += len(where.x)

    def __getattr__(self, effect: str) -> Each:
        if effect not in self.__dict__.get("_each", ()):
            raise AttributeError(f"this result has no {effect!r}")
        return self._each[effect]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._each]

    def unit_of(self, effect: str) -> str:
        return self.units.label(speeds.ACCELERATION if effect == ACCELERATION else self._where.member.dimension(effect))

    def _drawn(self) -> list[str]:
        return [ACCELERATION, *(effect for effect in self.effects[:-1] if len(self._places[effect].x))]

    def _own_rows(self, effect: str) -> slice | int:
        """An effect of the whole bridge has no axis of places."""
        gauge = self._where.member.gauges.get(effect)
        return self._rows[effect].start if gauge and gauge.places is None else self._rows[effect]

    def _head(self) -> dict[str, Any]:
        data = {"traffic": self.name, "units": self.units.to_dict(), "damping": self.damping}
        data |= {name: getattr(self, name).tolist() for name in ("frequencies", "x", "side", "supports")}
        data |= {"mode_counts": self.mode_counts} | factor_keys(self.dynamic_factors)
        return data | member_keys(self._where.member) | self._warned()

    def modes_in_words(self) -> str:
        count, highest = len(self.frequencies), self.frequencies[-1]
        return f"{count} mode{'s' * (count > 1)} up to {highest:.4g} Hz, damping {100 * self.damping:.4g} %"

    def note_on_modes(self) -> str:
        more = [f"{count} for {e}" for e, count in self.mode_counts.items() if count > len(self.frequencies)]
        modes = f" More modes are taken than for the acceleration: {', '.join(more)}." * bool(more)
        return f"{factor_sentence(self.dynamic_factors, self.units)}, since the vibration is computed.{modes}"
