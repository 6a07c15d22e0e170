using QecHw.Core;
using QecHw.Core.Channels;
using QecHw.Core.Running;
using QecHw.Experiments.Families;
using QecHw.Experiments.MonteCarlo;
using QecHw.Ldpc;
using QecHw.Ldpc.Algebra;
using QecHw.Ldpc.Decoders;
using QecHw.Ldpc.Family;
using QecHw.Ldpc.Gpu;
using QecHw.Ldpc.Gpu.Kernels;

namespace QecHw.Tests.Gpu;

/// <summary>Min-sum and Relay-BP on a device, for codes.</summary>
/// <remarks>The quick tests share one compiled decoder: that for byte lanes in local memory.</remarks>
public sealed class LdpcKernelTests
{
    [Theory]
    [InlineData("surface-3", 0.08)]
    [InlineData("surface-6", 0.1)]
    public void DegenerateFramesAreExcusedAndLogicalErrorsAreNot(string name, double p)
    {
        LdpcCode code = LdpcCodes.Named(name);
        var agreement = new LdpcAgreement(LdpcDecoders.Of(code, LdpcAgreement.ShortRelay), Noise.Depolarizing(p));
        List<Outcome> outcomes = agreement.Simulate(frames: 1500);
        Assert.Contains(outcomes, outcome => outcome.IsHarmless);
        Assert.Contains(outcomes, outcome => outcome.Failed && outcome.Converged);
        Assert.Contains(outcomes, outcome => !outcome.Converged);
    }

    [Fact]
    public void AFrameThatDoesNotConvergeIsNeverExcused()
    {
        // Every error is a product of the checks X and Z. The decoder believes that none can happen.
        int[][] onTheQubit = [.. Enumerable.Repeat<int[]>([0], 1)];
        var code = LdpcCode.Css(new SparseMatrix(1, onTheQubit), new SparseMatrix(1, onTheQubit));
        Noise noise = Noise.Depolarizing(0.5) with { Assumed = new PauliChannel([new PauliRates(0, 0, 0)]) };
        var agreement = new LdpcAgreement(LdpcDecoders.Of(code, LdpcAgreement.ShortMinSum), noise);
        Assert.Contains(agreement.Simulate(frames: 20), outcome => outcome.Failed && !outcome.Converged);
    }

