"""LU factors of a matrix that is banded but for a few rows and columns."""

from .arena cimport Arena, take, with_room


cdef struct Entry:
    int row, column
    double value


cdef struct Entries:
    Entry* items
    int count, capacity
    Arena* arena


cdef struct Factors:
    int size
    const int* order   # the columns, as they are eliminated
    int* pivot_rows
    double* pivots     # their reciprocals
    const double* row_scales
    Entries matrix, lower, upper
    int* lower_first
    int* upper_first


cdef inline Entries no_entries(Arena* arena) noexcept nogil:
    return Entries(NULL, 0, 0, arena)


cdef inline int reserve(Entries* out, int count, Arena* arena) except -1 nogil:
    """No entries yet, and room for so many."""
    out[0] = Entries(<Entry*>take(arena, count * sizeof(Entry)), 0, count, arena)
    return 0


cdef inline int add_entry(Entries* entries, int row, int column, double value) except -1 nogil:
    if value != 0:
        entries.items = <Entry*>with_room(entries.arena, entries.items, entries.count, &entries.capacity, sizeof(Entry))
        entries.items[entries.count] = Entry(row, column, value)
        entries.count += 1
    return 0


cdef int factorise(
    Factors* factors, const Entries* entries, int size, const int* order,
    const double* column_scales, double* row_scales,
) except -1 nogil
cdef void solve(const Factors* factors, const double* right_side, double* solution, double* work) noexcept nogil
