using System.Diagnostics;
using QecHw.Experiments.MonteCarlo;

namespace QecHw.Experiments.Floors;

/// <summary>Runs those batches of a point that it lacks, within a budget of frames and seconds.</summary>
/// <param name="Budget">For the whole point, with the batches that it already has.</param>
internal sealed record FloorRun(Budget Budget)
{
    /// <summary>In frames. A run this long can spare a batch that it will replace.</summary>
    private const long LongRun = 1_000_000;

    /// <summary>It takes every <c>Count</c>th batch, from number <c>Index</c> − 1.</summary>
    public (int Index, int Count) Shard { get; init; } = (1, 1);

    /// <summary>Told of each batch, once the point has it.</summary>
    public Action<SampledBatch>? OnBatch { get; init; }

    /// <summary>
    /// The last batches are shortened to fit the time. One that the clock cuts all the same is dropped.
    /// </summary>
    public void Complete(FloorPoint point, FloorSampler sampler)
    {
        if (point.Batches.Any(batch => batch.LacksTightening) && sampler.Tightens)
        {
            point.RequireTightening();
        }
        double earlierSeconds = point.Estimate.Seconds;
        var clock = Stopwatch.StartNew();
        double SecondsLeft() => Budget.Seconds - earlierSeconds - clock.Elapsed.TotalSeconds;
        bool TryAdd(int index, long size)
        {
            if (TryRun(sampler, index, size, SecondsLeft()) is not SampledBatch sampled)
            {
                return false;
            }
            point.Add(sampled.Batch);
            OnBatch?.Invoke(sampled);
            return true;
        }

        foreach ((int index, long planned) in BatchPlan.Sizes(Budget.Frames).Index())
        {
            if (index % Shard.Count != Shard.Index - 1 || point.Has(index, planned))
            {
                continue;
            }

            // A small batch shows the pace, and is something to show if the time allows no more.
            bool needsPace = double.IsFinite(Budget.Seconds) && Budget.Frames >= LongRun && !point.Batches.Any();
            if (needsPace && !TryAdd(index, BatchPlan.LeastSize))
            {
                return;
            }
            long size = Math.Min(planned, FramesThatFit(point.Estimate, SecondsLeft()));
            if (size < BatchPlan.LeastSize)
            {
                return;
            }
            if (!point.Has(index, size) && !TryAdd(index, size))
            {
                return;
            }
        }
    }

    private static long FramesThatFit(FloorEstimate sofar, double secondsLeft)
    {
        const double Safety = 0.8;
        bool knowsPace = sofar.Seconds > 0 && double.IsFinite(secondsLeft);
        return knowsPace ? (long)(Safety * secondsLeft * sofar.Frames / sofar.Seconds) : long.MaxValue;
    }

    private static SampledBatch? TryRun(FloorSampler sampler, int index, long size, double seconds)
    {
        using var clock = new CancellationTokenSource();
        if (seconds < int.MaxValue / 1000)
        {
            clock.CancelAfter(TimeSpan.FromSeconds(Math.Max(0, seconds)));
        }
        try
        {
            return sampler.Run(index, size, clock.Token);
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }
}
