/* Runs the block graphs of qechw_tables.h on the zero-syndrome trellis. It also compiles as C++, as Verilator needs. */
#include "qechw_model.h"

#include <stdlib.h>
#include <string.h>

#include "qechw_tables.h"

typedef uint16_t Cost;

enum { INNER, OUTER };
enum { KINDS = QECHW_POSTERIOR + 1, PHYSICAL_QUBITS = QECHW_ERROR_BITS / 2, LOGICAL_QUBITS = QECHW_ESTIMATE_BITS / 2 };

typedef struct {
  int place, size;
} Span;

typedef struct {
  Cost messages[MESSAGE_ENTRIES];

  /* What the blocks write in a period, hidden from each other until it ends. */
  Cost written[MESSAGE_ENTRIES];
  Span pending[MESSAGE_ENTRIES / 4];
  int pending_count;

  Cost channel[PHYSICAL_QUBITS][4];
  Cost first_alpha[MAX_STATES];
  int period;

  /* The pure error: on the links, and as the state at each boundary of each row. */
  uint8_t link_shift[LINKS];
  uint32_t state_shift[2][MAX_SECTIONS + 1];
} Decoder;

static uint32_t get_bits(const uint32_t* vector, int first, int width) {
  uint32_t word = 0;
  for (int i = 0; i < width; i++) word |= ((vector[(first + i) / 32] >> ((first + i) % 32)) & 1u) << i;
  return word;
}

/* The bits must be clear. */
static void put_bits(uint32_t* vector, int first, int width, uint32_t word) {
  for (int i = 0; i < width; i++) vector[(first + i) / 32] |= ((word >> i) & 1u) << ((first + i) % 32);
}

static void clear_bits(uint32_t* vector, int bits) { memset(vector, 0, sizeof *vector * (size_t)QECHW_WORDS(bits)); }

static uint32_t combine(const uint32_t* images, uint32_t selection) {
  uint32_t sum = 0;
  for (; selection != 0; selection >>= 1, images++) sum ^= selection & 1u ? *images : 0;
  return sum;
}

static int least(int a, int b) { return a < b ? a : b; }

static int syndrome_start(int row) { return row == INNER ? 0 : rows[INNER].m + rows[INNER].sections * rows[INNER].syndrome_bits; }

/* Encoders */

static void invert(int row, const uint32_t* error, uint32_t* logical, uint32_t* syndrome) {
  const Row* r = &rows[row];
  const int n = 2 * r->n, k = 2 * r->k, m = 2 * r->m, start = syndrome_start(row);
  uint32_t memory = get_bits(error, r->sections * n, m);
  for (int t = r->sections - 1; t >= 0; t--) {
    const uint32_t word = combine(r->invert, memory | get_bits(error, t * n, n) << m);
    memory = word & ((1u << m) - 1);
    put_bits(logical, t * k, k, word >> m);
    put_bits(syndrome, start + r->m + t * r->syndrome_bits, r->syndrome_bits, word >> (m + k));
  }
  /* X and Y, the Paulis with an X bit, are the ones whose two bits differ. */
  for (int i = 0; i < r->m; i++) put_bits(syndrome, start + i, 1, (memory ^ memory >> 1) >> 2 * i);
}

static void encode(int row, const uint32_t* logical, const uint32_t* syndrome, uint32_t* error, uint32_t* states) {
  const Row* r = &rows[row];
  const int n = 2 * r->n, k = 2 * r->k, m = 2 * r->m, start = syndrome_start(row);
  states[0] = 0;
  for (int i = 0; i < r->m; i++) states[0] |= get_bits(syndrome, start + i, 1) << 2 * i;
  for (int t = 0; t < r->sections; t++) {
    const uint32_t measured = get_bits(syndrome, start + r->m + t * r->syndrome_bits, r->syndrome_bits);
    const uint32_t word = combine(r->encode, states[t] | get_bits(logical, t * k, k) << m | measured << (m + k));
    states[t + 1] = word & ((1u << m) - 1);
    put_bits(error, t * n, n, word >> m);
  }
  put_bits(error, r->sections * n, m, states[r->sections]);
}