    [Fact]
    public void TheLightestOfSeveralSolutionsGivesTheEstimateAndThePosteriors()
    {
        LdpcDesign design = LdpcAgreement.ShortRelay;
        design = design with { Relay = design.Relay with { Solutions = 4 } };
        LdpcCode code = LdpcCodes.Named("surface-5");
        var agreement = new LdpcAgreement(LdpcDecoders.Of(code, design), RandomNoise(new Random(1), code, p: 0.1));
        Assert.Equal([0, 1, 2, 3], agreement.Simulate(200).Select(outcome => outcome.Restarts).Distinct().Order());
        Assert.Contains(agreement.Decode(200, withCosts: true), result => !result.Converged);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    public void AFrameGoesOnWhereTheLastLaunchLeftIt(int steps)
    {
        LdpcDesign design = LdpcAgreement.ShortRelay;
        design = design with { Relay = design.Relay with { Solutions = 2 } };
        var agreement = new LdpcAgreement(LdpcDecoders.Of(LdpcCodes.Named("bb-90"), design), Noise.Depolarizing(0.07))
        {
            Limits = new() { MostSteps = steps },
        };
        Assert.Contains(agreement.Decode(40, withCosts: true), result => result.Iterations > 2 * steps);
    }

    [Fact]
    public void RandomCodesAndDesignsGiveTheFixedEnginesBits() =>
        CheckRandom(seeds: 24, leastBits: 2, mostBits: 7, new LaunchLimits());

    [Theory]
    [Trait("Category", "Slow")]
    [InlineData(8, 10, true)]
    [InlineData(2, 7, false)]
    [InlineData(8, 10, false)]
    public void SoDoWideWordsAndMessagesInGlobalMemory(int leastBits, int mostBits, bool isLocal)
    {
        LaunchLimits limits = isLocal ? new() { MostSteps = 9 } : new() { MostSteps = 9, MostLocalBytes = 0 };
        CheckRandom(seeds: 18, leastBits, mostBits, limits);
    }

    [Theory]
    [Trait("Category", "Slow")]
    [InlineData("tanli-180", 0.03)]
    [InlineData("ea-816", 0.11)]
    [InlineData("unicycle-274", 0.03)]
    [InlineData("tanli-convolutional", 0.008)]
    public void NonCssAssistedAndDenseCodesGiveTheFixedEnginesCounts(string name, double p)
    {
        DecoderSetup setup = LdpcDecoders.Of(LdpcCodes.Named(name), LdpcAgreement.ShortMinSum);
        List<Outcome> outcomes = new LdpcAgreement(setup, Noise.Depolarizing(p)).Simulate(frames: 40);
        Assert.Contains(outcomes, outcome => outcome.Failed);
        Assert.Contains(outcomes, outcome => !outcome.Failed);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void WordsThatTheFixedEngineRefusesAreRefusedWithoutADevice(bool isRelay)
    {
        int[][] onOneQubit = [.. Enumerable.Repeat<int[]>([0], 100)];
        var code = LdpcCode.Css(new SparseMatrix(2, []), new SparseMatrix(2, onOneQubit));
        LdpcDesign design = isRelay ? LdpcAgreement.ShortRelay : LdpcAgreement.ShortMinSum;
        var model = new LdpcFixedModel(code, design with { MinSum = new(MessageBits: 10) });
        InputException refusal = Assert.Throws<InputException>(() =>
            LdpcKernels.For(model, PauliChannel.Depolarizing(0.1))
        );
        Assert.Contains("in 100 checks needs totals of over 16 bits. Use fewer --message-bits", refusal.Message);
    }

    private static void CheckRandom(int seeds, int leastBits, int mostBits, LaunchLimits limits)
    {
        var results = new List<Decoded>();
        for (int seed = 0; seed < seeds; seed++)
        {
            var random = new Random(seed);
            LdpcCode code = RandomCode(random);
            int bits = leastBits + (seed % (mostBits - leastBits + 1));
            DecoderSetup setup = LdpcDecoders.Of(code, LdpcAgreement.RandomDesign(random, bits));
            var agreement = new LdpcAgreement(setup, RandomNoise(random, code, p: 0.05)) { Limits = limits };
            agreement.Simulate(frames: 30);
            results.AddRange(agreement.Decode(frames: 30, withCosts: true));
        }
        Assert.Contains(results, result => result.Converged && result.Iterations > 8);
        Assert.Contains(results, result => !result.Converged);
    }

    /// <summary>Half of them are CSS. Some checks are empty, and most codes need ebits.</summary>
    private static LdpcCode RandomCode(Random random)
    {
        int qubits = random.Next(3, 70);
        int checks = random.Next(1, qubits);
        int mostWeight = random.Next(4, 20);
        int[] Row() => [.. Enumerable.Range(0, random.Next(mostWeight)).Select(_ => random.Next(qubits))];
        SparseMatrix Matrix() => new(qubits, Enumerable.Range(0, checks).Select(_ => Row()));

        return random.Next(2) == 0 ? LdpcCode.Css(Matrix(), Matrix()) : new LdpcCode(Matrix(), Matrix());
    }

    /// <summary>Each qubit has its own rates. A few never err, and a few mostly do.</summary>
    private static Noise RandomNoise(Random random, LdpcCode code, double p)
    {
        double Rate() => 2 * p * random.NextDouble() / 3;
        PauliRates Rates() =>
            random.Next(20) switch
            {
                0 => new PauliRates(0, 0, 0),
                1 => new PauliRates(0.9, 0, Rate()),
                _ => new PauliRates(Rate(), Rate(), Rate()),
            };

        var channel = new PauliChannel([.. Enumerable.Range(0, code.Qubits).Select(_ => Rates())]);
        return new Noise(p, channel, channel, []);
    }
}
