using static QecHw.Tests.Gpu.GpuCommandTests;

namespace QecHw.Tests.Gpu;

/// <summary>Runs <c>ldpc</c> and <c>dem</c> with <c>--engine gpu</c> as a user does.</summary>
/// <remarks>Each run compiles the kernels, unless the driver has kept them.</remarks>
public sealed class LdpcGpuCommandTests : Scratch
{
    public LdpcGpuCommandTests() => Write("m.dem", DemModels.Repetition(distance: 5, rounds: 8, p: 0.04));

    [Fact]
    [Trait("Category", "Slow")]
    public void ASweepResumesOnTheOtherEngine()
    {
        string[] Counts(string options) =>
            SweepResults.Counts(JsonFrom($"ldpc simulate --code bb-90 --p 0.06 --iterations 20 {options}"));

        Counts("--engine fixed --frames 100 --out sweep.csv");
        Assert.Equal(Counts("--engine fixed --frames 300"), Counts($"{OnDevice} --frames 300 --out sweep.csv"));
        Assert.Single(File.ReadLines(At("sweep.csv")).Skip(1).Select(row => row.Split(',')[5]).Distinct());
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void ShotsWithTheirOwnPriorsAndSomeDetectorsGetTheSamePredictions()
    {
        Qechw("dem sample --dem m.dem --frames 60 --out dets.01");
        Write("priors.txt", string.Concat(Enumerable.Range(0, 60).Select(shot => $"{shot}:0.45\n")));
        string Predictions(string engine) =>
            Qechw(
                "dem decode --dem m.dem --in dets.01 --shot-priors priors.txt --keep-detectors 0-27 "
                    + $"--round-detectors 4 --window-rounds 3 {engine}"
            );

        string expected = Predictions("--engine fixed");
        Assert.Contains("1", expected);
        Assert.Equal(expected, Predictions(OnDevice));
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void AFloorAndItsCausesAreTheFixedEngines()
    {
        string[] Floor(string engine) =>
            SweepResults.Counts(JsonFrom($"dem floor --dem m.dem --noise-scale 0.2 --legs 5 --frames 4000 {engine}"));

        Assert.Equal(Floor("--engine fixed"), Floor(OnDevice));
    }

    [Theory]
    [InlineData("ldpc simulate --code bb-90 --p 0.05 --decoder gf4 --engine gpu", "gf4 needs --engine float")]
    [InlineData("dem simulate --dem m.dem --decoder bp-osd --engine gpu", "bp-osd needs --engine float")]
    [InlineData("dem simulate --dem m.dem --gpu cpu", "--gpu needs --engine gpu")]
    [InlineData("ldpc rtl --code bb-90 --out decoder --engine gpu", "--engine")]
    [InlineData("dem cosim --dem m.dem --gpu cpu", "--gpu")]
    public void WhatNoDeviceCanRunIsRefused(string arguments, string complaint) => Refuses(arguments, complaint);

    [Fact]
    [Trait("Category", "Golden")]
    public void StimsShotsOfTheGrossCodeGetTheSamePredictionsAndIterations()
    {
        const int ShotBytes = 936 / 8;
        string folder = Path.Combine(Environment.GetEnvironmentVariable("QECHW_GOLDEN")!, "../dem");
        File.Copy(Path.Combine(folder, "gross-z.dem"), At("gross.dem"));
        File.WriteAllBytes(
            At("dets.b8"),
            File.ReadAllBytes(Path.Combine(folder, "gross-z.dets.b8"))[..(48 * ShotBytes)]
        );
        string Decode(string engine) =>
            Qechw($"dem decode --dem gross.dem --in dets.b8 --status status.csv {engine}") + Read("status.csv");

        Assert.Equal(Decode("--engine fixed"), Decode(OnDevice));
    }
}
