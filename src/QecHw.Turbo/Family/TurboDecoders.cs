using System.Text.Json.Nodes;
using QecHw.Core.Channels;
using QecHw.Experiments.Families;
using QecHw.Turbo.Codes;
using QecHw.Turbo.Designs;
using QecHw.Turbo.Pipelines;

namespace QecHw.Turbo.Family;

/// <summary>Turbo decoders as shared code takes them.</summary>
internal static class TurboDecoders
{
    public const string FixedEngine = "fixed";
    public const string FloatEngine = "float";
    public const string ReferenceEngine = "reference";

    /// <summary>Floating point if the design has exact max*, and otherwise the bit-accurate model.</summary>
    public static DecoderSetup Of(TurboCode code, DecoderDesign design)
    {
        string engine = design.MaxStar == MaxStar.Exact ? FloatEngine : FixedEngine;
        return Of(code, design, engine, channel => Engines.For(code, OnChannel(design, engine, channel), channel));
    }

    /// <summary>A design on an engine of the caller's, which a sweep file calls <paramref name="engine"/>.</summary>
    public static DecoderSetup Of(TurboCode code, DecoderDesign design, string engine, DecoderFactory prepare)
    {
        var settings = new JsonObject { ["engine"] = engine };
        DecoderDesign explicitDesign = design with { Iterations = design.Cap, SumBits = design.Sum.Bits };
        if (design.Schedule == Schedule.Pipelined)
        {
            int depth = PipelinePlan.Of(code, design).Depth;
            explicitDesign = explicitDesign with { Processors = design.Processors ?? 1, LogicDepth = depth };
        }
        foreach ((string name, JsonNode? value) in DesignJson.Write(explicitDesign))
        {
            if (value is not null && IsPartOfId(name, design, engine))
            {
                settings[name] = value.DeepClone();
            }
        }
        return new DecoderSetup(new TurboProblem(code), engine, settings, prepare)
        {
            RevisionFor = channel => OnChannel(design, engine, channel).Margin > design.Margin ? 2 : 1,
            Model = engine == FixedEngine ? new TurboModel(code, design) : null,
            LadderFor =
                design.Stop == StopRule.Confident
                    ? channel => MarginLadder.Of(code, OnChannel(design, engine, channel))
                    : null,
        };
    }

    /// <summary>The design that an engine runs on a channel, whose margin may be higher.</summary>
    public static DecoderDesign OnChannel(DecoderDesign design, string engine, PauliChannel channel) =>
        engine is FloatEngine or ReferenceEngine
            ? StopMargin.ForFloat(design, channel)
            : StopMargin.ForFixed(design, channel);

    /// <summary>Every field of a saved design is part of a sweep's id, unless it is excused here.</summary>
    private static bool IsPartOfId(string field, DecoderDesign design, string engine)
    {
        if (design.Schedule == Schedule.Pipelined && field is "processors" or "time_share")
        {
            // These shape its schedule.
            return true;
        }
        if (field == "format" || DesignJson.HardwareFields.Contains(field))
        {
            return false;
        }
        if (field == "block")
        {
            // An id without a block style means the factorized one.
            return design.Block != BlockStyle.Factorized;
        }
        if (engine is FloatEngine or ReferenceEngine && field.EndsWith("_bits", StringComparison.Ordinal))
        {
            // Floating point has no words, but a max* table is in steps.
            return field == "fraction_bits" && design.MaxStar == MaxStar.Table;
        }
        return true;
    }
}
