using QecHw.Experiments.Families;
using QecHw.Gpu.Running;
using QecHw.Ldpc.Decoders;
using QecHw.Ldpc.Gpu;
using QecHw.Ldpc.Gpu.Kernels;
using QecHw.Ldpc.Relay;

namespace QecHw.Tests.Gpu;

/// <summary>The agreement of the LDPC kernels, and designs to try it on.</summary>
internal sealed record LdpcAgreement(DecoderSetup Setup, Noise Noise) : Agreement(Setup, Noise)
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

    protected override KernelFactory Kernels => LdpcKernels.Within(Limits);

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
}
