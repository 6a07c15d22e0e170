using QecHw.Core.Channels;
using QecHw.Core.Running;
using QecHw.Experiments.Families;
using QecHw.Experiments.MonteCarlo;
using QecHw.Ldpc.Dem.Decoding;
using QecHw.Ldpc.Dem.Family;
using QecHw.Ldpc.Dem.Model;
using QecHw.Ldpc.Gpu.Tables;

namespace QecHw.Tests.Gpu;

/// <summary>Min-sum and Relay-BP on a device, for detector error models.</summary>
public sealed class DemKernelTests
{
    /// <summary>Errors that always happen, one that never does, one that no detector sees, and a likely one.</summary>
    private const string OddErrors =
        "error(1) D1 D13 D25 L1\nerror(1) D30 D41 L0\nerror(0) D2 D3 L2\nerror(0.1) L0\nerror(0.9) D5 D20 L2\n";

    [Fact]
    public void RandomModelsGiveTheFixedEnginesBitsWholeAndInWindows()
    {
        var outcomes = new List<Outcome>();
        for (int seed = 0; seed < 12; seed++)
        {
            var random = new Random(seed);
            int rounds = random.Next(1, 5);
            WindowShape? windows = seed % 3 == 0 ? null : new(rounds, Commit: random.Next(1, rounds + 1));
            var design = new DemDesign(LdpcAgreement.RandomDesign(random, messageBits: 7 - (seed % 4)), windows);
            LdpcAgreement agreement = AgreementOn(RandomModel(seed), design);
            outcomes.AddRange(agreement.Simulate(frames: 24));
            agreement.Decode(frames: 24);
        }
        Assert.Contains(outcomes, outcome => outcome.Converged && outcome.Restarts > 2);
        Assert.Contains(outcomes, outcome => !outcome.Converged);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    public void AShotsOwnPriorsReachEachOfItsWindows(int windowRounds)
    {
        DetectorModel model = RandomModel(seed: 2);
        var priors = new ShotPriors(model, model.Channel());
        float[] PriorsOf(int shot)
        {
            var random = new Random(shot);
            double[] others = [0, 0.001, 0.3, 0.5, 1];
            return priors.Of([.. priors.Usual.Select(usual => random.Next(30) == 0 ? others[random.Next(5)] : usual)]);
        }

        WindowShape? windows = windowRounds == 0 ? null : new(windowRounds, Commit: 1);
        var design = new DemDesign(LdpcAgreement.ShortRelay, windows) { HasShotPriors = true };
        LdpcAgreement agreement = AgreementOn(model, design);
        List<Decoded> informed = agreement.Decode(frames: 40, priorsOf: PriorsOf);
        List<Decoded> usual = agreement.Decode(frames: 40);
        Assert.NotEqual(usual.Select(shot => shot.Iterations), informed.Select(shot => shot.Iterations));
    }

    [Fact]
    public void LikeWindowsShareTheirTables()
    {
        var design = new DemDesign(LdpcAgreement.ShortRelay, new WindowShape(Rounds: 4, Commit: 2));
        DetectorModel ModelOf(int rounds) => DemModels.Parse(DemModels.Repetition(distance: 5, rounds, p: 0.03));
        DecoderTables TablesOf(DetectorModel model)
        {
            List<WindowVisit> visits = WindowVisit.Of(new DemFixedModel(model, design), model.Channel());
            return new DecoderTables(design.Decoder, visits, model.Detectors, model.Observables);
        }

        Assert.Equal(TablesOf(ModelOf(20)).EdgeLanes, TablesOf(ModelOf(2000)).EdgeLanes);
        Assert.Contains(AgreementOn(ModelOf(20), design).Simulate(frames: 60), outcome => outcome.Failed);
    }

    [Theory]
    [InlineData("error(0.2) L0\ndetector D0\n")]
    [InlineData("error(1) D0 L0\n")]
    [InlineData("error(0.7) L0\n")]
    public void AModelWithoutEdgesIsDecodedInOneIteration(string text)
    {
        LdpcAgreement agreement = AgreementOn(DemModels.Parse(text), new DemDesign(LdpcAgreement.ShortRelay));
        Assert.All(agreement.Simulate(frames: 20), outcome => Assert.Equal(1, outcome.Iterations));
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void AModelTooLargeForLocalMemoryIsDecodedInGlobalMemory()
    {
        DetectorModel model = DemModels.Parse(DemModels.Random(seed: 1, rounds: 20, period: 300, mostDetectors: 6));
        Assert.InRange(model.Edges, ushort.MaxValue, int.MaxValue);
        LdpcAgreement agreement = AgreementOn(model, new DemDesign(LdpcAgreement.ShortRelay));
        Assert.Contains(agreement.Simulate(frames: 20), outcome => outcome.Iterations > 5);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void TheLargeGroupsOfAGpuGiveTheSameBits()
    {
        DetectorModel model = DemModels.Parse(DemModels.Random(seed: 1, rounds: 8, period: 150, mostDetectors: 6));
        LdpcAgreement agreement = AgreementOn(model, new DemDesign(LdpcAgreement.ShortRelay)) with
        {
            Limits = new() { TakesCpuForGpu = true, MostSteps = 5 },
        };
        Assert.Contains(agreement.Simulate(frames: 20), outcome => outcome.Iterations > 5);
    }

    private static DetectorModel RandomModel(int seed) =>
        DemModels.Parse(DemModels.Random(seed, rounds: 6, period: 12, mostDetectors: 3 + seed) + OddErrors);

    private static LdpcAgreement AgreementOn(DetectorModel model, DemDesign design)
    {
        PauliChannel channel = model.Channel();
        var noise = new Noise(model.MeanProbability, channel, channel, []);
        return new LdpcAgreement(design.For(model).On(new DemProblem(model)), noise);
    }
}
