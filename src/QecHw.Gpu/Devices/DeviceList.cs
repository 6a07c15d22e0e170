using QecHw.Core;
using Silk.NET.OpenCL;

namespace QecHw.Gpu.Devices;

/// <summary>The OpenCL devices of this machine, and the choice of one.</summary>
internal static unsafe class DeviceList
{
    /// <summary>The name that picks a device that is no GPU.</summary>
    public const string CpuName = "cpu";

    private static readonly Lazy<DeviceFacts[]> Found = new(Find);

    /// <summary>Empty if there is no driver.</summary>
    public static IReadOnlyList<DeviceFacts> All => Found.Value;

    /// <param name="name">A number, a part of a name or <see cref="CpuName"/>. Null takes the first GPU.</param>
    public static DeviceFacts Choose(string? name)
    {
        if (All.FirstOrDefault(device => Matches(device, name)) is DeviceFacts chosen)
        {
            return chosen;
        }
        if (All.Count == 0)
        {
            string lack = OpenCl.IsInstalled ? "no OpenCL driver reports a device" : "OpenCL is not installed";
            throw new ToolException(
                $"--engine gpu needs an OpenCL device, and {lack}. Install your GPU's driver, or PoCL for "
                    + "--gpu cpu. --engine fixed gives the same results."
            );
        }
        string devices = string.Join("; ", All.Select(device => $"{device.Number}: {device.Name}"));
        throw new ToolException(
            name is null
                ? $"no GPU was found, only {devices}. Use --engine fixed, or try the kernels with --gpu cpu."
                : $"--gpu {name} matches no device. There are {devices}."
        );
    }

    public static bool AsksForCpu(string? name) => CpuName.Equals(name, StringComparison.OrdinalIgnoreCase);

    private static bool Matches(DeviceFacts device, string? name)
    {
        if (name is null)
        {
            return !device.IsCpu;
        }
        if (AsksForCpu(name))
        {
            return device.IsCpu;
        }

        // A longer number, such as 4090, is a part of a name.
        if (name.Length <= 2 && int.TryParse(name, out int number))
        {
            return device.Number == number;
        }
        return device.Name.Contains(name, StringComparison.OrdinalIgnoreCase);
    }

    private static DeviceFacts[] Find()
    {
        if (!OpenCl.IsInstalled)
        {
            return [];
        }
        return [.. Platforms().SelectMany(DevicesOf).Select((handle, number) => new DeviceFacts(handle, number))];
    }

    /// <summary>A loader without drivers returns an error, and leaves the count at 0.</summary>
    private static nint[] Platforms()
    {
        uint count = 0;
        OpenCl.Api.GetPlatformIDs(0, null, &count);
        var platforms = new nint[count];
        fixed (nint* first = platforms)
        {
            OpenCl.Api.GetPlatformIDs(count, first, null);
        }
        return platforms;
    }

    /// <summary>So does a driver without devices.</summary>
    private static nint[] DevicesOf(nint platform)
    {
        uint count = 0;
        OpenCl.Api.GetDeviceIDs(platform, DeviceType.All, 0, null, &count);
        var devices = new nint[count];
        fixed (nint* first = devices)
        {
            OpenCl.Api.GetDeviceIDs(platform, DeviceType.All, count, first, null);
        }
        return devices;
    }
}
