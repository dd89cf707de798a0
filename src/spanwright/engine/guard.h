/* Under AddressSanitizer (`make checked`), each piece of an arena is followed by bytes that may not be touched. */

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/asan_interface.h>
#define GUARD_BYTES 64
#define guard(piece, size, room) \
    (ASAN_POISON_MEMORY_REGION(piece, room), ASAN_UNPOISON_MEMORY_REGION(piece, size))
#else
#define GUARD_BYTES 0
#define guard(piece, size, room) ((void)0)
#endif
