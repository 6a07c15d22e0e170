/* How a team moves messages between a pack's memory and its workspace. The generated phases call these.
 *
 * A job's record has two words for each input: its address, then its flags. An address for each output follows.
 * The generator defines TEAM_SIZE and IS_WORKSPACE_LOCAL. */

#if IS_WORKSPACE_LOCAL
#define WORKSPACE local
#else
#define WORKSPACE global
#endif

/* Whether a team has a barrier of its own, and so need not keep pace with the others. A test sets this for a group of
 * one team. */
#ifndef RUNS_WHOLE_JOBS
#define RUNS_WHOLE_JOBS TAKES_PTX
#endif

/* The low byte of an input's flags has two bits for each Pauli: the entry that the writer keeps it in. */
#define FROM_EARLIER_ITERATION 0x100u

/* The place of a value that no transition has. */
#define NOWHERE 0xFFFFFFFFu

/* One work-item of a team, and the job that the team has. */
typedef struct {
  uint number; /* Within the team. */
  global const uint* record;
  global uint* messages;

  /* The record of the team's next job, or this job's if it is the last of its step. */
  global const uint* next_record;

  /* All ones in the lanes whose frames have been through an iteration. */
  uint begun;

  /* The workspaces of all the teams, and the byte at which this team's starts. */
  WORKSPACE uchar* workspaces;
  uint work_start;

  /* Lists of places in a workspace, in bytes, with one for each item of some work. */
  global const uint* places;
} Member;

#if RUNS_WHOLE_JOBS
/* A spare member repeats an item, and writes the same values. A job then has no branch, so the compiler can read its
 * places once for the whole step. */
#define FOR_ITEMS(count)                                               \
  for (uint done = 0, item = member->number % (count); done < (count); \
       done += TEAM_SIZE, item = (done + member->number) % (count))
#else
#define FOR_ITEMS(count) for (uint item = member->number; item < (count); item += TEAM_SIZE)
#endif

#define PLACE(list) (member->work_start + (member->places + (list))[item])
#define WORK_PAST(place, bytes) (*(WORKSPACE uint*)(member->workspaces + (place) + (bytes)))
#define WORK(place) WORK_PAST(place, 0)

/* What an earlier iteration left in a new frame's lane is another frame's, so that lane reads as uniform. */
INLINE uint read_word(const Member* member, uint address, uint flags) {
  const uint word = member->messages[address];
  return flags & FROM_EARLIER_ITERATION ? word & member->begun : word;
}

/* The qubits are a job's first inputs. */
INLINE void take_qubits(const Member* member, uint qubits, uint list) {
  FOR_ITEMS(4 * qubits) {
    const uint address = member->record[2 * (item / 4)];
    const uint flags = member->record[2 * (item / 4) + 1];
    const uint entry = (flags >> (2 * (item % 4))) & 3;
    WORK(PLACE(list)) = read_word(member, address + entry, flags);
  }
}

INLINE void take_state(const Member* member, uint input, uint states, uint list) {
  const uint address = member->record[2 * input];
  const uint flags = member->record[2 * input + 1];
  FOR_ITEMS(states) {
    WORK(PLACE(list)) = read_word(member, address + item, flags);
  }
}

/* Starts the next job's inputs on their way to the cache. Each member asks for one line: a qubit, or some states. */
INLINE void fetch_ahead(const Member* member, uint qubits, uint inputs, uint states) {
#if TAKES_PTX
  const uint input = member->number % inputs;
  const uint entry = input < qubits ? 0 : min(member->number / inputs * TEAM_SIZE, states - 1);
  global const uint* line = member->messages + member->next_record[2 * input] + entry;
  __asm__ volatile("prefetch.global.L2 [%0];" : : "l"(line));
#endif
}

/* Subtracts the best cost, scales, and saturates at the largest. This field of the record has the address. */
INLINE void send(const Member* member, uint field, uint size, uint list, uint largest, uint sixteenths, uint best) {
  global uint* message = member->messages + member->record[field];
  FOR_ITEMS(size) {
    const uint place = member->places[list + item];
    uint costs = EVERY(largest);
    if (place != NOWHERE) {
      costs = least(scale(WORK(member->work_start + place) - best, sixteenths), costs);
    }
    message[item] = costs;
  }
}

/* For a port that the other inputs say nothing about. */
INLINE void send_uniform(const Member* member, uint field, uint size, uint list, uint largest) {
  global uint* message = member->messages + member->record[field];
  FOR_ITEMS(size) {
    message[item] = member->places[list + item] == NOWHERE ? EVERY(largest) : 0;
  }
}
