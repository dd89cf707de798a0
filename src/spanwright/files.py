"""Text files as people save them, and output that appears whole or not at all."""

import codecs
import io
import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO, TextIO

from .errors import InputError

_FALLBACK = "spanwright-windows-1252"


def read_text(path: Path, most_characters: int) -> str:
    with opened_text(path) as text:
        if len(content := text.read(most_characters + 1)) > most_characters:
            raise InputError(f"is larger than the limit of {most_characters:,} characters", file=str(path))
        return content


@contextmanager
def opened_text(path: Path) -> Iterator[TextIO]:
    """In whichever encoding it was saved: UTF-8, UTF-16 or UTF-32, or failing those Windows-1252."""
    try:
        with path.open("rb") as raw:
            encoding = _encoding(raw.peek(4)[:4])
            with io.TextIOWrapper(raw, encoding, errors=_FALLBACK if encoding == "utf-8-sig" else "strict") as text:
                yield text
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}", file=str(path)) from None
    except UnicodeError:
        raise InputError("is not text in UTF-8, UTF-16 or Windows-1252", file=str(path)) from None


def _encoding(head: bytes) -> str:
    if head.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    if 0 in head[:2]:
        return "utf-16-le" if head[0] else "utf-16-be"
    return "utf-8-sig"


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252"), error.end


codecs.register_error(_FALLBACK, _as_windows_1252)


@contextmanager
def atomic_file(path: Path, make_folder: bool = False) -> Iterator[BinaryIO]:
    """What is written takes the path's place when the block ends well, and is dropped otherwise."""
    draft = path.parent / f".{os.urandom(8).hex()}.part"
    with writing(path):
        if make_folder:
            path.parent.mkdir(parents=True, exist_ok=True)
        try:
            with draft.open("xb") as file:
                yield file
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)


def write_atomically(path: Path, content: bytes, make_folder: bool = False) -> None:
    with atomic_file(path, make_folder) as file:
        file.write(content)


@contextmanager
def writing(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"cannot be written: {error.strerror}", file=str(path)) from None


def refuse_inputs(output: Path, inputs: Iterable[str | os.PathLike[str] | None]) -> None:
    """An output must be none of the inputs, by whatever name or link; nor anything but a file."""
    if os.path.exists(output) and not output.is_file():  # noqa: PTH110, since Path.exists may raise
        raise InputError("cannot be written: it is a folder, a device or a pipe", file=str(output))
    for given in filter(None, inputs):
        with suppress(OSError):
            if output.samefile(given):
                raise InputError(f"is also the input {given}; choose another name for the output", file=str(output))
