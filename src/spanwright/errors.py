"""The one exception that bad input raises."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any


class InputError(ValueError):
    """A model or a request that has no answer. The message names the file, the key and the cause."""

    def __init__(self, cause: str, key: str = "", file: str = "") -> None:
        super().__init__(cause, key, file)
        self.cause, self.key, self.file = cause, key, file

    def __str__(self) -> str:
        return ": ".join(part for part in (self.file, self.key, self.cause) if part)


@contextmanager
def located(key: str = "", file: str = "") -> Iterator[None]:
    """Say where the input errors raised inside come from. `key` goes before their own keys."""
    try:
        yield
    except InputError as error:
        whole_key = ".".join(part for part in (key, error.key) if part)
        raise InputError(error.cause, whole_key, error.file or file) from None


def unknown(what: str, name: object, known: Iterable[str]) -> str:
    """The cause to give for a name that is not among those known."""
    from difflib import get_close_matches

    by_lower_case = {option.lower(): option for option in known}
    if close := get_close_matches(str(name).lower(), by_lower_case, n=1):
        return f"unknown {what} {name!r}; did you mean {by_lower_case[close[0]]!r}?"
    options = ", ".join(by_lower_case.values())
    return f"unknown {what} {name!r}; " + (f"choose from {options}" if options else "there is none")


def named(items: Sequence[Any], name: object, what: str, key: str | None = None) -> Any:
    """The item of this name; failing that, the only one whose name differs just in letter case."""
    for matches in (
        [item for item in items if item.name == name][:1],
        [item for item in items if item.name.lower() == str(name).lower()],
    ):
        if len(matches) == 1:
            return matches[0]
    raise InputError(unknown(what, name, (item.name for item in items)), what if key is None else key)
