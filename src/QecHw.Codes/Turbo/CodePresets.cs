using QecHw.Codes.Encoders;

namespace QecHw.Codes.Turbo;

/// <summary>The papers' turbo codes, and any pair of named encoders written <c>INNER+OUTER</c>.</summary>
internal static class CodePresets
{
    private const int DefaultSections = 1000;
    private const ulong InterleaverSeed = 1;

    public static IReadOnlyDictionary<string, string> Pairs { get; } = new OrderedDictionary<string, string>(StringComparer.OrdinalIgnoreCase)
    {
        ["paper"] = "pto1r+pto1r",
        ["pto1rea"] = "pto1rea+pto1r",
        ["optimized"] = "optimized-inner+optimized-outer",
        ["u313"] = "u313+u313",
        ["u314"] = "u314+u314",
        ["u214"] = "u214+u214",
    };

    /// <summary>The preset with an odd-even interleaver, or null if <paramref name="name"/> is not one.</summary>
    public static TurboCode? Find(string name, int? sections = null)
    {
        if (Pairs.GetValueOrDefault(name, name).Split('+') is not [string innerName, string outerName]
            || !EncoderPresets.Names.Contains(innerName, StringComparer.OrdinalIgnoreCase))
        {
            return null;
        }
        ConvolutionalEncoder inner = EncoderPresets.Get(innerName);
        return new TurboCode(EncoderPresets.Get(outerName), inner, sections ?? DefaultSections, outer => Interleaver.OddEven(outer, inner.K, InterleaverSeed));
    }
}
