using QecHw.Codes.Algebra;
using QecHw.Decoding.Running;

namespace QecHw.Hardware.Cosimulation;

/// <summary>A simulator with what drives and checks it.</summary>
internal interface IDriver : IDisposable
{
    /// <summary>Resets the design and runs the frames, up to the first mismatch. The result depends on nothing that ran before.</summary>
    CosimReport Run(long firstFrame, IReadOnlyList<Pauli[]> errors);
}

/// <summary>Shares frames among simulators in batches. The report ends at the first mismatch in frame order, whatever the thread count.</summary>
internal static class Cosim
{
    private const int BatchSize = 8;

    /// <param name="createDriver">Called once on each thread.</param>
    /// <param name="errors">The channel error of each frame.</param>
    /// <param name="threads">How many simulators to run.</param>
    public static CosimReport Run(Func<IDriver> createDriver, IEnumerable<Pauli[]> errors, int threads)
    {
        var total = new CosimReport();
        var parts = new InOrder<CosimReport>(0, part => total.Add(total.Mismatch is null ? part : new CosimReport()));
        using IEnumerator<(int Index, Pauli[][] Errors)> batches = errors.Chunk(BatchSize).Index().GetEnumerator();
        Workers.Run(threads, failed =>
        {
            using IDriver driver = createDriver();
            while (!failed.IsCancellationRequested)
            {
                (int Index, Pauli[][] Errors) batch;
                lock (total)
                {
                    if (total.Mismatch is not null || !batches.MoveNext())
                    {
                        return;
                    }
                    batch = batches.Current;
                }
                CosimReport part = driver.Run((long)batch.Index * BatchSize, batch.Errors);
                lock (total)
                {
                    parts.Add(batch.Index, part);
                }
            }
        });
        return total;
    }
}
