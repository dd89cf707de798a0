# Frontal elimination with pivots of one or two unknowns (Duff and Reid 1983). Unknowns arrive in their
# order, and may leave once all their neighbours have arrived. One too weak to be a pivot waits.

from libc.math cimport fabs
from libc.string cimport memcpy

from .arena cimport Arena, take, zeroed
from .sparse cimport Entry

# A pivot is at least this share of what it eliminates. Up to 1/2, a whole matrix always has one.
cdef double THRESHOLD = 0.1
# So many more unknowns may wait than are incomplete.
cdef int SPARE = 12


cdef struct Front:
    int count, capacity
    double** rows
    int* unknowns
    int* slots  # by unknown


cdef int enter(Front* front, int unknown, Arena* arena) except -1 nogil:
    cdef int i, count = front.count
    cdef double** rows = front.rows
    if count == front.capacity:
        front.capacity = 2 * count + 16
        front.rows = <double**>take(arena, front.capacity * sizeof(double*))
        for i in range(front.capacity):
            front.rows[i] = <double*>take(arena, front.capacity * sizeof(double))
            if i < count:
                memcpy(front.rows[i], rows[i], count * sizeof(double))
    for i in range(count + 1):
        front.rows[i][count] = front.rows[count][i] = 0
    front.unknowns[count], front.slots[unknown], front.count = unknown, count, count + 1
    return 0


cdef void leave(Front* front, int slot) noexcept nogil:
    cdef int i, last = front.count - 1
    front.rows[slot], front.rows[last] = front.rows[last], front.rows[slot]
    for i in range(last):
        front.rows[i][slot] = front.rows[i][last]
    front.unknowns[slot], front.count = front.unknowns[last], last
    front.slots[front.unknowns[slot]] = slot


cdef double largest_tie(const Front* front, int slot, int partner) noexcept nogil:
    cdef double largest = 0
    cdef int i
    for i in range(front.count):
        if i != slot and i != partner:
            largest = max(largest, fabs(front.rows[slot][i]))
    return largest


cdef int eliminate_one(Front* front, int p) noexcept nogil:
    """Returns how many eigenvalues of the pivot are negative, or -1 if it is too weak."""
    cdef double** a = front.rows
    cdef double pivot = a[p][p]
    cdef int i, j
    for i in range(front.count):
        # A larger tie is harmless if what it adds to the other's diagonal is about as large as that is already.
        if fabs(pivot) < THRESHOLD * fabs(a[p][i]):
            if pivot == 0 or fabs(a[i][i]) < THRESHOLD * fabs(a[p][i] / pivot * a[p][i]):
                return -1
    for i in range(front.count):
        if i != p and a[p][i] != 0:
            for j in range(i + 1):
                if j != p:
                    a[i][j] -= a[p][i] / pivot * a[p][j]
                    a[j][i] = a[i][j]
    leave(front, p)
    return pivot < 0


cdef int eliminate_two(Front* front, int p, int q) noexcept nogil:
    """Like `eliminate_one`. The pivot is divided by its tie, so that no product underflows."""
    cdef double** a = front.rows
    cdef double tie = a[p][q], first = a[p][p] / tie, second = a[q][q] / tie, determinant = first * second - 1
    cdef double beside_p = largest_tie(front, p, q), beside_q = largest_tie(front, q, p), on_p, on_q
    cdef int i, j, negative = 1 if determinant < 0 else 2 * (a[p][p] < 0)
    cdef double growth = max(fabs(second) * beside_p + beside_q, beside_p + fabs(first) * beside_q)
    if not THRESHOLD * growth < fabs(determinant * tie):
        return -1
    for i in range(front.count):
        if i != p and i != q:
            on_p = (second * a[p][i] - a[q][i]) / (determinant * tie)
            on_q = (first * a[q][i] - a[p][i]) / (determinant * tie)
            for j in range(i + 1):
                if j != p and j != q:
                    a[i][j] -= on_p * a[p][j] + on_q * a[q][j]
                    a[j][i] = a[i][j]
    leave(front, max(p, q))
    leave(front, min(p, q))
    return negative


