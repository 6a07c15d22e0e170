using QecHw.Codes.Turbo;
using QecHw.Decoding.Graph;

namespace QecHw.Hardware.Generation;

/// <summary>A link is a qubit that crosses the interleaver, numbered as an inner logical qubit.</summary>
internal static class Links
{
    /// <summary>The section of a row that handles a link, and the link's place among that section's.</summary>
    public static (int Section, int Place) EndOf(this TurboCode code, Row row, int link)
    {
        int physical = code.Interleaver.Permutation[link], section = code.Outer.SectionOfPhysical(physical);
        return row == Row.Inner ? Math.DivRem(link, code.Inner.Encoder.K) : (section, physical - (section * code.Outer.Encoder.N));
    }

    public static Row Other(this Row row) => row == Row.Inner ? Row.Outer : Row.Inner;

    public static ConvolutionalCode Of(this TurboCode code, Row row) => row == Row.Inner ? code.Inner : code.Outer;
}
