import pytest

from spanwright.verification.agreement.papers import porell


@pytest.mark.parametrize("claim", porell.claims(), ids=lambda claim: claim.statement[:24])
def test_claim_holds(claim):
    assert claim.holds()
