/*
 * Marks the frames whose estimate is the error times a product of checks, as LdpcCode.DifferByChecks does: it reduces
 * their difference by the checks' echelon form. Few frames need that, and a work-item takes one.
 */

enum { PAULI_X = 1, PAULI_Y, PAULI_Z };

/* A work-item's vector. Its words lie a stride apart, between those of its neighbours. */
typedef struct {
  global ulong* words;
  size_t stride;
  int length;
} Vector;

static global ulong* word_of(Vector vector, int word) {
  return vector.words + word * vector.stride;
}

static void flip_column(Vector vector, int column) {
  *word_of(vector, column / 64) ^= 1ul << (column % 64);
}

/* The basis vector whose first one is in a column has the words from that column's on. There may be none. */
static bool is_in_span(Vector vector, global const int* basis_starts, global const ulong* basis) {
  for (int word = 0; word < vector.length; word++) {
    for (ulong ones = *word_of(vector, word); ones != 0; ones = *word_of(vector, word)) {
      const int first_one = 64 * word + 63 - (int)clz(ones & -ones);
      const int start = basis_starts[first_one];
      const int length = basis_starts[first_one + 1] - start;
      if (length == 0) {
        return false;
      }
      for (int offset = 0; offset < length; offset++) {
        *word_of(vector, word + offset) ^= basis[start + offset];
      }
    }
  }
  return true;
}

/* Each qubit has two columns: that of its X bit, then that of its Z bit. */
kernel void excuse(int qubits, global const int* restrict columns, global const int* restrict basis_starts,
                   global const ulong* restrict basis, int first_frame, int frames,
                   global const uchar* restrict actuals, global const uchar* restrict estimates,
                   global Result* results, global ulong* vectors, int vector_words) {
  const size_t item = get_global_id(0);
  const size_t frame = first_frame + item;
  if (item >= (size_t)frames || results[frame].wrong_qubits == 0 || !results[frame].converged) {
    return;
  }

  const Vector difference = {vectors + item, frames, vector_words};
  for (int word = 0; word < vector_words; word++) {
    *word_of(difference, word) = 0;
  }
  for (int qubit = 0; qubit < qubits; qubit++) {
    const int pauli = actuals[frame * qubits + qubit] ^ estimates[frame * qubits + qubit];
    if (pauli == PAULI_X || pauli == PAULI_Y) {
      flip_column(difference, columns[2 * qubit]);
    }
    if (pauli == PAULI_Z || pauli == PAULI_Y) {
      flip_column(difference, columns[2 * qubit + 1]);
    }
  }
  results[frame].harmless = is_in_span(difference, basis_starts, basis);
}
