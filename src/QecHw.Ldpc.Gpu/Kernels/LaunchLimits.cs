using System.Numerics;
using QecHw.Gpu.Devices;
using QecHw.Ldpc.Gpu.Tables;

namespace QecHw.Ldpc.Gpu.Kernels;

/// <summary>How much of a device the decoding kernel takes. None of this changes a result.</summary>
internal sealed record LaunchLimits
{
    /// <summary>A group's size aims at this many variables for each work-item.</summary>
    private const int VariablesPerItem = 8;
    private const int MostGroupSize = 512;

    /// <summary>What a compute unit of a large GPU can hold at once, if registers and local memory allow it.</summary>
    private const int ItemsPerUnit = 2048;
    private const int MostGroupsPerUnit = 32;

    private const int GroupsPerCore = 4;

    /// <summary>Graphs whose messages round up to the same multiple of this share a program.</summary>
    private const int LocalWordsStep = 256;

    /// <summary>Messages that need more stay in global memory. An edge's lane must have a 16-bit number.</summary>
    public int MostLocalBytes { get; init; } = 1 << 16;

    /// <summary>Gives a CPU device the groups that a GPU gets, so that tests can run those.</summary>
    public bool TakesCpuForGpu { get; init; }

    /// <summary>The most steps that a group takes in a launch, however quick they are.</summary>
    public int MostSteps { get; init; } = 1 << 20;

    /// <summary>The local memory for a frame's messages, or 0 if they do not fit.</summary>
    public int LocalWords(DecoderTables tables, DeviceFacts device)
    {
        int mostWords = (int)device.LocalBytesWithin(MostLocalBytes) / sizeof(uint);
        if (tables.MostWords > mostWords)
        {
            return 0;
        }

        // Only on a GPU does a smaller group leave room for more of them.
        int roundedWords = ((tables.MostWords / LocalWordsStep) + 1) * LocalWordsStep;
        return IsCpu(device) ? mostWords : Math.Min(roundedWords, mostWords);
    }

    /// <summary>A core runs a group's work-items in turn, and its driver compiles anew for each size.</summary>
    public int GroupSize(DecoderTables tables, DeviceFacts device)
    {
        int wanted = (int)BitOperations.RoundUpToPowerOf2((uint)(tables.MostVariables / VariablesPerItem));
        int size = IsCpu(device) ? 0 : Math.Min(wanted, Math.Min(MostGroupSize, device.LargestGroup));
        return Math.Max(1, size / MessageLayout.Slice) * MessageLayout.Slice;
    }

    /// <summary>It errs upwards, since the groups that a device has no room for do nothing.</summary>
    public int Groups(DeviceFacts device, int groupSize) =>
        device.ComputeUnits * (IsCpu(device) ? GroupsPerCore : Math.Min(MostGroupsPerUnit, ItemsPerUnit / groupSize));

    private bool IsCpu(DeviceFacts device) => device.IsCpu && !TakesCpuForGpu;
}
