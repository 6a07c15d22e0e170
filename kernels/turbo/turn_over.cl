/* Runs between iterations: decides, applies the stop rule, and gives each free lane the batch's next frame.
 *
 * A work-group has a pack, whose memory starts with the channel's priors, the posteriors and the first alpha.
 * The generator defines STATE_MAX. */

#define MOST_LANES 4

/* A lane without a frame: one that may take the next, and one that has found the batch empty. */
#define UNUSED 0
#define DRAINED (-1)

enum { FINISHED_FRAMES, TAKEN_FRAMES };

/* The frames that share words. All zeros is a pack that has had none. */
typedef struct {
  int tickets[MOST_LANES]; /* Each frame's place in the batch plus 1, or UNUSED, or DRAINED. */
  int iterations[MOST_LANES];
  uint begun; /* All ones in the lanes whose frames have been through an iteration. */
  int is_busy;
} Pack;

/* TurboKernels.cs has the same fields. */
typedef struct {
  int physical_qubits;
  int logical_qubits;
  int first_alpha_states;
  int channel_stride; /* 0 if all qubits share the first four costs. */
  int cap;
  int margin;
  int stops_early;
  int is_genie; /* A frame has converged when its estimate is right. */
} Rules;

/* The first Pauli of cost 0. A message's entries are LANES lanes apart. */
static uchar likeliest(global const Lane* costs) {
  uchar best = 0;
  for (int pauli = 3; pauli >= 0; pauli--) {
    best = costs[pauli * LANES] == 0 ? (uchar)pauli : best;
  }
  return best;
}

static bool is_in_doubt(global const Lane* costs, int margin) {
  int within_margin = 0;
  for (int pauli = 0; pauli < 4; pauli++) {
    within_margin += (int)costs[pauli * LANES] < margin;
  }
  return within_margin > 1;
}

/* On the zero-syndrome trellis, a Pauli costs what its product with the pure error does.
 * No first state has an X there. */
static void load_frame(const Rules* rules, global const int* channel_costs, global const uchar* pure_error,
                       global Lane* lane) {
  const int first = (int)get_local_id(0);
  const int stride = (int)get_local_size(0);
  for (int entry = first; entry < 4 * rules->physical_qubits; entry += stride) {
    const int qubit = entry / 4;
    const int pauli = (entry % 4) ^ pure_error[qubit];
    lane[(size_t)entry * LANES] = (Lane)channel_costs[qubit * rules->channel_stride + pauli];
  }

  global Lane* first_alpha = lane + (size_t)(rules->physical_qubits + rules->logical_qubits) * 4 * LANES;
  for (int state = first; state < rules->first_alpha_states; state += stride) {
    const bool has_x = ((state ^ (state >> 1)) & 0x55555555) != 0;
    first_alpha[state * LANES] = has_x ? STATE_MAX : 0;
  }
}

/* Counts the iteration and, if the frame ends with it, reports it and frees its lane. */
static void count_iteration(const Rules* rules, global Pack* pack, int lane, bool has_converged, global Result* results,
                            global int* progress) {
  pack->iterations[lane]++;
  if (pack->iterations[lane] < rules->cap && !(has_converged && rules->stops_early)) {
    return;
  }
  global Result* result = results + (pack->tickets[lane] - 1);
  result->iterations = pack->iterations[lane];
  result->converged = has_converged;
  result->restarts = 0;
  pack->tickets[lane] = UNUSED;
  atomic_inc(progress + FINISHED_FRAMES);
}

static void fill_free_lanes(global Pack* pack, int frames, global int* progress) {
  pack->begun = 0;
  pack->is_busy = 0;
  for (int lane = 0; lane < LANES; lane++) {
    if (pack->tickets[lane] == UNUSED) {
      const int next = atomic_inc(progress + TAKEN_FRAMES);
      pack->tickets[lane] = next < frames ? next + 1 : DRAINED;
      pack->iterations[lane] = 0;
    } else {
      pack->begun |= LANE_MASK << (lane * LANE_BITS);
    }
    pack->is_busy |= pack->tickets[lane] != DRAINED;
  }
}

kernel void turn_over(global const Rules* all_rules, global const int* channel_costs, global Pack* packs,
                      long pack_words, global Lane* messages, int frames, global int* progress,
                      global const uchar* pure_errors, global const uchar* actuals, global uchar* estimates,
                      global Result* results, int wants_posteriors, global ushort* posteriors) {
  local uint doubtful_lanes;
  const Rules rules = *all_rules;
  global Pack* pack = packs + get_group_id(0);
  global Lane* lanes = messages + get_group_id(0) * (size_t)pack_words * LANES;

  if (get_local_id(0) == 0) {
    doubtful_lanes = 0;
  }
  barrier(CLK_LOCAL_MEM_FENCE);

  /* Every iteration writes its estimates, and the last one's stay. */
  uint doubts = 0;
  for (int item = (int)get_local_id(0); item < rules.logical_qubits * LANES; item += (int)get_local_size(0)) {
    const int qubit = item / LANES;
    const int lane = item % LANES;
    if (pack->tickets[lane] > 0) {
      global const Lane* costs = lanes + (size_t)(rules.physical_qubits + qubit) * 4 * LANES + lane;
      const size_t place = (size_t)(pack->tickets[lane] - 1) * (size_t)rules.logical_qubits + (size_t)qubit;
      const uchar estimate = likeliest(costs);
      const bool has_doubt = rules.is_genie ? estimate != actuals[place] : is_in_doubt(costs, rules.margin);
      doubts |= (uint)has_doubt << lane;
      estimates[place] = estimate;
      for (size_t pauli = 0; pauli < 4 && wants_posteriors; pauli++) {
        posteriors[4 * place + pauli] = (ushort)costs[pauli * LANES];
      }
    }
  }
  atomic_or(&doubtful_lanes, doubts);
  barrier(CLK_LOCAL_MEM_FENCE | CLK_GLOBAL_MEM_FENCE);

  if (get_local_id(0) == 0) {
    for (int lane = 0; lane < LANES; lane++) {
      if (pack->tickets[lane] > 0) {
        count_iteration(&rules, pack, lane, ((doubtful_lanes >> lane) & 1) == 0, results, progress);
      }
    }
    fill_free_lanes(pack, frames, progress);
  }
  barrier(CLK_GLOBAL_MEM_FENCE);

  for (int lane = 0; lane < LANES; lane++) {
    if (pack->tickets[lane] > 0 && pack->iterations[lane] == 0) {
      const size_t frame = (size_t)(pack->tickets[lane] - 1);
      load_frame(&rules, channel_costs, pure_errors + frame * (size_t)rules.physical_qubits, lanes + lane);
    }
  }
}
