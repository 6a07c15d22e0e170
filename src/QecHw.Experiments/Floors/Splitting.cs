using QecHw.Experiments.MonteCarlo;

namespace QecHw.Experiments.Floors;

/// <summary>
/// Counts failures at raised noise, and follows them down to the real noise by thinning their errors.
/// </summary>
/// <remarks>
/// A thinned error that still fails is a failure of the lower scale. Such a failure is reached only if its parent
/// failed too, which has the probability h that it fails when thickened again. The thickenings that it takes to find a
/// failure have the mean 1/h, so weighting by them undoes that. Nothing is assumed of the decoder.
/// </remarks>
/// <param name="tester">The decoder.</param>
/// <param name="noise">The channel.</param>
/// <param name="frames">The most that it may decode.</param>
internal sealed class Splitting(FrameTester tester, RaisedNoise noise, long frames)
{
    private const double SearchShare = 0.15;
    private const double CountingShare = 0.6;

    /// <summary>What following one counted failure down takes, with the frames that it took to find.</summary>
    private const int FramesPerAncestor = 250;

    private const int LeastAncestors = 30;
    private const int MostAncestors = 4000;

    /// <summary>Each step aims to lower the failure rate by this many nats.</summary>
    private const double DropPerStep = 1.2;

    /// <summary>For the planning of steps while the rate still falls as steeply as a waterfall.</summary>
    private const double MostStepsPerNat = 8;

    /// <summary>A step's frames for each of its thinnings. The rest are thickenings.</summary>
    private const double FramesPerThinning = 1.5;

    private const int MostThinnings = 200_000;

    /// <summary>The tries at thickening double in each round, so a failure's weight is at most 2^this.</summary>
    private const int ThickeningRounds = 6;

    /// <summary>A frame with more errors than this at its waterfall fails there in no other way.</summary>
    private const double LongFrameWeight = 300;

    private const double NegligibleRate = 1e-12;

    private readonly long end = tester.Frames + frames;

    /// <summary>The scale at which failures were counted. At 1, nothing was thinned.</summary>
    private double startScale;

    /// <summary>The mass that one more failure would have had at the last step that was made.</summary>
    private double resolution;

    private long FramesLeft => end - tester.Frames;

    /// <summary>
    /// Whether raised noise would show only the waterfall's failures, and those are out of reach of the real noise.
    /// </summary>
    /// <param name="meanWeight">The errors in a frame.</param>
    /// <param name="waterfall">The scale of the noise at which many frames fail.</param>
    public static bool IsFutile(double meanWeight, double waterfall)
    {
        // Chernoff's bound on a frame having enough errors to lie halfway to the waterfall.
        double halfway = (1 + waterfall) / 2;
        double reach = Math.Exp(-meanWeight * ((halfway * Math.Log(halfway)) - halfway + 1));
        return meanWeight * waterfall > LongFrameWeight && reach < NegligibleRate;
    }

    public Findings Run()
    {
        List<Failure> failures = Descend();
        return new Findings(startScale == 1 ? Method.Counting : Method.Splitting, failures, resolution)
        {
            StartScale = startScale,
        };
    }

    private List<Failure> Descend()
    {
        long wanted = Math.Clamp(frames / FramesPerAncestor, LeastAncestors, MostAncestors);
        double rate = Math.Min(0.25, wanted / (CountingShare * frames));
        startScale = new StartFinder(tester, noise, (long)(SearchShare * frames)).Find(rate);
        long counted = startScale == 1 ? FramesLeft : (long)(CountingShare * frames);
        List<Failure> failures = Count(counted, mostFailures: startScale == 1 ? MostThinnings : 4 * wanted);

        double scale = startScale;
        double step = DropPerStep / (4 + (2 * Math.Sqrt(noise.MeanWeight * scale)));
        while (scale > 1 && failures.Count > 0)
        {
            double natsLeft = Math.Log(scale);

            // Even the last step leaves frames for its thickenings.
            double stepsLeft = 2 + (natsLeft * Math.Min(1 / step, MostStepsPerNat));
            int thinnings = (int)Math.Min(MostThinnings, FramesLeft / stepsLeft / FramesPerThinning);
            double mass = failures.Sum(failure => failure.Mass);
            if (thinnings == 0)
            {
                resolution = mass;
                return [];
            }
            double lower = Math.Max(1, scale * Math.Exp(-step));
            failures = Reweigh(Thin(failures, thinnings, scale, lower), scale, lower);

            double drop = Math.Log(mass / failures.Sum(failure => failure.Mass));
            step *= Math.Clamp(DropPerStep / Math.Max(drop, 0), 0.5, 2);
            scale = lower;
        }
        return failures;
    }

    private List<Failure> Count(long count, long mostFailures)
    {
        long before = tester.Frames;
        List<Failure> failures = tester.Count(noise.Fresh(startScale), count, mostFailures);
        resolution = 1.0 / Math.Max(1, tester.Frames - before);
        return failures;
    }

    private List<Failure> Thin(List<Failure> failures, int thinnings, double higher, double lower)
    {
        Failure[] parents = Failure.Resample(failures, thinnings, noise.NextUniform());
        resolution = failures.Sum(failure => failure.Mass) / thinnings;
        ErrorSource draw = noise.Thinned(number => parents[number].Error, higher, lower);
        Failure FailureOf(Outcome outcome) =>
            new(tester.Redraw(draw, outcome.Frame), parents[outcome.Frame].Ancestor, resolution, outcome.Converged);

        return tester.Failures(thinnings, draw).ConvertAll(FailureOf);
    }

    /// <summary>Multiplies each failure's mass by the number of its first thickening that fails.</summary>
    private List<Failure> Reweigh(List<Failure> failures, double higher, double lower)
    {
        int[] factors = [.. failures.Select(_ => 1)];
        int[] open = [.. Enumerable.Range(0, failures.Count)];
        for (int round = 0; round < ThickeningRounds && open.Length > 0; round++)
        {
            int tries = 1 << round;
            if ((long)open.Length * tries > FramesLeft / 2)
            {
                break;
            }
            int[] tried = open;
            ErrorSource draw = noise.Thickened(number => failures[tried[number / tries]].Error, higher, lower);
            var firstFailed = new Dictionary<int, int>();
            foreach (Outcome outcome in tester.Failures((long)tried.Length * tries, draw))
            {
                firstFailed.TryAdd(tried[outcome.Frame / tries], (int)(outcome.Frame % tries));
            }
            foreach (int index in tried)
            {
                factors[index] += firstFailed.GetValueOrDefault(index, tries);
            }
            open = Array.FindAll(tried, index => !firstFailed.ContainsKey(index));
        }
        return [.. failures.Select((failure, index) => failure with { Mass = failure.Mass * factors[index] })];
    }
}
