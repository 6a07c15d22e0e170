namespace QecHw.Experiments.MonteCarlo;

/// <summary>Sums over frames.</summary>
/// <param name="Frames">How many.</param>
/// <param name="FrameErrors">Those that failed.</param>
/// <param name="QubitErrors">Wrong qubits, or bits, among those that the experiment judges.</param>
/// <param name="QubitErrorsSquared">The sum of each frame's count squared; it tells how errors cluster.</param>
/// <param name="Iterations">Iterations run.</param>
/// <param name="Unconverged">Frames that reached the cap without meeting the stop rule's test.</param>
/// <param name="Undetected">Wrong frames that met it.</param>
/// <param name="Seconds">Wall-clock time.</param>
internal readonly record struct Tally(
    long Frames,
    long FrameErrors,
    long QubitErrors,
    long QubitErrorsSquared,
    long Iterations,
    long Unconverged,
    long Undetected,
    double Seconds
)
{
    /// <summary>Frames whose estimate is wrong only by a stabilizer.</summary>
    public long Degenerate { get; init; }

    /// <summary>Steps of its work that the decoder left out.</summary>
    public long Skipped { get; init; }

    public double MeanIterations => Frames == 0 ? 0 : (double)Iterations / Frames;

    public Estimate FrameErrorRate => Intervals.Binomial(FrameErrors, Frames);

    /// <summary>Frames whose estimate is not the error itself, even if it corrects it.</summary>
    public long WordErrors => FrameErrors + Degenerate;

    public Estimate WordErrorRate => Intervals.Binomial(WordErrors, Frames);

    public static Tally operator +(Tally a, Tally b) => a.Plus(b, sign: 1);

    public static Tally operator -(Tally a, Tally b) => a.Plus(b, sign: -1);

    public static Tally Of(Outcome outcome)
    {
        long errors = outcome.QubitErrors;
        bool failed = outcome.Failed;
        return new Tally(
            Frames: 1,
            FrameErrors: failed ? 1 : 0,
            QubitErrors: errors,
            QubitErrorsSquared: errors * errors,
            Iterations: outcome.Iterations,
            Unconverged: outcome.Converged ? 0 : 1,
            Undetected: failed && outcome.Converged ? 1 : 0,
            Seconds: 0
        )
        {
            Degenerate = outcome.IsHarmless ? 1 : 0,
            Skipped = outcome.Skipped,
        };
    }

    public static Tally Of(ReadOnlySpan<Outcome> outcomes)
    {
        Tally sum = default;
        foreach (Outcome outcome in outcomes)
        {
            sum += Of(outcome);
        }
        return sum;
    }

    public double SkippedShare(long stepsPerFrame) => Frames == 0 ? 0 : (double)Skipped / Frames / stepsPerFrame;

    public Estimate QubitErrorRate(int logicalQubits) => Intervals.Clustered(this, logicalQubits);

    private Tally Plus(Tally other, int sign) =>
        new(
            Frames + (sign * other.Frames),
            FrameErrors + (sign * other.FrameErrors),
            QubitErrors + (sign * other.QubitErrors),
            QubitErrorsSquared + (sign * other.QubitErrorsSquared),
            Iterations + (sign * other.Iterations),
            Unconverged + (sign * other.Unconverged),
            Undetected + (sign * other.Undetected),
            Seconds + (sign * other.Seconds)
        )
        {
            Degenerate = Degenerate + (sign * other.Degenerate),
            Skipped = Skipped + (sign * other.Skipped),
        };
}
