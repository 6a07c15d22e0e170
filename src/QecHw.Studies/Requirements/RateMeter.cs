using QecHw.Experiments.Families;
using QecHw.Experiments.Floors;
using QecHw.Experiments.MonteCarlo;
using QecHw.Experiments.Sweeps;
using QecHw.Hardware.Decoders;
using QecHw.Hardware.Sizing;

namespace QecHw.Studies.Requirements;

/// <summary>A measured frame error rate, with what repeats the measurement.</summary>
/// <param name="Rate">With its 95% interval.</param>
/// <param name="IsCounted">By <c>simulate</c>, and not by <c>floor</c>.</param>
/// <param name="Frames">As that command is given them.</param>
/// <param name="Seed">Likewise.</param>
internal sealed record MeasuredRate(Estimate Rate, bool IsCounted, long Frames, ulong Seed);

/// <summary>Measures the error rates of a search, and keeps them in a folder so that the search resumes.</summary>
internal sealed class RateMeter
{
    public const string SweepsName = "sweeps.csv";
    public const string FloorsName = "estimates.floor";

    /// <summary>A confirming count has the frames in which the requirement allows this many failures.</summary>
    private const double AllowedFailures = 30;

    private const long LeastCounted = 20_000;

    /// <summary>A requirement that would take more frames to count is confirmed by an estimate.</summary>
    private const long MostCounted = 1_000_000;

    private const long ConfirmingEstimate = 100_000;
    private const long ScreeningEstimate = 4000;

    /// <summary>A screening count has at most this many frames, and its first look a hundredth of them.</summary>
    private const long ScreeningCount = 10_000;

    private readonly Sampler sampler;
    private readonly FloorStore floors;
    private readonly ulong seed;

    /// <param name="folder">Keeps the work.</param>
    /// <param name="seed">Of the confirming frames. The screen has the next.</param>
    /// <param name="threads">Results do not depend on it.</param>
    /// <param name="note">Told of trouble with the folder's files.</param>
    public RateMeter(string folder, ulong seed, int threads, Action<string> note)
    {
        Directory.CreateDirectory(folder);
        this.seed = seed;
        sampler = new Sampler(new SweepFile(Path.Combine(folder, SweepsName), note), threads);
        floors = new FloorStore(Path.Combine(folder, FloorsName));
    }

    /// <summary>
    /// The highest screened rate that the confirming frames are likely to show to be below a requirement.
    /// </summary>
    public static double Promising(double fer) =>
        FramesToCount(fer) > MostCounted ? fer / 2 : fer - (3 * Math.Sqrt(fer / FramesToCount(fer)));

    /// <summary>A quick measurement, which ends as soon as a rate is clearly above a limit.</summary>
    public Estimate Screen(DesignSpace space, IDecoderHardware hardware, double limit)
    {
        bool isCountable = limit * ScreeningCount >= AllowedFailures;
        long mostFrames = isCountable ? ScreeningCount : ScreeningCount / 10;
        Estimate counted = default;
        foreach (long frames in (long[])[ScreeningCount / 100, ScreeningCount / 10, mostFrames])
        {
            counted = Count(space, hardware.Model, seed + 1, frames);
            if (counted.Low > limit || counted.High < limit)
            {
                return counted;
            }
        }
        return isCountable ? counted : Estimated(space, hardware.Model, seed + 1, ScreeningEstimate);
    }

    /// <summary>Whether nine frames in ten meet the stop rule before the cap.</summary>
    public bool MostlyStops(DesignSpace space, IDecoderHardware hardware)
    {
        Tally tally = Count(space, hardware.Model, seed + 1, new Budget(ScreeningCount / 10));
        return tally.Unconverged <= tally.Frames / 10;
    }

    /// <summary>
    /// On frames that the screen has not seen. Their number is fixed beforehand, so the interval is fair.
    /// </summary>
    public MeasuredRate Confirm(DesignSpace space, IDecoderHardware hardware, double fer)
    {
        long frames = FramesToCount(fer);
        if (frames > MostCounted)
        {
            Estimate estimated = Estimated(space, hardware.Model, seed, ConfirmingEstimate);
            return new MeasuredRate(estimated, IsCounted: false, ConfirmingEstimate, seed);
        }

        // With this many failures it cannot pass, so the rest of the frames are spared.
        var budget = new Budget(frames, FrameErrors: (long)Math.Ceiling(fer * frames));
        Tally tally = Count(space, hardware.Model, seed, budget);
        return new MeasuredRate(tally.FrameErrorRate, IsCounted: true, tally.Frames, seed);
    }

    private static long FramesToCount(double fer) =>
        (long)Math.Clamp(Math.Round(AllowedFailures / fer), LeastCounted, 1e18);

    private Estimate Count(DesignSpace space, DecoderSetup decoder, ulong ownSeed, long frames) =>
        Count(space, decoder, ownSeed, new Budget(frames)).FrameErrorRate;

    private Tally Count(DesignSpace space, DecoderSetup decoder, ulong ownSeed, Budget budget)
    {
        Experiment frames = decoder.Frames(space.Noise, ownSeed, sampler.Threads);
        return sampler.Measure(frames, decoder.Describe(space.Name, space.Noise, ownSeed), budget).Tally;
    }

    private Estimate Estimated(DesignSpace space, DecoderSetup decoder, ulong ownSeed, long frames)
    {
        SweepRow description = decoder.Describe(space.Name, space.Noise, ownSeed);
        var floorSampler = new FloorSampler(decoder, [], space.Noise, ownSeed, sampler.Threads);
        return floors.Estimate(description, floorSampler, frames).Rate;
    }
}
