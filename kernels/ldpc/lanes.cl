/*
 * The messages of a check, several to a 32-bit word, and arithmetic on all the lanes of a word at once.
 *
 * The host defines LANE_BITS, which is 8 or 16, and LOCAL_WORDS, which is 0 if the messages stay in global memory.
 *
 * An edge has one lane, which holds its variable's offer and its check's answer in turn. An answer is in two's
 * complement. An offer is, from the top bit: its sign, its variable's decision, and its saturated magnitude.
 */

/* Variables address the lanes of the memory that checks address by words. */
#if LANE_BITS == 8
typedef char Lane;
#define EACH_LANE 0x01010101u
#else
typedef short __attribute__((may_alias)) Lane;
#define EACH_LANE 0x00010001u
#endif

/* An Edge is the number of an edge's lane. */
#if LOCAL_WORDS > 0
#define MESSAGES local
typedef ushort Edge;
#else
#define MESSAGES global
typedef uint Edge;
#endif

#define LANES (32 / LANE_BITS)
#define LANE_MASK ((1u << LANE_BITS) - 1)
#define SIGN_BIT (1u << (LANE_BITS - 1))
#define DECISION_BIT (1u << (LANE_BITS - 2))

#define SIGNS (SIGN_BIT * EACH_LANE)
#define DECISIONS (DECISION_BIT * EACH_LANE)
#define MAGNITUDES (~(SIGNS | DECISIONS))

/* A message is far below 2^16, so its upper half is all sign. */
static Lane offer_of(int message, int marginal, int max_magnitude) {
  const uint magnitude = min(abs(message), (uint)max_magnitude);
  const uint sign = (message >> 16) & SIGN_BIT;
  const uint decision = (marginal >> 16) & DECISION_BIT;
  return (Lane)(sign | decision | magnitude);
}

static uint in_each_lane(int value) {
  return (value & LANE_MASK) * EACH_LANE;
}

/* All ones in the lanes whose top bit is set. */
static uint where_top_bit(uint word) {
  return ((word >> (LANE_BITS - 1)) & EACH_LANE) * LANE_MASK;
}

/* All ones in the lanes where the first magnitude is at least the second. The top bit stops a borrow. */
static uint where_at_least(uint first, uint second) {
  return where_top_bit((first | SIGNS) - second);
}

static uint lesser_lanes(uint first, uint second) {
  return bitselect(first, second, where_at_least(first, second));
}
