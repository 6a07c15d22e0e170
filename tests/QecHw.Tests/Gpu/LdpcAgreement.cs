using QecHw.Core.Algebra;
using QecHw.Core.Channels;
using QecHw.Core.Running;
using QecHw.Experiments.Families;
using QecHw.Experiments.MonteCarlo;
using QecHw.Gpu;
using QecHw.Ldpc.Decoders;
using QecHw.Ldpc.Gpu;
using QecHw.Ldpc.Gpu.Kernels;
using QecHw.Ldpc.Relay;

namespace QecHw.Tests.Gpu;

/// <summary>Holds the LDPC kernels against the fixed engine, frame for frame.</summary>
/// <param name="Setup">The fixed engine's decoder.</param>
/// <param name="Noise">Of the frames.</param>
internal sealed record LdpcAgreement(DecoderSetup Setup, Noise Noise)
{
    /// <summary>Relay-BP whose frames soon reach later legs, and the last.</summary>
    public static LdpcDesign ShortRelay { get; } =
        new(LdpcDecoder.Relay)
        {
            IsFixed = true,
            Relay = new()
            {
                Legs = 6,
                FirstLegIterations = 5,
                LegIterations = 4,
            },
        };

    public static LdpcDesign ShortMinSum { get; } = new(LdpcDecoder.MinSum) { IsFixed = true, Iterations = 15 };

    public LaunchLimits Limits { get; init; } = new();

    private DecoderSetup OnDevice
    {
        get
        {
            Assert.NotNull(Setup.Model);
            return new GpuEngine("cpu", LdpcKernels.Within(Limits), _ => { }).Take(Setup);
        }
    }

    /// <summary>Min-sum or Relay-BP, with every setting drawn.</summary>
    public static LdpcDesign RandomDesign(Random random, int messageBits)
    {
        double Gamma() => RelayDesign.LeastGamma + (random.Next(16) / 8.0);

        double[] gammas = [Gamma(), Gamma()];
        return new LdpcDesign(random.Next(3) == 0 ? LdpcDecoder.MinSum : LdpcDecoder.Relay)
        {
            IsFixed = true,
            Iterations = random.Next(1, 40),
            MinSum = new(messageBits, FractionBits: random.Next(messageBits), Scale: random.Next(6, 17) / 16.0),
            Relay = new()
            {
                Solutions = random.Next(1, 4),
                Legs = random.Next(1, 9),
                FirstLegIterations = random.Next(1, 9),
                LegIterations = random.Next(1, 7),
                LeastIterations = random.Next(1, 5),
                FirstGamma = Gamma(),
                GammaMin = gammas.Min(),
                GammaMax = gammas.Max(),
            },
        };
    }

    /// <summary>Samples, forms, decodes and judges on both engines, and returns the outcomes.</summary>
    public List<Outcome> Simulate(int frames)
    {
        List<Outcome> OutcomesOf(DecoderSetup setup)
        {
            var outcomes = new List<Outcome>();
            PauliExperiment experiment = setup.Frames(Noise, seed: 3, threads: 2) with { OnFrame = outcomes.Add };
            experiment.Run(new Budget(frames));
            return outcomes;
        }

        List<Outcome> expected = OutcomesOf(Setup);
        Assert.Equal(frames, expected.Count);
        Assert.Equal(expected, OutcomesOf(OnDevice));
        return expected;
    }

    /// <summary>Decodes syndromes on both engines, and returns the results.</summary>
    /// <param name="frames">How many.</param>
    /// <param name="withCosts">Whether the posteriors are compared too.</param>
    /// <param name="priorsOf">Gives a frame's own priors from its number.</param>
    public List<Decoded> Decode(int frames, bool withCosts = false, Func<int, float[]>? priorsOf = null)
    {
        List<Decoded> ResultsOf(DecoderSetup setup)
        {
            int next = 0;
            bool Read(Frame frame)
            {
                Sample(Noise.Actual, next, frame);
                frame.Priors = priorsOf?.Invoke(next);
                next++;
                return next <= frames;
            }

            var results = new List<Decoded>();
            BatchDecoder.RunFrames(setup.Prepare(Noise.Assumed), threads: 1, withCosts, Read, results.Add);
            return results;
        }

        List<Decoded> expected = ResultsOf(Setup);
        Assert.Equal(frames, expected.Count);
        Assert.Equal(expected.Select(TextOf), ResultsOf(OnDevice).Select(TextOf));
        return expected;
    }

    private static string TextOf(Decoded result) =>
        $"{result.Iterations} {result.Converged} {string.Concat(result.Estimate)} "
        + string.Join(' ', result.Costs ?? []);

    private void Sample(PauliChannel channel, int number, Frame frame)
    {
        var error = new Pauli[Setup.Problem.PhysicalQubits];
        channel.Sample(seed: 4, number, error);
        Setup.Problem.CreateFormer().Form(error, frame.Syndrome, frame.Actual);
    }
}
