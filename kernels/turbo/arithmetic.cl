/* The fixed-point operations of docs/reference/fixed-point.md, on words that hold a cost for each of several frames.
 *
 * A cost has at most SUM_BITS bits, and its lane at least one more. So a sum of two never carries into the next lane,
 * and the lane's top bit can take the result of a comparison.
 *
 * The generator defines LANE_BITS, SUM_BITS, TAKES_PTX and MIN_STAR_STAIRS. */

/* Left to itself, a compiler keeps the larger functions apart, and passes their arguments through memory. */
#define INLINE static inline __attribute__((always_inline))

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

/* Fills each lane with its top bit. On NVIDIA's cards, a byte permutation can copy a byte's sign. */
INLINE uint signs(uint word) {
#if LANE_BITS == 32
  return as_uint(as_int(word) >> 31);
#elif TAKES_PTX
  const uint signs_of_top_bytes = LANE_BITS == 8 ? 0xBA98 : 0xBB99;
  uint filled;
  __asm__("prmt.b32 %0, %1, %2, %3;" : "=r"(filled) : "r"(word), "r"(0), "r"(signs_of_top_bytes));
  return filled;
#elif LANE_BITS == 16
  return as_uint(as_short2(word) >> 15);
#else
  return as_uint(as_char4(word) >> 7);
#endif
}

/* All ones in the lanes whose cost is at least the bound. */
INLINE uint reaches(uint costs, uint bound) {
  return signs(costs + (TOP_BITS - EVERY(bound)));
}

#if LANE_BITS == 8

/* |a - b| in each lane. NVIDIA's cards have one instruction for it. */
INLINE uint gap(uint a, uint b) {
#if TAKES_PTX
  uint gaps;
  __asm__("vabsdiff4.u32.u32.u32 %0, %1, %2, %3;" : "=r"(gaps) : "r"(a), "r"(b), "r"(0));
  return gaps;
#else
  return as_uint(abs_diff(as_uchar4(a), as_uchar4(b)));
#endif
}

/* a + b - |a - b| is even in every lane, so one shift halves them all. */
INLINE uint least(uint a, uint b) {
  return (a + b - gap(a, b)) >> 1;
}

#else

INLINE uint least(uint a, uint b) {
  const uint take_b = signs((a | TOP_BITS) - b);
  return (b & take_b) | (a & ~take_b);
}

INLINE uint gap(uint a, uint b) {
  return a + b - 2 * least(a, b);
}

#endif

INLINE uint add(uint a, uint b) {
  const uint sums = a + b;
  const uint overflows = signs(sums << (LANE_BITS - 1 - SUM_BITS));
  return (sums | overflows) & EVERY((1u << SUM_BITS) - 1);
}

/* The offset climbs some stairs as the gap grows. MIN_STAR_STAIRS adds up their masks, which gives LANE_MASK times
 * the offsets. Since LANE_MASK * EVERY(1) is -1, one product takes that factor out again. */
INLINE uint min_star(uint a, uint b) {
  return least(a, b) - MIN_STAR_STAIRS(gap(a, b)) * EVERY(1);
}

/* Multiplies by some sixteenths, and rounds halves up. High and low bits go apart, so that neither leaves its lane. */
INLINE uint scale(uint costs, uint sixteenths) {
  if (sixteenths == 16) {
    return costs;
  }
  const uint high = (costs >> 4) & EVERY(LANE_MASK >> 4);
  const uint low = costs & EVERY(15);
  return high * sixteenths + (((low * sixteenths + EVERY(8)) >> 4) & EVERY(15));
}
