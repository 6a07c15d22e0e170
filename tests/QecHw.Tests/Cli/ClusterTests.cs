using System.Diagnostics;

namespace QecHw.Tests.Cli;

/// <summary>These need the Slurm that <c>make test-cluster</c> starts.</summary>
[Trait("Category", "Cluster")]
public sealed class ClusterTests : Scratch
{
    private const string Long = "simulate --code paper --sections 300 --p 0.13 --frames 9000";

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    public ClusterTests() => TimeLimit = TimeSpan.FromMinutes(15);

    [Fact]
    public void AnArrayGivesTheResultOfOneMachineAndIsNotRunTwice()
    {
        const string Sweep = "ldpc simulate --hx \"h $(x).txt\" --hz \"h $(x).txt\" --p 0.03,0.1 --frames 3000";
        Write("h $(x).txt", "1001011\n0101101\n0010111\n");

        string[] onCluster = Counts($"{Sweep} --slurm 3 --threads 2 --sbatch partition=test time=5 --out 100%a.csv");

        Assert.Equal(Counts(Sweep), onCluster);
        Assert.DoesNotContain("submitted", Run("qechw", $"{Sweep} --json --slurm 3 --out 100%a.csv").Errors);
        Assert.Equal(3, Read("100%a.csv").TrimEnd().Split('\n').Length);
    }

    [Fact]
    public void ARequeuedTaskResumesAndTheSweepMergesWithoutItsSubmitter()
    {
        using (Process submitter = Start("qechw", $"{Long} --slurm 2 --out sweep.csv"))
        {
            Await(() => FilesNamed("1.csv").Length == 1);
            submitter.Kill(entireProcessTree: true);
        }
        Assert.Contains("will merge itself", Run("qechw", $"{Long} --slurm 2 --out sweep.csv").Errors);
        string task = QueuedTask(1, "--states=running");
        Assert.Equal(0, Run("scontrol", $"requeue {task}").Status);

        // Slurm holds a requeued job back for two minutes, so it is released by hand. Its node would refuse it in
        // the second in which it was stopped.
        Await(() => Run("squeue", $"--noheader --jobs={task} --format=%T").Output.Trim() == "PENDING");
        Thread.Sleep(3000);
        Assert.Equal(0, Run("scontrol", $"update JobId={task} StartTime=now").Status);
        Await(() => Run("squeue", "--noheader").Output.Length == 0);

        Assert.Contains("already holds", File.ReadAllText(FilesNamed("1.log")[0]));
        Assert.Equal(2, Read("sweep.csv").TrimEnd().Split('\n').Length);
        Assert.Equal(Counts(Long), Counts($"{Long} --out sweep.csv"));
    }

    [Fact]
    public async Task ACancelledTaskIsReportedAndSubmittedAgain()
    {
        const string Sweep = "simulate --code paper --sections 300 --p 0.13 --frames 4000 --slurm 2 --out sweep.csv";
        Task<Ran> submitter = Task.Run(() => Run("qechw", Sweep));
        Await(() => FilesNamed("2.log").Length == 1);
        Run("scancel", QueuedTask(2));

        Ran first = await submitter;
        Assert.Equal(3, first.Status);
        Assert.Contains("1 of 2 tasks did not finish", first.Errors);
        Assert.False(File.Exists(At("sweep.csv")));

        Assert.Contains("an array of 1 tasks", Run("qechw", Sweep).Errors);
        Assert.StartsWith("4000,", Read("sweep.csv").Split('\n')[1]);
    }

    [Fact]
    public void ATaskOnTheGpuEngineIsGivenAGpu()
    {
        const string Sweep = "simulate --code qircc7+qircc8 --sections 10 --p 0.05 --frames 200";

        // This Slurm's GPU is only a number, so the tasks take device 0, which is PoCL's.
        Assert.Equal(Counts(Sweep), Counts($"{Sweep} --engine gpu --gpu 0 --slurm 2 --out sweep.csv"));

        string[] jobs = Run("scontrol", "--oneliner show job").Output.Split('\n');
        string[] own = Array.FindAll(jobs, job => job.Contains(Folder));
        Assert.Equal(2, own.Count(job => job.Contains("task.sh") && job.Contains("gpu:1")));
        Assert.DoesNotContain("gpu:1", Assert.Single(own, job => job.Contains("merge.sh")));
    }

