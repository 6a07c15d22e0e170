using QecHw.Gpu.Devices;
using QecHw.Turbo.Designs;

namespace QecHw.Turbo.Gpu;

/// <summary>
/// How a design's costs share a 32-bit word, a lane for each frame. A lane has a bit to spare above a sum.
/// </summary>
internal sealed class Packing(DecoderDesign design)
{
    public int LaneBits { get; } =
        design.Sum.Bits switch
        {
            < 8 => 8,
            < 16 => 16,
            _ => 32,
        };

    public int Lanes => 32 / LaneBits;

    /// <summary>Defines the lengths of words that the kernels need.</summary>
    public void Describe(KernelSource source)
    {
        source.Define("LANE_BITS", LaneBits);
        source.Define("SUM_BITS", design.Sum.Bits);
        source.Define("STATE_MAX", design.State.Max);
    }
}
