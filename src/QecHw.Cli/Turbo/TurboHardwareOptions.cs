using System.CommandLine;
using QecHw.Cli.Families;
using QecHw.Cli.Options;
using QecHw.Turbo.Codes;
using QecHw.Turbo.Designs;
using QecHw.Turbo.Family;
using QecHw.Turbo.Hardware;
using QecHw.Turbo.Verification;

namespace QecHw.Cli.Turbo;

/// <summary>The options that say which turbo decoder to generate.</summary>
internal sealed class TurboHardwareOptions(Command command, bool withParts) : IHardwareOptions<TurboProblem>
{
    private readonly Flag? subcode = withParts
        ? new(
            command,
            "--subcode",
            "N",
            "Whose outer block, for an irregular code: its place in the code file, from 1. [default: 1]"
        )
        : null;
    private readonly Option<bool> perQubit = Flag.Switch(
        command,
        "--per-qubit-costs",
        "Gives each physical qubit channel cost inputs of its own."
    );
    private readonly TurboDecoderOptions decoderOptions = new(command, offersGpu: false);

    public IEnumerable<string?> Files(ParseResult args) => decoderOptions.Files(args);

    public HardwareChoice Read(ParseResult args, TurboProblem problem, HardwareBasis basis)
    {
        TurboCode code = problem.Code;
        TurboHardware? built = basis.Folder is null ? null : TurboFolder.ReadDesign(basis.Folder, code);
        DecoderDesign? saved = basis.Saved is null ? built?.Design : DesignJson.Read(basis.Saved, new DecoderDesign());
        DecoderDesign design = decoderOptions.ReadForHardware(args, code, saved);
        bool perQubitCosts = args.GetValue(perQubit) || basis.NeedsPerQubitCosts || built?.PerQubitCosts == true;
        TurboHardware hardware = new TurboHardware(code, design, perQubitCosts).Checked();

        int subcodeNumber = (int?)subcode?.Whole(args, 1, code.OuterChains.Length) ?? 1;
        return new HardwareChoice(hardware, decoderOptions.Threads(args), channel => new TurboParts(
            hardware,
            channel,
            subcodeNumber - 1
        ));
    }
}
