using System.Text.Json.Nodes;
using QecHw.Core.Files;
using QecHw.Experiments.Floors;
using QecHw.Experiments.MonteCarlo;

namespace QecHw.Cli.Display;

/// <summary>Estimated error rates, as a table with what makes them, or as JSON.</summary>
internal static class FloorView
{
    private static readonly string[] Headings =
    [
        "p",
        "method",
        "frames",
        "FER",
        "95% interval",
        "effective failures",
        "lightest",
        "undetected",
    ];

    public static void Print(IReadOnlyList<FloorPoint> points, IReadOnlyList<Remedy> remedies, bool asJson)
    {
        foreach (FloorPoint point in points.Where(point => point.Estimate.IsThin))
        {
            Terminal.Note(
                $"warning: at p = {NoiseOf(point)}, the estimate rests on {point.Estimate.EffectiveFailures:F1} "
                    + "effective failures, so the rate may lie above the interval. Give it more frames."
            );
        }
        if (asJson)
        {
            Terminal.Print(new JsonArray([.. points.Select(ToJson)]));
            return;
        }
        Terminal.Print(Terminal.Table(Headings, points.Select(Cells)));
        foreach (FloorPoint point in points.Where(point => point.Estimate.Cause is not null))
        {
            Console.WriteLine(Diagnosis(point, remedies));
        }
        if (points.Any(point => !point.Estimate.IsCounted))
        {
            Console.WriteLine("The interval leaves out any kind of failure that the method's frames never met.");
        }
        if (points.Any(point => point.Estimate.IsTightened))
        {
            Console.WriteLine("Below about p = 0.02 it can miss early stops on a wrong answer. --stop never has none.");
        }
    }

    private static double? NoiseOf(FloorPoint point) => point.Description.Number("p");

    private static string[] Cells(FloorPoint point)
    {
        FloorEstimate estimate = point.Estimate;
        Estimate rate = estimate.Rate;
        return
        [
            $"{NoiseOf(point)}",
            estimate.Method,
            $"{estimate.Frames}",
            $"{rate.Value:0.00e0;;0}",
            $"{rate.Low:0.0e0;;0}..{rate.High:0.0e0}",
            $"{estimate.EffectiveFailures:F0}",
            $"{estimate.Lightest}",
            $"{estimate.UndetectedShare:P0}",
        ];
    }

    private static string Diagnosis(FloorPoint point, IReadOnlyList<Remedy> remedies)
    {
        static string NameOf(Cause? cause) =>
            cause switch
            {
                Cause.Cap => "the cap",
                Cause.StopRule => "the stop rule",
                Cause.WordLengths => "the word lengths",
                _ => "the code's light logical operators, or patterns that trap the algorithm",
            };
        string RemedyFor(Cause cause) =>
            remedies.FirstOrDefault(remedy => remedy.Cause == cause)?.Options ?? $"changing {NameOf(cause)}";

        FloorEstimate estimate = point.Estimate;
        string[] shares = [.. estimate.MendedShares.Select(share => $"{share.Value:P0} by {RemedyFor(share.Key)}")];
        string mended = shares.Length == 0 ? "" : $" Mended: {string.Join(", ", shares)}.";
        return $"At p = {NoiseOf(point)}, the failures point to {NameOf(estimate.Cause)}.{mended}";
    }

    private static JsonObject ToJson(FloorPoint point)
    {
        FloorEstimate estimate = point.Estimate;
        Estimate rate = estimate.Rate;
        return new JsonObject
        {
            ["p"] = NoiseOf(point),
            ["fer"] = rate.Value,
            ["fer_interval"] = new JsonArray(rate.Low, rate.High),
            ["method"] = estimate.Method,
            ["frames"] = estimate.Frames,
            ["seconds"] = Math.Round(estimate.Seconds, 3),
            ["effective_failures"] = estimate.EffectiveFailures,
            ["lightest_failure"] = estimate.Lightest,
            ["undetected_share"] = estimate.UndetectedShare,
            ["cause"] = estimate.Cause?.Spelling(),
            ["mended_share"] = new JsonObject(
                estimate.MendedShares.Select(share => KeyValuePair.Create(share.Key.Spelling(), (JsonNode?)share.Value))
            ),
        };
    }
}
