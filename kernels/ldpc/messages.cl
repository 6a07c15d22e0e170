/*
 * The messages of a check, several to a 32-bit word.
 *
 * The host defines LANE_BITS, which is 8 or 16, and LOCAL_WORDS, which is 0 if the messages stay in global memory.
 *
 * An edge has one lane, which holds its variable's offer and its check's answer in turn. An answer is in two's
 * complement. An offer has its variable's decision in the top bit, and its level below: the saturated message plus the
 * largest magnitude. A variable can make that in two steps, and a check takes a word of them apart at once.
 */

/* Variables address the lanes of the memory that checks address by words. */
#if LANE_BITS == 8
typedef char Lane;
#else
typedef short __attribute__((may_alias)) Lane;
#endif

/* An Edge is the number of an edge's lane. */
#if LOCAL_WORDS > 0
#define MESSAGES local
typedef ushort Edge;
#else
#define MESSAGES global
typedef uint Edge;
#endif

/* The marginal is far below 2^16, so its upper half is all sign. */
INLINE Lane offer_of(int marginal, int answer, int max_magnitude) {
  const int level = max(min(marginal + max_magnitude - answer, 2 * max_magnitude), 0);
  const int decision = (marginal >> 16) & (1 << (LANE_BITS - 1));
  return (Lane)(decision + level);
}

INLINE uint magnitudes_of(uint offers, int max_magnitude) {
  return gap(offers & ~TOP_BITS, EVERY(max_magnitude));
}

/* The top bits are set in the lanes whose offers are not negative. The other bits mean nothing. */
INLINE uint pluses_of(uint offers, int max_magnitude) {
  return (offers & ~TOP_BITS) + REACHING(max_magnitude);
}
