/* Arithmetic on all the lanes of a 32-bit word at once. The first lane is the lowest.
 *
 * A value leaves its lane's top bit clear. So a sum of two never carries into the next lane, and the top bit can take
 * the result of a comparison.
 *
 * The host defines LANE_BITS, which is 8, 16 or 32, and TAKES_PTX, which says that the driver is NVIDIA's. */

/* Left to itself, a compiler keeps the larger functions apart, and passes their arguments through memory. */
#define INLINE static inline __attribute__((always_inline))

#define LANES (32 / LANE_BITS)
#define LANE_MASK (0xFFFFFFFFu >> (32 - LANE_BITS))

/* The word with this value in every lane. */
#define EVERY(value) ((uint)(value) * (0xFFFFFFFFu / LANE_MASK))
#define TOP_BITS EVERY(1u << (LANE_BITS - 1))

/* Added to some values, this sets the top bits of those that are at least the bound. */
#define REACHING(bound) (TOP_BITS - EVERY(bound))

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

/* NVIDIA's cards do this in one instruction, which their compiler misses if the choices are constants. */
INLINE uint choose(uint mask, uint where_set, uint where_clear) {
#if TAKES_PTX
  uint chosen;
  __asm__("lop3.b32 %0, %1, %2, %3, 0xCA;" : "=r"(chosen) : "r"(mask), "r"(where_set), "r"(where_clear));
  return chosen;
#else
  return bitselect(where_clear, where_set, mask);
#endif
}

/* All ones in the lanes where the first value is at least the second. The top bit stops a borrow. */
INLINE uint where_at_least(uint first, uint second) {
  return signs(first + TOP_BITS - second);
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
  return choose(where_at_least(a, b), b, a);
}

INLINE uint gap(uint a, uint b) {
  return a + b - 2 * least(a, b);
}

#endif
