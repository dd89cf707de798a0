"""Write a commented starter model, which runs as it is; or a built-in or example theory as a file to edit.

Examples: spanwright new beam --out bridge.toml
          spanwright new theory --from suspension --out mine.py
          spanwright new theory --from timoshenko --out timoshenko.py
"""

import os
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from ..errors import InputError, spelt
from ..reading.starters import EXAMPLE_THEORIES, STARTERS, starter


def configure(parser: ArgumentParser) -> None:
    types = f"{', '.join(STARTERS)}; an example theory's ({', '.join(EXAMPLE_THEORIES)}); or theory"
    parser.add_argument("type", metavar="TYPE", help=types)
    parser.add_argument("--from", dest="source", metavar="TYPE", help="the theory to start from (default: beam)")
    parser.add_argument(
        "--out", type=Path, metavar="FILE", help="a file that does not exist (default: standard output)"
    )


def run(options: Namespace) -> None:
    from ..files import check_suffix, write_atomically

    if spelt(options.type, ["theory"]):
        text, model = _theory(options.source or "beam")
        advice = f"{model}, and run it with --theory {options.out}"
    elif options.source:
        raise InputError("belongs to `spanwright new theory`", "--from")
    else:
        text, advice = starter(options.type), f"try: spanwright run {options.out}"
        if example := spelt(options.type, EXAMPLE_THEORIES):
            advice += f" --theory FILE, with the file from `spanwright new theory --from {example}`"
    if options.out is None:
        sys.stdout.write(text)
        return
    if os.path.lexists(options.out):
        raise InputError("exists already; choose another name", file=str(options.out))
    check_suffix(options.out, (".py",) if spelt(options.type, ["theory"]) else (".toml",))
    write_atomically(options.out, text.encode())
    print(f"wrote {options.out}; {advice}", file=sys.stderr)


def _theory(source: str) -> tuple[str, str]:
    """Its text, and how to come by a model for it."""
    from ..theories.pages import own_copy

    if example := spelt(source, EXAMPLE_THEORIES):
        return EXAMPLE_THEORIES[example].read_text(encoding="utf-8"), f"write a model with `spanwright new {example}`"
    try:
        text, name = own_copy(source)
    except InputError as error:
        raise InputError(f"{error.cause} (the example theories are {', '.join(EXAMPLE_THEORIES)})", error.key) from None
    return text, f'give a model type = "{name}"'
