"""Everything that there is to verify, by topic. Pages and claims are found by name."""

import importlib
import pkgutil
import sys
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path
from tempfile import TemporaryDirectory
from types import ModuleType

from .. import derivations, generated
from ..codegen.printer import identifier
from ..derivations.bridge import Bridge
from ..derivations.claim import Claim
from ..derivations.formula import Formula
from ..derivations.theory import Theory
from ..errors import InputError, unknown
from ..generation import member_modules
from ..parts.description import GeneratedBridge, built_in_member
from ..theories.entry import generated_in
from ..theories.structure import structure_type
from . import consistency, witnesses
from .agreement import papers, statics
from .agreement.own import witnessed
from .build import claims_in, compile_into, read_theory, sources_of
from .consistency.bridge import bridge_claims
from .consistency.formulas import derived_formulas, formula_claims
from .outcomes import Agreement

# The topic of claims that could not be stated. They may have been about any other, so each is listed with them.
_UNSTATED = "unstated"


@dataclass
class Topic:
    """A page, a system or a paper, with its claims of consistency first. The report shows what the generator takes."""

    name: str
    description: str = ""
    is_paper: bool = False
    theory: Theory | Bridge | None = None
    formulas: list[Formula] = field(default_factory=list)
    claims: list[Claim] = field(default_factory=list)

    @property
    def title(self) -> str:
        return {"stuessi": "Stüssi"}.get(self.name, self.name.replace("_", " ").capitalize())


def _spelt(name: str) -> str:
    return name.lower().replace("-", "_")


def _modules(package: ModuleType) -> Iterator[tuple[str, ModuleType]]:
    for name in sorted(module.name for module in pkgutil.iter_modules(package.__path__)):
        yield name, importlib.import_module(f"{package.__name__}.{name}")


def _member_claims(topic: str, theory: Theory, module: str) -> list[Claim]:
    installed = built_in_member(module)
    return [replace(c, topic=topic) for c in consistency.theory_claims(theory, installed.kernels, installed.formulas)]


def _bridge_claims(topic: str, bridge: Bridge) -> list[Claim]:
    """A member's kernels are verified by the page that they are named after."""
    modules = member_modules(bridge, topic)
    installed = GeneratedBridge(importlib.import_module(f"{generated.__name__}.{topic}"))
    claims = [replace(claim, topic=topic) for claim in bridge_claims(bridge, installed)]
    for member, module in modules.items():
        if module == f"{topic}_{identifier(member)}":
            claims += _member_claims(topic, bridge.members[member], module)
    return claims


def _derive(topic: Topic, page: ModuleType) -> list[Claim]:
    formulas, topic.theory = derived_formulas(page), getattr(page, "THEORY", None)
    topic.formulas = [formula for some in formulas.values() for formula in some]
    claims = formula_claims(topic.name, formulas)
    if isinstance(topic.theory, Theory):
        claims += _member_claims(topic.name, topic.theory, topic.name)
    elif isinstance(topic.theory, Bridge):
        claims += _bridge_claims(topic.name, topic.theory)
    return claims


def _failed(topic: str, statement: str, error: Exception) -> Claim:
    def holds() -> bool:
        raise error

    return Claim(topic, statement, "numeric", holds)


def _offered(package: ModuleType) -> Iterator[Claim]:
    """A module that an edit has broken does not stop the others."""
    for name in sorted(module.name for module in pkgutil.iter_modules(package.__path__)):
        try:
            yield from getattr(importlib.import_module(f"{package.__name__}.{name}"), "claims", list)()
        except Exception as error:
            yield _failed(_UNSTATED, f"The claims of `{package.__name__}.{name}` can be stated", error)


def stated_topics() -> dict[str, Topic]:
    """With only the claims that modules offer, which costs no derivation."""
    found = {
        name: Topic(name)
        for name, page in _modules(derivations)
        if any(hasattr(page, source) for source in ("THEORY", "formulas", "kernels"))
    }
    agreeing = [Agreement(**vars(claim)) for folder in (statics, papers, witnesses) for claim in _offered(folder)]
    for claim in [*_offered(consistency), *agreeing]:
        name = _spelt(claim.topic)
        found.setdefault(name, Topic(name)).claims.append(replace(claim, topic=name))
    for topic in found.values():
        paper = sys.modules.get(f"{papers.__name__}.{topic.name}")
        if source := paper or sys.modules.get(f"{derivations.__name__}.{topic.name}"):
            topic.description, topic.is_paper = source.__doc__ or "", paper is not None
    order = sorted(
        found.values(), key=lambda topic: (topic.is_paper, topic.name not in ("girder", "solutions"), topic.name)
    )
    return {topic.name: topic for topic in order}


def topics(only: str | None = None) -> Iterator[Topic]:
    """A topic is derived when it is reached, and a claim checked by `outcome`, so a caller may stop at any."""
    found, pages = stated_topics(), dict(_modules(derivations))
    if only is not None:
        if (topic := found.get(_spelt(only))) is None:
            raise InputError(unknown("theory or paper", only, found), "THEORY")
        if _UNSTATED in found and topic.name != _UNSTATED:
            topic.claims += found[_UNSTATED].claims
        found = {topic.name: topic}
    for topic in found.values():
        if topic.name in pages:
            try:
                derived = _derive(topic, pages[topic.name])
            except Exception as error:
                derived = [_failed(topic.name, "The derivation runs, and its kernels are installed", error)]
            topic.claims[:0] = derived
        yield topic


def own_theory(path: Path, with_witness: bool = False) -> Topic:
    """Built afresh, so that a theory whose claims fail can still be listed line by line."""
    sources = sources_of(stated := read_theory(path))
    topic = Topic(stated.name, theory=stated)
    with TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        compile_into(Path(folder), sources)
        claims, built = claims_in(Path(folder), stated, sources), generated_in(Path(folder))
    if with_witness and isinstance(stated, Bridge):
        agreeing, topic.description = witnessed(structure_type(built, path, []), _spelt(stated.layout))
        claims += agreeing
    topic.claims = [replace(claim, topic=stated.name) for claim in claims]
    return topic
