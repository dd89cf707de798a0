"""Derive the mechanics, and write the kernels' source.

With --check nothing is written, and the exit status is 1 if any file is stale or edited by hand.
"""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from ..files import GENERATED, check_output


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("--out", type=Path, metavar="DIR", help="default: the package's own folder, generated/")
    parser.add_argument("--check", action="store_true", help="compare instead of writing")


def run(options: Namespace) -> int:
    from .. import generation

    files, folder = generation.sources(), options.out or generation.FOLDER
    if not options.check:
        if options.out and folder.is_dir():  # it may be the user's own, with an arch.py in it
            for name in files:
                check_output(folder / name, GENERATED)
        changed = generation.write(files, folder)
        print(f"{folder}: wrote {', '.join(changed) or 'nothing; all is up to date'}", file=sys.stderr)
        return 0
    faults = generation.differences(files, folder)
    for name, fault in faults.items():
        print(f"{folder / name}: {fault}", file=sys.stderr)
    print(
        f"{len(files) - len(faults.keys() & files.keys())} of {len(files)} generated files are up to date",
        file=sys.stderr,
    )
    return int(bool(faults))
