using Silk.NET.OpenCL;

namespace QecHw.Gpu.Devices;

/// <summary>An array in a device's memory. Reading and writing wait for the queue's earlier commands.</summary>
internal sealed unsafe class GpuBuffer<T>(GpuQueue queue) : IDisposable
    where T : unmanaged
{
    private readonly DeviceFacts device = queue.Device.Facts;
    private nint handle;
    private long capacity;

    public static implicit operator KernelArgument(GpuBuffer<T> buffer) => new(buffer.handle, sizeof(nint));

    /// <summary>Makes room for this many values. If it must grow, its contents are lost.</summary>
    public void Reserve(long length)
    {
        // OpenCL has no empty buffers.
        length = Math.Max(1, length);
        if (length <= capacity)
        {
            return;
        }
        long bytes = length * sizeof(T);
        device.RequireRoom(bytes);
        Dispose();
        int status;
        handle = OpenCl.Api.CreateBuffer(queue.Device.Context, MemFlags.ReadWrite, (nuint)bytes, null, &status);
        device.Check(status, $"allocating {bytes >> 20} MB");
        capacity = length;
    }

    public void Write(ReadOnlySpan<T> values)
    {
        if (values.IsEmpty)
        {
            return;
        }
        queue.Wait();
        fixed (T* start = values)
        {
            nuint bytes = BytesOf(values.Length);
            int status = OpenCl.Api.EnqueueWriteBuffer(queue.Handle, handle, true, 0, bytes, start, 0, null, null);
            device.Check(status, "taking data");
        }
    }

    /// <summary>The first values.</summary>
    public T[] Read(int count)
    {
        var values = new T[count];
        if (count == 0)
        {
            return values;
        }
        queue.Wait();
        fixed (T* start = values)
        {
            nuint bytes = BytesOf(count);
            int status = OpenCl.Api.EnqueueReadBuffer(queue.Handle, handle, true, 0, bytes, start, 0, null, null);
            device.Check(status, "decoding");
        }
        return values;
    }

    /// <summary>Sets the first values to zero, without waiting.</summary>
    /// <remarks>NVIDIA's driver is known to hang or fail on a fill of 2 GB or more. Use a kernel for those.</remarks>
    public void Clear(long count)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, int.MaxValue / sizeof(T));
        if (count == 0)
        {
            return;
        }
        byte zero = 0;
        int status = OpenCl.Api.EnqueueFillBuffer(queue.Handle, handle, &zero, 1, 0, BytesOf(count), 0, null, null);
        device.Check(status, "clearing memory");
    }

    public void Dispose()
    {
        if (handle != 0)
        {
            OpenCl.Api.ReleaseMemObject(handle);
        }
        handle = 0;
        capacity = 0;
    }

    private static nuint BytesOf(long count) => (nuint)(count * sizeof(T));
}
