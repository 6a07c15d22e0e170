using System.Runtime.InteropServices;
using QecHw.Gpu.Devices;
using QecHw.Gpu.Running;
using QecHw.Ldpc.Gpu.Tables;

namespace QecHw.Ldpc.Gpu.Kernels;

/// <summary>Runs <c>excuse.cl</c>.</summary>
internal sealed class ExcuseKernel
{
    private const int UsualGroupSize = 64;

    /// <summary>The most words that a launch may have to read, for each compute unit.</summary>
    private const long MostWork = 1 << 27;

    /// <summary>Of the vectors of a launch's frames together.</summary>
    private const int MostVectorWords = 1 << 22;

    private readonly EchelonTables tables;
    private readonly GpuKernel kernel;
    private readonly GpuBuffer<int> columns;
    private readonly GpuBuffer<int> basisStarts;
    private readonly GpuBuffer<ulong> basis;
    private readonly GpuBuffer<ulong> vectors;
    private readonly int framesPerLaunch;

    public ExcuseKernel(GpuQueue queue, EchelonTables tables)
    {
        this.tables = tables;
        kernel = queue.Kernel(Programs.Judging, "excuse");
        columns = queue.Upload<int>(CollectionsMarshal.AsSpan(tables.Columns));
        basisStarts = queue.Upload<int>(CollectionsMarshal.AsSpan(tables.BasisStarts));
        basis = queue.Upload<ulong>(CollectionsMarshal.AsSpan(tables.Basis));
        vectors = queue.Buffer<ulong>();
        long framesInTime = MostWork * queue.Device.Facts.ComputeUnits / (tables.Basis.Count + tables.Qubits);
        framesPerLaunch = (int)Math.Clamp(framesInTime, 1, MostVectorWords / tables.VectorWords);
    }

    public void Run(Batch batch)
    {
        int groupSize = Math.Min(UsualGroupSize, kernel.LargestGroup);
        int vectorWords = tables.VectorWords;
        vectors.Reserve(Math.Min(batch.Count, framesPerLaunch) * vectorWords);
        for (int firstFrame = 0; firstFrame < batch.Count; firstFrame += framesPerLaunch)
        {
            int frames = Math.Min(framesPerLaunch, batch.Count - firstFrame);
            kernel.Run(
                groups: (frames + groupSize - 1) / groupSize,
                groupSize,
                tables.Qubits,
                columns,
                basisStarts,
                basis,
                firstFrame,
                frames,
                batch.Actuals,
                batch.Estimates,
                batch.Results,
                vectors,
                vectorWords
            );
        }
    }
}
