"""Running claims. One that cannot be checked does not hold."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

import mpmath

from ..derivations.claim import Claim
from ..errors import InputError


class Disagreement(Exception):
    """Raised by a check that can say where its claim fails."""


@contextmanager
def disagreeing(where: str = "") -> Iterator[None]:
    """For a check that refuses input, and so has already said why."""
    try:
        yield
    except InputError as error:
        raise Disagreement(f"{where}{error}") from None


class Agreement(Claim):
    """A claim from `agreement/`, as the catalogue lists it. Any other is one of consistency."""


@dataclass(frozen=True)
class Outcome:
    claim: Claim
    holds: bool
    detail: str = ""

    @property
    def verdict(self) -> str:
        if self.holds:
            return "erratum" if self.claim.erratum else "ok"
        return "moved" if isinstance(self.claim, Agreement) else "FAILED"


def outcome(claim: Claim) -> Outcome:
    try:
        with mpmath.workprec(mpmath.mp.prec):  # whatever precision the check sets, it sets for itself
            return Outcome(claim, bool(claim.holds()))
    except Disagreement as disagreement:
        return Outcome(claim, False, str(disagreement))
    except Exception as error:
        return Outcome(claim, False, f"could not be checked: {type(error).__name__}: {error}")


def _counted(outcomes: Sequence[Outcome], otherwise: str) -> str:
    held = Counter(each.claim.method for each in outcomes if each.holds)
    errata = sum(each.verdict == "erratum" for each in outcomes)
    return (
        f"{len(outcomes)} claims: {held['symbolic']} proved symbolically, {held['numeric']} checked numerically, "
        f"{len(outcomes) - held.total()} {otherwise}" + (f". Errata confirmed among them: {errata}" if errata else "")
    )


def summary(outcomes: Sequence[Outcome]) -> list[str]:
    """A line for each kind that there is."""
    consistency = [each for each in outcomes if not isinstance(each.claim, Agreement)]
    agreement = [each for each in outcomes if isinstance(each.claim, Agreement)]
    kinds = ("Consistency", consistency, "failed"), ("Agreement", agreement, "moved")
    return [f"{kind}, {_counted(some, otherwise)}" for kind, some, otherwise in kinds if some]


def failures(claims: Iterable[Claim]) -> list[Claim]:
    return [claim for claim in claims if not outcome(claim).holds]
