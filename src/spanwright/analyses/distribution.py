"""Distribution factors: a girder's extremes, over those of one lane on a single beam."""

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import ArrayLike

from ..core.positions import divided
from ..core.sections import Member, Sections, Side, sections
from ..core.system import Structure, System
from ..errors import InputError
from ..inputs.quantities import Units
from ..results.distribution import Distribution, Share
from ..results.dynamic_factors import factors_in
from ..results.envelope import SENSES, Sense
from ..systems.deck.system import DeckSystem
from ..traffic.conversion import falling_lane, fitted, has_falling_lane, patterns
from ..traffic.demand import Demand
from ..traffic.spec import Traffic
from .envelope import Searches
from .laid_out import LaidOut

_USUAL_EFFECTS = ("M", "V", "R")
# An extreme of the beam's below this share of its largest is zero, and has no factor.
_NOTHING = 1e-9


def distribution(
    deck: System,
    traffic: Traffic,
    demands: Sequence[Demand],
    at: ArrayLike | None,
    side: Side | Sequence[Side] | None,
    effects: str | Sequence[str] | None,
    member: str | None,
    units: Units,
    threads: int,
) -> Distribution:
    if not isinstance(deck, DeckSystem):
        raise InputError("only a `deck` has girders to share a load among", "structure.type")
    if not traffic.has_vehicle:
        raise InputError(f"{traffic.name!r} has no lane to compare with, only a footway load", "traffic")
    chosen = deck.covered(member)
    if not chosen[0].runs_along:
        raise InputError(f"must be a girder, not {member!r}", "member")
    singles = [LaidOut(_single_beam(deck, girder), units) for girder in chosen]
    of_beam = singles[0].system.members[0]
    known = [name for name in (*of_beam.fields, "R") if name in (*chosen[0].fields, "R") and name not in ("T", "twist")]
    names = list(
        dict.fromkeys(chosen[0].effects([e for e in _USUAL_EFFECTS if e in known] if effects is None else effects))
    )
    if others := [name for name in names if name not in known]:
        raise InputError(f"a single beam has no {others[0]}; choose from {', '.join(known)}", "effects")
    one_lane = fitted(traffic, deck).model_copy(update={"offset": None, "lanes": None})
    shares: list[Share] = []
    for girder, single in zip(chosen, singles, strict=True):
        beam = single.system
        whole = Searches(LaidOut(deck.structure, units, deck), demands, threads)
        falling = [falling_lane(one_lane, beam, units)] if has_falling_lane(traffic) else []
        alone = Searches(single, [Demand([patterns(one_lane, units, beam.length)], falling=falling)], threads)
        where = None if at is None else girder.sections(at, side)
        for effect in names:
            places = girder.places(effect) if effect == "R" else where
            shares += _shares(whole, alone, effect, girder, places, side is None and effect != "R")
    return Distribution(
        traffic.name, shares, {name: chosen[0].dimension(name) for name in names}, units, factors_in(demands)
    )


def _single_beam(deck: DeckSystem, girder: Member) -> Structure:
    try:
        beam = deck.structure.single_beam(girder.index)
        beam.described().rest  # noqa: B018, which refuses a mechanism
    except InputError as error:
        cause = f"{girder.name} by itself is no beam to compare with ({error.key}: {error.cause})"
        raise InputError(cause, "structure") from None
    return beam


def _shares(
    whole: Searches, alone: Searches, effect: str, girder: Member, where: Sections | None, any_side: bool
) -> Iterator[Share]:
    """Compare at the sections, or without any the peaks. With `any_side`, each jump gives the girder's worse side."""
    name, beam = girder.name, alone.system.members[0]
    grid = beam.places(effect) if effect == "R" else sections(divided(beam.joints, 4), None, beam)
    scale = float(np.abs(alone.extremes(effect, grid)).max())
    if where is None:
        places = whole.peak_sections(effect, girder, 0.0), alone.peak_sections(effect, beam, scale)
    else:
        sides = _worse_sides(whole, effect, where, scale) if any_side else dict.fromkeys(SENSES, where)
        places = sides, {sense: at._replace(member=beam) for sense, at in sides.items()}
    sense: Sense
    for sense, row in SENSES.items():
        own, single = whole.extremes(effect, places[0][sense])[row], alone.extremes(effect, places[1][sense])[row]
        at = places[0][sense]
        for x, side, value, reference in zip(*(part.tolist() for part in (at.x, at.sides, own, single)), strict=True):
            if abs(reference) > _NOTHING * scale:
                yield Share(name, effect, sense, x, value, reference, side)


def _worse_sides(whole: Searches, effect: str, where: Sections, scale: float) -> dict[Sense, Sections]:
    left = where.left.copy()
    left[whole.on_jumps(where, [where.member])] = True
    gains = (whole.extremes(effect, where._replace(left=left)) - whole.extremes(effect, where)) * [[1], [-1]]
    return {sense: where._replace(left=where.left | (gains[row] > _NOTHING * scale)) for sense, row in SENSES.items()}
