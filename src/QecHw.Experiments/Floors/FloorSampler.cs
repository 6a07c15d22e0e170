using System.Diagnostics;
using QecHw.Experiments.Families;

namespace QecHw.Experiments.Floors;

/// <summary>A batch, and some of its failures, picked by their masses.</summary>
internal sealed record SampledBatch(FloorBatch Batch, SparseError[] Failures);

/// <summary>Runs the batches of one decoder at one point.</summary>
internal sealed class FloorSampler
{
    /// <summary>The failures of a batch that each remedy is tried on.</summary>
    private const int MostTried = 200;

    private const int FramesPerTried = 200;

    /// <summary>
    /// In a shorter frame, raised noise shows the light operators' failures too, and at far less cost.
    /// </summary>
    private const int LeastAimedQubits = 400;

    /// <summary>Beside splitting, aiming gets at most one frame in this many.</summary>
    private const int FramesPerAimed = 4;

    /// <summary>
    /// Weighing an aimed failure takes longer than decoding it, so only this share of frames may be one.
    /// </summary>
    private const double WeighedShare = 0.01;

    /// <summary>Of the frames of a decoder that can stop early.</summary>
    private const double TightenedShare = 0.5;

    /// <summary>Of a batch, which holds them all in memory.</summary>
    private const int MostAimedFailures = 10_000;

    private readonly IReadOnlyList<Remedy> remedies;
    private readonly Noise noise;
    private readonly ulong seed;
    private readonly int threads;
    private readonly Lazy<IAimedNoise?> aim;
    private readonly FrameTester tester;
    private readonly FrameTester[] menders;

    /// <summary>Null if it does not look for them.</summary>
    private readonly Lazy<EarlyStops?> earlyStops;

    public FloorSampler(DecoderSetup decoder, IReadOnlyList<Remedy> remedies, Noise noise, ulong seed, int threads)
    {
        this.remedies = remedies;
        this.noise = noise;
        this.seed = seed;
        this.threads = threads;
        tester = new FrameTester(decoder, noise.Assumed, threads);
        menders = [.. remedies.Select(remedy => new FrameTester(remedy.Decoder, noise.Assumed, threads))];
        aim = new(() => tester.Qubits >= LeastAimedQubits || AimsOnly ? decoder.Problem.Aim(noise.Actual) : null);
        earlyStops = new(() => EarlyStopsOf(decoder));
    }

    /// <summary>
    /// Leaves out splitting and tightening where the code can be aimed at, and so the waterfall's failures too.
    /// </summary>
    public bool AimsOnly { get; init; }

    /// <summary>For comparing codes or words, whose differences the rough estimate of early stops would hide.</summary>
    public bool LeavesOutEarlyStops { get; init; }

    public bool Tightens => earlyStops.Value is not null;

    private IEnumerable<FrameTester> Testers => [tester, .. menders, .. earlyStops.Value?.Testers ?? []];

    public SampledBatch Run(int index, long size, CancellationToken interrupt = default)
    {
        var clock = Stopwatch.StartNew();
        long before = AllFrames();
        foreach (FrameTester own in Testers)
        {
            own.Interrupt = interrupt;
        }
        int tried = (int)Math.Clamp(size / FramesPerTried, 1, MostTried);
        var raised = new RaisedNoise(noise.Actual, tester.Qubits, seed, index);
        Findings findings = Find(raised, size - (tried * menders.Length));
        List<Failure> failures = findings.Failures;

        double[] terms =
        [
            .. failures.GroupBy(failure => failure.Ancestor).Select(kin => kin.Sum(failure => failure.Mass)),
        ];
        double rate = terms.Sum();
        Failure[] picked = failures.Count == 0 ? [] : Failure.Resample(failures, tried, raised.NextUniform());
        SparseError[] errors = [.. picked.Select(failure => failure.Error)];
        Dictionary<Cause, double> mended = remedies
            .Zip(menders)
            .ToDictionary(pair => pair.First.Cause, pair => rate * pair.Second.MendedShare(errors));
        var batch = new FloorBatch(index, size)
        {
            Frames = AllFrames() - before,
            Seconds = clock.Elapsed.TotalSeconds,
            Method = findings.Method,
            StartScale = findings.StartScale,
            Rate = rate,
            Variance = terms.Sum(term => term * term),
            Largest = terms.Append(findings.Resolution).Max(),
            Undetected = failures.Where(failure => failure.Converged).Sum(failure => failure.Mass),
            Lightest = failures.Select(failure => failure.Error.Weight).DefaultIfEmpty().Min(),
            Mended = mended,
        };
        return new SampledBatch(batch, errors);
    }

    private EarlyStops? EarlyStopsOf(DecoderSetup decoder)
    {
        if (AimsOnly || LeavesOutEarlyStops || decoder.LadderFor is null || aim.Value is null)
        {
            return null;
        }
        return new EarlyStops(tester, decoder.LadderFor(noise.Assumed), noise.Assumed, threads);
    }

    private Findings Find(RaisedNoise raised, long frames)
    {
        if (aim.Value is not IAimedNoise aimed)
        {
            return new Splitting(tester, raised, frames).Run();
        }
        var aiming = new Aiming(tester, aimed, raised.NextSeed(), threads);
        if (AimsOnly)
        {
            return aiming.Run(frames, MostAimedFailures);
        }
        if (earlyStops.Value is not EarlyStops stops)
        {
            return AimAndSplit(aiming, raised, frames);
        }

        // The other methods get the frames that tightening leaves, which are most if its failures soon die out.
        long end = AllFrames() + frames;
        long tightened = (long)(TightenedShare * frames);
        int sorted = EarlyStops.SortedFrames(tightened);
        List<Failure> early = stops.Find(raised, tightened);
        Findings found = AimAndSplit(aiming, raised, end - AllFrames() - sorted);
        return found.Method == Method.Counting ? found : stops.Join(found, early, sorted, raised.NextUniform());
    }

    private Findings AimAndSplit(Aiming aiming, RaisedNoise raised, long frames)
    {
        long end = tester.Frames + frames;
        double waterfall = new StartFinder(tester, raised, frames / FramesPerAimed).Climb();
        if (Splitting.IsFutile(raised.MeanWeight, waterfall))
        {
            return aiming.Run(end - tester.Frames, MostAimedFailures) with { StartScale = waterfall };
        }

        int mostWeighed = (int)Math.Clamp(WeighedShare * frames, MostTried, MostAimedFailures);
        Findings near = aiming.Run(frames / FramesPerAimed, mostWeighed);
        Findings split = new Splitting(tester, raised, end - tester.Frames).Run();
        return split.Method == Method.Counting ? split : aiming.Join(near, split, raised.NextUniform());
    }

    private long AllFrames() => Testers.Sum(own => own.Frames);
}
