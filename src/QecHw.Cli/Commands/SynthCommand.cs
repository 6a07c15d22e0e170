using System.CommandLine;
using System.Text.Json.Nodes;
using QecHw.Cli.Display;
using QecHw.Cli.Options;
using QecHw.Codes.Files;
using QecHw.Codes.Turbo;
using QecHw.Decoding.Graph;
using QecHw.Hardware.Generation;
using QecHw.Hardware.Synthesis;
using QecHw.Hardware.Tools;

namespace QecHw.Cli.Commands;

internal sealed class SynthCommand : ToolCommand
{
    private readonly CodeOptions codeOptions;
    private readonly TargetOptions targetOptions;
    private readonly Flag part;
    private readonly Option<bool> perQubit;
    private readonly Option<bool> json;
    private readonly DecoderOptions decoderOptions;

    public SynthCommand()
        : base("synth", "Measures area, logic depth and clock frequency with Yosys, nextpnr and OpenSTA.", "--code paper --target xilinx --processors 1")
    {
        (codeOptions, targetOptions) = (new(this), new(this));
        part = Flag.Choice<Part>(this, "--part", "The inner and outer block alone, or the decoder with its stream interface. [default: decoder]");
        perQubit = Flag.Switch(this, "--per-qubit-costs", "Gives each physical qubit channel cost inputs of its own.");
        json = Flag.Switch(this, "--json", "Prints the result as JSON.");
        decoderOptions = new(this);
    }

    private enum Part
    {
        Block,
        Decoder,
    }

    protected override ExitStatus Run(ParseResult args)
    {
        TurboCode code = codeOptions.Load(args);
        DecoderChoice decoder = decoderOptions.ReadForHardware(args, code);
        var hardware = new HardwareDesign(code, decoder.Design, args.GetValue(perQubit));
        Synthesizer synthesizer = targetOptions.Read(args, decoder.Threads);
        bool blocks = part.Choice<Part>(args) == Part.Block;
        var parts = new (string Name, Figures Figures)[blocks ? 2 : 1];
        Jobs.RunAll(parts.Length, decoder.Threads, i => parts[i] = blocks ? (((Row)i).Spelling(), synthesizer.Block(hardware, (Row)i)) : ("decoder", synthesizer.Decoder(hardware)));
        if (!args.GetValue(json))
        {
            SynthView.Print(parts, hardware, synthesizer.Target);
            return ExitStatus.Done;
        }
        JsonObject result = blocks
            ? new(parts.Select(block => KeyValuePair.Create(block.Name, (JsonNode?)block.Figures.ToJson(synthesizer.Target))))
            : parts[0].Figures.ToJson(synthesizer.Target);
        (result["target"], result["design"], result["cycles_per_period"]) = (synthesizer.Target.Spelling(), hardware.ToString(), hardware.PlanPeriod().Cycles);
        Terminal.Print(result);
        return ExitStatus.Done;
    }
}
