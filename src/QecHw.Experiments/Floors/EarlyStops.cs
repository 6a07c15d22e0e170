using QecHw.Core.Channels;
using QecHw.Experiments.Families;

namespace QecHw.Experiments.Floors;

/// <summary>Finds the failures that a decoder would have mended, had its stop rule let it go on.</summary>
/// <remarks>They lie near no light operator, and are lost among the waterfall's at raised noise.</remarks>
internal sealed class EarlyStops
{
    private const int FramesPerSorted = 40;
    private const int MostSorted = 1000;

    private readonly FrameTester[] rungs;
    private readonly FrameTester patient;

    /// <param name="tester">The real decoder.</param>
    /// <param name="ladder">Its other stop rules.</param>
    /// <param name="assumed">By all of them.</param>
    /// <param name="threads">For each.</param>
    public EarlyStops(FrameTester tester, StopLadder ladder, PauliChannel assumed, int threads)
    {
        FrameTester[] hastier = [.. ladder.Hastier.Select(decoder => new FrameTester(decoder, assumed, threads))];
        rungs = [.. hastier, tester];
        patient = new FrameTester(ladder.Patient, assumed, threads);
        Testers = [.. hastier, patient];
    }

    /// <summary>All but the real decoder.</summary>
    public FrameTester[] Testers { get; }

    /// <summary>The frames that the patient decoder may take, in <see cref="Find"/> and again in a join.</summary>
    public static int SortedFrames(long frames) => (int)Math.Min(MostSorted, frames / FramesPerSorted);

    /// <summary>Decodes at most this many frames.</summary>
    public List<Failure> Find(RaisedNoise noise, long frames)
    {
        int sorted = SortedFrames(frames);
        List<Failure> failures = new Tightening(rungs, noise, frames - sorted).Run();
        return patient.Mended(Failure.AtMost(failures, sorted, noise.NextUniform()));
    }

    /// <summary>Puts early stops in the place of any that the other methods met, so that none counts twice.</summary>
    /// <remarks>Those meet them too seldom: mostly not at all, and otherwise with a huge weight.</remarks>
    /// <param name="found">What aiming found, with or without splitting.</param>
    /// <param name="early">What <see cref="Find"/> returned. If that is nothing, the others' stay.</param>
    /// <param name="sorted">The most frames that it may decode.</param>
    /// <param name="offset">A uniform number from 0 to 1.</param>
    public Findings Join(Findings found, List<Failure> early, int sorted, double offset)
    {
        found = found with { Method = found.Method | Method.AimingAndTightening };
        if (early.Count == 0)
        {
            return found;
        }
        List<Failure> others = patient.StillFailing(Failure.AtMost(found.Failures, sorted, offset));
        return found with { Failures = [.. others, .. early] };
    }
}
