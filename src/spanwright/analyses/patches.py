"""Many uniform patches, each solved as a case of its own."""

from collections.abc import Mapping, Sequence
from functools import partial

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..core.network import RESOLUTION, Floats
from ..core.nonlinear import Nonlinear, Reading
from ..core.parallel import in_chunks
from ..core.positions import numbers
from ..core.sections import Sections
from ..core.system import System
from ..engine.batch import solve_each
from ..engine.equilibrium import CompiledProblem
from ..engine.outcome import Outcome
from ..engine.tangent import CompiledReadings
from ..errors import InputError, shown
from ..inputs.quantities import LARGEST, Units
from ..results.patches import Patches
from . import slack
from .sizes import check_size
from .stability import buckling_patches

Loading = tuple[Floats, Floats, Floats]  # the patches' values, starts and ends

_OVERFLOW = -2  # one more `Outcome`
_PATCHES_AT_ONCE = 10_000


def solve_patches(
    system: System,
    value: ArrayLike,
    start: ArrayLike,
    end: ArrayLike,
    where: Sections,
    effects: Sequence[str],
    failures: str,
    units: Units,
    threads: int,
) -> Patches:
    if not isinstance(failures, str) or failures not in ("raise", "mask"):
        raise InputError(f"must be 'raise' or 'mask', not {shown(failures)}", "failures")
    patches = _checked(value, start, end, *system.network.extent)
    count, widths = len(patches[0]), {name: len(where.for_effect(name).x) for name in effects}
    check_size(count * sum(widths.values()), "start")
    rows = {name: np.empty((count, width)) for name, width in widths.items()}

    by_source: dict[System, dict[str, Floats]] = {system: {}}
    for name, values in rows.items():
        source, computed = system.source_of(name)
        by_source.setdefault(source, {})[computed] = values
    outcomes = np.zeros(count, np.intc)
    for source, its_rows in by_source.items():
        rest = source.solve_quickly(patches, where, its_rows, threads)
        if len(rest) or not count:
            places = {name: where.for_effect(name) for name in its_rows}
            _solve(source, patches, rest[outcomes[rest] == 0], places, its_rows, outcomes, threads)

    outcomes[buckling_patches(system, *patches)] = Outcome.UNSTABLE

    causes = {**getattr(system, "causes", Nonlinear.causes), _OVERFLOW: "the results overflow"}
    failed = np.flatnonzero(outcomes != 0)
    if len(failed) and failures == "raise":
        others = f" (and {len(failed) - 1:,} more; failures='mask' gives the rest)" if len(failed) > 1 else ""
        raise InputError(f"{causes[outcomes[failed[0]]]}{others}", f"patch {failed[0]}")
    if failures == "mask":
        for name, values in rows.items():
            values[failed] = np.nan
            rows[name] = np.ma.masked_array(values, np.isnan(values), fill_value=np.nan, shrink=False)
    failed_by = {index: causes[outcomes[index]] for index in failed.tolist()}
    found = Patches(system.theory, patches, where, units, rows, failed_by, system.stated_offset)
    return slack.told(found, _slack(system, patches, outcomes, threads))


def _slack(system: System, patches: Loading, outcomes: NDArray[np.intc], threads: int) -> list[str]:
    """The ties are solved only where a lane of the patches' values could make one slack."""
    if not slack.watched(system):
        return []
    values = patches[0][outcomes == 0] if outcomes.any() else patches[0]
    if values.strides == (0,):  # one for all
        values = values[:1]
    if not len(values) or not (ties := slack.at_risk_between(system, float(values.min()), float(values.max()))):
        return []
    solved = np.flatnonzero(outcomes == 0)
    least, culprits = np.zeros(len(ties.least)), np.zeros(len(ties.least), np.intp)
    for part in np.array_split(solved, 1 + len(solved) // _PATCHES_AT_ONCE):
        rows, unread = np.zeros((len(part), len(least))), np.zeros(len(part), np.intc)
        some = patches[0][part], patches[1][part], patches[2][part]
        _solve(system, some, np.arange(len(part)), {ties.effect: ties.where}, {ties.effect: rows}, unread, threads)
        culprits = np.where(rows.min(axis=0) < least, part[rows.argmin(axis=0)], culprits)
        least = np.minimum(least, rows.min(axis=0))
    return slack.complaints(ties, least, lambda tie: f"patch {culprits[tie]}")


def _solve(
    system: System,
    patches: Loading,
    chosen: NDArray[np.intp],
    places: Mapping[str, Sections],
    rows: Mapping[str, Floats],
    outcomes: NDArray[np.intc],
    threads: int,
) -> None:
    """Fill the rows and the outcomes of the chosen patches, on any system."""
    nonlinear = system if isinstance(system, Nonlinear) else None
    rest = system.rest  # a mechanism is the model's fault, and no patch's
    readings = [
        CompiledReadings(nonlinear.reading(name, at) if nonlinear else Reading(system.probes(name, at, rest)))
        for name, at in places.items()
    ]
    problem = nonlinear.problem if nonlinear else CompiledProblem(system.compiled)
    drivers = np.empty((len(outcomes), system.network.driver_count))
    work = partial(solve_each, problem, *patches, chosen, readings, list(rows.values()), outcomes, drivers)
    in_chunks(work, len(chosen), threads, 20_000 // (5 * rest.segment_count + sum(r.count for r in readings)))

    solved = chosen[outcomes[chosen] == 0]
    if nonlinear:
        outcomes[solved[nonlinear.unstable(drivers[solved])]] = Outcome.UNSTABLE
    for values in rows.values():
        outcomes[solved[~np.isfinite(values[solved]).all(axis=1)]] = _OVERFLOW


def _checked(value: ArrayLike, start: ArrayLike, end: ArrayLike, first: float, last: float) -> Loading:
    given = {
        key: numbers(values, key, copy=False) for key, values in (("value", value), ("start", start), ("end", end))
    }
    margin = RESOLUTION * (last - first)
    count = next((len(values) for values in given.values() if len(values) != 1), 1)
    for key, values in given.items():
        if len(values) not in (1, count):
            raise InputError(f"has {len(values)} values; give one, or one per patch ({count})", key)
        low, high = (-LARGEST, LARGEST) if key == "value" else (first - margin, last + margin)
        if len(values) and not (low <= values.min() and values.max() <= high):
            index = np.argmin((low <= values) & (values <= high))
            bounds = (
                f"at most {LARGEST:g} in size" if key == "value" else f"on the bridge, from {first:.12g} to {last:.12g}"
            )
            raise InputError(f"must be {bounds}, not {values[index]:.12g}", f"{key}[{index}]")
    values, starts, ends = (np.broadcast_to(values, count) for values in given.values())
    if (backwards := ends < starts).any():
        index = np.argmax(backwards)
        raise InputError(f"must not be less than `start` ({starts[index]:g}), but is {ends[index]:g}", f"end[{index}]")
    return values, starts, ends
