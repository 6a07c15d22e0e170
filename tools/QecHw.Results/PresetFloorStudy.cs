using System.Text.Json.Nodes;
using QecHw.Experiments.Families;
using QecHw.Experiments.MonteCarlo;
using QecHw.Experiments.Plots;
using QecHw.Experiments.Sweeps;
using QecHw.Turbo.Codes;
using QecHw.Turbo.Designs;
using QecHw.Turbo.Family;

namespace QecHw.Results;

/// <summary>The floors of the turbo presets, in docs/measurements/floors.md.</summary>
internal sealed class PresetFloorStudy(Lab lab, Page page)
{
    private const double Depth = 1e-9;
    private const int AimedFrames = 2000;
    private const int EstimatedFrames = 100_000;

    /// <summary>A sweep of the paper's code that takes a GPU, so this study only reads it.</summary>
    private const string CountedFile = "counted-floor.csv";

    private static readonly string[] Presets = ["paper", "lean", "strong", "compact"];
    private static readonly double[] WaterfallPs = [0.135, 0.13, 0.125, 0.12];
    private static readonly double[] FloorPs = [0.08, 0.05, 0.025, 0.01, 0.004, 0.001, 0.0002, 0.00002];

    public void Run()
    {
        Plot("fixed", "the default design", new DecoderDesign());
        Plot("float", "floating point, margin 20", DecoderDesign.Exact with { Margin = 20 });

        double[] ps = [0.05, 0.08, 0.1, 0.11, 0.12];
        page.Table(
            "compact",
            ["p", "`paper`", "95% interval", "`compact`", "95% interval", "method"],
            [.. ps.Select(CompareCompact)]
        );
        page.Table(
            "counted",
            ["p", "failed frames", "counted", "95% interval", "estimated", "95% interval", "ratio"],
            [.. StoredData.Csv(CountedFile).Select(CompareCounted)]
        );
    }

    private static DecoderSetup DecoderOf(string preset, DecoderDesign design) =>
        TurboDecoders.Of(CodePresets.Find(preset)!, design);

    private void Plot(string figure, string title, DecoderDesign design)
    {
        var curves = new List<Curve>();
        foreach ((int colour, string preset) in Presets.Index())
        {
            TurboCode code = CodePresets.Find(preset)!;
            var budget = new Budget(Frames: 320, FrameErrors: 30);
            List<SweepRow> counted = Lab.Descend(WaterfallPs, p => lab.Measure(preset, code, design, p, budget));
            curves.Add(SweepChart.CurveOf($"{preset}, counted", counted, Measure.Fer) with { Colour = colour });
            curves.Add(new Curve($"{preset}, estimated", FloorOf(preset, design)) { Colour = colour, Dashed = true });
        }
        var chart = new Chart($"1000 logical qubits, {title}", "error probability p", "frame error rate", curves)
        {
            LogX = true,
            LogY = true,
        };
        page.Figure(figure, chart);
    }

    private List<ChartPoint> FloorOf(string preset, DecoderDesign design)
    {
        var points = new List<ChartPoint>();
        foreach (double p in FloorPs)
        {
            Noise noise = Noise.Depolarizing(p);
            Estimate rate = lab.Estimate(preset, DecoderOf(preset, design), noise, AimedFrames, aimsOnly: true).Rate;
            points.Insert(0, new ChartPoint(p, rate));
            if (rate.Value < Depth)
            {
                break;
            }
        }
        return points;
    }

    private Estimate Estimated(string preset, double p) =>
        lab.Estimate(preset, DecoderOf(preset, new DecoderDesign()), Noise.Depolarizing(p), EstimatedFrames).Rate;

    private object[] CompareCounted(Dictionary<string, string> row)
    {
        double p = (double)JsonNode.Parse(row["json_metadata"])!["p"]!;
        long failed = (long)row.Number("errors");
        long frames = (long)row.Number("shots");
        Estimate counted = Intervals.Binomial(failed, frames);
        Estimate estimated = Estimated("paper", p);
        return
        [
            p,
            $"{failed} of {frames:N0}",
            $"{counted.Value:0.0e0}",
            FloorStudy.IntervalOf(counted),
            $"{estimated.Value:0.0e0}",
            FloorStudy.IntervalOf(estimated),
            $"{estimated.Value / counted.Value:F2}",
        ];
    }

    private object[] CompareCompact(double p)
    {
        bool isCounted = p > 0.1;
        string[] Cells(string preset)
        {
            var design = new DecoderDesign();
            var budget = new Budget(Frames: 50_000, FrameErrors: 100);
            Estimate rate = isCounted
                ? lab.Measure(preset, CodePresets.Find(preset)!, design, p, budget).Tally.FrameErrorRate
                : Estimated(preset, p);
            return [$"{rate.Value:0.0e0;;0}", FloorStudy.IntervalOf(rate)];
        }

        return [p, .. Cells("paper"), .. Cells("compact"), isCounted ? "counted" : "`floor`"];
    }
}
