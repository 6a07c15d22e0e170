/* The checks' half of an iteration. A work-item takes a check, and replaces its offers with answers. */

/* Lane by lane, the two least magnitudes among some offers. */
typedef struct {
  uint least;
  uint second;
} Minima;

INLINE Minima with_magnitudes(Minima minima, uint magnitudes) {
  const uint lesser = least(minima.least, magnitudes);
  const uint greater = lesser + gap(minima.least, magnitudes);
  return (Minima){lesser, least(minima.second, greater)};
}

/* Gives every lane the minima of all the lanes. */
INLINE Minima joined_lanes(Minima minima) {
  for (uint shift = 16; shift >= LANE_BITS; shift /= 2) {
    minima.second = least(minima.second, rotate(minima.second, shift));
    minima = with_magnitudes(minima, rotate(minima.least, shift));
  }
  return minima;
}

static uint in_each_lane(int answer) {
  return EVERY(answer & LANE_MASK);
}

/* Rounds to nearest, halves up. */
static int scaled(uint magnitudes, int sixteenths) {
  return ((magnitudes & LANE_MASK) * sixteenths + 8) >> 4;
}

/* Returns 1 if the decisions that came with the offers do not have the syndrome bit. */
static uint answer_offers(MESSAGES uint* words, int degree, uint syndrome_bit, Rules rules) {
  /* The last word's spare lanes count as the largest offer, which changes nothing. */
  const int largest = rules.max_magnitude;
  const int last_word = max(degree - 1, 0) / LANES;
  const int used_lanes = degree - last_word * LANES;
  const uint is_used = (uint)((1ul << (used_lanes * LANE_BITS)) - 1);
  const uint last_offers = choose(is_used, words[last_word * ROW_WORDS], EVERY(2 * largest));

  /* These two gather parities in their top bits. A word has an even number of lanes, so pluses serve as minuses. */
  uint decisions = last_offers;
  uint pluses = pluses_of(last_offers, largest);
  Minima minima = {magnitudes_of(last_offers, largest), EVERY(largest)};
  for (int word = 0; word < last_word; word++) {
    const uint offers = words[word * ROW_WORDS];
    decisions ^= offers;
    pluses ^= pluses_of(offers, largest);
    minima = with_magnitudes(minima, magnitudes_of(offers, largest));
  }
  minima = joined_lanes(minima);

  /* The edge with the least offer hears the second least, and the others hear the least. */
  const int sign = ((popcount(pluses & TOP_BITS) ^ syndrome_bit) & 1) != 0 ? -1 : 1;
  const int to_least = sign * scaled(minima.second, rules.scale_sixteenths);
  const int to_others = sign * scaled(minima.least, rules.scale_sixteenths);
  for (int word = 0; word <= last_word; word++) {
    const uint offers = words[word * ROW_WORDS];
    const uint is_least = where_at_least(minima.least, magnitudes_of(offers, largest));
    const uint if_plus = choose(is_least, in_each_lane(to_least), in_each_lane(to_others));
    const uint if_minus = choose(is_least, in_each_lane(-to_least), in_each_lane(-to_others));
    words[word * ROW_WORDS] = choose(signs(pluses_of(offers, largest)), if_plus, if_minus);
  }
  return (popcount(decisions & TOP_BITS) ^ syndrome_bit) & 1;
}

/* Returns whether the decisions satisfy all this work-item's checks. */
static bool update_checks(local const WindowEntry* window, global const CheckEntry* checks, global const uint* syndrome,
                          MESSAGES uint* messages, Rules rules) {
  uint unsatisfied = 0;
  const int end_check = window->end_check;
  syndrome += window->first_detector;
  for (int index = window->first_check + get_local_id(0); index < end_check; index += get_local_size(0)) {
    const CheckEntry check = checks[index];
    const uint syndrome_bit = syndrome[check.detector] ^ check.certain_flip;
    unsatisfied |= answer_offers(messages + check.first_word, check.degree, syndrome_bit, rules);
  }
  return unsatisfied == 0;
}
