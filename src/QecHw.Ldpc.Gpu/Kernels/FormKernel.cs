using QecHw.Gpu.Devices;
using QecHw.Gpu.Running;
using QecHw.Ldpc.Gpu.Tables;

namespace QecHw.Ldpc.Gpu.Kernels;

/// <summary>Runs <c>form.cl</c>.</summary>
internal sealed class FormKernel(GpuQueue queue, FormerTables tables, int syndromeBits, int estimated)
{
    private const int UsualGroupSize = 64;

    private readonly GpuKernel kernel = queue.Kernel(Programs.Judging, "form");
    private readonly GpuBuffer<int> effectStarts = queue.Upload<int>([.. tables.Lists.Starts]);
    private readonly GpuBuffer<uint> effects = queue.Upload<uint>([.. tables.Lists.Effects]);

    public void Run(Batch batch)
    {
        ClearWholeWords(batch.Syndromes, (long)batch.Count * syndromeBits);
        ClearWholeWords(batch.Actuals, (long)batch.Count * estimated);
        kernel.Run(
            groups: batch.Count,
            Math.Min(UsualGroupSize, kernel.LargestGroup),
            tables.Qubits,
            tables.ListsPerQubit,
            effectStarts,
            effects,
            syndromeBits,
            estimated,
            batch.Errors,
            batch.Syndromes,
            batch.Actuals
        );
    }

    /// <summary>The kernel flips a byte by way of its word.</summary>
    private static void ClearWholeWords(GpuBuffer<byte> buffer, long bytes)
    {
        long padded = (bytes + sizeof(uint) - 1) / sizeof(uint) * sizeof(uint);
        buffer.Reserve(padded);
        buffer.Clear(padded);
    }
}
