/*
 * The variables' half of an iteration, and the opening of a leg.
 *
 * A work-item takes the places that are its own number plus a multiple of the work-group's size. So neighbours read
 * neighbouring states and edges, and a state is only ever touched by one work-item.
 */

/* Up to this degree, a variable's edges and answers stay in registers. */
#define MOST_HELD_EDGES 6

/* From the top: a variable's marginal in 16 bits, its prior in 10 and its gamma, in eighths, in 6. */
typedef int State;

static State state_of(int marginal, int prior, int gamma) {
  return (marginal << 16) | ((prior & 0x3FF) << 6) | (gamma & 0x3F);
}

static int marginal_of(State state) {
  return state >> 16;
}

static int prior_of(State state) {
  return (state << 16) >> 22;
}

static int gamma_of(State state) {
  return (state << 26) >> 26;
}

static State with_marginal(State state, int marginal) {
  return (marginal << 16) | (state & 0xFFFF);
}

/* The prior, moved towards the last marginal by gamma. It rounds to nearest, halves up. */
static int bias_of(State state) {
  const int prior = prior_of(state);
  const int memory = gamma_of(state) * (marginal_of(state) - prior);
  return prior + ((memory + (1 << (GAMMA_FRACTION_BITS - 1))) >> GAMMA_FRACTION_BITS);
}

/* SLICE places have their first edges together, then their second ones, and so on. */
static int first_edge(RunEntry run, int place) {
  const int in_slice = place & (SLICE - 1);
  return run.first_edge + (place - in_slice - run.first_slice) * run.degree + in_slice;
}

/*
 * Updates this work-item's variables of a run, from a place on, and returns its first place after the run. It is
 * inlined with each degree as a constant, so that the loops over the edges unroll.
 */
INLINE int update_held_run(int degree, RunEntry run, int place, global const Edge* edges, global State* states,
                           MESSAGES Lane* lanes, Rules rules) {
  global const Edge* own = edges + first_edge(run, place);

  /* Unrolled, it takes so many registers that a card holds fewer groups. */
#pragma unroll 1
  for (; place < run.end_place; place += GROUP_SIZE, own += GROUP_SIZE * degree) {
    const State state = states[place];
    int total = bias_of(state);
    uint held[MOST_HELD_EDGES];
    int answers[MOST_HELD_EDGES];
    for (int edge = 0; edge < degree; edge++) {
      held[edge] = own[edge * SLICE];
      answers[edge] = lanes[held[edge]];
      total += answers[edge];
    }
    const int marginal = clamp(total, -rules.max_marginal, rules.max_marginal);
    states[place] = with_marginal(state, marginal);
    for (int edge = 0; edge < degree; edge++) {
      lanes[held[edge]] = offer_of(marginal, answers[edge], rules.max_magnitude);
    }
  }
  return place;
}

/* The same for any degree. It reads each answer twice. */
static int update_any_run(RunEntry run, int place, global const Edge* edges, global State* states, MESSAGES Lane* lanes,
                          Rules rules) {
  for (; place < run.end_place; place += get_local_size(0)) {
    global const Edge* own = edges + first_edge(run, place);
    const State state = states[place];
    int total = bias_of(state);
    for (int edge = 0; edge < run.degree; edge++) {
      total += lanes[own[edge * SLICE]];
    }
    const int marginal = clamp(total, -rules.max_marginal, rules.max_marginal);
    states[place] = with_marginal(state, marginal);
    for (int edge = 0; edge < run.degree; edge++) {
      MESSAGES Lane* lane = lanes + own[edge * SLICE];
      *lane = offer_of(marginal, *lane, rules.max_magnitude);
    }
  }
  return place;
}

static void update_variables(local const WindowEntry* window, global const RunEntry* runs, global const Edge* edges,
                             global State* states, MESSAGES Lane* lanes, Rules rules) {
  int place = get_local_id(0);
  for (int index = window->first_run; index < window->end_run; index++) {
    const RunEntry run = runs[index];
    switch (run.degree) {
      case 1:
        place = update_held_run(1, run, place, edges, states, lanes, rules);
        break;
      case 2:
        place = update_held_run(2, run, place, edges, states, lanes, rules);
        break;
      case 3:
        place = update_held_run(3, run, place, edges, states, lanes, rules);
        break;
      case 4:
        place = update_held_run(4, run, place, edges, states, lanes, rules);
        break;
      case 5:
        place = update_held_run(5, run, place, edges, states, lanes, rules);
        break;
      case 6:
        place = update_held_run(6, run, place, edges, states, lanes, rules);
        break;
      default:
        place = update_any_run(run, place, edges, states, lanes, rules);
        break;
    }
  }
}

/* Before the first leg, a marginal is its prior. */
static void load_priors(int variables, global const short* priors, int gamma, global State* states) {
  for (int place = get_local_id(0); place < variables; place += get_local_size(0)) {
    states[place] = state_of(priors[place], priors[place], gamma);
  }
}

/* Each bit of a draw is the parity of some bits of the leg's seed, which the variable's four masks pick. */
static void draw_gammas(int variables, uint seed, global const uint4* draw_masks, global const int* gammas,
                        global State* states) {
  for (int place = get_local_id(0); place < variables; place += get_local_size(0)) {
    const uint4 bits = popcount(draw_masks[place] & seed) & 1u;
    const uint draw = bits.s0 | (bits.s1 << 1) | (bits.s2 << 2) | (bits.s3 << 3);
    const State state = states[place];
    states[place] = state_of(marginal_of(state), prior_of(state), gammas[draw]);
  }
}

static void offer_priors(local const WindowEntry* window, global const RunEntry* runs, global const Edge* edges,
                         global const State* states, MESSAGES Lane* lanes, Rules rules) {
  int place = get_local_id(0);
  for (int index = window->first_run; index < window->end_run; index++) {
    const RunEntry run = runs[index];
    for (; place < run.end_place; place += get_local_size(0)) {
      global const Edge* own = edges + first_edge(run, place);
      const int prior = prior_of(states[place]);
      for (int edge = 0; edge < run.degree; edge++) {
        lanes[own[edge * SLICE]] = offer_of(prior, 0, rules.max_magnitude);
      }
    }
  }
}
