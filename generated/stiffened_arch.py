# Written by `spanwright generate` from derivations/stiffened_arch.py. Edit that, not this.

from typing import NamedTuple


class Part0(NamedTuple):
    terms: tuple[float, ...]
    points: tuple[float, ...]
    spreads: tuple[float, ...]
    additions: tuple[float, ...]
    impositions: tuple[float, ...]
    values: tuple[float, ...]


# 0 operations
def part0() -> Part0:
    """The part warming."""
    return Part0(
        terms=(),
        points=(),
        spreads=(),
        additions=(),
        impositions=(
            0.0,
            1.0,
        ),
        values=(),
    )


class Part1(NamedTuple):
    terms: tuple[float, ...]
    points: tuple[float, ...]
    spreads: tuple[float, ...]
    additions: tuple[float, ...]
    impositions: tuple[float, ...]
    values: tuple[float, ...]


# 1 operations
def part1() -> Part1:
    """The part bearing."""
    return Part1(
        terms=(
            1.0,
            -1.0,
            1.0,
        ),
        points=(),
        spreads=(),
        additions=(),
        impositions=(),
        values=(),
    )


class Part2(NamedTuple):
    terms: tuple[float, ...]
    points: tuple[float, ...]
    spreads: tuple[float, ...]
    additions: tuple[float, ...]
    impositions: tuple[float, ...]
    values: tuple[float, ...]


# 2 operations
def part2() -> Part2:
    """The part pin."""
    return Part2(
        terms=(
            -1.0,
            1.0,
            -1.0,
        ),
        points=(),
        spreads=(),
        additions=(),
        impositions=(),
        values=(),
    )


class Part3(NamedTuple):
    terms: tuple[float, ...]
    points: tuple[float, ...]
    spreads: tuple[float, ...]
    additions: tuple[float, ...]
    impositions: tuple[float, ...]
    values: tuple[float, ...]


# 1 operations
def part3() -> Part3:
    """The part clamp."""
    return Part3(
        terms=(
            1.0,
            -1.0,
            1.0,
        ),
        points=(),
        spreads=(),
        additions=(),
        impositions=(),
        values=(),
    )


class Part4(NamedTuple):
    terms: tuple[float, ...]
    points: tuple[float, ...]
    spreads: tuple[float, ...]
    additions: tuple[float, ...]
    impositions: tuple[float, ...]
    values: tuple[float, ...]


# 4 operations
def part4(EA: float, above_: float, post_length_: float) -> Part4:
    """The part post."""
    return Part4(
        terms=(
            -post_length_/EA,
            1.0,
            -1.0,
            above_,
            1.0,
            -1.0,
        ),
        points=(),
        spreads=(),
        additions=(),
        impositions=(),
        values=(),
    )


DESCRIPTION = {'name': 'stiffened-arch',
 'layout': 'stiffened-arch',
 'members': {'girder': 'girder', 'arch': 'arch_arch'},
 'parameters': [],
 'parts': {'warming': {'along': 'arch',
                       'numbers': [],
                       'forces': [],
                       'joints': [],
                       'points': [],
                       'terms': [],
                       'spreads': [],
                       'additions': [],
                       'impositions': [('arch_strain', 1, False)],
                       'values': [],
                       'symmetric': True},
           'bearing': {'along': None,
                       'numbers': [],
                       'forces': ['reaction'],
                       'joints': ['sinking'],
                       'points': [],
                       'terms': [('reaction', 'sinking', None),
                                 ('reaction', 'settlement', None),
                                 ('sinking', 'reaction', None)],
                       'spreads': [],
                       'additions': [],
                       'impositions': [],
                       'values': [],
                       'symmetric': True},
           'pin': {'along': None,
                   'numbers': [],
                   'forces': ['horizontal_reaction'],
                   'joints': ['foot_sway'],
                   'points': [],
                   'terms': [('horizontal_reaction', 'foot_sway', None),
                             ('horizontal_reaction', 'shift', None),
                             ('foot_sway', 'horizontal_reaction', None)],
                   'spreads': [],
                   'additions': [],
                   'impositions': [],
                   'values': [],
                   'symmetric': True},
           'clamp': {'along': None,
                     'numbers': [],
                     'forces': ['clamping'],
                     'joints': ['foot_rotation'],
                     'points': [],
                     'terms': [('clamping', 'foot_rotation', None),
                               ('clamping', 'tilt', None),
                               ('foot_rotation', 'clamping', None)],
                     'spreads': [],
                     'additions': [],
                     'impositions': [],
                     'values': [],
                     'symmetric': True},
           'post': {'along': None,
                    'numbers': ['EA', 'above', 'post_length'],
                    'forces': ['post_force'],
                    'joints': ['on_girder', 'on_arch'],
                    'points': [],
                    'terms': [('post_force', 'post_force', None),
                              ('post_force', 'on_girder', None),
                              ('post_force', 'on_arch', None),
                              ('post_force', 'post_strain', None),
                              ('on_girder', 'post_force', None),
                              ('on_arch', 'post_force', None)],
                    'spreads': [],
                    'additions': [],
                    'impositions': [],
                    'values': [],
                    'symmetric': True}},
 'assumptions': ['Arch and girder are linearly elastic, and shear strain is neglected.',
                 'Equilibrium is that of the undeformed structure, and buckling is not checked.',
                 'The posts are hinged at both ends and carry only vertical force, in either sense.']}
