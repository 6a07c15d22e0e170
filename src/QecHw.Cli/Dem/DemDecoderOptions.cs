using System.CommandLine;
using QecHw.Cli.Families;
using QecHw.Cli.Ldpc;
using QecHw.Core;
using QecHw.Core.Words;
using QecHw.Ldpc.Decoders;
using QecHw.Ldpc.Dem.Decoding;
using QecHw.Ldpc.Dem.Family;
using QecHw.Ldpc.Family;

namespace QecHw.Cli.Dem;

/// <summary>The options that choose a model's decoder and its windows.</summary>
internal sealed class DemDecoderOptions(Command command) : IDecoderOptions<DemProblem>
{
    private readonly LdpcDesignOptions options = LdpcDesignOptions.ForDecoding(
        command,
        DemDesign.Decoders,
        usual: LdpcDecoder.Relay,
        Architecture.Pipelined
    );
    private readonly WindowOptions windows = new(command);

    public IEnumerable<string?> Files(ParseResult args) => options.Files(args);

    public IDecoderChoice Read(ParseResult args, DemProblem problem, bool simulating)
    {
        if (simulating)
        {
            problem.RequireObservables();
        }
        ChosenDesign chosen = options.Read(args);
        SavedLdpcDesign saved = windows.Read(args, chosen.Saved);
        bool hasShotPriors = args.GetResult(DemDecodeFiles.ShotPriorsName) is not null;
        if (chosen.Engine == LdpcEngine.Rtl && chosen.Design.Decoder != LdpcDecoder.Relay)
        {
            throw new InputException("for a detector error model, only relay has RTL.");
        }
        if (chosen.Engine == LdpcEngine.Rtl && hasShotPriors)
        {
            throw new InputException(
                $"the RTL keeps its priors from shot to shot; "
                    + $"{DemDecodeFiles.ShotPriorsName} needs --engine fixed, gpu or float."
            );
        }
        var asked = new DemDesign(chosen.Design, WindowShape.Of(saved)) { HasShotPriors = hasShotPriors };
        DemDesign design = asked.For(problem.Model);
        return new DemChoice(problem, design, chosen with { Saved = saved with { Design = design.Decoder } });
    }
}
