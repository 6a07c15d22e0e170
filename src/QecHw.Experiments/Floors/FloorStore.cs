using System.Diagnostics;
using QecHw.Experiments.MonteCarlo;
using QecHw.Experiments.Sweeps;

namespace QecHw.Experiments.Floors;

/// <summary>Estimates that are saved as they grow, so that a run resumes.</summary>
internal sealed class FloorStore
{
    /// <summary>
    /// A save rewrites the whole file. The next waits this many times as long as that took, so that saving stays a
    /// small share of a run, however many batches it has.
    /// </summary>
    private const int WaitPerSave = 20;

    private readonly FloorFile file = new();
    private readonly string path;
    private readonly Stopwatch sinceSave = Stopwatch.StartNew();
    private TimeSpan wait = TimeSpan.Zero;
    private bool hasUnsaved;

    /// <param name="path">It need not exist yet.</param>
    public FloorStore(string path)
    {
        this.path = path;
        file.Resume(path);
    }

    public FloorPoint PointOf(SweepRow description) => file.PointOf(description);

    /// <summary>Runs only those batches of the point that the file lacks, and saves them all.</summary>
    public FloorEstimate Estimate(SweepRow description, FloorSampler sampler, long frames)
    {
        FloorPoint point = PointOf(description);
        var run = new FloorRun(new Budget(frames)) { OnBatch = _ => NoteBatch() };
        try
        {
            run.Complete(point, sampler);
        }
        finally
        {
            Flush();
        }
        return point.Estimate;
    }

    /// <summary>Says that a point has a new batch. A later one, or <see cref="Flush"/>, may be what saves it.</summary>
    public void NoteBatch()
    {
        hasUnsaved = true;
        if (sinceSave.Elapsed >= wait)
        {
            Flush();
        }
    }

    public void Flush()
    {
        if (!hasUnsaved)
        {
            return;
        }
        hasUnsaved = false;
        var saving = Stopwatch.StartNew();
        file.Save(path);
        wait = WaitPerSave * saving.Elapsed;
        sinceSave.Restart();
    }
}
