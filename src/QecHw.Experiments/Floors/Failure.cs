namespace QecHw.Experiments.Floors;

/// <summary>An error that the decoder fails on, standing for some of the probability of failure.</summary>
/// <param name="Error">The error.</param>
/// <param name="Ancestor">Failures that descend from one counted failure share this number.</param>
/// <param name="Mass">The probability for which it stands.</param>
/// <param name="Converged">The decoder took its wrong answer for right.</param>
internal sealed record Failure(SparseError Error, int Ancestor, double Mass, bool Converged)
{
    /// <summary>Picks some failures, each as often as its mass deserves, to within one.</summary>
    /// <param name="failures">At least one.</param>
    /// <param name="count">How many to pick.</param>
    /// <param name="offset">A uniform number from 0 to 1.</param>
    public static Failure[] Resample(IReadOnlyList<Failure> failures, int count, double offset)
    {
        double spacing = failures.Sum(failure => failure.Mass) / count;
        var picked = new Failure[count];
        int index = 0;
        double reach = failures[0].Mass;
        for (int pick = 0; pick < count; pick++)
        {
            while (reach <= (pick + offset) * spacing && index + 1 < failures.Count)
            {
                index++;
                reach += failures[index].Mass;
            }
            picked[pick] = failures[index];
        }
        return picked;
    }

    /// <summary>The same picks, which share the mass of all the failures equally.</summary>
    public static Failure[] Copies(IReadOnlyList<Failure> failures, int count, double offset)
    {
        double mass = failures.Sum(failure => failure.Mass) / count;
        return Array.ConvertAll(Resample(failures, count, offset), failure => failure with { Mass = mass });
    }

    /// <summary>The failures themselves or, if they are more, so many <see cref="Copies"/>.</summary>
    public static List<Failure> AtMost(List<Failure> failures, int most, double offset) =>
        failures.Count <= most ? failures : [.. Copies(failures, most, offset)];
}
