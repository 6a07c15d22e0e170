using System.CommandLine;
using QecHw.Cli.Options;
using QecHw.Core;
using QecHw.Core.Files;
using QecHw.Core.Words;
using QecHw.Ldpc.Decoders;
using QecHw.Ldpc.Family;
using QecHw.Ldpc.Gpu;

namespace QecHw.Cli.Ldpc;

/// <summary>The options that choose a design and its engine: the defaults, then a saved file, then flags.</summary>
internal sealed class LdpcDesignOptions
{
    private readonly LdpcDecoder[] offered;
    private readonly LdpcDecoder usual;
    private readonly Purpose purpose;
    private readonly Flag decoder;
    private readonly Flag? engine;
    private readonly GpuOption? gpu;
    private readonly RelayShapeOptions shape;
    private readonly MinSumOptions minSum;
    private readonly RelayOptions relay;
    private readonly RescueOptions rescue;
    private readonly StreamBitsOption? streamBits;
    private readonly LdpcConfigOption? config;
    private readonly ThreadsOption? threads;

    private LdpcDesignOptions(
        Command command,
        LdpcDecoder[] offered,
        LdpcDecoder usual,
        Architecture architecture,
        Purpose purpose
    )
    {
        this.offered = offered;
        this.usual = usual;
        this.purpose = purpose;
        string alternative = new LdpcDesign(usual).HasFixedPoint ? "" : "; min-sum with a fixed, rtl or gpu engine";
        string spellings = string.Join('|', offered.Select(kind => kind.Spelling()));
        decoder = new(command, "--decoder", spellings, $"[default: {usual.Spelling()}{alternative}]");
        if (purpose == Purpose.Decoding)
        {
            engine = Flag.Choice<LdpcEngine>(
                command,
                "--engine",
                "Only min-sum and relay have a choice; gpu gives the results of fixed. "
                    + "[default: fixed for those, else float]"
            );
            gpu = new(command, LdpcKernels.For);
        }
        shape = new(command, architecture);
        minSum = new(command, withWords: purpose != Purpose.Precision);
        relay = new(command);
        rescue = new(command, offered);
        streamBits = purpose == Purpose.Hardware ? new(command) : null;
        config = purpose == Purpose.Precision ? null : new(command);
        threads = purpose == Purpose.Precision ? null : new(command);
    }

    private enum Purpose
    {
        Decoding,
        Precision,
        Hardware,
    }

    public static LdpcDesignOptions ForDecoding(
        Command command,
        LdpcDecoder[] offered,
        LdpcDecoder usual,
        Architecture architecture
    ) => new(command, offered, usual, architecture, Purpose.Decoding);

    /// <summary>A study chooses the words and the engines itself. The first decoder is the default.</summary>
    public static LdpcDesignOptions ForPrecision(Command command, LdpcDecoder[] offered, Architecture architecture) =>
        new(command, offered, offered[0], architecture, Purpose.Precision);

    /// <summary>The first decoder is the default.</summary>
    public static LdpcDesignOptions ForHardware(Command command, LdpcDecoder[] offered, Architecture architecture) =>
        new(command, offered, offered[0], architecture, Purpose.Hardware);

    public IEnumerable<string?> Files(ParseResult args) => [config?.Flag.Text(args)];

    /// <param name="args">The command line.</param>
    /// <param name="built">The design of a generated folder, which comes before all else.</param>
    /// <param name="mapped">The design in a map, which comes next.</param>
    public ChosenDesign Read(ParseResult args, SavedLdpcDesign? built = null, JsonField? mapped = null)
    {
        LdpcEngine? askedEngine = engine?.Choice<LdpcEngine>(args);
        SavedLdpcDesign saved = built ?? new SavedLdpcDesign(new LdpcDesign(usual));
        if (askedEngine is LdpcEngine.Fixed or LdpcEngine.Rtl or LdpcEngine.Gpu && !saved.Design.HasFixedPoint)
        {
            saved = SavedLdpcDesign.MinSum;
        }
        saved = mapped is null ? saved : SavedLdpcDesign.Read(mapped, saved);
        saved = config?.Read(args, saved) ?? saved;
        LdpcDesign design = rescue.Read(args, minSum.Read(args, saved.Design)) with
        {
            Decoder = decoder.Choice<LdpcDecoder>(args) ?? saved.Design.Decoder,
            Relay = relay.Read(args, saved.Design.Relay),
        };
        LdpcEngine chosen = askedEngine ?? (design.HasFixedPoint ? LdpcEngine.Fixed : LdpcEngine.Float);
        design = design with { IsFixed = chosen != LdpcEngine.Float };
        RefuseMissing(design, source: decoder.IsGiven(args) ? decoder.Name : config?.Flag.Text(args) ?? mapped?.Place);
        RefuseIdleFlags(args, design, chosen);
        saved = saved with { Design = design, StreamBits = streamBits?.Read(args) ?? saved.StreamBits };
        return new ChosenDesign(shape.Read(args, saved), chosen, threads?.Read(args) ?? 1)
        {
            Gpu = gpu?.Read(args, chosen == LdpcEngine.Gpu),
        };
    }

    private void RefuseMissing(LdpcDesign design, string? source)
    {
        string name = design.Decoder.Spelling();
        if (!offered.Contains(design.Decoder))
        {
            string those = purpose == Purpose.Hardware ? "those that have RTL" : "these";
            throw new InputException(
                $"{source}: the decoder is {name}, but must be one of {those}: {decoder.HelpName}."
            );
        }
        if (design.IsFixed && !design.HasFixedPoint)
        {
            throw new InputException(
                $"only min-sum and relay have a fixed-point model, GPU kernels and RTL; {name} needs --engine float."
            );
        }
    }

    /// <summary>A flag that this decoder would ignore is most likely meant for another.</summary>
    private void RefuseIdleFlags(ParseResult args, LdpcDesign design, LdpcEngine chosen)
    {
        string[] read = [.. design.Settings.Select(setting => $"--{setting.Name.Replace('_', '-')}")];
        IEnumerable<Flag> flags = minSum.ArithmeticFlags.Concat(relay.Flags).Where(flag => flag.IsGiven(args));
        string? idle = rescue.Given(args).Concat(flags.Select(flag => flag.Name)).Except(read).FirstOrDefault();
        if (idle is not null)
        {
            throw new InputException(
                $"{idle} is no setting of {design.Decoder.Spelling()} with the {chosen.Spelling()} engine."
            );
        }
    }
}
