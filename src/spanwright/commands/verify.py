"""Check the derivations, the installed kernels, and the papers' printed results.

Prints a line a claim, and exits with 1 if any fails. A "symbolic" claim is an identity that was
reduced to zero for all values of its symbols. A "numeric" one was checked at sample points only.

Example: spanwright verify girder --report girder.html
"""

from __future__ import annotations

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from ..errors import InputError
from ..files import write_atomically
from ..results.tables import printable

if TYPE_CHECKING:
    from ..verification import Outcome


def configure(parser: ArgumentParser) -> None:
    which = parser.add_mutually_exclusive_group()
    which.add_argument("topic", nargs="?", metavar="THEORY", help="a derivation, a paper or FILE.py (default: all)")
    which.add_argument("--theory", metavar="FILE.py", help="a theory of your own; this file is run as Python")
    parser.add_argument("--report", type=Path, metavar="FILE.html", help="also write the derivations as a document")


def run(options: Namespace) -> int:
    from ..verification import catalogue, outcome
    from ..verification.outcomes import summary

    if options.report and (options.report.is_dir() or not options.report.parent.is_dir()):
        raise InputError("cannot be written: it must be a file in a folder that exists", file=str(options.report))
    file = options.topic if str(options.topic).lower().endswith(".py") else options.theory
    checked = []
    for topic in catalogue.topics(options.topic) if file is None else [catalogue.own_theory(Path(file))]:
        checked.append((topic, [_announced(outcome(claim)) for claim in topic.claims]))
    outcomes = [each for _, some in checked for each in some]
    print(summary(outcomes), file=sys.stderr)
    if options.report:
        from ..verification.document import document

        write_atomically(options.report, document(checked).encode())
    return int(not all(each.holds for each in outcomes))


def _announced(outcome: Outcome) -> Outcome:
    claim, encoding = outcome.claim, sys.stdout.encoding or "utf-8"
    detail = f": {outcome.detail}" if outcome.detail else ""
    line = printable(f"{outcome.verdict:8}{claim.method:9}{claim.topic:15} {claim.statement}{detail}")
    print(line.encode(encoding, "backslashreplace").decode(encoding), flush=True)
    return outcome
