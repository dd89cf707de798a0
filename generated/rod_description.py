# Written by `spanwright generate` from derivations/rod.py. Edit that, not this.

from math import cos, sin, sqrt
from typing import NamedTuple


class Lever(NamedTuple):
    lever: float


# 0 operations
def lever(
    EI: float, compliance_: float, shear_compliance_: float, run_: float, drop_: float, dead_: float, X0: float,
    Z0: float, rotation0_: float, strain0_: float
) -> Lever:
    """The loads' lever."""
    return Lever(
        lever=1.0,
    )


class Inertia(NamedTuple):
    matrix: tuple[float, ...]


# 0 operations
def inertia(
    mass: float, rotary_inertia: float, EI: float, compliance_: float, shear_compliance_: float, run_: float,
    drop_: float, dead_: float, X0: float, Z0: float, rotation0_: float, strain0_: float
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


class Term9(NamedTuple):
    form: tuple[float, ...]


# 49 operations
def term9(
    x: float, EI: float, compliance_: float, shear_compliance_: float, run_: float, drop_: float, dead_: float,
    X0: float, Z0: float, rotation0_: float, strain0_: float
) -> Term9:
    """The part of the energy that holds strain0_."""
    t0 = rotation0_/2.0
    t1 = sin(t0)
    t2 = t1*t1
    t3 = run_*t2
    t4 = drop_*t2
    t5 = cos(t0)
    t6 = t5*t5
    t7 = 2.0*t1*t5
    t8 = drop_*t7
    t9 = (sqrt(drop_*drop_ + run_*run_))*(sqrt(drop_*drop_ + run_*run_))
    t10 = strain0_*(drop_*t6 + run_*t7 - t4)
    t11 = strain0_*(-run_*t6 + t3 + t8)
    return Term9(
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
            strain0_*(X0*run_*t6 - X0*t3 - X0*t8 + Z0*drop_*t6 + 2.0*Z0*run_*t1*t5 - Z0*t4 - dead_*t2*t9 + dead_*t6*t9),
            0.0,
            0.0,
            0.0,
            0.0,
            t10,
            t11,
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
            t10,
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            t11,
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
                 'default': None,
                 'varies': 'taper',
                 'buckles': None},
                {'name': 'shear_compliance',
                 'dimension': (-1, 0),
                 'sign': 'not negative',
                 'default': None,
                 'varies': 'taper',
                 'buckles': None},
                {'name': 'run',
                 'dimension': (0, 0),
                 'sign': 'any',
                 'default': None,
                 'varies': 'taper',
                 'buckles': None},
                {'name': 'drop',
                 'dimension': (0, 0),
                 'sign': 'any',
                 'default': None,
                 'varies': 'taper',
                 'buckles': None},
                {'name': 'dead',
                 'dimension': (1, 0),
                 'sign': 'any',
                 'default': None,
                 'varies': 'taper',
                 'buckles': None},
                {'name': 'X0', 'dimension': (1, 0), 'sign': 'any', 'default': None, 'varies': 'taper', 'buckles': None},
                {'name': 'Z0', 'dimension': (1, 0), 'sign': 'any', 'default': None, 'varies': 'taper', 'buckles': None},
                {'name': 'rotation0',
                 'dimension': (0, 0),
                 'sign': 'any',
                 'default': None,
                 'varies': 'taper',
                 'buckles': None},
                {'name': 'strain0',
                 'dimension': (0, 0),
                 'sign': 'any',
                 'default': None,
                 'varies': 'taper',
                 'buckles': 'always'}],
 'effects': {'N': (1, 0), 'V': (1, 0), 'M': (1, 1), 'w': (0, 1), 'u': (0, 1), 'rotation': (0, 0), 'Z': (1, 0)},
 'shapes': {'Z': ('falling', [3, 4])},
 'displacements': [{'name': 'w', 'is_field': True, 'dimension': (0, 1), 'force': (1, 0)},
                   {'name': 'rotation', 'is_field': True, 'dimension': (0, 0), 'force': (1, 1)},
                   {'name': 'u', 'is_field': True, 'dimension': (0, 1), 'force': (1, 0)}],
 'relative': {},
 'loses_digits': False,
 'rotation': 1,
 'releases': {'moment': [1], 'shear': [0]},
 'directions': {'down': False, 'forward': False, 'along': False, 'across': False},
 'redundants': [],
 'affine': True,
 'inertia': {'parameters': [], 'rotary': False},
 'takes_curvature': True,
 'takes_strain': True,
 'assumptions': []}
