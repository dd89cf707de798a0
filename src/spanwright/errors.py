"""The one exception that bad input raises."""

from collections.abc import Iterable, Sequence
from typing import Any
from unicodedata import normalize

_MOST_LISTED = 30
_LIKENESS = 0.7  # of a misspelling to its word; "taper" has 0.67 to "type"


class InputError(ValueError):
    """A model or a request that has no answer. The message names the file, the key and the cause.

    Attributes:
        cause: what is wrong.
        key: the key or the argument at fault, such as "structure.spans[1]"; or "".
        file: the file that it is in; or "".
    """

    def __init__(self, cause: str, key: str = "", file: str = "") -> None:
        super().__init__(cause, key, file)
        self.cause, self.key, self.file = cause, key, file

    def __str__(self) -> str:
        return ": ".join(part for part in (self.file, self.key, self.cause) if part)


class located:
    """Say where the input errors raised inside come from. `key` goes before their own keys."""

    def __init__(self, key: str = "", file: str = "") -> None:
        self.key, self.file = key, file

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> None:
        if isinstance(error, InputError):
            whole_key = ".".join(part for part in (self.key, error.key) if part)
            raise InputError(error.cause, whole_key, error.file or self.file) from None


def shown(value: object) -> str:
    """A value for a message: short, however long or deep it is."""
    from reprlib import Repr

    short = Repr()
    short.maxstring = short.maxother = 60
    short.maxlevel = 2
    try:
        return short.repr(value)
    except ValueError:
        return "a number of thousands of digits"


def spelt(name: object, known: Iterable[Any]) -> str | None:
    """The name as it is known; failing that, the only known one that differs just in letter case or outer blanks."""
    if not isinstance(name, str):
        return None
    if name in known:
        return name
    folded = _folded(name)
    matches = [option for option in known if isinstance(option, str) and _folded(option) == folded]
    return matches[0] if len(matches) == 1 else None


def _folded(name: str) -> str:
    return normalize("NFKC", name).strip().casefold()


def suggestion(name: object, known: Iterable[str]) -> str | None:
    from difflib import get_close_matches

    by_lower_case = {option.lower(): option for option in known}
    close = get_close_matches(name[:100].lower(), by_lower_case, 1, _LIKENESS) if isinstance(name, str) else None
    return by_lower_case[close[0]] if close else None


def unknown(what: str, name: object, known: Iterable[str]) -> str:
    """The cause to give for a name that is not among those known."""
    options = list(known)
    if close := suggestion(name, options):
        return f"unknown {what} {shown(name)}; did you mean {close!r}?"
    listed = ", ".join(options[:_MOST_LISTED]) + (", ..." if len(options) > _MOST_LISTED else "")
    return f"unknown {what} {shown(name)}; " + (f"choose from {listed}" if options else "there is none")


def named(items: Sequence[Any], name: object, what: str, key: str | None = None) -> Any:
    """The first item of this name, in any letter case if that leaves no doubt."""
    names = [item.name for item in items]
    if (found := spelt(name, names)) is None:
        raise InputError(unknown(what, name, names), what if key is None else key)
    return items[names.index(found)]


def printable(text: str) -> str:
    """Escape control characters, so that users' text cannot steer the terminal."""
    return "".join(c if c.isprintable() or c == "\N{IDEOGRAPHIC SPACE}" else repr(c)[1:-1] for c in text)
