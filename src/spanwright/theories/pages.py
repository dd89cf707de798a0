"""A built-in theory as a file of one's own: its page of derivations/, with the public names imported."""

import re
from collections import defaultdict
from pathlib import Path

from .. import derivations
from ..errors import InputError, spelt, unknown

_FOLDER = Path(derivations.__file__).parent
_OWN_IMPORT = re.compile(r"^from \.(language|theory) import ", re.MULTILINE)
_PAGE_IMPORT = re.compile(r"^from \.(\w+) import (?:\([^)]*\)|.*)\n", re.MULTILINE)
_IMPORT = re.compile(r"^from ([\w.]+) import (\([^)]*\)|.*)\n", re.MULTILINE)
_NAME = re.compile(r'^    name="([\w-]+)",$', re.MULTILINE)
_ALIASES = {"beam": "girder"}


def _joined(text: str, shared: str) -> str:
    """One page of two: the shared one's statements follow the imports of both."""
    names: dict[str, set[str]] = defaultdict(set)
    for module, listed in _IMPORT.findall(text + shared):
        names[module] |= set(re.findall(r"\w+(?: as \w+)?", listed))
    imports = "".join(f"from {module} import {', '.join(sorted(listed))}\n" for module, listed in names.items())
    (_, summary, body), (_, shared_summary, shared_body) = (_IMPORT.sub("", t).split('"""', 2) for t in (text, shared))
    heading = "".join(f"# {line}\n" for line in shared_summary.strip().splitlines())
    return f'"""{summary}"""\n\n{imports}\n{heading}\n{shared_body.strip()}\n\n{body.strip()}\n'


def _standing_alone(text: str, texts: dict[str, str]) -> str:
    """With the text of each page that it imports, if that is a piece of several theories and needs no other."""
    for found in _PAGE_IMPORT.finditer(text):
        shared = texts[found[1].replace("_", "-")]
        if "\nTHEORY = " not in shared and "\nfrom ." not in shared:
            text = _joined(text.replace(found[0], ""), shared)
    return text


def _pages() -> dict[str, str]:
    """Those that state a THEORY and need no other page."""
    texts = {path.stem.replace("_", "-"): path.read_text("utf-8") for path in sorted(_FOLDER.glob("*.py"))}
    texts = {name: _OWN_IMPORT.sub("from spanwright.theories import ", text) for name, text in texts.items()}
    pages = {name: _standing_alone(text, texts) for name, text in texts.items() if "\nTHEORY = " in text}
    found = {name: text for name, text in pages.items() if "\nfrom ." not in text}
    return found | {alias: found[name] for alias, name in _ALIASES.items()}


def own_copy(name: str) -> tuple[str, str]:
    """The text, and the `type` that its model files have."""
    pages = _pages()
    if (known := spelt(name, pages)) is None:
        raise InputError(unknown("theory", name, sorted(pages)), "--from")
    *_, last = _NAME.finditer(text := pages[known])  # the THEORY stands at the end
    return text[: last.start(1)] + f"my-{known}" + text[last.end(1) :], f"my-{known}"
