# Written by `spanwright generate` from derivations/arch.py. Edit that, not this.

from math import sqrt
from typing import NamedTuple


class Lever(NamedTuple):
    lever: float


# 0 operations
def lever(
    EI: float, compliance_: float, one_over_GA_: float, gradient_: float, bend_: float, circular_: float,
    constant_: float
) -> Lever:
    """The loads' lever."""
    return Lever(
        lever=1.0,
    )


class Inertia(NamedTuple):
    matrix: tuple[float, ...]


# 0 operations
def inertia(
    mass: float, rotary_inertia: float, EI: float, compliance_: float, one_over_GA_: float, gradient_: float,
    bend_: float, circular_: float, constant_: float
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
            0.0,
        ),
    )


class Term0(NamedTuple):
    form: tuple[float, ...]


# 13 operations
def term0(
    x: float, EI: float, compliance_: float, one_over_GA_: float, gradient_: float, bend_: float, circular_: float,
    constant_: float
) -> Term0:
    """The part of the energy that holds EI."""
    t0 = (bend_*x + gradient_)*(bend_*x + gradient_)
    return Term0(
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
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            EI/(constant_*sqrt(t0/(-circular_*t0 + 1.0) + 1.0) - constant_ + 1.0),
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
        ),
    )


class Term1(NamedTuple):
    form: tuple[float, ...]


# 21 operations
def term1(
    x: float, EI: float, compliance_: float, one_over_GA_: float, gradient_: float, bend_: float, circular_: float,
    constant_: float
) -> Term1:
    """The part of the energy that holds compliance_."""
    t0 = bend_*x + gradient_
    t1 = t0*t0
    t2 = -circular_*t1 + 1.0
    t3 = t1/t2
    t4 = t3 + 1.0
    t5 = compliance_*(constant_*sqrt(t4) - constant_ + 1.0)/t4
    t6 = t0*t5/sqrt(t2)
    return Term1(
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
            -t5,
            t6,
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            t6,
            -t3*t5,
        ),
    )


class Term2(NamedTuple):
    form: tuple[float, ...]


# 22 operations
def term2(
    x: float, EI: float, compliance_: float, one_over_GA_: float, gradient_: float, bend_: float, circular_: float,
    constant_: float
) -> Term2:
    """The part of the energy that holds one_over_GA_."""
    t0 = bend_*x + gradient_
    t1 = t0*t0
    t2 = -circular_*t1 + 1.0
    t3 = t1/t2
    t4 = t3 + 1.0
    t5 = one_over_GA_*(constant_*sqrt(t4) - constant_ + 1.0)/t4
    t6 = -t0*t5/sqrt(t2)
    return Term2(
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
            -t3*t5,
            t6,
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            t6,
            -t5,
        ),
    )


DESCRIPTION = {'name': 'rib',
 'parameters': [{'name': 'EI',
                 'dimension': (1, 2),
                 'sign': 'positive',
                 'default': None,
                 'varies': 'taper',
                 'buckles': 'as a force'},
                {'name': 'compliance',
                 'dimension': (-1, 0),
                 'sign': 'not negative',
                 'default': None,
                 'varies': 'taper',
                 'buckles': 'as a spring'},
                {'name': 'one_over_GA',
                 'dimension': (-1, 0),
                 'sign': 'not negative',
                 'default': 0.0,
                 'varies': 'taper',
                 'buckles': 'as a spring'},
                {'name': 'gradient',
                 'dimension': (0, 0),
                 'sign': 'any',
                 'default': None,
                 'varies': 'taper',
                 'buckles': None},
                {'name': 'bend',
                 'dimension': (0, -1),
                 'sign': 'any',
                 'default': None,
                 'varies': 'taper',
                 'buckles': None},
                {'name': 'circular',
                 'dimension': (0, 0),
                 'sign': 'not negative',
                 'default': None,
                 'varies': 'taper',
                 'buckles': None},
                {'name': 'constant',
                 'dimension': (0, 0),
                 'sign': 'not negative',
                 'default': None,
                 'varies': 'taper',
                 'buckles': None}],
 'effects': {'M': (1, 1), 'V': (1, 0), 'w': (0, 1), 'slope': (0, 0), 'N': (1, 0), 'Q': (1, 0), 'thrust': (1, 0)},
 'shapes': {'M': ('concave', [3, 4]), 'V': ('falling', [3, 4]), 'Q': ('falling', [3, 4])},
 'displacements': [{'name': 'w', 'is_field': True, 'dimension': (0, 1), 'force': (1, 0)},
                   {'name': 'rotation', 'is_field': True, 'dimension': (0, 0), 'force': (1, 1)},
                   {'name': 'u', 'is_field': True, 'dimension': (0, 1), 'force': (1, 0)}],
 'relative': {},
 'loses_digits': False,
 'rotation': 1,
 'releases': {'moment': [1]},
 'joints': [0, 1, 2],
 'directions': {'down': False, 'forward': False},
 'redundants': [],
 'affine': True,
 'inertia': {'parameters': [], 'rotary': False},
 'takes_curvature': True,
 'takes_strain': True,
 'takes_tendon': False,
 'assumptions': []}
