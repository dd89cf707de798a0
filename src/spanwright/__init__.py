"""Exact influence lines and envelopes for bridges, from kernels that SymPy derives.

The names here are the public interface. Everything else in the package may change.
"""

from importlib import import_module
from typing import Any

# Each is imported when first used, so that a run pays only for what it needs.
_HOMES = {
    "errors": ["InputError"],
    "reading": ["load"],
    "theories": ["load_theory"],
    "model": ["Model"],
    "quantities": ["Units"],
    "loads": [
        "Case",
        "Couple",
        "Curvature",
        "Gradient",
        "Kink",
        "Linear",
        "Point",
        "Polynomial",
        "Settlement",
        "Temperature",
        "Uniform",
    ],
    "girders": ["Step"],
    "systems.beam": ["Beam", "Support"],
    "systems.lateral": ["Lateral", "LateralPier"],
    "systems.suspension": ["Frame", "Suspension"],
    "traffic.spec": ["Block", "Traffic", "Trailing"],
    "traffic.combinations": ["Combination", "Term"],
    "results.solution": ["Solution"],
    "results.influence": ["Influence"],
    "results.envelope": ["Envelope"],
    "results.history": ["History"],
    "results.stability": ["Stability"],
    "results.stream": ["Stream"],
}
_HOME_OF = {name: home for home, names in _HOMES.items() for name in names}
__all__ = sorted(_HOME_OF)


def __getattr__(name: str) -> Any:
    if name not in _HOME_OF:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    globals()[name] = value = getattr(import_module(f".{_HOME_OF[name]}", __name__), name)
    return value


def __dir__() -> list[str]:
    return __all__