void qechw_form_syndrome(const uint32_t* error, uint32_t* syndrome, uint32_t* logical) {
  uint32_t links[QECHW_WORDS(2 * LINKS)] = {0}, outer[QECHW_WORDS(2 * LINKS)] = {0};
  clear_bits(syndrome, QECHW_SYNDROME_BITS);
  clear_bits(logical, QECHW_ESTIMATE_BITS);
  invert(INNER, error, links, syndrome);
  for (int qubit = 0; qubit < LINKS; qubit++) put_bits(outer, 2 * qubit, 2, get_bits(links, 2 * link_of[qubit], 2));
  invert(OUTER, outer, logical, syndrome);
}

/* Blocks */

static void run_stage(const Stage* stage, Cost* space) {
  Cost terms[MAX_TERMS];
  const int results = 1 << (stage->term_bits - stage->merge_bits);
  for (uint32_t t = 0; t < 1u << stage->term_bits; t++) {
    const int a = space[stage->a + (int)combine(stage->a_strides, t)];
    terms[t] = (Cost)(stage->b == NONE ? a : least(a + space[stage->b + (int)combine(stage->b_strides, t)], SUM_MAX));
  }
  for (int half = (1 << stage->term_bits) / 2; half >= results; half /= 2) {
    for (int i = 0; i < half; i++) {
      const int a = terms[i], b = terms[half + i];
      terms[i] = (Cost)(least(a, b) + lifts[least(abs(a - b), LIFTS - 1)]);
    }
  }
  memcpy(space + stage->result, terms, sizeof *terms * (size_t)results);
}

static void normalize(const Port* port, const Cost* space, Cost* message) {
  const int largest = (1 << port->out_bits) - 1;
  int best = SUM_MAX;
  for (int v = 0; v < port->size; v++) {
    message[v] = port->entries[v] == NONE || port->source == NONE ? 0 : space[port->source + port->entries[v]];
    if (port->entries[v] != NONE) best = least(best, message[v]);
  }
  for (int v = 0; v < port->size; v++) {
    message[v] = (Cost)(port->entries[v] == NONE ? largest : least(largest, ((message[v] - best) * port->scale + 8) / 16));
  }
}

/* An input that is null is uniform, and an output that is null is not wanted. */
static void run_graph(const Graph* graph, const Cost* const* inputs, Cost* const* outputs) {
  Cost space[WORKSPACE];
  for (int p = 0; p < graph->port_count; p++) {
    const Port* port = &graph->ports[p];
    for (int v = 0; port->in_bits > 0 && v < port->size; v++) space[port->table + v] = inputs[p] ? inputs[p][v] : 0;
  }
  for (int s = 0; s < graph->stage_count; s++) run_stage(&graph->stages[s], space);
  for (int p = 0; p < graph->port_count; p++) {
    if (graph->ports[p].out_bits > 0 && outputs[p]) normalize(&graph->ports[p], space, outputs[p]);
  }
}

static void run_packed(const Graph* graph, const uint32_t* inputs, uint32_t* outputs, int output_bits) {
  Cost in[2 * MAX_STATES + 4 * MAX_PORTS], out[2 * MAX_STATES + 4 * MAX_PORTS];
  const Cost* in_of[MAX_PORTS] = {0};
  Cost* out_of[MAX_PORTS] = {0};
  for (int p = 0, place = 0, bit = 0; p < graph->port_count; place += graph->ports[p++].size) {
    const Port* port = &graph->ports[p];
    in_of[p] = in + place;
    out_of[p] = out + place;
    for (int v = 0; v < port->size; v++, bit += port->in_bits) in[place + v] = (Cost)get_bits(inputs, bit, port->in_bits);
  }
  run_graph(graph, in_of, out_of);
  clear_bits(outputs, output_bits);
  for (int p = graph->port_count - 1, bit = 0; p >= 0; p--) {
    const Port* port = &graph->ports[p];
    for (int v = 0; port->out_bits > 0 && v < port->size; v++, bit += port->out_bits) put_bits(outputs, bit, port->out_bits, out_of[p][v]);
  }
}

void qechw_inner_block(const uint32_t* inputs, uint32_t* outputs) { run_packed(&rows[INNER].block, inputs, outputs, QECHW_INNER_OUTPUT_BITS); }

