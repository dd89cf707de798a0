"""What Beyer and Spilker print, against the derivations and the solver."""

import pytest

from spanwright.verification.agreement.papers import beyer, spilker


@pytest.mark.parametrize("claim", [*beyer.claims(), *spilker.claims()], ids=lambda claim: claim.statement)
def test_claim_holds(claim):
    assert claim.holds()
