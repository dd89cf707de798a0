"""Moving loads: what a model says of them, and the search for their worst placement."""
