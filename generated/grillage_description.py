# Written by `spanwright generate` from derivations/grillage.py. Edit that, not this.

from typing import NamedTuple


class Lever(NamedTuple):
    lever: float


# 0 operations
def lever(EI: float, GJ: float, shear_compliance_: float, k: float, forward_: float, right_: float) -> Lever:
    """The loads' lever."""
    return Lever(
        lever=1.0,
    )


class Inertia(NamedTuple):
    matrix: tuple[float, ...]


# 0 operations
def inertia(
    mass: float, rotary_inertia: float, EI: float, GJ: float, shear_compliance_: float, k: float, forward_: float,
    right_: float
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


# 6 operations
def term0(x: float, EI: float, GJ: float, shear_compliance_: float, k: float, forward_: float, right_: float) -> Term0:
    """The part of the energy that holds EI."""
    t0 = EI*forward_*right_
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
            EI*forward_*forward_,
            t0,
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            t0,
            EI*right_*right_,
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


# 7 operations
def term1(x: float, EI: float, GJ: float, shear_compliance_: float, k: float, forward_: float, right_: float) -> Term1:
    """The part of the energy that holds GJ."""
    t0 = -GJ*forward_*right_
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
            GJ*right_*right_,
            t0,
            0.0,
            0.0,
            0.0,
            0.0,
            0.0,
            t0,
            GJ*forward_*forward_,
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


class Term2(NamedTuple):
    form: tuple[float, ...]


# 1 operations
def term2(x: float, EI: float, GJ: float, shear_compliance_: float, k: float, forward_: float, right_: float) -> Term2:
    """The part of the energy that holds shear_compliance_."""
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
            -shear_compliance_,
        ),
    )


class Term3(NamedTuple):
    form: tuple[float, ...]


# 0 operations
def term3(x: float, EI: float, GJ: float, shear_compliance_: float, k: float, forward_: float, right_: float) -> Term3:
    """The part of the energy that holds k."""
    return Term3(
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
        ),
    )


DESCRIPTION = {'name': 'grillage',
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
                 'varies': 'taper',
                 'buckles': 'as a force'},
                {'name': 'shear_compliance',
                 'dimension': (-1, 0),
                 'sign': 'not negative',
                 'default': 0.0,
                 'varies': 'taper',
                 'buckles': 'as a spring'},
                {'name': 'k',
                 'dimension': (1, -2),
                 'sign': 'not negative',
                 'default': 0.0,
                 'varies': 'taper',
                 'buckles': 'as a spring'},
                {'name': 'forward',
                 'dimension': (0, 0),
                 'sign': 'any',
                 'default': 1.0,
                 'varies': 'taper',
                 'buckles': None},
                {'name': 'right',
                 'dimension': (0, 0),
                 'sign': 'any',
                 'default': 0.0,
                 'varies': 'taper',
                 'buckles': None}],
 'effects': {'M': (1, 1), 'V': (1, 0), 'T': (1, 1), 'w': (0, 1), 'slope': (0, 0), 'twist': (0, 0)},
 'shapes': {},
 'displacements': [{'name': 'w', 'is_field': True, 'dimension': (0, 1), 'force': (1, 0)},
                   {'name': 'tilt_x', 'is_field': True, 'dimension': (0, 0), 'force': (1, 1)},
                   {'name': 'tilt_y', 'is_field': True, 'dimension': (0, 0), 'force': (1, 1)}],
 'relative': {},
 'loses_digits': False,
 'rotation': 1,
 'releases': {'moment': [1], 'shear': [0], 'torque': [2]},
 'joints': [0, 1, 2],
 'directions': {'down': True},
 'redundants': [],
 'affine': True,
 'inertia': {'parameters': [], 'rotary': False},
 'takes_curvature': True,
 'takes_strain': False,
 'takes_tendon': False,
 'assumptions': ['The deck is a plane grillage of straight, linearly elastic bars, and its deflections are small.',
                 "St Venant's shear flow carries all of the torque. Without a GA, shear strain is neglected."]}