void qechw_outer_block(const uint32_t* inputs, uint32_t* outputs) { run_packed(&rows[OUTER].block, inputs, outputs, QECHW_OUTER_OUTPUT_BITS); }

/* The decoder */

static Cost* stored(Decoder* d, int kind, int index) { return d->messages + message_start[kind] + index * message_size[kind]; }

/* Where a block puts a message. It is stored when the period ends, if `keep` is set. */
static Cost* to_store(Decoder* d, int kind, int index, int keep) {
  const Span span = {(int)(stored(d, kind, index) - d->messages), message_size[kind]};
  if (keep) d->pending[d->pending_count++] = span;
  return d->written + span.place;
}

/* Connects the ports for qubits. `first` is the physical qubit that the graph's qubit 0 is. */
static void bind_qubits(Decoder* d, int row, const Graph* graph, int t, int first, int keep, const Cost** inputs, Cost** outputs) {
  for (int p = 0; p < graph->port_count; p++) {
    const int logical = t * rows[row].k + graph->ports[p].qubit, physical = first + graph->ports[p].qubit;
    if (graph->ports[p].variable == LOGICAL) {
      inputs[p] = row == INNER ? stored(d, QECHW_OUTER_EXTRINSIC, logical) : NULL;
      outputs[p] = to_store(d, row == INNER ? QECHW_INNER_EXTRINSIC : QECHW_POSTERIOR, logical, keep);
    } else if (graph->ports[p].variable == PHYSICAL) {
      inputs[p] = row == INNER ? d->channel[physical] : stored(d, QECHW_INNER_EXTRINSIC, link_of[physical]);
      outputs[p] = row == INNER ? NULL : to_store(d, QECHW_OUTER_EXTRINSIC, link_of[physical], keep);
    }
  }
}

/* A block's first port is the state before it and its last the state after. The tail has only the first. */
static void run_block(Decoder* d, int row, int t, int sweep) {
  const Row* r = &rows[row];
  const int alpha = row == INNER ? QECHW_INNER_ALPHA : QECHW_OUTER_ALPHA, beta = row == INNER ? QECHW_INNER_BETA : QECHW_OUTER_BETA;
  const int last = r->block.port_count - 1, has_tail = r->m > 0 && t == r->sections - 1;
  const Cost *inputs[MAX_PORTS] = {0}, *tail_inputs[MAX_PORTS] = {0};
  Cost *outputs[MAX_PORTS] = {0}, *tail_outputs[MAX_PORTS] = {0};
  Cost last_beta[MAX_STATES];
  if (has_tail) {
    bind_qubits(d, row, &r->tail, t, r->sections * r->n, sweep & BACKWARD, tail_inputs, tail_outputs);
    tail_outputs[0] = last_beta;
    run_graph(&r->tail, tail_inputs, tail_outputs);
  }
  bind_qubits(d, row, &r->block, t, t * r->n, sweep & BACKWARD, inputs, outputs);
  if (r->m > 0) {
    inputs[0] = t == 0 ? d->first_alpha : stored(d, alpha, t - 1);
    inputs[last] = has_tail ? last_beta : stored(d, beta, t + 1);
    outputs[0] = to_store(d, beta, t, sweep & BACKWARD);
    outputs[last] = to_store(d, alpha, t, sweep & FORWARD);
  }
  run_graph(&r->block, inputs, outputs);
  if (has_tail && row == OUTER) {
    tail_inputs[0] = outputs[last];
    run_graph(&r->tail, tail_inputs, tail_outputs);
  }
}

void* qechw_create(void) { return calloc(1, sizeof(Decoder)); }

void qechw_destroy(void* decoder) { free(decoder); }

