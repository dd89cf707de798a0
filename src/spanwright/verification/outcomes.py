"""Running claims. One that cannot be checked has failed."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import mpmath

from ..derivations.claim import Claim


class Disagreement(Exception):
    """Raised by a check that can say where its claim fails."""


@dataclass(frozen=True)
class Outcome:
    claim: Claim
    holds: bool
    detail: str = ""

    @property
    def verdict(self) -> str:
        return "FAILED" if not self.holds else "erratum" if self.claim.erratum else "ok"


def outcome(claim: Claim) -> Outcome:
    try:
        with mpmath.workprec(mpmath.mp.prec):  # whatever precision the check sets, it sets for itself
            return Outcome(claim, bool(claim.holds()))
    except Disagreement as disagreement:
        return Outcome(claim, False, str(disagreement))
    except Exception as error:
        return Outcome(claim, False, f"could not be checked: {type(error).__name__}: {error}")


def summary(outcomes: Sequence[Outcome]) -> str:
    held = Counter(each.claim.method for each in outcomes if each.holds)
    errata = sum(each.verdict == "erratum" for each in outcomes)
    return (
        f"{len(outcomes)} claims: {held['symbolic']} proved symbolically, {held['numeric']} checked numerically, "
        f"{len(outcomes) - held.total()} failed" + (f". Errata confirmed among them: {errata}" if errata else "")
    )


def failures(claims: Iterable[Claim]) -> list[Claim]:
    return [claim for claim in claims if not outcome(claim).holds]
