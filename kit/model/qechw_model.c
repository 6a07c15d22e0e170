/* Runs the block graphs of qechw_tables.h on the zero-syndrome trellis. It also compiles as C++, as Verilator needs. */
#include "qechw_model.h"

#include <stdlib.h>
#include <string.h>

#include "qechw_tables.h"

typedef uint16_t Cost;

enum { INNER, OUTER };
enum { PHYSICAL_QUBITS = QECHW_ERROR_BITS / 2, LOGICAL_QUBITS = QECHW_ESTIMATE_BITS / 2 };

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

  /* The pure error: on the links as each row sees them, and as the state at each boundary of each chain. */
  uint8_t link_shift[2][LINKS];
  uint32_t state_shift[CHAINS][MAX_STEPS + 1];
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

/* Encoders */

/* A link's Pauli in the inner row, from that in the outer. A twist is its images of X and Y, which are a Pauli's two bits. */
static uint32_t twist(int link, uint32_t pauli) { return (uint32_t)((pauli & 1u ? twist_of[link] & 3 : 0) ^ (pauli & 2u ? twist_of[link] >> 2 : 0)); }

static uint32_t untwist(int link, uint32_t pauli) { return twist(link, 1) == pauli ? 1 : twist(link, 2) == pauli ? 2 : pauli ? 3 : 0; }

/* X and Y, the Paulis with an X bit, are the ones whose two bits differ. */
static void put_x_bits(uint32_t* syndrome, int first, int count, uint32_t word) {
  for (int i = 0; i < count; i++) put_bits(syndrome, first + i, 1, (word ^ word >> 1) >> 2 * i);
}

static uint32_t get_x_bits(const uint32_t* syndrome, int first, int count) {
  uint32_t word = 0;
  for (int i = 0; i < count; i++) word |= get_bits(syndrome, first + i, 1) << 2 * i;
  return word;
}

static int syndrome_of(const Chain* c, int step) { return c->first_syndrome + c->m + step * c->syndrome_bits; }

static int frozen_of(const Chain* c, int step) { return syndrome_of(c, c->steps) + (step - c->sections) * c->k; }

static void invert(const Chain* c, const uint32_t* error, uint32_t* logical, uint32_t* syndrome) {
  const int n = 2 * c->n, k = 2 * c->k, m = 2 * c->m, start = 2 * c->first_physical;
  uint32_t memory = get_bits(error, start + c->steps * n, m);
  for (int t = c->steps - 1; t >= 0; t--) {
    const uint32_t word = combine(c->invert, memory | get_bits(error, start + t * n, n) << m);
    memory = word & ((1u << m) - 1);
    if (t < c->sections) put_bits(logical, 2 * c->first_logical + t * k, k, word >> m);
    else put_x_bits(syndrome, frozen_of(c, t), c->k, word >> m);
    put_bits(syndrome, syndrome_of(c, t), c->syndrome_bits, word >> (m + k));
  }
  put_x_bits(syndrome, c->first_syndrome, c->m, memory);
}

static void encode(const Chain* c, const uint32_t* logical, const uint32_t* syndrome, uint32_t* error, uint32_t* states) {
  const int n = 2 * c->n, k = 2 * c->k, m = 2 * c->m, start = 2 * c->first_physical;
  states[0] = get_x_bits(syndrome, c->first_syndrome, c->m);
  for (int t = 0; t < c->steps; t++) {
    const uint32_t qubits = t < c->sections ? get_bits(logical, t * k, k) : get_x_bits(syndrome, frozen_of(c, t), c->k);
    const uint32_t word = combine(c->encode, states[t] | qubits << m | get_bits(syndrome, syndrome_of(c, t), c->syndrome_bits) << (m + k));
    states[t + 1] = word & ((1u << m) - 1);
    put_bits(error, start + t * n, n, word >> m);
  }
  put_bits(error, start + c->steps * n, m, states[c->steps]);
}

