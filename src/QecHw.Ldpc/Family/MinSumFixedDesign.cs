using System.Text.Json.Nodes;
using QecHw.Core.Algebra;
using QecHw.Core.Channels;
using QecHw.Core.Words;
using QecHw.Experiments.Families;
using QecHw.Experiments.WordLengths;
using QecHw.Ldpc.Decoders;

namespace QecHw.Ldpc.Family;

/// <summary>A min-sum design in a precision study: its one word, and its scale.</summary>
internal sealed record MinSumFixedDesign(LdpcCode Code, int Cap, MinSumDesign Design) : IFixedDesign
{
    private const int CensusFrames = 64;

    private static readonly double[] Scales = [1, 0.875, 0.75, 0.625, 0.5];

    public DecoderSetup Decoder => LdpcDecoders.Of(Code, Settings);

    public string Words => Design.Words;

    public string Arithmetic => $"scale {Design.Scale}";

    public IReadOnlyList<WordLength> WordLengths =>
        [new("message bits", Design.MessageBits, bits => this with { Design = Design with { MessageBits = bits } })];

    public IReadOnlyList<Choice> Choices => [new("scale", [.. Scales.Select(ScaleVariant)], IsAdopted: false)];

    public IEnumerable<Repair> Repairs
    {
        get
        {
            if (2 * Cap <= IterationCount.Max)
            {
                yield return new Repair("cap", $"{2 * Cap}", this with { Cap = 2 * Cap });
            }
            int degree = TannerGraph.Binary(Code).Degrees().Max();
            foreach (WiderWords wider in WiderWords.Of(Design).Where(wider => MinSumModel.Holds(wider.Words, degree)))
            {
                yield return new Repair(wider.Name, $"{wider.Bits}", this with { Design = wider.Words });
            }
        }
    }

    public OrderedDictionary<string, object> Columns =>
        new()
        {
            ["message_bits"] = Design.MessageBits,
            ["fraction_bits"] = Design.FractionBits,
            ["scale"] = Design.Scale,
        };

    private LdpcDesign Settings =>
        new(LdpcDecoder.MinSum)
        {
            Iterations = Cap,
            MinSum = Design.Checked(),
            IsFixed = true,
        };

    public JsonObject ToJson() => new SavedLdpcDesign(Settings).ToJson();

    /// <summary>
    /// Priors are scaled to fit any word. The word is too narrow if that leaves so few steps that single errors go
    /// uncorrected, which floating point corrects.
    /// </summary>
    public bool Clips(PauliRates channel)
    {
        var probe = new CollapseProbe(Code, new PauliChannel([channel]));
        return probe.Misses(Settings) > probe.Misses(Settings with { IsFixed = false });
    }

    public IReadOnlyList<Histogram> TakeCensus(PauliChannel channel, ulong seed)
    {
        var offers = new Histogram("offer", Design.Magnitude);
        var answers = new Histogram("answer", Design.Magnitude);
        var graph = TannerGraph.Binary(Code);
        int[] priors = new PriorRounding(graph, Design).Round(channel).Words;
        var error = new Pauli[Code.Qubits];
        var syndrome = new byte[Code.Checks];
        for (int frame = 0; frame < CensusFrames; frame++)
        {
            channel.Sample(seed, frame, error);
            Code.Form(error, syndrome);
            foreach (MinSumStep step in MinSumModel.Trace(Code, Design, priors, syndrome, Cap))
            {
                foreach ((int edge, int variable) in graph.Ends.Index())
                {
                    offers.Add(Math.Abs(step.Totals[variable] - step.Messages[edge]));
                    answers.Add(Math.Abs(step.Messages[edge]));
                }
            }
        }
        return [offers, answers];
    }

    private Variant ScaleVariant(double scale) => new($"{scale}", this with { Design = Design with { Scale = scale } });
}
