using QecHw.Core;
using Silk.NET.OpenCL;

namespace QecHw.Gpu.Devices;

/// <summary>The OpenCL loader, which is opened on first use, and what its status codes mean to a user.</summary>
internal static class OpenCl
{
    private static readonly Lazy<CL?> Loader = new(TryLoad);

    public static bool IsInstalled => Loader.Value is not null;

    /// <summary>Only for code that has found a device.</summary>
    public static CL Api => Loader.Value!;

    /// <summary>Throws unless a call succeeded.</summary>
    /// <param name="device">What the call was made on.</param>
    /// <param name="status">What it returned.</param>
    /// <param name="doing">What it was for, such as "reading results".</param>
    public static void Check(this DeviceFacts device, int status, string doing)
    {
        var code = (ErrorCodes)status;
        if (code == ErrorCodes.Success)
        {
            return;
        }
        if (code is ErrorCodes.MemObjectAllocationFailure or ErrorCodes.OutOfHostMemory)
        {
            throw new ToolException(
                $"{device.Name} ran out of memory while {doing}. Stop other programs on it, or use --engine fixed."
            );
        }
        throw new ToolException(
            $"{device.Name} failed or was lost while {doing} (OpenCL error {status}). "
                + "--engine fixed gives the same results."
        );
    }

    private static CL? TryLoad()
    {
        try
        {
            return CL.GetApi();
        }
        catch (FileNotFoundException)
        {
            return null;
        }
    }
}
