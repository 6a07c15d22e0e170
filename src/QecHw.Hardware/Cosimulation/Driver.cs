using QecHw.Codes.Algebra;
using QecHw.Codes.Channels;
using QecHw.Codes.Turbo;
using QecHw.Hardware.Generation;
using QecHw.Hardware.Simulation;

namespace QecHw.Hardware.Cosimulation;

/// <summary>Plays both neighbours of a decoder for a run of frames, and knows in each clock cycle what its handshake must be.</summary>
/// <remarks>
/// Of every four frames, one is cut off by a reset and sent again, and one arrives late and has its estimate kept waiting.
/// The others follow back to back. While no frame is offered, the frame inputs carry noise.
/// </remarks>
internal sealed class Driver : IDriver
{
    private readonly DecoderBench bench;
    private readonly PauliChannel channel;
    private readonly Simulator rtl;
    private readonly Scoreboard[] scoreboards;
    private readonly SyndromeFormer former;

    /// <summary>The oldest first.</summary>
    private readonly List<Flight> flights = [];

    public Driver(DecoderBench bench, PauliChannel channel)
    {
        (this.bench, this.channel, rtl, former) = (bench, channel, new Simulator(bench.Compiled), new SyndromeFormer(bench.Hardware.Code));
        scoreboards = [.. Enumerable.Range(0, bench.Cycles.FramesInFlight).Select(_ => new Scoreboard(bench, rtl, channel))];
    }

    public CosimReport Run(long firstFrame, IReadOnlyList<Pauli[]> errors)
    {
        var report = new CosimReport();
        Array.ForEach(scoreboards, scoreboard => scoreboard.Report = report);
        var waiting = new List<Job>(errors.Select((error, i) => Plan(firstFrame + i, error)));
        var noise = new SplitMix(0, firstFrame);
        Reset();
        while (flights.Count + waiting.Count > 0 && report.Mismatch is null)
        {
            Flight? oldest = flights.FirstOrDefault();
            bool valid = oldest?.Scoreboard.IsDone == true;
            if (oldest?.Job.ResetAt is int resetAt && (oldest.Scoreboard.Period >= resetAt || valid))
            {
                waiting.InsertRange(0, flights.Select(flight => flight == oldest ? flight.Job with { ResetAt = null } : flight.Job));
                Reset();
                report.Resets++;
                continue;
            }

            Job? next = waiting.FirstOrDefault(), offered = next is not null && next.Delay == 0 ? next : null;
            bool taken = valid && oldest!.Job.Stall == 0, ready = flights.Count < scoreboards.Length || taken;
            Drive(offered, noise.Next());
            rtl.Set("estimate_ready_i", valid ? (taken ? 1 : 0) : noise.NextBelow(2));
            rtl.Clock();
            long edge = ++report.ClockPeriods;
            Check(offered, next, valid, ready);

            flights.ForEach(flight => flight.Follow(edge, bench.Cycles.CyclesPerPeriod));
            if (taken)
            {
                oldest!.Scoreboard.Finish(oldest.Job.Logical, oldest.LastPeriodEnd - oldest.Taken);
                report.BackToBack += offered is null ? 0 : 1;
                flights.RemoveAt(0);
            }
            else if (valid)
            {
                oldest!.Job.Stall--;
                report.Stalls++;
            }
            if (ready && offered is not null)
            {
                waiting.RemoveAt(0);
                Scoreboard free = scoreboards.Except(flights.Select(flight => flight.Scoreboard)).First();
                free.Start(offered.Index, offered.Syndrome);
                flights.Add(new Flight(offered, free, edge, bench.Cycles.Start(edge, flights.FirstOrDefault()?.Start)));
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
        Array.ForEach(scoreboards, scoreboard => scoreboard.Dispose());
        rtl.Dispose();
    }

    private void Check(Job? offered, Job? next, bool valid, bool ready)
    {
        Scoreboard first = flights.FirstOrDefault()?.Scoreboard ?? scoreboards[0];
        if (offered is not null && bench.HasFormer)
        {
            first.Expect("syndrome_o", 1, bit => offered.Syndrome[bit], offered.Index);
            first.Expect("logical_o", 2, qubit => (int)offered.Logical[qubit], offered.Index);
        }
        flights.ForEach(flight => flight.Scoreboard.Compare(flight.Advanced, flight == flights[0]));
        first.Expect("estimate_valid_o", 1, _ => valid ? 1 : 0, flights.Count == 0 ? next!.Index : null);
        first.Expect("syndrome_ready_o", 1, _ => ready ? 1 : 0, flights.Count == 0 ? next!.Index : null);
        if (valid)
        {
            first.CompareResult();
        }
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
        rtl.Reset();
        flights.Clear();
    }

    private void Drive(Job? offered, ulong seed)
    {
        if (offered is null)
        {
            var noise = new SplitMix(seed);
            rtl.Set("syndrome_valid_i", 0);
            Array.ForEach(["syndrome_i", .. StreamGenerator.Settings], input => rtl.Set(input, 1, _ => noise.NextBelow(2)));
            return;
        }
        bench.Offer(rtl, offered.Syndrome, channel);
        if (bench.HasFormer)
        {
            rtl.Set("error_i", 2, qubit => (int)offered.Error[qubit]);
        }
    }

    /// <summary>A frame in the decoder, with the edges at which it was taken and its first period began.</summary>
    private sealed record Flight(Job Job, Scoreboard Scoreboard, long Taken, long Start)
    {
        public bool Advanced { get; private set; }

        public long LastPeriodEnd { get; private set; }

        public void Follow(long edge, int cyclesPerPeriod)
        {
            Advanced = !Scoreboard.IsDone && edge > Start && (edge - Start) % cyclesPerPeriod == 0;
            if (Advanced)
            {
                Scoreboard.Advance();
                LastPeriodEnd = edge;
            }
        }
    }

    private sealed record Job(long Index, Pauli[] Error, byte[] Syndrome, Pauli[] Logical)
    {
        /// <summary>The period of this frame in which reset strikes, if it has not ended before.</summary>
        public int? ResetAt { get; init; }

        /// <summary>Cycles for which a ready decoder is still kept idle.</summary>
        public int Delay { get; set; }

        /// <summary>Cycles for which a valid estimate is still refused.</summary>
        public int Stall { get; set; }
    }
}
