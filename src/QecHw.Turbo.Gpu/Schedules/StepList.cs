using QecHw.Turbo.Gpu.Blocks;

namespace QecHw.Turbo.Gpu.Schedules;

/// <summary>Jobs of one block, which a work-group's teams share. <c>iterate.cl</c> has the same fields.</summary>
internal readonly record struct Step(int FirstPhase, int EndPhase, int FirstRecord, int RecordWords, int Jobs);

/// <summary>The two iterations of a schedule, cut into steps for a work-group of some teams.</summary>
internal sealed class StepList
{
    /// <summary>A work-group has fewer teams if more of them than this would stand idle.</summary>
    private const double MostIdle = 0.25;

    /// <summary>The jobs that a team has in a step. It waits for the other teams only after the last.</summary>
    private const int MostRounds = 32;

    public StepList(Iteration[] iterations, PhaseList phases, int mostTeams)
    {
        JobGroup[] all = [.. iterations.SelectMany(iteration => iteration.Groups)];
        Teams = mostTeams;
        while (IdleShare(all, Teams) > MostIdle)
        {
            Teams--;
        }
        Records = [.. all.SelectMany(group => group.Records)];

        var steps = new List<Step>();
        var ends = new List<int> { 0 };
        int record = 0;
        foreach (Iteration iteration in iterations)
        {
            foreach (JobGroup group in iteration.Groups)
            {
                int phase = phases.FirstOf(group.Plan);
                for (int done = 0; done < group.Jobs; done += MostRounds * Teams)
                {
                    int jobs = Math.Min(MostRounds * Teams, group.Jobs - done);
                    steps.Add(new Step(phase, phase + group.Plan.Phases, record, group.RecordWords, jobs));
                    record += jobs * group.RecordWords;
                }
            }
            ends.Add(steps.Count);
        }
        Steps = [.. steps];
        Starts = [.. ends];
    }

    public int Teams { get; }

    public Step[] Steps { get; }

    /// <summary>Each iteration's first step, and then the number of steps.</summary>
    public int[] Starts { get; }

    public uint[] Records { get; }

    private static double IdleShare(JobGroup[] groups, int teams)
    {
        long turns = groups.Sum(group => (long)teams * ((group.Jobs + teams - 1) / teams));
        return 1 - ((double)groups.Sum(group => group.Jobs) / turns);
    }
}
