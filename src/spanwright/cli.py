"""The command line. Exit status: 0 done, 1 a check failed, 2 bad input."""

import argparse
import importlib
import os
import pkgutil
import re
import sys
from collections.abc import Sequence

from . import commands
from .errors import InputError
from .results.tables import printable


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        from importlib.metadata import version

        print(f"spanwright {version('spanwright')}")
        parser.exit()


def parser() -> argparse.ArgumentParser:
    top = argparse.ArgumentParser(prog="spanwright", description="Exact influence lines and envelopes for bridges.")
    top.add_argument("--version", action=_Version, nargs=0, help="print the version and exit")
    subparsers = top.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name in sorted(module.name for module in pkgutil.iter_modules(commands.__path__) if module.name[0] != "_"):
        command = importlib.import_module(f"{commands.__name__}.{name}")
        text = command.__doc__ or ""
        subparser = subparsers.add_parser(
            name, help=text.partition("\n")[0], description=text, formatter_class=argparse.RawDescriptionHelpFormatter
        )
        # Else a list that starts with a negative number is taken for an option.
        subparser._negative_number_matcher = re.compile(r"-\.?\d")
        command.configure(subparser)
        subparser.set_defaults(run=command.run)
    return top


def main(arguments: Sequence[str] | None = None) -> int:
    options = parser().parse_args(arguments)
    try:
        status: int = options.run(options) or 0
        sys.stdout.flush()
    except InputError as error:
        print("spanwright:", "\n".join(map(printable, str(error).splitlines())), file=sys.stderr)
        return 2
    except MemoryError:
        print("spanwright: out of memory; ask for fewer sections or positions", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:  # the reader has what it wanted
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    return status
