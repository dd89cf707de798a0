"""A bridge of several members and parts, by any `Bridge` theory: what the layouts in `systems/` build with.

description   what the generator says of such a theory
structure     the keys that its parameters add to a layout's
assembly      members and parts -> a network
drivers       forces in the parts' energies -> the drivers of a nonlinear network
"""
