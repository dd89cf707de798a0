"""The class of a mutant, and the steps that decide it, cheapest first."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple, Protocol

import numpy as np

REFUSED, CAUGHT, HARMLESS, SURVIVED = CLASSES = "refused", "caught", "harmless", "SURVIVED"

# Of the largest number in a result. A kernel that is rearranged, or compiled at -O0, rounds otherwise.
ROUNDING = 1e-9

Results = Mapping[str, Sequence[float] | str]


class Verdict(NamedTuple):
    kind: str
    reason: str
    claim: str = ""
    """The one that caught it."""


class Refusal(BaseException):
    """The derivation or the generator gave up. It is no Exception, lest a claim that meets it count as failed."""


class Steps(Protocol):
    def changed_pages(self) -> Iterator[str]:
        """Regenerates as it goes."""

    def failure(self, topics: Iterable[str] | None) -> Verdict | None:
        """The first claim of these topics that fails; with None, of all of `verify`."""

    def moved(self) -> str | None:
        """The first result of the battery that has moved."""


def classify(steps: Steps) -> Verdict:
    try:
        changed = []
        for page in steps.changed_pages():
            changed.append(page)
            if caught := steps.failure([page]):
                return caught
        if not changed:
            return Verdict(HARMLESS, "the generated sources are unchanged")
        # The battery costs a small part of what the rest of `verify` does.
        if (moved := steps.moved()) is None:
            return Verdict(HARMLESS, f"it changes the sources of {', '.join(changed)}, but no result")
        return steps.failure(None) or Verdict(SURVIVED, moved)
    except Refusal as refusal:
        return Verdict(REFUSED, str(refusal))


def first_moved(before: Results, after: Results) -> str | None:
    for key in {**after, **before}:
        old, new = before.get(key, "nothing"), after.get(key, "nothing")
        if isinstance(old, str) or isinstance(new, str) or len(old) != len(new):
            if old != new:
                return f"{key}: {old!s:.80} -> {new!s:.80}"
            continue
        largest = max((abs(value) for value in old if np.isfinite(value)), default=0.0)
        same = np.isclose(new, old, rtol=0, atol=ROUNDING * largest, equal_nan=True)
        if not same.all():
            return f"{key}: {old[same.argmin()]:.9g} -> {new[same.argmin()]:.9g}"
    return None
