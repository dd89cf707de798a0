"""The keys that `to_dict` gives even at their defaults: those of release 0.1.0. Never add to them.

Any later key is left out at its default, so a model's tables, and with them a sweep's fingerprint, stay the same
as keys are added.
"""

from functools import cache

_BY_CLASS = {
    "Arch": ("shape", "crown_hinges", "levels", "supports", "theory"),
    "ArchSupport": ("hinge",),
    "Beam": ("steps", "hinges", "axial_force", "foundation"),
    "Case": ("name",),
    "Combination": ("name", "terms", "envelope_of"),
    "Floor": ("steps", "loading", "shares"),
    "Frame": ("second_order_legs",),
    "Gradient": ("expansion",),
    "Lateral": ("steps", "vertical_EI"),
    "LateralPier": ("leg_steps", "smeared"),
    "Model": ("format", "title", "units", "case", "traffic", "combination"),
    "StiffenedArch": ("steps", "springings", "crown_hinge"),
    "Suspension": ("theory", "continuous", "without_hangers", "steps", "tapers"),
    "Temperature": ("expansion",),
    "Term": ("factor",),
    "TheoryStructure": ("steps", "hinges"),
    "Traffic": ("axles", "spacings", "blocks", "lane", "name", "factor", "direction", "panel_points"),
    "Trailing": ("gap",),
    "Units": ("force", "length"),
}


@cache
def usual_keys(cls: type) -> frozenset[str]:
    """With `type`, which says what a table is. Bases come first, since a user's theory may have any name."""
    listed = (_BY_CLASS[base.__name__] for base in reversed(cls.__mro__) if base.__name__ in _BY_CLASS)
    return frozenset(["type", *next(listed, ())])
