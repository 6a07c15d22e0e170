using QecHw.Core.Running;
using QecHw.Experiments.Families;
using QecHw.Experiments.MonteCarlo;
using QecHw.Gpu.Devices;

namespace QecHw.Gpu.Running;

/// <summary>One thread's use of a device. It holds a queue, and so the device's memory, until it is disposed.</summary>
/// <remarks>
/// It waits for that queue before it takes a frame, so no other thread ever waits for a frame of its.
/// </remarks>
internal sealed class GpuDecoder(IProblem problem, GpuDevice device, Func<GpuQueue, IBatchKernels> load, Audit audit)
    : IFrameDecoder,
        ITrialRunner
{
    private readonly GpuQueue queue = new(device);
    private StreamBatches? streamBatches;

    public void Decode(IFrameStream stream)
    {
        if (stream.IsAbandoned)
        {
            return;
        }
        streamBatches ??= new StreamBatches(problem, queue, load(queue), audit);
        streamBatches.Run(stream);
    }

    public void Run(PauliExperiment experiment, ITrials trials)
    {
        if (!trials.IsOver)
        {
            new TrialBatches(experiment, queue, load(queue), audit).Run(trials);
        }
    }

    public void Dispose() => queue.Dispose();
}
