"""Parameter studies: one model, many variants, and a table of their governing values.

`variants` says what changes, `keys` where in the model, `study` what is computed for each, `pools` who
computes it, and `record` where the rows go. `run` joins them.
"""
