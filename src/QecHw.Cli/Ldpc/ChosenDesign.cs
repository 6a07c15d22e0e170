using QecHw.Core.Files;
using QecHw.Gpu;
using QecHw.Ldpc.Decoders;
using QecHw.Ldpc.Family;

namespace QecHw.Cli.Ldpc;

/// <summary>What computes an LDPC design.</summary>
internal enum LdpcEngine
{
    Fixed,
    Float,
    Rtl,
    Gpu,
}

/// <summary>A design on an engine. Its text says so in a line.</summary>
internal sealed record ChosenDesign(SavedLdpcDesign Saved, LdpcEngine Engine, int Threads)
{
    public LdpcDesign Design => Saved.Design;

    /// <summary>Null unless the engine is the GPU.</summary>
    public GpuEngine? Gpu { get; init; }

    public override string ToString()
    {
        IEnumerable<string> settings = Design.Settings.Select(setting =>
            $"{setting.Name.Replace('_', ' ')} {setting.Value}"
        );
        string choice = $"{Design.Decoder.Spelling()}, {Engine.Spelling()} engine";
        string threads = Gpu is null ? $", {Threads} threads" : "";
        return $"{choice}, {string.Join(", ", settings)}{threads}";
    }
}
