"""Mechanics in SymPy. Nothing here knows of Cython, files or the evaluator.

    any theory    theory, variation, member, relative, redundants, buckling, algebra, dimensions
    closed forms  bending, solutions
    the girder    girder, loads, work
    suspension    suspension, patches
    arches        arch, pier, arch_redundants
    coupled       floor, five_moments
    lateral       lateral, amplification
    handing over  formula to the generator; claim and proofs/ to `spanwright verify`

A module offers its results to the generator under these names:

    THEORY       a `Theory`, which becomes the kernels NAME.pyx, and NAME_description.py
    formulas()   `Formula`s needed once a model, which become NAME.py
    kernels()    `Formula`s needed in compiled loops, which become NAME_kernels.pxd
    claims()     `Claim`s, which `spanwright verify` checks
"""
