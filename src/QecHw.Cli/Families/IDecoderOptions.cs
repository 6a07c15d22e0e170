using System.CommandLine;
using QecHw.Core.Channels;
using QecHw.Experiments.Families;
using QecHw.Experiments.Floors;
using QecHw.Gpu;

namespace QecHw.Cli.Families;

/// <summary>The options that choose a decoder, its engine and its settings.</summary>
internal interface IDecoderOptions<in TProblem>
{
    /// <summary>The inputs that no output may replace.</summary>
    IEnumerable<string?> Files(ParseResult args);

    /// <param name="args">The command line.</param>
    /// <param name="problem">The code.</param>
    /// <param name="simulating">The true errors will be known.</param>
    IDecoderChoice Read(ParseResult args, TProblem problem, bool simulating);
}

/// <summary>How the frames of a file ended.</summary>
/// <param name="Frames">All of them.</param>
/// <param name="Unconverged">Those that did not meet the stop rule's test.</param>
/// <param name="Impossible">Those of them whose syndrome no error has.</param>
internal sealed record DecodeCounts(long Frames, long Unconverged, long Impossible);

/// <summary>The decoder that a command line asks for, and what to tell its user.</summary>
internal interface IDecoderChoice
{
    DecoderSetup Setup { get; }

    int Threads { get; }

    /// <summary>Null unless the engine is the GPU. <see cref="Setup"/> is on it already, but no remedy is.</summary>
    GpuEngine? Gpu => null;

    /// <summary>The same decoder with each cause of a floor taken away.</summary>
    IEnumerable<Remedy> Remedies { get; }

    /// <summary>Whether its engine can give each qubit's posterior.</summary>
    bool GivesPosteriors { get; }

    /// <summary>How many of a file's unconverged frames get a note of their own.</summary>
    int NamedFrames { get; }

    /// <summary>Says what a sweep will run, and where it does less than the user may think.</summary>
    void Announce(IEnumerable<PauliChannel> channels);

    /// <summary>Says how the decoding of a file went.</summary>
    void Summarize(DecodeCounts counts, PauliChannel channel);
}
