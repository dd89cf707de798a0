"""`spanwright verify`: every claim, and the report of them. A claim's kind is that of its folder.

consistency/                     the kernels follow from what is stated
agreement/                       what is stated gives what statics and the papers give
    witnesses/                       agreement too: it gives what a second model of each system gives
catalogue, outcomes              find every claim by topic, and run one
statement, sampling              a page's expressions with numbers put in; log grids and tolerances
document, typesetting, errata    the HTML report, and docs/errata.md
"""

from .consistency import theory_claims
from .outcomes import Outcome, failures, outcome

__all__ = ["Outcome", "failures", "outcome", "theory_claims"]
