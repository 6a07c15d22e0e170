using System.CommandLine;
using QecHw.Codes;
using QecHw.Codes.Encoders;
using QecHw.Codes.Turbo;
using QecHw.Decoding.Design;
using QecHw.CodeDesign.Exit;

namespace QecHw.Cli.Options;

/// <summary>How EXIT curves are measured.</summary>
internal sealed class ExitOptions(Command command)
{
    private readonly Flag engine = new(command, "--engine", "float|fixed", "Floating point, or the bit-accurate model with the design's words. [default: float]");
    private readonly Flag frames = new(command, "--frames", "F", $"Frames of {TransferMeter.Sections} sections for each point of a curve. [default: up to 192, fewer for large blocks]");
    private readonly BiasOption bias = new(command);
    private readonly SeedOption seed = new(command);
    private readonly ThreadsOption threads = new(command);
    private readonly DesignOptions designOptions = new(command);

    public Threshold Read(ParseResult args, TurboCode code) => Read(args, code, code.Chains.Select(chain => (chain.Code.Encoder, chain.Row)));

    public Threshold Read(ParseResult args, TurboCode code, IEnumerable<(ConvolutionalEncoder, Row)> measured)
    {
        DecoderDesign design = engine.Choice<Engine>(args) switch
        {
            null or Engine.Float => designOptions.Read(args, code, DecoderDesign.Exact) is { MaxStar: MaxStar.Exact, ExtrinsicScale: 1 } exact ? exact
                : throw new InputException("floating-point curves use exact max* without scaling. Add --engine fixed."),
            Engine.Fixed => designOptions.Read(args, code).CheckedForFixedPoint(),
            _ => throw new InputException("--engine must be float or fixed here."),
        };
        return new(new TransferMeter(design, (int?)frames.Whole(args, 1, 100_000) ?? Threshold.FramesFor(measured), seed.Read(args), threads.Read(args)), bias.Read(args));
    }
}
