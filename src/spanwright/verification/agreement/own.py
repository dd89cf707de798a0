"""A user's bridge theory, against the witness of its layout."""

import importlib
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ...derivations.claim import Claim
from ...model import Model
from .. import witnesses
from ..outcomes import Agreement
from ..witnesses.comparison import Bridge


@dataclass(frozen=True)
class _OnOwnTheory(Bridge):
    structure: Any = None

    @cached_property
    def model(self) -> Any:
        return Model(structure=self.structure.from_dict({k: v for k, v in self.keys.items() if k != "type"}))


def witnessed(structure: Any, layout: str) -> tuple[list[Claim], str]:
    """The claims for each load case of the witness's bridges; or none, and why."""
    if needed := [key for key, name in structure.added_keys.items() if structure.model_fields[name].is_required()]:
        return [], f"Not compared with an independent model, since `defaults` has no value for {', '.join(needed)}."
    bridges = importlib.import_module(f"{witnesses.__name__}.{layout}").BRIDGES
    own = (_OnOwnTheory(b.name, b.keys, b.witness, b.cases, b.places, structure) for b in bridges)
    return [Agreement(**vars(claim)) for bridge in own for claim in bridge.claims()], ""
