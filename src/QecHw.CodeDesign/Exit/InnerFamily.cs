namespace QecHw.CodeDesign.Exit;

/// <summary>An inner code's curves at some values of p, and straight lines between and beyond them.</summary>
/// <param name="Curves">At least two, with p rising.</param>
internal sealed record InnerFamily((double P, Transfer Curve)[] Curves)
{
    public Transfer At(double p)
    {
        int above = Math.Clamp(Curves.Count(known => known.P < p), 1, Curves.Length - 1);
        double share = (p - Curves[above - 1].P) / (Curves[above].P - Curves[above - 1].P);
        return Transfer.Mix((Curves[above - 1].Curve, 1 - share, 0), (Curves[above].Curve, share, 0));
    }

    /// <summary>The largest p of a range at which something holds, if it holds at the low end.</summary>
    public static double? Largest(double low, double high, double tolerance, Func<double, bool> holds)
    {
        if (!holds(low))
        {
            return null;
        }
        while (high - low > tolerance)
        {
            (low, high) = holds((low + high) / 2) ? ((low + high) / 2, high) : (low, (low + high) / 2);
        }
        return (low + high) / 2;
    }
}
