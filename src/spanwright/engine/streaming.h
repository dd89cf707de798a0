/* Four weighted sums of five tabulated functions, written past the cache.

   An ordinary store first reads the line that it overwrites, which doubles the time to fill a result
   that is larger than the cache. Compilers do not emit streaming stores by themselves. */
#ifndef SPANWRIGHT_STREAMING_H
#define SPANWRIGHT_STREAMING_H

#include <stddef.h>

#include "simd.h"

#ifdef SPANWRIGHT_X86
#include <immintrin.h>

static int can_stream(void) { return __builtin_cpu_supports("avx512f"); }
static void end_streaming(void) { _mm_sfence(); }

/* Each row's part from `first` to `last` must be whole cache lines. */
__attribute__((target("avx512f")))
static void stream_rows(double *const *functions, const double *const *weights, double *const *rows, ptrdiff_t first, ptrdiff_t last)
{
    __m512d w[4][5], f[5];
    for (int r = 0; r < 4; r++)
        for (int k = 0; k < 5; k++)
            w[r][k] = _mm512_set1_pd(weights[r][k]);
    for (ptrdiff_t j = first; j < last; j += 8) {
        for (int k = 0; k < 5; k++)
            f[k] = _mm512_loadu_pd(functions[k] + j);
        for (int r = 0; r < 4; r++)
            _mm512_stream_pd(rows[r] + j, w[r][0] * f[0] + w[r][1] * f[1] + w[r][2] * f[2] + w[r][3] * f[3] + w[r][4] * f[4]);
    }
}
#else
#define can_stream() 0
#define end_streaming()
#define stream_rows(functions, weights, rows, first, last) (void)(weights)
#endif

#endif
