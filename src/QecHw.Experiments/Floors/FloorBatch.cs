namespace QecHw.Experiments.Floors;

/// <summary>One whole estimate of a failure rate, independent of every other batch.</summary>
/// <param name="Index">Its number within its point, which with the seed decides its frames.</param>
/// <param name="Size">The frames that it was allowed. It has that weight among the batches.</param>
internal sealed record FloorBatch(int Index, long Size)
{
    /// <summary>Those that it decoded.</summary>
    public required long Frames { get; init; }

    public required double Seconds { get; init; }

    /// <summary>How it found its failures.</summary>
    public required Method Method { get; init; }

    /// <summary>The scale of the noise at which it counted failures, or else the waterfall's.</summary>
    public required double StartScale { get; init; }

    /// <summary>The estimate: the sum of what each counted failure's descendants stand for.</summary>
    public required double Rate { get; init; }

    /// <summary>The sum of the squares of those terms, which are independent.</summary>
    public required double Variance { get; init; }

    /// <summary>The largest of them, or what one more failure would have stood for if that is more.</summary>
    public required double Largest { get; init; }

    /// <summary>The part of the rate that the decoder takes for right.</summary>
    public required double Undetected { get; init; }

    /// <summary>The fewest errors in one of its failures, or 0 if it found none.</summary>
    public required int Lightest { get; init; }

    /// <summary>The part of the rate that each cause's remedy mends.</summary>
    public required IReadOnlyDictionary<Cause, double> Mended { get; init; }

    public bool IsTightened => Method.HasFlag(Method.Tightening);

    /// <summary>Whether it did not look for early stops, though its frames were long enough to hide them.</summary>
    public bool LacksTightening => Method.HasFlag(Method.Aiming) && !IsTightened;
}
