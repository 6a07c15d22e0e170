using QecHw.Codes.Algebra;
using QecHw.Codes.Channels;
using QecHw.Codes.Turbo;
using QecHw.Decoding;
using QecHw.Decoding.Design;
using QecHw.Decoding.Running;
using QecHw.Hardware.Simulation;

namespace QecHw.Hardware.Cosimulation;

/// <summary>Steps the fixed model and the float reference through one frame at a time, and compares the RTL's samples with them.</summary>
internal sealed class Scoreboard(DecoderBench bench, Simulator rtl, PauliChannel channel) : IDisposable
{
    private readonly DecoderDesign design = bench.Hardware.Decoder;
    private readonly IMessagePasser model = Engines.Fixed(bench.Hardware.Code, bench.Hardware.Decoder, channel);
    private readonly IMessagePasser reference =
        Engines.Reference(bench.Hardware.Code, DecoderDesign.Exact with { Schedule = bench.Hardware.Decoder.Schedule, Window = bench.Hardware.Timetable.Window }, channel);

    private readonly PureError pureError = new(bench.Hardware.Code);
    private readonly Pauli[] estimate = new Pauli[bench.Hardware.Code.LogicalQubits];
    private readonly double[] costs = new double[MessageShape.All(bench.Hardware.Code, bench.Hardware.Decoder).Max(shape => shape.Size)];
    private long frame;
    private bool confident;

    public CosimReport Report { get; set; } = new();

    /// <summary>Periods that the current frame has run.</summary>
    public int Period { get; private set; }

    public bool IsDone =>
        Period > 0 && Period % PeriodsPerIteration == 0 && (Period / PeriodsPerIteration >= design.Cap || (design.Stop == StopRule.Confident && confident));

    private int PeriodsPerIteration => bench.Cycles.Periods;

    public void Start(long index, byte[] syndrome)
    {
        (frame, Period) = (index, 0);
        model.Load(0, syndrome);
        model.ClearLoadedLanes();
        reference.Load(0, syndrome);
        pureError.Find(syndrome);
        Decide();
    }

    /// <summary>Follows the period that the RTL has just ended.</summary>
    public void Advance()
    {
        model.RunPeriod(Period % PeriodsPerIteration);
        reference.RunPeriod(Period % PeriodsPerIteration);
        Period++;
        Decide();
    }

    /// <summary>Checks a table of <paramref name="width"/>-bit entries on a port.</summary>
    public void Expect(string port, int width, Func<int, int> entry, long? offered = null)
    {
        Field field = rtl.Output(port);
        for (int i = 0; i < field.Width / width; i++)
        {
            if (!Matches(entry(i), rtl.Get(field, i, width)))
            {
                Report.Mismatch ??= new(offered ?? frame, offered is null ? Period : 0, field.Width == width ? port : $"{port} entry {i}", entry(i), rtl.Get(field, i, width));
            }
        }
    }

    /// <summary>Checks what the RTL shows of this frame.</summary>
    /// <param name="advanced">Whether a period of it ended at the edge before the sample.</param>
    /// <param name="oldest">Whether the ports show it.</param>
    public void Compare(bool advanced, bool oldest)
    {
        MessageProbe[][] probes = [bench.Probes.Lasting, advanced ? bench.Probes.After((Period - 1) % PeriodsPerIteration) : [], oldest ? bench.Probes.OnPorts : []];
        Array.ForEach(probes, CompareWithModel);
        if (oldest)
        {
            Expect("estimate_o", 2, qubit => (int)estimate[qubit]);
        }
        if (advanced)
        {
            Array.ForEach(probes, CompareWithReference);
            Report.Decisions = (Report.Decisions.Equal + EqualDecisions(), Report.Decisions.Count + estimate.Length);
        }
    }

    /// <summary>Checks the outputs that count only with a valid estimate.</summary>
    public void CompareResult()
    {
        Expect("iterations_o", DecoderDesign.IterationBits, _ => Period / PeriodsPerIteration);
        Expect("converged_o", 1, _ => confident ? 1 : 0);
    }

