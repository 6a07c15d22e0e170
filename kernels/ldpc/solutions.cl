/*
 * What becomes of a window's decisions: they are weighed, kept and committed.
 *
 * A frame's flips are a word for each estimated qubit, which is a Pauli, and then one for each syndrome bit. They
 * start as no error and the syndrome. Each committed variable adds its effects, so later windows read what is left to
 * explain.
 */

static void load_flips(global const uchar* syndrome, int syndrome_bits, int estimated, global uint* flips) {
  for (int index = get_local_id(0); index < estimated + syndrome_bits; index += get_local_size(0)) {
    flips[index] = index < estimated ? 0 : syndrome[index - estimated];
  }
}

/* The sum of the priors of this work-item's variables that are 1. */
static int weight_of(int variables, global const State* states) {
  int weight = 0;
  for (int place = get_local_id(0); place < variables; place += get_local_size(0)) {
    const State state = states[place];
    weight += marginal_of(state) < 0 ? prior_of(state) : 0;
  }
  return weight;
}

static void keep_states(int variables, global const State* states, global State* kept) {
  for (int place = get_local_id(0); place < variables; place += get_local_size(0)) {
    kept[place] = states[place];
  }
}

/* A window's estimate goes on past the frame's, to the detectors after the committed rounds. */
static void add_effect(uint effect, int estimated, int first_carried, global uint* flips) {
  const int bit = bit_of(effect);
  atomic_xor(flips + (bit < estimated ? bit : bit + first_carried), flip_of(effect));
}

static void commit(local const WindowEntry* window, global const State* answer, global const int* effect_starts,
                   global const uint* effects, int estimated, global uint* flips) {
  effect_starts += window->first_place;
  for (int place = get_local_id(0); place < window->variables; place += get_local_size(0)) {
    if (marginal_of(answer[place]) < 0) {
      for (int index = effect_starts[place]; index < effect_starts[place + 1]; index++) {
        add_effect(effects[index], estimated, window->first_carried, flips);
      }
    }
  }
  for (int index = window->first_certain + get_local_id(0); index < window->end_certain; index += get_local_size(0)) {
    add_effect(effects[index], estimated, window->first_carried, flips);
  }
}

static void write_marginals(int variables, global const State* answer, global short* marginals) {
  for (int place = get_local_id(0); place < variables; place += get_local_size(0)) {
    marginals[place] = marginal_of(answer[place]);
  }
}

static void write_estimate(global const uint* flips, int estimated, global uchar* estimate) {
  for (int qubit = get_local_id(0); qubit < estimated; qubit += get_local_size(0)) {
    estimate[qubit] = flips[qubit];
  }
}
