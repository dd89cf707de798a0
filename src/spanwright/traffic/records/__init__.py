"""Recorded vehicles, in batches: `tables` and `fixed` read what a file says, and `reader` checks it."""
