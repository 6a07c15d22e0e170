/* Draws and judges the frames of a batch, for every family. A work-group takes a frame. */

#define SPLITMIX_INCREMENT 0x9E3779B97F4A7C15UL

/* A 63-bit draw gives the first of X, Y and Z whose limit it is below, or else I. */
typedef struct {
  ulong x;
  ulong y;
  ulong z;
} DrawLimits;

static ulong splitmix(ulong z) {
  z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9UL;
  z = (z ^ (z >> 27)) * 0x94D049BB133111EBUL;
  return z ^ (z >> 31);
}

/* The errors of PauliChannel.Sample. The generator's state only counts up, so each qubit can make its own draw. */
kernel void sample_errors(ulong seed, long first_frame, int qubits, global const DrawLimits* limits, int is_uniform,
                          global uchar* errors) {
  const size_t frame = get_group_id(0);
  const ulong start = splitmix(splitmix(seed + SPLITMIX_INCREMENT) + (ulong)first_frame + frame);

  for (int qubit = (int)get_local_id(0); qubit < qubits; qubit += (int)get_local_size(0)) {
    const DrawLimits own = limits[is_uniform ? 0 : qubit];
    const ulong draw = splitmix(start + (ulong)(qubit + 1) * SPLITMIX_INCREMENT) >> 1;
    errors[frame * (size_t)qubits + (size_t)qubit] = (uchar)(3 * (draw < own.z) - (draw < own.y) - (draw < own.x));
  }
}

kernel void count_wrong_qubits(int qubits, global const uchar* actuals, global const uchar* estimates,
                               global Result* results) {
  local int wrong;
  const size_t frame = get_group_id(0);
  const size_t first = frame * (size_t)qubits;

  if (get_local_id(0) == 0) {
    wrong = 0;
  }
  barrier(CLK_LOCAL_MEM_FENCE);

  for (size_t qubit = get_local_id(0); qubit < (size_t)qubits; qubit += get_local_size(0)) {
    if (actuals[first + qubit] != estimates[first + qubit]) {
      atomic_inc(&wrong);
    }
  }
  barrier(CLK_LOCAL_MEM_FENCE);

  if (get_local_id(0) == 0) {
    results[frame].wrong_qubits = wrong;
    results[frame].harmless = 0;
  }
}
