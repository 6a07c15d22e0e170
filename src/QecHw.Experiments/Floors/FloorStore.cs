using QecHw.Experiments.MonteCarlo;
using QecHw.Experiments.Sweeps;

namespace QecHw.Experiments.Floors;

/// <summary>A study's estimates, saved after each batch so that the study resumes.</summary>
internal sealed class FloorStore
{
    private readonly FloorFile file = new();
    private readonly string path;

    /// <param name="path">It need not exist yet.</param>
    public FloorStore(string path)
    {
        this.path = path;
        file.Resume(path);
    }

    /// <summary>Runs only those batches of the point that the file lacks.</summary>
    public FloorEstimate Estimate(SweepRow description, FloorSampler sampler, long frames)
    {
        FloorPoint point = file.PointOf(description);
        var run = new FloorRun(new Budget(frames)) { OnBatch = _ => file.Save(path) };
        run.Complete(point, sampler);
        return point.Estimate;
    }
}
