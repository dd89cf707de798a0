"""Many uniform patches, each solved as a case of its own."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..core.network import RESOLUTION, Floats
from ..core.nonlinear import Nonlinear, Reading
from ..core.parallel import in_chunks
from ..core.sections import Sections, numbers
from ..core.system import System
from ..engine.batch import solve_each
from ..engine.equilibrium import CompiledProblem
from ..engine.outcome import Outcome
from ..engine.tangent import CompiledReadings
from ..errors import InputError, shown
from ..inputs.quantities import LARGEST, Units
from ..units import INTENSITY, LENGTH
from .base import Result, check_size
from .influence import line_labels
from .tables import Column, Table

_OVERFLOW = -2  # one more `Outcome`


class Patches(Result):
    """Each effect is an attribute with a row a patch: `M[i, j]` is at section `x[j]`, and `H_cable[i]` a number.

    Attributes:
        value, start, end: the patches.
        x, side: the sections.
        supports: the positions that `R` belongs to.
        effects: the names of those computed.
        failures: the cause for the index of each patch that has no answer. Its row is masked.
    """

    def __init__(
        self,
        system: System,
        value: ArrayLike,
        start: ArrayLike,
        end: ArrayLike,
        where: Sections,
        effects: Sequence[str],
        failures: str,
        units: Units,
        threads: int,
    ) -> None:
        if not isinstance(failures, str) or failures not in ("raise", "mask"):
            raise InputError(f"must be 'raise' or 'mask', not {shown(failures)}", "failures")
        self._system, self._dimensions = system, {effect: system.dimension(effect) for effect in effects}
        self.value, self.start, self.end = _checked(value, start, end, system.length)
        self.effects, self.theory, self.units = tuple(self._dimensions), system.theory, units
        self.x, self.side, self.supports = where.x, where.sides, system.gauges["R"].x
        self._places = {name: system.places(name) if name in system.gauges else where for name in self.effects}

        count = len(self.value)
        check_size(count * sum(len(places.x) for places in self._places.values()), "start")
        rows = {name: np.empty((count, len(places.x))) for name, places in self._places.items()}
        outcomes = np.zeros(count, np.intc)
        rest = system.solve_quickly((self.value, self.start, self.end), where, rows, threads)
        if len(rest) or not count:
            self._solve(rest, rows, outcomes, threads)

        causes = {**getattr(system, "causes", Nonlinear.causes), _OVERFLOW: "the results overflow"}
        failed = np.flatnonzero(outcomes)
        if len(failed) and failures == "raise":
            others = f" (and {len(failed) - 1:,} more; failures='mask' gives the rest)" if len(failed) > 1 else ""
            raise InputError(f"{causes[outcomes[failed[0]]]}{others}", f"patch {failed[0]}")
        self.failures = {index: causes[outcomes[index]] for index in failed.tolist()}
        self._values: dict[str, Any] = {}
        for name, values in rows.items():
            if failures == "mask":
                values[failed] = np.nan
                values = np.ma.masked_array(values, np.isnan(values), fill_value=np.nan, shrink=False)
            self._values[name] = values[:, 0] if name in system.gauges and not self._has_places(name) else values

    def _solve(
        self, chosen: NDArray[np.intp], rows: Mapping[str, Floats], outcomes: NDArray[np.intc], threads: int
    ) -> None:
        """Fill the rows and the outcomes of the chosen patches, on any system."""
        system, nonlinear = self._system, self._system if isinstance(self._system, Nonlinear) else None
        rest = system.rest  # a mechanism is the model's fault, and no patch's
        readings = [
            CompiledReadings(nonlinear.reading(name, where) if nonlinear else Reading(system.probes(name, where, rest)))
            for name, where in self._places.items()
        ]
        problem = nonlinear.problem if nonlinear else CompiledProblem(system.compiled)
        drivers = np.empty((len(outcomes), system.network.driver_count))
        patches = self.value, self.start, self.end, chosen
        work = partial(solve_each, problem, *patches, readings, list(rows.values()), outcomes, drivers)
        in_chunks(work, len(chosen), threads, 20_000 // (5 * rest.segment_count + sum(r.count for r in readings)))

        solved = chosen[outcomes[chosen] == 0]
        if nonlinear:
            outcomes[solved[nonlinear.unstable(drivers[solved])]] = Outcome.UNSTABLE
        for values in rows.values():
            outcomes[solved[~np.isfinite(values[solved]).all(axis=1)]] = _OVERFLOW

    def _has_places(self, effect: str) -> bool:
        return effect not in self._system.gauges or self._system.gauges[effect].places is not None

    def __getattr__(self, effect: str) -> Any:
        if effect not in self.__dict__.get("_values", ()):
            raise AttributeError(f"these patches have no {effect!r}; `effects` says what is computed")
        return self._values[effect]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._values]

    def to_dict(self) -> dict[str, Any]:
        """A failed patch has None in place of each number."""
        arrays = {name: getattr(self, name) for name in ("value", "start", "end", "x", "side", "supports")}
        data = {name: values.tolist() for name, values in (arrays | self._values).items()}
        failures = [{"index": index, "cause": cause} for index, cause in self.failures.items()]
        return {"theory": self.theory, "units": self.units.to_dict()} | data | {"failures": failures}

    def tables(self) -> list[Table]:
        label = self.units.label
        given = {"value": INTENSITY, "start": LENGTH, "end": LENGTH}
        columns = [Column(name, getattr(self, name).tolist(), label(dimension)) for name, dimension in given.items()]
        for name, values in self._values.items():
            unit, where = label(self._dimensions[name]), self._places[name]
            if not self._has_places(name):
                columns.append(Column(name, values.tolist(), unit))
                continue
            for heading, column in zip(line_labels(self._system, name, where), values.T, strict=True):
                columns.append(Column(heading, column.tolist(), unit))
        failures = [Column("patch", list(self.failures)), Column("cause", list(self.failures.values()))]
        return [Table("Patches", columns), *([Table("Failures", failures)] if self.failures else [])]


def _checked(value: ArrayLike, start: ArrayLike, end: ArrayLike, length: float) -> tuple[Floats, ...]:
    given = {
        key: numbers(values, key, copy=False) for key, values in (("value", value), ("start", start), ("end", end))
    }
    count = next((len(values) for values in given.values() if len(values) != 1), 1)
    for key, values in given.items():
        if len(values) not in (1, count):
            raise InputError(f"has {len(values)} values; give one, or one per patch ({count})", key)
        low, high = (-LARGEST, LARGEST) if key == "value" else (-RESOLUTION * length, (1 + RESOLUTION) * length)
        if len(values) and not (low <= values.min() and values.max() <= high):
            index = np.argmin((low <= values) & (values <= high))
            bounds = f"at most {LARGEST:g} in size" if key == "value" else f"on the bridge, from 0 to {length:.12g}"
            raise InputError(f"must be {bounds}, not {values[index]:.12g}", f"{key}[{index}]")
    values, starts, ends = (np.broadcast_to(values, count) for values in given.values())
    if (backwards := ends < starts).any():
        index = np.argmax(backwards)
        raise InputError(f"must not be less than `start` ({starts[index]:g}), but is {ends[index]:g}", f"end[{index}]")
    return values, starts, ends