cdef int eliminate_any(Front* front, const int* last_neighbour, int arrived) noexcept nogil:
    cdef int p, q, partner, negative
    cdef double strongest
    for p in range(front.count):
        if last_neighbour[front.unknowns[p]] > arrived:
            continue
        negative, partner, strongest = eliminate_one(front, p), -1, 0
        for q in range(front.count if negative < 0 else 0):
            if q != p and last_neighbour[front.unknowns[q]] <= arrived and fabs(front.rows[p][q]) > strongest:
                partner, strongest = q, fabs(front.rows[p][q])
        if partner >= 0:
            negative = eliminate_two(front, p, partner)
        if negative >= 0:
            return negative
    return -1


cdef void subtract(Front* front, int slot, int other, double share) noexcept nogil:
    """Take a share of the other's row and column from the slot's. Such a congruence keeps the count."""
    cdef double** a = front.rows
    cdef int i
    for i in range(front.count):
        a[slot][i] -= share * a[other][i]
    a[slot][slot] -= share * a[slot][other]
    for i in range(front.count):
        a[i][slot] = a[slot][i]


cdef void untie(Front* front, const int* last_neighbour, int arrived, int* waiting) noexcept nogil:
    """If too many unknowns wait, combine them so that most are tied to none that is incomplete.

    The forces of stiff redundant members, such as a fan of stays, are too weak to be pivots beside such a tie. They
    would all wait to the end. Their self-equilibrated combinations have no such tie, and can leave.
    """
    cdef double** a = front.rows
    cdef int count = 0, best, slot, i
    for slot in range(front.count):
        if last_neighbour[front.unknowns[slot]] <= arrived:
            waiting[count] = slot
            count += 1
    if count <= front.count - count + SPARE:
        return
    for slot in range(front.count):
        if last_neighbour[front.unknowns[slot]] <= arrived:
            continue
        best = 0
        for i in range(count):
            if fabs(a[slot][waiting[i]]) > fabs(a[slot][waiting[best]]):
                best = i
        if a[slot][waiting[best]] == 0:
            continue
        count -= 1
        waiting[best], waiting[count] = waiting[count], waiting[best]
        best = waiting[count]
        for i in waiting[:count]:
            if a[slot][i] != 0:
                subtract(front, i, best, a[slot][i] / a[slot][best])
                a[slot][i] = a[i][slot] = 0


cdef int negative_eigenvalues(const Entries* matrix, int size) except -1 nogil:
    """Of the symmetric part of the matrix, which should be scaled and numbered along its band."""
    cdef Arena* arena = matrix.arena
    cdef int* last_neighbour = <int*>zeroed(arena, size * sizeof(int))
    cdef int* arriving = <int*>zeroed(arena, size * sizeof(int))  # lists of entries, counted from 1
    cdef int* following = <int*>take(arena, (matrix.count + 1) * sizeof(int))
    cdef int* waiting = <int*>take(arena, size * sizeof(int))
    cdef Front front = Front(0, 0, NULL, <int*>take(arena, size * sizeof(int)), <int*>take(arena, size * sizeof(int)))
    cdef int i, later, unknown, found, negative = 0
    cdef Entry entry
    for i in range(matrix.count):
        entry = matrix.items[i]
        later = max(entry.row, entry.column)
        last_neighbour[entry.row] = max(last_neighbour[entry.row], later)
        last_neighbour[entry.column] = max(last_neighbour[entry.column], later)
        following[i + 1], arriving[later] = arriving[later], i + 1
    for unknown in range(size):
        enter(&front, unknown, arena)
        i = arriving[unknown]
        while i:
            entry, i = matrix.items[i - 1], following[i]
            front.rows[front.slots[entry.row]][front.slots[entry.column]] += 0.5 * entry.value
            front.rows[front.slots[entry.column]][front.slots[entry.row]] += 0.5 * entry.value
        found = 0
        while found >= 0:
            negative += found
            found = eliminate_any(&front, last_neighbour, unknown)
        untie(&front, last_neighbour, unknown, waiting)
    return negative
