using QecHw.Decoding.Running;

namespace QecHw.Hardware.Cosimulation;

/// <summary>The first place where the RTL and the model differ.</summary>
/// <param name="Frame">The frame being decoded or offered.</param>
/// <param name="Period">Periods that frame had run; on streams, clock cycles since the last reset.</param>
/// <param name="Signal">A port, or a register by its path in the decoder, with the entry.</param>
/// <param name="Expected">The model's word.</param>
/// <param name="Actual">The RTL's.</param>
internal sealed record Mismatch(long Frame, int Period, string Signal, int Expected, int Actual)
{
    public override string ToString() => $"frame {Frame}, clock period {Period}: {Signal} is {Actual} in the RTL and {Expected} in the model";
}

/// <summary>How far one kind of message is from the reference's, in nats, after the reference's is saturated to the same range.</summary>
internal readonly record struct Distance(long Count, double Sum, double Largest, long Saturated)
{
    public double Mean => Count == 0 ? 0 : Sum / Count;

    public static Distance operator +(Distance a, Distance b) =>
        new(a.Count + b.Count, a.Sum + b.Sum, Math.Max(a.Largest, b.Largest), a.Saturated + b.Saturated);
}

/// <summary>What a co-simulation, or a part of one, saw.</summary>
internal sealed class CosimReport
{
    public Mismatch? Mismatch { get; set; }

    /// <summary>For each finished frame, the clock cycles from the edge that took it until it was decoded; on streams, from its last beat in to its last beat out.</summary>
    public (long Count, long Sum, long Longest) Latency { get; private set; }

    public long FrameErrors { get; set; }

    public long ClockPeriods { get; set; }

    /// <summary>Words of the RTL found equal to the model's.</summary>
    public long Words { get; set; }

    public long Resets { get; set; }

    public long BackToBack { get; set; }

    public long Stalls { get; set; }

    public SortedDictionary<MessageKind, Distance> Distances { get; } = [];

    /// <summary>Logical qubits on which the RTL and the reference agree, over all periods.</summary>
    public (long Equal, long Count) Decisions { get; set; }

    /// <summary>The same in each frame's last period.</summary>
    public (long Equal, long Count) FinalDecisions { get; set; }

    /// <summary>False for a run on streams, which does not step the float reference.</summary>
    public bool HasReference { get; set; } = true;

    public Distance Overall => Distances.Values.Aggregate(default(Distance), (a, b) => a + b);

    public double MeanLatency => (double)Latency.Sum / Math.Max(1, Latency.Count);

    public double EqualDecisions => (double)Decisions.Equal / Math.Max(1, Decisions.Count);

    public double EqualFinalDecisions => (double)FinalDecisions.Equal / Math.Max(1, FinalDecisions.Count);

    public void AddLatency(long cycles) => Latency = (Latency.Count + 1, Latency.Sum + cycles, Math.Max(Latency.Longest, cycles));

    public void Add(CosimReport part)
    {
        Mismatch ??= part.Mismatch;
        Latency = (Latency.Count + part.Latency.Count, Latency.Sum + part.Latency.Sum, Math.Max(Latency.Longest, part.Latency.Longest));
        HasReference &= part.HasReference;
        FrameErrors += part.FrameErrors;
        ClockPeriods += part.ClockPeriods;
        Words += part.Words;
        Resets += part.Resets;
        BackToBack += part.BackToBack;
        Stalls += part.Stalls;
        Decisions = (Decisions.Equal + part.Decisions.Equal, Decisions.Count + part.Decisions.Count);
        FinalDecisions = (FinalDecisions.Equal + part.FinalDecisions.Equal, FinalDecisions.Count + part.FinalDecisions.Count);
        foreach ((MessageKind kind, Distance distance) in part.Distances)
        {
            Distances[kind] = Distances.GetValueOrDefault(kind) + distance;
        }
    }
}
