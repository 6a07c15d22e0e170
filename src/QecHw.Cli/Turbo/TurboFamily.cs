using System.CommandLine;
using QecHw.Cli.Families;
using QecHw.Cli.Verbs;
using QecHw.Experiments.WordLengths;
using QecHw.Gpu.Running;
using QecHw.Turbo.Designs;
using QecHw.Turbo.Family;
using QecHw.Turbo.Gpu;
using QecHw.Turbo.Verification;
using QecHw.Verification.Parts;

namespace QecHw.Cli.Turbo;

/// <summary>Quantum turbo codes. Their verbs stand alone, as in <c>qechw simulate</c>.</summary>
internal sealed class TurboFamily : IFamily<TurboProblem>
{
    private static readonly Dictionary<string, string> Examples = new()
    {
        ["design"] =
            "--logical-qubits 150 --p 0.08 --fer 1e-4 --device xc7a200t --clock-mhz 200 --deadline 50us --out design",
        ["sample"] = "--code paper --p 0.11 --frames 10 --out errors.txt",
        ["syndrome"] = "--code paper --in errors.txt --out syndromes.01",
        ["decode"] = "--code paper --p 0.11 --in syndromes.01 --out estimates.txt",
        ["floor"] = "--code lean --sections 100 --p 0.005,0.01 --frames 200000",
        ["simulate"] = "--code paper --p 0.11:0.13:0.005 --frames 1000 --out sweep.csv",
        ["precision"] = "--code paper --p 0.11 --out study",
        ["rtl"] = "--code paper --sections 4 --out decoder",
        ["map"] = "--code code.json --part inner-block --module siso_section --sources siso_section.sv",
        ["cosim"] = "--code paper --sections 4 --p 0.05 --frames 200",
        ["vectors"] = "--code qircc7+qircc8 --sections 4 --p 0.05 --out vectors",
        ["model"] = "--code qircc7+qircc8 --sections 4 --out model",
        ["prove"] = "--code qircc7+qircc8 --sections 4",
        ["synth"] = "--code paper --target xilinx --processors 1",
        ["latency"] = "--code paper --p 0.11 --deadline 20us --out study",
    };

    public string? Group => null;

    public string Estimated => "the logical error";

    public bool HasImpossibleSyndromes => false;

    public IReadOnlyList<PartKind> PartKinds => TurboParts.AllKinds;

    public KernelFactory Kernels => TurboKernels.For;

    /// <summary>The verbs, then the commands for designing codes.</summary>
    public static Command[] Commands() =>
        [
            .. AllVerbs.Of(new TurboFamily()),
            new EncoderCommand(),
            new SpectrumCommand(),
            new ExitCommand(),
            new ThresholdCommand(),
            new IrregularCommand(),
            new SearchCommand(),
        ];

    public string Example(string verb) => Examples[verb];

    public ICodeOptions<TurboProblem> AddCodeOptions(Command command) => new TurboCodeOptions(command);

    public IFormerOptions<TurboProblem> AddFormerOptions(Command command) => new TurboFormerOptions(command);

    public IDecoderOptions<TurboProblem> AddDecoderOptions(Command command) =>
        new TurboDecoderOptions(command, offersGpu: true);

    public IDesignOptions<TurboProblem> AddDesignOptions(Command command) => new TurboDesignOptions(command);

    public IPrecisionOptions<TurboProblem> AddPrecisionOptions(Command command) => new PrecisionOptions(command);

    public IHardwareOptions<TurboProblem> AddHardwareOptions(Command command, bool withParts) =>
        new TurboHardwareOptions(command, withParts);

    /// <summary>All the designs of a study share a schedule and a stop rule.</summary>
    private sealed class PrecisionOptions(Command command) : IPrecisionOptions<TurboProblem>
    {
        private readonly ScheduleOptions schedule = new(command);

        public IWordLengthPlan Read(ParseResult args, TurboProblem problem)
        {
            DecoderDesign basis = schedule.Read(args, new DecoderDesign(), allowGenie: false);
            return new TurboWordLengthPlan(problem.Code, basis.Checked().On(problem.Code));
        }
    }
}
