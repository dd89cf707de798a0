"""Standard output and standard error, which may be full, closed, or left by their reader."""

import errno
import os
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout, suppress
from typing import Any, TextIO

from ..errors import printable
from ._progress import Progress


class Channel:
    """A stream that keeps its first `failure`, and drops what follows. So a command ends with its true status."""

    def __init__(self, stream: TextIO | None, progress: Progress) -> None:
        self._progress = progress
        self._stream, self.encoding = stream, getattr(stream, "encoding", None)
        self.failure: OSError | None = None

    def write(self, text: str) -> int:
        if self._stream is None:
            self.failure = OSError(errno.EBADF, "it is closed")
        else:
            with self._noting_failure(self._stream):
                if not self.failure:
                    self._progress.give_way(self._stream, text)
                    self._stream.write(text)
        return len(text)

    def flush(self) -> None:
        if self._stream is not None:
            with self._noting_failure(self._stream):
                self._stream.flush()

    def isatty(self) -> bool:
        return self._stream is not None and self._stream.isatty()

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    @contextmanager
    def _noting_failure(self, stream: TextIO) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            self.failure = self.failure or error
            # Else Python tries the rest of the buffer again as it exits, and fails aloud.
            with suppress(OSError), open(os.devnull, "wb") as nowhere:  # noqa: PTH123
                os.dup2(nowhere.fileno(), stream.fileno())


@contextmanager
def console() -> Iterator[Channel]:
    """Gives standard output. Within it, a warning is one plain line, and a long wait shows progress."""
    progress = Progress(sys.stderr)
    output: Any = Channel(sys.stdout, progress)
    errors: Any = Channel(sys.stderr, progress)
    with progress, redirect_stdout(output), redirect_stderr(errors), warnings.catch_warnings():
        warnings.showwarning = lambda message, *_, **__: say(f"warning: {message}")
        yield output


def say(message: object) -> None:
    print("spanwright:", "\n".join(map(printable, str(message).splitlines())), file=sys.stderr)
