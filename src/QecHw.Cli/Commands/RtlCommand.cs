using System.CommandLine;
using QecHw.Cli.Options;
using QecHw.Hardware.Generation;

namespace QecHw.Cli.Commands;

internal sealed class RtlCommand : ToolCommand
{
    private readonly CodeOptions codeOptions;
    private readonly FolderOptions output;
    private readonly Flag clock;
    private readonly HardwareOptions hardwareOptions;

    public RtlCommand()
        : base("rtl", "Generates SystemVerilog for the decoder and the syndrome former.", "--code paper --sections 4 --out decoder")
    {
        (codeOptions, output) = (new(this), new(this));
        clock = new(this, "--clock-mhz", "F", $"The goal written into the constraints. [default: {RtlFolder.DefaultMegahertz}]");
        hardwareOptions = new(this);
    }

    protected override ExitStatus Run(ParseResult args)
    {
        HardwareDesign hardware = hardwareOptions.Read(args, codeOptions.Load(args)).Hardware;
        string folder = output.Folder(args);
        int files = RtlFolder.Write(hardware, folder, output.Force(args), clock.Number(args, 0.001, 10_000) ?? RtlFolder.DefaultMegahertz).Count;
        Console.WriteLine($"{folder}: {DecoderShell.TopName} ({hardware}) in {files} files");
        return ExitStatus.Done;
    }
}
