"""Memory that is taken piece by piece and given back at once, so that loops never call malloc."""

from libc.string cimport memcpy, memset


cdef extern from "guard.h" nogil:
    const size_t GUARD_BYTES
    void guard(void* piece, size_t size, size_t room)


cdef struct Block:
    Block* next
    size_t size


cdef struct Mark:
    Block* block
    size_t used


cdef struct Arena:
    Block* first
    Mark top  # restore an earlier value to give back all that was taken since
    size_t held  # in all its blocks


cdef class Scratch:
    cdef Arena arena


cdef int next_block(Arena* arena, size_t size) except -1 nogil
cdef void release(Arena* arena) noexcept nogil


cdef inline void* take(Arena* arena, size_t size) except NULL nogil:
    cdef size_t room = (size + GUARD_BYTES + 15) & ~(<size_t>15)
    if arena.top.block == NULL or arena.top.used + room > arena.top.block.size:
        next_block(arena, room)
    cdef void* piece = <char*>(arena.top.block + 1) + arena.top.used
    arena.top.used += room
    guard(piece, size, room)
    return piece


cdef inline void* zeroed(Arena* arena, size_t size) except NULL nogil:
    return memset(take(arena, size), 0, size)


cdef inline void* with_room(Arena* arena, void* items, int count, int* capacity, size_t item_size) except NULL nogil:
    """The array, or a larger copy of it, with room for one more item."""
    if count < capacity[0]:
        return items
    capacity[0] = 2 * count + 16
    cdef void* larger = take(arena, capacity[0] * item_size)
    return memcpy(larger, items, count * item_size) if count else larger
