/* Runs a turbo code's encoders, backward for the syndrome and forward for the pure error. A work-item has a frame.
 *
 * Memory has a byte for each Pauli or bit. A word has two bits for each Pauli: I, X, Y, Z = 0, 1, 2, 3.
 * FormerKernels.cs has these three structures with the same fields. */

typedef struct {
  int chains;
  int physical_qubits;
  int links;
  int logical_qubits;
  int syndrome_bits;
} Sizes;

/* A logical qubit of the inner code. Its gates are given by their images of X and Y, two bits each. */
typedef struct {
  int outer_qubit;
  int to_outer;
  int to_inner;
} Link;

/* The inner code, or a subcode of the outer. */
typedef struct {
  int n;
  int k;
  int m;
  int syndrome_bits; /* Of a step. */
  int sections;
  int steps; /* The sections, then those of the termination. */
  int first_logical;
  int first_physical;
  int first_syndrome;

  /* Where the encoder and its inverse start among the images, which have a word for each input bit. */
  int encode;
  int invert;
} Chain;

static uint apply(global const uint* images, uint word) {
  uint image = 0;
  for (; word != 0; word >>= 1, images++) {
    image ^= word & 1 ? *images : 0;
  }
  return image;
}

static uchar twist(int images, uchar pauli) {
  return (uchar)((pauli & 1 ? images & 3 : 0) ^ (pauli & 2 ? images >> 2 : 0));
}

/* Joins some bytes into a word, `width` bits apart. Bits that are two apart make an X or an I each. */
static uint gather(global const uchar* bytes, int count, int width) {
  uint word = 0;
  for (int i = 0; i < count; i++) {
    word |= (uint)bytes[i] << (width * i);
  }
  return word;
}

static void scatter(uint word, global uchar* bytes, int count, int width) {
  for (int i = 0; i < count; i++) {
    bytes[i] = (uchar)((word >> (width * i)) & ((1u << width) - 1));
  }
}

/* X and Y are the Paulis whose two bits differ. */
static void measure_x(uint paulis, global uchar* bits, int count) {
  scatter((paulis ^ (paulis >> 1)) & 0x55555555u, bits, count, 2);
}

/* Where a step's bits start in a chain's syndrome. Those of the first memory qubits come before all steps. */
static int measured_of(const Chain* chain, int step) {
  return chain->m + step * chain->syndrome_bits;
}

/* Where the bits of a termination step's logical qubits start. */
static int frozen_of(const Chain* chain, int step) {
  return measured_of(chain, chain->steps) + (step - chain->sections) * chain->k;
}

/* The pointers are to the chain's own qubits and bits. */
static void invert(const Chain* chain, global const uint* images, global const uchar* physical, global uchar* logical,
                   global uchar* syndrome) {
  const int memory_bits = 2 * chain->m;
  uint memory = gather(physical + chain->steps * chain->n, chain->m, 2);
  for (int t = chain->steps - 1; t >= 0; t--) {
    const uint qubits = gather(physical + t * chain->n, chain->n, 2);

    /* From the low end: the memory before, the logical qubits and the syndrome. */
    const uint image = apply(images + chain->invert, memory | (qubits << memory_bits));
    memory = image & ((1u << memory_bits) - 1);
    if (t < chain->sections) {
      scatter(image >> memory_bits, logical + t * chain->k, chain->k, 2);
    } else {
      measure_x(image >> memory_bits, syndrome + frozen_of(chain, t), chain->k);
    }
    scatter(image >> (memory_bits + 2 * chain->k), syndrome + measured_of(chain, t), chain->syndrome_bits, 1);
  }
  measure_x(memory, syndrome, chain->m);
}

/* Finds an error with a given syndrome and logical part. Without `has_logical`, that part is I. */
static void encode(const Chain* chain, global const uint* images, bool has_logical, global const uchar* logical,
                   global const uchar* syndrome, global uchar* physical) {
  const int memory_bits = 2 * chain->m;
  uint memory = gather(syndrome, chain->m, 2);
  for (int t = 0; t < chain->steps; t++) {
    uint qubits = 0;
    if (t >= chain->sections) {
      qubits = gather(syndrome + frozen_of(chain, t), chain->k, 2);
    } else if (has_logical) {
      qubits = gather(logical + t * chain->k, chain->k, 2);
    }
    const uint measured = gather(syndrome + measured_of(chain, t), chain->syndrome_bits, 1);
    const uint input = memory | (qubits << memory_bits) | (measured << (memory_bits + 2 * chain->k));

    /* From the low end: the memory after, and the physical qubits. */
    const uint image = apply(images + chain->encode, input);
    memory = image & ((1u << memory_bits) - 1);
    scatter(image >> memory_bits, physical + t * chain->n, chain->n, 2);
  }
  scatter(memory, physical + chain->steps * chain->n, chain->m, 2);
}

kernel void form_syndromes(int frames, global const Sizes* all_sizes, global const Chain* chains,
                           global const uint* images, global const Link* links, global uchar* scratch,
                           global const uchar* errors, global uchar* syndromes, global uchar* actuals) {
  const long frame = (long)get_global_id(0);
  if (frame >= frames) {
    return;
  }
  const Sizes sizes = *all_sizes;
  global uchar* inner_links = scratch + frame * 2 * sizes.links;
  global uchar* outer_links = inner_links + sizes.links;
  global uchar* syndrome = syndromes + frame * sizes.syndrome_bits;
  global uchar* actual = actuals + frame * sizes.logical_qubits;

  const Chain inner = chains[0];
  invert(&inner, images, errors + frame * sizes.physical_qubits, inner_links, syndrome);
  for (int link = 0; link < sizes.links; link++) {
    outer_links[links[link].outer_qubit] = twist(links[link].to_outer, inner_links[link]);
  }
  for (int index = 1; index < sizes.chains; index++) {
    const Chain outer = chains[index];
    invert(&outer, images, outer_links + outer.first_physical, actual + outer.first_logical,
           syndrome + outer.first_syndrome);
  }
}

kernel void find_pure_errors(int frames, global const Sizes* all_sizes, global const Chain* chains,
                             global const uint* images, global const Link* links, global uchar* scratch,
                             global const uchar* syndromes, global uchar* pure_errors) {
  const long frame = (long)get_global_id(0);
  if (frame >= frames) {
    return;
  }
  const Sizes sizes = *all_sizes;
  global uchar* inner_links = scratch + frame * 2 * sizes.links;
  global uchar* outer_links = inner_links + sizes.links;
  global const uchar* syndrome = syndromes + frame * sizes.syndrome_bits;

  for (int index = 1; index < sizes.chains; index++) {
    const Chain outer = chains[index];
    encode(&outer, images, false, outer_links, syndrome + outer.first_syndrome, outer_links + outer.first_physical);
  }
  for (int link = 0; link < sizes.links; link++) {
    inner_links[link] = twist(links[link].to_inner, outer_links[links[link].outer_qubit]);
  }
  const Chain inner = chains[0];
  encode(&inner, images, true, inner_links, syndrome, pure_errors + frame * sizes.physical_qubits);
}
