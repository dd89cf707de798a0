# Written by `spanwright generate` from derivations/arch.py. Edit that, not this.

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


# 66 operations
def part4(base_EI_: float, height_: float, pier_EA_: float, top_EI_: float) -> Part4:
    """The part pier."""
    t0 = 1.0/base_EI_
    t1 = 1.0/top_EI_
    t2 = height_*t1
    t3 = t0*t2
    t4 = 4.0*base_EI_
    t5 = 8.0*base_EI_
    t6 = 8.0*top_EI_
    t7 = t3/40.0
    t8 = -t2/6.0 - t3*(-t4 + 4.0*top_EI_)/16.0 - t7*(t5 - t6)
    t9 = 1.0/height_
    t10 = -t9
    t11 = height_*height_*height_
    t12 = t0*t11
    t13 = 2.0*base_EI_
    t14 = t13 - 2.0*top_EI_
    t15 = t1*t12/24.0
    t16 = height_*height_
    t17 = -height_/2.0
    return Part4(
        terms=(
            -height_/pier_EA_,
            height_,
            -t3*(9.0*base_EI_ + top_EI_)/30.0,
            t8,
            t10,
            t9,
            -1.0,
            t1*t11/12.0 - t12/8.0 + t14*t15 - t7*(t16*t5 - t16*t6),
            t8,
            -t3*(t13 + 3.0*top_EI_)/15.0,
            t9,
            1.0,
            t10,
            -t1*t11/24.0 - t14*t15 - t7*(-t16*t4 + 4.0*t16*top_EI_),
            t10,
            t9,
            t17,
            1.0,
            t9,
            t10,
            t17,
            -1.0,
        ),
        points=(),
        spreads=(),
        additions=(),
        impositions=(),
        values=(),
    )


class Part5(NamedTuple):
    terms: tuple[float, ...]
    points: tuple[float, ...]
    spreads: tuple[float, ...]
    additions: tuple[float, ...]
    impositions: tuple[float, ...]
    values: tuple[float, ...]


# 0 operations
def part5() -> Part5:
    """The part unrotating head."""
    return Part5(
        terms=(
            1.0,
            1.0,
        ),
        points=(),
        spreads=(),
        additions=(),
        impositions=(),
        values=(),
    )


DESCRIPTION = {'name': 'arch',
 'layout': 'arch',
 'members': {'arch': 'arch_arch'},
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
           'pier': {'along': None,
                    'numbers': ['base_EI', 'height', 'pier_EA', 'top_EI'],
                    'forces': ['reaction', 'head_moment', 'base_moment'],
                    'joints': ['foot_sway', 'foot_rotation', 'head_sway', 'head_rotation'],
                    'points': [],
                    'terms': [('reaction', 'reaction', None),
                              ('reaction', 'pier_strain', None),
                              ('head_moment', 'head_moment', None),
                              ('head_moment', 'base_moment', None),
                              ('head_moment', 'foot_sway', None),
                              ('head_moment', 'head_sway', None),
                              ('head_moment', 'head_rotation', None),
                              ('head_moment', 'wind', None),
                              ('base_moment', 'head_moment', None),
                              ('base_moment', 'base_moment', None),
                              ('base_moment', 'foot_sway', None),
                              ('base_moment', 'foot_rotation', None),
                              ('base_moment', 'head_sway', None),
                              ('base_moment', 'wind', None),
                              ('foot_sway', 'head_moment', None),
                              ('foot_sway', 'base_moment', None),
                              ('foot_sway', 'wind', None),
                              ('foot_rotation', 'base_moment', None),
                              ('head_sway', 'head_moment', None),
                              ('head_sway', 'base_moment', None),
                              ('head_sway', 'wind', None),
                              ('head_rotation', 'head_moment', None)],
                    'spreads': [],
                    'additions': [],
                    'impositions': [],
                    'values': [],
                    'symmetric': True},
           'unrotating head': {'along': None,
                               'numbers': [],
                               'forces': ['restraint'],
                               'joints': ['head_rotation'],
                               'points': [],
                               'terms': [('restraint', 'head_rotation', None), ('head_rotation', 'restraint', None)],
                               'spreads': [],
                               'additions': [],
                               'impositions': [],
                               'values': [],
                               'symmetric': True}},
 'assumptions': ['The arches are linearly elastic, and shear strain is neglected.',
                 'Equilibrium is that of the undeformed axis: the thrust adds no moment as the arch deflects, and '
                 'buckling is not checked.']}
