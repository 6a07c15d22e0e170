using System.Text.RegularExpressions;
using QecHw.Gpu.Devices;
using QecHw.Turbo.Codes;
using QecHw.Turbo.Designs;
using QecHw.Turbo.Encoders;
using QecHw.Turbo.Gpu;
using static QecHw.Tests.Gpu.GpuCommandTests;

namespace QecHw.Tests.Gpu;

/// <summary>Ways in which a GPU's driver is stricter than PoCL.</summary>
public sealed class DriverHabitTests : WithFaultyLoader
{
    /// <summary>A driver need not zero a new buffer, though PoCL's are often zero by luck.</summary>
    [Theory]
    [InlineData($"{Sweep} --frames 7")]
    [InlineData($"{Sweep} --frames 101 --schedule pipelined")]
    [InlineData("ldpc simulate --code bb-90 --p 0.06 --iterations 20 --frames 101")]
    [InlineData("dem simulate --dem m.dem --round-detectors 4 --window-rounds 3 --solutions 3 --frames 101")]
    [Trait("Category", "Slow")]
    public void WhatNewMemoryHoldsChangesNoCount(string command)
    {
        Write("m.dem", DemModels.Repetition(distance: 5, rounds: 8, p: 0.04));
        UseFaultyLoader();
        Variables["DIRTY"] = "1";

        AssertSameCounts(command);
    }

    /// <summary>A pack of this code has several kilobytes, and a long code's packs have gigabytes.</summary>
    [Fact]
    public void NoFillGrowsWithATurboCode()
    {
        UseFaultyLoader();
        Variables["MOST_FILL"] = "100";

        AssertSameCounts($"{Sweep} --frames 7");
    }

    /// <summary>While a read waits for a kernel, NVIDIA's driver starts nothing on the other queue.</summary>
    [Fact]
    public void NoReadWaitsForAKernel()
    {
        UseFaultyLoader();
        Variables["MUST_FINISH"] = "1";

        AssertSameCounts($"{Sweep} --frames 7");
    }

    /// <summary>Some of these blocks' workspaces would fill 48 KB to the byte.</summary>
    [Theory]
    [InlineData(4)]
    [InlineData(5)]
    public void ATurboKernelLeavesTheDriverSomeLocalMemory(int seed)
    {
        var inner = new ConvolutionalEncoder(2, 1, 4, 0, RandomCodes.Seed(new Random(seed), 6));
        var outer = new ConvolutionalEncoder(2, 1, 0, 0, RandomCodes.Seed(new Random(4), 2));
        var code = new TurboCode(outer, inner, 60, _ => Interleaver.Random(120, seed: 1));
        string source = new TurboProgram(code, new DecoderDesign(), DeviceList.Choose(DeviceList.CpuName)).Source;
        int Defined(string name) => int.Parse(Regex.Match(source, $@"#define {name} (\d+)").Groups[1].Value);

        int bytes = Defined("IS_WORKSPACE_LOCAL") * Defined("TEAMS") * Defined("TEAM_WORDS") * sizeof(uint);

        Assert.InRange(bytes, 32 << 10, (48 << 10) - 4);
    }

    private void AssertSameCounts(string command) =>
        Assert.Equal(
            SweepResults.Counts(JsonFrom($"{command} --engine fixed")),
            SweepResults.Counts(JsonFrom($"{command} {OnDevice}"))
        );
}
