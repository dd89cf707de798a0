"""Symbolic claims about the derivations. Each module's `claims()` is found by `spanwright verify`."""
