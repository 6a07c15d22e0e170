using System.Text;
using System.Text.Json.Nodes;
using QecHw.Core.Files;
using QecHw.Experiments.MonteCarlo;
using QecHw.Experiments.Plots;

namespace QecHw.Turbo.Design.Goals;

/// <summary>What a search for given error rates found, as a table, a plot, JSON and code files.</summary>
/// <param name="Plan">What was searched.</param>
/// <param name="Tried">The shortlist as first simulated, the cheapest first.</param>
/// <param name="Best">
/// The cheapest code that met every goal on fresh frames too, or else the nearest, if any was near.
/// </param>
internal sealed record GoalReport(GoalPlan Plan, Trial[] Tried, Trial? Best)
{
    public const string BestName = "best.json";

    public bool IsMet => Best?.Miss(Plan) <= 1;

    /// <summary>The codes that pass the counted goals, and have a lower floor than any cheaper one that does.</summary>
    public IEnumerable<Trial> Front
    {
        get
        {
            double lowest = double.PositiveInfinity;
            foreach (Trial trial in WithFloors)
            {
                if (FloorOf(trial).Value < lowest)
                {
                    lowest = FloorOf(trial).Value;
                    yield return trial;
                }
            }
        }
    }

    public string[] Headings =>
        ["code", "operations per logical qubit", .. Plan.Goals.Select(goal => $"FER at p = {goal.P}")];

    public IEnumerable<string[]> Rows
    {
        get
        {
            string[] goals =
            [
                "the goals",
                $"{FiniteMostOperations:N0}",
                .. Plan.Goals.Select(goal => $"{goal.Fer:0.0e0}"),
            ];
            IEnumerable<string[]> front = Front.Select(trial => RowOf(trial.Name, trial));
            return Best is null ? [.. front, goals] : [.. front, RowOf($"{Best.Name}, again", Best), goals];
        }
    }

    private double? FiniteMostOperations => double.IsFinite(Plan.MostOperations) ? Plan.MostOperations : null;

    private IEnumerable<Trial> WithFloors => Tried.Where(trial => trial.Rates.ContainsKey(Plan.Lowest));

    public Chart ToChart()
    {
        ChartPoint Bare(Trial trial) => new(trial.Prospect.Operations, FloorOf(trial).Value);
        ChartPoint WithInterval(Trial trial) => new(trial.Prospect.Operations, FloorOf(trial));

        List<Curve> curves =
        [
            new Curve("shortlist", [.. WithFloors.Select(Bare)]) { LooseSize = 4 },
            new Curve("the front", [.. Front.Select(WithInterval)]),
        ];
        if (Best is not null)
        {
            curves.Add(new Curve("the best, on fresh frames", [WithInterval(Best)]) { LooseSize = 11 });
        }
        string rate = $"frame error rate at p = {Plan.Lowest.P}";
        return new Chart("Error floor against arithmetic", "additions and min* per logical qubit", rate, [.. curves])
        {
            LogY = true,
        };
    }

    public JsonObject ToJson() =>
        new()
        {
            ["found"] = IsMet,
            ["best"] = Best is null ? null : Describe(Best),
            ["front"] = new JsonArray([.. Front.Select(Describe)]),
            ["simulated"] = Tried.Length,
        };

    public void Write(string folder)
    {
        static (string, byte[]) Text(string name, string text) => (name, Encoding.UTF8.GetBytes(text));

        List<(string, byte[])> files = [.. ToChart().ToFiles("search"), Text("search.json", ToJson().ToFileText())];

        // The best has a file under its own name too, so a later search that replaces or removes BestName loses no
        // code.
        IEnumerable<Trial> kept = Best is null ? Front : Front.Append(Best).DistinctBy(trial => trial.Name);
        files.AddRange(kept.Select(trial => Text($"{trial.Name}.json", trial.CodeText)));
        if (Best is not null)
        {
            files.Add(Text(BestName, Best.CodeText));
        }
        OutputFolder.Write(folder, files);
        if (Best is null)
        {
            OutputFolder.DeleteStale(folder, [BestName]);
        }
    }

    private static JsonObject Describe(Trial trial)
    {
        static JsonObject OfGoal(KeyValuePair<Goal, Estimate> rate) =>
            new()
            {
                ["p"] = rate.Key.P,
                ["fer"] = rate.Value.Value,
                ["fer_interval"] = new JsonArray(rate.Value.Low, rate.Value.High),
            };

        return new JsonObject
        {
            ["name"] = trial.Name,
            ["operations"] = trial.Prospect.Operations,
            ["rate"] = trial.Code.Rate,
            ["points"] = new JsonArray([.. trial.Rates.OrderBy(rate => rate.Key.P).Select(OfGoal)]),
        };
    }

    private Estimate FloorOf(Trial trial) => trial.Rates[Plan.Lowest];

    private string[] RowOf(string name, Trial trial)
    {
        string Cell(Goal goal) => trial.Rates.TryGetValue(goal, out Estimate rate) ? $"{rate.Value:0.0e0;;0}" : "";

        return [name, $"{trial.Prospect.Operations:N0}", .. Plan.Goals.Select(Cell)];
    }
}
