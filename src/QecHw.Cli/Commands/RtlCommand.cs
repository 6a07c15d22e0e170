using System.CommandLine;
using QecHw.Cli.Options;
using QecHw.Hardware.Generation;

namespace QecHw.Cli.Commands;

internal sealed class RtlCommand : ToolCommand
{
    private readonly CodeOptions codeOptions;
    private readonly Flag output;
    private readonly Option<bool> force;
    private readonly Option<bool> perQubit;
    private readonly DecoderOptions decoderOptions;

    public RtlCommand()
        : base("rtl", "Generates SystemVerilog for the decoder and the syndrome former.", "--code paper --sections 4 --out decoder")
    {
        codeOptions = new(this);
        output = new(this, "--out", "DIR", "The folder to write.", required: true);
        force = Flag.Switch(this, "--force", "Replaces files in it that have been edited.");
        perQubit = Flag.Switch(this, "--per-qubit-costs", "Gives each physical qubit channel cost inputs of its own.");
        decoderOptions = new(this);
    }

    protected override ExitStatus Run(ParseResult args)
    {
        var hardware = new HardwareDesign(codeOptions.Load(args), decoderOptions.ReadForHardware(args).Design, args.GetValue(perQubit));
        string folder = output.Text(args)!;
        int files = RtlFolder.Write(hardware, folder, args.GetValue(force)).Count;
        Console.WriteLine($"{folder}: {DecoderGenerator.TopName} with {hardware.Code.Inner.Sections} inner and {hardware.Code.Outer.Sections} outer blocks, in {files} files");
        return ExitStatus.Done;
    }
}
