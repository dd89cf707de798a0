"""The page of errata, from the claims that confirm them. As a program, it prints docs/errata.md."""

import sys

from sympy import Basic, Symbol, latex

from .catalogue import stated_topics
from .typesetting import is_word

_DOUBTFUL = "As transcribed"
_OPENING = """\
# Errata in the papers, as transcribed

The papers were read from machine-made transcriptions, which were not compared with the printed pages. These
{count} results disagree with what Spanwright derives. For each, `spanwright verify` confirms that the corrected
form agrees and that the transcribed one does not; see [Verification](verification.md).

It cannot tell whose slip it is. The {doubtful} whose reason begins with "{mark}" may be the transcription's and not the
author's. Look at the printed page before you cite any of them as an error.

`python -m spanwright.verification.errata > docs/errata.md` writes this page from the claims.
"""


def _shown(label: str, form: Basic | str) -> str:
    if isinstance(form, str):
        return f"{label}: {form}"
    words = {s: rf"\text{{{s.name.replace('_', ' ')}}}" for s in form.atoms(Symbol) if is_word(s.name)}
    return f"{label}:\n\n$$\n{latex(form, symbol_names=words)}\n$$"


def page() -> str:
    blocks, reasons = [], []
    for topic in stated_topics().values():
        if errata := [(claim, claim.erratum) for claim in topic.claims if claim.erratum]:
            blocks += [f"## {topic.title}", " ".join(topic.description.partition("\n\n")[0].split())]
        for claim, erratum in errata:
            reasons.append(erratum.reason)
            blocks += [f"### {claim.statement}", f"{erratum.reason} The check is {claim.method}."]
            blocks += [_shown("Transcribed", erratum.printed), _shown("Corrected", erratum.corrected)]
    doubtful = sum(reason.startswith(_DOUBTFUL) for reason in reasons)
    opening = _OPENING.format(count=len(reasons), doubtful=doubtful, mark=_DOUBTFUL)
    return "\n\n".join([opening.rstrip(), *filter(None, blocks)]) + "\n"


if __name__ == "__main__":
    sys.stdout.buffer.write(page().encode())
