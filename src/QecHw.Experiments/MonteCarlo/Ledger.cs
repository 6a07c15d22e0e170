using System.Diagnostics;
using QecHw.Core.Running;

namespace QecHw.Experiments.MonteCarlo;

/// <summary>Hands out frame numbers to all threads, and counts their outcomes in order.</summary>
internal sealed class Ledger
{
    private readonly Lock gate = new();
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Budget budget;
    private readonly CancellationToken interrupt;
    private readonly InOrder<Outcome> singles;
    private readonly InOrder<Run> runs;
    private readonly Action<Outcome>? onFrame;
    private readonly long firstFrame;
    private Tally tally;
    private long framesTaken;

    public Ledger(Experiment experiment, Budget budget, Tally start, CancellationToken interrupt)
    {
        this.budget = budget;
        this.interrupt = interrupt;
        onFrame = experiment.OnFrame;
        firstFrame = experiment.FirstFrame;
        tally = start;
        framesTaken = start.Frames;
        singles = new InOrder<Outcome>(firstFrame + start.Frames, Count);
        runs = new InOrder<Run>(firstFrame + start.Frames, Count);
    }

    public bool IsOver => interrupt.IsCancellationRequested || budget.IsSpent(Snapshot());

    public Tally Snapshot()
    {
        lock (gate)
        {
            return tally with { Seconds = tally.Seconds + clock.Elapsed.TotalSeconds };
        }
    }

    public (long First, int Count) TakeFrames(int most)
    {
        long offset = Interlocked.Add(ref framesTaken, most) - most;
        return (firstFrame + offset, (int)Math.Clamp(budget.Frames - offset, 0, most));
    }

    public void Add(Outcome outcome)
    {
        lock (gate)
        {
            singles.Add(outcome.Frame, outcome);
        }
    }

    /// <inheritdoc cref="ITrials.AddRun"/>
    public void AddRun(Outcome[] outcomes)
    {
        // Each thread sums its own frames, before it takes the lock.
        var run = new Run(outcomes, Tally.Of(outcomes));
        lock (gate)
        {
            runs.Add(outcomes[0].Frame, run, outcomes.Length);
        }
    }

    private void Count(Run run)
    {
        // Counting must stop at the very frame that spends the budget.
        if (budget.IsSpent(tally + run.Sum))
        {
            Array.ForEach(run.Outcomes, Count);
            return;
        }
        tally += run.Sum;
        if (onFrame is not null)
        {
            Array.ForEach(run.Outcomes, onFrame);
        }
    }

    private void Count(Outcome outcome)
    {
        if (!budget.IsSpent(tally))
        {
            tally += Tally.Of(outcome);
            onFrame?.Invoke(outcome);
        }
    }

    private sealed record Run(Outcome[] Outcomes, Tally Sum);
}
