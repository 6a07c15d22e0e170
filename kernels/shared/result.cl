/* How a frame of a batch ended. FrameResult.cs has the same fields. Truth values are 0 or 1. */
typedef struct {
  /* The decoder sets these. */
  int iterations;
  int converged;
  int restarts;

  /* The judging sets these. */
  int wrong_qubits;
  int harmless;
} Result;
