using System.CommandLine;
using QecHw.Cli.Options;
using QecHw.Experiments.Families;
using QecHw.Gpu.Running;
using QecHw.Verification.Parts;

namespace QecHw.Cli.Families;

/// <summary>A code family as the verbs see it. Each verb is written once, and takes its options from here.</summary>
/// <typeparam name="TProblem">
/// The family's code, which its options pass to each other and no verb looks into.
/// </typeparam>
internal interface IFamily<TProblem>
    where TProblem : IProblem
{
    /// <summary>The word before its verbs, or null if they stand alone.</summary>
    string? Group { get; }

    /// <summary>What its decoders estimate, for the help.</summary>
    string Estimated { get; }

    /// <summary>What <c>sample</c> writes, for the help.</summary>
    string Sampled => "channel errors";

    /// <summary>Whether its checks can contradict each other, so that some syndromes have no error.</summary>
    bool HasImpossibleSyndromes { get; }

    /// <summary>Whether its hardware can take a syndrome as a stream of rounds.</summary>
    bool HasRounds => false;

    /// <summary>The parts of its hardware that can be checked alone.</summary>
    IReadOnlyList<PartKind> PartKinds { get; }

    /// <summary>Its bit-accurate decoders for <c>--engine gpu</c>.</summary>
    KernelFactory Kernels { get; }

    /// <summary>The options in the example that a verb's help shows.</summary>
    string Example(string verb);

    ICodeOptions<TProblem> AddCodeOptions(Command command);

    IFormerOptions<TProblem> AddFormerOptions(Command command);

    IDecoderOptions<TProblem> AddDecoderOptions(Command command);

    IDesignOptions<TProblem> AddDesignOptions(Command command);

    IPrecisionOptions<TProblem> AddPrecisionOptions(Command command);

    /// <param name="command">Gets the options.</param>
    /// <param name="withParts">Adds those that pick one of several parts of a kind.</param>
    IHardwareOptions<TProblem> AddHardwareOptions(Command command, bool withParts);

    // The rest have defaults, for a code on a Pauli channel whose frames are lines of IXYZ.

    INoiseOptions<TProblem> AddNoiseOptions(Command command, NoiseUse use) => new NoiseOptions<TProblem>(command, use);

    IAxisOptions<TProblem> AddAxisOptions(Command command) => new AxisOptions<TProblem>(command);

    ISampleFiles<TProblem> AddSampleFiles(Command command) => new PauliSampleFiles<TProblem>(command);

    IDecodeFiles<TProblem> AddDecodeFiles(Command command) => new PauliDecodeFiles<TProblem>(command);
}
