"""`spanwright verify`: the claims about derivations, kernels and papers, and their report."""
