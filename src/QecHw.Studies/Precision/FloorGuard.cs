using QecHw.Core.Channels;
using QecHw.Experiments.Families;
using QecHw.Experiments.Floors;
using QecHw.Experiments.MonteCarlo;
using QecHw.Experiments.WordLengths;

namespace QecHw.Studies.Precision;

/// <summary>A design's estimated floor, beside the limit that it is held to.</summary>
/// <param name="P">Where it was estimated.</param>
/// <param name="Rate">Its frame error rate.</param>
/// <param name="Limit">The rate that the user asked for, or the default design's.</param>
/// <param name="IsAsked">Whether the limit is the user's.</param>
internal sealed record FloorCheck(double P, Estimate Rate, Estimate Limit, bool IsAsked)
{
    /// <summary>The user's rate must be shown to be met. The default's must only not be clearly passed.</summary>
    public bool Holds => IsAsked ? Rate.High <= Limit.Value : Rate.Low <= Limit.Value || Rate.Value <= Limit.High;
}

/// <summary>The design that a <see cref="FloorGuard"/> ends on.</summary>
/// <param name="Design">The design.</param>
/// <param name="Repairs">What was changed to reach it, in order.</param>
/// <param name="Checks">Those that were made on it, up to the first that fails.</param>
internal sealed record GuardResult(IFixedDesign Design, IReadOnlyList<Repair> Repairs, IReadOnlyList<FloorCheck> Checks)
{
    public bool Holds => Checks.All(check => check.Holds);
}

/// <summary>Strengthens a design until its estimated floor is low enough.</summary>
/// <param name="request">The study.</param>
/// <param name="waterfallP">Where its designs fail often.</param>
/// <param name="progress">Told what is being estimated.</param>
internal sealed class FloorGuard(PrecisionRequest request, double waterfallP, Action<string> progress)
{
    /// <summary>Designs are compared with the default at this share of the waterfall's p, or lower.</summary>
    private const double FloorShare = 0.2;

    /// <summary>An estimate gets this many times the frames that are counted below the waterfall.</summary>
    private const int FramesFactor = 5;

    private const int MostRepairs = 6;

    /// <summary>A repair that mends a smaller share of the failures is not worth its logic.</summary>
    private const double LeastMended = 0.15;

    private readonly Dictionary<(string Settings, double P, bool IsAsked), Measured> measured = [];

    /// <param name="design">The one to start from.</param>
    /// <param name="isAllowed">Whether a design may be recommended on other grounds.</param>
    public GuardResult Strengthen(IFixedDesign design, Func<Repair, bool> isAllowed)
    {
        var repairs = new List<Repair>();
        List<FloorCheck> checks = Check(design);
        while (checks.Find(check => !check.Holds) is FloorCheck failed && repairs.Count < MostRepairs)
        {
            if (BestFirst(design, failed).FirstOrDefault(isAllowed) is not Repair repair)
            {
                break;
            }
            repairs.Add(repair);
            design = repair.Design;
            checks = Check(design);
        }
        return new GuardResult(design, repairs, checks);
    }

    private static string SettingsOf(IFixedDesign design) => design.Decoder.Settings.ToJsonString();

    private List<FloorCheck> Check(IFixedDesign design)
    {
        var checks = new List<FloorCheck>();
        if (SettingsOf(design) != SettingsOf(request.Plan.Default))
        {
            double p = Math.Min(request.Axis.P, TrialRunner.Rounded(FloorShare * waterfallP));
            Estimate rate = Measure(design, p, isAsked: false).Rate;
            Estimate usual = Measure(request.Plan.Default, p, isAsked: false).Rate;
            checks.Add(new FloorCheck(p, rate, usual, IsAsked: false));
        }
        if (request.Fer is double fer && checks.TrueForAll(check => check.Holds))
        {
            double p = request.Axis.P;
            Estimate rate = Measure(design, p, isAsked: true).Rate;
            checks.Add(new FloorCheck(p, rate, new Estimate(fer, fer, fer), IsAsked: true));
        }
        return checks;
    }

    /// <summary>The repairs that mend enough of a design's own failures, from the one that mends most.</summary>
    private IEnumerable<Repair> BestFirst(IFixedDesign design, FloorCheck failed)
    {
        SparseError[] failures = Measure(design, failed.P, failed.IsAsked).Failures;
        double ShareOf(Repair repair)
        {
            DecoderSetup repaired = request.OnEngine(repair.Design.Decoder);
            return new FrameTester(repaired, request.Axis.At(failed.P), request.Threads).MendedShare(failures);
        }

        return design
            .Repairs.Select(repair => (Repair: repair, Share: ShareOf(repair)))
            .Where(tried => tried.Share >= LeastMended)
            .OrderByDescending(tried => tried.Share)
            .Select(tried => tried.Repair);
    }

    /// <summary>A rate that the user asked for has every kind of failure. A comparison of words needs fewer.</summary>
    private Measured Measure(IFixedDesign design, double p, bool isAsked)
    {
        if (measured.TryGetValue((SettingsOf(design), p, isAsked), out Measured? known))
        {
            return known;
        }
        progress($"estimating the floor at p = {p}: {design.Words}.");
        PauliChannel channel = request.Axis.At(p);
        var noise = new Noise(p, channel, channel, []);
        var point = new FloorPoint(design.Decoder.Describe("", noise, request.Seed));
        var failures = new List<SparseError>();
        long frames = Math.Max(BatchPlan.LeastSize, (long)FramesFactor * request.FloorFrames);
        var run = new FloorRun(new Budget(frames)) { OnBatch = sampled => failures.AddRange(sampled.Failures) };
        var sampler = new FloorSampler(request.OnEngine(design.Decoder), [], noise, request.Seed, request.Threads)
        {
            LeavesOutEarlyStops = !isAsked,
        };
        run.Complete(point, sampler);
        var result = new Measured(point.Estimate.Rate, [.. failures]);
        measured[(SettingsOf(design), p, isAsked)] = result;
        return result;
    }

    private sealed record Measured(Estimate Rate, SparseError[] Failures);
}
