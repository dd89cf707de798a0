# Written by `spanwright generate` from derivations/curved.py. Edit that, not this.

from typing import NamedTuple


class Lever(NamedTuple):
    lever: float


# 0 operations
def lever(EI: float, GJ: float, bend_: float) -> Lever:
    """The loads' lever."""
    return Lever(
        lever=1.0,
    )


class Inertia(NamedTuple):
    matrix: tuple[float, ...]


# 0 operations
def inertia(mass: float, rotary_inertia: float, EI: float, GJ: float, bend_: float) -> Inertia:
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
            rotary_inertia,
        ),
    )


class Term0(NamedTuple):
    form: tuple[float, ...]


# 4 operations
def term0(x: float, EI: float, GJ: float, bend_: float) -> Term0:
    """The part of the energy that holds EI."""
    t0 = -EI*bend_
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
            EI*bend_*bend_,
            t0,
            0.0,
            0.0,
            0.0,
            t0,
            EI,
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


# 3 operations
def term1(x: float, EI: float, GJ: float, bend_: float) -> Term1:
    """The part of the energy that holds GJ."""
    t0 = GJ*bend_
    return Term1(
        form=(
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            GJ*bend_*bend_,
            0.0,
            0.0,
            t0,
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
            t0,
            0.0,
            0.0,
            GJ,
        ),
    )


DESCRIPTION = {'name': 'curved',
 'parameters': [{'name': 'EI',
                 'dimension': (1, 2),
                 'sign': 'positive',
                 'default': None,
                 'varies': 'taper',
                 'buckles': 'as a force'},
                {'name': 'GJ',
                 'dimension': (1, 2),
                 'sign': 'positive',
                 'default': None,
                 'varies': 'step',
                 'buckles': 'as a force'},
                {'name': 'bend',
                 'dimension': (0, -1),
                 'sign': 'any',
                 'default': None,
                 'varies': 'step',
                 'buckles': None}],
 'effects': {'M': (1, 1), 'V': (1, 0), 'T': (1, 1), 'w': (0, 1), 'slope': (0, 0), 'twist': (0, 0)},
 'shapes': {'M': ('concave', [2]), 'V': ('falling', [2])},
 'displacements': [{'name': 'w', 'is_field': True, 'dimension': (0, 1), 'force': (1, 0)},
                   {'name': 'rotation', 'is_field': False, 'dimension': (0, 0), 'force': (1, 1)},
                   {'name': 'twist', 'is_field': True, 'dimension': (0, 0), 'force': (1, 1)}],
 'relative': {},
 'loses_digits': False,
 'rotation': 1,
 'releases': {'moment': [1], 'shear': [0], 'torque': [2]},
 'joints': [0, 1, 2],
 'directions': {'down': True},
 'redundants': [],
 'affine': True,
 'inertia': {'parameters': [], 'rotary': True},
 'takes_curvature': True,
 'takes_strain': False,
 'takes_tendon': False,
 'assumptions': ['The girder is linearly elastic, and narrow against its radius. Its sections keep their shape.',
                 "St Venant's shear flow carries all of the torque. Shear strain in bending is neglected."]}
