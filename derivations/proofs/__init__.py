"""The algebra that symbolic claims rest on. The claims are in `spanwright.verification`."""
