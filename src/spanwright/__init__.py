"""Exact influence lines and envelopes for bridges, from kernels that SymPy derives.

The names here are the public interface. Everything else in the package may change.
"""

from importlib import import_module
from typing import Any

# Each is imported when first used, so that a run pays only for what it needs.
# Type checkers read __init__.pyi instead: after a change here, run `make stub`.
_HOMES = {
    "errors": ["InputError"],
    "reading.model_files": ["load"],
    "theories": ["load_theory"],
    "model": ["Model"],
    "inputs.quantities": ["Units"],
    "loads": [
        "Area",
        "Case",
        "Couple",
        "Curvature",
        "Gradient",
        "Kink",
        "Line",
        "Linear",
        "Point",
        "Polynomial",
        "Settlement",
        "Shift",
        "Temperature",
        "Tendon",
        "Uniform",
    ],
    "core.girders": ["Step", "Stretch"],
    "members.cross_sections": ["CrossSection"],
    "members.structure": ["Hinge", "Support"],
    "systems.beam": ["Beam"],
    "systems.curved": ["Curved"],
    "systems.deck": ["CrossBeams", "Deck", "Slab"],
    "systems.lateral": ["Lateral", "LateralPier"],
    "systems.suspension": ["AnchorageSlip", "Backstay", "Frame", "Hangers", "StiffeningArch", "Suspension", "Taper"],
    "systems.arch": ["Arch", "ArchSupport", "Braking", "Horizontal", "PierWind", "Tilt"],
    "systems.stiffened_arch": ["StiffenedArch"],
    "systems.floor": ["Floor"],
    "systems.plane_frame": ["FrameMember", "Movement", "Nodal", "PlaneFrame", "Shortening"],
    "traffic.spec": ["Block", "Traffic", "Trailing"],
    "traffic.combinations": ["Combination", "Term"],
    "sweeps.run": ["sweep"],
    "sweeps.result": ["Sweep"],
    "results.solution": ["Solution"],
    "results.influence": ["Influence"],
    "results.surface": ["Surface"],
    "results.distribution": ["Distribution"],
    "results.envelope": ["Envelope"],
    "results.forces": ["Forces"],
    "results.history": ["History"],
    "results.stability": ["Stability"],
    "results.modes": ["Modes"],
    "results.dynamics": ["Dynamics"],
    "results.passage": ["Passage"],
    "results.patches": ["Patches"],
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
