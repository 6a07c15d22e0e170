using System.CommandLine;
using QecHw.Experiments.Families;
using QecHw.Gpu;
using QecHw.Gpu.Running;

namespace QecHw.Cli.Options;

/// <summary>What runs the fixed-point designs of a study.</summary>
internal sealed class StudyEngineOption(Command command, KernelFactory kernels)
{
    private readonly Flag engine = Flag.Choice<Engine>(
        command,
        "--engine",
        "Runs the bit-accurate model on the cores or on a GPU, with the same results. [default: fixed]"
    );
    private readonly GpuOption gpuOption = new(command, kernels);

    private enum Engine
    {
        Fixed,
        Gpu,
    }

    /// <summary>Returns what puts a decoder on that engine.</summary>
    public Func<DecoderSetup, DecoderSetup> Read(ParseResult args)
    {
        if (gpuOption.Read(args, engine.Choice<Engine>(args) == Engine.Gpu) is not GpuEngine gpu)
        {
            return setup => setup;
        }
        gpu.RequireDevice();
        return gpu.Take;
    }
}
