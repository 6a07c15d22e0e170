using QecHw.Codes;
using QecHw.Codes.Turbo;
using QecHw.Decoding.Design;

namespace QecHw.Hardware.Generation;

/// <summary>What the generator is asked for.</summary>
/// <param name="Code">The code.</param>
/// <param name="Decoder">Its cap, stop rule and margin are inputs of the hardware; the rest is built in.</param>
/// <param name="PerQubitCosts">Whether each physical qubit has channel costs of its own.</param>
internal sealed record HardwareDesign(TurboCode Code, DecoderDesign Decoder, bool PerQubitCosts = false)
{
    /// <summary>The most blocks generated, ten times the paper's code.</summary>
    public const int MaxBlocks = 40_100;

    public HardwareDesign Checked()
    {
        Decoder.CheckedForFixedPoint();
        return Code.Blocks <= MaxBlocks ? this : throw new InputException($"this code has {Code.Blocks} blocks; RTL is generated for at most {MaxBlocks}.");
    }

    /// <summary>The name of something built in that differs between two designs for one code, if anything does.</summary>
    public string? FirstDifference(HardwareDesign other)
    {
        (DecoderDesign a, DecoderDesign b) = (Decoder, other.Decoder);
        return a.Schedule != b.Schedule ? "schedule"
            : a.Words != b.Words ? "set of word lengths"
            : !a.Lifts().SequenceEqual(b.Lifts()) ? "max* table"
            : a.ExtrinsicScale != b.ExtrinsicScale ? "extrinsic scale"
            : PerQubitCosts != other.PerQubitCosts ? "channel input (see --per-qubit-costs)"
            : null;
    }
}
