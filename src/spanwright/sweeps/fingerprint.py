"""Which study a row belongs to, and which version computed it.

The digests of a study must never change, or the tables of earlier releases would no longer open.
"""

import json
import re
from hashlib import sha256
from importlib.metadata import version
from typing import NamedTuple

from .study import Study
from .variants import Variants

_PARTS = ("model or theory", "grid or table of variants", "choice of results")
_FIRST_RELEASE = "0.1.0"  # its rows name no version, but have it in their first digest
_FIRST_CHOICES = 7  # of a request's fields, those that the first release had
_WRITTEN = re.compile(r"([0-9a-f]{8})-([0-9a-f]{8})-([0-9a-f]{8})(?:-([\w.+!]+))?", re.ASCII)


class Fingerprint(NamedTuple):
    """A digest of each of `_PARTS`, and the version as the row names it."""

    digests: tuple[str, ...]
    named_version: str | None

    def __str__(self) -> str:
        return "-".join(filter(None, [*self.digests, self.named_version]))

    @property
    def version(self) -> str:
        return self.named_version or _FIRST_RELEASE

    def difference(self, other: "Fingerprint") -> str | None:
        """The first part in which the studies differ, whatever their versions."""
        return next((part for part, a, b in zip(_PARTS, self.digests, other.digests, strict=True) if a != b), None)


def fingerprint_of(study: Study, variants: Variants) -> Fingerprint:
    theory = [text for _, texts in study.theories for text in texts.values()] or None  # wherever the files lie
    request = study.request if study.request.modes or study.request.dynamics else study.request[:_FIRST_CHOICES]
    tables = study.model.to_dict()
    tables["structure"] |= getattr(study.model.structure, "_dropped", {})
    parts = [tables, theory, _FIRST_RELEASE], variants.axes, request
    digests = (sha256(json.dumps(part, sort_keys=True).encode()).hexdigest()[:8] for part in parts)
    return Fingerprint(tuple(digests), version("spanwright"))


def fingerprint_in(cell: str) -> Fingerprint | None:
    found = _WRITTEN.fullmatch(cell)
    return Fingerprint(found.groups()[:3], found[4]) if found else None
