using QecHw.Core.Channels;
using QecHw.Experiments.Families;
using QecHw.Experiments.Floors;
using QecHw.Experiments.MonteCarlo;
using static QecHw.Tests.Studies.RuleDecoders;

namespace QecHw.Tests.Studies;

/// <summary>The estimator, on decoders whose failure rates are known exactly.</summary>
public sealed class SplittingTests
{
    private const int Watched = 12;
    private const double P = 1e-3;

    /// <summary>Five of the first twelve bits: rare, and among many errors that do not matter.</summary>
    [Fact]
    public void ItsIntervalsHoldARateFarBelowCounting()
    {
        double exact = Enumerable.Range(5, Watched - 4).Sum(weight => Binomial(Watched, weight));
        Assert.InRange(exact, 1e-13, 1e-12);
        Estimate[] runs =
        [
            .. Enumerable.Range(1, 20).Select(seed => Run(bits => Ones(bits[..Watched]) >= 5, seed).Rate),
        ];

        Assert.InRange(runs.Count(run => run.Low <= exact && exact <= run.High), 17, 20);
        Assert.InRange(runs.Average(run => run.Value) / exact, 0.8, 1.25);
        Assert.InRange(runs.Average(run => run.High / run.Low), 1, 20);
    }

    /// <summary>Any added error mends these failures, which plain thinning would undercount many times.</summary>
    [Fact]
    public void ItFindsFailuresThatMoreErrorsWouldMend()
    {
        FloorEstimate estimate = Run(bits => Ones(bits) == 4, seed: 1, frames: 100_000);
        Assert.InRange(estimate.Rate.Value / Binomial(Bits, 4), 0.6, 1.6);
        Assert.Equal(4, estimate.Lightest);
    }

    [Fact]
    public void ACommonFailureIsCountedAndNoneGivesABound()
    {
        FloorEstimate common = Run(bits => Ones(bits) >= 1, seed: 1);
        Assert.Equal("counting", common.Method);
        Assert.InRange(1 - Binomial(Bits, 0), common.Rate.Low, common.Rate.High);

        FloorEstimate never = Run(_ => false, seed: 1);
        Assert.Equal((0, 0, null), (never.Rate.Value, never.Rate.Low, never.Cause));
        Assert.InRange(never.Rate.High, 1.0 / never.Frames, 1e-3);
    }

    [Fact]
    public void TheRemedyThatMendsTheCommonestFailuresIsNamed()
    {
        Remedy[] remedies =
        [
            new(Cause.Cap, "", Decoder(bits => Ones(bits[..Watched]) >= 3)),
            new(Cause.WordLengths, "", Decoder(bits => Ones(bits[..Watched]) >= 4)),
        ];
        bool Fails(byte[] bits) => Ones(bits[..Watched]) >= 3;

        Assert.Equal(Cause.WordLengths, Run(Fails, seed: 1, remedies: remedies).Cause);
        Assert.Equal(Cause.Code, Run(Fails, seed: 1, remedies: remedies[..1]).Cause);
    }

    private static double Binomial(int bits, int weight) =>
        MathNet.Numerics.Distributions.Binomial.PMF(P, bits, weight);

    private static DecoderSetup Decoder(Func<byte[], bool> fails) => RuleDecoders.Of(P, fails);

    private static FloorEstimate Run(Func<byte[], bool> fails, int seed, int frames = 20_000, Remedy[]? remedies = null)
    {
        DecoderSetup decoder = Decoder(fails);
        PauliChannel channel = ChannelOf(decoder);
        var noise = new Noise(P, channel, channel, []);
        var point = new FloorPoint(decoder.Describe("rule", noise, (ulong)seed));
        new FloorRun(new Budget(frames)).Complete(point, new(decoder, remedies ?? [], noise, (ulong)seed, threads: 1));
        Assert.InRange(point.Estimate.Frames, 1, frames);
        return point.Estimate;
    }
}
