using QecHw.Gpu.Devices;

namespace QecHw.Cli.Sweeps;

/// <summary>Options for sbatch beyond those that every submission has.</summary>
/// <param name="Tasks">For the arrays.</param>
/// <param name="Merge">For the job that merges.</param>
internal sealed record SlurmSettings(string[] Tasks, string[] Merge)
{
    /// <summary>Slurm reads these in place of options.</summary>
    private static readonly string[] GpuVariables =
    [
        "SBATCH_GRES",
        "SBATCH_GPUS",
        "SBATCH_GPUS_PER_NODE",
        "SBATCH_GPUS_PER_TASK",
    ];

    /// <summary>The CPUs of a task, unless <c>--threads</c> is given.</summary>
    public int Threads { get; private init; } = 1;

    /// <summary>Each task gets a GPU, unless the user has asked for some in another way. The merge gets none.</summary>
    public static SlurmSettings WithGpus(string[] given)
    {
        bool isAsked =
            given.Any(option => option.StartsWith("--gpus", StringComparison.Ordinal) || IsGres(option))
            || GpuVariables.Any(name => Environment.GetEnvironmentVariable(name) is not null);
        string[] forTasks = isAsked ? given : ["--gres=gpu:1", .. given];
        return new SlurmSettings(forTasks, Array.FindAll(given, option => !IsAboutGpus(option)))
        {
            Threads = GpuDevice.Queues,
        };
    }

    private static bool IsAboutGpus(string option) => option.Split('=')[0].Contains("gpu") || IsGres(option);

    private static bool IsGres(string option) => option.StartsWith("--gres=", StringComparison.Ordinal);
}
