/* The fixed-point operations of docs/reference/fixed-point.md, on words that hold a cost for each of several frames.
 *
 * A cost has at most SUM_BITS bits, and its lane at least one more. The generator defines that, and writes min_star. */

/* One lane, as memory holds it. */
#if LANE_BITS == 8
typedef uchar Lane;
#elif LANE_BITS == 16
typedef ushort Lane;
#else
typedef uint Lane;
#endif

INLINE uint add(uint a, uint b) {
  const uint sums = a + b;
  const uint overflows = signs(sums << (LANE_BITS - 1 - SUM_BITS));
  return (sums | overflows) & EVERY((1u << SUM_BITS) - 1);
}

/* Adds an amount in the lanes that are all ones in the mask. Since LANE_MASK * EVERY(1) is -1, that is one product. */
INLINE uint plus_where(uint mask, uint amount, uint costs) {
  return costs - mask * EVERY(amount);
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
