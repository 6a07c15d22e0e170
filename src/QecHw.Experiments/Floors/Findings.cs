namespace QecHw.Experiments.Floors;

/// <summary>How failures were found.</summary>
[Flags]
internal enum Method
{
    Counting = 0,
    Splitting = 1,
    Aiming = 2,
    AimingAndSplitting = Aiming | Splitting,
    Tightening = 4,
    AimingAndTightening = Aiming | Tightening,
    AimingSplittingAndTightening = AimingAndSplitting | Tightening,
}

/// <summary>Failures at the real noise, whose masses add up to an estimate of the failure rate.</summary>
/// <param name="Method">How they were found.</param>
/// <param name="Failures">Them.</param>
/// <param name="Resolution">The mass that one more would have had.</param>
internal sealed record Findings(Method Method, List<Failure> Failures, double Resolution)
{
    /// <summary>See <see cref="FloorBatch.StartScale"/>.</summary>
    public double StartScale { get; init; } = 1;
}
