"""Write a commented starter model, which runs as it is.

Example: spanwright new beam --out bridge.toml
"""

import os
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from ..errors import InputError
from ..inputs.starters import STARTERS, starter


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("type", metavar="TYPE", help=", ".join(STARTERS))
    parser.add_argument(
        "--out", type=Path, metavar="FILE", help="a file that does not exist (default: standard output)"
    )


def run(options: Namespace) -> None:
    from ..files import write_atomically

    text = starter(options.type)
    if options.out is None:
        sys.stdout.write(text)
        return
    if os.path.lexists(options.out):
        raise InputError("exists already; choose another name", file=str(options.out))
    write_atomically(options.out, text.encode())
    print(f"wrote {options.out}; try: spanwright run {options.out}", file=sys.stderr)
