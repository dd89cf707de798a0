"""Natural frequencies and mass-normalised shapes, of small motions about the dead-load state."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from math import sqrt, tau
from numbers import Integral

import numpy as np

from ..core.frequencies import MULTIPLE, Spectrum
from ..core.masses import HEAVIEST, Massive, StatedMass
from ..core.network import Floats
from ..core.nonlinear import Nonlinear
from ..core.positions import divided
from ..core.sections import Sections, with_both_sides
from ..core.system import Structure, System
from ..core.vibrating import Vibrating, square
from ..engine.state import CompiledState
from ..errors import InputError, located, shown
from ..inputs import limits
from ..inputs.quantities import Units
from ..results.modes import Modes
from ..units import GRAVITY, MASS_PER_LENGTH, METRES
from . import slack

MOST_MODES = 1_000
_DRAWN_MODES, _DRAWN_SECTIONS = 8, 200  # what a plot has room for
# EN 1990: modes count up to the greatest of this frequency in Hz, this multiple of the first, and that of this mode.
_CUT_OFF, _TIMES_FIRST, _LEAST_MODES = 30.0, 1.5, 3
# In kg/m, and as the share of a span by which g / omega² says that a bridge sags under its own weight.
# The longest suspension bridges reach 1/30, and stiff slabs 1/50,000.
_TOO_LIGHT = 50.0
_SOFT, _TOO_SOFT, _TOO_STIFF = 1 / 300, 1 / 8, 1 / 50_000


@dataclass(frozen=True)
class Mode:
    """Attributes:
    omega: the circular frequency, in rad/s.
    parts: factors and states, whose sum is the shape with a modal mass of 1.
    participation: the integral of the mass times the deflection.
    warnings: doubts about the structure's mass, for the result to tell.
    """

    system: System
    omega: float
    parts: list[tuple[float, CompiledState]]
    participation: float
    warnings: tuple[str, ...] = ()

    def values(self, effect: str, where: Sections) -> Floats:
        """Read any field or gauge. A motion is small, so even a nonlinear system's values are read as linear."""
        found = [factor * System.values(self.system, effect, where, state) for factor, state in self.parts]
        return np.sum(found, axis=0)


class NaturalModes:
    """A structure's modes, found once and only as far as they are asked for.

    Attributes:
        found: those found so far, ascending. At first they are the lowest `count`, or else those up to the code's
            cut-off. There are more where the last is one of a multiple root, and fewer if all mass is at so few points.
        cut_off: the circular frequency up to which those first modes go.
    """

    def __init__(self, system: System, structure: Structure, units: Units, count: int | None = None) -> None:
        self._system, self._structure = system, _massive(structure)
        self._spectrum, self._doubts = spectrum, _ = _spectrum(system, self._structure, units)
        self._on_tracks: dict[float, Spectrum] = {}
        if count is None:
            spectrum.find(_LEAST_MODES)
            roots = spectrum.roots[:_LEAST_MODES]
            highest = max((tau * _CUT_OFF) ** 2, _TIMES_FIRST**2 * roots[0], roots[-1])
        else:
            spectrum.find(_checked_count(count, "modes"))
            highest = spectrum.roots[:count][-1]
        self.cut_off = sqrt(highest)
        if (count := max(count or 0, self.count_up_to(self.cut_off))) > MOST_MODES:
            cause = f"there are {count:,} up to {self.cut_off / tau:.4g} Hz, and the most is {MOST_MODES:,}"
            raise InputError(f"{cause}; ask for fewer", "modes")
        self.found: list[Mode] = []
        self.find(count)

    def count_up_to(self, omega: float) -> int:
        return self._spectrum.count_below(omega**2 * (1 + MULTIPLE))

    def find(self, count: int) -> None:
        if count > len(self.found):
            self._spectrum.find(count)
            self.found += _first(self._spectrum, self._system, count, self._doubts)[len(self.found) :]

    def on_track(self, track: System, modes: Sequence[Mode]) -> list[Mode]:
        """Return the same modes, with states that know how a load on this track is shared out."""
        if (offset := track.network.offset) == self._system.network.offset:
            return list(modes)
        if offset not in self._on_tracks:
            self._on_tracks[offset] = Spectrum(_vibrating(track, self._structure))
        return [replace(mode, system=track, parts=self._on_tracks[offset].copied(mode.parts)) for mode in modes]


def natural_modes(system: System, structure: Structure, units: Units, count: int | None = None) -> list[Mode]:
    """Return the lowest so many modes, or else those up to the code's cut-off."""
    return NaturalModes(system, structure, units, count).found


def check_can_twist(system: System, structure: Structure) -> None:
    """A track beside the axis drives the twisting modes, which a single girder has only with a rotary inertia."""
    if system.is_grillage or not (offset := system.network.offset):
        return
    why = f"for a track at offset {offset:g}, which makes the girder twist"
    if "rotary_inertia" in vars(structure):
        if vars(structure)["rotary_inertia"] is None:
            cause = f"is required {why}: the polar moment of inertia of a unit of length, about the axis"
            raise InputError(cause, "structure.rotary_inertia")
    elif all(
        np.linalg.matrix_rank(square(bar.inertia)) < 2
        for _, bar in _vibrating(system, _massive(structure)).massive_bars()
    ):
        raise InputError(f"this theory's `kinetic` energy needs a `rotary_inertia` {why}", "structure.type")


