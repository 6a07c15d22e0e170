using QecHw.Experiments.Families;
using QecHw.Experiments.WordLengths;

namespace QecHw.Studies.Precision;

/// <summary>What a precision study is asked.</summary>
/// <param name="Plan">The code, and its family's designs.</param>
/// <param name="Axis">The noise, and the operating point.</param>
/// <param name="AllowedLoss">In p.</param>
/// <param name="Frames">For each design in the waterfall.</param>
/// <param name="FloorFrames">For each design below it.</param>
/// <param name="Seed">Picks the frames that all designs share.</param>
/// <param name="Threads">How many to use.</param>
internal sealed record PrecisionRequest(
    IWordLengthPlan Plan,
    NoiseAxis Axis,
    double AllowedLoss,
    int Frames,
    int FloorFrames,
    ulong Seed,
    int Threads
)
{
    /// <summary>The frame error rate that the design must meet at the operating point, if there is one.</summary>
    public double? Fer { get; init; }

    /// <summary>Puts a decoder on the engine that was asked for. It changes no result.</summary>
    public Func<DecoderSetup, DecoderSetup> OnEngine { get; init; } = decoder => decoder;
}
