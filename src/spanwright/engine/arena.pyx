from libc.stdlib cimport free, malloc

cdef size_t SMALLEST_BLOCK = 60_000


cdef class Scratch:
    """Owns an arena. One thread at a time may take from it."""

    def __dealloc__(self):
        release(&self.arena)


cdef void release(Arena* arena) noexcept nogil:
    cdef Block* block
    while arena.first != NULL:
        block = arena.first
        arena.first = block.next
        free(block)


cdef int next_block(Arena* arena, size_t size) except -1 nogil:
    cdef Block** link = &arena.first if arena.top.block == NULL else &arena.top.block.next
    while link[0] != NULL and link[0].size < size:
        link = &link[0].next
    if link[0] == NULL:
        size = max(size, SMALLEST_BLOCK)
        link[0] = <Block*>malloc(sizeof(Block) + size)
        if link[0] == NULL:
            with gil:
                raise MemoryError
        link[0][0] = Block(NULL, size)
    arena.top = Mark(link[0], 0)
    return 0
