"""Plant one mistake at a time in derivations/, and see whether `verify` finds it. `make mutants` runs them all.

places    where a mistake can stand, and the seeded sample of those
scratch   the copy of the package that is mutated, and what imports what in it
build     its generated modules, each regenerated and compiled when it is first used
battery   the results that a harmless mutant leaves as they are; models.toml and theories/ add to its inputs
verdicts  the four classes, and the steps that decide between them
trial     one mutant, or the control, in a process of its own
"""
