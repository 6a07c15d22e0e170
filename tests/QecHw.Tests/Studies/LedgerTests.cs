using QecHw.Experiments.MonteCarlo;

namespace QecHw.Tests.Studies;

/// <summary>Frames count in their order, however they are grouped and whenever they come.</summary>
public sealed class LedgerTests
{
    private const int FirstFrame = 500;
    private const int Frames = 1000;

    /// <summary>Every tenth frame fails, so the limit of failures falls at the end of a run or inside one.</summary>
    [Theory]
    [InlineData(1, 37, 370)]
    [InlineData(50, 37, 370)]
    [InlineData(50, 40, 400)]
    [InlineData(64, 32, 320)]
    [InlineData(73, 36, 360)]
    [InlineData(64, 101, Frames)]
    public void RunsThatComeInAnyOrderCountUpToTheLastFailureAllowed(int runLength, int mostFailures, int counted)
    {
        var seen = new List<long>();
        var experiment = new Idle { FirstFrame = FirstFrame, OnFrame = outcome => seen.Add(outcome.Frame) };
        var ledger = new Ledger(experiment, new Budget(FrameErrors: mostFailures), start: default, interrupt: default);
        Outcome[][] runs = [.. Enumerable.Range(FirstFrame, Frames).Select(OutcomeOf).Chunk(runLength)];
        new Random(1).Shuffle(runs);

        Array.ForEach(runs, ledger.AddRun);

        Tally tally = ledger.Snapshot();
        Assert.Equal((counted, counted / 10, 3L * counted), (tally.Frames, tally.FrameErrors, tally.Iterations));
        Assert.Equal(Enumerable.Range(FirstFrame, counted).Select(frame => (long)frame), seen);
    }

    private static Outcome OutcomeOf(int frame) =>
        new(frame, QubitErrors: frame % 10 == 9 ? 1 : 0, Iterations: 3, Converged: true);

    private sealed record Idle() : Experiment(Threads: 1)
    {
        protected override void Work(ITrials trials) => throw new NotSupportedException();
    }
}
