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

    /// <summary>Defines what <c>arithmetic.cl</c> needs.</summary>
    public void Describe(KernelSource source)
    {
        source.Define("LANE_BITS", LaneBits);
        source.Define("SUM_BITS", design.Sum.Bits);
        source.Define("STATE_MAX", design.State.Max);

        // min*'s offset as a staircase over the difference.
        int[] offsets = design.MinStarOffsets();
        IEnumerable<string> stairs = Enumerable
            .Range(1, Math.Min(offsets.Length - 1, design.Sum.Max))
            .Where(difference => offsets[difference] > offsets[difference - 1])
            .Select(difference => $"{offsets[difference] - offsets[difference - 1]} * reaches(d, {difference})");
        source.Line($"#define MIN_STAR_STAIRS(d) ({string.Join(" + ", stairs.DefaultIfEmpty("0"))})");
    }
}