def damping_ratio(structure: Structure, units: Units) -> float:
    massive = _massive(structure)
    with located("structure"):
        return massive.damping_ratio(METRES[units.length])


def modes(system: System, structure: Structure, count: int, where: Sections, units: Units) -> Modes:
    massive, count = _massive(structure), _checked_count(count, "count")
    moved = {name: dimension for name, dimension in where.member.fields.items() if not dimension.force}
    if (size := count * len(moved) * len(where.x)) > limits.RESULT_VALUES:
        raise InputError(f"the shapes would have {size:,} values; the most is {limits.RESULT_VALUES:,}", "at")
    spectrum, doubts = _spectrum(system, massive, units)
    spectrum.find(count)
    found = _first(spectrum, system, count, doubts)
    shapes = _shapes(found, moved, where)
    effective = np.array([mode.participation**2 for mode in found]) if massive.sinks else None
    frequencies, member = np.array([mode.omega / tau for mode in found]), where.member.axis
    drawn = None
    if len(where.x):
        joints = where.member.joints
        x = divided(joints, _DRAWN_SECTIONS // (len(joints) - 1) + 2)
        close = with_both_sides(x, joints, where.member)
        drawn = close.x, _shapes(found[:_DRAWN_MODES], moved, close)
    total = _sinking_mass(spectrum.vibrating)
    return slack.told(Modes(frequencies, where, shapes, moved, effective, total, units, member, drawn), doubts)


def _shapes(found: list[Mode], names: Iterable[str], where: Sections) -> dict[str, Floats]:
    return {name: np.array([mode.values(name, where) for mode in found]) for name in names}


def _first(spectrum: Spectrum, system: System, count: int, doubts: tuple[str, ...]) -> list[Mode]:
    return [Mode(system, sqrt(s.root), s.parts, s.participation, doubts) for s in spectrum.shapes(count)]


def _checked_count(count: object, key: str) -> int:
    if not isinstance(count, Integral) or isinstance(count, bool) or not 1 <= int(count) <= MOST_MODES:
        raise InputError(f"must be a whole number from 1 to {MOST_MODES:,}, not {shown(count)}", key)
    return int(count)


def _massive(structure: Structure) -> Massive:
    if not isinstance(structure, Massive):
        cause = f"{structure.type!r} takes no mass, so it has no modes; a 'beam' or a 'plane-frame' does"
        raise InputError(cause, "structure.type")
    with located("structure"):
        structure.check_can_vibrate()
    return structure


def _spectrum(system: System, structure: Massive, units: Units) -> tuple[Spectrum, tuple[str, ...]]:
    """Return the spectrum with its first root found, and any doubt about the mass."""
    key, heaviest = structure.heaviest()
    if not heaviest:
        unit = units.label(MASS_PER_LENGTH)
        cause = f'is required for vibration: the mass of a unit of length, in {unit} or such as "15 t/m"'
        raise InputError(cause, f"structure.{key}")
    if isinstance(system, Nonlinear) and system.nonlinearity and not system.nonlinearity.symmetric:
        cause = "its equations are not reciprocal, so they have no energy and no modes; choose another"
        raise InputError(cause, "structure.theory")
    system.rest  # noqa: B018, which refuses a mechanism and a structure past buckling
    spectrum = Spectrum(_vibrating(system, structure))
    spectrum.find(1)
    if not spectrum.roots:
        raise InputError("nothing can vibrate: all the mass is on supports", f"structure.{key}")
    return spectrum, _check_weight(structure, spectrum.roots[0], units)


def _vibrating(system: System, structure: Massive) -> Vibrating:
    vibrating = Vibrating(system.network)
    with located("structure"):
        structure.put_masses(system, vibrating)
    return vibrating


def _check_weight(structure: Massive, first_root: float, units: Units) -> tuple[str, ...]:
    """A mass in the wrong unit is 1,000 times off. That shows in the mass itself, and in the sag that it causes."""
    key, given = structure.heaviest()
    mass = given * MASS_PER_LENGTH.size(units.force, units.length)
    sag = GRAVITY / first_root / (structure.longest_span() * METRES[units.length])
    read = f"{given:.6g} {units.label(MASS_PER_LENGTH)} is {mass / 1000:.6g} t/m"
    first = f"the first frequency is {sqrt(first_root) / tau:.3g} Hz"
    advice = 'give the unit, as in "15000 kg/m" or "15 t/m"'
    if mass > HEAVIEST and sag > _SOFT and not isinstance(given, StatedMass):
        raise InputError(f"{read}, heavier than any bridge, and {first}. If it is in kg, {advice}", f"structure.{key}")
    if sag > _TOO_SOFT:
        finding = f"as if the structure sagged by {sag:.2g} spans under its own weight"
    elif mass < _TOO_LIGHT and sag < _TOO_STIFF:
        finding = "and the structure is very light for its stiffness"
    else:
        return ()
    return (f"{first}, {finding}. Check `{key}`: {read}; if that is not meant, {advice}",)


def _sinking_mass(vibrating: Vibrating) -> float:
    on_bars = [bar.inertia[0] * (bar.end - bar.start) for _, bar in vibrating.massive_bars()]
    return sum(on_bars) + sum(float(lump.matrix[np.ix_(lump.down, lump.down)].sum()) for lump in vibrating.lumps)
