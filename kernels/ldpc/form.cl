/* Forms syndromes and actual errors. Few errors happen, so each that does adds its own effects. */

/* The bytes must go on to a whole word, since that is the least that an atomic operation changes. */
static void flip_byte(global uint* bytes, size_t index, uint flip) {
  const char4 is_meant = (char4)(0, 1, 2, 3) == (char4)(index % 4);
  atomic_xor(bytes + index / 4, as_uint(is_meant) & (flip * 0x01010101u));
}

/*
 * A work-group takes a frame, whose syndrome and actual error start as zeros. Each qubit has lists_per_qubit lists of
 * effects: for X, Y and Z, or one for any. An effect's bit counts through the estimated qubits and then the syndrome.
 */
kernel void form(int qubits, int lists_per_qubit, global const int* restrict effect_starts,
                 global const uint* restrict effects, int syndrome_bits, int estimated,
                 global const uchar* restrict errors, global uint* syndromes, global uint* actuals) {
  const size_t frame = get_group_id(0);
  for (int qubit = get_local_id(0); qubit < qubits; qubit += get_local_size(0)) {
    const int pauli = errors[frame * qubits + qubit];
    if (pauli == 0) {
      continue;
    }
    const int list = qubit * lists_per_qubit + min(pauli, lists_per_qubit) - 1;
    for (int index = effect_starts[list]; index < effect_starts[list + 1]; index++) {
      const int bit = bit_of(effects[index]);
      if (bit < estimated) {
        flip_byte(actuals, frame * estimated + bit, flip_of(effects[index]));
      } else {
        flip_byte(syndromes, frame * syndrome_bits + (bit - estimated), flip_of(effects[index]));
      }
    }
  }
}
