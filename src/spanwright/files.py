"""Text files as people save them, and output that appears whole or not at all, and only in place of its like."""

import codecs
import io
import os
import re
import stat
import sys
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import BinaryIO, NamedTuple, TextIO

from .errors import InputError

if sys.platform != "win32":
    import fcntl

_FALLBACK = "spanwright-windows-1252"
_DRAFT = ".spanwright-{}.part"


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
    """What is written takes the path's place when the block ends well, and is dropped otherwise.

    A link stays, and its target is replaced. A replaced file keeps its mode, and its owner and group where we may.
    """
    with writing(path):
        target = real_path(path)
        if make_folder:
            target.parent.mkdir(parents=True, exist_ok=True)
        _remove_abandoned_drafts(target.parent)
        with _draft_in(target.parent) as (draft, file):
            with file:
                _copy_access(target, draft)  # first, so that a private file's draft is private too
                yield file
            draft.replace(target)


@contextmanager
def _draft_in(folder: Path) -> Iterator[tuple[Path, BinaryIO]]:
    """A new file that is locked until the block ends, even once it is closed. The lock dies with the process."""
    with ExitStack() as stack:
        while True:
            draft = folder / _DRAFT.format(os.urandom(8).hex())
            stack.callback(draft.unlink, missing_ok=True)
            file = stack.enter_context(draft.open("xb"))
            if sys.platform != "win32":  # Windows lets nobody delete a file that is open
                stack.callback(os.close, lock := os.dup(file.fileno()))
                with suppress(OSError):  # some file systems have no locks
                    fcntl.flock(lock, fcntl.LOCK_EX)
            if draft.exists():  # another run may have removed it just before it was locked
                break
        yield draft, file


def _remove_abandoned_drafts(folder: Path) -> None:
    """A run that was killed could not remove its draft. Nobody holds the lock of such a one."""
    for draft in folder.glob(_DRAFT.format("*")):
        with suppress(OSError), ExitStack() as stack:
            if sys.platform != "win32":
                stack.callback(os.close, lock := os.open(draft, os.O_RDONLY | os.O_NONBLOCK))
                fcntl.flock(lock, fcntl.LOCK_SH | fcntl.LOCK_NB)
            draft.unlink()


def real_path(path: Path) -> Path:
    """Where its links lead. Unlike Path.resolve, it leaves a loop of links to fail as an OSError when it is used."""
    return Path(os.path.realpath(path))


def _copy_access(old: Path, new: Path) -> None:
    try:
        status = old.stat()
    except FileNotFoundError:
        return
    if hasattr(os, "chown"):
        with suppress(OSError):
            os.chown(new, -1, status.st_gid)  # any member of the group may
            os.chown(new, status.st_uid, -1)  # only root may
    with suppress(OSError):  # some file systems have no modes
        new.chmod(stat.S_IMODE(status.st_mode))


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


class OutputKind(NamedTuple):
    """How to tell a file of one kind: by a pattern for its first bytes, or by a suffix that no other kind has.

    `shared_suffixes` suit it too, but other kinds of file have them as well.
    """

    name: str
    start: bytes
    suffixes: tuple[str, ...] = ()
    shared_suffixes: tuple[str, ...] = ()


STREAM_TABLE = OutputKind("a table of vehicles' extremes", rb'vehicle,"?max [^\n]*\]"?,"?min ', (), (".csv",))
PAGE = OutputKind("an HTML page", rb"(?i)\s*<(!doctype html|html)", (".html", ".htm"))
PICTURES = {
    ".png": OutputKind("a PNG picture", rb"\x89PNG", (".png",)),
    ".svg": OutputKind("an SVG picture", rb"(?s)<.*<svg", (".svg",)),
    ".pdf": OutputKind("a PDF file", rb"%PDF", (".pdf",)),
}
GENERATED = OutputKind("a generated file", rb"(#.*\n)?# Written by `spanwright generate`", (), (".py",))
_MODEL_OR_SWEEP = rb"(?im)^[ \t]*\[structure\]|\Avariant,|\APAR1"
_HEAD_BYTES = 65_536  # beyond the comments that may open a model
# Each of these endings promises a format. Others, such as .txt or .out, promise none.
_FORMATS = re.compile(
    r"(?i)\.(csv|tsv|xls[xmb]?|od[st]|parquet|feather|arrow|h5|hdf5?|np[yz]|mat|pkl|sqlite|db|jsonl?|toml|ya?ml|xml"
    r"|html?|md|tex|rtf|docx?|pptx?|pdf|png|svg|jpe?g|gif|tiff?|eps|dxf|py|ipynb|zip|gz|bz2|xz|zst|7z|tar)"
)


def check_suffix(output: Path, suffixes: tuple[str, ...]) -> None:
    """Refuse a name whose ending promises another format than the one that has these suffixes."""
    if _FORMATS.fullmatch(output.suffix) and output.suffix.lower() not in suffixes:
        written = suffixes[0][1:].upper().replace("PY", "Python")
        cause = f"cannot be written as {output.suffix}, since this output is {written}; end its name in {suffixes[0]}"
        raise InputError(cause, file=str(output))


def check_output(output: Path, kind: OutputKind, inputs: Iterable[str | os.PathLike[str] | None] = ()) -> None:
    """Refuse an output that would destroy something else. Call it before the work, and write with `atomic_file`.

    The output may be new, empty, or a file of its own kind, such as an earlier run wrote. This includes
    `refuse_inputs`. For `stream --out`, call `check_output(out, STREAM_TABLE, inputs)`: it knows that table by a
    header that begins `vehicle,max ... [unit],min `, so that header must stay.

    Raises:
        InputError: it is an input, a folder, a device or a file of another kind, or its folder does not exist,
            or its ending promises another format.
    """
    refuse_inputs(output, inputs)
    with writing(output):
        target = real_path(output)
        try:
            with target.open("rb") as file:
                head = file.read(_HEAD_BYTES).removeprefix(codecs.BOM_UTF8)
        except FileNotFoundError:
            target.parent.stat()
            head = b""
    is_named_so = target.suffix.lower() in kind.suffixes and not re.search(_MODEL_OR_SWEEP, head)
    if head and not is_named_so and not re.match(kind.start, head):
        raise InputError(f"exists, and is not {kind.name}; choose another name, or delete it first", file=str(output))
    check_suffix(output, kind.suffixes + kind.shared_suffixes)
