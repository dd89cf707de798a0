"""Folders of built files, by key. An entry is built apart, sealed, and published by one rename.

A reader takes no lock: it sees a whole entry or none. Builders of one key take turns under a lock of
the operating system, which ends with its process however that ends.
"""

import hashlib
import os
import shutil
import tempfile
from collections.abc import Callable, Iterable
from pathlib import Path

from ..errors import InputError

_SEAL = ".seal"


def folder() -> Path:
    if chosen := os.environ.get("SPANWRIGHT_CACHE"):
        return Path(chosen).absolute()
    common = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or Path.home() / ".cache"
    return Path(common, "spanwright").absolute()


def digest(parts: Iterable[str | bytes]) -> str:
    total = hashlib.sha256()
    for part in parts:
        total.update(hashlib.sha256(os.fsencode(part)).digest())
    return total.hexdigest()[:32]


def entry(key: str, build: Callable[[Path], None], is_current: Callable[[Path], bool]) -> Path:
    """The key's folder. If it is missing, damaged or not current, `build` fills an empty one first."""
    try:
        place = folder() / key
        if not (_is_whole(place) and is_current(place)):
            from filelock import FileLock

            place.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            with FileLock(place.with_suffix(".lock")):
                if not (_is_whole(place) and is_current(place)):
                    _publish(place, build)
    except OSError as error:
        cause = f"the cache at {folder()} cannot be used: {error.strerror or error}"
        raise InputError(f"{cause}; name another folder in the environment variable SPANWRIGHT_CACHE") from None
    return place


def _publish(place: Path, build: Callable[[Path], None]) -> None:
    prefix = f"{place.name}.draft-"
    for abandoned in place.parent.glob(f"{prefix}*"):
        shutil.rmtree(abandoned, ignore_errors=True)
    with tempfile.TemporaryDirectory("", prefix, place.parent, ignore_cleanup_errors=True) as scratch:
        draft = Path(scratch, "new")
        draft.mkdir()
        build(draft)
        (draft / _SEAL).write_bytes(_contents(draft))
        if place.exists():
            place.rename(Path(scratch, "old"))
        draft.rename(place)


def _contents(place: Path) -> bytes:
    files = sorted(path for path in place.iterdir() if path.is_file() and not path.name.startswith("."))
    return digest(part for path in files for part in (path.name, path.read_bytes())).encode()


def _is_whole(place: Path) -> bool:
    try:
        return (place / _SEAL).read_bytes() == _contents(place)
    except OSError:
        return False
