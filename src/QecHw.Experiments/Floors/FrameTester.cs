using QecHw.Core.Algebra;
using QecHw.Core.Channels;
using QecHw.Core.Running;
using QecHw.Experiments.Families;
using QecHw.Experiments.MonteCarlo;

namespace QecHw.Experiments.Floors;

/// <summary>Tells which of some chosen errors a decoder fails on. It always assumes the same channel.</summary>
internal sealed class FrameTester(DecoderSetup decoder, PauliChannel assumed, int threads)
{
    private readonly Func<IFrameDecoder> createDecoder = decoder.Prepare(assumed);

    public int Qubits => decoder.Problem.PhysicalQubits;

    /// <summary>All that it has decoded.</summary>
    public long Frames { get; private set; }

    /// <summary>Ends a test by an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Interrupt { get; set; }

    /// <summary>The outcomes of those errors that fail, in order.</summary>
    /// <param name="count">How many errors there are.</param>
    /// <param name="draw">Gives each by its number.</param>
    /// <param name="mostFailures">Ends the test early.</param>
    public List<Outcome> Failures(long count, ErrorSource draw, long mostFailures = long.MaxValue)
    {
        var failures = new List<Outcome>();
        void Keep(Outcome outcome)
        {
            if (outcome.Failed)
            {
                failures.Add(outcome);
            }
        }

        var experiment = new PauliExperiment(decoder.Problem, assumed, Seed: 0, createDecoder, threads)
        {
            Source = draw,
            OnFrame = Keep,
        };
        Frames += experiment.Run(new Budget(count, mostFailures), interrupt: Interrupt).Frames;
        Interrupt.ThrowIfCancellationRequested();
        return failures;
    }

    /// <summary>The same, each with its error, and as an ancestor that stands for one of the frames decoded.</summary>
    public List<Failure> Count(ErrorSource draw, long count, long mostFailures, int firstAncestor = 0)
    {
        long before = Frames;
        List<Outcome> failed = Failures(count, draw, mostFailures);
        double mass = 1.0 / (Frames - before);
        Failure FailureOf(Outcome outcome, int index) =>
            new(Redraw(draw, outcome.Frame), firstAncestor + index, mass, outcome.Converged);

        return [.. failed.Select(FailureOf)];
    }

    /// <summary>The share of some errors that it decodes rightly, or 0 if there are none.</summary>
    public double MendedShare(SparseError[] errors) =>
        errors.Length == 0 ? 0 : 1 - ((double)FailuresAmong(errors).Count / errors.Length);

    /// <summary>Those of another decoder's failures that are its own too.</summary>
    public List<Failure> StillFailing(IReadOnlyList<Failure> failures)
    {
        List<Outcome> failed = FailuresAmong([.. failures.Select(failure => failure.Error)]);
        return failed.ConvertAll(outcome => failures[(int)outcome.Frame] with { Converged = outcome.Converged });
    }

    /// <summary>Those of another decoder's failures that it decodes rightly.</summary>
    public List<Failure> Mended(IReadOnlyList<Failure> failures)
    {
        List<Outcome> failed = FailuresAmong([.. failures.Select(failure => failure.Error)]);
        HashSet<long> unmended = [.. failed.Select(outcome => outcome.Frame)];
        return [.. failures.Where((_, index) => !unmended.Contains(index))];
    }

    public SparseError Redraw(ErrorSource draw, long number)
    {
        var error = new Pauli[Qubits];
        draw(number, error);
        return SparseError.Of(error);
    }

    private List<Outcome> FailuresAmong(SparseError[] errors)
    {
        void Draw(long number, Pauli[] error)
        {
            Array.Clear(error);
            errors[number].LayOver(error);
        }

        return Failures(errors.Length, Draw);
    }
}
