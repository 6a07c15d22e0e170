using QecHw.Codes.Algebra;
using QecHw.Codes.Channels;
using QecHw.Codes.Turbo;
using QecHw.Decoding.Design;
using QecHw.Decoding.Running;

namespace QecHw.Decoding.Reference;

/// <summary>The floating-point reference: two rows and the interleaver. It shares no arithmetic with the engines it judges.</summary>
internal sealed class ReferenceDecoder(TurboCode code, DecoderDesign design, PauliChannel channel) : IMessagePasser
{
    private readonly LogDomain log = new(design);
    private readonly Timetable timetable = new(code, design);
    private (ReferenceRow Inner, ReferenceRow Outer) rows;

    public int Lanes => 1;

    /// <summary>The outer logical qubits have no prior, so their extrinsics are their posteriors.</summary>
    private double[][] Posteriors => rows.Outer.LogicalExtrinsic;

    public void Load(int lane, ReadOnlySpan<byte> syndrome)
    {
        rows.Inner = new ReferenceRow(code.Inner, syndrome, log, design.ExtrinsicScale, null);
        rows.Outer = new ReferenceRow(code.Outer, syndrome[code.Inner.SyndromeBits..], log, 1, design.ExtrinsicScale);
        for (int qubit = 0; qubit < code.PhysicalQubits; qubit++)
        {
            rows.Inner.PhysicalPrior[qubit] =
                [.. Enum.GetValues<Pauli>().Select(pauli => Math.Max(LogDomain.Impossible, Math.Log(channel[qubit][pauli])))];  // eq. 29
        }
    }

    public void RunPeriod(int index)
    {
        Period period = timetable[index];
        rows.Inner.Update(period.Inner, period.Sweep);
        rows.Outer.Update(period.Outer, period.Sweep);
        Interleave(period);
    }

    public ulong Decide() => Posteriors.All(posterior => -posterior.OrderDescending().ElementAt(1) >= design.Margin) ? 1ul : 0;

    public void ReadEstimate(int lane, Span<Pauli> estimate)
    {
        for (int qubit = 0; qubit < estimate.Length; qubit++)
        {
            estimate[qubit] = (Pauli)Array.IndexOf(Posteriors[qubit], 0);
        }
    }

    public void ReadCosts(int lane, MessageKind kind, int index, Span<double> costs)
    {
        double[] message = kind switch
        {
            MessageKind.InnerAlpha => rows.Inner.Alpha[index + 1],
            MessageKind.InnerBeta => rows.Inner.Beta[index],
            MessageKind.OuterAlpha => rows.Outer.Alpha[index + 1],
            MessageKind.OuterBeta => rows.Outer.Beta[index],
            MessageKind.InnerExtrinsic => rows.Inner.LogicalExtrinsic[index],
            MessageKind.OuterExtrinsic => rows.Outer.PhysicalExtrinsic[code.Interleaver.Permutation[index]],
            _ => Posteriors[index],
        };
        for (int i = 0; i < costs.Length; i++)
        {
            costs[i] = 0 - message[i];
        }
    }

    public void Dispose()
    {
    }

    /// <summary>Hands what the period's blocks wrote to the other row.</summary>
    private void Interleave(Period period)
    {
        foreach (int link in period.Inner.Blocks.SelectMany(t => Enumerable.Range(t * code.Inner.Encoder.K, code.Inner.Encoder.K)))
        {
            rows.Outer.PhysicalPrior[code.Interleaver.Permutation[link]] = rows.Inner.LogicalExtrinsic[link];
        }
        foreach (int physical in period.Outer.Blocks.SelectMany(t => Enumerable.Range(t * code.Outer.Encoder.N, code.Outer.PhysicalQubitsOf(t))))
        {
            rows.Inner.LogicalPrior[code.Interleaver.Inverse[physical]] = rows.Outer.PhysicalExtrinsic[physical];
        }
    }
}
