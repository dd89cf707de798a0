"""How many modes each effect needs. The code's cut-off is meant for the acceleration, and forces may need more.

Beyond the cut-off, the modes are taken an octave at a time. One axle shows how much each would ring, and the spacing of
a train's axles how far that builds up. The counts depend on the bridge and the traffic, and not on the sections or
effects that are asked for, nor on speeds within the usual range.
"""

from collections.abc import Sequence
from math import tau

import numpy as np

from ..core.frequencies import MULTIPLE
from ..core.network import Floats
from ..core.sections import Member
from ..engine.passages import Passages, under_load
from ..engine.pattern import CompiledPattern
from ..inputs.quantities import SMALLEST
from ..units import METRES
from .excitation import Excitation, Spot
from .modes import MOST_MODES, Mode

# What the modes that are left out may add, as a share of an effect's greatest static value.
_ALLOWED = 0.02
_OCTAVES = 3
_USUAL_TOP_SPEED = 120.0  # m/s, for a traffic that has no speeds of its own
_TRIED_SPEEDS = np.linspace(0.3, 1, 8)  # as shares of the top speed
# As multiples of the rounding noise under one axle: a static effect below the first is nil, and is judged against the
# second, which is a tenth of what an axle usually causes.
_NIL, _USUAL = 1e6, 1e11
# A mode that moves an end of the deck by this share of its greatest displacement is struck by each axle.
_STEP = 1e-6


def take_enough_modes(excitation: Excitation, effects: Sequence[str], member: Member, speeds: Floats) -> None:
    """Set the excitation's `counts`, unless the number of modes was given."""
    if excitation.has_given_modes or not effects:
        return
    system, natural, units = excitation.system, excitation.natural, excitation.units
    top = max(speeds.max(), max(excitation.traffic.own_speeds(units), default=_USUAL_TOP_SPEED / METRES[units.length]))
    members = system.covered(None) if member.role == "side by side" else [member]
    spots = excitation.spots(effects, members[0].sections(), members)
    unsettled = {effect: [s for s in spots if s.effect == effect and len(s.where.x)] for effect in effects}
    unsettled = {effect: own for effect, own in unsettled.items() if own}
    sizes = {effect: _static_size(excitation, own) for effect, own in unsettled.items()}
    floors = excitation.noise(members[0], {"R": max(t.loads.max() for t in excitation.trains)})
    # What each further mode adds, as a share of that size: by kind of ringing, section and mode, an array an octave.
    shares: dict[str, list[Floats]] = {effect: [] for effect in unsettled}
    known, is_struck = len(excitation.modes), _is_struck(excitation)
    for octave in range(1, _OCTAVES + 1):
        if not unsettled or (count := min(natural.count_up_to(natural.cut_off * 2**octave), MOST_MODES)) <= known:
            continue
        natural.find(count)
        modes, known = natural.found[known:count], count
        ringing = _ringing(excitation, modes, top)[:, None]
        for effect, own in list(unsettled.items()):
            floor = floors[units.label(member.dimension(effect))]
            size = sizes[effect] if sizes[effect] > _NIL * floor else _USUAL * floor or np.inf
            shares[effect].append(np.concatenate([excitation.in_modes(spot, modes) for spot in own]) * ringing / size)
            if _tails(shares[effect][-1])[0] < _ALLOWED and not (is_struck and member.dimension(effect).force):
                del unsettled[effect]
    excitation.counts = {effect: _count(excitation, parts) for effect, parts in shares.items() if parts}
    doubtful = [effect for effect in unsettled if _beyond(shares[effect]) > _ALLOWED]
    if doubtful and natural.count_up_to(natural.cut_off * 2 ** (_OCTAVES + 2)) > known:
        cause = ", since each axle strikes an end of the deck that is free to move" * is_struck
        excitation.warnings.append(
            f"the modes up to {excitation.highest_omega / tau:.4g} Hz may not give {' or '.join(doubtful)} "
            f"to {100 * _ALLOWED:g} %{cause}; compare with more `modes`"
        )


def _tails(shares: Floats) -> Floats:
    """For each mode, what it and all later ones add at the worst section. Only one is in resonance at a time."""
    resonant, random = shares[:, :, ::-1] ** 2
    squares = np.maximum.accumulate(resonant - random, axis=1) + np.cumsum(random, axis=1)
    return np.sqrt(squares.max(axis=0)[::-1])


def _beyond(octaves: Sequence[Floats]) -> float:
    """What the next octave would add, if they go on falling as the last two do."""
    *_, before, last = [0.0, 0.0, *(float(_tails(shares)[0]) for shares in octaves)]
    return last * last / before if before > last else last


def _count(excitation: Excitation, octaves: Sequence[Floats]) -> int:
    """The fewest modes beyond which the rest add little. The modes of a multiple root stay together."""
    count = len(excitation.modes) + int(np.count_nonzero(_tails(np.concatenate(octaves, axis=2)) > _ALLOWED))
    omegas = np.array([mode.omega for mode in excitation.natural.found])
    return int(np.count_nonzero(omegas <= omegas[count - 1] * (1 + MULTIPLE)))


def _static_size(excitation: Excitation, spots: Sequence[Spot]) -> float:
    found = (excitation.crawling(spot, track, excitation.trains) for spot in spots for track in excitation.tracks)
    return max(float(np.abs(values).max()) for values in found)


def _is_struck(excitation: Excitation) -> bool:
    """Whether axles step onto something that moves. Then a quiet octave says nothing of the next."""
    system, modes = excitation.system, excitation.modes[:3]
    if (first := system.members[0]).role == "side by side":  # whose twist under an overhang has no mass to strike
        spots = excitation.spots(["w"], first.sections(), system.covered(None))
        moved = np.abs([excitation.in_modes(spot, modes).T for spot in spots])
    else:
        x, on_track = np.linspace(*system.network.extent, 30), excitation.natural.on_track
        moved = np.abs([[under_load(m, x, x == x[-1]) for m in on_track(t, modes)] for t in excitation.tracks])
    return bool(moved[:, :, [0, -1]].max() > _STEP * moved.max())


def _ringing(excitation: Excitation, modes: Sequence[Mode], top: float) -> Floats:
    """By how much a train drives each mode beyond its static response: with its axles in phase, and at random."""
    pattern, found, speeds = excitation.trains[0].pattern, np.zeros(len(modes)), top * _TRIED_SPEEDS
    carrier, out = CompiledPattern(pattern), np.empty((2, 1, len(speeds)))
    for track in excitation.tracks:
        for index, mode in enumerate(excitation.natural.on_track(track, modes)):
            # What a mode adds to its static response is its acceleration over the square of its frequency.
            passages = Passages([mode], excitation.damping, [], np.array([[mode.omega**-2]]), carrier)
            for direction in pattern.directions:
                passages.extremes(np.zeros(1), np.ones(1), direction, speeds, out)
                found[index] = max(found[index], np.abs(out).max())
    rates = excitation.damping / top * np.array([[mode.omega] for mode in modes])

    def summed(power: int) -> Floats:
        """The greatest norm of the axles' waves, each as far as it has decayed."""
        logs = []
        for train in excitation.trains:
            ages, loads = power * rates * train.behind, power * np.log(np.maximum(train.loads, SMALLEST))
            logs.append((np.logaddexp.accumulate(loads + ages, axis=1) - ages).max(axis=1))
        return np.exp(np.max(logs, axis=0) / power)

    return found * np.array([summed(1), summed(2)])
