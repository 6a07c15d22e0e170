using QecHw.Core.Algebra;
using QecHw.Core.Channels;
using QecHw.Core.Running;
using QecHw.Experiments.Families;
using QecHw.Ldpc.Dem.Family;

namespace QecHw.Tests.Studies;

/// <summary>Decoders that fail by a given rule, so that their failure rates are known exactly.</summary>
internal static class RuleDecoders
{
    public const int Bits = 60;

    public static int Ones(byte[] bits) => bits.Count(bit => bit != 0);

    /// <summary>Each error has a detector of its own and flips no observable, so the decoder sees the error.</summary>
    public static DecoderSetup Of(double p, Func<byte[], bool> fails)
    {
        IEnumerable<string> errors = Enumerable.Range(0, Bits).Select(bit => $"error({p}) D{bit}\n");
        var problem = new DemProblem(DemModels.Parse($"{string.Concat(errors)}logical_observable L0\n"));
        return new DecoderSetup(problem, "rule", [], _ => () => new RuleDecoder(fails));
    }

    public static PauliChannel ChannelOf(DecoderSetup decoder) => ((DemProblem)decoder.Problem).Model.Channel();

    private sealed class RuleDecoder(Func<byte[], bool> fails) : IFrameDecoder
    {
        public void Decode(IFrameStream stream)
        {
            var frame = new Frame(Bits, 1);
            while (stream.TryNext(frame))
            {
                frame.Estimate[0] = fails(frame.Syndrome) ? Pauli.X : Pauli.I;
                stream.Finish(frame);
            }
        }

        public void Dispose() { }
    }
}
