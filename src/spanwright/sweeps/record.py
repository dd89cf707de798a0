"""The file of a sweep's rows. It grows in the variants' order, so its length says where to resume.

Each row ends with the study's fingerprint, which tells a whole row from a torn one, and ours from another's.
All rows of a file are of one version: one that another version finished is read, and one that it began is refused.
A Parquet file cannot grow, so its rows gather in a CSV file beside it until all are done.
"""

import csv
import os
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from importlib.util import find_spec
from itertools import islice
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np

from ..errors import InputError
from ..files import atomic_file, real_path, writing
from ..results.tables import Column, spreadsheet_cell
from .fingerprint import Fingerprint, fingerprint_in
from .result import holds_text
from .variants import Columns, Variants, are_numbers

_ADVICE = "choose another name, or delete it to start again"
_LONGEST_OTHER_HEADER = 1_000_000  # bytes beyond ours; a file of another kind may have no line ends
_NEEDS_QUOTES = re.compile(r'[,"\r\n]')
_WITH_UNIT = re.compile(r"(.*) \[([^][]*)\]")


class Record:
    """Attributes:
    done, failed: how many rows are there already, and how many of them have an error.
    written: the fingerprint of those rows.
    columns: those of the results, as the file has them. Another version may have chosen others.
    """

    def __init__(self, path: Path, variants: Variants, columns: Sequence[Column], fingerprint: Fingerprint) -> None:
        if path.suffix.lower() not in (".csv", ".parquet"):
            raise InputError("must end in .csv or .parquet", file=str(path))
        self.path, self.is_parquet = path, path.suffix.lower() == ".parquet"
        if self.is_parquet and not find_spec("pyarrow"):
            raise InputError("Parquet needs pyarrow: pip install pyarrow", file=str(path))
        self.journal = path.with_name(f"{path.name}.partial.csv") if self.is_parquet else path
        self._variants, self._fingerprint = variants, fingerprint
        self.columns, self.written, self.done, self.failed = columns, fingerprint, 0, 0
        # With the mark, a spreadsheet reads names in any language.
        header = _lines([_cells(self._headings())])
        self._header = header if header.isascii() else "\ufeff".encode() + header

    def _headings(self) -> list[str]:
        return ["variant", *self._variants.keys, *(column.heading for column in self.columns), "error", "study"]

    @property
    def found(self) -> Path:
        """The file that has the rows."""
        return self.path if self.path.exists() else self.journal

    @property
    def is_of_another_version(self) -> bool:
        return self.written != self._fingerprint

    @property
    def _is_finished(self) -> bool:
        return self.done == self._variants.count and self.found == self.path

    @contextmanager
    def opened(self) -> Iterator[None]:
        """The block adds the rows that are missing. A file that is finished, or is refused, is only read."""
        with writing(self.path):
            self._inspect()
        if self._is_finished:
            yield
            return
        with self._locked():
            with writing(self.path):
                end = self._inspect()  # another sweep may have gone on meanwhile
                if self.done < self._variants.count:
                    with self.journal.open("ab") as file:
                        file.truncate(end)
                        file.write(self._header[end:])
            yield
            if self.found != self.path:
                self._write_parquet()

    @contextmanager
    def _locked(self) -> Iterator[None]:
        """The lock's file stays until the table is finished, and so has no more writers.

        If it went sooner, one sweep could lock the deleted file and another a new one.
        """
        from filelock import FileLock, Timeout

        target = real_path(self.path)
        lock = FileLock(target.with_name(f".{target.name}.lock"), blocking=False)
        with writing(self.path):
            target.parent.stat()  # the lock would make a missing folder
            try:
                lock.acquire()
            except Timeout:
                raise InputError("another sweep is writing it", file=str(self.path)) from None
        try:
            yield
        finally:
            lock.release()
        with suppress(OSError):
            Path(lock.lock_file).unlink()

    def _inspect(self) -> int:
        """Count and check the rows. Returns how many bytes of the journal to keep."""
        self.done = self.failed = end = 0
        if self.is_parquet and self.path.exists():
            self._inspect_parquet()
        else:
            with suppress(FileNotFoundError), self.journal.open("rb") as file:
                end = self._inspect_journal(file)
        if self.is_of_another_version and self.done < self._variants.count:
            raise InputError(
                f"has {self.done:,} of {self._variants.count:,} rows from Spanwright {self.written.version}, and this "
                f"version's numbers may differ; finish it with that version, or {_ADVICE}",
                file=str(self.found),
            )
        return end

    def _inspect_journal(self, file: BinaryIO) -> int:
        header = file.readline(len(self._header) + _LONGEST_OTHER_HEADER)
        if header != self._header and self._header.startswith(header):  # new, or killed at its very start
            return len(header)
        end = len(header)
        for line in file:
            if not line.endswith(b"\n"):
                break
            head, _, fingerprint = line[:-1].decode("utf-8", "replace").rpartition(",")
            if not self.done:
                self._take_fingerprint(fingerprint.strip())
                self._take_header(header)
                expected = str(self.written)
            if fingerprint != expected or not head.startswith(f"{self.done + 1},") or self.done == self._variants.count:
                raise InputError(f"has been edited; {_ADVICE}", f"line {self.done + 2}", str(self.journal))
            self.done, self.failed, end = self.done + 1, self.failed + (not head.endswith(",")), end + len(line)
        if not self.done:
            self._take_header(header)
        return end

    def _inspect_parquet(self) -> None:
        from pyarrow import ArrowException, parquet

        try:
            table = parquet.read_table(self.path, columns=["variant", "error", "study"])
            self._take_fingerprint(str(table["study"][0]))
        except (ArrowException, IndexError):
            raise self._not_ours() from None
        headings = parquet.read_schema(self.path).names
        if headings != [*map(spreadsheet_cell, self._headings())]:
            self._take_headings(headings)
        in_order = np.array_equal(table["variant"].to_numpy(), np.arange(1, self._variants.count + 1))
        if not in_order or len(table["study"].unique()) > 1:
            raise InputError(f"has been edited; {_ADVICE}", file=str(self.path))
        self.done, self.failed = len(table), len(table) - table["error"].null_count

    def _take_fingerprint(self, cell: str) -> None:
        if (theirs := fingerprint_in(cell)) is None:
            raise self._not_ours()
        if part := theirs.difference(self._fingerprint):
            raise InputError(f"holds a sweep with a different {part}; {_ADVICE}", file=str(self.found))
        self.written = theirs

    def _take_header(self, header: bytes) -> None:
        if header != self._header:
            try:
                self._take_headings(next(csv.reader([header.decode("utf-8-sig")])))
            except (UnicodeError, csv.Error):
                raise self._not_ours() from None

    def _take_headings(self, headings: Sequence[str]) -> None:
        """Headings that are not ours, which only another version may have written."""
        before = 1 + len(self._variants.keys)
        if not self.is_of_another_version or [*headings[:1], *headings[-2:]] != ["variant", "error", "study"]:
            raise self._not_ours()
        self.columns = [
            Column(found[1], (), found[2]) if (found := _WITH_UNIT.fullmatch(heading)) else Column(heading, ())
            for heading in headings[before:-2]
        ]

    def _not_ours(self) -> InputError:
        return InputError(f"exists, and is not as this sweep writes it; {_ADVICE}", file=str(self.found))

    def add(self, columns: Columns) -> None:
        cells = [*map(_cells, columns), _cells([str(self._fingerprint)]) * len(columns[0])]
        with writing(self.journal), self.journal.open("ab") as file:
            file.write(_lines(zip(*cells, strict=True)))
            file.flush()
            os.fsync(file.fileno())

    def results(self) -> Columns:
        """The values under each of `columns`, and last the errors."""
        wanted = slice(-len(self.columns) - 2, -1)
        if self.is_parquet:
            from pyarrow import parquet

            return [column.to_pylist() for column in parquet.read_table(self.path).columns[wanted]]
        with self.path.open(encoding="utf-8", newline="") as file:
            rows = (row[wanted] for row in islice(csv.reader(file), 1, 1 + self._variants.count))
            kinds = [*(str if holds_text(column) else float for column in self.columns), str]
            parsed = [[kind(cell) if cell else None for kind, cell in zip(kinds, row, strict=True)] for row in rows]
        return [*map(list, zip(*parsed, strict=True))]

    def _write_parquet(self) -> None:
        """The results are never Python objects, which would be large."""
        import pyarrow as pa
        from pyarrow import csv as arrow_csv
        from pyarrow import parquet

        with self.journal.open(encoding="utf-8-sig", newline="") as text:
            headings, varied = next(csv.reader(text)), self._variants.columns()
        types = [
            *(pa.string() if holds_text(column) else pa.float64() for column in self.columns),
            *[pa.string()] * 2,
        ]
        kinds = dict(zip(headings[len(varied) :], types, strict=True))
        options = arrow_csv.ConvertOptions(
            column_types=kinds, include_columns=list(kinds), strings_can_be_null=True, null_values=[""]
        )
        results = arrow_csv.read_csv(self.journal, convert_options=options)
        with atomic_file(self.path) as file:
            parquet.write_table(pa.table([*map(pa.array, varied), *results.columns], names=headings), file)
        self.journal.unlink()


def _cells(values: Sequence[Any]) -> list[str]:
    """Numbers need no quotes, and `csv` takes as long to find that out as to write them."""
    if are_numbers(values):
        return ["" if value is None else repr(value) for value in values]
    texts = ("" if value is None else str(spreadsheet_cell(value)) for value in values)
    return ['"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text for text in texts]


def _lines(rows: Iterable[Iterable[str]]) -> bytes:
    return "".join([",".join(row) + "\n" for row in rows]).encode()
