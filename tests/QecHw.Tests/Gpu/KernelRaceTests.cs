using System.Text.Json.Nodes;

namespace QecHw.Tests.Gpu;

/// <summary>Runs the kernels in Oclgrind, which reports data races and accesses outside a buffer.</summary>
/// <remarks>
/// A core runs a group's work-items in turn, so it may give the right counts where a GPU would not.
/// </remarks>
[Trait("Category", "Slow")]
public sealed class KernelRaceTests : Scratch
{
    private const string TurboCode = "--code qircc7+qircc8 --sections 4";
    private const string Turbo = $"simulate {TurboCode} --p 0.06 --iterations 6 --frames 41";
    private const string Paper = "simulate --code paper --sections 2 --p 0.1 --iterations 2 --frames 9";
    private const string Windows = "--dem m.dem --round-detectors 4 --window-rounds 3 --solutions 3 --legs 4";

    /// <summary>Oclgrind cannot run two queues at once.</summary>
    private const string InOclgrind = "--engine gpu --gpu oclgrind --threads 1";
    private const string Findings = "oclgrind.log";

    public KernelRaceTests()
    {
        Variables["OCL_ICD_VENDORS"] = "/usr/lib/oclgrind/liboclgrind-rt-icd.so";
        Variables["OCLGRIND_LOG"] = At(Findings);
        Variables["OCLGRIND_DATA_RACES"] = "1";
        Variables["OCLGRIND_MAX_ERRORS"] = "3";

        // Several groups then share a batch.
        Variables["OCLGRIND_COMPUTE_UNITS"] = "2";
        Write("m.dem", DemModels.Repetition(distance: 5, rounds: 6, p: 0.04));
    }

    /// <summary>The frames of bicycle-800 outlast a launch.</summary>
    [Theory]
    [InlineData(Turbo)]
    [InlineData($"{Turbo} --schedule conventional --sum-bits 12")]
    [InlineData($"{Turbo} --schedule pipelined")]
    [InlineData(Paper)]
    [InlineData("ldpc simulate --code bb-90 --p 0.06 --iterations 10 --message-bits 10 --frames 25")]
    [InlineData("ldpc simulate --code bicycle-800 --p 0.06 --iterations 30 --frames 1")]
    [InlineData($"dem simulate {Windows} --frames 25")]
    public void ASimulationIsClean(string command) => AssertCleanSimulation(command);

    [Theory]
    [InlineData(Turbo)]
    [InlineData($"dem simulate {Windows} --frames 25")]
    public void SoIsOneWhoseWorkDoesNotFitLocalMemory(string command)
    {
        Variables["OCLGRIND_LOCAL_MEM_SIZE"] = "512";

        AssertCleanSimulation(command);
    }

    /// <summary>
    /// That is how NVIDIA's cards run. Here a team has a barrier of its own only if it is alone in its group, so the
    /// local memory holds just one workspace.
    /// </summary>
    [Fact]
    public void SoIsOneWhoseTeamsRunWholeJobs()
    {
        Variables["OCLGRIND_BUILD_OPTIONS"] = "-DRUNS_WHOLE_JOBS=1";
        Variables["OCLGRIND_LOCAL_MEM_SIZE"] = "5000";

        AssertCleanSimulation(Paper);
    }

    [Fact]
    public void WritingPosteriorsIsClean()
    {
        Qechw($"sample {TurboCode} --p 0.06 --frames 9 --out errors.txt");
        Qechw($"syndrome {TurboCode} --in errors.txt --out syndromes.01");
        const string Decode = $"decode {TurboCode} --p 0.06 --iterations 6 --in syndromes.01";

        Qechw($"{Decode} --out cores.txt --posteriors cores.csv");
        Qechw($"{Decode} --out device.txt --posteriors device.csv {InOclgrind}");

        Assert.Equal("", Read(Findings));
        Assert.Equal(Read("cores.csv"), Read("device.csv"));
    }

    [Fact]
    public void KernelsWithoutTheirBarriersAreNotClean()
    {
        Variables["OCLGRIND_BUILD_OPTIONS"] = "-Dbarrier(fences)=";

        Run("qechw", $"{Turbo} {InOclgrind}");

        Assert.Contains("data race", Read(Findings));
    }

    /// <summary>The findings come first: a race may also fail the command, but only they locate it.</summary>
    private void AssertCleanSimulation(string command)
    {
        Ran simulated = Run("qechw", $"{command} {InOclgrind} --json");

        Assert.Equal("", Read(Findings));
        Assert.True(simulated.Status == 0, simulated.Errors);
        Assert.Equal(
            SweepResults.Counts(JsonFrom($"{command} --engine fixed")),
            SweepResults.Counts(JsonNode.Parse(simulated.Output)!)
        );
    }
}
