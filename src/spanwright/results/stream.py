"""A stream of recorded vehicles: each one's extremes, and the ranges for fatigue."""

import csv
import io
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path
from tempfile import TemporaryFile
from typing import Any

import numpy as np
from tqdm import tqdm

from ..core.network import Floats
from ..core.sections import Sections
from ..core.system import System
from ..engine.crossing import Crossing
from ..engine.network import CompiledProbes
from ..errors import InputError
from ..files import STREAM_TABLE, atomic_file, check_output
from ..inputs.quantities import Units
from ..traffic.fatigue import Spectrum, summary
from ..traffic.records.reader import Reader
from ..traffic.records.source import Options
from .base import Result, finite
from .influence import line_labels
from .tables import Column, Table, spreadsheet_cell

_MOST_SECTIONS = 1000


class Stream(Result):
    """Vehicles cross one at a time, in the file's order, on the influence lines of the unloaded bridge.

    Attributes:
        max, min: by section and vehicle. They are mapped from a temporary file, not held in memory.
        ranges, cycles: for each section, the rainflow ranges (rounded up to three digits) and their counts.
        count, skipped: of the vehicles that were read, and of the bad records that were left out.
        skipped_records: the line and the cause of each of those, up to 1,000.
        notes: how the file was read: in which units, and which columns were ignored.
    """

    def __init__(
        self,
        system: System,
        vehicles: Path,
        effect: str,
        where: Sections,
        units: Units,
        out: Path | None,
        inputs: Sequence[Path],
        progress: bool,
        options: Options | None = None,
    ) -> None:
        self.effect, self.units, self.x, self.side = effect, units, where.x, where.sides
        self.theory = system.theory if system.superposes else "linearised about the dead load"
        self._unit, self._labels = units.label(system.dimension(effect)), line_labels(system, effect, where)
        if not 0 < len(where.x) <= _MOST_SECTIONS:
            raise InputError(f"must be from 1 to {_MOST_SECTIONS} sections, not {len(where.x)}", "at")
        reader = Reader(vehicles, options or Options(), units)
        probes = CompiledProbes(system.probes(effect, where, system.rest))
        lines = [Crossing(system.rest, probes, index) for index in range(len(where.x))]
        spectra = [Spectrum() for _ in lines]

        self.count, self._worst = 0, [[(-np.inf, ""), (-np.inf, "")] for _ in lines]
        with (
            TemporaryFile() as store,
            self._rows(out, [vehicles, *inputs]) as write,
            closing(reader.batches()) as recorded,
            tqdm(unit=" vehicles", unit_scale=True, disable=not progress, leave=False) as bar,
        ):
            for batch in recorded:
                extremes = np.empty((len(batch.names), len(lines), 2))
                for index, (line, spectrum) in enumerate(zip(lines, spectra, strict=True)):
                    most, least = extremes[:, index].T
                    spectrum.add(line.stream(batch.loads, batch.behind, batch.bounds, batch.directions, most, least))
                self._note_worst(batch.names, finite(extremes))
                write(batch.names, extremes)
                extremes.tofile(store)
                self.count += len(batch.names)
                bar.update(len(batch.names))
            store.flush()
            self.max, self.min = np.memmap(store, np.float64, "r", shape=(self.count, len(lines), 2)).T
        self.ranges, self.cycles = zip(*(spectrum.counted() for spectrum in spectra), strict=True)
        self.skipped, self.skipped_records, self.notes = reader.skipped, reader.skipped_records, reader.notes
        for doubt in reader.doubts:
            warnings.warn(f"{vehicles}: {doubt}", stacklevel=3)  # at the call of Model.stream

    @contextmanager
    def _rows(self, out: Path | None, inputs: Sequence[Path]) -> Iterator[Callable[[list[str], Floats], None]]:
        if out is None:
            yield lambda names, extremes: None
            return
        check_output(out, STREAM_TABLE, inputs)
        with atomic_file(out) as file, io.TextIOWrapper(file, "utf-8", newline="") as text:
            writer = csv.writer(text, lineterminator="\n")
            writer.writerow(
                ["vehicle", *(f"{s} {label} [{self._unit}]" for label in self._labels for s in ("max", "min"))]
            )
            yield lambda names, extremes: writer.writerows(
                [spreadsheet_cell(name), *row]
                for name, row in zip(names, extremes.reshape(len(names), -1).tolist(), strict=True)
            )

    def _note_worst(self, names: list[str], extremes: Floats) -> None:
        sizes = extremes * (1, -1)
        for (section, sense), vehicle in np.ndenumerate(sizes.argmax(axis=0)):
            if sizes[vehicle, section, sense] > self._worst[section][sense][0]:
                self._worst[section][sense] = (float(sizes[vehicle, section, sense]), names[vehicle])

    def to_dict(self) -> dict[str, Any]:
        """`max` and `min` are those of the whole stream, by section."""
        data = {"effect": self.effect, "theory": self.theory, "units": self.units.to_dict(), "vehicles": self.count}
        data |= {"skipped": self.skipped, "skipped_records": self.skipped_records}
        data |= {"x": self.x.tolist(), "side": self.side.tolist()}
        data["max"] = [{"value": size, "vehicle": name} for (size, name), _ in self._worst]
        data["min"] = [{"value": 0.0 - size, "vehicle": name} for _, (size, name) in self._worst]
        return data | {name: [part.tolist() for part in getattr(self, name)] for name in ("ranges", "cycles")}

    def tables(self) -> list[Table]:
        data, worst = self.to_dict(), [Column("effect", self._labels)]
        for sense in ("max", "min"):
            worst.append(Column(sense, [entry["value"] for entry in data[sense]], self._unit))
            worst.append(Column(f"{sense} by", [entry["vehicle"] for entry in data[sense]]))
        skipped = f", without {self.skipped} bad record(s)" * bool(self.skipped)
        tables = [Table(f"Extremes of {self.count} vehicles{skipped} ({self.theory})", worst)]
        for label, ranges, cycles in zip(self._labels, data["ranges"], data["cycles"], strict=True):
            tables.append(
                Table(f"Rainflow count of {label}", [Column("range", ranges, self._unit), Column("cycles", cycles)])
            )
        return tables

    def _tidy_tables(self, **detail: Any) -> list[Table]:
        """With a summary of each rainflow count, which in full has up to 900 ranges to a decade."""
        tables = self.tables()[:1]
        for label, *counted in zip(self._labels, self.ranges, self.cycles, strict=True):
            ranges, cycles = summary(*counted)
            columns = [Column("range up to", ranges.tolist(), self._unit), Column("cycles", cycles.tolist())]
            tables.append(Table(f"Rainflow count of {label}", columns))
        return tables
