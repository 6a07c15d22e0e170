using System.Text.Json.Nodes;

namespace QecHw.Tests.Cli;

/// <summary><c>qechw floor</c>, with its files.</summary>
public sealed class FloorTests : Scratch
{
    private const string Floor = "ldpc floor --code bb-90 --decoder min-sum --iterations 8 --p 0.002";

    private static readonly string Stored = Path.Combine(Checkout, "tests/QecHw.Tests/Stored/estimates.floor");

    /// <summary>
    /// The code is a tree, on which sum-product is exact: it fails when most of the seven bits are wrong.
    /// </summary>
    [Fact]
    public void ARepetitionCodesRateIsThatOfAMajority()
    {
        IEnumerable<string> middle = Enumerable.Range(0, 5).Select(check => $"error(0.001) D{check} D{check + 1}\n");
        Write("m.dem", $"error(0.001) D0 L0\n{string.Concat(middle)}error(0.001) D5\n");
        JsonNode point = JsonFrom("dem floor --dem m.dem --decoder bp-osd --osd-always --frames 100000")[0]!;

        double exact = 35 * Math.Pow(0.001, 4);
        Assert.InRange((double)point["fer"]! / exact, 0.5, 2);
        Assert.InRange(exact, (double)point["fer_interval"]![0]!, (double)point["fer_interval"]![1]!);
        Assert.Equal(
            ("splitting", 4, "code"),
            ($"{point["method"]}", (int)point["lightest_failure"]!, $"{point["cause"]}")
        );
        Assert.InRange((long)point["frames"]!, 50_000, 100_000);
    }

    [Fact]
    public void ATurboDecoderThatIsCutShortBlamesItsCap()
    {
        JsonNode point = JsonFrom("floor --code lean --sections 20 --p 0.01 --iterations 3 --frames 4000")[0]!;
        Assert.Equal("cap", $"{point["cause"]}");
    }

    [Fact]
    public void ThreadsShardsAndResumingChangeNothing()
    {
        static string Timeless(JsonNode points)
        {
            points[0]!.AsObject().Remove("seconds");
            return points.ToJsonString();
        }

        string whole = Timeless(JsonFrom($"{Floor} --frames 80000 --threads 1"));
        Qechw($"{Floor} --frames 80000 --shard 1/2 --out a.floor");
        Qechw($"{Floor} --frames 80000 --shard 2/2 --out b.floor --threads 3");
        Assert.Equal(whole, Timeless(JsonFrom("merge a.floor b.floor --out all.floor")));
        Assert.Equal(whole, Timeless(JsonFrom("merge a.floor all.floor")));

        Qechw($"{Floor} --frames 25000 --out resumed.floor");
        Assert.Equal(whole, Timeless(JsonFrom($"{Floor} --frames 80000 --out resumed.floor")));
        string finished = Read("resumed.floor");
        Qechw($"{Floor} --frames 80000 --out resumed.floor");
        Assert.Equal(finished, Read("resumed.floor"));
    }

    /// <summary>These batches are quicker than a save, so most wait for a later one.</summary>
    [Fact]
    public void EveryQuickBatchIsSavedByTheEnd()
    {
        const string Sweep = "ldpc floor --code steane --decoder min-sum --p 0.1:0.199:0.001 --frames 2000";
        JsonNode printed = JsonFrom($"{Sweep} --out all.floor");

        Assert.Equal(100, printed.AsArray().Count);
        Assert.Equal(Rates(printed), Rates(JsonFrom("merge all.floor")));
        static double[] Rates(JsonNode points) => [.. points.AsArray().Select(point => (double)point!["fer"]!)];
    }

    [Fact]
    public void EverySavedFailureFailsAgain()
    {
        Qechw($"{Floor} --frames 10000 --save-failures saved");
        string file = Assert.Single(Directory.GetFiles(At("saved")));
        string[] errors = File.ReadAllLines(file);
        Assert.InRange(errors.Length, 10, 1000);

        Qechw($"ldpc syndrome --code bb-90 --in \"{file}\" --out syndromes.01");
        string[] estimates = Qechw($"{Floor.Replace("floor", "decode")} --in syndromes.01").TrimEnd().Split('\n');
        Assert.Equal(errors.Length, errors.Zip(estimates).Count(pair => pair.First != pair.Second));
    }

    [Fact]
    public void AStoredFileResumesAndIsPlottedApartFromCounts()
    {
        File.Copy(Stored, At("old.floor"));
        JsonNode batch = JsonNode.Parse(Read("old.floor"))!["points"]![0]!["batches"]![0]!;
        JsonNode point = JsonFrom($"{Floor} --frames 5000 --out old.floor")[0]!;
        Assert.Equal((double)batch["rate"]!, (double)point["fer"]!, 1e-15);
        Assert.Equal(File.ReadAllText(Stored), Read("old.floor"));

        Qechw($"{Floor.Replace("floor", "simulate").Replace("0.002", "0.03,0.05")} --frames 2000 --out counts.csv");
        Assert.Contains("points estimated", Qechw("plot --in counts.csv old.floor --out -"));
    }

    [Theory]
    [InlineData("--out x.csv", "--out must end in .floor")]
    [InlineData("--out bad.floor", "bad.floor:2: \"points\" is missing")]
    [InlineData("--frames 10", "--frames")]
    [InlineData("--shard 1/2", "shards need --out")]
    public void BadUsageIsRefused(string options, string complaint)
    {
        Write("bad.floor", "\n{ \"format\": \"qechw-floor/1\" }");
        Refuses($"{Floor} {options}", complaint);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void PrecisionRepairsADesignUntilItMeetsARateOrSaysThatItCannot()
    {
        const string Code = "--code bb-90 --p 0.01";
        const string Study =
            $"ldpc precision {Code} --iterations 4 --frames 1000 --floor-frames 6000 --loss 0.01 --out study";
        double Rate(string design) =>
            (double)JsonFrom($"ldpc simulate {Code} --frames 400000 --seed 7 {design}")[0]!["frame_errors"]! / 400_000;

        double asked = Rate("--decoder min-sum --iterations 4") / 2;
        Assert.Contains("To lower its floor, it got: cap 8", Qechw($"{Study} --fer {asked}"));
        Assert.InRange(Rate("--config study/recommended.json"), 0, asked);

        Ran hopeless = Run("qechw", $"{Study} --fer 1e-12");
        Assert.Equal(1, hopeless.Status);
        Assert.Contains("No design was shown to have a low enough floor", hopeless.Output);
        Assert.False(File.Exists(At("study/recommended.json")));
    }
}
