using QecHw.Core;
using QecHw.Experiments.MonteCarlo;

namespace QecHw.Experiments.Sweeps;

/// <summary>Saves a point's counts while it runs, so that a run that is stopped can be resumed.</summary>
internal static class Checkpoints
{
    private const double IntervalSeconds = 3;

    /// <summary>
    /// Runs a point from where <paramref name="file"/> left it, and appends what is new every few seconds and at the
    /// end, even if a simulator or a device fails.
    /// </summary>
    /// <param name="simulation">Runs the point's frames.</param>
    /// <param name="budget">Counts the frames already in the file too.</param>
    /// <param name="file">Null to run without saving.</param>
    /// <param name="point">The row that describes the point, with no frames.</param>
    /// <param name="beforeSave">Told how many frames the file is about to hold.</param>
    /// <param name="interrupt">Ends the point early; what it has counted is saved.</param>
    public static Tally RunSaving(
        this Experiment simulation,
        Budget budget,
        SweepFile? file,
        SweepRow point,
        Action<long>? beforeSave = null,
        CancellationToken interrupt = default
    )
    {
        Tally saved = file?.Total(point.Id) ?? default;
        Tally latest = saved;

        void Save(Tally tally)
        {
            if (tally.Frames > saved.Frames)
            {
                beforeSave?.Invoke(tally.Frames);
                file?.Append(point with { Tally = tally - saved }, saved.Frames);
                saved = tally;
            }
        }

        void Progress(Tally tally)
        {
            latest = tally;
            if (tally.Seconds - saved.Seconds >= IntervalSeconds)
            {
                Save(tally);
            }
            simulation.OnProgress?.Invoke(tally);
        }

        Experiment saving = simulation with { OnProgress = Progress };
        try
        {
            latest = saving.Run(budget, saved, interrupt);
        }
        catch (ToolException)
        {
            Save(latest);
            throw;
        }
        Save(latest);
        return latest;
    }
}
