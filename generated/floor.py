# Written by `spanwright generate` from derivations/floor.py. Edit that, not this.

from typing import NamedTuple


class Part0(NamedTuple):
    terms: tuple[float, ...]
    points: tuple[float, ...]
    spreads: tuple[float, ...]
    additions: tuple[float, ...]
    impositions: tuple[float, ...]
    values: tuple[float, ...]


# 12 operations
def part0(crossbeam_EI_: float, first_: float, second_: float, width_: float) -> Part0:
    """The part cross girder."""
    return Part0(
        terms=(),
        points=(),
        spreads=(),
        additions=(),
        impositions=(),
        values=(
            first_*(second_ - width_)*(first_*first_ + second_*second_ - 2.0*second_*width_)/(6.0*crossbeam_EI_*width_),
        ),
    )


class Part1(NamedTuple):
    terms: tuple[float, ...]
    points: tuple[float, ...]
    spreads: tuple[float, ...]
    additions: tuple[float, ...]
    impositions: tuple[float, ...]
    values: tuple[float, ...]


# 7 operations
def part1(first_: float, flexibility_: float, width_: float) -> Part1:
    """The part seat."""
    t0 = 1.0/width_
    t1 = -t0*(-first_ + width_)
    t2 = -first_*t0
    return Part1(
        terms=(
            -flexibility_,
            1.0,
            t1,
            t2,
            1.0,
            t1,
            t2,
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


# 1 operations
def part2(flexibility_: float) -> Part2:
    """The part pair of seats."""
    t0 = -flexibility_
    return Part2(
        terms=(
            t0,
            t0,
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
    """The part bearing."""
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


DESCRIPTION = {'name': 'floor',
 'layout': 'floor',
 'members': {'stringer': 'girder', 'girder': 'girder'},
 'parameters': [],
 'parts': {'cross girder': {'along': None,
                            'numbers': ['crossbeam_EI', 'first', 'second', 'width'],
                            'forces': [],
                            'joints': [],
                            'points': [],
                            'terms': [],
                            'spreads': [],
                            'additions': [],
                            'impositions': [],
                            'values': ['flexibility'],
                            'symmetric': True},
           'seat': {'along': None,
                    'numbers': ['first', 'flexibility', 'width'],
                    'forces': ['seat_force'],
                    'joints': ['on_stringer', 'on_near', 'on_far'],
                    'points': [],
                    'terms': [('seat_force', 'seat_force', None),
                              ('seat_force', 'on_stringer', None),
                              ('seat_force', 'on_near', None),
                              ('seat_force', 'on_far', None),
                              ('on_stringer', 'seat_force', None),
                              ('on_near', 'seat_force', None),
                              ('on_far', 'seat_force', None)],
                    'spreads': [],
                    'additions': [],
                    'impositions': [],
                    'values': [],
                    'symmetric': True},
           'pair of seats': {'along': None,
                             'numbers': ['flexibility'],
                             'forces': ['seat_force', 'other_force'],
                             'joints': [],
                             'points': [],
                             'terms': [('seat_force', 'other_force', None), ('other_force', 'seat_force', None)],
                             'spreads': [],
                             'additions': [],
                             'impositions': [],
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
                       'symmetric': True}},
 'assumptions': ['Stringers, cross girders and main girders are linearly elastic. Shear strain and torsion are '
                 'neglected.',
                 'The floor takes no axial force, so it does not act as a flange of the main girders.']}
