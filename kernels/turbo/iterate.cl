/* Runs steps of an iteration. A work-group has a pack, and in a step its teams share some jobs of one block.
 *
 * The generator defines TEAMS, TEAM_WORDS, and the cases that call the blocks' phases. */

#define ALL_MEMORY (CLK_LOCAL_MEM_FENCE | CLK_GLOBAL_MEM_FENCE)

/* StepList.cs has the same fields. */
typedef struct {
  int first_phase;
  int end_phase;
  int first_record;
  int record_words;
  int jobs;
} Step;

/* The jobs of a step that are left for one team: every TEAMS-th, from its own on. */
typedef struct {
  global const uint* record;
  int record_words;
  int jobs; /* Counting the other teams' too. */
} Share;

/* Returns false if the team has no job left. */
INLINE bool take_job(Member* member, Share* left) {
  if (left->jobs <= 0) {
    return false;
  }
  member->record = left->record;
  left->jobs -= TEAMS;
  left->record += left->jobs > 0 ? TEAMS * left->record_words : 0;
  member->next_record = left->record;
  return true;
}

#if RUNS_WHOLE_JOBS

/* On NVIDIA's cards, a team is a warp. */
INLINE void team_barrier(void) {
#if TAKES_PTX
  __asm__ volatile("bar.warp.sync 0xFFFFFFFF;" : : : "memory");
#else
  barrier(ALL_MEMORY);
#endif
}

/* Each team goes through its jobs at its own pace. So some compute while others wait for memory. */
INLINE void run_step(Member* member, Step step, Share left) {
  switch (step.first_phase) { BLOCK_CASES }
  barrier(ALL_MEMORY);
}

#else

/* All the teams end each phase together. PoCL cannot be trusted with a barrier inside the switch. */
INLINE void run_step(Member* member, Step step, Share left) {
  for (int done = 0; done < step.jobs; done += TEAMS) {
    const bool has_job = take_job(member, &left);
    for (int phase = step.first_phase; phase < step.end_phase; phase++) {
      if (has_job) {
        switch (phase) { PHASE_CASES }
      }
      barrier(ALL_MEMORY);
    }
  }
}

#endif

/* Given a group's size, NVIDIA's compiler ignores the registers that GpuDevice.cs allows it, and takes too few. */
#if TAKES_PTX
#define OF_TEAMS
#else
#define OF_TEAMS __attribute__((reqd_work_group_size(TEAMS * TEAM_SIZE, 1, 1)))
#endif

kernel OF_TEAMS void iterate(
    int first_step, int end_step, global const Step* restrict steps, global const uint* restrict records,
    global const uint* restrict places, global const Pack* packs, long pack_words, global uint* messages,
    global uint* spilled) {
  const size_t pack = get_group_id(0);
  const int team = (int)get_local_id(0) / TEAM_SIZE;

#if IS_WORKSPACE_LOCAL
  local uint workspaces[TEAMS * TEAM_WORDS];
  (void)spilled;
#else
  global uint* workspaces = spilled + pack * TEAMS * TEAM_WORDS;
#endif

  Member member = {
      .number = (uint)get_local_id(0) % TEAM_SIZE,
      .messages = messages + pack * (size_t)pack_words,
      .begun = packs[pack].begun,
      .workspaces = (WORKSPACE uchar*)workspaces,
      .work_start = (uint)team * TEAM_WORDS * (uint)sizeof(uint),
      .places = places,
  };
  const int end = packs[pack].is_busy ? end_step : first_step;
  for (int index = first_step; index < end; index++) {
    const Step step = steps[index];
    const Share share = {records + step.first_record + team * step.record_words, step.record_words, step.jobs - team};
    run_step(&member, step, share);
  }
}
