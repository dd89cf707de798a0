"""Check the derivations, the installed kernels, and the papers' printed results.

Prints a line a claim. One of consistency, that the kernels follow from the stated energy, is "ok" or "FAILED".
One of agreement, with statics, a paper or an independent model, is "ok" or "moved". Exits with 1 if any fails,
or if one about a built-in theory has moved. A "symbolic" claim is an identity that was reduced to zero for all
values of its symbols. A "numeric" one was checked at sample points only.

Example: spanwright verify girder --report girder.html
"""

from __future__ import annotations

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from ..errors import InputError, printable
from ..files import write_atomically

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
    is_brief, checked = file is None and options.topic is None, []
    own = None if file is None else catalogue.own_theory(Path(file), with_witness=True)
    for topic in [own] if own else catalogue.topics(options.topic):
        checked.append((topic, _announced(map(outcome, topic.claims), is_brief)))
    outcomes = [each for _, some in checked for each in some]
    print(*summary(outcomes), sep="\n", file=sys.stderr)
    if own and own.description:
        print(printable(own.description), file=sys.stderr)
    if options.report:
        from ..verification.document import document

        write_atomically(options.report, document(checked).encode())
    # To move results is what a theory of one's own is for.
    return int(any(not each.holds and (file is None or each.verdict != "moved") for each in outcomes))


def _announced(outcomes: Iterable[Outcome], is_brief: bool) -> list[Outcome]:
    """Those of one topic. If brief, all that moved share a line."""
    seen, moved = [], []
    for each in outcomes:
        seen.append(each)
        if is_brief and each.verdict == "moved":
            moved.append(each)
        else:
            _print(each, each.claim.statement + (f": {each.detail}" if each.detail else ""))
    if moved:
        more = f" (and {len(moved) - 1} more: spanwright verify {moved[0].claim.topic})" if moved[1:] else ""
        _print(moved[0], moved[0].claim.statement + more)
    return seen


def _print(outcome: Outcome, text: str) -> None:
    claim, encoding = outcome.claim, sys.stdout.encoding or "utf-8"
    line = printable(f"{outcome.verdict:8}{claim.method:9}{claim.topic:15} {text}")
    print(line.encode(encoding, "backslashreplace").decode(encoding), flush=True)
