"""Solutions of  y' = A y + forcing  in many digits. They share no code with the engine."""

from collections.abc import Callable, Sequence

from mpmath import fdot, mpf

Vector = Sequence[mpf]
Sparse = Sequence[Sequence[tuple[int, mpf]]]  # for each row, its columns and their entries

# A solution is settled when what one more step adds is this share of each entry's size.
SETTLED = 1e-18
# More than a segment ever needs, whose rate times half its length is 2.
MOST_TERMS, MOST_EXTRAPOLATIONS = 200, 16


def times(matrix: Sparse, vector: Vector) -> list[mpf]:
    return [fdot((entry, vector[j]) for j, entry in row) for row in matrix]


def _is_settled(change: Vector, sizes: Sequence[float]) -> bool:
    return all(abs(float(value)) <= SETTLED * size for value, size in zip(change, sizes, strict=True))


def by_taylor(
    matrix: Sparse, state: Vector, forcing: Sequence[Vector], x: mpf, sizes: Sequence[float]
) -> Vector | None:
    """At x, from the state at 0, for a constant A. `forcing` is by powers of x. None if it does not settle."""
    total, term, quiet = list(state), list(state), 0
    for n in range(MOST_TERMS):
        slope = times(matrix, term)
        if n < len(forcing):
            slope = [value + forced * x**n for value, forced in zip(slope, forcing[n], strict=True)]
        step = x / (n + 1)
        term = [value * step for value in slope]
        total = [old + new for old, new in zip(total, term, strict=True)]
        quiet = quiet + 1 if n >= len(forcing) and _is_settled(term, sizes) else 0
        if quiet == 2:
            return total
    return None


def by_extrapolation(
    slope: Callable[[mpf, Vector], Vector], state: Vector, start: mpf, end: mpf, sizes: Sequence[float]
) -> Vector | None:
    """Gragg's midpoint rule, extrapolated to steps of no length (Bulirsch and Stoer). None if it does not settle."""
    earlier: list[Vector] = []
    for level in range(1, MOST_EXTRAPOLATIONS + 1):
        step = (end - start) / (2 * level)
        before, now = state, [y + step * s for y, s in zip(state, slope(start, state), strict=True)]
        for n in range(1, 2 * level):
            before, now = now, [y + 2 * step * s for y, s in zip(before, slope(start + n * step, now), strict=True)]
        row: list[Vector] = [now]
        for back, old in enumerate(earlier, 1):
            gain = 1 / ((mpf(level) / (level - back)) ** 2 - 1)
            row.append([new + (new - was) * gain for new, was in zip(row[-1], old, strict=True)])
        # The first few steps can miss a load of high degree altogether.
        if level > 4 and _is_settled([new - was for new, was in zip(row[-1], earlier[-1], strict=True)], sizes):
            return row[-1]
        earlier = row
    return None
