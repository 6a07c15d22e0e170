using Silk.NET.OpenCL;

namespace QecHw.Gpu.Devices;

/// <summary>
/// One thread's commands to a device, which run in order. It owns the buffers and kernels that it makes.
/// </summary>
internal sealed unsafe class GpuQueue : IDisposable
{
    private readonly List<IDisposable> owned = [];

    /// <summary>Waits while <see cref="GpuDevice.Queues"/> others are open.</summary>
    public GpuQueue(GpuDevice device)
    {
        Device = device;
        device.Seats.Wait();
        int status;
        Handle = OpenCl.Api.CreateCommandQueue(
            device.Context,
            device.Facts.Handle,
            CommandQueueProperties.None,
            &status
        );
        if (status != 0)
        {
            device.Seats.Release();
        }
        device.Facts.Check(status, "starting");
    }

    public GpuDevice Device { get; }

    public nint Handle { get; }

    /// <summary>A buffer whose contents are undefined.</summary>
    public GpuBuffer<T> Buffer<T>(long length = 1)
        where T : unmanaged
    {
        GpuBuffer<T> buffer = Own(new GpuBuffer<T>(this));
        buffer.Reserve(length);
        return buffer;
    }

    public GpuBuffer<T> Upload<T>(ReadOnlySpan<T> values)
        where T : unmanaged
    {
        GpuBuffer<T> buffer = Buffer<T>(values.Length);
        buffer.Write(values);
        return buffer;
    }

    public GpuKernel Kernel(string source, string name) => Own(new GpuKernel(this, Device.ProgramOf(source), name));

    /// <summary>Waits for the commands so far.</summary>
    /// <remarks>A read or a write would wait too, but NVIDIA's driver then holds up the other queue.</remarks>
    public void Wait() => Device.Facts.Check(OpenCl.Api.Finish(Handle), "decoding");

    /// <summary>It reports nothing, since the device may be lost already.</summary>
    public void Dispose()
    {
        OpenCl.Api.Finish(Handle);
        owned.ForEach(item => item.Dispose());
        OpenCl.Api.ReleaseCommandQueue(Handle);
        Device.Seats.Release();
    }

    private T Own<T>(T item)
        where T : IDisposable
    {
        owned.Add(item);
        return item;
    }
}
