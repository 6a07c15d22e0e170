using System.Runtime.InteropServices;
using QecHw.Cli.Display;
using QecHw.Core;
using QecHw.Core.Files;
using QecHw.Eda.Tools;
using QecHw.Experiments.MonteCarlo;
using QecHw.Experiments.Sweeps;

namespace QecHw.Cli.Sweeps;

/// <summary>Measures points in turn on this machine, showing and saving them as they grow.</summary>
internal sealed class SweepRun(
    Budget budget,
    string? path,
    string? failuresFolder,
    bool asJson,
    (int Index, int Count)? shardOption
) : ISweep
{
    private readonly SweepOutput output = new(path, asJson);

    private ExitStatus statusIfInterrupted = ExitStatus.Interrupted;

    /// <summary>Why a simulator or a device ended the sweep, if one did.</summary>
    private ToolException? failure;

    public ExitStatus Run(IReadOnlyList<SweepJob> jobs)
    {
        Budget pointBudget = budget;
        if (shardOption is (int index, int count))
        {
            var shard = Shard.Of(index, count, budget.Frames, [.. jobs.Select(job => job.Point)]);
            jobs = [.. jobs.Select(job => Within(shard, job))];
            pointBudget = new Budget(Frames: shard.Length);
        }
        FailureLog?[] logs = [.. jobs.Select(OpenFailureLog)];
        NoteEarlierFrames(jobs);
        using OutputFile? stream = output.OpenStream();

        using var interrupt = new CancellationTokenSource();
        using var signals = new Signals(context => OnSignal(context, interrupt));
        List<SweepRow> points = SweepTable.Follow(report =>
        {
            foreach ((SweepJob job, FailureLog? log) in jobs.Zip(logs))
            {
                if (interrupt.IsCancellationRequested || failure is not null)
                {
                    break;
                }
                SweepRow point = Measure(job, pointBudget, log, report, interrupt.Token);
                if (failure is null || point.Tally.Frames > 0)
                {
                    SweepOutput.Send(stream, point);
                }
            }
        });
        if (failure is not null)
        {
            throw ReportFailure(failure, points.FindAll(point => point.Tally.Frames > 0));
        }
        output.Print(points);
        NoteUnsavedFailures(points, logs);
        if (!interrupt.IsCancellationRequested)
        {
            return ExitStatus.Done;
        }
        Terminal.Note(output.File is null ? "interrupted." : "interrupted; the same command resumes.");
        return statusIfInterrupted;
    }

    private static SweepJob Within(Shard shard, SweepJob job)
    {
        Experiment experiment = job.Experiment with { FirstFrame = shard.First };
        return new SweepJob(experiment, shard.Describe(job.Point));
    }

    /// <summary>Prints what was counted before a failure, and returns the complaint.</summary>
    private ToolException ReportFailure(ToolException cause, List<SweepRow> counted)
    {
        if (counted.Count == 0)
        {
            return cause;
        }
        output.Print(counted);
        string advice = output.File is null ? "" : $" {path} holds them, and the same command resumes.";
        return new ToolException($"{cause.Message} The frames counted so far stand.{advice}");
    }

    private void NoteEarlierFrames(IReadOnlyList<SweepJob> jobs)
    {
        long earlier = jobs.Sum(job => output.File?.Total(job.Point.Id).Frames ?? 0);
        if (earlier > 0)
        {
            Terminal.Note($"{path} already holds {earlier} frames of these points, which count in the results.");
        }
    }

    private FailureLog? OpenFailureLog(SweepJob job) =>
        failuresFolder is null ? null : new FailureLog(failuresFolder, job.Point, (PauliExperiment)job.Experiment);

    /// <summary>Says why the folder of failures has less in it than the table would suggest.</summary>
    private void NoteUnsavedFailures(List<SweepRow> points, FailureLog?[] logs)
    {
        if (failuresFolder is null)
        {
            return;
        }
        long unsaved = 0;
        foreach ((SweepRow point, FailureLog? log) in points.Zip(logs))
        {
            unsaved += Math.Max(0, Math.Min(point.Tally.FrameErrors, FailureLog.MaxFrames) - log!.Count);
        }
        if (unsaved > 0)
        {
            Terminal.Note(
                $"--save-failures: {unsaved} failed frames are not saved in {failuresFolder}, because {path} already "
                    + "held their counts and they were not run again. To save them, run this with a new --out."
            );
        }
        else if (points.All(point => point.Tally.FrameErrors == 0))
        {
            Terminal.Note($"--save-failures: no frame failed, so nothing is saved in {failuresFolder}.");
        }
    }

    private SweepRow Measure(
        SweepJob job,
        Budget pointBudget,
        FailureLog? log,
        Action<SweepRow> report,
        CancellationToken interrupt
    )
    {
        SweepRow latest = job.Point;
        void Report(Tally tally)
        {
            latest = job.Point with { Tally = tally };
            report(latest);
        }

        Experiment experiment = job.Experiment with { OnProgress = Report };
        Action<long>? beforeSave = null;
        if (log is not null)
        {
            experiment = experiment with { OnFrame = log.Observe };
            beforeSave = log.Save;
        }
        try
        {
            Report(experiment.RunSaving(pointBudget, output.File, job.Point, beforeSave, interrupt));
        }
        catch (ToolException e)
        {
            failure = e;
        }
        return latest;
    }

    /// <summary>The first signal ends the sweep in good order. A second one ends the process at once.</summary>
    private void OnSignal(PosixSignalContext context, CancellationTokenSource interrupt)
    {
        if (interrupt.IsCancellationRequested)
        {
            return;
        }
        context.Cancel = true;
        if (context.Signal == PosixSignal.SIGHUP)
        {
            statusIfInterrupted = ExitStatus.HungUp;
        }
        interrupt.Cancel();

        // Frames in flight no longer count, so no simulator needs to finish one.
        ToolProcess.StopAll();
    }
}
