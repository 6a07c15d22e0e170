using System.Runtime.Versioning;

namespace QecHw.Tests.Cli;

/// <summary><c>--slurm</c> against stand-ins. <see cref="ClusterTests"/> holds the same against a real Slurm.</summary>
[SupportedOSPlatform("linux")]
public sealed class SlurmTests : Scratch
{
    private const string Plain = "ldpc simulate --code steane --p 0.1 --frames 300";
    private const string Sweep = $"{Plain} --slurm 3 --out s.csv";

    /// <summary>Logs its arguments, and refuses those that match $REFUSE. It runs no job.</summary>
    private const string Sbatch = """
        case "$*" in $REFUSE) echo "sbatch: error: QOSMaxSubmitJobPerUserLimit" >&2; exit 1 ;; esac
        echo "$*" >> "$STATE/submitted"
        grep -c '' "$STATE/submitted"
        """;

    public SlurmTests()
    {
        Directory.CreateDirectory(At("bin"));
        Variables["PATH"] = $"{At("bin")}:{Environment.GetEnvironmentVariable("PATH")}";
        Variables["STATE"] = Folder;
        Variables["REFUSE"] = "nothing";
        Write("queue", "");
        Write("config", "MaxArraySize            = 1001\n");
        StandIn("sbatch", Sbatch);
        StandIn("squeue", """cat "$STATE/queue" """);
        StandIn("scontrol", """cat "$STATE/config" """);
    }

    [Fact]
    public void ARefusedMergeIsReportedAsSuchAndNeverPromised()
    {
        Variables["REFUSE"] = "*merge.sh";
        Ran refused = Run("qechw", Sweep);

        Assert.Equal(3, refused.Status);
        Assert.Contains("QOSMaxSubmitJobPerUserLimit", refused.Errors);
        Assert.Contains("Slurm refused the merging job", refused.Errors);
        Assert.DoesNotContain("did not finish", refused.Errors);
        Assert.DoesNotContain("still merged", refused.Errors);

        Write("queue", "1 2-3 PENDING\n1 1 RUNNING\n");
        EndsWith("as job 1, but no job is queued to merge them");
        Write("queue", "1 2-3 PENDING\n2 N/A PENDING\n");
        EndsWith("as job 1 and 2, and will merge itself");
    }

    [Theory]
    [InlineData("MaxArraySize            = 3\n")]
    [InlineData("MaxArraySize            = 1001\nSchedulerParameters     = bf_continue,max_array_tasks=2\n")]
    public void ShardsPastTheLargestArrayGoInAnotherAndTheMergeWaitsForBoth(string configuration)
    {
        Write("config", configuration);

        Assert.Contains("3 of 3 tasks did not finish", Run("qechw", Sweep).Errors);

        Assert.Collection(
            File.ReadAllLines(At("submitted")),
            first => Assert.Matches(@" --array=1-2 .*/%a\.log task\.sh$", first),
            second => Assert.Matches(@" --array=1 .*/2\+%a\.log task\.sh 2$", second),
            merge => Assert.Matches(@" --dependency=afterany:1:2 .* merge\.sh$", merge)
        );
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void ArraysThatSlurmRefusesAreSubmittedLaterAndMergeExactly()
    {
        Write("config", "MaxArraySize            = 3\n");
        Variables["REFUSE"] = "*task.sh 2";
        Assert.Contains("Slurm refused the last 1 tasks", Run("qechw", Sweep).Errors);
        Assert.Single(File.ReadAllLines(At("submitted")));
        RunTask(index: 1);
        RunTask(index: 2);

        Variables["REFUSE"] = "*merge.sh";
        Assert.Contains("an array of 1 tasks", Run("qechw", Sweep).Errors);
        RunTask(index: 1, offset: "2");

        Assert.Equal(SweepResults.Counts(JsonFrom(Plain)), SweepResults.Counts(JsonFrom(Sweep)));
        Assert.Equal(2, File.ReadAllLines(At("submitted")).Length);
    }

    [Theory]
    [InlineData("", "--gres=gpu:1", "")]
    [InlineData("--sbatch time=5 mem-per-gpu=8G", "--gres=gpu:1 --time=5 --mem-per-gpu=8G", "--time=5 ")]
    [InlineData("--sbatch gpus=h100:1 partition=gpu", "--gpus=h100:1 --partition=gpu", "--partition=gpu ")]
    [InlineData("--sbatch gres=gpu:a100:1", "--gres=gpu:a100:1", "")]
    public void TasksAskForAGpuThatNeitherTheSubmitterNorTheMergeNeeds(string options, string ofTasks, string ofMerge)
    {
        Variables["OCL_ICD_VENDORS"] = At("bin");

        Run("qechw", $"simulate --code lean --p 0.1 --frames 300 --engine gpu --slurm 3 --out s.csv {options}");

        Assert.Collection(
            File.ReadAllLines(At("submitted")),
            tasks => Assert.Matches($@" --cpus-per-task=2 .*/%a\.log {ofTasks} task\.sh$", tasks),
            merge => Assert.EndsWith($"/merge.log {ofMerge}--cpus-per-task=1 --wait merge.sh", merge)
        );
    }

    [Fact]
    public void AClusterWithoutArraysIsNamed()
    {
        Write("config", "MaxArraySize            = 0\n");
        EndsWith("MaxArraySize is 0", status: 3);
    }

    private void EndsWith(string complaint, int status = 2)
    {
        Ran ran = Run("qechw", Sweep);
        Assert.Equal(status, ran.Status);
        Assert.Contains(complaint, ran.Errors);
    }

    private void RunTask(int index, string offset = "")
    {
        string folder = Directory.GetDirectories(At("s.csv.shards")).Single();
        Variables["SLURM_ARRAY_TASK_ID"] = $"{index}";
        Assert.Equal(0, Run("sh", $"task.sh {offset}", folder: folder).Status);
    }

    private void StandIn(string tool, string script)
    {
        string path = Write($"bin/{tool}", $"#!/bin/sh\n{script}\n");
        File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserExecute);
    }
}
