using System.CommandLine;
using QecHw.Cli.Sweeps;
using QecHw.Core;
using QecHw.Experiments.MonteCarlo;
using QecHw.Experiments.Sweeps;
using QecHw.Gpu;

namespace QecHw.Cli.Options;

/// <summary>When a sweep's points end, where they run, and where their results go.</summary>
internal sealed class SweepOptions(Command command, bool savesFailures = true)
{
    private readonly BudgetOptions budgetOptions = new(command);
    private readonly Flag output = new(
        command,
        "--out",
        "FILE",
        "Appends to this sinter CSV every few seconds, and resumes from what it holds."
    );
    private readonly Flag? failuresFolder = savesFailures
        ? new(
            command,
            "--save-failures",
            "DIR",
            $"Saves the errors of each point's first {FailureLog.MaxFrames} failed frames, for replay."
        )
        : null;

    private readonly Option<bool> json = Flag.Switch(command, "--json", "Prints the results as JSON.");
    private readonly ShardOption shard = new(
        command,
        "Runs the Ith of N equal parts of each point's frames, for 'qechw merge'."
    );
    private readonly SlurmOptions slurm = new(command);

    /// <param name="args">The command line.</param>
    /// <param name="gpu">The engine, if it is the GPU.</param>
    public ISweep Read(ParseResult args, GpuEngine? gpu = null)
    {
        Budget budget = budgetOptions.Read(args);
        string? path = output.Text(args);
        bool asJson = args.GetValue(json);
        (int Index, int Count)? ownShard = shard.Read(args);
        int? tasks = slurm.Tasks(args, budget.Frames);
        Paths.CheckDistinct([], path, asJson ? "-" : null);
        int? shards = ownShard?.Count ?? tasks;
        if (shards is not null)
        {
            CheckDivisible(budget, shards.Value, path);
        }
        if (tasks is null)
        {
            gpu?.RequireDevice();
            return new SweepRun(budget, path, failuresFolder?.Text(args), asJson, ownShard);
        }
        if (ownShard is not null)
        {
            throw new InputException("--slurm makes its own shards; leave out --shard.");
        }
        return new SlurmSweep(
            args,
            tasks.Value,
            budget.Frames,
            path!,
            slurm.Settings(args, needsGpu: gpu?.NeedsGpu == true),
            asJson
        );
    }

    private static void CheckDivisible(Budget budget, int shards, string? path)
    {
        if (budget != new Budget(budget.Frames))
        {
            throw new InputException(
                "shards take --frames alone: no shard can tell when the others have reached a limit of errors or time."
            );
        }
        if (budget.Frames < shards)
        {
            throw new InputException($"shards need at least a frame each, and --frames is {budget.Frames}.");
        }
        if (path is null)
        {
            throw new InputException("shards need --out, for the file that is merged.");
        }
    }
}
