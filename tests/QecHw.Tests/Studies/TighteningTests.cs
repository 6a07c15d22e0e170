using MathNet.Numerics.Distributions;
using QecHw.Core.Channels;
using QecHw.Experiments.Families;
using QecHw.Experiments.Floors;
using QecHw.Experiments.MonteCarlo;
using QecHw.Turbo.Codes;
using QecHw.Turbo.Designs;
using QecHw.Turbo.Family;

namespace QecHw.Tests.Studies;

/// <summary>The estimate of early stops, against an exact rate and against a count.</summary>
public sealed class TighteningTests
{
    /// <summary>Each rung fails on one more error among the bits that it watches.</summary>
    [Fact]
    public void ItReachesABinomialTailFarBelowCounting()
    {
        const double P = 0.1;
        const int Watched = 40;
        const int Hastiest = 8;
        const int Strictest = 18;
        FrameTester Rung(int errors)
        {
            DecoderSetup decoder = RuleDecoders.Of(P, bits => RuleDecoders.Ones(bits[..Watched]) >= errors);
            return new FrameTester(decoder, RuleDecoders.ChannelOf(decoder), threads: 1);
        }

        FrameTester[] rungs = [.. Enumerable.Range(Hastiest, Strictest - Hastiest + 1).Select(Rung)];
        PauliChannel channel = RuleDecoders.ChannelOf(RuleDecoders.Of(P, _ => false));
        var noise = new RaisedNoise(channel, RuleDecoders.Bits, seed: 1, batch: 0);

        List<Failure> failures = new Tightening(rungs, noise, frames: 400_000).Run();

        double exact = Enumerable.Range(Strictest, Watched - Strictest + 1).Sum(k => Binomial.PMF(P, Watched, k));
        Assert.InRange(exact, 1e-9, 1e-7);
        Assert.InRange(failures.Sum(failure => failure.Mass) / exact, 0.7, 1.4);
        Assert.InRange(rungs.Sum(rung => rung.Frames), 1, 400_000);
    }

    /// <summary>With this margin, early stops are nearly all of the failures, and can still be counted.</summary>
    [Fact]
    [Trait("Category", "Slow")]
    public void ATurboDecodersEstimateHasItsEarlyStops()
    {
        const int Frames = 20_000;
        DecoderSetup decoder = TurboDecoders.Of(CodePresets.Find("compact", 100)!, new DecoderDesign { Margin = 4 });
        var noise = Noise.Depolarizing(0.04);
        Tally counted = decoder.Frames(noise, seed: 2, threads: 2).Run(new Budget(long.MaxValue, FrameErrors: 80));
        FloorBatch BatchOf(bool leavesOut) =>
            new FloorSampler(decoder, [], noise, seed: 1, threads: 2) { LeavesOutEarlyStops = leavesOut }
                .Run(index: 0, Frames)
                .Batch;

        FloorBatch whole = BatchOf(leavesOut: false);

        Assert.InRange(whole.Rate / counted.FrameErrorRate.Value, 0.6, 1.7);
        Assert.InRange(whole.Frames, Frames / 2, Frames);

        // The other methods miss them, or meet one with a huge weight.
        Assert.NotInRange(BatchOf(leavesOut: true).Rate / counted.FrameErrorRate.Value, 0.3, 3);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void BatchesWithoutEarlyStopsDoNotLowerAPointThatHasThem(bool comesFirst)
    {
        FloorBatch[] batches = [Batch(0, Method.Aiming, rate: 1e-9), Batch(1, Method.AimingAndTightening, rate: 1e-6)];
        var point = new FloorPoint(RuleDecoders.Of(0.1, _ => false).Describe("", Noise.Depolarizing(0.1), seed: 1));

        Array.ForEach(comesFirst ? batches : [.. batches.Reverse()], point.Add);

        Assert.Equal(1e-6, point.Estimate.Rate.Value);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void AResumedRunReplacesBatchesWithoutEarlyStops()
    {
        DecoderSetup decoder = TurboDecoders.Of(CodePresets.Find("compact", 100)!, new DecoderDesign());
        var noise = Noise.Depolarizing(0.02);
        var point = new FloorPoint(decoder.Describe("", noise, seed: 1));
        point.Add(Batch(0, Method.AimingAndSplitting, rate: 1e-9));

        new FloorRun(new Budget(BatchPlan.LeastSize)).Complete(point, new(decoder, [], noise, seed: 1, threads: 2));

        Assert.True(Assert.Single(point.Batches).IsTightened);
    }

    private static FloorBatch Batch(int index, Method method, double rate) =>
        new(index, BatchPlan.LeastSize)
        {
            Frames = BatchPlan.LeastSize,
            Seconds = 1,
            Method = method,
            StartScale = 2,
            Rate = rate,
            Variance = rate * rate,
            Largest = rate,
            Undetected = 0,
            Lightest = 1,
            Mended = new Dictionary<Cause, double>(),
        };
}
