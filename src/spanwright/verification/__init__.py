"""`spanwright verify`: the claims about derivations, kernels and papers, and their report.

catalogue, outcomes                 find every claim by topic, and run one
rewrites                            symbolic claims about the generator's closed forms
sampling, specimens, integration    log grids, a theory's points on them, and references in many digits
tables, series, layers, formulas    numeric claims about what is installed
papers                              printed results against ours
document, typesetting, errata       the HTML report, and docs/errata.md

The symbolic claims about the mechanics are beside it, in `derivations/proofs/`.
"""

from types import ModuleType

from ..derivations.claim import Claim
from ..derivations.member import Member
from ..derivations.proofs.member import member_claims, relative_claims
from ..derivations.relative import in_relative_fields
from ..derivations.theory import Theory
from .layers import layer_claims
from .outcomes import Outcome, failures, outcome
from .rewrites import rewrite_claims
from .series import series_claims
from .specimens import Specimens
from .tables import table_claims

__all__ = ["Outcome", "failures", "outcome", "theory_claims"]


def theory_claims(theory: Theory, kernels: ModuleType) -> list[Claim]:
    """What must hold for any theory, and for the module that was compiled from it."""
    relative, change = in_relative_fields(theory)
    specimens = Specimens(member := Member(relative), kernels)
    symbolic = [*relative_claims(theory, member, change), *member_claims(member), *rewrite_claims(specimens.bending)]
    return [*symbolic, *table_claims(specimens), *series_claims(specimens), *layer_claims(specimens)]
