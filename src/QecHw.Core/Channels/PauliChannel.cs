using System.Runtime.CompilerServices;
using QecHw.Core.Algebra;

namespace QecHw.Core.Channels;

/// <summary>Independent Pauli errors on every qubit, with the same rates for all or a set for each.</summary>
internal sealed class PauliChannel
{
    private readonly Stretch[] stretches;

    /// <summary>Each stretch's first qubit.</summary>
    private readonly int[] starts;

    public PauliChannel(IEnumerable<PauliRates> rates)
        : this([rates.ToArray()]) { }

    private PauliChannel(IEnumerable<PauliRates[]> stretches)
    {
        var distinct = new Dictionary<PauliRates[], Stretch>(ReferenceEqualityComparer.Instance);
        var listed = new List<Stretch>();
        var firstQubits = new List<int>();
        int qubits = 0;
        foreach (PauliRates[] rates in stretches.Where(rates => rates.Length > 0))
        {
            if (!distinct.TryGetValue(rates, out Stretch? stretch))
            {
                stretch = new Stretch(rates, Array.ConvertAll(rates, DrawLimits.Of));
                distinct[rates] = stretch;
            }
            listed.Add(stretch);
            firstQubits.Add(qubits);
            qubits += rates.Length;
        }
        this.stretches = [.. listed];
        starts = [.. firstQubits];
        IsUniform = qubits == 1;
    }

    /// <summary>One entry if <see cref="IsUniform"/>, else one per qubit.</summary>
    public IEnumerable<PauliRates> Rates => stretches.SelectMany(stretch => stretch.Rates);

    /// <inheritdoc cref="Rates"/>
    public IEnumerable<DrawLimits> Limits => stretches.SelectMany(stretch => stretch.Limits);

    public bool IsUniform { get; }

    public PauliRates this[int qubit]
    {
        get
        {
            if (IsUniform)
            {
                return stretches[0].Rates[0];
            }
            int found = Array.BinarySearch(starts, qubit);
            int index = found >= 0 ? found : ~found - 1;
            return stretches[index].Rates[qubit - starts[index]];
        }
    }

    /// <summary>The qubits of some stretches in turn. An array that recurs is held only once.</summary>
    public static PauliChannel Joined(IEnumerable<PauliRates[]> stretches) => new(stretches);

    public static PauliChannel Depolarizing(double p) => Biased(p, PauliRates.Unbiased);

    /// <summary>
    /// An error with probability <paramref name="p"/>, split among X, Y and Z in the ratio <paramref name="bias"/>.
    /// </summary>
    public static PauliChannel Biased(double p, PauliRates bias) => new([bias.ScaledTo(CheckProbability(p))]);

    public static double CheckProbability(double p)
    {
        if (p is not (> 0 and < 0.75))
        {
            throw new InputException($"p is {p}; an error probability must be above 0 and below 0.75.");
        }
        return p;
    }

    /// <summary>This channel with every qubit's rates changed.</summary>
    public PauliChannel Mapped(Converter<PauliRates, PauliRates> change)
    {
        Dictionary<Stretch, PauliRates[]> changed = stretches
            .Distinct()
            .ToDictionary(stretch => stretch, stretch => Array.ConvertAll(stretch.Rates, change));
        return new PauliChannel(stretches.Select(stretch => changed[stretch]));
    }

    /// <summary>
    /// Draws frame number <paramref name="frame"/> of a seed.
    /// It depends on nothing else, so any thread may draw any frame.
    /// </summary>
    public void Sample(ulong seed, long frame, Span<Pauli> error)
    {
        var random = new SplitMix(seed, frame);
        for (int index = 0; index < stretches.Length; index++)
        {
            int end = index + 1 < starts.Length ? starts[index + 1] : error.Length;
            random = Draw(random, stretches[index].Limits, error[starts[index]..end]);
        }
    }

    /// <summary>Returns the generator as the draws leave it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private SplitMix Draw(SplitMix random, DrawLimits[] byQubit, Span<Pauli> error)
    {
        int stride = IsUniform ? 0 : 1;
        for (int i = 0; i < error.Length; i++)
        {
            DrawLimits limits = byQubit[i * stride];
            ulong draw = random.Next() >> 1;

            // Bit 63 of a difference says "below" without a branch, which random data would mispredict.
            ulong belowZ = (draw - limits.Z) >> 63;
            ulong belowY = (draw - limits.Y) >> 63;
            ulong belowX = (draw - limits.X) >> 63;
            error[i] = (Pauli)((3 * belowZ) - belowY - belowX);
        }
        return random;
    }

    private sealed record Stretch(PauliRates[] Rates, DrawLimits[] Limits);
}
