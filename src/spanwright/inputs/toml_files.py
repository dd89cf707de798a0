"""TOML as people type it: read within limits, with the usual slips explained."""

import re
import tomllib
from typing import Any

from ..errors import InputError
from . import limits

# The closing quotes are optional, so that a string left open is passed over once and not again and again.
_TEXT = r'''(?s)"""(?:[^"\\]|\\.|"(?!""))*+"{0,5}|"(?:[^"\\\n]|\\.)*+"?|#[^\n]*'''
_LITERAL_TEXT = r"""'''(?:[^']|'(?!''))*+'{0,5}|'[^'\n]*+'?"""

# What stands around the place of a syntax error, which is marked by \0, and what to say of it.
_SLIPS = {
    r"\d\0?'\0?[ -]*\d\d?[\d ./]*\0?\"": 'write feet and inches as "14 ft 6 in", or as "14\'-6\\""',
    r"\0[“”„\u2018\u2019]": 'use straight quotes (") around text',
    r"\d,\d[\d.eE+-]* *\0[,}]|\d,\d+\0|\d\0,\d|\d,\0\d": (
        "write decimals with a point (1.5, not 1,5), no commas between thousands, and a list in [brackets]"
    ),
    r"\0\.\d|\d\0\.(?!\d)": "a number needs a digit on each side of its point, as in 0.5 or 5.0",
    r"\d ?\0[ '.\xa0\u202f]?\d": "write a number without leading zeros or separators, or with _ as in 1_000_000",
    r"\d *\0([*^/]|x *\d)": "a number cannot be a formula; write a power of ten as in 2.1e7",
    r"[\d\]}\"] *\0[,;]": "separate the values of a list by commas, and put them in [brackets]",
    r"\d *\0([^\W\d]|[%°])": 'put a number with its unit in quotes, as in "100 ft"',
    r"(?i)\0(true|false|inf)\b": "write true, false and inf in lower case",
    r"= *\0[^\W\d]|\[ *\0[^\W\d]": 'put text in quotes, as in "beam"',
    r"\0[\xa0\u202f\u3000]": "there is a no-break or wide space here; type a plain one",
    r"\0[^\x00-\x7f]": "there is a character here that may stand only in quotes or comments",
}


def parsed(text: str) -> dict[str, Any]:
    _check_limits(text)
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise _explained(str(error), text) from None
    except ValueError:
        raise InputError("has a number of thousands of digits") from None


def _check_limits(text: str) -> None:
    """The parser recurses on brackets, and takes quadratic time and memory on dotted keys."""
    bare = re.sub(f"{_TEXT}|{_LITERAL_TEXT}", "s", text)
    if sum(map(bare.count, ",=[{")) > limits.FILE_VALUES:
        raise InputError(f"has more than the limit of {limits.FILE_VALUES:,} keys and values")
    too_deep = InputError(f"is nested more deeply than the limit of {limits.NESTING} levels")
    if re.search(rf"(?:\.[ \t]*+[\w-]++[ \t]*+){{{limits.NESTING}}}", bare):
        raise too_deep
    depth = 0
    for bracket in re.findall(r"[][{}]", bare):
        depth += 1 if bracket in "[{" else -1
        if depth > limits.NESTING:
            raise too_deep


def _explained(message: str, text: str) -> InputError:
    lines = text.split("\n")
    place = re.fullmatch(r"(?s)(.*) \(at (?:line (\d+), column (\d+)|end of document)\)", message)
    assert place is not None
    number, column = (int(place[2]), int(place[3]) - 1) if place[2] else (len(lines), len(lines[-1]))
    line, cause = lines[number - 1], f"{place[1][0].lower()}{place[1][1:100]}"
    marked = f"{line[:column][-40:]}\0{line[column:][:40]}"
    if cause.startswith(("cannot overwrite", "cannot declare", "duplicate")):
        advice = "this key or table is given twice"
    else:
        slips = (advice for pattern, advice in _SLIPS.items() if re.search(pattern, marked))
        advice = next(slips, f"is not valid TOML: {cause}")
    quoted = marked.replace("\0", "").strip()
    return InputError(f"{quoted!r}: {advice}" if quoted else advice, f"line {number}")
