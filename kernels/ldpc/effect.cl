/* An effect says what an error does to one bit or qubit. EffectLists.cs packs them. */

static int bit_of(uint effect) {
  return effect >> 2;
}

/* A Pauli. To flip a bit, it is X. */
static uint flip_of(uint effect) {
  return effect & 3;
}
