using QecHw.Core.Algebra;
using QecHw.Core.Running;
using QecHw.Experiments.Families;
using QecHw.Experiments.MonteCarlo;

namespace QecHw.Experiments.Floors;

/// <summary>
/// Importance sampling: decodes aimed errors, and weights each failure by how much the aim favoured it.
/// </summary>
internal sealed class Aiming(FrameTester tester, IAimedNoise noise, ulong seed, int threads)
{
    /// <summary>Of splitting's failures, this many stand for all when they are told from the aimed ones.</summary>
    private const int MostSorted = 200;

    /// <summary>
    /// Aiming stands for the errors that it favours this much or more: as much as any failure it found.
    /// </summary>
    private double leastExcess = double.PositiveInfinity;

    public Findings Run(long frames, long mostFailures)
    {
        long before = tester.Frames;
        List<Outcome> failed = tester.Failures(frames, (frame, error) => noise.Draw(seed, frame, error), mostFailures);
        long decoded = Math.Max(1, tester.Frames - before);

        var failures = new Failure[failed.Count];
        double[] excesses = new double[failed.Count];
        Jobs.RunAll(failed.Count, threads, index =>
        {
            tester.Interrupt.ThrowIfCancellationRequested();
            var error = new Pauli[tester.Qubits];
            double factor = noise.Draw(seed, failed[index].Frame, error);
            excesses[index] = noise.Excess(error);

            // Splitting numbers its ancestors from 0 up.
            double mass = factor / excesses[index] / decoded;
            failures[index] = new Failure(SparseError.Of(error), Ancestor: ~index, mass, failed[index].Converged);
        });
        leastExcess = excesses.Append(double.PositiveInfinity).Min();
        double resolution = failed.Count == 0 ? 1.0 / decoded : 1 / leastExcess / decoded;
        return new Findings(Method.Aiming, [.. failures], resolution);
    }

    /// <summary>Adds those of splitting's failures that lie beyond the aim, so that none counts twice.</summary>
    /// <param name="aimed">What <see cref="Run"/> returned.</param>
    /// <param name="split">What splitting found.</param>
    /// <param name="offset">A uniform number from 0 to 1.</param>
    public Findings Join(Findings aimed, Findings split, double offset)
    {
        if (aimed.Failures.Count == 0)
        {
            return split;
        }
        List<Failure> beyond = Failure.AtMost(split.Failures, MostSorted, offset);
        bool[] isBeyond = new bool[beyond.Count];
        Jobs.RunAll(beyond.Count, threads, index =>
        {
            var error = new Pauli[tester.Qubits];
            beyond[index].Error.LayOver(error);
            isBeyond[index] = noise.Excess(error) < leastExcess;
        });
        List<Failure> all = [.. aimed.Failures, .. beyond.Where((_, index) => isBeyond[index])];
        return new Findings(Method.AimingAndSplitting, all, aimed.Resolution) { StartScale = split.StartScale };
    }
}
