using MathNet.Numerics.Distributions;
using QecHw.Core.Files;
using QecHw.Experiments.MonteCarlo;

namespace QecHw.Experiments.Floors;

/// <summary>What some batches of one point say together.</summary>
internal sealed class FloorEstimate(IReadOnlyList<FloorBatch> batches)
{
    /// <summary>
    /// A remedy must mend this share. Any change mends half of the frames that two answers fit alike.
    /// </summary>
    private const double BlamedShare = 0.7;

    /// <summary>With fewer effective failures than this, the interval rests on too little to be trusted.</summary>
    private const double LeastTrusted = 10;

    private readonly double size = batches.Sum(batch => (double)batch.Size);

    public long Frames => batches.Sum(batch => batch.Frames);

    public double Seconds => batches.Sum(batch => batch.Seconds);

    public bool IsCounted => batches.All(batch => batch.Method == Floors.Method.Counting);

    public bool IsTightened => batches.Any(batch => batch.IsTightened);

    public string Method => batches.Aggregate(Floors.Method.Counting, (all, batch) => all | batch.Method).Spelling();

    /// <summary>The number of counted failures that would give the same relative error.</summary>
    public double EffectiveFailures => Variance == 0 ? 0 : Value * Value / Variance;

    public bool IsThin => !IsCounted && EffectiveFailures < LeastTrusted;

    /// <summary>
    /// With Fay and Feuer's gamma interval for a weighted count. Its top allows for one more of the largest term.
    /// </summary>
    public Estimate Rate
    {
        get
        {
            if (batches.Count == 0)
            {
                return new Estimate(0, 0, 1);
            }
            double largest = LargestTerm();
            double low = Value == 0 ? 0 : Quantile(Value, Variance, Intervals.Tail);
            double high = Quantile(Value + largest, Variance + (largest * largest), 1 - Intervals.Tail);
            return new Estimate(Math.Min(Value, 1), Math.Min(low, 1), Math.Min(high, 1));
        }
    }

    public double? UndetectedShare => Value == 0 ? null : Mean(batch => batch.Undetected) / Value;

    public int? Lightest => batches.Where(batch => batch.Lightest > 0).Min(batch => (int?)batch.Lightest);

    /// <summary>By each cause that has a remedy: the share of the rate that it mends.</summary>
    public OrderedDictionary<Cause, double> MendedShares
    {
        get
        {
            IEnumerable<Cause> causes = Value == 0 ? [] : batches.SelectMany(batch => batch.Mended.Keys).Distinct();
            double ShareOf(Cause cause) => Mean(batch => batch.Mended.GetValueOrDefault(cause)) / Value;

            return new(causes.Order().Select(cause => KeyValuePair.Create(cause, ShareOf(cause))));
        }
    }

    /// <summary>The cause whose remedy mends most, if that is enough. Null without a failure.</summary>
    public Cause? Cause
    {
        get
        {
            IEnumerable<Cause> blamed = MendedShares
                .Where(share => share.Value >= BlamedShare)
                .OrderByDescending(share => share.Value)
                .Select(share => share.Key);
            return Value == 0 ? null : blamed.FirstOrDefault(Floors.Cause.Code);
        }
    }

    private double Value => Mean(batch => batch.Rate);

    private double Variance => batches.Sum(batch => batch.Variance * Math.Pow(batch.Size / size, 2));

    /// <summary>Of the gamma distribution with a mean and a variance.</summary>
    private static double Quantile(double mean, double variance, double probability)
    {
        double shape = mean * mean / variance;
        return mean * Gamma.InvCDF(shape, rate: shape, probability);
    }

    /// <summary>
    /// A batch whose failures all died out on the way says little, so it counts here only if all did.
    /// </summary>
    private double LargestTerm()
    {
        double Weighted(FloorBatch batch) => batch.Largest * batch.Size / size;

        return Value > 0
            ? batches.Where(batch => batch.Rate > 0).Max(Weighted)
            : Math.Min(batches.Max(Weighted), batches.Min(batch => batch.Largest));
    }

    private double Mean(Func<FloorBatch, double> figure) => batches.Sum(batch => figure(batch) * batch.Size / size);
}
