"""Text in scripts that Matplotlib's own font lacks, such as Chinese and Japanese."""

import warnings
from collections.abc import Iterable, Iterator
from contextlib import suppress

from matplotlib import font_manager
from matplotlib.font_manager import FontEntry, FontProperties, fontManager, get_font
from matplotlib.text import Text

from ..errors import shown

_REGULAR_WEIGHT = 400
_UNREADABLE = (OSError, RuntimeError, ValueError)  # a font that is damaged, gone, or has only bitmaps


def make_legible(texts: Iterable[Text]) -> None:
    """Give each text the installed fonts that its characters need. Those that no font has become question marks."""
    lost: dict[str, None] = {}
    for text in texts:
        if text.get_text().isascii():
            continue
        missing = _add_fonts(text, _missing(text))
        lost |= dict.fromkeys(character for character in text.get_text() if character in missing)
        text.set_text(text.get_text().translate(dict.fromkeys(map(ord, missing), "?")))
    if lost:
        warnings.warn(
            f"no installed font has the characters {shown(''.join(lost))}, so the plot has question marks for them; "
            "install one that does (for Chinese, Japanese and Korean, Noto Sans CJK), or use --plot FILE.svg",
            stacklevel=4,
        )


def _missing(text: Text) -> set[str]:
    missing = set(text.get_text()) - {"\n"}
    for family in text.get_fontfamily():
        properties = text.get_fontproperties().copy()
        properties.set_family(family)
        missing -= _drawn(missing, fontManager.findfont(properties))
    return missing


def _add_fonts(text: Text, missing: set[str]) -> set[str]:
    """Returns the characters that are still missing."""
    for entry in _installed() if missing else ():
        if _drawn(missing, entry.fname):
            weights = {_weight(other) for other in fontManager.ttflist if other.name == entry.name}
            wanted = font_manager.weight_dict.get(str(text.get_fontweight()), _REGULAR_WEIGHT)
            weight = text.get_fontweight() if wanted in weights else _weight(entry)  # or Matplotlib would complain
            if drawn := _drawn(missing, fontManager.findfont(FontProperties(family=[entry.name], weight=weight))):
                text.set(fontfamily=[*text.get_fontfamily(), entry.name], fontweight=weight)
                missing = missing - drawn
        if not missing:
            break
    return missing


def _installed() -> Iterator[FontEntry]:
    """Plain faces without serifs first. Last come those that were installed after Matplotlib made its list."""

    def preferred(entries: Iterable[FontEntry]) -> list[FontEntry]:
        # Last Resort has every character, as a box.
        real = (e for e in entries if e.style == "normal" and "lastresort" not in e.name.replace(" ", "").lower())
        return sorted(real, key=lambda e: (abs(_weight(e) - _REGULAR_WEIGHT), "Sans" not in e.name, e.name))

    listed = list(fontManager.ttflist)
    yield from preferred(listed)
    for file in sorted(set(font_manager.findSystemFonts()) - {entry.fname for entry in listed}):
        with suppress(*_UNREADABLE):
            fontManager.addfont(file)
    yield from preferred(fontManager.ttflist[len(listed) :])


def _weight(entry: FontEntry) -> int:
    return int(font_manager.weight_dict.get(str(entry.weight), entry.weight))


def _drawn(characters: set[str], file: str) -> set[str]:
    try:
        font = get_font(file)
    except _UNREADABLE:
        return set()
    return {character for character in characters if font.get_char_index(ord(character))}