void qechw_start(void* decoder, const uint32_t* syndrome, const uint32_t* channel_cost) {
  Decoder* d = (Decoder*)decoder;
  const uint32_t no_logical[QECHW_WORDS(QECHW_ESTIMATE_BITS)] = {0};
  uint32_t outer[QECHW_WORDS(2 * LINKS)] = {0}, links[QECHW_WORDS(2 * LINKS)] = {0}, error[QECHW_WORDS(QECHW_ERROR_BITS)] = {0};
  memset(d, 0, sizeof *d);
  encode(OUTER, no_logical, syndrome, outer, d->state_shift[OUTER]);
  for (int qubit = 0; qubit < LINKS; qubit++) {
    d->link_shift[link_of[qubit]] = (uint8_t)get_bits(outer, 2 * qubit, 2);
    put_bits(links, 2 * link_of[qubit], 2, d->link_shift[link_of[qubit]]);
  }
  encode(INNER, links, syndrome, error, d->state_shift[INNER]);
  for (int qubit = 0; qubit < PHYSICAL_QUBITS; qubit++) {
    for (int pauli = 0; pauli < 4; pauli++) {
      const int entry = 4 * qubit + (pauli ^ (int)get_bits(error, 2 * qubit, 2));
      d->channel[qubit][pauli] = (Cost)get_bits(channel_cost, entry * QECHW_CHANNEL_BITS % QECHW_CHANNEL_COST_BITS, QECHW_CHANNEL_BITS);
    }
  }
  for (int state = 0; state < MAX_STATES; state++) d->first_alpha[state] = (state ^ state >> 1) & 0x55555555 ? (1 << QECHW_STATE_BITS) - 1 : 0;
}

void qechw_run_period(void* decoder) {
  Decoder* d = (Decoder*)decoder;
  const Period* period = &periods[d->period];
  d->pending_count = 0;
  for (int row = INNER; row <= OUTER; row++) {
    for (int t = period->first[row]; t < period->end[row]; t += period->step[row]) run_block(d, row, t, period->sweep);
  }
  for (int i = 0; i < d->pending_count; i++) {
    memcpy(d->messages + d->pending[i].place, d->written + d->pending[i].place, sizeof(Cost) * (size_t)d->pending[i].size);
  }
  d->period = (d->period + 1) % QECHW_PERIODS_PER_ITERATION;
}

int qechw_result(void* decoder, int stop_margin, uint32_t* estimate, uint32_t* posterior) {
  int converged = 1;
  clear_bits(estimate, QECHW_ESTIMATE_BITS);
  clear_bits(posterior, QECHW_POSTERIOR_BITS);
  for (int qubit = 0; qubit < LOGICAL_QUBITS; qubit++) {
    const Cost* costs = stored((Decoder*)decoder, QECHW_POSTERIOR, qubit);
    int best = 0, close = 0;
    for (int pauli = 3; pauli >= 0; pauli--) {
      if (costs[pauli] == 0) best = pauli;
      close += costs[pauli] < stop_margin;
      put_bits(posterior, (4 * qubit + pauli) * QECHW_EXTRINSIC_BITS, QECHW_EXTRINSIC_BITS, costs[pauli]);
    }
    put_bits(estimate, 2 * qubit, 2, (uint32_t)best);
    converged &= close <= 1;
  }
  return converged;
}

int qechw_decode(void* decoder, const uint32_t* syndrome, const uint32_t* channel_cost, int max_iterations, int stop_early,
                 int stop_margin, uint32_t* estimate, uint32_t* posterior, int* converged) {
  int iterations = 0;
  qechw_start(decoder, syndrome, channel_cost);
  do {
    for (int period = 0; period < QECHW_PERIODS_PER_ITERATION; period++) qechw_run_period(decoder);
    *converged = qechw_result(decoder, stop_margin, estimate, posterior);
  } while (++iterations < max_iterations && !(stop_early && *converged));
  return iterations;
}

int qechw_message(void* decoder, int kind, int index, int entry) {
  Decoder* d = (Decoder*)decoder;
  if (kind < 0 || kind >= KINDS || index < 0 || index >= message_count[kind] || entry < 0 || entry >= message_size[kind]) return NONE;

  /* A folded decoder numbers its messages by the measured syndrome's trellis. */
  const uint32_t shift = !IS_FOLDED || kind == QECHW_POSTERIOR ? 0
                         : kind >= QECHW_INNER_EXTRINSIC       ? d->link_shift[index]
                                                               : d->state_shift[kind / 2][index + (kind % 2 == 0)];
  return stored(d, kind, index)[(uint32_t)entry ^ shift];
}
