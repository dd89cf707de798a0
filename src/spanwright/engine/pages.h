/* The first touch of fresh small pages costs more than a large solve that fills them. */

#ifdef __linux__
#include <stdint.h>
#include <sys/mman.h>
#endif

#ifdef MADV_HUGEPAGE
static inline void prefer_huge_pages(void* block, size_t size) {
    size_t before = -(uintptr_t)block % 4096;
    madvise((char*)block + before, size - before, MADV_HUGEPAGE);
}
#else
#define prefer_huge_pages(block, size) ((void)0)
#endif
