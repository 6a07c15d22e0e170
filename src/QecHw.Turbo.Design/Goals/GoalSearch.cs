using QecHw.Core;
using QecHw.Experiments.Families;
using QecHw.Experiments.Floors;
using QecHw.Experiments.MonteCarlo;
using QecHw.Experiments.Sweeps;
using QecHw.Turbo.Designs;
using QecHw.Turbo.Family;

namespace QecHw.Turbo.Design.Goals;

/// <summary>Searches random encoders for the cheapest code that meets some frame error rates.</summary>
/// <param name="Plan">What to search among.</param>
/// <param name="Folder">Where the simulations are kept, so that they resume.</param>
/// <param name="Threads">Results do not depend on it.</param>
/// <param name="Note">Told of progress.</param>
internal sealed record GoalSearch(GoalPlan Plan, string Folder, int Threads, Action<string> Note)
{
    public const string SweepsName = "sweeps.csv";
    public const string FloorsName = "estimates.floor";

    /// <summary>
    /// A pair whose guessed floor is this many times its goal is simulated only if no other is better.
    /// </summary>
    private const double HopelessRatio = 30;

    /// <summary>A code that misses a goal by this factor is not tried on the next.</summary>
    private const double ClearMiss = 3;

    /// <summary>A counted goal gets the frames in which it allows this many failures.</summary>
    private const int CountedFailures = 20;

    private const int ConfirmingFactor = 4;
    private const int MostConfirmed = 3;

    /// <summary>Pairs simulated for each class of cost and pair of shapes.</summary>
    public required int PerClass { get; init; }

    /// <summary>For each estimate that confirms a winner. The shortlist gets a quarter, or a batch's least.</summary>
    public required int Frames { get; init; }

    /// <inheritdoc cref="Sampler.OnEngine"/>
    public Func<DecoderSetup, DecoderSetup> OnEngine { get; init; } = decoder => decoder;

    public GoalReport Run()
    {
        Directory.CreateDirectory(Folder);
        var sampler = new Sampler(new SweepFile(Path.Combine(Folder, SweepsName), Note), Threads)
        {
            OnEngine = OnEngine,
        };
        var floors = new FloorStore(Path.Combine(Folder, FloorsName));

        Trial[] tried = [.. Shortlist().Select(trial => Measure(trial, sampler, floors, confirming: false))];

        // The luck that chose a code flatters it, so it is measured again on other frames.
        IEnumerable<Trial> ranked = tried
            .OrderBy(trial => Math.Max(1, trial.Miss(Plan)))
            .ThenBy(trial => trial.Prospect.Operations)
            .ThenBy(trial => trial.Miss(Plan));
        var confirmed = new List<Trial>();
        foreach (Trial trial in ranked.Where(trial => double.IsFinite(trial.Miss(Plan))).Take(MostConfirmed))
        {
            confirmed.Add(Measure(trial, sampler, floors, confirming: true));
            if (confirmed[^1].Miss(Plan) <= 1)
            {
                break;
            }
        }
        return new GoalReport(Plan, tried, Best: confirmed.MinBy(trial => trial.Miss(Plan)));
    }

    private IEnumerable<Trial> Shortlist()
    {
        Prospect[] prospects = new Screen(Plan, Threads, Note).Prospects(PerClass);
        Trial[] possible = [.. prospects.Select(prospect => new Trial(prospect)).Where(trial => trial.IsPossible)];
        if (possible.Length == 0)
        {
            throw new InputException(
                "no pair of these encoders has the threshold that the goals need, within the rate and the operations. "
                    + "Try more memory or more --candidates."
            );
        }
        double highest = Math.Max(HopelessRatio * Plan.Lowest.Fer, possible.Min(trial => trial.Prospect.Floor));
        return possible.Where(trial => trial.Prospect.Floor <= highest);
    }

    /// <summary>The counted goals come first, since they are quick and few codes pass them.</summary>
    private Trial Measure(Trial trial, Sampler sampler, FloorStore floors, bool confirming)
    {
        DecoderSetup decoder = TurboDecoders.Of(trial.Code, new DecoderDesign());
        ulong seed = Plan.Seed + (confirming ? 2UL : 1UL);
        var rates = new Dictionary<Goal, Estimate>();
        foreach (Goal goal in Plan.Goals.OrderByDescending(goal => goal.IsCounted).ThenBy(goal => goal.Fer))
        {
            if (goal.IsCounted)
            {
                int failures = CountedFailures * (confirming ? ConfirmingFactor : 1);
                var budget = new Budget((long)(failures / goal.Fer), FrameErrors: 2 * failures);
                rates[goal] = sampler.Measure(trial.Name, decoder, goal.P, seed, budget).Tally.FrameErrorRate;
            }
            else
            {
                rates[goal] = EstimateRate(decoder, trial.Name, goal.P, seed, floors, confirming);
            }
            if (!confirming && rates[goal].Low > (goal.IsCounted ? 1 : ClearMiss) * goal.Fer)
            {
                break;
            }
        }
        IEnumerable<string> found = rates.Select(rate => $"{rate.Value.Value:0.0e0;;0} at p = {rate.Key.P}");
        Note($"{trial.Name}, {trial.Prospect.Operations:N0} operations: {string.Join(", ", found)}.");
        return trial with { Rates = rates, IsConfirmation = confirming };
    }

    private Estimate EstimateRate(
        DecoderSetup decoder,
        string name,
        double p,
        ulong seed,
        FloorStore floors,
        bool confirming
    )
    {
        var noise = Noise.Depolarizing(p);
        long frames = Math.Max(BatchPlan.LeastSize, confirming ? Frames : Frames / ConfirmingFactor);
        var sampler = new FloorSampler(OnEngine(decoder), [], noise, seed, Threads)
        {
            AimsOnly = !confirming,
            LeavesOutEarlyStops = true,
        };
        return floors.Estimate(decoder.Describe(name, noise, seed), sampler, frames).Rate;
    }
}
