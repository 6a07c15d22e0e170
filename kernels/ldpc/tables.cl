/* What the host tells the decoding kernel. Each of these has a twin of the same name and layout in C#. */

/* The settings of Relay-BP. Min-sum is one leg with a gamma of 0, and marginals that never saturate. */
typedef struct {
  int max_magnitude;
  int max_marginal;
  int scale_sixteenths;
  int first_gamma;
  int first_leg_iterations;
  int leg_iterations;
  int first_counted_iteration;
  int iterations;
  int legs;
  int solutions;
} Rules;

/*
 * One of the windows that a frame goes through. A code, or a model that is decoded whole, has one. Variables are
 * numbered by their place, which sorts them by degree. Like windows share their tables.
 */
typedef struct {
  int variables;
  int first_place;
  int first_run;
  int end_run;
  int first_check;
  int end_check;

  /* The effects of its errors that always happen. */
  int first_certain;
  int end_certain;

  /* Of the model: its first detector, and the first after its committed rounds. */
  int first_detector;
  int first_carried;

  /* Among a frame's own priors. */
  int first_prior;
} WindowEntry;

/* Consecutive places whose variables have one degree. */
typedef struct {
  int degree;

  /* Its first place, rounded down to a multiple of SLICE. */
  int first_slice;
  int end_place;
  int first_edge;
} RunEntry;

typedef struct {
  /* Its further words follow ROW_WORDS apart. */
  int first_word;
  int degree;

  /* From the window's first. */
  int detector;

  /* 1 if the errors that always happen flip it. */
  int certain_flip;
} CheckEntry;
