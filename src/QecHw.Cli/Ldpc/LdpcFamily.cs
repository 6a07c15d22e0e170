using System.CommandLine;
using QecHw.Cli.Commands;
using QecHw.Cli.Families;
using QecHw.Cli.Options;
using QecHw.Cli.Verbs;
using QecHw.Core.Words;
using QecHw.Experiments.WordLengths;
using QecHw.Gpu.Running;
using QecHw.Ldpc.Decoders;
using QecHw.Ldpc.Family;
using QecHw.Ldpc.Gpu;
using QecHw.Ldpc.Verification;
using QecHw.Verification.Parts;

namespace QecHw.Cli.Ldpc;

/// <summary>Quantum LDPC codes, under <c>qechw ldpc</c>.</summary>
internal sealed class LdpcFamily : IFamily<LdpcProblem>
{
    private const string Name = "ldpc";

    private static readonly Dictionary<string, string> Examples = new()
    {
        ["design"] =
            "--logical-qubits 8 --p 0.01 --fer 1e-4 --device xc7a200t --clock-mhz 100 --deadline 5us --out design",
        ["sample"] = "--code bb-90 --p 0.03 --frames 10 --out errors.txt",
        ["syndrome"] = "--code bb-90 --in errors.txt --out syndromes.01",
        ["decode"] = "--code bb-90 --decoder bp-osd --p 0.03 --in syndromes.01 --status status.csv",
        ["floor"] = "--code bb-144 --decoder relay --p 0.005,0.01 --frames 2000000",
        ["simulate"] = "--code bicycle-800 --decoder supernode --p 0.02,0.03 --frames 10000",
        ["precision"] = "--code bb-90 --p 0.02 --out study",
        ["rtl"] = "--code bb-90 --out decoder",
        ["map"] = "--code bb-90 --part check-node --module cnu --sources cnu.sv --parameters DC=6",
        ["cosim"] = "--code bb-90 --p 0.04 --frames 200",
        ["vectors"] = "--code bb-90 --p 0.04 --out vectors",
        ["model"] = "--code bb-90 --out model",
        ["prove"] = "--code bb-90",
        ["synth"] = "--code bb-90 --target xilinx",
        ["latency"] = "--code bb-90 --p 0.02 --deadline 1us --out study",
    };

    public string? Group => Name;

    public string Estimated => "the physical error";

    public bool HasImpossibleSyndromes => true;

    public IReadOnlyList<PartKind> PartKinds => LdpcKinds.All;

    public KernelFactory Kernels => LdpcKernels.For;

    /// <summary>The verbs, then the commands for making and inspecting codes.</summary>
    public static Command[] Commands()
    {
        ToolCommand[] commands = [.. AllVerbs.Of(new LdpcFamily()), new LdpcBuildCommand(), new LdpcInfoCommand()];
        return [new CommandGroup(Name, "Builds, decodes and makes hardware for quantum LDPC codes.", commands)];
    }

    public string Example(string verb) => Examples[verb];

    public ICodeOptions<LdpcProblem> AddCodeOptions(Command command) => new LdpcCodeOptions(command);

    public IFormerOptions<LdpcProblem> AddFormerOptions(Command command) => new PlainFormerOptions<LdpcProblem>();

    public IDecoderOptions<LdpcProblem> AddDecoderOptions(Command command) => new LdpcDecoderOptions(command);

    public IDesignOptions<LdpcProblem> AddDesignOptions(Command command) => new LdpcSearchOptions(command);

    public IPrecisionOptions<LdpcProblem> AddPrecisionOptions(Command command) => new PrecisionOptions(command);

    public IHardwareOptions<LdpcProblem> AddHardwareOptions(Command command, bool withParts) =>
        new LdpcHardwareOptions(command, withParts);

    /// <summary>All the designs of a study share a decoder and its cap.</summary>
    private sealed class PrecisionOptions(Command command) : IPrecisionOptions<LdpcProblem>
    {
        private readonly LdpcDesignOptions options = LdpcDesignOptions.ForPrecision(
            command,
            [LdpcDecoder.MinSum, LdpcDecoder.Relay],
            Architecture.Array
        );

        public IWordLengthPlan Read(ParseResult args, LdpcProblem problem)
        {
            LdpcDesign basis = options.Read(args).Design;
            return basis.Decoder == LdpcDecoder.Relay
                ? new RelayWordLengthPlan(RelaySubject.Of(problem.Code), basis)
                {
                    Graph = TannerGraph.Binary(problem.Code),
                }
                : new MinSumWordLengthPlan(problem.Code, basis.Iterations, basis.MinSum.Scale);
        }
    }
}
