using System.CommandLine;
using QecHw.Cli.Commands;
using QecHw.Cli.Families;
using QecHw.Cli.Options;
using QecHw.Cli.Verbs;
using QecHw.Gpu.Running;
using QecHw.Ldpc.Dem.Family;
using QecHw.Ldpc.Gpu;
using QecHw.Ldpc.Verification;
using QecHw.Verification.Parts;

namespace QecHw.Cli.Dem;

/// <summary>Stim's detector error models, under <c>qechw dem</c>.</summary>
internal sealed class DemFamily : IFamily<DemProblem>
{
    private const string Name = "dem";

    private static readonly Dictionary<string, string> Examples = new()
    {
        ["design"] = "--dem model.dem --fer 3e-2 --device xc7a200t --clock-mhz 200 --deadline 100us --out design",
        ["sample"] = "--dem model.dem --frames 1000 --out dets.b8 --obs-out obs.b8",
        ["syndrome"] = "--dem model.dem --in errors.txt --out dets.01",
        ["decode"] = "--dem model.dem --in dets.b8 --out predictions.b8 --obs-in obs.b8",
        ["floor"] = "--dem model.dem --frames 1000000",
        ["simulate"] = "--dem model.dem --frames 10000",
        ["precision"] = "--dem model.dem --out study",
        ["rtl"] = "--dem model.dem --out decoder",
        ["map"] = "--dem model.dem --part check-node --module cnu --sources cnu.sv --parameters DC=6",
        ["cosim"] = "--dem model.dem --frames 200",
        ["vectors"] = "--dem model.dem --out vectors",
        ["model"] = "--dem model.dem --out model",
        ["prove"] = "--dem model.dem",
        ["synth"] = "--dem model.dem --target xilinx",
        ["latency"] = "--dem model.dem --window-rounds 9 --commit-rounds 3 --round-time 1us --out study",
    };

    public string? Group => Name;

    public bool HasRounds => true;

    public string Estimated => "the observables";

    public string Sampled => "shots of detectors and observables";

    /// <summary>Only some such shots are recognized, so the status file does not claim to know.</summary>
    public bool HasImpossibleSyndromes => false;

    public IReadOnlyList<PartKind> PartKinds => LdpcKinds.All;

    public KernelFactory Kernels => LdpcKernels.For;

    /// <summary>The commands for making and inspecting models, then the verbs.</summary>
    public static Command[] Commands()
    {
        ToolCommand[] commands = [new DemBuildCommand(), new DemInfoCommand(), .. AllVerbs.Of(new DemFamily())];
        return [new CommandGroup(Name, "Decodes circuit-level noise, from Stim's detector error models.", commands)];
    }

    public string Example(string verb) => Examples[verb];

    public ICodeOptions<DemProblem> AddCodeOptions(Command command) => new DemModelOptions(command);

    public INoiseOptions<DemProblem> AddNoiseOptions(Command command, NoiseUse use) =>
        new DemNoiseOptions(command, use);

    public IAxisOptions<DemProblem> AddAxisOptions(Command command) => new DemAxisOptions();

    public ISampleFiles<DemProblem> AddSampleFiles(Command command) => new DemSampleFiles(command);

    public IDecodeFiles<DemProblem> AddDecodeFiles(Command command) => new DemDecodeFiles(command);

    public IFormerOptions<DemProblem> AddFormerOptions(Command command) => new PlainFormerOptions<DemProblem>();

    public IDecoderOptions<DemProblem> AddDecoderOptions(Command command) => new DemDecoderOptions(command);

    public IDesignOptions<DemProblem> AddDesignOptions(Command command) => new DemDesignOptions(command);

    public IPrecisionOptions<DemProblem> AddPrecisionOptions(Command command) => new DemPrecisionOptions(command);

    public IHardwareOptions<DemProblem> AddHardwareOptions(Command command, bool withParts) =>
        new DemHardwareOptions(command, withParts);
}
