/* Runs steps of an iteration. A work-group has a pack, and in a step each of its teams has a block of that pack.
 *
 * The generator defines TEAMS, TEAM_WORDS and run_phase. */

/* StepList.cs has the same fields. */
typedef struct {
  int first_phase;
  int end_phase;
  int first_record;
  int record_words;
  int jobs;
} Step;

kernel __attribute__((reqd_work_group_size(TEAMS * TEAM_SIZE, 1, 1))) void iterate(
    int first_step, int end_step, global const Step* steps, global const uint* records, global const uint* places,
    global const Pack* packs, long pack_words, global uint* messages, global uint* spilled) {
  const size_t pack = get_group_id(0);
  const int team = (int)get_local_id(0) / TEAM_SIZE;

#if IS_WORKSPACE_LOCAL
  local uint workspaces[TEAMS * TEAM_WORDS];
  (void)spilled;
#else
  global uint* workspaces = spilled + pack * TEAMS * TEAM_WORDS;
#endif

  const uint begun = packs[pack].begun;
  const int end = packs[pack].is_busy ? end_step : first_step;
  for (int index = first_step; index < end; index++) {
    const Step step = steps[index];
    for (int phase = step.first_phase; phase < step.end_phase; phase++) {
      if (team < step.jobs) {
        const Member member = {
            .number = (uint)get_local_id(0) % TEAM_SIZE,
            .record = records + step.first_record + team * step.record_words,
            .messages = messages + pack * (size_t)pack_words,
            .begun = begun,
            .workspaces = (WORKSPACE uchar*)workspaces,
            .work_start = (uint)team * TEAM_WORDS * (uint)sizeof(uint),
            .places = places,
        };
        run_phase(phase, &member);
      }
      barrier(CLK_LOCAL_MEM_FENCE | CLK_GLOBAL_MEM_FENCE);
    }
  }
}
