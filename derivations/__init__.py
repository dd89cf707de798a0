"""Mechanics in SymPy. Nothing here knows of Cython, files or the evaluator.

    the language    theory, bridge, language; formula and claim, for the generator and `spanwright verify`
    any member      variation, member, relative, redundants, buckling, concavity, placing, algebra, dimensions
    any bridge      parts
    closed forms    bending, solutions, patches, oscillator
    members         girder, shearing, curved, warping, grillage, rib
    bridges         suspension, arch, stiffened_arch, floor, lateral
    further         loads, frame_loads, tendon, funicular
    the papers' own arch_redundants, five_moments, amplification

A module offers its results to the generator under these names:

    THEORY       a `Theory`, which becomes the kernels NAME.pyx, and NAME_description.py;
                 or a `Bridge`, which becomes NAME.py, and kernels for each member that has no page of its own
    formulas()   `Formula`s needed once a model, which become NAME.py
    kernels()    `Formula`s needed in compiled loops, which become NAME_kernels.pxd
"""
