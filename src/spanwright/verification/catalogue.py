"""Everything that there is to verify, by topic. Derivations and papers are found by name."""

import importlib
import pkgutil
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory
from types import ModuleType

from .. import derivations, generated
from ..codegen.names import with_safe_names
from ..derivations import proofs
from ..derivations.claim import Claim
from ..derivations.formula import Formula
from ..derivations.theory import Theory
from ..errors import InputError, unknown
from . import papers, theory_claims
from .formulas import derived_formulas, formula_claims


@dataclass
class Topic:
    """A derivation or a paper. The report shows the same objects that the generator takes."""

    name: str
    description: str = ""
    is_paper: bool = False
    theory: Theory | None = None
    formulas: list[Formula] = field(default_factory=list)
    claims: list[Claim] = field(default_factory=list)

    @property
    def title(self) -> str:
        return {"stuessi": "Stüssi"}.get(self.name, self.name.replace("_", " ").capitalize())


def _modules(package: ModuleType) -> Iterator[tuple[str, ModuleType]]:
    for name in sorted(module.name for module in pkgutil.iter_modules(package.__path__)):
        yield name, importlib.import_module(f"{package.__name__}.{name}")


def _derive(topic: Topic, module: ModuleType) -> None:
    formulas = derived_formulas(module)
    topic.formulas = [formula for some in formulas.values() for formula in some]
    topic.claims += formula_claims(topic.name, formulas)
    if hasattr(module, "THEORY"):
        topic.theory = module.THEORY
        topic.claims += theory_claims(module.THEORY, importlib.import_module(f"{generated.__name__}.{topic.name}"))


def _failed(topic: str, error: Exception) -> Claim:
    def holds() -> bool:
        raise error

    return Claim(topic, "The derivation runs, and its kernels are installed", "numeric", holds)


def stated_topics() -> dict[str, Topic]:
    """With only the claims that modules state themselves, which costs no derivation."""
    found: dict[str, Topic] = {}
    modules = [*_modules(derivations), *_modules(proofs), *_modules(papers)]
    for name, module in modules:
        if any(hasattr(module, source) for source in ("THEORY", "formulas", "kernels")):
            found.setdefault(name, Topic(name))
        try:
            claims = module.claims() if hasattr(module, "claims") else []
        except Exception as error:
            claims = [_failed(name, error)]
        for claim in claims:
            found.setdefault(claim.topic, Topic(claim.topic)).claims.append(claim)
    for name, module in modules:
        if name in found and module.__package__ != proofs.__name__:
            found[name].description = module.__doc__ or ""
            found[name].is_paper = module.__name__.startswith(papers.__name__)
    order = sorted(
        found.values(), key=lambda topic: (topic.is_paper, topic.name not in ("girder", "solutions"), topic.name)
    )
    return {topic.name: topic for topic in order}


def topics(only: str | None = None) -> Iterator[Topic]:
    found, modules = stated_topics(), dict(_modules(derivations))
    if only is not None and only.lower() not in found:
        raise InputError(unknown("theory or paper", only, found), "THEORY")
    for topic in found.values() if only is None else [found[only.lower()]]:
        if topic.name in modules:
            try:
                _derive(topic, modules[topic.name])
            except Exception as error:
                topic.claims.append(_failed(topic.name, error))
        yield topic


def own_theory(path: Path) -> Topic:
    """Built afresh, so that a theory whose claims fail can still be listed line by line."""
    from ..derivations.redundants import claims_of
    from ..theories.build import compiled, read_theory

    theory = with_safe_names(read_theory(path))
    with TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        claims = theory_claims(theory, compiled(theory, Path(folder)))
    return Topic(theory.name, theory=theory, claims=[*claims, *claims_of(theory)])
