using System.Text;
using QecHw.Core;
using Silk.NET.OpenCL;

namespace QecHw.Gpu.Devices;

/// <summary>What the driver says of an OpenCL device.</summary>
internal sealed unsafe class DeviceFacts(nint handle, int number)
{
    /// <summary>As PCI numbers vendors.</summary>
    private const uint Nvidia = 0x10DE;

    /// <summary>
    /// Local memory that is left for a kernel's few shared variables, and for the driver. NVIDIA's takes some bytes of
    /// what it offers, and refuses a kernel that asks for all.
    /// </summary>
    private const int SpareLocalBytes = 512;

    private readonly long localBytes = Value<long>(handle, DeviceInfo.LocalMemSize);

    public nint Handle => handle;

    /// <summary>Its place in the list of all devices, from 0.</summary>
    public int Number => number;

    public string Name { get; } = Text(handle, DeviceInfo.Name);

    public string Driver { get; } = Text(handle, DeviceInfo.DriverVersion);

    public bool IsCpu { get; } = Value<DeviceType>(handle, DeviceInfo.Type).HasFlag(DeviceType.Cpu);

    /// <summary>
    /// Whether the driver is NVIDIA's, so that kernels may hold PTX instructions. PoCL can drive such a card too.
    /// </summary>
    public bool TakesPtx { get; } =
        Value<uint>(handle, DeviceInfo.VendorID) == Nvidia && Text(handle, DeviceInfo.Version).Contains("CUDA");

    public int ComputeUnits { get; } = (int)Value<uint>(handle, DeviceInfo.MaxComputeUnits);

    public long MemoryBytes { get; } = Value<long>(handle, DeviceInfo.GlobalMemSize);

    public long LargestBufferBytes { get; } = Value<long>(handle, DeviceInfo.MaxMemAllocSize);

    public int LargestGroup { get; } = (int)Value<nuint>(handle, DeviceInfo.MaxWorkGroupSize);

    /// <summary>The fast memory for the arrays of a work-group that may take this much in all.</summary>
    public long LocalBytesWithin(long most) => Math.Max(0, Math.Min(localBytes, most) - SpareLocalBytes);

    /// <summary>Throws unless one buffer can be this large.</summary>
    public void RequireRoom(long bytes)
    {
        if (bytes > LargestBufferBytes)
        {
            throw new ToolException(
                $"{Name} has too little memory: this code needs {bytes >> 20} MB in one piece, and it gives "
                    + $"{LargestBufferBytes >> 20} MB. Use a shorter code, or --engine fixed."
            );
        }
    }

    public override string ToString() => $"{Name} ({ComputeUnits} compute units, {MemoryBytes >> 20} MB)";

    private static T Value<T>(nint device, DeviceInfo key)
        where T : unmanaged
    {
        T value = default;
        OpenCl.Api.GetDeviceInfo(device, key, (nuint)sizeof(T), &value, null);
        return value;
    }

    private static string Text(nint device, DeviceInfo key)
    {
        nuint length = 0;
        OpenCl.Api.GetDeviceInfo(device, key, 0, null, &length);
        var text = new byte[length];
        fixed (byte* start = text)
        {
            OpenCl.Api.GetDeviceInfo(device, key, length, start, null);
        }
        return Encoding.UTF8.GetString(text).Trim('\0', ' ');
    }
}
