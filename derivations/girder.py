"""The girder of all five papers: it bends, carries an axial force and rests on a foundation.

Its energy is stationary where  EI w'''' - N w'' + k w = q.
"""

from sympy import Symbol, symbols

from .theory import FORCE, LENGTH, Theory, field, x

EI = Symbol("EI", positive=True)
N, k, kappa = symbols("N k kappa", real=True)
w = field("w")

slope = w.diff(x)
curvature = -w.diff(x, 2)  # sagging, like the imposed curvature kappa

bending = EI * (curvature - kappa) ** 2 / 2
tension = N * slope**2 / 2
foundation = k * w**2 / 2

M = -bending.diff(w.diff(x, 2))

THEORY = Theory(
    name="girder",
    parameters=(EI, N, k),
    fields=(w,),
    energy=bending + tension + foundation,
    supports={"free": (), "pin": (w,), "fixed": (w, slope)},
    effects={"M": M, "V": M.diff(x), "w": w, "slope": slope},
    dimensions={w: LENGTH, EI: FORCE * LENGTH**2, N: FORCE, k: FORCE / LENGTH**2},
    defaults={N: 0, k: 0},
    imposed=kappa,
    assumptions=[
        "The girder is straight and linearly elastic; sections stay plane, and shear strain is neglected.",
        "Deflections are small. The axial force N and the foundation's modulus k are constant along a segment.",
    ],
)
