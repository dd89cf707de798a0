"""The extremes of effects and accelerations by section, train and speed, and their peaks between the speeds."""

from collections.abc import Mapping, Sequence
from functools import cached_property, partial
from types import SimpleNamespace
from typing import Any, NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from ..core.network import Floats
from ..drawing import Curve, Diagram, Diagrams, axis_label
from ..traffic.speeds import in_kilometres_an_hour
from .motion import ACCELERATION, Motion, Origin, Setting, Worst, first_worst
from .noise import Floors
from .tables import Table


class _Pair(NamedTuple):
    max: Floats
    min: Floats


class Bounds(_Pair):
    """By section, or by support, and then by speed. `max` of the acceleration is its size, and `min` minus that.

    `max_member`, `max_offset`, `min_member` and `min_offset` have the same shape. They name the member that has each
    value and the offset of the loaded track, and are None on a structure that leaves no choice. The acceleration's
    `max_y` is the offset of the track under which it is read.
    """

    max_member = min_member = max_offset = min_offset = max_y = min_y = None

    def to_dict(self) -> dict[str, Any]:
        return {key: values.tolist() for key, values in (self._asdict() | vars(self)).items()}


class AgainstSpeed(NamedTuple):
    """One extreme of one train, at ascending speeds: the worst over the sections and the directions."""

    speeds: Floats
    values: Floats
    places: NDArray[np.intp]
    """The index of that support, or of the nearest of the result's sections."""
    directions: NDArray[np.str_]


class Peak(NamedTuple):
    """One extreme over all speeds from the least to the greatest, and what causes it.

    `static` is the same extreme, at the same section, as that train crawls; `dynamic_factor` is the value over that.
    `offset` is that of the loaded track, and `y` that of the track under which an acceleration is read.
    """

    value: float
    train: str
    direction: str
    speed: float
    x: float
    side: str
    node: str | None
    static: float | None
    dynamic_factor: float | None
    member: str | None = None
    offset: float | None = None
    y: float | None = None

    def to_dict(self) -> dict[str, Any]:
        optional = ("node", *Origin._fields)
        return {key: value for key, value in self._asdict().items() if key not in optional or value is not None}


class Late(Protocol):
    """What the analysis computes only when it is wanted. Lists are by train."""

    def noise(self, sizes: Mapping[str, float]) -> Floors: ...

    @property
    def static(self) -> Sequence[Worst]: ...

    @property
    def curves(self) -> Sequence[Mapping[tuple[str, str], AgainstSpeed]]:
        """Each train has one for each effect and sense."""

    def extremes(self) -> Sequence[tuple[str, str]]:
        """Return the effects and senses that have a peak."""

    def peak(self, effect: str, sense: str, train: int | None = None) -> Peak:
        """Return the peak of one train, or by default of the worst."""