    public void Finish(Pauli[] logical, long cycles)
    {
        Report.AddLatency(cycles);
        Report.FinalDecisions = (Report.FinalDecisions.Equal + EqualDecisions(), Report.FinalDecisions.Count + estimate.Length);
        Report.FrameErrors += estimate.SequenceEqual(logical) ? 0 : 1;
    }

    public void Dispose()
    {
        model.Dispose();
        reference.Dispose();
    }

    private void CompareWithModel(MessageProbe[] probes)
    {
        foreach (MessageProbe probe in probes)
        {
            (Field field, WordFormat format, int shift) = (rtl.Output(probe.Signal), probe.Shape.Format, bench.Probes.HasTrueLabels ? (int)ShiftOf(probe) : 0);
            model.ReadCosts(0, probe.Shape.Kind, probe.Index, costs.AsSpan(0, probe.Shape.Size));
            for (int i = 0; i < probe.Shape.Size; i++)
            {
                (int expected, int actual) = (format.Quantize(costs[i ^ shift]), rtl.Get(field, probe.First + i, format.Bits));
                if (!Matches(expected, actual))
                {
                    string value = PauliWord.Format((uint)i, int.Log2(probe.Shape.Size) / 2);
                    Report.Mismatch ??= new(frame, Period, $"{probe.Signal} entry {probe.First + i} ({value})", expected, actual);
                }
            }
        }
    }

    /// <summary>Measures the RTL's messages against the reference's, which are labelled by the true syndrome's trellis.</summary>
    private void CompareWithReference(MessageProbe[] probes)
    {
        foreach (MessageProbe probe in probes)
        {
            (Field field, WordFormat format, int shift) = (rtl.Output(probe.Signal), probe.Shape.Format, bench.Probes.HasTrueLabels ? 0 : (int)ShiftOf(probe));
            (double step, double limit) = (format.ToNats(1), format.ToNats(format.Max));
            reference.ReadCosts(0, probe.Shape.Kind, probe.Index, costs.AsSpan(0, probe.Shape.Size));
            Distance sum = Report.Distances.GetValueOrDefault(probe.Shape.Kind);
            for (int i = 0; i < probe.Shape.Size; i++)
            {
                int word = rtl.Get(field, probe.First + i, format.Bits);
                double distance = Math.Abs((word * step) - Math.Min(costs[i ^ shift], limit));
                sum += new Distance(1, distance, distance, word == format.Max ? 1 : 0);
            }
            Report.Distances[probe.Shape.Kind] = sum;
        }
    }

    private bool Matches(int expected, int actual)
    {
        Report.Words += expected == actual ? 1 : 0;
        return expected == actual;
    }

    private void Decide()
    {
        confident = (model.Decide() & 1) != 0;
        model.ReadEstimate(0, estimate);
    }

    /// <summary>Where the reference has several likeliest Paulis, as before any evidence has arrived, each of them counts as equal.</summary>
    private int EqualDecisions()
    {
        const double Tie = 1e-9;
        int equal = 0;
        for (int qubit = 0; qubit < estimate.Length; qubit++)
        {
            reference.ReadCosts(0, MessageKind.Posterior, qubit, costs.AsSpan(0, 4));
            equal += costs[(int)estimate[qubit]] < Tie ? 1 : 0;
        }
        return equal;
    }

    private uint ShiftOf(MessageProbe probe) => probe.Shape.Kind switch
    {
        MessageKind.InnerAlpha => pureError.InnerStates[probe.Index + 1],
        MessageKind.InnerBeta => pureError.InnerStates[probe.Index],
        MessageKind.OuterAlpha => pureError.OuterStates[probe.Index + 1],
        MessageKind.OuterBeta => pureError.OuterStates[probe.Index],
        MessageKind.Posterior => 0,
        _ => (uint)pureError.Links[probe.Index],
    };
}
