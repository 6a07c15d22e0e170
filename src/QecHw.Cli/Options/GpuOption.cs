using System.CommandLine;
using QecHw.Cli.Display;
using QecHw.Core;
using QecHw.Gpu;
using QecHw.Gpu.Running;

namespace QecHw.Cli.Options;

/// <summary>Which device <c>--engine gpu</c> runs on.</summary>
internal sealed class GpuOption(Command command, KernelFactory kernels)
{
    private readonly Flag flag = new(
        command,
        "--gpu",
        "NAME",
        "The device for --engine gpu: its number in 'qechw doctor', a part of its name, or cpu. "
            + "[default: the first GPU]"
    );

    /// <summary>Null unless the engine is the GPU.</summary>
    public GpuEngine? Read(ParseResult args, bool isChosen)
    {
        if (!isChosen && flag.IsGiven(args))
        {
            throw new InputException("--gpu needs --engine gpu.");
        }
        return isChosen ? new GpuEngine(flag.Text(args), kernels, Terminal.Note) : null;
    }
}
