# Written by `spanwright generate` from derivations/girder.py. Edit that, not this.

from typing import NamedTuple


class Lever(NamedTuple):
    lever: float


# 0 operations
def lever(EI: float, N: float, k: float) -> Lever:
    """The loads' lever."""
    return Lever(
        lever=1.0,
    )


class Inertia(NamedTuple):
    matrix: tuple[float, ...]


# 0 operations
def inertia(mass: float, rotary_inertia: float, EI: float, N: float, k: float) -> Inertia:
    """The mass matrix of a unit of x, row by row."""
    return Inertia(
        matrix=(
            mass,
            0.0,
            0.0,
            0.0,
        ),
    )


class Term0(NamedTuple):
    form: tuple[float, ...]


# 0 operations
def term0(x: float, EI: float, N: float, k: float) -> Term0:
    """The part of the energy that holds EI."""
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
            EI,
        ),
    )


class Term1(NamedTuple):
    form: tuple[float, ...]


# 0 operations
def term1(x: float, EI: float, N: float, k: float) -> Term1:
    """The part of the energy that holds N."""
    return Term1(
        form=(
            0.0,
            0.0,
            0.0,
            0.0,
            N,
            0.0,
            0.0,
            0.0,
            0.0,
        ),
    )


class Term2(NamedTuple):
    form: tuple[float, ...]


# 0 operations
def term2(x: float, EI: float, N: float, k: float) -> Term2:
    """The part of the energy that holds k."""
    return Term2(
        form=(
            k,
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


DESCRIPTION = {'name': 'girder',
 'parameters': [{'name': 'EI',
                 'dimension': (1, 2),
                 'sign': 'positive',
                 'default': None,
                 'varies': 'taper',
                 'buckles': 'as a force'},
                {'name': 'N',
                 'dimension': (1, 0),
                 'sign': 'any',
                 'default': 0.0,
                 'varies': 'taper',
                 'buckles': 'as a force'},
                {'name': 'k',
                 'dimension': (1, -2),
                 'sign': 'any',
                 'default': 0.0,
                 'varies': 'taper',
                 'buckles': 'as a spring'}],
 'effects': {'M': (1, 1), 'V': (1, 0), 'w': (0, 1), 'slope': (0, 0)},
 'shapes': {'M': ('concave', [1, 2]), 'V': ('falling', [1, 2])},
 'displacements': [{'name': 'w', 'is_field': True, 'dimension': (0, 1), 'force': (1, 0)},
                   {'name': 'rotation', 'is_field': False, 'dimension': (0, 0), 'force': (1, 1)}],
 'relative': {},
 'loses_digits': False,
 'rotation': 1,
 'releases': {'moment': [1], 'shear': [0]},
 'joints': [0, 1],
 'directions': {'down': False},
 'redundants': [],
 'affine': True,
 'inertia': {'parameters': [], 'rotary': False},
 'takes_curvature': True,
 'takes_strain': False,
 'takes_tendon': True,
 'assumptions': ['The girder is straight and linearly elastic; sections stay plane, and shear strain is neglected.',
                 "Deflections are small. The axial force N and the foundation's modulus k are constant along a "
                 'segment.']}
