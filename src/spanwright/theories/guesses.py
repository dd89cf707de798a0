"""Refuse a model whose results would rest on conditions that its theory's `equation` leaves open."""

from collections.abc import Iterator, Sequence

from ..errors import InputError
from ..members.parameters import given_in
from ..members.structure import MemberStructure


def refuse_guesses(structure: MemberStructure) -> None:
    for guess in structure.generated().formulas.DESCRIPTION.get("guesses", ()):
        for key in _keys_at_fault(structure, guess["displacements"], guess["parameters"]):
            raise InputError(
                "the theory's `equation` does not fix the conditions here; state its `energy` instead. "
                f"Or, if {guess['force']} is a force that vanishes at a free end, list it among the `effects`",
                key,
            )


def _keys_at_fault(
    structure: MemberStructure, displacements: Sequence[int], parameters: Sequence[int]
) -> Iterator[str]:
    """The places at which both displacements are free, and the member ends or one of the parameters changes."""
    theory, by_span = structure.generated(), [[values[i] for i in parameters] for values in structure.by_span()]
    for index, support in enumerate(structure.all_supports()):
        is_uniform = 0 < index < len(by_span) and by_span[index - 1] == by_span[index]
        flexibilities = support.flexibilities(theory)
        if not is_uniform and all(flexibilities.get(displacement) != 0 for displacement in displacements):
            yield f"supports[{index}]"
    if structure.hinges:
        yield "hinges"
    for key, stretches in (("steps", structure.steps), ("tapers", structure.tapers)):
        for index, stretch in enumerate(stretches):
            if given_in(stretch, [structure.parameter_keys[parameter] for parameter in parameters]):
                yield f"{key}[{index}]"
