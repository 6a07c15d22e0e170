using QecHw.Experiments.MonteCarlo;

namespace QecHw.Experiments.Floors;

/// <summary>Counts the failures of a hasty stop rule, and follows them through stricter ones to the real one.</summary>
/// <remarks>
/// This is Au and Beck's subset simulation. On each rung, copies of the failures are shaken, so that they differ, and
/// those that fail on the next rung too go on.
/// </remarks>
/// <param name="rungs">From the hastiest decoder to the real one.</param>
/// <param name="noise">The channel.</param>
/// <param name="frames">The most that it may decode.</param>
internal sealed class Tightening(IReadOnlyList<FrameTester> rungs, RaisedNoise noise, long frames)
{
    /// <summary>Its ancestors' numbers lie above those of splitting.</summary>
    private const int FirstAncestor = 1 << 30;

    private const double CountingShare = 0.25;

    /// <summary>Of each copy on each rung. A small batch has fewer, to keep some copies.</summary>
    private const int MostShakes = 7;
    private const int LeastCopies = 40;

    /// <summary>Of a rung, which holds them all in memory. A larger batch shakes them more.</summary>
    private const int MostCopies = 20_000;

    /// <summary>A shake is made as strong as lets about this share of the copies still fail.</summary>
    private const double WantedSurvival = 0.3;

    /// <summary>The share of its qubits that a shake draws anew.</summary>
    private double strength = 0.02;

    /// <summary>Returns failures of the real decoder, or none if no copy reaches it.</summary>
    public List<Failure> Run()
    {
        long counted = (long)(CountingShare * frames);
        long framesPerRung = (frames - counted) / (rungs.Count - 1);
        long shakes = Math.Max(
            Math.Clamp((framesPerRung / LeastCopies) - 1, 1, MostShakes),
            framesPerRung / MostCopies
        );
        int copies = (int)(framesPerRung / (shakes + 1));

        List<Failure> failures = rungs[0].Count(noise.Fresh(scale: 1), counted, copies, FirstAncestor);
        for (int rung = 1; rung < rungs.Count && failures.Count > 0; rung++)
        {
            Failure[] shaken = Failure.Copies(failures, copies, noise.NextUniform());
            for (int shake = 0; shake < shakes; shake++)
            {
                shaken = Shake(shaken, rungs[rung - 1]);
            }
            failures = rungs[rung].StillFailing(shaken);
        }
        return failures;
    }

    /// <summary>
    /// A shaken error takes its parent's place if it fails too. So each failure keeps its share of the probability.
    /// </summary>
    private Failure[] Shake(Failure[] failures, FrameTester tester)
    {
        ErrorSource draw = noise.Shaken(number => failures[number].Error, strength);
        List<Outcome> survivors = tester.Failures(failures.Length, draw);
        Failure[] moved = [.. failures];
        foreach (Outcome outcome in survivors)
        {
            moved[outcome.Frame] = failures[outcome.Frame] with { Error = tester.Redraw(draw, outcome.Frame) };
        }
        double survival = (double)survivors.Count / failures.Length;
        strength = Math.Min(1, strength * Math.Clamp(survival / WantedSurvival, 0.5, 2));
        return moved;
    }
}
