using QecHw.Cli.Display;
using QecHw.Core;
using QecHw.Core.Files;
using QecHw.Eda.Tools;

namespace QecHw.Cli.Sweeps;

/// <summary>The jobs of one sweep: its arrays, and the job that merges after them. They share a name.</summary>
/// <param name="folder">Holds the scripts, and takes the logs.</param>
/// <param name="path">The merged file, as the user named it.</param>
/// <param name="settings">The user's options for sbatch.</param>
internal sealed class SlurmSubmission(string folder, string path, SlurmSettings settings)
{
    public const string TaskScript = "task.sh";
    public const string MergeScript = "merge.sh";

    private readonly string name = $"qechw-{Digest.Of(folder)[..12]}";
    private readonly List<string> arrayJobs = [];

    /// <summary>What Slurm would not take after it had taken an array, if anything.</summary>
    private string? refused;

    public void CheckNotQueued()
    {
        List<QueuedJob> queued = SlurmQueue.JobsNamed(name);
        if (queued.Count == 0)
        {
            return;
        }
        if (queued.All(job => job.IsArray))
        {
            throw new InputException(Unmerged(queued.Select(job => job.Id)));
        }
        throw new InputException(
            $"this sweep is still in Slurm's queue, as job {Listed(queued.Select(job => job.Id))}, "
                + $"and will merge itself. To start again: scancel --name={name}"
        );
    }

    /// <summary>Returns when the merging job has ended, or as soon as Slurm refuses a job after the first.</summary>
    /// <remarks>A signal ends the waiting sbatch, which leaves all the jobs in the queue.</remarks>
    public void SubmitAndWait(IReadOnlyList<SlurmArray> arrays, int threads)
    {
        // A signal waits until the merging job is queued too.
        Cleanup.PostponeExit();
        try
        {
            SubmitArrays(arrays, threads);
            if (refused is null)
            {
                SubmitMergeAndWait();
            }
        }
        finally
        {
            Cleanup.AllowExit();
        }
    }

    /// <summary>Says why some shards are not whole after <see cref="SubmitAndWait"/>, and what to do.</summary>
    public ToolException Failure(int unfinished, int tasks)
    {
        if (refused is not null)
        {
            return new ToolException($"Slurm refused {refused}. So {Unmerged(arrayJobs)}");
        }

        // Someone may have cancelled the merging job alone.
        List<QueuedJob> live = SlurmQueue.JobsNamed(name).FindAll(job => !job.IsEnding);
        if (live.Count > 0 && live.All(job => job.IsArray))
        {
            return new ToolException(Unmerged(live.Select(job => job.Id)));
        }
        if (live.Any(job => job.IsArray))
        {
            return new ToolException($"sbatch stopped waiting, but the jobs go on and will merge {path}.");
        }
        return new ToolException(
            $"{unfinished} of {tasks} tasks did not finish. Their logs are in {folder}; "
                + "the same command submits them again, and they resume."
        );
    }

    private static string Listed(IEnumerable<string> jobs) => string.Join(" and ", jobs.Distinct());

    private string Unmerged(IEnumerable<string> jobs) =>
        $"this sweep's tasks are still in Slurm's queue, as job {Listed(jobs)}, but no job is queued to merge them. "
        + $"Once they have ended, the same command submits any that are left and merges {path}. "
        + $"To stop them: scancel --name={name}";

    private void SubmitArrays(IReadOnlyList<SlurmArray> arrays, int threads)
    {
        try
        {
            foreach (SlurmArray array in arrays)
            {
                arrayJobs.Add(SubmitArray(array, threads));
                Terminal.Note($"submitted job {arrayJobs[^1]}, an array of {array.Indices.Count} tasks.");
            }
        }
        catch (ToolException e) when (arrayJobs.Count > 0)
        {
            Terminal.Note(e.Message);
            refused = $"the last {arrays.Skip(arrayJobs.Count).Sum(array => array.Indices.Count)} tasks";
        }
    }

    /// <summary>Returns the job's number.</summary>
    private string SubmitArray(SlurmArray array, int threads)
    {
        string[] options = [$"--array={array.Ranges()}", $"--cpus-per-task={threads}"];
        string[] arguments =
            array.Offset == 0
                ? [.. SbatchOptions(options, "%a.log", settings.Tasks), TaskScript]
                : [.. SbatchOptions(options, $"{array.Offset}+%a.log", settings.Tasks), TaskScript, $"{array.Offset}"];

        // The answer is the job's number, or "number;cluster".
        return ExternalTool.Run("sbatch", arguments, folder).Trim().Split(';')[0];
    }

    private void SubmitMergeAndWait()
    {
        string[] options = SbatchOptions(
            [$"--dependency=afterany:{string.Join(':', arrayJobs)}"],
            "merge.log",
            settings.Merge
        );
        string[] arguments = [.. options, "--cpus-per-task=1", "--wait", MergeScript];
        bool isQueued = false;

        // sbatch prints the job's number once it is queued. Its status cannot tell a refusal from a failed job.
        void OnLine(string line)
        {
            if (!isQueued && line.Length > 0 && char.IsAsciiDigit(line[0]))
            {
                isQueued = true;
                Terminal.Note(
                    $"waiting. If you leave, {path} is still merged at the end; 'scancel --name={name}' stops it."
                );
                Cleanup.AllowExit();
            }
        }

        try
        {
            ExternalTool.Run("sbatch", arguments, folder, onLine: OnLine);
        }
        catch (ToolException e) when (isQueued)
        {
            Terminal.Note($"the merging job did not succeed: {e.Message}");
        }
        catch (ToolException e)
        {
            Terminal.Note(e.Message);
            refused = "the merging job";
        }
    }

    /// <summary>Of two options the later counts, so the user's settings come last.</summary>
    private string[] SbatchOptions(string[] jobOptions, string log, string[] usersOptions)
    {
        // In the name of a log, sbatch reads % as a pattern.
        string logFolder = folder.Replace("%", "%%");
        string[] common = ["--parsable", $"--job-name={name}", "--open-mode=append", "--requeue"];
        return [.. common, .. jobOptions, $"--output={logFolder}/{log}", .. usersOptions];
    }
}
