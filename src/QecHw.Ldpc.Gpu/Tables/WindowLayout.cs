using QecHw.Ldpc.Decoders;
using QecHw.Ldpc.Relay;

namespace QecHw.Ldpc.Gpu.Tables;

/// <summary>What is decoded at once, with its variables in their places and its priors as words.</summary>
/// <remarks>That is a code, a whole model, or all the windows of a model that are alike.</remarks>
internal sealed class WindowLayout
{
    private const int WordBits = 32;

    private readonly PriorRounding rounding;

    /// <summary>Refuses the words that the fixed engine refuses.</summary>
    public WindowLayout(BinaryProblem problem, LdpcDesign design)
    {
        if (design.Decoder == LdpcDecoder.Relay)
        {
            RelayEngines.CheckTotals(problem.Graph, design.MinSum);
            rounding = RelayEngines.RoundingOf(problem.Graph, design.MinSum);
        }
        else
        {
            MinSumModel.CheckTotals(problem.Graph, design.MinSum);
            rounding = new PriorRounding(problem.Graph, design.MinSum);
        }
        Problem = problem;
        UsualPriors = rounding.Round(problem);
        Messages = new MessageLayout(problem.Graph, WordBits / LaneBitsOf(design.MinSum));
    }

    public BinaryProblem Problem { get; }

    public MinSumPriors UsualPriors { get; }

    public MessageLayout Messages { get; }

    /// <summary>What the errors that always happen flip of its syndrome.</summary>
    public int[] CertainDetectors { get; init; } = [];

    /// <summary>And of its estimate.</summary>
    public int[] CertainEffects { get; init; } = [];

    /// <summary>A lane holds a message and its variable's decision.</summary>
    public static int LaneBitsOf(MinSumDesign words) => words.MessageBits < 8 ? 8 : 16;

    /// <summary>Turns a frame's own priors, in nats by variable, into words by place.</summary>
    public void WritePriors(float[] nats, Span<short> words)
    {
        for (int place = 0; place < Messages.Variables.Length; place++)
        {
            words[place] = (short)rounding.Word(nats[Messages.Variables[place]], UsualPriors.NatsPerStep);
        }
    }

    /// <summary>Turns a code's marginals, by place, into the costs of each qubit's Paulis.</summary>
    public void WriteCosts(ReadOnlySpan<short> marginals, Span<double> costs)
    {
        var nats = new double[marginals.Length];
        foreach ((int place, int variable) in Messages.Variables.Index())
        {
            nats[variable] = UsualPriors.NatsPerStep * marginals[place];
        }
        for (int qubit = 0; qubit < Problem.Readout.Length; qubit++)
        {
            QubitReadout.WriteCosts(nats[2 * qubit], nats[(2 * qubit) + 1], costs.Slice(4 * qubit, 4));
        }
    }
}
