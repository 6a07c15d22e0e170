using Silk.NET.OpenCL;

namespace QecHw.Gpu.Devices;

/// <summary>A function of a built program, on one queue.</summary>
internal sealed unsafe class GpuKernel : IDisposable
{
    private readonly GpuQueue queue;
    private readonly DeviceFacts device;
    private readonly string name;
    private readonly nint handle;

    public GpuKernel(GpuQueue queue, nint program, string name)
    {
        this.queue = queue;
        this.name = name;
        device = queue.Device.Facts;
        int status;
        handle = OpenCl.Api.CreateKernel(program, name, &status);
        device.Check(status, $"loading the kernel {name}");
    }

    /// <summary>The most work-items that a group can have, given the registers that this kernel takes.</summary>
    public int LargestGroup
    {
        get
        {
            nuint size = 0;
            const KernelWorkGroupInfo Key = KernelWorkGroupInfo.WorkGroupSize;
            int status = OpenCl.Api.GetKernelWorkGroupInfo(
                handle,
                device.Handle,
                Key,
                (nuint)sizeof(nuint),
                &size,
                null
            );
            device.Check(status, $"loading the kernel {name}");
            return (int)size;
        }
    }

    /// <summary>Queues the kernel, and returns at once.</summary>
    public void Run(long groups, int groupSize, params ReadOnlySpan<KernelArgument> arguments)
    {
        for (int index = 0; index < arguments.Length; index++)
        {
            long bits = arguments[index].Bits;
            int accepted = OpenCl.Api.SetKernelArg(handle, (uint)index, (nuint)arguments[index].Size, &bits);
            device.Check(accepted, "starting a kernel");
        }
        var items = (nuint)(groups * groupSize);
        var itemsInGroup = (nuint)groupSize;
        int status = OpenCl.Api.EnqueueNdrangeKernel(
            queue.Handle,
            handle,
            1,
            null,
            &items,
            &itemsInGroup,
            0,
            null,
            null
        );
        device.Check(status, "starting a kernel");
    }

    public void Dispose() => OpenCl.Api.ReleaseKernel(handle);
}
