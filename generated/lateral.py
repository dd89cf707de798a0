# Written by `spanwright generate` from derivations/lateral.py. Edit that, not this.

from typing import NamedTuple


class Part0(NamedTuple):
    terms: tuple[float, ...]
    points: tuple[float, ...]
    spreads: tuple[float, ...]
    additions: tuple[float, ...]
    impositions: tuple[float, ...]
    values: tuple[float, ...]


# 2 operations
def part0(height_: float, load_: float) -> Part0:
    """The part pendulum."""
    return Part0(
        terms=(),
        points=(),
        spreads=(),
        additions=(),
        impositions=(),
        values=(
            -load_/height_,
        ),
    )


class Part1(NamedTuple):
    terms: tuple[float, ...]
    points: tuple[float, ...]
    spreads: tuple[float, ...]
    additions: tuple[float, ...]
    impositions: tuple[float, ...]
    values: tuple[float, ...]


# 4 operations
def part1(legs_: float) -> Part1:
    """The part loaded leg."""
    return Part1(
        terms=(
            -1.0,
            -1.0,
        ),
        points=(),
        spreads=(),
        additions=(
            -1.0/legs_,
        ),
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
    """The part corner."""
    return Part2(
        terms=(
            1.0,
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
def part3(stiffness_: float) -> Part3:
    """The part pier."""
    t0 = -stiffness_
    return Part3(
        terms=(
            stiffness_,
            t0,
            t0,
            stiffness_,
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


# 1 operations
def part4(spacing_: float, stiffness_: float) -> Part4:
    """The part smeared piers."""
    t0 = stiffness_/spacing_
    return Part4(
        terms=(),
        points=(),
        spreads=(),
        additions=(
            t0,
        ),
        impositions=(),
        values=(
            t0,
        ),
    )


class Part5(NamedTuple):
    terms: tuple[float, ...]
    points: tuple[float, ...]
    spreads: tuple[float, ...]
    additions: tuple[float, ...]
    impositions: tuple[float, ...]
    values: tuple[float, ...]


# 1 operations
def part5(intensity_: float, spacing_: float) -> Part5:
    """The part gathered."""
    return Part5(
        terms=(),
        points=(),
        spreads=(),
        additions=(),
        impositions=(),
        values=(
            intensity_*spacing_,
        ),
    )


DESCRIPTION = {'name': 'lateral',
 'layout': 'lateral',
 'members': {'deck': 'girder', 'leg': 'girder', 'beam': 'girder'},
 'parameters': [],
 'parts': {'pendulum': {'along': None,
                        'numbers': ['height', 'load'],
                        'forces': [],
                        'joints': [],
                        'points': [],
                        'terms': [],
                        'spreads': [],
                        'additions': [],
                        'impositions': [],
                        'values': ['stiffness'],
                        'symmetric': True},
           'loaded leg': {'along': 'leg',
                          'numbers': ['legs'],
                          'forces': ['pressure'],
                          'joints': ['sinking'],
                          'points': [],
                          'terms': [('pressure', 'sinking', None), ('sinking', 'pressure', None)],
                          'spreads': [],
                          'additions': [('N', 'pressure')],
                          'impositions': [],
                          'values': [],
                          'symmetric': True},
           'corner': {'along': None,
                      'numbers': [],
                      'forces': ['corner_moment'],
                      'joints': ['leg_slope', 'beam_slope'],
                      'points': [],
                      'terms': [('corner_moment', 'leg_slope', None),
                                ('corner_moment', 'beam_slope', None),
                                ('leg_slope', 'corner_moment', None),
                                ('beam_slope', 'corner_moment', None)],
                      'spreads': [],
                      'additions': [],
                      'impositions': [],
                      'values': [],
                      'symmetric': True},
           'pier': {'along': None,
                    'numbers': ['stiffness'],
                    'forces': [],
                    'joints': ['head', 'foot'],
                    'points': [],
                    'terms': [('head', 'head', None),
                              ('head', 'foot', None),
                              ('foot', 'head', None),
                              ('foot', 'foot', None)],
                    'spreads': [],
                    'additions': [],
                    'impositions': [],
                    'values': [],
                    'symmetric': True},
           'smeared piers': {'along': 'deck',
                             'numbers': ['spacing', 'stiffness'],
                             'forces': [],
                             'joints': [],
                             'points': [],
                             'terms': [],
                             'spreads': [],
                             'additions': [('k', None)],
                             'impositions': [],
                             'values': ['modulus'],
                             'symmetric': True},
           'gathered': {'along': None,
                        'numbers': ['intensity', 'spacing'],
                        'forces': [],
                        'joints': [],
                        'points': [],
                        'terms': [],
                        'spreads': [],
                        'additions': [],
                        'impositions': [],
                        'values': ['force'],
                        'symmetric': True}},
 'assumptions': []}
