using QecHw.Core;
using QecHw.Core.Algebra;
using QecHw.Ldpc.Lanes;

namespace QecHw.Ldpc.Decoders;

/// <summary>Bit-accurate min-sum: the one engine behind both error rates and co-simulation.</summary>
internal static class MinSumModel
{
    /// <summary>Every iteration of one frame, up to the one that stops it.</summary>
    public static IEnumerable<MinSumStep> Trace(
        LdpcCode code,
        MinSumDesign design,
        int[] priors,
        byte[] syndrome,
        int iterations
    )
    {
        var graph = TannerGraph.Binary(code);
        Func<BinaryPropagator<short, MinSum<short>>> createModel = For(graph, design, priors, natsPerStep: 1);
        using BinaryPropagator<short, MinSum<short>> model = createModel();
        model.Load(0, syndrome);
        bool converged = false;
        for (int iteration = 0; iteration < Math.Max(1, iterations) && !converged; iteration++)
        {
            converged = (model.Iterate() & 1) != 0;
            var estimate = new Pauli[code.Qubits];
            model.ReadEstimate(0, estimate);
            int[] messages = [.. Enumerable.Range(0, graph.Ends.Length).Select(edge => (int)model.Answer(0, edge))];
            int[] totals = [.. Enumerable.Range(0, priors.Length).Select(variable => (int)model.Total(0, variable))];
            yield return new MinSumStep(messages, totals, estimate, converged);
        }
    }

    /// <summary>Whether the total of a variable in this many checks fits a 16-bit lane.</summary>
    public static bool Holds(MinSumDesign design, int degree) => design.MaxTotal(degree) + 1 < short.MaxValue;

    /// <summary>Refuses words whose totals would not.</summary>
    public static void CheckTotals(TannerGraph graph, MinSumDesign design)
    {
        int degree = graph.Degrees().DefaultIfEmpty().Max();
        if (!Holds(design, degree))
        {
            throw new InputException(
                $"a qubit in {degree} checks needs totals of over 16 bits. Use fewer --message-bits, or --engine float."
            );
        }
    }

    /// <summary>Checks that every total fits a 16-bit lane, and returns what makes each thread's model.</summary>
    public static Func<BinaryPropagator<short, MinSum<short>>> For(
        TannerGraph graph,
        MinSumDesign design,
        int[] priors,
        double natsPerStep
    )
    {
        CheckTotals(graph, design);
        short[] priorWords = [.. priors.Select(prior => (short)prior)];
        var rule = new MinSum<short>((short)design.Magnitude.Max, (short)design.Sixteenths);
        return () => new(graph, priorWords, rule, natsPerStep);
    }
}
