"""One module a command, named after it.

Its docstring is the help. `configure(parser)` adds its arguments, and `run(options)` returns the exit
status, or None for 0. All are imported at every start, so each imports what is heavy inside `run`.
"""
