/* The shapes of the tables in qechw_tables.h. Private to qechw_model.c. */
#ifndef QECHW_GRAPH_H
#define QECHW_GRAPH_H

#include <stdint.h>

enum { FROM, TO, LOGICAL, PHYSICAL };
enum { FORWARD = 1, BACKWARD = 2 };
enum { NONE = -1, MAX_TERM_BITS = 16, MAX_PORTS = 32 };

/* A table is named by its place in a block's workspace. Term t reads the entry at the XOR of the strides that its bits pick. */
typedef struct {
  int result, a, b, term_bits, merge_bits;
  uint32_t a_strides[MAX_TERM_BITS], b_strides[MAX_TERM_BITS];
} Stage;

/* A port without an input or an output has 0 bits there. An output's value v is entry entries[v] of the source, or impossible if that is NONE. */
typedef struct {
  int variable, qubit, size, in_bits, table, out_bits, source, scale;
  const int* entries;
} Port;

typedef struct {
  int port_count, stage_count;
  const Port* ports;
  const Stage* stages;
} Graph;

/* The inner code, or a subcode of the outer. Steps past its sections are the termination. Its alphas start at entry `metrics` of the
 * messages, and its betas follow. The encoder and its inverse are given by the image of each input bit. */
typedef struct {
  int row, n, k, m, syndrome_bits, sections, steps, first_logical, first_physical, first_syndrome, metrics;
  const uint32_t* encode;
  const uint32_t* invert;
  Graph block, tail;
} Chain;

/* The blocks first, first + step... below end, of the inner row and of the outer. */
typedef struct {
  int first[2], end[2], step[2], sweep;
} Period;

#endif
