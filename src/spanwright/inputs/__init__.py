"""What checks input at every layer: keys, quantities, units, limits, complaints, and readers of TOML and tables."""