void qechw_form_syndrome(const uint32_t* error, uint32_t* syndrome, uint32_t* logical) {
  uint32_t links[QECHW_WORDS(2 * LINKS)] = {0}, outer[QECHW_WORDS(2 * LINKS)] = {0};
  clear_bits(syndrome, QECHW_SYNDROME_BITS);
  clear_bits(logical, QECHW_ESTIMATE_BITS);
  invert(&chains[INNER], error, links, syndrome);
  for (int qubit = 0; qubit < LINKS; qubit++) put_bits(outer, 2 * qubit, 2, untwist(link_of[qubit], get_bits(links, 2 * link_of[qubit], 2)));
  for (int chain = OUTER; chain < CHAINS; chain++) invert(&chains[chain], outer, logical, syndrome);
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

void qechw_inner_block(const uint32_t* inputs, uint32_t* outputs) { run_packed(&chains[INNER].block, inputs, outputs, QECHW_INNER_OUTPUT_BITS); }

void qechw_outer_block(const uint32_t* inputs, uint32_t* outputs) { run_packed(&chains[OUTER].block, inputs, outputs, QECHW_OUTER_OUTPUT_BITS); }

/* The decoder */

static Cost* qubit_message(Decoder* d, int kind, int index) { return d->messages + QUBIT_MESSAGES + 4 * ((kind - QECHW_INNER_EXTRINSIC) * LINKS + index); }

static Cost* metric(Decoder* d, const Chain* c, int is_beta, int t) { return d->messages + c->metrics + ((is_beta * c->sections + t) << 2 * c->m); }

/* Where a block puts a message. It is stored when the period ends, if `keep` is set. */
static Cost* to_store(Decoder* d, const Cost* message, int size, int keep) {
  const Span span = {(int)(message - d->messages), size};
  if (keep) d->pending[d->pending_count++] = span;
  return d->written + span.place;
}

typedef struct {
  const Cost* inputs[MAX_PORTS];
  Cost* outputs[MAX_PORTS];
  Cost priors[MAX_PORTS][4];
} Pins;

/* Connects the ports for qubits, as those of step t. */
static void bind_qubits(Decoder* d, const Chain* c, const Graph* graph, int t, int keep, Pins* pins) {
  for (int p = 0; p < graph->port_count; p++) {
    const int variable = graph->ports[p].variable;
    const int logical = c->first_logical + t * c->k + graph->ports[p].qubit, physical = c->first_physical + t * c->n + graph->ports[p].qubit;
    if (variable == (c->row == INNER ? LOGICAL : PHYSICAL)) {
      const int link = c->row == INNER ? logical : link_of[physical];
      const Cost* said = qubit_message(d, QECHW_OUTER_EXTRINSIC - c->row, link);
      for (uint32_t pauli = 0; pauli < 4; pauli++) pins->priors[p][pauli] = said[c->row == INNER ? untwist(link, pauli) : twist(link, pauli)];
      pins->inputs[p] = pins->priors[p];
      pins->outputs[p] = to_store(d, qubit_message(d, QECHW_INNER_EXTRINSIC + c->row, link), 4, keep);
    } else if (variable == LOGICAL) {
      pins->outputs[p] = to_store(d, qubit_message(d, QECHW_POSTERIOR, logical), 4, keep);
    } else if (variable == PHYSICAL) {
      pins->inputs[p] = d->channel[physical];
    }
  }
}

/* A block's first port is the state before it and its last the state after. The tail has only the first. */
static void run_block(Decoder* d, const Chain* c, int t, int sweep) {
  const int last = c->block.port_count - 1, has_tail = c->m > 0 && t == c->sections - 1;
  Pins block = {{0}, {0}, {{0}}}, tail = block;
  Cost last_beta[MAX_STATES];
  if (has_tail) {
    bind_qubits(d, c, &c->tail, c->sections, sweep & BACKWARD, &tail);
    tail.outputs[0] = last_beta;
    run_graph(&c->tail, tail.inputs, tail.outputs);
  }
  bind_qubits(d, c, &c->block, t, sweep & BACKWARD, &block);
  if (c->m > 0) {
    block.inputs[0] = t == 0 ? d->first_alpha : metric(d, c, 0, t - 1);
    block.inputs[last] = has_tail ? last_beta : metric(d, c, 1, t + 1);
    block.outputs[0] = to_store(d, metric(d, c, 1, t), 1 << 2 * c->m, sweep & BACKWARD);
    block.outputs[last] = to_store(d, metric(d, c, 0, t), 1 << 2 * c->m, sweep & FORWARD);
  }
  run_graph(&c->block, block.inputs, block.outputs);
  if (has_tail && c->row == OUTER) {
    tail.inputs[0] = block.outputs[last];
    run_graph(&c->tail, tail.inputs, tail.outputs);
  }
}

void* qechw_create(void) { return calloc(1, sizeof(Decoder)); }

void qechw_destroy(void* decoder) { free(decoder); }

void qechw_start(void* decoder, const uint32_t* syndrome, const uint32_t* channel_cost) {
  Decoder* d = (Decoder*)decoder;
  const uint32_t no_logical[QECHW_WORDS(QECHW_ESTIMATE_BITS)] = {0};
  uint32_t outer[QECHW_WORDS(2 * LINKS)] = {0}, links[QECHW_WORDS(2 * LINKS)] = {0}, error[QECHW_WORDS(QECHW_ERROR_BITS)] = {0};
  memset(d, 0, sizeof *d);
  for (int chain = OUTER; chain < CHAINS; chain++) encode(&chains[chain], no_logical, syndrome, outer, d->state_shift[chain]);
  for (int qubit = 0; qubit < LINKS; qubit++) {
    const int link = link_of[qubit];
    d->link_shift[OUTER][link] = (uint8_t)get_bits(outer, 2 * qubit, 2);
    d->link_shift[INNER][link] = (uint8_t)twist(link, d->link_shift[OUTER][link]);
    put_bits(links, 2 * link, 2, d->link_shift[INNER][link]);
  }
  encode(&chains[INNER], links, syndrome, error, d->state_shift[INNER]);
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
  for (const Chain* c = chains; c < chains + CHAINS; c++) {
    for (int t = period->first[c->row]; t < least(period->end[c->row], c->sections); t += period->step[c->row]) run_block(d, c, t, period->sweep);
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
    const Cost* costs = qubit_message((Decoder*)decoder, QECHW_POSTERIOR, qubit);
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

/* A folded decoder numbers its messages by the measured syndrome's trellis. */
int qechw_message(void* decoder, int kind, int index, int entry) {
  Decoder* d = (Decoder*)decoder;
  if (kind < 0 || kind > QECHW_POSTERIOR || index < 0 || entry < 0) return NONE;
  if (kind >= QECHW_INNER_EXTRINSIC) {
    if (entry >= 4 || index >= (kind == QECHW_POSTERIOR ? (int)LOGICAL_QUBITS : (int)LINKS)) return NONE;
    return qubit_message(d, kind, index)[entry ^ (IS_FOLDED && kind != QECHW_POSTERIOR ? d->link_shift[kind - QECHW_INNER_EXTRINSIC][index] : 0)];
  }
  for (int chain = kind / 2; chain < CHAINS && chains[chain].row == kind / 2; index -= chains[chain++].sections) {
    const Chain* c = &chains[chain];
    if (index >= c->sections) continue;
    if (c->m == 0 || entry >= 1 << 2 * c->m) return NONE;
    return metric(d, c, kind % 2, index)[(uint32_t)entry ^ (IS_FOLDED ? d->state_shift[chain][index + (kind % 2 == 0)] : 0)];
  }
  return NONE;
}
