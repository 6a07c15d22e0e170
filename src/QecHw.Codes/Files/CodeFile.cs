using QecHw.Codes.Encoders;
using QecHw.Codes.Turbo;

namespace QecHw.Codes.Files;

/// <summary>Reads and writes the <c>qechw-turbo/1</c> description of a code.</summary>
internal static class CodeFile
{
    private const string Format = "qechw-turbo/1";

    private enum InterleaverKind
    {
        Random,
        OddEven,
        ContentionFree,
    }

    /// <summary>Loads a file or, if there is none of that name, a preset.</summary>
    public static TurboCode Load(string source, int? sections = null) =>
        source == "-" || File.Exists(source)
            ? Read(JsonField.Load(source), sections)
            : CodePresets.Find(source, sections) ?? throw new InputException(
                $"{source}: no such file or preset. The presets are {string.Join(", ", CodePresets.Pairs.Keys)}, and INNER+OUTER for any two encoders of 'qechw presets'.");

    public static TurboCode Read(JsonField root, int? sections = null)
    {
        root.ExpectFormat(Format);
        root.Allow("format", "outer", "inner", "sections", "interleaver");
        ConvolutionalEncoder outer = ReadEncoder(root.Required("outer"), "outer");
        ConvolutionalEncoder inner = ReadEncoder(root.Required("inner"), "inner");
        JsonField sectionsField = root.Required("sections");
        int length = sections ?? sectionsField.AsInt();
        Func<ConvolutionalCode, Interleaver> interleave = ReadInterleaver(root.Required("interleaver"), inner.K, length != sectionsField.AsInt());
        return InputException.At(sectionsField.Place, () => new TurboCode(outer, inner, length, interleave));
    }

    /// <summary>The code with everything spelt out. Equal codes give equal text.</summary>
    public static string Write(TurboCode code)
    {
        static string Encoder(ConvolutionalEncoder e) =>
            $$"""{ "n": {{e.N}}, "k": {{e.K}}, "m": {{e.M}}, "ebits": {{e.Ebits}}, "seed": [{{string.Join(", ", e.Seed.ToNumbers())}}] }""";

        return $$"""
            {
              "format": "{{Format}}",
              "outer": {{Encoder(code.Outer.Encoder)}},
              "inner": {{Encoder(code.Inner.Encoder)}},
              "sections": {{code.Outer.Sections}},
              "interleaver": { "permutation": [{{string.Join(", ", code.Interleaver.Permutation.ToArray())}}] }
            }

            """;
    }

    private static ConvolutionalEncoder ReadEncoder(JsonField field, string role)
    {
        if (field.IsText)
        {
            return Named(field);
        }
        field.Allow("n", "k", "m", "ebits", "seed", "layout");
        JsonField seed = field.Required("seed");
        ConvolutionalEncoder? named = seed.IsText && seed.AsText() is [char first, ..] && char.IsLetter(first) ? Named(seed) : null;
        int Size(string name, int? preset) => field.Optional(name)?.AsInt() ?? preset ?? field.Required(name).AsInt();

        (int n, int k, int m, int ebits) = (Size("n", named?.N), Size("k", named?.K), Size("m", named?.M), Size("ebits", named?.Ebits ?? 0));
        long[] numbers = named?.Seed.ToNumbers() ?? seed.AsLongs();
        SeedLayout layout = (named is null ? field.Optional("layout")?.AsEnum<SeedLayout>() : null) ?? SeedLayout.Standard;
        return InputException.At($"{seed.Place}: {role} encoder", () => new ConvolutionalEncoder(n, k, m, ebits, numbers, layout));
    }

    private static ConvolutionalEncoder Named(JsonField field) => InputException.At(field.Place, () => EncoderPresets.Get(field.AsText()));

    private static Func<ConvolutionalCode, Interleaver> ReadInterleaver(JsonField field, int innerK, bool resized)
    {
        if (!field.IsText && field.Optional("permutation") is { } permutation)
        {
            field.Allow("permutation");
            if (resized)
            {
                throw permutation.Error("--sections cannot resize a code whose permutation is written out. Give its interleaver by kind instead.");
            }
            long[] entries = permutation.AsLongs();
            Interleaver interleaver = InputException.At(permutation.Place, () => new Interleaver(entries));
            return _ => interleaver;
        }
        ulong seed = 1;
        if (!field.IsText)
        {
            field.Allow("permutation", "kind", "seed", "window");
            seed = (ulong)(field.Optional("seed")?.AsLong() ?? 1);
        }
        InterleaverKind kind = (field.IsText ? field : field.Required("kind")).AsEnum<InterleaverKind>();
        JsonField? window = field.IsText ? null : field.Optional("window");
        if ((kind == InterleaverKind.ContentionFree) != (window?.AsInt() > 0))
        {
            throw (window ?? field).Error("a contention-free interleaver, and no other, needs a \"window\" of at least 1 section.");
        }
        return kind switch
        {
            InterleaverKind.ContentionFree => outer => Interleaver.ContentionFree(outer, innerK, window!.AsInt(), seed),
            InterleaverKind.Random => outer => Interleaver.Random(outer.PhysicalQubits, seed),
            _ => outer => Interleaver.OddEven(outer, innerK, seed),
        };
    }
}
