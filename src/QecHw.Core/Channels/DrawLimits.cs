namespace QecHw.Core.Channels;

/// <summary>A 63-bit draw gives the first of X, Y and Z whose limit it is below, or else I.</summary>
internal readonly record struct DrawLimits(ulong X, ulong Y, ulong Z)
{
    public static DrawLimits Of(PauliRates rates) => new(Scale(rates.X), Scale(rates.X + rates.Y), Scale(rates.Total));

    private static ulong Scale(double probability) => (ulong)Math.ScaleB(Math.Min(probability, 1), 63);
}
