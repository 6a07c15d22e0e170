using System.CommandLine;
using QecHw.Cli.Display;
using QecHw.Cli.Options;
using QecHw.Codes;
using QecHw.Codes.Algebra;
using QecHw.Codes.Channels;
using QecHw.Codes.Files;
using QecHw.Codes.Turbo;
using QecHw.Hardware.Cosimulation;
using QecHw.Hardware.Generation;
using QecHw.Hardware.Simulation;
using QecHw.Hardware.Synthesis;
using QecHw.Studies.Sweeps;

namespace QecHw.Cli.Commands;

internal sealed class CosimCommand : ToolCommand
{
    private readonly CodeOptions codeOptions;
    private readonly NoiseOptions noiseOptions;
    private readonly SeedOption seed;
    private readonly Flag frames;
    private readonly Flag input;
    private readonly Flag dut;
    private readonly Option<bool> portsOnly;
    private readonly Option<bool> stream;
    private readonly Flag netlist;
    private readonly Option<bool> json;
    private readonly DecoderOptions decoderOptions;

    public CosimCommand()
        : base("cosim", "Checks RTL against the fixed model in every clock period, and measures it against the float reference.", "--code paper --sections 4 --p 0.05 --frames 200")
    {
        (codeOptions, noiseOptions, seed) = (new(this), new(this, mismatch: true), new(this));
        frames = new(this, "--frames", "F", "How many frames.");
        input = new(this, "--in", "FILE", "Replays these channel errors instead of drawing random ones.");
        dut = new(this, "--dut", "DIR", "Checks the sources in a folder from 'qechw rtl', with the design in its manifest.");
        portsOnly = Flag.Switch(this, "--ports-only", "Compares ports alone, for RTL whose inner names differ.");
        stream = Flag.Switch(this, "--stream", "Checks the AXI4-Stream decoder and syndrome former, through their ports.");
        netlist = new(this, "--netlist", "ice40|xilinx|asic", "Checks the AXI4-Stream decoder as synthesized for a target.");
        json = Flag.Switch(this, "--json", "Prints the result as JSON.");
        decoderOptions = new(this);
    }

    protected override ExitStatus Run(ParseResult args)
    {
        TurboCode code = codeOptions.Load(args);
        Noise noise = noiseOptions.ReadOne(args, code);
        (string? folder, string? replay, long? count) = (dut.Text(args), input.Text(args), frames.Count(args));
        if (replay is null && count is null)
        {
            throw new InputException("give --frames, or --in with a file of errors.");
        }
        HardwareDesign? built = folder is null ? null
            : Directory.Exists(folder) ? RtlFolder.ReadDesign(folder, code)
            : throw new InputException($"{folder}: no such folder.");
        DecoderChoice decoder = decoderOptions.ReadForHardware(args, code, built?.Decoder);
        var hardware = new HardwareDesign(code, decoder.Design, built?.PerQubitCosts == true || !noise.Assumed.IsUniform);
        if (built?.FirstDifference(hardware) is { } difference)
        {
            throw new InputException($"{folder} was generated with another {difference}. Leave out the options that change it, or generate the folder again.");
        }

        using FrameReader? reader = replay is null ? null : FrameReader.Open(replay, FrameFormat.Paulis, code.PhysicalQubits, Terminal.Note);
        CosimReport report = Cosim.Run(Drivers(args, hardware, noise.Assumed, decoder.Threads), Errors(code, noise.Actual, seed.Read(args), count ?? long.MaxValue, reader), decoder.Threads);
        if (args.GetValue(json))
        {
            Terminal.Print(CosimView.ToJson(report));
        }
        else
        {
            CosimView.Print(report, hardware);
        }
        return report.Mismatch is null ? ExitStatus.Done : ExitStatus.ComparisonFailed;
    }

    private Func<IDriver> Drivers(ParseResult args, HardwareDesign hardware, PauliChannel channel, int threads)
    {
        string? folder = dut.Text(args);
        if (netlist.Choice<Target>(args) is Target target)
        {
            CompiledBench mapped = folder is null
                ? NetlistBench.Build(hardware, target, threads, Terminal.Note)
                : throw new InputException("--netlist synthesizes the generated sources, and cannot go with --dut.");
            return () => new StreamDriver(hardware, mapped, null, channel);
        }
        if (args.GetValue(stream))
        {
            Verilator.CheckSize(hardware);
            CompiledBench decoder = Verilator.Build(SourceSet.StreamDecoder(hardware), folder, RtlFolder.StreamDecoderList, Terminal.Note);
            CompiledBench? former = folder is null || File.Exists(Path.Combine(folder, RtlFolder.StreamFormerList)) ? RtlStreamFormer.Build(hardware, folder, Terminal.Note) : null;
            return () => new StreamDriver(hardware, decoder, former, channel);
        }
        var bench = DecoderBench.Build(hardware, folder, args.GetValue(portsOnly), Terminal.Note);
        return () => new Driver(bench, channel);
    }

    private static IEnumerable<Pauli[]> Errors(TurboCode code, PauliChannel channel, ulong seed, long count, FrameReader? replay)
    {
        for (long frame = 0; frame < count; frame++)
        {
            var error = new Pauli[code.PhysicalQubits];
            if (replay is null)
            {
                channel.Sample(seed, frame, error);
            }
            else if (!replay.TryRead(error.AsBytes()))
            {
                break;
            }
            yield return error;
        }
    }
}
