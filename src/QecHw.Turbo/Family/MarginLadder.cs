using QecHw.Experiments.Families;
using QecHw.Turbo.Codes;
using QecHw.Turbo.Designs;

namespace QecHw.Turbo.Family;

/// <summary>A turbo design under the lower margins through which its early stops are found.</summary>
internal static class MarginLadder
{
    /// <summary>In nats. The paper's code then fails on the hastiest rung in a few frames of a hundred.</summary>
    private const double LowestMargin = 1.5;

    /// <summary>In nats. About a third of its failures then pass each rung.</summary>
    private const double LeastStep = 0.75;

    private const int MostRungs = 12;

    /// <param name="code">The code.</param>
    /// <param name="design">With the margin that it has on the channel.</param>
    public static StopLadder Of(TurboCode code, DecoderDesign design)
    {
        bool isFixed = design.MaxStar != MaxStar.Exact;
        double top = isFixed ? design.Extrinsic.ToNats(design.MarginWord) : design.Margin;
        double bottom = Math.Min(LowestMargin, top / 2);
        int rungs = Math.Clamp((int)((top - bottom) / LeastStep), 1, MostRungs);
        DecoderSetup Rung(int number) =>
            TurboDecoders.Of(code, design with { Margin = bottom + ((top - bottom) * number / rungs) });

        DecoderSetup patient = TurboDecoders.Of(code, design with { Stop = StopRule.Never });
        return new StopLadder([.. Enumerable.Range(0, rungs).Select(Rung)], patient);
    }
}
