using System.Diagnostics;
using System.Text.Json.Nodes;
using static QecHw.Tests.Gpu.GpuCommandTests;

namespace QecHw.Tests.Gpu;

/// <summary>Devices that are missing, too small, lost or wrong.</summary>
public sealed class GpuFailureTests : WithFaultyLoader
{
    [Fact]
    public void WithoutADriverOnlyTheGpuEngineIsRefused()
    {
        Directory.CreateDirectory(At("drivers"));
        Variables["OCL_ICD_VENDORS"] = At("drivers");
        const string Complaint = "no OpenCL driver reports a device";

        Refuses($"{Sweep} --frames 9 --out s.csv --engine gpu", Complaint, status: 3);
        Refuses($"floor {Code} --p 0.01 --out s.floor --engine gpu", Complaint, status: 3);
        Refuses($"precision {Code} --p 0.05 --out study --engine gpu", Complaint, status: 3);
        Refuses("search --out search --engine gpu", Complaint, status: 3);
        Write("syndromes.01", "");
        Refuses($"decode {Code} --p 0.05 --in syndromes.01 --out estimates.txt --engine gpu", Complaint, status: 3);

        Assert.Contains("No OpenCL device", Qechw("doctor"));
        Assert.Equal(9, (int)JsonFrom($"{Sweep} --frames 9")[0]!["frames"]!);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void ACodeTooLongForTheDeviceIsRefused()
    {
        // In GB, of which PoCL gives a quarter in one piece.
        Variables["POCL_MEMORY_LIMIT"] = "1";

        Ran ran = Run("qechw", $"simulate --code paper --sections 70000 --p 0.05 --frames 1 --out s.csv {OnDevice}");

        Assert.Equal(3, ran.Status);
        Assert.Matches(
            @"has too little memory: this code needs 2\d\d MB in one piece, and it gives 256 MB",
            ran.Errors
        );
        Assert.False(File.Exists(At("s.csv")));
    }

    [Fact]
    public void ALostDeviceLosesNoCountedFrame()
    {
        UseFaultyLoader();
        Variables["LOSE_AFTER"] = "3";

        Ran lost = Run("qechw", $"{Sweep} --frames 1000 --threads 1 --out s.csv --json {OnDevice}");

        Assert.Equal(3, lost.Status);
        Assert.Contains("failed or was lost while decoding", lost.Errors);
        Assert.Contains("s.csv holds them", lost.Errors);
        JsonNode counted = JsonNode.Parse(lost.Output)!;
        int frames = (int)counted[0]!["frames"]!;
        Assert.InRange(frames, 3, 999);
        Assert.Equal(SweepResults.Counts(JsonFrom($"{Sweep} --frames {frames}")), SweepResults.Counts(counted));

        Ran resumed = Run("qechw", $"{Sweep} --frames 1000 --out s.csv --json");
        Assert.Contains($"already holds {frames} frames", resumed.Errors);
        string[] unbroken = SweepResults.Counts(JsonFrom($"{Sweep} --frames 1000"));
        Assert.Equal(unbroken, SweepResults.Counts(JsonNode.Parse(resumed.Output)!));
    }

    /// <summary>The fault also shows that each command does use the device.</summary>
    [Theory]
    [InlineData($"{Sweep} --frames 100 --out made")]
    [InlineData($"decode {Code} --p 0.06 --in syndromes.01 --out made")]
    [InlineData($"floor {Code} --p 0.01 --save-failures made")]
    [InlineData($"precision {Code} --p 0.05 --frames 50 --out made")]
    [InlineData("search --inner 3,1,1 --outer 3,1,1 --candidates 6 --shortlist 1 --frames 8 --out search")]
    [Trait("Category", "Slow")]
    public void ADeviceThatComputesWronglyIsCaughtBeforeAnythingIsWritten(string command)
    {
        Qechw($"sample {Code} --p 0.06 --frames 4 --out errors.txt");
        Qechw($"syndrome {Code} --in errors.txt --out syndromes.01");
        UseFaultyLoader();
        Variables["GARBLE"] = "1";

        Ran ran = Run("qechw", $"{command} {OnDevice}");

        Assert.Contains("and the fixed engine disagree", ran.Errors);
        Assert.Equal((3, ""), (ran.Status, ran.Output));
        Assert.False(File.Exists(At("made")));
        Assert.False(File.Exists(At("search/sweeps.csv")));
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void CtrlCSavesTheCountedFrames()
    {
        // A driver that compiles brings signal handlers of its own.
        Variables["POCL_KERNEL_CACHE"] = "0";
        Process sweep = StartSignallable($"{Sweep} --frames 1e9 --out s.csv {OnDevice}");
        SpinWait.SpinUntil(() => File.Exists(At("s.csv")) || sweep.HasExited);

        Run("kill", $"-INT {sweep.Id}");
        sweep.WaitForExit();

        Assert.Contains("interrupted; the same command resumes", sweep.StandardError.ReadToEnd());
        Assert.Equal(130, sweep.ExitCode);
    }
}
