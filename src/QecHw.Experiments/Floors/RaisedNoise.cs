using QecHw.Core.Algebra;
using QecHw.Core.Channels;
using QecHw.Experiments.MonteCarlo;

namespace QecHw.Experiments.Floors;

/// <summary>Draws errors of a channel at several scales, and takes an error from one scale to another.</summary>
/// <remarks>At scale s, a qubit is exposed s times as long, and keeps the first error that strikes it.</remarks>
internal sealed class RaisedNoise(PauliChannel channel, int qubits, ulong seed, long batch)
{
    private SplitMix seeds = new(seed, batch);

    /// <summary>The errors in a frame, at scale 1.</summary>
    public double MeanWeight { get; } = channel.Rates.Sum(rates => rates.Total) * (channel.IsUniform ? qubits : 1);

    public int Qubits => qubits;

    public double NextUniform() => seeds.NextUniform();

    public ulong NextSeed() => seeds.Next();

    public ErrorSource Fresh(double scale)
    {
        PauliChannel raised = channel.Mapped(rates => rates.Total == 0 ? rates : rates.ScaledTo(Raised(rates, scale)));
        ulong own = seeds.Next();
        return (number, error) => raised.Sample(own, number, error);
    }

    /// <summary>Drops some of each error, so that those of the higher scale become those of the lower.</summary>
    public ErrorSource Thinned(Func<long, SparseError> parentOf, double higher, double lower)
    {
        double KeptShare(PauliRates rates) => Raised(rates, lower) / Raised(rates, higher);

        double? sharedShare = channel.IsUniform ? KeptShare(channel[0]) : null;
        ulong own = seeds.Next();
        return (number, error) =>
        {
            SparseError parent = parentOf(number);
            var random = new SplitMix(own, number);
            Array.Clear(error);
            for (int place = 0; place < parent.Weight; place++)
            {
                int qubit = parent.Qubits[place];
                if (random.NextUniform() < (sharedShare ?? KeptShare(channel[qubit])))
                {
                    error[qubit] = parent.Paulis[place];
                }
            }
        };
    }

    /// <summary>The reverse of <see cref="Thinned"/>.</summary>
    public ErrorSource Thickened(Func<long, SparseError> parentOf, double higher, double lower)
    {
        ErrorSource added = Fresh(higher - lower);
        return (number, error) =>
        {
            added(number, error);
            parentOf(number).LayOver(error);
        };
    }

    /// <summary>Draws a share of each error's qubits anew. Errors of scale 1 stay errors of that scale.</summary>
    public ErrorSource Shaken(Func<long, SparseError> parentOf, double share)
    {
        ErrorSource fresh = Fresh(scale: 1);
        ulong own = seeds.Next();
        return (number, error) =>
        {
            var parent = new Pauli[error.Length];
            parentOf(number).LayOver(parent);
            fresh(number, error);
            var random = new SplitMix(own, number);
            for (int qubit = 0; qubit < error.Length; qubit++)
            {
                if (error[qubit] != parent[qubit] && random.NextUniform() >= share)
                {
                    error[qubit] = parent[qubit];
                }
            }
        };
    }

    /// <summary>1 − (1 − q)^s. The series keeps the digits of a tiny q.</summary>
    private static double Raised(PauliRates rates, double scale)
    {
        const double Tiny = 1e-8;
        double total = Math.Min(rates.Total, 1);
        double exposure = scale * (total < Tiny ? total : -Math.Log(1 - total));
        return exposure < Tiny ? exposure : 1 - Math.Exp(-exposure);
    }
}
