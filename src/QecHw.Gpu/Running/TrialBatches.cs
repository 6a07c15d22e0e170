using System.Diagnostics;
using QecHw.Core.Algebra;
using QecHw.Core.Channels;
using QecHw.Core.Running;
using QecHw.Experiments.MonteCarlo;
using QecHw.Gpu.Devices;

namespace QecHw.Gpu.Running;

/// <summary>Runs an experiment's frames in batches. Only their results come back from the device.</summary>
internal sealed class TrialBatches
{
    private const int GroupSize = 64;

    private readonly PauliExperiment experiment;
    private readonly IBatchKernels decoder;
    private readonly Audit audit;
    private readonly Batch batch;
    private readonly GpuKernel sample;
    private readonly GpuKernel compare;
    private readonly GpuBuffer<DrawLimits> limits;

    public TrialBatches(PauliExperiment experiment, GpuQueue queue, IBatchKernels decoder, Audit audit)
    {
        this.experiment = experiment;
        this.decoder = decoder;
        this.audit = audit;
        batch = new Batch(queue, experiment.Problem);
        sample = queue.Kernel(Source, "sample_errors");
        compare = queue.Kernel(Source, "count_wrong_qubits");
        limits = queue.Upload<DrawLimits>(experiment.Source is null ? [.. experiment.Channel.Limits] : []);
    }

    public static string Source { get; } = KernelSource.Of(typeof(TrialBatches), "result.cl", "trials.cl");

    public void Run(ITrials trials)
    {
        var pace = new BatchPace(decoder.FramesInFlight, batch.Capacity(comesFromHost: experiment.Source is not null));
        while (!trials.IsOver && trials.TakeFrames(pace.Size) is (long first, > 0 and int count))
        {
            var clock = Stopwatch.StartNew();
            batch.Begin(count, isSimulated: true);
            DrawErrors(first);
            decoder.Form(batch);
            decoder.Decode(batch, () => trials.IsOver);
            if (trials.IsOver)
            {
                return;
            }
            Outcome[] outcomes = Judge(first);
            pace.Record(count, clock.Elapsed);
            audit.Check(experiment, outcomes);
            trials.AddRun(outcomes);
        }
    }

    private void DrawErrors(long first)
    {
        int qubits = experiment.Problem.PhysicalQubits;
        if (experiment.Source is not ErrorSource source)
        {
            bool isUniform = experiment.Channel.IsUniform;
            sample.Run(batch.Count, GroupSize, experiment.Seed, first, qubits, limits, isUniform, batch.Errors);
            return;
        }

        // Chosen errors come from the host.
        var errors = new byte[batch.Count * qubits];
        Jobs.RunAll(batch.Count, experiment.Threads, index =>
        {
            var error = new Pauli[qubits];
            source(first + index, error);
            error.AsBytes().CopyTo(errors.AsSpan(index * qubits));
        });
        batch.Errors.Write(errors);
    }

    private Outcome[] Judge(long first)
    {
        int qubits = experiment.Problem.EstimatedQubits;
        compare.Run(batch.Count, GroupSize, qubits, batch.Actuals, batch.Estimates, batch.Results);
        decoder.Excuse(batch);

        Outcome OutcomeOf(FrameResult result, int index) =>
            new(first + index, result.WrongQubits, result.Iterations, result.Converged != 0)
            {
                IsHarmless = result.Harmless != 0,
                Restarts = result.Restarts,
            };

        return [.. batch.Results.Read(batch.Count).Select(OutcomeOf)];
    }
}
