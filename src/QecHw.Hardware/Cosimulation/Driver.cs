using QecHw.Codes.Algebra;
using QecHw.Codes.Channels;
using QecHw.Codes.Turbo;
using QecHw.Hardware.Simulation;

namespace QecHw.Hardware.Cosimulation;

/// <summary>Plays both neighbours of a decoder for a run of frames, and knows in each clock period what its handshake must be.</summary>
/// <remarks>
/// Of every four frames, one is cut off by a reset and sent again, and one arrives late and has its estimate kept waiting.
/// The others follow back to back. While no frame is offered, the frame inputs carry noise.
/// </remarks>
internal sealed class Driver : IDisposable
{
    private static readonly string[] FrameInputs = ["syndrome_i", "channel_cost_i", "max_iterations_i", "stop_early_i", "stop_margin_i"];

    private readonly DecoderBench bench;
    private readonly PauliChannel channel;
    private readonly Simulator rtl;
    private readonly Scoreboard scoreboard;
    private readonly SyndromeFormer former;

    public Driver(DecoderBench bench, PauliChannel channel)
    {
        (this.bench, this.channel, rtl, former) = (bench, channel, new Simulator(bench.Compiled), new SyndromeFormer(bench.Hardware.Code));
        scoreboard = new Scoreboard(bench, rtl, channel);
    }

    /// <summary>Resets the decoder and runs the frames, up to the first mismatch. The result depends on nothing that ran before.</summary>
    public CosimReport Run(long firstFrame, IEnumerable<Pauli[]> errors)
    {
        CosimReport report = scoreboard.Report = new CosimReport();
        var waiting = new LinkedList<Job>(errors.Select((error, i) => Plan(firstFrame + i, error)));
        var noise = new SplitMix(0, firstFrame);
        Job? current = null;
        bool advanced = false;
        Reset();
        while ((current is not null || waiting.Count > 0) && report.Mismatch is null)
        {
            bool valid = current is not null && scoreboard.IsDone;
            if (current?.ResetAt is int resetAt && (scoreboard.Period >= resetAt || valid))
            {
                Reset();
                report.Resets++;
                waiting.AddFirst(current with { ResetAt = null });
                current = null;
                continue;
            }

            Job? next = waiting.First?.Value, offered = next is not null && next.Delay == 0 ? next : null;
            bool taken = valid && current!.Stall == 0, ready = current is null || taken;
            Drive(offered, noise.Next());
            rtl.Set("estimate_ready_i", valid ? (taken ? 1 : 0) : noise.NextBelow(2));
            rtl.Clock();
            report.ClockPeriods++;

            CheckFormer(offered);
            if (current is not null)
            {
                scoreboard.CompareWithModel();
                if (advanced)
                {
                    scoreboard.CompareWithReference();
                }
            }
            scoreboard.Expect("estimate_valid_o", 1, _ => valid ? 1 : 0, current is null ? next!.Index : null);
            scoreboard.Expect("syndrome_ready_o", 1, _ => ready ? 1 : 0, current is null ? next!.Index : null);
            if (valid)
            {
                scoreboard.CompareResult();
            }

            advanced = current is not null && !valid;
            if (advanced)
            {
                scoreboard.Advance();
            }
            else if (taken)
            {
                scoreboard.Finish(current!.Logical);
                report.BackToBack += offered is null ? 0 : 1;
                current = null;
            }
            else if (valid)
            {
                current!.Stall--;
                report.Stalls++;
            }
            if (ready && offered is not null)
            {
                waiting.RemoveFirst();
                scoreboard.Start((current = offered).Index, offered.Syndrome);
            }
            else if (ready && next is not null)
            {
                next.Delay--;
            }
        }
        return report;
    }

    public void Dispose()
    {
        scoreboard.Dispose();
        rtl.Dispose();
    }

    private Job Plan(long index, Pauli[] error)
    {
        var random = new SplitMix(1, index);
        var job = new Job(index, error, new byte[bench.Hardware.Code.SyndromeBits], new Pauli[bench.Hardware.Code.LogicalQubits])
        {
            ResetAt = index % 4 == 1 ? 1 + random.NextBelow(4) : null,
            Delay = index % 4 == 2 ? 1 + random.NextBelow(2) : 0,
            Stall = index % 4 == 2 ? 1 + random.NextBelow(2) : 0,
        };
        former.Form(error, job.Syndrome, job.Logical);
        return job;
    }

    private void Reset()
    {
        rtl.Set("syndrome_valid_i", 0);
        rtl.Set("rst_ni", 0);
        rtl.Clock();
        rtl.Set("rst_ni", 1);
    }

    private void Drive(Job? offered, ulong seed)
    {
        if (offered is null)
        {
            var noise = new SplitMix(seed);
            rtl.Set("syndrome_valid_i", 0);
            Array.ForEach(FrameInputs, input => rtl.Set(input, 1, _ => noise.NextBelow(2)));
            return;
        }
        bench.Offer(rtl, offered.Syndrome, channel);
        if (bench.HasFormer)
        {
            rtl.Set("error_i", 2, qubit => (int)offered.Error[qubit]);
        }
    }

    private void CheckFormer(Job? offered)
    {
        if (offered is not null && bench.HasFormer)
        {
            scoreboard.Expect("syndrome_o", 1, bit => offered.Syndrome[bit], offered.Index);
            scoreboard.Expect("logical_o", 2, qubit => (int)offered.Logical[qubit], offered.Index);
        }
    }

    private sealed record Job(long Index, Pauli[] Error, byte[] Syndrome, Pauli[] Logical)
    {
        /// <summary>The period of this frame in which reset strikes, if it has not ended before.</summary>
        public int? ResetAt { get; init; }

        /// <summary>Periods for which a ready decoder is still kept idle.</summary>
        public int Delay { get; set; }

        /// <summary>Periods for which a valid estimate is still refused.</summary>
        public int Stall { get; set; }
    }
}
