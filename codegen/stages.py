"""Run the generator's stages on a theory. Built-in theories and users' go the same way."""

import logging
from collections.abc import Callable, Mapping
from time import perf_counter
from typing import NamedTuple

from ..derivations.bridge import Bridge
from ..derivations.theory import Theory
from . import render

_LOG = logging.getLogger("spanwright")


class MemberSources(NamedTuple):
    theory: Theory
    """In the names that its kernels have."""
    kernels: str
    """The Cython module."""
    description: str
    """The Python module with what the evaluator needs beside the kernels."""


class Sources(NamedTuple):
    members: dict[str, MemberSources]
    """By module, those of the members that were not known."""
    bridge: str
    """The Python module with the parts of a `Bridge`. It is empty for a theory of one member."""

    def member_files(self) -> dict[str, str]:
        """Return the members' sources by the names of their files."""
        kernels = {f"{module}.pyx": member.kernels for module, member in self.members.items()}
        return kernels | {f"{module}_description.py": member.description for module, member in self.members.items()}


def generate(
    stated: Theory | Bridge,
    origin: str,
    known: Mapping[Theory, str],
    module_for: Callable[[str, str], str],
    renamed: Callable[[Theory], Theory] = lambda theory: theory,
) -> Sources:
    """Derive each member, and print its kernels and its description; then a bridge's parts.

    Args:
        stated: a whole bridge, or its only member.
        origin: what the files say that they were written from.
        known: the modules of members that need no generating, if a bridge has them.
        module_for: names a member's module, given the member's name and the text of its kernels.
        renamed: gives a member the names that its kernels list.
    """
    is_bridge, began = isinstance(stated, Bridge), perf_counter()
    theories = stated.members if isinstance(stated, Bridge) else {"": stated}
    modules, members = dict(known) if is_bridge else {}, {}
    for name, theory in theories.items():
        if theory not in modules:
            kernels = render.member_module(compiled := renamed(theory), origin)
            modules[theory] = module = module_for(name, kernels)
            members[module] = MemberSources(compiled, kernels, render.description_module(theory, origin))
    by_name = {name: modules[theory] for name, theory in theories.items()}
    bridge = render.bridge_module(stated, by_name, origin) if isinstance(stated, Bridge) else ""
    _LOG.debug("generated %s in %.1f s", stated.name, perf_counter() - began)
    return Sources(members, bridge)
