using QecHw.Core.Channels;
using QecHw.Core.Running;
using QecHw.Experiments.Families;
using QecHw.Gpu.Devices;
using QecHw.Gpu.Running;

namespace QecHw.Gpu;

/// <summary>Runs a family's bit-accurate decoders on an OpenCL device.</summary>
/// <param name="deviceName">As <see cref="DeviceList.Choose"/> takes it.</param>
/// <param name="kernels">The family's.</param>
/// <param name="note">Told which device is in use.</param>
internal sealed class GpuEngine(string? deviceName, KernelFactory kernels, Action<string> note)
{
    /// <summary>It is opened for the first frame, since the machine that submits a sweep may have none.</summary>
    private readonly Lazy<GpuDevice> device = new(() => Open(deviceName, note));

    /// <summary>Whether it needs a real GPU.</summary>
    public bool NeedsGpu => !DeviceList.AsksForCpu(deviceName);

    /// <summary>Fails now, before other long work, if there is no such device.</summary>
    public void RequireDevice() => _ = device.Value;

    /// <summary>
    /// The same decoder on the device. It keeps its settings, and so its sweep ids. One that is not the fixed
    /// engine's stays where it is.
    /// </summary>
    public DecoderSetup Take(DecoderSetup setup)
    {
        if (setup.Model is not FixedModel model)
        {
            return setup;
        }

        Func<IFrameDecoder> Prepare(PauliChannel assumed)
        {
            Func<GpuQueue, IBatchKernels> load = kernels(model, assumed);
            var audit = new Audit(() => setup.Prepare(assumed), () => device.Value.Facts.Name);
            return () => new GpuDecoder(setup.Problem, device.Value, load, audit);
        }

        return setup with
        {
            Prepare = Prepare,
            LadderFor = setup.LadderFor is { } ladderFor ? assumed => ladderFor(assumed).With(Take) : null,
        };
    }

    private static GpuDevice Open(string? name, Action<string> note)
    {
        var opened = GpuDevice.Open(name);
        note($"on {opened.Facts}");
        return opened;
    }
}
