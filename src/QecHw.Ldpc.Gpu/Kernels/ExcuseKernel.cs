using QecHw.Gpu.Devices;
using QecHw.Gpu.Running;

namespace QecHw.Ldpc.Gpu.Kernels;

/// <summary>Runs <c>excuse.cl</c>, on the echelon form by which the fixed engine judges a code's frames.</summary>
internal sealed class ExcuseKernel
{
    private const int UsualGroupSize = 64;

    /// <summary>The most words that a launch may have to read, for each compute unit.</summary>
    private const long MostWork = 1 << 27;

    /// <summary>Of the vectors of a launch's frames together.</summary>
    private const int MostVectorWords = 1 << 22;

    private readonly LdpcCode code;
    private readonly GpuKernel kernel;
    private readonly GpuBuffer<int> columns;
    private readonly GpuBuffer<int> basisStarts;
    private readonly GpuBuffer<ulong> basis;
    private readonly GpuBuffer<ulong> vectors;
    private readonly int framesPerLaunch;

    public ExcuseKernel(GpuQueue queue, LdpcCode code)
    {
        List<int> starts = [0];
        List<ulong> words = [];
        for (int column = 0; column < 2 * code.Qubits; column++)
        {
            words.AddRange(code.CheckSpace.BasisVector(column));
            starts.Add(words.Count);
        }
        int[] ColumnsOf(int qubit) => [code.XColumn(qubit), code.ZColumn(qubit)];

        this.code = code;
        kernel = queue.Kernel(Programs.Judging, "excuse");
        columns = queue.Upload<int>([.. Enumerable.Range(0, code.Qubits).SelectMany(ColumnsOf)]);
        basisStarts = queue.Upload<int>([.. starts]);
        basis = queue.Upload<ulong>([.. words]);
        vectors = queue.Buffer<ulong>();
        long framesInTime = MostWork * queue.Device.Facts.ComputeUnits / (words.Count + code.Qubits);
        framesPerLaunch = (int)Math.Clamp(framesInTime, 1, MostVectorWords / code.CheckSpace.Words);
    }

    public void Run(Batch batch)
    {
        int groupSize = Math.Min(UsualGroupSize, kernel.LargestGroup);
        int vectorWords = code.CheckSpace.Words;
        vectors.Reserve(Math.Min(batch.Count, framesPerLaunch) * vectorWords);
        for (int firstFrame = 0; firstFrame < batch.Count; firstFrame += framesPerLaunch)
        {
            int frames = Math.Min(framesPerLaunch, batch.Count - firstFrame);
            kernel.Run(
                groups: (frames + groupSize - 1) / groupSize,
                groupSize,
                code.Qubits,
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
