"""One module a paper. Its `claims()` compare printed results and tables with what we derive and compute."""
