# Written by `spanwright generate` from derivations/tendon.py. Edit that, not this.

from typing import NamedTuple


class Tendon(NamedTuple):
    load: tuple[float, ...]
    torque: tuple[float, ...]
    forces: tuple[float, ...]
    couples: tuple[float, ...]
    primary_moment: tuple[float, ...]
    axial_load: tuple[float, ...]
    pushes: tuple[float, ...]
    primary_force: tuple[float, ...]


# 139 operations
def tendon(
    length: float, bend: float, moment0: float, moment1: float, moment2: float, moment3: float, moment4: float,
    moment5: float, moment6: float, moment7: float, moment8: float, moment9: float, moment10: float, force0: float,
    force1: float, force2: float, force3: float, force4: float, force5: float, force6: float, force7: float,
    force8: float, force9: float, force10: float
) -> Tendon:
    """The loads of a tendon, from its moment and its force, in powers of the distance from its start."""
    t0 = 2.0*moment2
    t1 = length*length
    t2 = length*length*length
    t3 = length*length*length*length
    t4 = length*length*length*length*length
    t5 = length*length*length*length*length*length
    t6 = length*length*length*length*length*length*length
    t7 = length*length*length*length*length*length*length*length
    t8 = length**9.0
    t9 = -moment0
    t10 = length**10.0
    return Tendon(
        load=(
            t0,
            6.0*moment3,
            12.0*moment4,
            20.0*moment5,
            30.0*moment6,
            42.0*moment7,
            56.0*moment8,
            72.0*moment9,
            90.0*moment10,
        ),
        torque=(
            -bend*moment0,
            -bend*moment1,
            -bend*moment2,
            -bend*moment3,
            -bend*moment4,
            -bend*moment5,
            -bend*moment6,
            -bend*moment7,
            -bend*moment8,
            -bend*moment9,
            -bend*moment10,
        ),
        forces=(
            moment1,
            -length*t0 - moment1 - 10.0*moment10*t8 - 3.0*moment3*t1 - 4.0*moment4*t2 - 5.0*moment5*t3 - 6.0*moment6*t4 - 7.0*moment7*t5 - 8.0*moment8*t6 - 9.0*moment9*t7,
        ),
        couples=(
            t9,
            length*moment1 + moment0 + moment10*t10 + moment2*t1 + moment3*t2 + moment4*t3 + moment5*t4 + moment6*t5 + moment7*t6 + moment8*t7 + moment9*t8,
        ),
        primary_moment=(
            t9,
            -moment1,
            -moment2,
            -moment3,
            -moment4,
            -moment5,
            -moment6,
            -moment7,
            -moment8,
            -moment9,
            -moment10,
        ),
        axial_load=(
            force1,
            2.0*force2,
            3.0*force3,
            4.0*force4,
            5.0*force5,
            6.0*force6,
            7.0*force7,
            8.0*force8,
            9.0*force9,
            10.0*force10,
        ),
        pushes=(
            force0,
            -force0 - force1*length - force10*t10 - force2*t1 - force3*t2 - force4*t3 - force5*t4 - force6*t5 - force7*t6 - force8*t7 - force9*t8,
        ),
        primary_force=(
            -force0,
            -force1,
            -force2,
            -force3,
            -force4,
            -force5,
            -force6,
            -force7,
            -force8,
            -force9,
            -force10,
        ),
    )
