"""The page of errata, from the claims that confirm them. As a program, it prints docs/errata.md."""

import sys

from sympy import Basic, Symbol, latex

from .catalogue import stated_topics
from .typesetting import is_word

_OPENING = """\
# Errata in the papers

These printed results disagree with what Spanwright derives. For each, `spanwright verify` confirms
that the corrected form agrees and that the printed one does not; see [Verification](verification.md).
The papers were read from machine-made transcriptions, so a misprint may be the transcription's.

`python -m spanwright.verification.errata > docs/errata.md` writes this page from the claims.
"""


def _shown(label: str, form: Basic | str) -> str:
    if isinstance(form, str):
        return f"{label}: {form}"
    words = {s: rf"\text{{{s.name.replace('_', ' ')}}}" for s in form.atoms(Symbol) if is_word(s.name)}
    return f"{label}:\n\n$$\n{latex(form, symbol_names=words)}\n$$"


def page() -> str:
    blocks = []
    for topic in stated_topics().values():
        if errata := [(claim, claim.erratum) for claim in topic.claims if claim.erratum]:
            blocks += [f"## {topic.title}", " ".join(topic.description.partition("\n\n")[0].split())]
        for claim, erratum in errata:
            blocks += [f"### {claim.statement}", f"{erratum.reason} The check is {claim.method}."]
            blocks += [_shown("Printed", erratum.printed), _shown("Corrected", erratum.corrected)]
    return "\n\n".join([_OPENING.rstrip(), *filter(None, blocks)]) + "\n"


if __name__ == "__main__":
    sys.stdout.buffer.write(page().encode())
