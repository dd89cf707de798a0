"""`spanwright verify`: the claims about derivations, kernels and papers, and their report.

catalogue, outcomes              find every claim by topic, and run one
rewrites                         symbolic claims about the generator's stable forms and series
sampling                         log grids, and expressions in many digits
tables, states, formulas         numeric claims about what is installed
papers                           printed results against ours
document, typesetting, errata    the HTML report, and docs/errata.md

The symbolic claims about the mechanics are beside it, in `derivations/proofs*.py`.
"""

from types import ModuleType

from ..derivations.claim import Claim
from ..derivations.proofs.theory import segment_claims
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
