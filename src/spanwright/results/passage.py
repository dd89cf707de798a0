"""Effects and accelerations in time, as one train crosses at one speed."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from ..core.network import Floats
from ..drawing import Curve, Diagram, Diagrams, axis_label, thinned
from ..traffic.speeds import SPEED
from ..units import LENGTH
from .motion import ACCELERATION, Motion, Origin, Setting
from .noise import Floors
from .outline import about_member, about_offset, line_labels
from .tables import Column, Table

_MOST_CURVES = 12


class Trip(NamedTuple):
    train: str
    direction: str
    speed: float
    leaves: float


class Course(NamedTuple):
    """`values[section, time]`; and by section the exact extremes, which lie between those times."""

    values: Floats
    max: Floats
    min: Floats


class Passage(Motion[Course]):
    """Each effect, and the `acceleration`, is a `Course`.

    Attributes:
        train, direction, speed: what crosses.
        member: the one that the sections are on; None if the structure has only one.
        offset: that of the loaded track; None without a width. Of several it is the one with the greatest acceleration.
        y: that of the track under which the acceleration is read; None if that is the member's own.
        time: in seconds, from when its first axle arrives.
        leaves: the time at which its last axle leaves. Free vibration follows.
    """

    def __init__(
        self,
        setting: Setting,
        trip: Trip,
        origin: Origin,
        time: Floats,
        values: Floats,
        extremes: Floats,
        noise: Callable[[], Floors],
    ) -> None:
        """`values` are by row and time, and `extremes` by sense and row."""
        super().__init__(setting)
        self.member, self.offset, self.y = self._origin = origin
        self.train, self.direction, self.speed, self.leaves = trip
        self.time, self._histories, self._extremes, self._floors = time, values, extremes, noise
        rows = {effect: self._own_rows(effect) for effect in self.effects}
        self._each = {effect: Course(values[own], *extremes[:, own]) for effect, own in rows.items()}

    def _size(self, effect: str) -> float:
        return float(np.abs(self._extremes[:, self._rows[effect]]).max(initial=0))

    def noise_floors(self) -> Floors:
        return self._floors()

    def to_dict(self) -> dict[str, Any]:
        data = self._head() | {name: getattr(self, name) for name in Trip._fields} | {"time": self.time.tolist()}
        data |= {key: value for key, value in self._origin._asdict().items() if value is not None}
        courses = self._each.items()
        return data | {e: {key: array.tolist() for key, array in course._asdict().items()} for e, course in courses}

    def _title(self) -> str:
        trip = f"{self.train} {self.direction} at {self.speed:.6g} {self.units.label(SPEED)}"
        return ", ".join([trip, *self._origin.in_words(self.units)])

    def tables(self) -> list[Table]:
        title = self._title()
        columns = [
            Column(label, values.tolist(), self.unit_of(effect), self._size(effect))
            for effect in (ACCELERATION, *self.effects[:-1])
            for label, values in zip(
                line_labels(effect, self._places[effect]),
                self._histories[self._rows[effect]],
                strict=True,
            )
        ]
        rows = np.roll(self._extremes, len(self.x), axis=1)  # as the columns, with the acceleration first
        extremes = [
            Column("effect", [column.name for column in columns]),
            Column("max", rows[0].tolist(), digits_each=True),
            Column("min", rows[1].tolist(), digits_each=True),
            Column("unit", [column.unit for column in columns]),
        ]
        about = about_member(self.member) + about_offset(self.offset, self.units)
        about += [] if self.y is None else [Column("y", [self.y], self.units.label(LENGTH))]
        return [
            Table(f"{title}, in time", [Column("time", self.time.tolist(), "s"), *columns], about),
            Table(f"{title}, extremes, with {self.modes_in_words()}", extremes, about, self.note_on_modes()),
        ]

    def diagrams(self) -> Diagrams:
        return {effect: partial(self._diagram, effect) for effect in self._drawn()}

    def _diagram(self, effect: str) -> Diagram:
        labels, values = line_labels(effect, self._places[effect]), self._histories[self._rows[effect]]
        curves = [Curve(labels[row], self.time, values[row]) for row in thinned(len(labels), _MOST_CURVES)]
        axes = axis_label("time", "s"), axis_label(effect, self.unit_of(effect))
        return Diagram(self._title(), *axes, curves, downwards=effect == "w")
