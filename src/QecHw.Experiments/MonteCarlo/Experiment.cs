using QecHw.Core;
using QecHw.Core.Running;

namespace QecHw.Experiments.MonteCarlo;

/// <summary>Runs random frames on several threads.</summary>
/// <remarks>
/// Frame <c>i</c> depends only on the seed and <c>i</c>, and outcomes are counted strictly in frame order. So a tally
/// always covers the first <c>Frames</c> frames, whatever the thread count, and a run can resume from any tally.
/// </remarks>
internal abstract record Experiment(int Threads)
{
    /// <summary>The frame that a tally starts with: 0, but for a shard.</summary>
    public long FirstFrame { get; init; }

    /// <summary>Told of each counted frame, in order.</summary>
    public Action<Outcome>? OnFrame { get; init; }

    /// <summary>Told the tally a few times a second, and once more if an outside tool fails.</summary>
    public Action<Tally>? OnProgress { get; init; }

    /// <summary>Counts on from <paramref name="start"/> until the budget is spent or it is interrupted.</summary>
    public Tally Run(Budget budget, Tally start = default, CancellationToken interrupt = default)
    {
        if (budget.IsSpent(start))
        {
            return start;
        }
        var ledger = new Ledger(this, budget, start, interrupt);
        try
        {
            Workers.Run(
                Threads,
                work: failed => Work(new Share(ledger, failed)),
                tick: () => OnProgress?.Invoke(ledger.Snapshot())
            );
        }
        catch (ToolException) when (interrupt.IsCancellationRequested)
        {
            // The interruption also ended a decoder that is an outside program. The frames counted so far stand.
        }
        catch (ToolException)
        {
            // So they do when a simulator or a device fails.
            OnProgress?.Invoke(ledger.Snapshot());
            throw;
        }
        return ledger.Snapshot();
    }

    /// <summary>Called once on each thread.</summary>
    protected abstract void Work(ITrials trials);

    /// <summary>A thread's view of the ledger, which is also over once another thread has failed.</summary>
    private sealed class Share(Ledger ledger, CancellationToken failed) : ITrials
    {
        public bool IsOver => failed.IsCancellationRequested || ledger.IsOver;

        public (long First, int Count) TakeFrames(int most) => ledger.TakeFrames(most);

        public void Add(Outcome outcome) => ledger.Add(outcome);

        public void AddRun(Outcome[] outcomes) => ledger.AddRun(outcomes);
    }
}
