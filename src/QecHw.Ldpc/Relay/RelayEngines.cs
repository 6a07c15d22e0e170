using System.Numerics;
using QecHw.Core;
using QecHw.Core.Running;
using QecHw.Ldpc.Decoders;
using QecHw.Ldpc.Lanes;

namespace QecHw.Ldpc.Relay;

/// <summary>Chooses the narrowest lanes that hold a design's words, and so the most frames at a time.</summary>
internal static class RelayEngines
{
    private const int MaxBitsInByte = 6;

    /// <summary>A bias is at most a prior plus its distance from a marginal: four times the largest message.</summary>
    private const int MessagesPerBias = 5;

    /// <summary>
    /// A typical prior gets this share of the largest message: 14 of 31. With less, unlike errors round to equal costs,
    /// and legs stall between them.
    /// </summary>
    private const double TypicalTwelfths = 5.5;

    public static Func<IFrameDecoder> For(BinaryProblem problem, LdpcDesign design)
    {
        if (!design.IsFixed)
        {
            var plan = new RelayPlan<float>(problem, design, LaneFloat.Limit)
            {
                MaxMagnitude = BinaryEngines.MaxMinSumNats,
            };
            return () => new RelayRunner<float>(plan);
        }
        CheckTotals(problem.Graph, design.MinSum);
        return design.MinSum.MessageBits <= MaxBitsInByte
            ? Fixed<sbyte>(problem, design)
            : Fixed<short>(problem, design);
    }

    /// <summary>Whether the total of a variable in this many checks fits 16 bits.</summary>
    public static bool Holds(MinSumDesign words, int degree) =>
        (degree + (long)MessagesPerBias) * words.Magnitude.Max <= short.MaxValue;

    /// <summary>Refuses words whose totals would not.</summary>
    public static void CheckTotals(TannerGraph graph, MinSumDesign words)
    {
        int degree = graph.Degrees().DefaultIfEmpty().Max();
        if (!Holds(words, degree))
        {
            throw new InputException(
                $"a variable in {degree} checks needs totals of over 16 bits. "
                    + "Use fewer --message-bits, or --engine float."
            );
        }
    }

    /// <summary>A marginal has one bit more than a message, and saturates at this.</summary>
    public static int MaxMarginal(MinSumDesign words) => (2 * words.Magnitude.Max) + 1;

    /// <summary>How priors become words. Relay-BP does not scale its answers.</summary>
    public static PriorRounding RoundingOf(TannerGraph graph, MinSumDesign words) =>
        new(graph, words with { Scale = 1 }, TypicalTwelfths);

    private static Func<IFrameDecoder> Fixed<T>(BinaryProblem problem, LdpcDesign design)
        where T : unmanaged, INumber<T>
    {
        PriorRounding rounding = RoundingOf(problem.Graph, design.MinSum);
        double step = rounding.Round(problem).NatsPerStep;
        var plan = new RelayPlan<T>(problem, design, nats => T.CreateChecked(rounding.Word(nats, step)))
        {
            MaxMagnitude = T.CreateChecked(design.MinSum.Magnitude.Max),
            NatsPerStep = step,
        };
        return () => new RelayRunner<T>(plan);
    }
}
