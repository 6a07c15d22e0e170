using System.CommandLine;
using QecHw.Cli.Display;
using QecHw.Core;
using QecHw.Core.Files;
using QecHw.Experiments.Sweeps;

namespace QecHw.Cli.Sweeps;

/// <summary>Runs a sweep's shards as Slurm job arrays.</summary>
/// <remarks>
/// Each task appends to a file of its own, from which it resumes when it is requeued or submitted again. A last job
/// merges the files, so the result does not depend on this process staying alive.
/// </remarks>
internal sealed class SlurmSweep(
    ParseResult args,
    int tasks,
    long frames,
    string path,
    SlurmSettings settings,
    bool asJson
) : ISweep
{
    /// <summary>The options that a task gets in another form, or not at all.</summary>
    private static readonly string[] Replaced = ["--slurm", "--sbatch", "--out", "--json", "--threads"];

    private readonly string[] taskArguments = TaskArguments(args, path);

    public ExitStatus Run(IReadOnlyList<SweepJob> jobs)
    {
        SweepRow[] points = [.. jobs.Select(job => job.Point)];
        var firstShard = Shard.Of(1, tasks, frames, points);
        string key = Digest.Of($"{firstShard.SweepId} {frames} {tasks}")[..12];
        string folder = Path.Combine($"{Path.GetFullPath(path)}.shards", key);

        // A file that cannot take the result is refused before the cluster works for it.
        _ = new SweepOutput(path, asJson);
        var submission = new SlurmSubmission(folder, path, settings);
        submission.CheckNotQueued();

        List<int> unfinished = UnfinishedTasks(folder, firstShard, points.Length);
        if (unfinished.Count > 0)
        {
            int threads = args.GetResult("--threads") is null ? settings.Threads : jobs[0].Experiment.Threads;
            List<SlurmArray> arrays = SlurmArray.Covering(unfinished, SlurmQueue.LargestArray());
            WriteScripts(folder);
            submission.SubmitAndWait(arrays, threads);

            // Whatever became of the merging job, this process can merge shards that are whole.
            int left = UnfinishedTasks(folder, firstShard, points.Length).Count;
            if (left > 0)
            {
                throw submission.Failure(left, tasks);
            }
        }

        var output = new SweepOutput(path, asJson);
        IEnumerable<string> files = Enumerable.Range(1, tasks).Select(task => ShardFile(folder, task));
        output.Finish(ShardMerge.Of(files.Select(file => (file, SweepFile.Load(file, Terminal.Note)))));
        return ExitStatus.Done;
    }

    private static string[] TaskArguments(ParseResult args, string path)
    {
        if (args.Tokens.Any(token => token.Value == "-" || token.Value.StartsWith("/dev/", StringComparison.Ordinal)))
        {
            throw new InputException("Slurm's tasks cannot use this terminal's streams; give files.");
        }
        if (Path.GetFullPath(path).Contains('\\'))
        {
            throw new InputException(
                $"{path}: Slurm drops backslashes from the paths of logs; choose a place without one."
            );
        }
        return Shell.Arguments(args, Replaced);
    }

    private static string ShardFile(string folder, int task) => Path.Combine(folder, $"{task}.csv");

    /// <summary>A script that runs this program.</summary>
    /// <param name="workingFolder">Where it runs.</param>
    /// <param name="arguments">These are quoted.</param>
    /// <param name="shellText">This follows as it is, for the shell to expand.</param>
    private static string Script(string workingFolder, string[] arguments, string shellText) =>
        "#!/bin/sh\n"
        + $"cd {Shell.Command(workingFolder)} || exit 2\n"
        + $"exec {Shell.Command([.. Shell.Self, .. arguments])} {shellText}\n";

    private List<int> UnfinishedTasks(string folder, Shard firstShard, int points)
    {
        var unfinished = new List<int>();
        for (int task = 1; task <= tasks; task++)
        {
            string file = ShardFile(folder, task);
            Shard shard = firstShard with { Index = task };
            long wanted = shard.Length * points;
            if (!File.Exists(file) || SweepFile.Load(file, _ => { }).Sum(row => row.Tally.Frames) < wanted)
            {
                unfinished.Add(task);
            }
        }
        return unfinished;
    }

    private void WriteScripts(string folder)
    {
        // The script's argument is its array's offset.
        const string ShardNumber = "$((${1:-0} + SLURM_ARRAY_TASK_ID))";
        string taskOptions =
            "--threads \"${SLURM_CPUS_PER_TASK:-1}\" "
            + $"--shard \"{ShardNumber}/{tasks}\" "
            + $"--out {Shell.Command(folder)}/\"{ShardNumber}.csv\"";

        // The merge runs beside the shards, since thousands of whole paths would overflow its command line.
        var scripts = new Dictionary<string, string>
        {
            [SlurmSubmission.TaskScript] = Script(Environment.CurrentDirectory, taskArguments, taskOptions),
            [SlurmSubmission.MergeScript] = Script(folder, ["merge", "--out", Path.GetFullPath(path)], "--in *.csv"),
        };
        OutputFolder.Write(folder, scripts);
    }
}
