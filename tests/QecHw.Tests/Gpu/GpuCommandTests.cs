using System.Diagnostics;
using System.Text.Json.Nodes;

namespace QecHw.Tests.Gpu;

/// <summary><c>--engine gpu</c> in each command, against the same command on the fixed engine.</summary>
public sealed class GpuCommandTests : Scratch
{
    public const string Code = "--code qircc7+qircc8 --sections 10";
    public const string Sweep = $"simulate {Code} --p 0.06";
    public const string OnDevice = "--engine gpu --gpu cpu";

    [Fact]
    public void ASweepResumesAndMergesAcrossEngines()
    {
        string[] unbroken = SweepResults.Counts(JsonFrom($"{Sweep} --frames 300"));

        Qechw($"{Sweep} --frames 100 --out resumed.csv");
        Qechw($"{Sweep} --frames 200 --out resumed.csv {OnDevice}");
        Ran last = Run("qechw", $"{Sweep} --frames 300 --out resumed.csv --json");
        Assert.Contains("already holds 200 frames", last.Errors);
        Assert.Equal(unbroken, SweepResults.Counts(JsonNode.Parse(last.Output)!));

        Qechw($"{Sweep} --frames 300 --shard 1/2 --out 1.csv");
        Qechw($"{Sweep} --frames 300 --shard 2/2 --out 2.csv {OnDevice}");
        Assert.Equal(unbroken, SweepResults.Counts(JsonFrom("merge 1.csv 2.csv --out merged.csv")));
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void ALimitOnFailuresEndsAtTheSameFrameAndSavesTheSameFailures()
    {
        const string Limited = $"{Sweep} --bias 1:1:5 --max-errors 12 --save-failures";

        Assert.Equal(
            SweepResults.Counts(JsonFrom($"{Limited} cores")),
            SweepResults.Counts(JsonFrom($"{Limited} device {OnDevice}"))
        );
        Assert.Equal(OnlyFileIn("cores"), OnlyFileIn("device"));
    }

    [Fact]
    public void DecodeWritesTheSameFiles()
    {
        Qechw($"sample {Code} --p 0.06 --frames 60 --out errors.txt");
        Qechw($"syndrome {Code} --in errors.txt --out syndromes.01");
        const string Decode = $"decode {Code} --p 0.06 --in syndromes.01";

        Qechw($"{Decode} --out cores.txt --posteriors cores.csv --status cores.status");
        Qechw($"{Decode} --out device.txt --posteriors device.csv --status device.status {OnDevice}");

        Assert.All((string[])["txt", "csv", "status"], kind =>
            Assert.Equal(Read($"cores.{kind}"), Read($"device.{kind}"))
        );
    }

    [Fact]
    [Trait("Category", "Slow")]
    public async Task APipeGetsEachAnswerBeforeItSendsTheNextSyndrome()
    {
        Qechw($"sample {Code} --p 0.06 --frames 3 --out errors.txt");
        Qechw($"syndrome {Code} --in errors.txt --out syndromes.01");
        Qechw($"decode {Code} --p 0.06 --in syndromes.01 --out cores.txt");

        Process decoder = Start("qechw", $"decode {Code} --p 0.06 --in - --out - --threads 4 {OnDevice}");
        foreach (
            (string syndrome, string estimate) in File.ReadLines(At("syndromes.01"))
                .Zip(File.ReadLines(At("cores.txt")))
        )
        {
            await decoder.StandardInput.WriteLineAsync(syndrome);
            Assert.Equal(estimate, await decoder.StandardOutput.ReadLineAsync());
        }
        decoder.StandardInput.Close();
        await decoder.WaitForExitAsync();
        Assert.Equal(0, decoder.ExitCode);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void FloorGivesTheSameEstimate()
    {
        const string Floor = $"floor {Code} --p 0.005 --frames 2000";

        Assert.Equal(SweepResults.Counts(JsonFrom(Floor)), SweepResults.Counts(JsonFrom($"{Floor} {OnDevice}")));
    }

    /// <summary>This frame is long enough for the other margins to run too.</summary>
    [Fact]
    [Trait("Category", "Slow")]
    public void SoDoesOneWithEarlyStops()
    {
        const string Floor = "floor --code compact --sections 55 --p 0.03 --margin 3 --frames 2000";

        string onCores = Qechw(Floor);

        Assert.Contains("point to the stop rule", onCores);
        Assert.Equal(onCores, Qechw($"{Floor} {OnDevice}"));
    }

    [Fact]
    public void DoctorListsTheDevicesAndEachCanBePickedByNumberOrName()
    {
        JsonNode device = JsonFrom("doctor")["devices"]!.AsArray().First(listed => !(bool)listed!["gpu"]!)!;
        string name = (string)device["name"]!;
        Assert.Contains($"OpenCL device {device["number"]}, a CPU: {name}", Qechw("doctor"));

        foreach (string choice in (string[])[$"{device["number"]}", name[1..6].ToUpperInvariant()])
        {
            Ran ran = Run("qechw", $"{Sweep} --frames 1 --engine gpu --gpu \"{choice}\"");
            Assert.Equal(0, ran.Status);
            Assert.Contains($"on {name}", ran.Errors);
        }
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void TheBenchmarkPrintsARatioForEachSimulation()
    {
        string benchmark = Path.Combine(Checkout, "artifacts/dotnet/bin/QecHw.GpuBenchmark/release/QecHw.GpuBenchmark");

        Ran ran = Run(benchmark, "--gpu cpu --sections 3 --seconds 0.01");

        Assert.True(ran.Status == 0, ran.Errors);
        string[] rows = ran.Output.TrimEnd().Split('\n')[2..];
        Assert.Equal(2, rows.Length);
        Assert.All(rows, row => Assert.InRange(double.Parse(row.Split('|')[5]), double.Epsilon, double.MaxValue));
    }

    [Fact]
    public void WhatCannotRunOnAGpuIsRefused()
    {
        Refuses($"{Sweep} --frames 9 --gpu cpu", "--gpu needs --engine gpu");
        Refuses($"{Sweep} --frames 9 --maxstar exact {OnDevice}", "exact max* needs --engine float");
        Refuses($"{Sweep} --frames 9 --sum-bits 17 {OnDevice}", "sum bits is 17");
        Refuses($"rtl {Code} --out rtl --engine gpu", "--engine gpu is for decode");
        Refuses(
            $"{Sweep} --frames 9 --out s.csv --engine gpu --gpu abacus",
            "--gpu abacus matches no device",
            status: 3
        );
    }

    private string OnlyFileIn(string folder)
    {
        string file = Assert.Single(Directory.GetFiles(At(folder)));
        return Path.GetFileName(file) + File.ReadAllText(file);
    }
}
