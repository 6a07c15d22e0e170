/*
 * A frame's way through its windows, legs and iterations, as a series of steps. One work-item of a group runs these
 * functions, between barriers, to choose the step that all will take next.
 */

enum {
  /* The group has no frame. A progress of zeros says this. */
  STEP_IDLE,
  /* Opens a window's first leg. */
  STEP_START,
  /* Opens a later leg. */
  STEP_OPEN,
  STEP_ITERATE,
  /* Only with several solutions: sums a solution's priors, and keeps it if it is the lightest so far. */
  STEP_WEIGH,
  STEP_KEEP,
  /* Adds a window's answer to the frame's estimate. */
  STEP_COMMIT
};

typedef struct {
  int step;

  /* Of the frame. */
  int frame;
  int iterations;
  int converged;
  int restarts;

  /* Of its window. */
  int window_number;
  WindowEntry window;
  int window_iterations;
  int solutions;
  int least_weight;

  /* Of the window's leg, which counts from 0. */
  int leg;
  int iterations_left;

  /* All work-items add to these in a step, atomically. */
  int unsatisfied;
  int weight;
} Progress;

/* The host makes room for a progress without knowing its fields. */
typedef char ProgressFits[sizeof(Progress) <= PROGRESS_WORDS * sizeof(int) ? 1 : -1];

/* What the groups share. DecodeKernel.cs has the same fields. */
typedef struct {
  int frames_taken;
  int frames_finished;
  /* The last launch in which a group has run out of steps. */
  int closed_launch;
} Counters;

/* What choosing a step needs to know. */
typedef struct {
  global const Rules* rules;
  global const WindowEntry* windows;
  int window_count;
  int frames;
  global Counters* counters;
  global Result* results;
} Work;

static void start_window(local Progress* progress, Work work, int number) {
  progress->step = STEP_START;
  progress->window_number = number;
  progress->window = work.windows[number];
  progress->window_iterations = 0;
  progress->solutions = 0;
  progress->least_weight = INT_MAX;
  progress->leg = 0;
  progress->iterations_left = min(work.rules->first_leg_iterations, work.rules->iterations);
}

static void take_frame(local Progress* progress, Work work) {
  progress->frame = atomic_inc(&work.counters->frames_taken);
  if (progress->frame >= work.frames) {
    progress->step = STEP_IDLE;
    return;
  }
  progress->iterations = 0;
  progress->converged = 1;
  progress->restarts = 0;
  start_window(progress, work, 0);
}

/* Whether the window ends with the leg that has just ended. */
static bool is_last_leg(local const Progress* progress, global const Rules* rules) {
  return progress->solutions == rules->solutions || progress->leg + 1 == rules->legs ||
         progress->window_iterations == rules->iterations;
}

static void end_leg(local Progress* progress, global const Rules* rules) {
  if (is_last_leg(progress, rules)) {
    progress->step = STEP_COMMIT;
    return;
  }
  progress->step = STEP_OPEN;
  progress->leg++;
  progress->iterations_left = min(rules->leg_iterations, rules->iterations - progress->window_iterations);
}

static void count_iteration(local Progress* progress, global const Rules* rules) {
  progress->window_iterations++;
  progress->iterations_left--;
  const bool is_solved = !progress->unsatisfied && progress->window_iterations >= rules->first_counted_iteration;
  if (is_solved) {
    progress->solutions++;
    progress->restarts += is_last_leg(progress, rules) ? 0 : 1;
    progress->step = rules->solutions > 1 ? STEP_WEIGH : STEP_COMMIT;
  } else if (progress->iterations_left == 0) {
    end_leg(progress, rules);
  }
}

/* Of equally light solutions, the first is kept. */
static void judge_weight(local Progress* progress, global const Rules* rules) {
  if (progress->weight < progress->least_weight) {
    progress->least_weight = progress->weight;
    progress->step = STEP_KEEP;
  } else {
    end_leg(progress, rules);
  }
}

static void end_window(local Progress* progress, Work work) {
  progress->iterations = add_sat(progress->iterations, progress->window_iterations);
  progress->converged &= progress->solutions > 0;
  if (progress->window_number + 1 < work.window_count) {
    start_window(progress, work, progress->window_number + 1);
    return;
  }
  global Result* result = work.results + progress->frame;
  result->iterations = progress->iterations;
  result->converged = progress->converged;
  result->restarts = progress->restarts;
  atomic_inc(&work.counters->frames_finished);
  take_frame(progress, work);
}

static void choose_next_step(local Progress* progress, Work work) {
  switch (progress->step) {
    case STEP_START:
    case STEP_OPEN:
      progress->step = STEP_ITERATE;
      break;
    case STEP_ITERATE:
      count_iteration(progress, work.rules);
      break;
    case STEP_WEIGH:
      judge_weight(progress, work.rules);
      break;
    case STEP_KEEP:
      end_leg(progress, work.rules);
      break;
    case STEP_COMMIT:
      end_window(progress, work);
      break;
  }
  progress->unsatisfied = 0;
  progress->weight = 0;
}
