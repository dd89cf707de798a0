/* Eight numbers as one vector. Given a plain loop, GCC takes its vectors along the loop outside it, and shuffles. */

static inline void add_multiple(double* total, double factor, const double* lanes) {
#if defined(__GNUC__) && !defined(SPANWRIGHT_PORTABLE)
    typedef double Lanes __attribute__((vector_size(8 * sizeof(double)), aligned(sizeof(double)), may_alias));
    *(Lanes*)total += factor * *(const Lanes*)lanes;
#else
    for (int lane = 0; lane < 8; lane++) total[lane] += factor * lanes[lane];
#endif
}
