using System.Diagnostics;
using QecHw.Core;
using QecHw.Core.Running;

namespace QecHw.Experiments.MonteCarlo;

/// <summary>One thread's share of an experiment.</summary>
internal interface ITrials
{
    /// <summary>Once true, the frames in flight no longer count.</summary>
    bool IsOver { get; }

    /// <summary>The number of a frame to run, or null if there are no more.</summary>
    long? TakeFrame() => TakeFrames(1) is (long frame, 1) ? frame : null;

    /// <summary>Consecutive frames to run. There are fewer than were asked for, or none, only at the end.</summary>
    (long First, int Count) TakeFrames(int most);

    void Add(Outcome outcome);
}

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
    }

    /// <summary>Hands out frame numbers to all threads, and counts their outcomes in order.</summary>
    private sealed class Ledger
    {
        private readonly Lock gate = new();
        private readonly Stopwatch clock = Stopwatch.StartNew();
        private readonly Budget budget;
        private readonly CancellationToken interrupt;
        private readonly InOrder<Outcome> outcomes;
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
            outcomes = new InOrder<Outcome>(firstFrame + start.Frames, Count);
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
                outcomes.Add(outcome.Frame, outcome);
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
    }
}
