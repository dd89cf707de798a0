"""Write a commented starter model, which runs as it is; or a built-in theory as a file to edit.

Examples: spanwright new beam --out bridge.toml
          spanwright new theory --from suspension --out mine.py
"""

import os
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from ..errors import InputError, spelt
from ..reading.starters import STARTERS, starter


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("type", metavar="TYPE", help=f"{', '.join(STARTERS)}; or theory")
    parser.add_argument("--from", dest="source", metavar="TYPE", help="the theory to start from (default: beam)")
    parser.add_argument(
        "--out", type=Path, metavar="FILE", help="a file that does not exist (default: standard output)"
    )


def run(options: Namespace) -> None:
    from ..files import write_atomically

    if spelt(options.type, ["theory"]):
        from ..theories.pages import own_copy

        text, name = own_copy(options.source or "beam")
        advice = f'give a model type = "{name}", and run it with --theory {options.out}'
    elif options.source:
        raise InputError("belongs to `spanwright new theory`", "--from")
    else:
        text, advice = starter(options.type), f"try: spanwright run {options.out}"
    if options.out is None:
        sys.stdout.write(text)
        return
    if os.path.lexists(options.out):
        raise InputError("exists already; choose another name", file=str(options.out))
    write_atomically(options.out, text.encode())
    print(f"wrote {options.out}; {advice}", file=sys.stderr)