    [Fact]
    public void SlurmsRefusalIsPassedOn()
    {
        Ran ran = Run("qechw", $"{Long} --slurm 2 --out sweep.csv --sbatch partition=nowhere");
        Assert.Equal(3, ran.Status);
        Assert.Contains("nowhere", ran.Errors);
    }

    [Fact]
    public void MoreShardsThanTheLargestArrayAreSplitOverSeveral()
    {
        const string Sweep = "ldpc simulate --code steane --p 0.03,0.1 --frames 3000";

        // This Slurm's MaxArraySize is 5, so it refuses the index 5.
        Assert.Contains("Invalid job array", Run("sbatch", "--array=5 --wrap=true").Errors);
        Assert.Equal(Counts(Sweep), Counts($"{Sweep} --slurm 9 --out sweep.csv"));
        Assert.Contains("3000", File.ReadAllText(FilesNamed("merge.log")[0]));
        Assert.Single(FilesNamed("8+1.log"));
    }

    [Fact]
    public void TasksOutliveARefusedMergeAndTheSameCommandMergesThem()
    {
        const string Plain = "ldpc simulate --code steane --p 0.1 --frames 3000";
        const string Sweep = $"{Plain} --slurm 2 --out sweep.csv --sbatch comment=arrays-only hold";

        Ran refused = Run("qechw", Sweep);
        Assert.Equal(3, refused.Status);
        Assert.Contains("this site takes only arrays", refused.Errors);
        Assert.Contains("Slurm refused the merging job", refused.Errors);
        Assert.DoesNotContain("did not finish", refused.Errors);
        Assert.Contains("no job is queued to merge them", Run("qechw", Sweep).Errors);

        Assert.Equal(0, Run("scontrol", $"release {QueuedTask(1).Split('_')[0]}").Status);
        Await(() => Run("squeue", "--noheader").Output.Length == 0);
        Assert.False(File.Exists(At("sweep.csv")));
        Assert.Equal(Counts(Plain), Counts(Sweep));
    }

    [Fact]
    public async Task TasksOutliveACancelledMerge()
    {
        string MergingJob() =>
            Run("squeue", "--noheader --format=%K,%i").Output.Split('\n').FirstOrDefault(IsNoArray, "").Split(',')[^1];
        static bool IsNoArray(string line) => line.StartsWith("N/A", StringComparison.Ordinal);

        Task<Ran> submitter = Task.Run(() => Run("qechw", $"{Long} --slurm 2 --out sweep.csv --sbatch hold"));
        Await(() => MergingJob().Length > 0);
        Run("scancel", MergingJob());
        Ran ran = await submitter;
        Run("scancel", QueuedTask(1).Split('_')[0]);

        Assert.Equal(3, ran.Status);
        Assert.Contains("no job is queued to merge them", ran.Errors);
        Assert.DoesNotContain("did not finish", ran.Errors);
    }

    private static void Await(Func<bool> condition)
    {
        var waited = Stopwatch.StartNew();
        do
        {
            Assert.True(waited.Elapsed < Patience, $"Slurm did not get there in {Patience}.");
            Thread.Sleep(300);
        } while (!condition());
    }

    /// <summary>Slurm's id for one task of the array in the queue.</summary>
    private string QueuedTask(int index, string options = "")
    {
        string[] ids = Run("squeue", $"--noheader --array --format=%i {options}").Output.Split('\n');
        return ids.Single(id => id.EndsWith($"_{index}", StringComparison.Ordinal));
    }

    private string[] Counts(string sweep) => SweepResults.Counts(JsonFrom(sweep));

    private string[] FilesNamed(string name) => Directory.GetFiles(Folder, name, SearchOption.AllDirectories);
}
