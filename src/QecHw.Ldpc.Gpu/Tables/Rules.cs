using QecHw.Ldpc.Decoders;
using QecHw.Ldpc.Relay;

namespace QecHw.Ldpc.Gpu.Tables;

/// <summary>A design's settings, laid out as <c>tables.cl</c> has them. γ is in eighths.</summary>
internal readonly record struct Rules(
    int MaxMagnitude,
    int MaxMarginal,
    int ScaleSixteenths,
    int FirstGamma,
    int FirstLegIterations,
    int LegIterations,
    int FirstCountedIteration,
    int Iterations,
    int Legs,
    int Solutions
)
{
    /// <summary>Min-sum is Relay-BP without memory or further legs, and with scaled answers.</summary>
    public static Rules Of(LdpcDesign design)
    {
        bool isRelay = design.Decoder == LdpcDecoder.Relay;
        MinSumDesign words = isRelay ? design.MinSum with { Scale = 1 } : design.MinSum;
        RelayDesign relay = isRelay
            ? design.Relay
            : new RelayDesign
            {
                Legs = 1,
                FirstGamma = 0,
                FirstLegIterations = design.Iterations,
            };
        return new Rules(
            MaxMagnitude: words.Magnitude.Max,
            MaxMarginal: isRelay ? RelayEngines.MaxMarginal(words) : short.MaxValue,
            ScaleSixteenths: words.Sixteenths,
            FirstGamma: RelayDesign.Eighths(relay.FirstGamma),
            FirstLegIterations: relay.FirstLegIterations,
            LegIterations: relay.LegIterations,
            FirstCountedIteration: relay.FirstCountedIteration(design.Iterations),
            Iterations: design.Iterations,
            Legs: relay.Legs,
            Solutions: relay.Solutions
        );
    }
}
