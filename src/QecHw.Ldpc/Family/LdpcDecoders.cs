using System.Text.Json.Nodes;
using QecHw.Core.Channels;
using QecHw.Core.Files;
using QecHw.Experiments.Families;
using QecHw.Ldpc.Decoders;

namespace QecHw.Ldpc.Family;

/// <summary>LDPC decoders as shared code takes them.</summary>
internal static class LdpcDecoders
{
    /// <summary>In fixed or floating point, as the design says.</summary>
    public static DecoderSetup Of(LdpcCode code, LdpcDesign design)
    {
        string engine = design.IsFixed ? "fixed" : "float";
        return Of(code, design, engine, channel => LdpcEngines.For(code, design, channel)) with
        {
            Model = design is { IsFixed: true, HasFixedPoint: true } ? new LdpcFixedModel(code, design) : null,
        };
    }

    /// <summary>A design on an engine of the caller's, which a sweep file calls <paramref name="engine"/>.</summary>
    public static DecoderSetup Of(LdpcCode code, LdpcDesign design, string engine, DecoderFactory prepare)
    {
        JsonObject settings = SettingsOf(design, engine);
        return new DecoderSetup(new LdpcProblem(code), $"ldpc-{design.Decoder.Spelling()}", settings, prepare)
        {
            RevisionFor = channel => ScalesPriors(code, design, channel) ? 2 : 1,
        };
    }

    /// <summary>As a sweep file has them.</summary>
    public static JsonObject SettingsOf(LdpcDesign design, string engine)
    {
        var settings = new JsonObject { ["engine"] = engine, ["decoder"] = design.Decoder.Spelling() };
        foreach ((string name, JsonNode value) in design.Settings)
        {
            settings[name] = value;
        }
        return settings;
    }

    private static bool ScalesPriors(LdpcCode code, LdpcDesign design, PauliChannel channel) =>
        design is { Decoder: LdpcDecoder.MinSum, IsFixed: true }
        && !new PriorRounding(TannerGraph.Binary(code), design.MinSum).Round(channel).IsPlain;
}
