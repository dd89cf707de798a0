"""The file of a sweep's rows. It grows in the variants' order, so its length says where to resume.

Each row ends with the study's fingerprint, which tells a whole row from a torn one, and ours from another's.
A Parquet file cannot grow, so its rows gather in a CSV file beside it until all are done.
"""

import csv
import io
import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from ..errors import InputError
from ..files import atomic_file, writing
from ..results.tables import spreadsheet_cell

PARTS = ("model, theory or version of Spanwright", "grid or table of variants", "choice of results")
_ADVICE = "choose another name, or delete it to start again"


class Record:
    """`done` rows are there already, and `failed` of them have an error."""

    def __init__(self, path: Path, headings: Sequence[str], fingerprint: str) -> None:
        if path.suffix.lower() not in (".csv", ".parquet"):
            raise InputError("must end in .csv or .parquet", file=str(path))
        self.path, self.is_parquet = path, path.suffix.lower() == ".parquet"
        if self.is_parquet and not find_spec("pyarrow"):
            raise InputError("Parquet needs pyarrow: pip install pyarrow", file=str(path))
        self.journal = path.with_name(f"{path.name}.partial.csv") if self.is_parquet else path
        # With the mark, a spreadsheet reads names in any language.
        header = _lines([[*headings, "study"]])
        self._header, self._fingerprint = header if header.isascii() else "\ufeff".encode() + header, fingerprint
        self.done = self.failed = 0

    @contextmanager
    def opened(self) -> Iterator[None]:
        from filelock import FileLock, Timeout

        target = self.path.resolve()
        lock = FileLock(target.with_name(f".{target.name}.lock"), blocking=False)
        with writing(self.path):
            target.parent.stat()  # the lock would make a missing folder
            try:
                lock.acquire()
            except Timeout:
                raise InputError("another sweep is writing it", file=str(self.path)) from None
        try:
            with writing(self.path):
                self._resume()
            yield
        finally:
            with suppress(OSError):
                Path(lock.lock_file).unlink()
            lock.release()

    def _resume(self) -> None:
        if self.is_parquet and self.path.exists():
            self._check_parquet()
            return
        if self.journal.exists() and not self.journal.is_file():
            raise InputError("is not a file", file=str(self.journal))
        with self.journal.open("a+b") as file:
            file.seek(0)
            header = file.readline(len(self._header) + 1_000_000)
            if header != self._header and self._header.startswith(header):  # new, or killed at its very start
                file.write(self._header[len(header) :])
                return
            if header != self._header:
                self._check(file.readline(1_000_000).rpartition(b",")[2].decode("ascii", "replace").strip())
                raise InputError(f"exists, and is not as this sweep writes it; {_ADVICE}", file=str(self.journal))
            end = len(header)
            for line in file:
                if not line.endswith(b"\n"):
                    break
                head, _, fingerprint = line[:-1].decode("utf-8", "replace").rpartition(",")
                self._check(fingerprint)
                if fingerprint != self._fingerprint or not head.startswith(f"{self.done + 1},"):
                    raise InputError(f"has been edited; {_ADVICE}", f"line {self.done + 2}", str(self.journal))
                self.done, self.failed, end = self.done + 1, self.failed + (not head.endswith(",")), end + len(line)
            if end < file.tell():
                file.truncate(end)

    def _check(self, fingerprint: str) -> None:
        theirs, ours = fingerprint.split("-"), self._fingerprint.split("-")
        if [*map(len, theirs)] == [*map(len, ours)] and theirs != ours:
            part = next(part for part, a, b in zip(PARTS, theirs, ours, strict=True) if a != b)
            raise InputError(f"holds a sweep with a different {part}; {_ADVICE}", file=str(self.found))

    def _check_parquet(self) -> None:
        from pyarrow import ArrowException, parquet

        with suppress(ArrowException, IndexError):
            table = parquet.read_table(self.path, columns=["study", "error"])
            self._check(fingerprint := str(table["study"][0]))
            if fingerprint == self._fingerprint:
                self.done, self.failed = len(table), len(table) - table["error"].null_count
                return
        raise InputError(f"exists, and is not as this sweep writes it; {_ADVICE}", file=str(self.path))

    @property
    def found(self) -> Path:
        """The file that has the rows."""
        return self.path if self.path.exists() else self.journal

    def add(self, rows: Sequence[Sequence[Any]]) -> None:
        with writing(self.journal), self.journal.open("ab") as file:
            file.write(_lines([[*row, self._fingerprint] for row in rows]))
            file.flush()
            os.fsync(file.fileno())

    def results(self, count: int) -> list[list[Any]]:
        """The last `count` cells before each fingerprint: numbers, and the error."""
        if self.is_parquet and self.path.exists():
            from pyarrow import parquet

            columns = [column.to_pylist() for column in parquet.read_table(self.path).columns[-count - 1 : -1]]
            return [*map(list, zip(*columns, strict=True))]
        with self.journal.open(encoding="utf-8", newline="") as file:
            next(file)
            rows = (row[-count - 1 : -1] for row in csv.reader(file))
            return [[*(float(cell) if cell else None for cell in row[:-1]), row[-1] or None] for row in rows]

    def write_parquet(self, varied: Sequence[Sequence[Any]]) -> None:
        """`varied` are the columns before the results. The others are never Python objects, which would be large."""
        import pyarrow as pa
        from pyarrow import csv as arrow_csv
        from pyarrow import parquet

        headings = next(csv.reader([self._header.decode("utf-8-sig")]))
        kinds = dict.fromkeys(headings[len(varied) : -2], pa.float64()) | dict.fromkeys(headings[-2:], pa.string())
        options = arrow_csv.ConvertOptions(
            column_types=kinds, include_columns=list(kinds), strings_can_be_null=True, null_values=[""]
        )
        results = arrow_csv.read_csv(self.journal, convert_options=options)
        with atomic_file(self.path) as file:
            parquet.write_table(pa.table([*map(pa.array, varied), *results.columns], names=headings), file)
        self.journal.unlink()


def _lines(rows: Sequence[Sequence[Any]]) -> bytes:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(map(spreadsheet_cell, row) for row in rows)
    return text.getvalue().encode()
