using QecHw.Core.Channels;
using QecHw.Experiments.MonteCarlo;
using QecHw.Experiments.WordLengths;

namespace QecHw.Studies.Precision;

/// <summary>One value of one setting, measured.</summary>
internal sealed record TuningStep(string Setting, string Value, Sample Sample, bool IsKept);

/// <summary>What tuning found.</summary>
/// <param name="Plan">With the values that were kept.</param>
/// <param name="Steps">In the order they were run.</param>
/// <param name="Before">The first settings, on frames that had no part in the choice.</param>
/// <param name="After">The tuned settings, on those frames.</param>
internal sealed record TuningResult(ITunablePlan Plan, IReadOnlyList<TuningStep> Steps, Sample Before, Sample After)
{
    /// <summary>Whether those frames left the choice standing. If not, the plan is the first.</summary>
    public bool IsConfirmed => !After.IsWorseThan(Before);
}

/// <summary>Tunes one setting at a time on common frames, keeping each choice while the next is made.</summary>
internal sealed class Tuner(PrecisionRequest request, Action<string> progress)
{
    /// <summary>
    /// Frames are cheap at the operating point, so tuning takes this many times those of the waterfall.
    /// </summary>
    private const int FramesFactor = 8;

    /// <summary>With fewer failures than this, settings cannot be told apart, and p is raised.</summary>
    private const int LeastFailures = 20;
    private const double RaisingFactor = 1.25;

    private readonly int frames = FramesFactor * Math.Min(request.Frames, int.MaxValue / FramesFactor);

    public TuningResult Run(ITunablePlan first)
    {
        Sample best = Measure(first, request.Axis.P, request.Seed);
        while (best.Tally.FrameErrors < LeastFailures && RaisingFactor * best.P <= request.Axis.LargestP)
        {
            best = Measure(first, TrialRunner.Rounded(RaisingFactor * best.P), request.Seed);
        }
        progress($"settings are tuned at p = {best.P:G4} on {frames} frames.");

        ITunablePlan plan = first;
        var steps = new List<TuningStep>();
        for (int index = 0; index < first.Tunables.Count; index++)
        {
            Tunable tunable = plan.Tunables[index];
            progress($"tuning {tunable.Name}.");
            List<(string Value, Sample Sample)> tried = [(tunable.Value, best)];
            foreach (Tuning other in tunable.Others)
            {
                Sample sample = Measure(other.Plan, best.P, request.Seed);
                tried.Add((other.Value, sample));
                if (IsBetter(sample, best))
                {
                    plan = other.Plan;
                    best = sample;
                }
            }
            steps.AddRange(
                tried.Select(run => new TuningStep(tunable.Name, run.Value, run.Sample, run.Sample == best))
            );
        }

        // The best of many values flatters itself on the frames that chose it.
        ulong freshSeed = unchecked(request.Seed + 1);
        var result = new TuningResult(plan, steps, Measure(first, best.P, freshSeed), Measure(plan, best.P, freshSeed));
        return result.IsConfirmed ? result : result with { Plan = first };
    }

    /// <summary>It fails clearly less, or it fails no more and is clearly quicker.</summary>
    private static bool IsBetter(Sample sample, Sample best) =>
        best.IsWorseThan(sample)
        || (sample.Tally.FrameErrors <= best.Tally.FrameErrors && best.IsSlowerThan(sample, factor: 1));

    private Sample Measure(ITunablePlan plan, double p, ulong seed)
    {
        PauliChannel channel = request.Axis.At(p);
        var experiment = new PauliExperiment(
            plan.Problem,
            channel,
            seed,
            request.OnEngine(plan.Candidate).Prepare(channel),
            request.Threads
        );
        return Sample.Run(experiment, p, frames, plan.Errors);
    }
}
