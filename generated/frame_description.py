# Written by `spanwright generate` from derivations/frame.py. Edit that, not this.

from math import sqrt
from typing import NamedTuple


class Lever(NamedTuple):
    lever: float


# 0 operations
def lever(
    EI: float, compliance_: float, shear_compliance_: float, k: float, run_: float, drop_: float, scale_: float,
    dead_: float, X0: float, Z0: float, factor_: float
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
    dead_: float, X0: float, Z0: float, factor_: float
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
    drop_: float, scale_: float, dead_: float, X0: float, Z0: float, factor_: float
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


class Term10(NamedTuple):
    form: tuple[float, ...]


# 17 operations
def term10(
    x: float, EI: float, compliance_: float, shear_compliance_: float, k: float, run_: float, drop_: float,
    scale_: float, dead_: float, X0: float, Z0: float, factor_: float
) -> Term10:
    """The part of the energy that holds factor_."""
    t0 = run_*run_
    t1 = drop_*drop_
    t2 = factor_*(X0*run_ + Z0*drop_)/((sqrt(t0 + t1))*(sqrt(t0 + t1))*(sqrt(t0 + t1))*(sqrt(t0 + t1)))
    t3 = -drop_*run_*t2
    return Term10(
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
            t0*t2,
            0.0,
            t3,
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
            t3,
            0.0,
            t1*t2,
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
        ),
    )


DESCRIPTION = {'name': 'frame',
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
                {'name': 'factor',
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
