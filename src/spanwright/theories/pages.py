"""A built-in theory as a file of one's own: its page of derivations/, with the public names imported."""

import re
from pathlib import Path

from .. import derivations
from ..errors import InputError, spelt, unknown

_FOLDER = Path(derivations.__file__).parent
_OWN_IMPORT = re.compile(r"^from \.(language|theory) import ", re.MULTILINE)
_NAME = re.compile(r'^    name="([\w-]+)",$', re.MULTILINE)
_ALIASES = {"beam": "girder"}


def _pages() -> dict[str, str]:
    """Those that state a THEORY and need no other page."""
    texts = {path.stem.replace("_", "-"): path.read_text("utf-8") for path in sorted(_FOLDER.glob("*.py"))}
    pages = {name: _OWN_IMPORT.sub("from spanwright.theories import ", text) for name, text in texts.items()}
    found = {name: text for name, text in pages.items() if "\nTHEORY = " in text and "\nfrom ." not in text}
    return found | {alias: found[name] for alias, name in _ALIASES.items()}


def own_copy(name: str) -> tuple[str, str]:
    """The text, and the `type` that its model files have."""
    pages = _pages()
    if (known := spelt(name, pages)) is None:
        raise InputError(unknown("theory", name, sorted(pages)), "--from")
    *_, last = _NAME.finditer(text := pages[known])  # the THEORY stands at the end
    return text[: last.start(1)] + f"my-{known}" + text[last.end(1) :], f"my-{known}"