class Dynamics(Motion[Bounds]):
    """`w.max[section, speed]` is the worst over the trains, and `trains["A1"].w.max` is that of one.

    Each extreme is also the worst over all of `members` and `offsets`.

    Attributes:
        speeds: as given, in lengths a second.
        limit: of the acceleration.
        members: the names of those that it covers; empty if the structure has only one.
        offsets: those of the tracks, which are loaded one at a time; empty if the structure has no width.
    """

    def __init__(
        self,
        setting: Setting,
        speeds: Floats,
        found: Mapping[str, Worst],
        origins: Sequence[Origin],
        limit: float,
        late: Late,
    ) -> None:
        super().__init__(setting)
        self.speeds, self.limit, self._late, self._by_train = speeds, limit, late, found
        self._origins = dict(zip(Origin._fields, np.array(origins, object).T, strict=True))
        self.members, self.offsets = (
            tuple(value for value in dict.fromkeys(self._origins[key]) if value is not None)
            for key in ("member", "offset")
        )
        values, indices = map(np.array, zip(*found.values(), strict=True))
        winners = np.empty_like(indices[:1])
        most = np.array([values[:, 0].max(axis=0), values[:, 1].min(axis=0)])
        for rows in self._rows.values():  # each effect has its own rounding
            winners[0, :, rows] = first_worst(values[:, :, rows] * [[[1]], [[-1]]])
        self._worst_of_all = Worst(most, np.take_along_axis(indices, winners, axis=0)[0])
        self.trains = {name: SimpleNamespace(**self._bounds(worst)) for name, worst in found.items()}
        self._each = self._bounds(self._worst_of_all)

    def _bounds(self, worst: Worst) -> dict[str, Bounds]:
        found = {}
        for effect in self.effects:
            rows = self._own_rows(effect)
            found[effect] = Bounds(*worst.values[:, rows])
            for key, named in self._named(worst.origins[:, rows]).items():
                vars(found[effect]).update({f"max_{key}": named[0], f"min_{key}": named[1]})
        return found

    def _named(self, origins: NDArray[np.intp]) -> dict[str, NDArray[Any]]:
        """Return the parts of these origins, without those that are None throughout."""
        named = {key: values[origins] for key, values in self._origins.items()} if self.members or self.offsets else {}
        return {key: values for key, values in named.items() if any(value is not None for value in values.flat)}

    @property
    def _title(self) -> str:
        members = " to ".join(dict.fromkeys(self.members[:1] + self.members[-1:]))
        offsets = f", at offset{'s' * (len(self.offsets) > 1)} {' and '.join(f'{y:g}' for y in self.offsets)}"
        return f"Dynamics of {self.name}" + f" of {members}" * bool(members) + offsets * bool(self.offsets)

    @property
    def static(self) -> dict[str, SimpleNamespace]:
        """`static["A1"].w.max[section]`: the extremes as each train crawls."""
        pairs = zip(self.trains, self._late.static, strict=True)
        return {name: SimpleNamespace(**self._bounds(worst)) for name, worst in pairs}

    @property
    def accelerations(self) -> dict[str, AgainstSpeed]:
        """Each train's acceleration, at the given speeds and at all that were added between them."""
        return {name: own[ACCELERATION, "max"] for name, own in zip(self.trains, self._late.curves, strict=True)}

    @cached_property
    def train_peaks(self) -> dict[str, Peak]:
        """Each train's greatest acceleration."""
        return {name: self._late.peak(ACCELERATION, "max", index) for index, name in enumerate(self.trains)}

    @cached_property
    def peaks(self) -> SimpleNamespace:
        """`peaks.M.max` and `peaks.acceleration.max` are `Peak`s. They are found when first asked for."""
        found: dict[str, dict[str, Peak]] = {}
        for effect, sense in self._late.extremes():
            found.setdefault(effect, {})[sense] = self._late.peak(effect, sense)
        return SimpleNamespace(**{effect: SimpleNamespace(**senses) for effect, senses in found.items()})

    @property
    def within_limit(self) -> bool:
        """Whether the peak of the acceleration is within the limit."""
        return bool(self.peaks.acceleration.max.value <= self.limit)

    def noise_floors(self) -> Floors:
        return self._late.noise({e: float(np.abs(bounds).max(initial=0)) for e, bounds in self._each.items()})

    def to_dict(self, every: bool = False) -> dict[str, Any]:
        """It has every train's extremes in any case."""

        def plain(effects: Mapping[str, Bounds]) -> dict[str, Any]:
            found = {name: both.to_dict() for name, both in effects.items()}
            found[ACCELERATION] = {key: value for key, value in found[ACCELERATION].items() if key.startswith("max")}
            return found

        trains, peaks = {}, self.train_peaks
        for (name, own), static in zip(self.trains.items(), self.static.values(), strict=True):
            trains[name] = plain(vars(own)) | {"static": plain(vars(static))}
            del trains[name]["static"][ACCELERATION]
            curve = self.accelerations[name]
            refined = {"speeds": curve.speeds.tolist(), "max": curve.values.tolist()}
            trains[name][ACCELERATION] |= {"peak": peaks[name].to_dict(), "refined": refined}
        data = self._head() | {"speeds": self.speeds.tolist()} | plain(self._each) | {"trains": trains}
        data |= {"member": None} if len(self.members) > 1 else {}
        data |= {key: list(values) for key in ("members", "offsets") if (values := getattr(self, key))}
        found = {
            e: {sense: peak.to_dict() for sense, peak in vars(pair).items()} for e, pair in vars(self.peaks).items()
        }
        return data | {"peaks": found, "limit": self.limit, "within_limit": self.within_limit}

    def tables(self, every: bool = False) -> list[Table]:
        """With `every`, the last table has a row for each train, speed and section."""
        from .dynamics_tables import dynamics_tables

        return dynamics_tables(self, every)

    def diagrams(self) -> Diagrams:
        return {effect: partial(self.against_speed, effect) for effect in self._drawn()} | {ACCELERATION: self._limited}

    def against_speed(self, effect: str = ACCELERATION) -> Diagram:
        # The acceleration has a curve for each train. An effect has the most and the least of all trains.
        if effect == ACCELERATION:
            lines = [(name, curve.speeds, curve.values) for name, curve in self.accelerations.items()]
        else:
            lines = [(effect, *self._of_all_trains(effect, sense)) for sense in ("max", "min")]
        curves = [Curve(name, in_kilometres_an_hour(speeds, self.units), values) for name, speeds, values in lines]
        axes = axis_label("speed", "km/h"), axis_label(effect, self.unit_of(effect))
        return Diagram(self._title, *axes, curves, "lines" if effect == ACCELERATION else "band", effect == "w")

    def _limited(self) -> Diagram:
        diagram = self.against_speed()
        limit = Curve("limit", diagram.curves[0].x[[0, -1]], np.full(2, self.limit))
        return diagram._replace(curves=[*diagram.curves, limit])

    def _of_all_trains(self, effect: str, sense: str) -> tuple[Floats, Floats]:
        """Return speeds and values. Each train has speeds of its own, which the most and the least share."""
        curves = [own[effect, sense] for own in self._late.curves]
        speeds = np.unique(np.concatenate([curve.speeds for curve in curves]))
        values = np.array([np.interp(speeds, curve.speeds, curve.values) for curve in curves])
        return speeds, values.max(axis=0) if sense == "max" else values.min(axis=0)
