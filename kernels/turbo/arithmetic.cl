/* The fixed-point operations of docs/reference/fixed-point.md, on words that hold a cost for each of several frames.
 *
 * A cost has at most SUM_BITS bits, and its lane at least one more. So a sum of two never carries into the next lane,
 * and the lane's top bit can take the result of a comparison.
 *
 * The generator defines LANE_BITS, SUM_BITS, TAKES_PTX and MIN_STAR_OFFSET. */

#define LANES (32 / LANE_BITS)
#define LANE_MASK (0xFFFFFFFFu >> (32 - LANE_BITS))

/* The word with this value in every lane. */
#define EVERY(value) ((uint)(value) * (0xFFFFFFFFu / LANE_MASK))
#define TOP_BITS EVERY(1u << (LANE_BITS - 1))

/* One lane, as memory holds it. The first lane is the lowest. */
#if LANE_BITS == 8
typedef uchar Lane;
#elif LANE_BITS == 16
typedef ushort Lane;
#else
typedef uint Lane;
#endif

/* In each lane, 1 if the cost is at least the bound, and otherwise 0. */
static uint reaches(uint costs, uint bound) {
  return ((costs + (TOP_BITS - EVERY(bound))) & TOP_BITS) >> (LANE_BITS - 1);
}

#if TAKES_PTX && LANE_BITS == 8

static uint gap(uint a, uint b) {
  uint gaps;
  asm("vabsdiff4.u32.u32.u32 %0, %1, %2, %3;" : "=r"(gaps) : "r"(a), "r"(b), "r"(0));
  return gaps;
}

/* a + b - |a - b| is even in every lane, so one shift halves them all. */
static uint least(uint a, uint b) {
  return (a + b - gap(a, b)) >> 1;
}

#else

static uint least(uint a, uint b) {
  const uint a_is_larger = ((a | TOP_BITS) - b) & TOP_BITS;
  const uint take_b = a_is_larger - (a_is_larger >> (LANE_BITS - 1));
  return (b & take_b) | (a & ~take_b);
}

static uint gap(uint a, uint b) {
  return a + b - 2 * least(a, b);
}

#endif

static uint add(uint a, uint b) {
  const uint sums = a + b;
  const uint overflows = sums & EVERY(1u << SUM_BITS);
  return (sums | (overflows - (overflows >> SUM_BITS))) & EVERY((1u << SUM_BITS) - 1);
}

static uint min_star(uint a, uint b) {
  return least(a, b) + MIN_STAR_OFFSET(gap(a, b));
}

/* Multiplies by some sixteenths, and rounds halves up. High and low bits go apart, so that neither leaves its lane. */
static uint scale(uint costs, uint sixteenths) {
  if (sixteenths == 16) {
    return costs;
  }
  const uint high = (costs >> 4) & EVERY(LANE_MASK >> 4);
  const uint low = costs & EVERY(15);
  return high * sixteenths + (((low * sixteenths + EVERY(8)) >> 4) & EVERY(15));
}
