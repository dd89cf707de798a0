# Written by `spanwright generate` from derivations/suspension.py. Edit that, not this.

from math import asinh, sqrt
from typing import NamedTuple


class Part0(NamedTuple):
    terms: tuple[float, ...]
    points: tuple[float, ...]
    spreads: tuple[float, ...]
    additions: tuple[float, ...]
    impositions: tuple[float, ...]
    values: tuple[float, ...]


# 33 operations
def part0(
    after_: float, arching_: float, before_: float, bend_: float, dead_pull_: float, drop_: float, gradient_: float,
    height_: float, length_: float, slope_: float, span_: float
) -> Part0:
    """The part curtain."""
    t0 = bend_/2.0
    t1 = (before_ + length_/2.0)/(after_ + before_ + length_)
    t2 = bend_*length_
    return Part0(
        terms=(
            span_*span_*span_*(-arching_*bend_/6.0 - bend_*bend_/6.0) + span_*span_*(gradient_*t0 + slope_*t0) + span_*(bend_*drop_ + bend_*height_),
        ),
        points=(),
        spreads=(
            0.0,
            span_,
            -dead_pull_*(arching_ + bend_),
            0.0,
            span_,
            -bend_,
        ),
        additions=(
            1.0,
            dead_pull_,
        ),
        impositions=(),
        values=(
            t2*(1.0 - t1),
            t1*t2,
        ),
    )


class Part1(NamedTuple):
    terms: tuple[float, ...]
    points: tuple[float, ...]
    spreads: tuple[float, ...]
    additions: tuple[float, ...]
    impositions: tuple[float, ...]
    values: tuple[float, ...]


# 11 operations
def part1(
    EA: float, after_: float, before_: float, bend_: float, drop_: float, height_: float, length_: float, width_: float
) -> Part1:
    """The part hanger."""
    t0 = bend_*width_
    t1 = before_/(after_ + before_)
    return Part1(
        terms=(
            t0,
            -length_/EA,
            1.0,
            -1.0,
            drop_ + height_,
            1.0,
            t0,
            -1.0,
        ),
        points=(),
        spreads=(),
        additions=(),
        impositions=(),
        values=(
            t0*(1.0 - t1),
            t0*t1,
        ),
    )


class Part2(NamedTuple):
    terms: tuple[float, ...]
    points: tuple[float, ...]
    spreads: tuple[float, ...]
    additions: tuple[float, ...]
    impositions: tuple[float, ...]
    values: tuple[float, ...]


