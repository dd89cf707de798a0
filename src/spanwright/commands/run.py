"""Run every case, envelope and check of a model.

The exit status is 1 if the critical load factor is at most 1, or if an acceleration exceeds its limit.
Example: spanwright run bridge.toml --report bridge.html
"""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from ..files import write_atomically
from ._console import say
from ._shared import add_model, add_threads, emit, load_model


def configure(parser: ArgumentParser) -> None:
    add_model(parser)
    parser.add_argument("--member", metavar="NAME", help="where there are several (default: all)")
    parser.add_argument("--report", type=Path, metavar="FILE.html", help="also write a report that works offline")
    add_threads(parser)


def run(options: Namespace) -> int:
    from ..run import Run

    results = Run(load_model(options), options.member, options.threads)
    if options.report:
        from ..report import page

        write_atomically(options.report, page(results, options.member).encode())
    else:
        results.check_not_empty()  # a report still has the drawing and the influence lines
    emit(results, options)
    for sentence in (failures := results.failures()):
        say(sentence)
    return int(bool(failures))
