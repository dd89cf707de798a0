"""`spanwright verify`: the claims about derivations, kernels and papers, and their report.

outcomes    runs a claim
rewrites    symbolic claims about the stable forms and series that the generator uses
sampling    grids, and expressions in many digits
tables      numeric claims about what a theory's compiled `prepare` writes
states      numeric claims about its compiled series and closed forms
"""

from types import ModuleType

from ..derivations.claim import Claim
from ..derivations.proofs_theory import segment_claims
from ..derivations.segment import Segment
from ..derivations.theory import Theory
from .outcomes import Outcome, failures, outcome
from .rewrites import rewrite_claims
from .states import state_claims
from .tables import Specimens, table_claims

__all__ = ["Outcome", "failures", "outcome", "theory_claims"]


def theory_claims(theory: Theory, kernels: ModuleType) -> list[Claim]:
    """What must hold for any theory, and for the module that was compiled from it."""
    segment = Segment(theory)
    specimens = Specimens(segment, kernels)
    return [*segment_claims(segment), *rewrite_claims(segment), *table_claims(specimens), *state_claims(specimens)]
