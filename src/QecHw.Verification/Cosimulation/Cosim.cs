using QecHw.Core.Running;
using QecHw.Eda;
using QecHw.Eda.Preprocessing;
using QecHw.Eda.Simulation;
using QecHw.Verification.Nets;
using QecHw.Verification.Parts;

namespace QecHw.Verification.Cosimulation;

/// <summary>A check that has been built, ready to run batches on several threads.</summary>
internal sealed class Cosim
{
    private readonly Check check;
    private readonly int threads;
    private readonly Coverage? coverage;

    /// <param name="check">What to run.</param>
    /// <param name="threads">How many simulators at once.</param>
    /// <param name="note">Told when a build starts.</param>
    /// <param name="coverage">Gathers the coverage, if that is wanted.</param>
    /// <exception cref="RefusedRtlException">A net has several drivers, or a gate that lets go of it.</exception>
    public Cosim(Check check, int threads, Action<string> note, Coverage? coverage = null)
    {
        this.check = check;
        this.threads = threads;
        this.coverage = coverage;
        BenchPlan plan = check.Plan.With(coverage is null ? BuildOptions.None : BuildOptions.Coverage);
        CompiledBench? compiled = null;
        string[] clashes = [];

        // Yosys may take half as long as the build, so the two run side by side.
        Action[] preparations =
        [
            () => compiled = Verilator.Build(plan, note),
            () => clashes = DriverCheck.Faults(plan.Sources, plan.Bench.Modules, note),
        ];
        Jobs.RunAll(preparations.Length, threads, index => preparations[index]());
        Compiled = compiled!;

        string[] faults = [.. Unknowns.TristateGates(Compiled.Users.Design), .. clashes];
        if (faults.Length > 0)
        {
            throw new RefusedRtlException(faults);
        }
    }

    public CompiledBench Compiled { get; }

    private bool HasUsersRtl => Compiled.Users.Design.Text.Length > 0;

    /// <summary>Builds and runs a check. Returns in words why it fails, or null if it passes.</summary>
    public static string? FindFault(Check check, Stimulus stimulus, int threads)
    {
        try
        {
            return new Cosim(check, threads, _ => { }).Run(stimulus).Mismatch?.ToString();
        }
        catch (RefusedRtlException refusal)
        {
            return refusal.Message;
        }
    }

    /// <summary>The channel's frames and, if they pass, the corner cases.</summary>
    public CosimReport Run(Stimulus stimulus)
    {
        CosimReport report = Run(stimulus.FromChannel(check.Part));
        if (report.Mismatch is null)
        {
            CosimReport corners = Run(stimulus.Corners(check.Part, frames: report.Latency.Count, check.Dut.Has));
            report.AddChecks(corners, areCorners: true);
        }
        return report;
    }

    /// <summary>The report ends at the first mismatch in the batches' order, whatever the thread count.</summary>
    public CosimReport Run(IEnumerable<Func<Batch>> batches)
    {
        var total = new CosimReport();
        void AddUnlessFailed(CosimReport report)
        {
            if (total.Mismatch is null)
            {
                total.Add(report);
            }
        }

        var finished = new InOrder<CosimReport>(0, AddUnlessFailed);
        using IEnumerator<(int Index, Func<Batch> Make)> queue = batches.Index().GetEnumerator();
        void Work(CancellationToken failed)
        {
            while (!failed.IsCancellationRequested)
            {
                (int Index, Func<Batch> Make) next;
                lock (total)
                {
                    if (total.Mismatch is not null || !queue.MoveNext())
                    {
                        return;
                    }
                    next = queue.Current;
                }
                CosimReport report = Simulate(next.Make(), isFirst: next.Index == 0);
                lock (total)
                {
                    finished.Add(next.Index, report);
                }
            }
        }

        Workers.Run(threads, Work);
        return total;
    }

    /// <summary>Only the first run of a batch is counted. The others can only fail it.</summary>
    private CosimReport Simulate(Batch batch, bool isFirst)
    {
        CosimReport report = check.Run(Compiled, batch);
        IEnumerable<Batch> toRerun = HasUsersRtl ? Reruns.Of(batch, isFirst) : [];
        if (coverage is not null)
        {
            // From a random start, every bit would toggle.
            Batch fromZeros = batch with { Fill = Fill.Zeros };
            report.AddFailure(coverage.Gather(file => check.Run(Compiled, fromZeros, file)));
            toRerun = toRerun.Where(rerun => rerun != fromZeros);
        }
        foreach (Batch rerun in toRerun.TakeWhile(_ => report.Mismatch is null))
        {
            report.AddFailure(check.Run(Compiled, rerun));
        }
        return report;
    }
}
