# Written by `spanwright generate` from derivations/rod.py. Edit that, not this.

from math import cos, sin, sqrt
from typing import NamedTuple


class Lever(NamedTuple):
    lever: float


# 0 operations
def lever(
    EI: float, compliance_: float, shear_compliance_: float, k: float, run_: float, drop_: float, scale_: float,
    dead_: float, X0: float, Z0: float, rotation0_: float, strain0_: float
) -> Lever:
    """The loads' lever."""
    return Lever(
        lever=1.0,
    )


class Bending(NamedTuple):
    EI: float


# 1 operations
def bending(
    EI: float, compliance_: float, shear_compliance_: float, k: float, run_: float, drop_: float, scale_: float,
    dead_: float, X0: float, Z0: float, rotation0_: float, strain0_: float
) -> Bending:
    """The stiffness against the rate of the rotation, where the member starts."""
    return Bending(
        EI=EI/scale_,
    )


class Inertia(NamedTuple):
    matrix: tuple[float, ...]


# 0 operations
def inertia(
    mass: float, rotary_inertia: float, EI: float, compliance_: float, shear_compliance_: float, k: float, run_: float,
    drop_: float, scale_: float, dead_: float, X0: float, Z0: float, rotation0_: float, strain0_: float
) -> Inertia:
    """The mass matrix of a unit of x, row by row."""
    return Inertia(
        matrix=(
            mass,
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            mass,
        ),
    )


class Term11(NamedTuple):
    form: tuple[float, ...]


# 47 operations
def term11(
    x: float, EI: float, compliance_: float, shear_compliance_: float, k: float, run_: float, drop_: float,
    scale_: float, dead_: float, X0: float, Z0: float, rotation0_: float, strain0_: float
) -> Term11:
    """The part of the energy that holds strain0_."""
    t0 = rotation0_/2.0
    t1 = sin(t0)
    t2 = t1*t1
    t3 = run_*t2
    t4 = X0*scale_
    t5 = drop_*t2
    t6 = Z0*scale_
    t7 = cos(t0)
    t8 = t7*t7
    t9 = run_*t8
    t10 = drop_*t8
    t11 = 2.0*t1*t7
    t12 = drop_*t11
    t13 = run_*t11
    t14 = dead_*(sqrt(drop_*drop_ + run_*run_))*(sqrt(drop_*drop_ + run_*run_))
    t15 = strain0_*(t10 + t13 - t5)
    t16 = strain0_*(t12 + t3 - t9)
    return Term11(
        form=(
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            -strain0_*(-t10*t6 + t12*t4 - t13*t6 + t14*t2 - t14*t8 + t3*t4 - t4*t9 + t5*t6)/scale_,
            0.0,
            0.0,
            0.0,
            0.0,
            t15,
            t16,
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            t15,
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            t16,
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
        ),
    )


DESCRIPTION = {'name': 'rod',
 'parameters': [{'name': 'EI',
                 'dimension': (1, 2),
                 'sign': 'positive',
                 'default': None,
                 'varies': 'taper',
                 'buckles': None},
                {'name': 'compliance',
                 'dimension': (-1, 0),
                 'sign': 'not negative',
                 'default': 0.0,
                 'varies': 'taper',
                 'buckles': None},
                {'name': 'shear_compliance',
                 'dimension': (-1, 0),
                 'sign': 'not negative',
                 'default': 0.0,
                 'varies': 'taper',
                 'buckles': None},
                {'name': 'k',
                 'dimension': (1, -2),
                 'sign': 'not negative',
                 'default': 0.0,
                 'varies': 'taper',
                 'buckles': None},
                {'name': 'run', 'dimension': (0, 0), 'sign': 'any', 'default': 1.0, 'varies': 'taper', 'buckles': None},
                {'name': 'drop',
                 'dimension': (0, 0),
                 'sign': 'any',
                 'default': 0.0,
                 'varies': 'taper',
                 'buckles': None},
                {'name': 'scale',
                 'dimension': (0, 0),
                 'sign': 'positive',
                 'default': 1.0,
                 'varies': 'taper',
                 'buckles': None},
                {'name': 'dead',
                 'dimension': (1, 0),
                 'sign': 'any',
                 'default': 0.0,
                 'varies': 'taper',
                 'buckles': None},
                {'name': 'X0', 'dimension': (1, 0), 'sign': 'any', 'default': 0.0, 'varies': 'taper', 'buckles': None},
                {'name': 'Z0', 'dimension': (1, 0), 'sign': 'any', 'default': 0.0, 'varies': 'taper', 'buckles': None},
                {'name': 'rotation0',
                 'dimension': (0, 0),
                 'sign': 'any',
                 'default': 0.0,
                 'varies': 'taper',
                 'buckles': None},
                {'name': 'strain0',
                 'dimension': (0, 0),
                 'sign': 'any',
                 'default': 0.0,
                 'varies': 'taper',
                 'buckles': 'always'}],
 'effects': {'N': (1, 0), 'V': (1, 0), 'M': (1, 1), 'w': (0, 1), 'u': (0, 1), 'rotation': (0, 0), 'Z': (1, 0)},
 'shapes': {'Z': ('falling', [4, 5])},
 'displacements': [{'name': 'w', 'is_field': True, 'dimension': (0, 1), 'force': (1, 0)},
                   {'name': 'rotation', 'is_field': True, 'dimension': (0, 0), 'force': (1, 1)},
                   {'name': 'u', 'is_field': True, 'dimension': (0, 1), 'force': (1, 0)}],
 'relative': {},
 'loses_digits': True,
 'rotation': 1,
 'releases': {'moment': [1], 'shear': [0]},
 'joints': [0, 1, 2],
 'directions': {'down': False, 'forward': False, 'along': False, 'across': False},
 'redundants': [],
 'affine': True,
 'inertia': {'parameters': [], 'rotary': False},
 'takes_curvature': True,
 'takes_strain': True,
 'takes_tendon': False,
 'assumptions': []}
