using QecHw.Codes.Algebra;
using QecHw.Codes.Channels;
using QecHw.Codes.Turbo;
using QecHw.Decoding;
using QecHw.Decoding.Running;
using QecHw.Hardware.Generation;
using QecHw.Hardware.Simulation;
using QecHw.Hardware.Timing;

namespace QecHw.Hardware.Cosimulation;

/// <summary>Plays both neighbours of the stream decoder, through its ports alone.</summary>
/// <remarks>
/// The first half of a run's frames go back to back, and must enter and leave at the cycle model's edges. For the second half both
/// streams pause at random, and a packet that ends early comes first. Inputs that should be ignored carry noise.
/// </remarks>
internal sealed class StreamDriver(HardwareDesign hardware, CompiledBench decoder, CompiledBench? former, PauliChannel channel) : IDriver
{
    private readonly Simulator rtl = new(decoder);
    private readonly RtlStreamFormer? rtlFormer = former is null ? null : new(hardware, former);
    private readonly CycleModel cycles = CycleModel.Of(hardware);
    private readonly int width = hardware.Decoder.Architecture.StreamBits;
    private CosimReport report = new();
    private SplitMix random;
    private int edge;

    public CosimReport Run(long firstFrame, IReadOnlyList<Pauli[]> errors)
    {
        (report, random) = (new CosimReport { HasReference = false }, new SplitMix(3, firstFrame));
        Job[] jobs = [.. errors.Select((error, i) => Form(firstFrame + i, error))];
        var (unread, unanswered) = (new Queue<Job>(jobs), new Queue<Job>(jobs));
        BatchDecoder.Run(
            Engines.For(hardware.Code, hardware.Decoder, channel),
            1,
            false,
            syndrome => unread.TryDequeue(out Job? job) && job.Syndrome.AsSpan().TryCopyTo(syndrome),
            result => unanswered.Dequeue().Result = result);
        int half = (jobs.Length + 1) / 2;
        Stream(jobs[..half], [.. cycles.BackToBack(jobs[..half].Select(job => job.Result!.Iterations))]);
        Stream(jobs[half..], null);
        return report;
    }

    public void Dispose()
    {
        rtl.Dispose();
        rtlFormer?.Dispose();
    }

    private Job Form(long index, Pauli[] error)
    {
        var job = new Job(index, new byte[hardware.Code.SyndromeBits], new Pauli[hardware.Code.LogicalQubits]);
        new SyndromeFormer(hardware.Code).Form(error, job.Syndrome, job.Logical);
        if (rtlFormer is not null)
        {
            (byte[] syndrome, Pauli[] logical) = (new byte[job.Syndrome.Length], new Pauli[job.Logical.Length]);
            rtlFormer.Form(error, syndrome, logical);
            Expect(job, "the former's syndrome bit", syndrome.Length, bit => (job.Syndrome[bit], syndrome[bit]));
            Expect(job, "the former's logical_o entry", logical.Length, qubit => ((int)job.Logical[qubit], (int)logical[qubit]));
        }
        return job;
    }

