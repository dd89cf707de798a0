"""From expressions to source code. Nothing here knows of bridges.

stable     a general solution    -> decaying exponentials, and recurrences for series
routine    related expressions   -> assignments, after one elimination of common subexpressions
printer    an expression         -> text that Cython and Python read alike
names      a theory              -> the same, in names that collide with none of ours
member     a theory              -> the routines of its kernels
closed     a theory of bending   -> the routines of its closed forms
description  a theory            -> what the evaluator needs beside its kernels
folding    long lines            -> short ones
render     routines              -> files, through the templates
stages     a theory or a bridge  -> all its files, by the modules above
compiler   a file                -> a compiled module
flags      how the C compiler is called, here and in setup.py
"""
