/*
 * Min-sum and Relay-BP. A work-group takes a frame through all its windows, and then the batch's next frame.
 *
 * Every step has the same three parts, with a barrier after each: the variables, the checks, and the choice of the
 * next step. So no barrier stands under a condition.
 *
 * A group stops after most_steps, and its next launch goes on from there. It then also closes the launch, so that
 * groups which the device had no room for until now leave at once, and those which began late stop soon.
 */

#define ALL_MEMORY (CLK_LOCAL_MEM_FENCE | CLK_GLOBAL_MEM_FENCE)

/* A look at the counters takes longer than a small graph's step. */
#define STEPS_BETWEEN_LOOKS 64

/* Adding nothing is how OpenCL 1.2 reads atomically. */
static bool is_closed(global Counters* counters, int launch) {
  return atomic_add(&counters->closed_launch, 0) == launch;
}

static bool has_offers(int step) {
  return step == STEP_START || step == STEP_OPEN || step == STEP_ITERATE;
}

/* GROUP_SIZE is a multiple of SLICE. Unless it is stated here, NVIDIA's driver offers no more than 256. */
kernel __attribute__((reqd_work_group_size(GROUP_SIZE, 1, 1))) void decode(
    /* The decoder. */
    global const Rules* restrict given_rules, global const uint* restrict seeds, global const int* restrict gammas,
    global const WindowEntry* restrict windows, global const RunEntry* restrict runs,
    global const CheckEntry* restrict checks, global const Edge* restrict edges,
    global const short* restrict usual_priors, global const uint4* restrict draw_masks,
    global const int* restrict effect_starts, global const uint* restrict effects,
    /* Its sizes. The last two are those of the largest window. */
    int window_count, int syndrome_bits, int estimated, int most_variables, int message_words,
    /* The batch. A frame has priors_per_frame priors of its own, which may be none. */
    int frames, global const uchar* restrict syndromes, global const short* restrict own_priors, int priors_per_frame,
    global uchar* estimates, global Result* results, global short* marginals, int wants_marginals,
    /* Each group has a part of these, which outlasts a launch. */
    global Progress* all_progress, global uint* all_messages, global State* all_states, global State* all_kept,
    global uint* all_flips,
    /* The launch, which counts from 1. */
    global Counters* counters, int launch, int most_steps) {
  local Progress progress;
  local int must_stop;
  const size_t group = get_group_id(0);
  const bool is_leader = get_local_id(0) == 0;
  const Rules rules = *given_rules;
  const Work work = {given_rules, windows, window_count, frames, counters, results};
  global State* states = all_states + group * most_variables;
  global State* kept = all_kept + (rules.solutions > 1 ? group * most_variables : 0);
  global uint* flips = all_flips + group * (estimated + syndrome_bits);
  global uint* stored_messages = all_messages + group * message_words;
#if LOCAL_WORDS > 0
  local uint messages[LOCAL_WORDS];
#else
  global uint* messages = stored_messages;
#endif
  MESSAGES Lane* lanes = (MESSAGES Lane*)messages;
  local const WindowEntry* window = &progress.window;

  bool is_late = false;
  if (is_leader) {
    is_late = is_closed(counters, launch);
    progress = all_progress[group];
    if (is_late) {
      progress.step = STEP_IDLE;
    } else if (progress.step == STEP_IDLE) {
      take_frame(&progress, work);
    }
  }
  barrier(ALL_MEMORY);

#if LOCAL_WORDS > 0
  if (progress.step == STEP_ITERATE) {
    for (int word = get_local_id(0); word < message_words; word += get_local_size(0)) {
      messages[word] = stored_messages[word];
    }
  }
  barrier(ALL_MEMORY);
#endif

  int steps = 0;
  do {
    const int step = progress.step;
    const size_t frame = progress.frame;
    if (step == STEP_ITERATE) {
      update_variables(window, runs, edges, states, lanes, rules);
    } else if (has_offers(step)) {
      if (step == STEP_START) {
        global const short* priors = priors_per_frame > 0 ? own_priors + frame * priors_per_frame + window->first_prior
                                                          : usual_priors + window->first_place;
        load_priors(window->variables, priors, rules.first_gamma, states);
        if (progress.window_number == 0) {
          load_flips(syndromes + frame * syndrome_bits, syndrome_bits, estimated, flips);
        }
      } else {
        draw_gammas(window->variables, seeds[progress.leg - 1], draw_masks + window->first_place, gammas, states);
      }
      offer_priors(window, runs, edges, states, lanes, rules);
    } else if (step == STEP_WEIGH) {
      atomic_add(&progress.weight, weight_of(window->variables, states));
    } else if (step == STEP_KEEP) {
      keep_states(window->variables, states, kept);
    } else if (step == STEP_COMMIT) {
      const bool has_kept = rules.solutions > 1 && progress.solutions > 0;
      global const State* answer = has_kept ? kept : states;
      commit(window, answer, effect_starts, effects, estimated, flips);
      if (wants_marginals) {
        write_marginals(window->variables, answer, marginals + frame * most_variables);
      }
    }
    barrier(ALL_MEMORY);

    if (has_offers(step)) {
      if (!update_checks(window, checks, flips + estimated, messages, rules)) {
        atomic_or(&progress.unsatisfied, 1);
      }
    } else if (step == STEP_COMMIT && progress.window_number + 1 == window_count) {
      write_estimate(flips, estimated, estimates + frame * estimated);
    }
    barrier(ALL_MEMORY);

    steps++;
    if (is_leader) {
      choose_next_step(&progress, work);
      must_stop = steps >= most_steps || (steps % STEPS_BETWEEN_LOOKS == 0 && is_closed(counters, launch));
    }
    barrier(ALL_MEMORY);
  } while (progress.step != STEP_IDLE && !must_stop);

#if LOCAL_WORDS > 0
  /* Every other step either writes the messages anew or has no use for them. */
  if (progress.step == STEP_ITERATE) {
    for (int word = get_local_id(0); word < message_words; word += get_local_size(0)) {
      stored_messages[word] = messages[word];
    }
  }
#endif
  if (is_leader && !is_late) {
    all_progress[group] = progress;
    if (progress.step != STEP_IDLE) {
      atomic_xchg(&counters->closed_launch, launch);
    }
  }
}