    /// <summary>Runs frames from a reset: at the given edges, or with pauses if there are none.</summary>
    private void Stream(Job[] jobs, Passage[]? planned)
    {
        rtl.Set("s_axis_tvalid", 0);
        rtl.Reset();
        bool paused = planned is null, valid = false, held = false, wasShort = false;
        int shortBeats = paused && cycles.InBeats > 1 ? 1 + random.NextBelow(cycles.InBeats - 1) : 0;
        (int sent, int received, long[] lastIn) = (-shortBeats, 0, new long[jobs.Length]);
        long limit = 8 * (100 + jobs.Sum(job => cycles.InBeats + cycles.Latency(job.Result!.Iterations) + (2 * cycles.CyclesPerPeriod)));
        for (edge = 0; received < jobs.Length * cycles.OutBeats && report.Mismatch is null; edge++, report.ClockPeriods++)
        {
            (int frame, int beat) = Math.DivRem(received, cycles.OutBeats);
            if (!valid)
            {
                valid = sent < jobs.Length * cycles.InBeats && (!paused || random.NextBelow(2) == 0);
                Offer(valid && sent >= 0 ? jobs[sent / cycles.InBeats] : null, sent, valid);
            }
            bool ready = !paused || random.NextBelow(2) == 0;
            rtl.Set("m_axis_tready", ready ? 1 : 0);
            rtl.Clock();

            Expect(jobs[frame], "short_frame_o", wasShort ? 1 : 0);
            bool enters = valid && rtl.Get("s_axis_tready") == 1;
            wasShort = enters && sent == -1;
            if (enters && sent >= 0 && (sent + 1) % cycles.InBeats == 0)
            {
                lastIn[sent / cycles.InBeats] = edge;
                Expect(jobs[sent / cycles.InBeats], "the edge of the last beat in", 1, _ => ((int)(planned?[sent / cycles.InBeats].LastIn ?? edge), edge));
            }
            (sent, valid) = enters ? (sent + 1, false) : (sent, valid);

            // TVALID may not fall before a transfer, and must have risen by the limit.
            bool offered = rtl.Get("m_axis_tvalid") == 1, due = planned is null ? held || offered || edge >= limit : edge > planned[frame].LastOut - cycles.OutBeats;
            Expect(jobs[frame], "m_axis_tvalid", due ? 1 : 0);
            if (offered)
            {
                CheckBeat(jobs[frame], beat);
            }
            (held, received) = (offered && !ready, received + (offered && ready ? 1 : 0));
            report.Stalls += held ? 1 : 0;
            if (offered && ready && beat == cycles.OutBeats - 1)
            {
                report.AddLatency(edge - lastIn[frame]);
                report.FrameErrors += jobs[frame].Result!.Estimate.SequenceEqual(jobs[frame].Logical) ? 0 : 1;
                report.BackToBack += paused ? 0 : 1;
            }
        }
    }

    /// <summary>Beats with negative numbers are those of the packet that ends early.</summary>
    private void Offer(Job? job, int number, bool valid)
    {
        int beat = number % cycles.InBeats;
        bool last = job is not null && beat == cycles.InBeats - 1;
        rtl.Set("s_axis_tvalid", valid ? 1 : 0);
        rtl.Set("s_axis_tlast", !valid || last ? random.NextBelow(2) : number == -1 ? 1 : 0);
        rtl.Set("s_axis_tdata", 1, bit => job is not null && (beat * width) + bit < job.Syndrome.Length ? job.Syndrome[(beat * width) + bit] : random.NextBelow(2));
        if (last)
        {
            DecoderBench.SetSettings(rtl, hardware, channel);
        }
        else
        {
            Array.ForEach(StreamGenerator.Settings, input => rtl.Set(input, 1, _ => random.NextBelow(2)));
        }
    }

    private void CheckBeat(Job job, int beat)
    {
        (Decoded result, Field data) = (job.Result!, rtl.Output("m_axis_tdata"));
        Expect(job, $"m_axis_tdata of beat {beat}, entry", width / 2, i => ((int)result.Estimate.ElementAtOrDefault((beat * width / 2) + i), rtl.Get(data, i, 2)));
        Expect(job, "m_axis_tuser", (result.Iterations << 1) | (result.Converged ? 1 : 0));
        Expect(job, "m_axis_tlast", beat == cycles.OutBeats - 1 ? 1 : 0);
    }

    private void Expect(Job job, string port, int value) => Expect(job, port, 1, _ => (value, rtl.Get(port)));

    private void Expect(Job job, string name, int count, Func<int, (int Expected, int Actual)> entry)
    {
        for (int i = 0; i < count; i++)
        {
            (int expected, int actual) = entry(i);
            report.Words += expected == actual ? 1 : 0;
            report.Mismatch ??= expected == actual ? null : new(job.Index, edge, count == 1 ? name : $"{name} {i}", expected, actual);
        }
    }

    private sealed record Job(long Index, byte[] Syndrome, Pauli[] Logical)
    {
        public Decoded? Result { get; set; }
    }
}
