using System.CommandLine;
using QecHw.Cli.Sweeps;
using QecHw.Core;
using QecHw.Experiments.Sweeps;

namespace QecHw.Cli.Options;

/// <summary>Whether a sweep runs as a Slurm job array, and with which settings.</summary>
internal sealed class SlurmOptions
{
    private const int DefaultTasks = 16;

    /// <summary>What the submission sets itself, or could not work with.</summary>
    private static readonly string[] Reserved =
    [
        "array",
        "job-name",
        "chdir",
        "dependency",
        "wrap",
        "wait",
        "parsable",
        "test-only",
        "ntasks",
        "clusters",
    ];

    private readonly Flag slurm;
    private readonly Option<string[]> settings = new("--sbatch")
    {
        HelpName = "NAME=VALUE...",
        Description = "Long options for sbatch without their dashes, such as partition=long time=12:00:00.",
        AllowMultipleArgumentsPerToken = true,
    };

    public SlurmOptions(Command command)
    {
        slurm = new(
            command,
            "--slurm",
            "N",
            $"Submits the sweep as a Slurm array of N shards, waits, and merges them. --threads is per task. "
                + $"[default N: {DefaultTasks}]"
        )
        {
            Arity = ArgumentArity.ZeroOrOne,
        };
        command.Add(settings);
    }

    /// <summary>Null for a local run.</summary>
    public int? Tasks(ParseResult args, long frames)
    {
        if (args.GetResult(slurm) is not null)
        {
            return (int?)slurm.Whole(args, 1, Shard.MaxCount) ?? (int)Math.Min(DefaultTasks, frames);
        }
        if (args.GetResult(settings) is not null)
        {
            throw new InputException("--sbatch needs --slurm.");
        }
        return null;
    }

    /// <summary>The user's settings as arguments for sbatch.</summary>
    public SlurmSettings Settings(ParseResult args, bool needsGpu)
    {
        string[] given = Array.ConvertAll(args.GetValue(settings) ?? [], ToLongOption);
        return needsGpu ? SlurmSettings.WithGpus(given) : new SlurmSettings(given, given);
    }

    private static string ToLongOption(string setting)
    {
        string undashed = setting.TrimStart('-');
        string name = undashed.Split('=')[0];
        if (name.Length < 2 || Reserved.Contains(name))
        {
            throw new InputException(
                $"--sbatch cannot set '{name}'; it takes long options other than {string.Join(", ", Reserved)}."
            );
        }
        return $"--{undashed}";
    }
}
