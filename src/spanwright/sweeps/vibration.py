"""The frequencies of a variant, the peaks of its dynamic analysis, and the columns that hold them."""

from ..analyses.modes import MOST_MODES
from ..core.system import System
from ..errors import InputError, printable, shown
from ..model import Model
from ..results.motion import ACCELERATION
from ..results.tables import Column
from ..traffic.spec import Traffic
from ..traffic.speeds import ACCELERATION as LENGTH_PER_TIME_SQUARED
from ..traffic.speeds import SPEED
from ..units import LENGTH, NUMBER
from .analyses import Request


def checked_modes(count: object) -> int:
    if not isinstance(count, int) or isinstance(count, bool) or not 0 <= count <= MOST_MODES:
        raise InputError(f"must be a whole number from 0 to {MOST_MODES:,}, not {shown(count)}", "modes")
    return count


def names_trains(column: Column) -> bool:
    """Such a column of results holds text. All others hold numbers."""
    return not column.unit and column.name.endswith(" train")


class Frequencies:
    name = "modes"

    def __init__(self, count: int) -> None:
        self.columns = [Column(f"frequency {number}", (), "Hz") for number in range(1, count + 1)]

    def values(self, model: Model) -> list[float]:
        return list(model.modes(len(self.columns), []).frequencies.tolist())


class DynamicPeaks:
    """The peaks of the acceleration and of each effect, over the bridge, trains and speeds, with their causes."""

    def __init__(self, model: Model, system: System, traffic: Traffic, request: Request) -> None:
        self.name, self._traffic, self._request = f"dynamics {traffic.name}", traffic.name, request
        member = system.member(request.member)
        self._effects = list(dict.fromkeys(member.effects(request.effects)))
        if request.effects is None:  # another theory's result has other modes
            self._effects = [name for name in self._effects if system.source_of(name)[0] is system]
        label = model.units.label
        causes = {"x": label(LENGTH), "train": "", "speed": label(SPEED)}
        causes |= {"member": ""} if len(system.covered(request.member)) > 1 else {}
        causes |= {"offset": label(LENGTH)} if traffic.offset is None and system.width else {}
        self._picks: list[tuple[str, str, str]] = []
        self.columns: list[Column] = []
        self._add(ACCELERATION, "max", "acceleration", {"value": label(LENGTH_PER_TIME_SQUARED)} | causes)
        for effect in self._effects:
            units = {"value": label(member.dimension(effect))} | causes | {"dynamic_factor": label(NUMBER)}
            for sense in ("max", "min"):
                self._add(effect, sense, f"dynamic {effect} {sense}", units)

    def _add(self, effect: str, sense: str, title: str, units: dict[str, str]) -> None:
        """A column for each of some attributes of a peak."""
        for attribute, unit in units.items():
            suffix = {"value": "", "dynamic_factor": " factor"}.get(attribute, f" {attribute}")
            self._picks.append((effect, sense, attribute))
            self.columns.append(Column(printable(f"{self._traffic} {title}{suffix}"), (), unit))

    def values(self, model: Model) -> list[float | str | None]:
        request = self._request
        found = model.dynamics(
            self._traffic, at=request.at, effects=self._effects, side=request.side, member=request.member
        )
        peaks = vars(found.peaks)
        # A bridge without supports has no peak of R.
        return [getattr(getattr(peaks[e], sense), name) if e in peaks else None for e, sense, name in self._picks]
