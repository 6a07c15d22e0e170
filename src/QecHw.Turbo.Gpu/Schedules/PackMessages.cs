using QecHw.Core;
using QecHw.Turbo.Codes;
using QecHw.Turbo.Encoders;
using QecHw.Turbo.Graph;

namespace QecHw.Turbo.Gpu.Schedules;

/// <summary>The messages of a pack, which is the frames that share words, and the ports that they join.</summary>
/// <remarks>The channel's priors come first in its memory, then the posteriors, and then the first alpha.</remarks>
internal sealed class PackMessages
{
    private const int Paulis = 4;

    private readonly TurboCode code;
    private readonly Message[] priors;
    private readonly Message[] posteriors;

    /// <summary>By the row that writes them, and by link.</summary>
    private readonly Message[][] extrinsics;

    /// <summary>By chain and boundary. Block t lies between boundaries t and t + 1.</summary>
    private readonly Message[][] alphas;
    private readonly Message[][] betas;

    public PackMessages(TurboCode code)
    {
        this.code = code;
        priors = Many(code.PhysicalQubits, () => new Message(Allocate(Paulis, isLoaded: true)));
        posteriors = Many(code.LogicalQubits, () => new Message(Allocate(Paulis)));
        FirstAlphaStates = code.Chains.Max(chain => chain.Code.Encoder.States);
        var firstAlpha = new Message(Allocate(FirstAlphaStates, isLoaded: true));

        // A team then reads a metric from whole lines of the cache.
        Words += -Words & (Blocks.Team.Size - 1);
        Message[] Metrics(Chain chain, int count) =>
            Many(chain.Code.Encoder.M == 0 ? 0 : count, () => Exchanged(chain.Code.Encoder.States));

        alphas = [.. code.Chains.Select(chain => (Message[])[firstAlpha, .. Metrics(chain, chain.Code.Sections)])];
        betas = [.. code.Chains.Select(chain => Metrics(chain, chain.Code.Sections + 1))];
        extrinsics = [.. Enum.GetValues<Row>().Select(_ => Many(code.Links, () => Exchanged(Paulis)))];
        Words += -Words & (Blocks.Team.Size - 1);
    }

    public long Words { get; private set; }

    /// <summary>Every chain reads its first alpha from the start of this one.</summary>
    public int FirstAlphaStates { get; }

    /// <summary>What comes into a port of step t, and the gate that it passes on the way.</summary>
    public (Message Message, Twist Twist) Into(Chain chain, int t, Port port)
    {
        if (port.IsState)
        {
            return (port.Variable == Variable.From ? alphas[chain.Index][t] : betas[chain.Index][t + 1], default);
        }
        if (LinkOf(chain, t, port) is not int link)
        {
            return (priors[(t * chain.Code.Encoder.N) + port.Qubit], default);
        }
        Row writer = chain.Row.Other();
        return (extrinsics[(int)writer][link], code.Interleaver.From(writer, link));
    }

    /// <summary>What leaves a port of step t.</summary>
    public Message OutOf(Chain chain, int t, Port port)
    {
        if (port.IsState)
        {
            return port.Variable == Variable.From ? betas[chain.Index][t] : alphas[chain.Index][t + 1];
        }
        return LinkOf(chain, t, port) is int link
            ? extrinsics[(int)chain.Row][link]
            : posteriors[chain.FirstLogical + (t * chain.Code.Encoder.K) + port.Qubit];
    }

    private static Message[] Many(int count, Func<Message> create) =>
        [.. Enumerable.Range(0, count).Select(_ => create())];

    /// <summary>Null unless the port's qubit crosses the interleaver.</summary>
    private int? LinkOf(Chain chain, int t, Port port) =>
        (chain.Row, port.Variable) switch
        {
            (Row.Inner, Variable.Logical) => (t * chain.Code.Encoder.K) + port.Qubit,
            (Row.Outer, Variable.Physical) => code.Interleaver.Inverse[
                chain.FirstPhysical + (t * chain.Code.Encoder.N) + port.Qubit
            ],
            _ => null,
        };

    private Message Exchanged(int size) => new(Allocate(size), Allocate(size));

    private Place Allocate(int size, bool isLoaded = false)
    {
        if (Words + size > uint.MaxValue)
        {
            throw new InputException(
                "this code's messages would take over 16 GB for the frames that share a word on a GPU. "
                    + "Use fewer sections."
            );
        }
        var place = new Place((uint)Words, isLoaded);
        Words += size;
        return place;
    }
}
