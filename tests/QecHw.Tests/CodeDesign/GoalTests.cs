using System.Text.Json.Nodes;
using QecHw.Core.Algebra;
using QecHw.Experiments.MonteCarlo;
using QecHw.Turbo.Codes;
using QecHw.Turbo.Design;
using QecHw.Turbo.Design.Encoders;
using QecHw.Turbo.Design.Goals;
using QecHw.Turbo.Encoders;

namespace QecHw.Tests.CodeDesign;

/// <summary><c>search --fer</c>, its parts and its winner.</summary>
public sealed class GoalTests : Scratch
{
    private const string Search = "search --inner 2,1,2 --outer 3,1,2 --draws 200 --candidates 4 --shortlist 1 --out s";

    [Fact]
    public void AnOuterBoundGrowsWithEachSectionByThePublishedSpectrum()
    {
        const double Doubt = 1e-3;
        var bounds = new OuterBounds(new StateDiagram(EncoderPresets.Get("pto1r")), Doubt);
        double published = (11 * Math.Pow(Doubt, 5)) + (47 * Math.Pow(Doubt, 6)) + (253 * Math.Pow(Doubt, 7));

        Assert.InRange((bounds.OfFrame(1001) - bounds.OfFrame(1000)) / published, 0.999, 1.001);
    }

    [Fact]
    public void ABetterStartLeavesTheSpectrumAndLowersTheBound()
    {
        var diagram = new StateDiagram(EncoderPresets.Get("u313"));
        var bounds = new OuterBounds(diagram, doubt: 0.01);
        var random = new SplitMix(1);
        (ConvolutionalEncoder rebased, double sum) = bounds.WithBestStart(sections: 10, ref random);

        var after = new StateDiagram(rebased);
        Assert.Equal(Spectrum.Of(diagram, 8)!.FirstReturn, Spectrum.Of(after, 8)!.FirstReturn);
        Assert.InRange(new OuterBounds(after, doubt: 0.01).OfFrame(10) / sum, 0.999, 1.001);
        Assert.True(sum < bounds.OfFrame(10));
    }

    [Fact]
    public void CompactIsWithinItsLimitsAndItsInterleaverPartsNeighbours()
    {
        static double Operations(TurboCode code) =>
            code.Chains.Sum(chain => (double)chain.Code.Sections * Cost.Operations(chain.Code.Encoder, chain.Row));

        TurboCode compact = CodePresets.Find("compact")!;
        Assert.Equal((1000, 0.0), (compact.LogicalQubits, compact.EbitRate));
        Assert.InRange((double)compact.LogicalQubits / compact.PhysicalQubits, 0.1, 1);
        Assert.InRange(Operations(compact) / Operations(CodePresets.Find("paper")!), 0, 0.4);

        // A random interleaver of this length has about 1800 such pairs.
        int[] entries = compact.Interleaver.Permutation.ToArray();
        int CloseAt(int offset) =>
            entries.Zip(entries.Skip(offset)).Count(pair => Math.Abs(pair.First - pair.Second) <= 30);

        Assert.InRange(Enumerable.Range(1, 30).Sum(CloseAt), 0, 5);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void TheBestCodeMeetsItsRatesWhenTheyAreCounted()
    {
        JsonNode result = JsonFrom($"{Search} --p 0.04,0.06 --fer 2e-3,2e-2 --frames 2000");
        Assert.True((bool)result["found"]!);

        JsonNode counted = JsonFrom("simulate --code s/best.json --p 0.06 --frames 1000 --seed 99")[0]!;
        Assert.InRange((double)counted["fer"]!, 0, 2e-2);
        Assert.Equal(1, Run("qechw", $"{Search} --p 0.04 --fer 1e-15 --frames 2000").Status);
        Assert.Contains(
            "no pair of these encoders has the threshold",
            Run("qechw", $"{Search} --p 0.3 --fer 1e-6").Errors
        );
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void ASearchThatComesNearNoGoalLeavesNoEarlierBestAndLosesNoCode()
    {
        JsonNode first = JsonFrom($"{Search} --p 0.04 --fer 2e-2 --frames 2000");
        string best = Read("s/best.json");

        // The first rate is missed by far, so the second is never measured.
        Assert.Equal(1, Run("qechw", $"{Search} --p 0.04,0.05 --fer 1e-15,1e-14 --frames 2000").Status);

        Assert.False(File.Exists(At("s/best.json")));
        Assert.Equal(best, Read($"s/{first["best"]!["name"]}.json"));
    }

    /// <summary>No failure in 2000 frames leaves a rate of up to about 3.7 / 2000.</summary>
    [Theory]
    [InlineData(1e-2, true)]
    [InlineData(1e-9, false)]
    public void FindingNoFailureConfirmsOnlyARateThatTheFramesCouldShow(double fer, bool isMet)
    {
        var goal = new Goal(0.05, fer);
        ConvolutionalEncoder encoder = EncoderPresets.Get("pto1r");
        var confirmed = new Trial(new Prospect(encoder, encoder, Operations: 1, Floor: 0))
        {
            Rates = new Dictionary<Goal, Estimate> { [goal] = Intervals.Binomial(0, 2000) },
            IsConfirmation = true,
        };

        var report = new GoalReport(new GoalPlan([goal], [], [], Seed: 1), Tried: [], confirmed);

        Assert.Equal(isMet, report.IsMet);
    }

    [Theory]
    [InlineData("--fer 1e-6,1e-3 --p 0.05", "--p needs as many")]
    [InlineData("--fer 2 --p 0.05", "a rate must be from")]
    [InlineData("", "--draws needs --fer")]
    [InlineData("--fer 1e-6 --p 0.05 --least-rate 1/4", "no pair of these shapes has a rate above")]
    [InlineData("--fer 1e-6 --p 0.05 --against paper", "do not go with --fer")]
    public void BadUsageIsRefused(string options, string complaint) => Refuses($"{Search} {options}", complaint);
}