# 4 operations
def part2(dead_pull_: float, length_: float) -> Part2:
    """The part link."""
    t0 = -length_
    return Part2(
        terms=(
            -1.0,
            1.0,
            t0,
            -1.0,
            1.0,
            length_,
            t0,
            dead_pull_*length_,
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


# 38 operations
def part3(EA: float, bend_: float, slope_: float) -> Part3:
    """The part curve."""
    t0 = 1.0/bend_
    t1 = asinh(slope_)
    t2 = 3.0*t1/8.0
    t3 = slope_*slope_
    t4 = t3 + 1.0
    t5 = slope_*slope_*slope_
    return Part3(
        terms=(
            -t0*(slope_*slope_*slope_*slope_*t2 + 5.0*slope_*t4**(3.0/2.0)/8.0 - 3.0*t1*t3*t4/4.0 + t2*t4*t4 - 3.0*sqrt(t4)*t5/8.0)/EA,
            -t0*(slope_*t4 - 2.0*t5/3.0),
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


# 9 operations
def part4(EA: float, length_: float, slope_: float) -> Part4:
    """The part run."""
    t0 = slope_*slope_ + 1.0
    return Part4(
        terms=(
            -length_*t0**(3.0/2.0)/EA,
            -length_*t0,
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


# 9 operations
def part5(EA: float, length_: float, slope_: float) -> Part5:
    """The part backstay."""
    t0 = slope_*slope_ + 1.0
    return Part5(
        terms=(
            -length_*t0/EA,
            -length_*sqrt(t0),
        ),
        points=(),
        spreads=(),
        additions=(),
        impositions=(),
        values=(),
    )


class Part6(NamedTuple):
    terms: tuple[float, ...]
    points: tuple[float, ...]
    spreads: tuple[float, ...]
    additions: tuple[float, ...]
    impositions: tuple[float, ...]
    values: tuple[float, ...]


# 2 operations
def part6(flexibility_: float, thermal_length_: float) -> Part6:
    """The part given cable."""
    return Part6(
        terms=(
            -flexibility_,
            -thermal_length_,
        ),
        points=(),
        spreads=(),
        additions=(),
        impositions=(),
        values=(),
    )


class Part7(NamedTuple):
    terms: tuple[float, ...]
    points: tuple[float, ...]
    spreads: tuple[float, ...]
    additions: tuple[float, ...]
    impositions: tuple[float, ...]
    values: tuple[float, ...]


# 5 operations
def part7(slope_: float) -> Part7:
    """The part anchorage."""
    return Part7(
        terms=(
            -sqrt(slope_*slope_ + 1.0),
        ),
        points=(),
        spreads=(),
        additions=(),
        impositions=(),
        values=(),
    )


class Part8(NamedTuple):
    terms: tuple[float, ...]
    points: tuple[float, ...]
    spreads: tuple[float, ...]
    additions: tuple[float, ...]
    impositions: tuple[float, ...]
    values: tuple[float, ...]


# 12 operations
def part8(
    chord_kink_: float, height_: float, kink_: float, leg_EA_: float, leg_height_: float, pylon_EA_: float
) -> Part8:
    """The part tower."""
    return Part8(
        terms=(
            -chord_kink_*chord_kink_*leg_height_/leg_EA_ - height_*kink_*kink_/pylon_EA_,
            chord_kink_*height_,
            kink_*leg_height_,
            -kink_,
            1.0,
            leg_height_,
            -1.0,
            1.0,
        ),
        points=(),
        spreads=(),
        additions=(),
        impositions=(),
        values=(),
    )


class Part9(NamedTuple):
    terms: tuple[float, ...]
    points: tuple[float, ...]
    spreads: tuple[float, ...]
    additions: tuple[float, ...]
    impositions: tuple[float, ...]
    values: tuple[float, ...]


# 3 operations
def part9(EI: float, arching_: float, bend_: float, dead_pull_: float) -> Part9:
    """The part share."""
    return Part9(
        terms=(),
        points=(),
        spreads=(),
        additions=(),
        impositions=(),
        values=(
            bend_,
            dead_pull_*(arching_ + bend_),
            1.0/EI,
            1.0,
        ),
    )


class Part10(NamedTuple):
    terms: tuple[float, ...]
    points: tuple[float, ...]
    spreads: tuple[float, ...]
    additions: tuple[float, ...]
    impositions: tuple[float, ...]
    values: tuple[float, ...]


# 21 operations
def part10(EA: float, EI: float, dead_thrust_: float, rise_: float, span_: float) -> Part10:
    """The part frame."""
    t0 = 1.0/span_
    t1 = 4.0*t0
    t2 = rise_*t1
    t3 = -2.0*rise_*t0
    t4 = span_/2.0
    return Part10(
        terms=(
            -span_/EA,
            rise_*rise_*t1 + span_,
            -1.0,
            t2,
            t3,
            t3,
            t2,
            t3,
            t3,
        ),
        points=(
            t4,
            span_,
            0.0,
        ),
        spreads=(),
        additions=(
            -1.0,
            -dead_thrust_,
        ),
        impositions=(
            t4,
            t2,
        ),
        values=(
            -4.0*3.141592653589793*3.141592653589793*EI/(span_*span_),
        ),
    )


class Part11(NamedTuple):
    terms: tuple[float, ...]
    points: tuple[float, ...]
    spreads: tuple[float, ...]
    additions: tuple[float, ...]
    impositions: tuple[float, ...]
    values: tuple[float, ...]


# 24 operations
def part11(EA: float, EI: float, dead_thrust_: float, rise_: float, span_: float) -> Part11:
    """The part arch."""
    t0 = 1.0/span_
    t1 = -4.0*rise_*t0
    t2 = 1.0/(span_*span_)
    t3 = -8.0*rise_*t2
    return Part11(
        terms=(
            -span_/EA,
            16.0*rise_*rise_*t0/3.0 + span_,
            -1.0,
            t1,
            t1,
            t1,
            t1,
        ),
        points=(
            0.0,
            span_,
        ),
        spreads=(
            0.0,
            span_,
            t3,
        ),
        additions=(
            -1.0,
            -dead_thrust_,
        ),
        impositions=(
            0.0,
            t3,
        ),
        values=(
            -4.0*3.141592653589793*3.141592653589793*EI*t2,
        ),
    )


class Part12(NamedTuple):
    terms: tuple[float, ...]
    points: tuple[float, ...]
    spreads: tuple[float, ...]
    additions: tuple[float, ...]
    impositions: tuple[float, ...]
    values: tuple[float, ...]


# 9 operations
def part12(leg_EI_: float, leg_height_: float, rise_: float, span_: float) -> Part12:
    """The part legs."""
    t0 = -leg_height_
    return Part12(
        terms=(
            -2.0*leg_height_*leg_height_*leg_height_/(3.0*leg_EI_),
            leg_height_,
            t0,
            4.0*leg_height_*rise_/span_,
            leg_height_,
            t0,
        ),
        points=(),
        spreads=(),
        additions=(),
        impositions=(),
        values=(),
    )


class Part13(NamedTuple):
    terms: tuple[float, ...]
    points: tuple[float, ...]
    spreads: tuple[float, ...]
    additions: tuple[float, ...]
    impositions: tuple[float, ...]
    values: tuple[float, ...]


# 9 operations
def part13(
    dead_pull_: float, dead_reaction_: float, gradient_: float, kink_: float, side_: float, span_: float
) -> Part13:
    """The part swaying leg."""
    return Part13(
        terms=(
            side_,
            1.0,
            -1.0,
            -gradient_*side_,
            1.0,
            -1.0,
            1.0,
            side_,
            1.0,
        ),
        points=(
            0.0,
            span_,
            span_,
        ),
        spreads=(),
        additions=(
            -kink_,
            -1.0,
            -dead_pull_*kink_ - dead_reaction_,
        ),
        impositions=(),
        values=(),
    )


class Part14(NamedTuple):
    terms: tuple[float, ...]
    points: tuple[float, ...]
    spreads: tuple[float, ...]
    additions: tuple[float, ...]
    impositions: tuple[float, ...]
    values: tuple[float, ...]


# 40 operations
def part14(
    bend_: float, dead_pull_: float, dead_thrust_: float, girder_EI_: float, leg_EA_: float, leg_EI_: float,
    leg_height_: float, rise_: float, span_: float
) -> Part14:
    """The part printed."""
    t0 = span_/2.0
    t1 = rise_*t0
    t2 = 1.0/leg_EI_
    t3 = leg_height_*leg_height_*leg_height_
    t4 = 1.0/girder_EI_
    t5 = rise_*rise_
    t6 = rise_/span_
    t7 = -2.0*t6
    return Part14(
        terms=(
            -bend_*t1,
            -leg_height_*t1*t4 - span_*t4*t5/3.0 + 2.0*t2*t3/3.0 - (2.0*t2*t3/3.0 + 2.0*leg_height_/leg_EA_)/sqrt(1.0 + 4.0*t5/(span_*span_)),
            4.0*t6,
            t7,
            t7,
            -span_,
            span_,
            span_,
            -span_*(dead_pull_ - dead_thrust_),
        ),
        points=(
            t0,
            span_,
            0.0,
        ),
        spreads=(),
        additions=(),
        impositions=(),
        values=(),
    )


class Part15(NamedTuple):
    terms: tuple[float, ...]
    points: tuple[float, ...]
    spreads: tuple[float, ...]
    additions: tuple[float, ...]
    impositions: tuple[float, ...]
    values: tuple[float, ...]


# 2 operations
def part15(gradient_: float, height_: float) -> Part15:
    """The part printed deflection."""
    return Part15(
        terms=(),
        points=(),
        spreads=(),
        additions=(),
        impositions=(),
        values=(
            -height_,
            -gradient_,
        ),
    )


class Part16(NamedTuple):
    terms: tuple[float, ...]
    points: tuple[float, ...]
    spreads: tuple[float, ...]
    additions: tuple[float, ...]
    impositions: tuple[float, ...]
    values: tuple[float, ...]


# 1 operations
def part16(bend_: float, dead_load_: float) -> Part16:
    """The part dead load."""
    return Part16(
        terms=(),
        points=(),
        spreads=(),
        additions=(),
        impositions=(),
        values=(
            dead_load_/bend_,
        ),
    )


class Part17(NamedTuple):
    terms: tuple[float, ...]
    points: tuple[float, ...]
    spreads: tuple[float, ...]
    additions: tuple[float, ...]
    impositions: tuple[float, ...]
    values: tuple[float, ...]


# 1 operations
def part17() -> Part17:
    """The part saddle."""
    return Part17(
        terms=(),
        points=(),
        spreads=(),
        additions=(),
        impositions=(),
        values=(
            -1.0,
            1.0,
        ),
    )


class Part18(NamedTuple):
    terms: tuple[float, ...]
    points: tuple[float, ...]
    spreads: tuple[float, ...]
    additions: tuple[float, ...]
    impositions: tuple[float, ...]
    values: tuple[float, ...]


# 2 operations
def part18(bend_: float, dead_pull_: float, width_: float) -> Part18:
    """The part dead hanger."""
    return Part18(
        terms=(),
        points=(),
        spreads=(),
        additions=(),
        impositions=(),
        values=(
            bend_*dead_pull_*width_,
        ),
    )


DESCRIPTION = {'name': 'suspension',
 'layout': 'suspension',
 'members': {'girder': 'girder', 'leg': 'girder'},
 'parameters': [],
 'parts': {'curtain': {'along': 'girder',
                       'numbers': ['after',
                                   'arching',
                                   'before',
                                   'bend',
                                   'dead_pull',
                                   'drop',
                                   'gradient',
                                   'height',
                                   'length',
                                   'slope',
                                   'span'],
                       'forces': ['pull'],
                       'joints': [],
                       'points': [],
                       'terms': [('pull', 'cable_strain', None)],
                       'spreads': [('cable_strain', 0, 1), ('pull', 0, 1)],
                       'additions': [('N', 'pull'), ('N', None)],
                       'impositions': [],
                       'values': ['on_left', 'on_right'],
                       'symmetric': True},
           'hanger': {'along': None,
                      'numbers': ['EA', 'after', 'before', 'bend', 'drop', 'height', 'length', 'width'],
                      'forces': ['pull', 'hanger_force'],
                      'joints': ['deck', 'head'],
                      'points': [],
                      'terms': [('pull', 'head', None),
                                ('hanger_force', 'hanger_force', None),
                                ('hanger_force', 'deck', None),
                                ('hanger_force', 'head', None),
                                ('hanger_force', 'cable_strain', None),
                                ('deck', 'hanger_force', None),
                                ('head', 'pull', None),
                                ('head', 'hanger_force', None)],
                      'spreads': [],
                      'additions': [],
                      'impositions': [],
                      'values': ['on_left', 'on_right'],
                      'symmetric': True},
           'link': {'along': None,
                    'numbers': ['dead_pull', 'length'],
                    'forces': ['pull', 'upright'],
                    'joints': ['start', 'end', 'turn'],
                    'points': [],
                    'terms': [('upright', 'start', None),
                              ('upright', 'end', None),
                              ('upright', 'turn', None),
                              ('start', 'upright', None),
                              ('end', 'upright', None),
                              ('turn', 'turn', 'pull'),
                              ('turn', 'upright', None),
                              ('turn', 'turn', None)],
                    'spreads': [],
                    'additions': [],
                    'impositions': [],
                    'values': [],
                    'symmetric': True},
           'curve': {'along': None,
                     'numbers': ['EA', 'bend', 'slope'],
                     'forces': ['pull'],
                     'joints': [],
                     'points': [],
                     'terms': [('pull', 'pull', None), ('pull', 'cable_strain', None)],
                     'spreads': [],
                     'additions': [],
                     'impositions': [],
                     'values': [],
                     'symmetric': True},
           'run': {'along': None,
                   'numbers': ['EA', 'length', 'slope'],
                   'forces': ['pull'],
                   'joints': [],
                   'points': [],
                   'terms': [('pull', 'pull', None), ('pull', 'cable_strain', None)],
                   'spreads': [],
                   'additions': [],
                   'impositions': [],
                   'values': [],
                   'symmetric': True},
           'backstay': {'along': None,
                        'numbers': ['EA', 'length', 'slope'],
                        'forces': ['pull'],
                        'joints': [],
                        'points': [],
                        'terms': [('pull', 'pull', None), ('pull', 'cable_strain', None)],
                        'spreads': [],
                        'additions': [],
                        'impositions': [],
                        'values': [],
                        'symmetric': True},
           'given cable': {'along': None,
                           'numbers': ['flexibility', 'thermal_length'],
                           'forces': ['pull'],
                           'joints': [],
                           'points': [],
                           'terms': [('pull', 'pull', None), ('pull', 'cable_strain', None)],
                           'spreads': [],
                           'additions': [],
                           'impositions': [],
                           'values': [],
                           'symmetric': True},
           'anchorage': {'along': None,
                         'numbers': ['slope'],
                         'forces': ['pull'],
                         'joints': [],
                         'points': [],
                         'terms': [('pull', 'slip', None)],
                         'spreads': [],
                         'additions': [],
                         'impositions': [],
                         'values': [],
                         'symmetric': True},
           'tower': {'along': None,
                     'numbers': ['chord_kink', 'height', 'kink', 'leg_EA', 'leg_height', 'pylon_EA'],
                     'forces': ['pull', 'reaction'],
                     'joints': ['deck'],
                     'points': [],
                     'terms': [('pull', 'pull', None),
                               ('pull', 'cable_strain', None),
                               ('pull', 'girder_strain', None),
                               ('pull', 'settlement', None),
                               ('reaction', 'deck', None),
                               ('reaction', 'girder_strain', None),
                               ('reaction', 'settlement', None),
                               ('deck', 'reaction', None)],
                     'spreads': [],
                     'additions': [],
                     'impositions': [],
                     'values': [],
                     'symmetric': True},
           'share': {'along': None,
                     'numbers': ['EI', 'arching', 'bend', 'dead_pull'],
                     'forces': [],
                     'joints': [],
                     'points': [],
                     'terms': [],
                     'spreads': [],
                     'additions': [],
                     'impositions': [],
                     'values': ['per_pull', 'per_cable_strain', 'per_moment', 'per_curvature'],
                     'symmetric': True},
           'frame': {'along': 'girder',
                     'numbers': ['EA', 'EI', 'dead_thrust', 'rise', 'span'],
                     'forces': ['thrust'],
                     'joints': [],
                     'points': [('point 0', 0), ('point 1', 0), ('point 2', 0)],
                     'terms': [('thrust', 'thrust', None),
                               ('thrust', 'girder_strain', None),
                               ('thrust', 'spread', None),
                               ('thrust', 'point 0', None),
                               ('thrust', 'point 1', None),
                               ('thrust', 'point 2', None),
                               ('point 0', 'thrust', None),
                               ('point 1', 'thrust', None),
                               ('point 2', 'thrust', None)],
                     'spreads': [],
                     'additions': [('N', 'thrust'), ('N', None)],
                     'impositions': [('girder_strain', 1, True)],
                     'values': ['buckling_N'],
                     'symmetric': True},
           'arch': {'along': 'girder',
                    'numbers': ['EA', 'EI', 'dead_thrust', 'rise', 'span'],
                    'forces': ['thrust'],
                    'joints': [],
                    'points': [('point 0', 0), ('point 1', 0)],
                    'terms': [('thrust', 'thrust', None),
                              ('thrust', 'girder_strain', None),
                              ('thrust', 'spread', None),
                              ('thrust', 'point 0', None),
                              ('thrust', 'point 1', None),
                              ('point 0', 'thrust', None),
                              ('point 1', 'thrust', None)],
                    'spreads': [('thrust', 0, 1)],
                    'additions': [('N', 'thrust'), ('N', None)],
                    'impositions': [('girder_strain', 0, False)],
                    'values': ['buckling_N'],
                    'symmetric': True},
           'legs': {'along': None,
                    'numbers': ['leg_EI', 'leg_height', 'rise', 'span'],
                    'forces': ['thrust'],
                    'joints': ['left_slope', 'right_slope'],
                    'points': [],
                    'terms': [('thrust', 'thrust', None),
                              ('thrust', 'left_slope', None),
                              ('thrust', 'right_slope', None),
                              ('thrust', 'girder_strain', None),
                              ('left_slope', 'thrust', None),
                              ('right_slope', 'thrust', None)],
                    'spreads': [],
                    'additions': [],
                    'impositions': [],
                    'values': [],
                    'symmetric': True},
           'swaying leg': {'along': 'leg',
                           'numbers': ['dead_pull', 'dead_reaction', 'gradient', 'kink', 'side', 'span'],
                           'forces': ['pull', 'reaction', 'thrust', 'foot_force', 'corner_moment'],
                           'joints': ['corner_slope'],
                           'points': [('point 0', 0), ('point 1', 0), ('point 2', 1)],
                           'terms': [('thrust', 'point 1', None),
                                     ('foot_force', 'point 0', None),
                                     ('corner_moment', 'corner_slope', None),
                                     ('corner_moment', 'girder_strain', None),
                                     ('corner_moment', 'point 2', None),
                                     ('corner_slope', 'corner_moment', None),
                                     ('point 0', 'foot_force', None),
                                     ('point 1', 'thrust', None),
                                     ('point 2', 'corner_moment', None)],
                           'spreads': [],
                           'additions': [('N', 'pull'), ('N', 'reaction'), ('N', None)],
                           'impositions': [],
                           'values': [],
                           'symmetric': True},
           'printed': {'along': 'girder',
                       'numbers': ['bend',
                                   'dead_pull',
                                   'dead_thrust',
                                   'girder_EI',
                                   'leg_EA',
                                   'leg_EI',
                                   'leg_height',
                                   'rise',
                                   'span'],
                       'forces': ['pull', 'thrust', 'pitch'],
                       'joints': [],
                       'points': [('point 0', 0), ('point 1', 0), ('point 2', 0)],
                       'terms': [('pull', 'pitch', None),
                                 ('thrust', 'thrust', None),
                                 ('thrust', 'point 0', None),
                                 ('thrust', 'point 1', None),
                                 ('thrust', 'point 2', None),
                                 ('pitch', 'pitch', 'pull'),
                                 ('pitch', 'pitch', 'thrust'),
                                 ('pitch', 'thrust', None),
                                 ('pitch', 'pitch', None)],
                       'spreads': [],
                       'additions': [],
                       'impositions': [],
                       'values': [],
                       'symmetric': False},
           'printed deflection': {'along': None,
                                  'numbers': ['gradient', 'height'],
                                  'forces': [],
                                  'joints': [],
                                  'points': [],
                                  'terms': [],
                                  'spreads': [],
                                  'additions': [],
                                  'impositions': [],
                                  'values': ['w', 'slope'],
                                  'symmetric': True},
           'dead load': {'along': None,
                         'numbers': ['bend', 'dead_load'],
                         'forces': [],
                         'joints': [],
                         'points': [],
                         'terms': [],
                         'spreads': [],
                         'additions': [],
                         'impositions': [],
                         'values': ['dead_pull'],
                         'symmetric': True},
           'saddle': {'along': None,
                      'numbers': [],
                      'forces': [],
                      'joints': [],
                      'points': [],
                      'terms': [],
                      'spreads': [],
                      'additions': [],
                      'impositions': [],
                      'values': ['start', 'end'],
                      'symmetric': True},
           'dead hanger': {'along': None,
                           'numbers': ['bend', 'dead_pull', 'width'],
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
