using System.CommandLine;
using QecHw.Cli.Families;
using QecHw.Cli.Options;
using QecHw.Core;
using QecHw.Turbo.Codes;
using QecHw.Turbo.Designs;
using QecHw.Turbo.Family;
using QecHw.Turbo.Gpu;

namespace QecHw.Cli.Turbo;

/// <summary>What computes a turbo design.</summary>
internal enum Engine
{
    Fixed,
    Float,
    Reference,
    Rtl,
    Gpu,
}

/// <summary>The options that choose a turbo design and its engine.</summary>
internal sealed class TurboDecoderOptions(Command command, bool offersGpu) : IDecoderOptions<TurboProblem>
{
    private readonly Flag engine = Flag.Choice<Engine>(
        command,
        "--engine",
        "The bit-accurate model, floating point, floating point by the plain reference alone, "
            + "generated RTL under Verilator, or the bit-accurate model on a GPU. [default: fixed]"
    );
    private readonly GpuOption? gpu = offersGpu ? new(command, TurboKernels.For) : null;
    private readonly ThreadsOption threads = new(command);
    private readonly DesignOptions designOptions = new(command);

    public IEnumerable<string?> Files(ParseResult args) => [designOptions.Config.Text(args)];

    public IDecoderChoice Read(ParseResult args, TurboProblem problem, bool simulating)
    {
        Engine chosen = engine.Choice<Engine>(args) ?? Engine.Fixed;
        bool allowGenie = simulating && chosen != Engine.Rtl;
        DecoderDesign design = chosen is Engine.Float or Engine.Reference
            ? designOptions.Read(args, problem.Code, DecoderDesign.Exact, allowGenie)
            : designOptions.Read(args, problem.Code, null, allowGenie).CheckedForFixedPoint();

        // A GPU computes the fixed engine's bits, so its rows are that engine's.
        return new TurboChoice(problem.Code, design, chosen == Engine.Gpu ? Engine.Fixed : chosen, Threads(args))
        {
            Gpu = gpu?.Read(args, chosen == Engine.Gpu),
        };
    }

    public int Threads(ParseResult args) => threads.Read(args);

    /// <summary>Flags override <paramref name="basis"/>, or else the defaults.</summary>
    public DecoderDesign ReadForHardware(ParseResult args, TurboCode code, DecoderDesign? basis)
    {
        if (engine.Choice<Engine>(args) is Engine.Float or Engine.Reference)
        {
            throw new InputException("the hardware is fixed point; leave out --engine.");
        }
        if (engine.Choice<Engine>(args) == Engine.Gpu)
        {
            throw new InputException("--engine gpu is for decode, simulate, floor, precision and search.");
        }
        return designOptions.Read(args, code, basis).CheckedForFixedPoint();
    }
}
